#include "languages/mathexpr/Mathexpr.h"
#include "api/Program.h"
#include "api/Report.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Numbers.h"

#include <mutex>

namespace toolc::library {
namespace {

struct HostFunction : calc::Function {
  explicit HostFunction(const toolc_context::Function &host) : host(host) {}

  calc::Value call(const calc::Settings &,
                   calc::Arguments arguments) const override {
    if (host.arity >= 0 && std::cmp_not_equal(host.arity, arguments.size()))
      calc::checkArity(signature(), host.arity, host.arity, arguments.size());
    std::vector<toolc_value> copies;
    llvm::SmallVector<const toolc_value *> handles;
    copies.reserve(arguments.size());
    for (const calc::Value &argument : arguments)
      handles.push_back(&copies.emplace_back(toolc_value::from(argument)));
    std::unique_ptr<toolc_value> result(
        host.callback(host.data, handles.data(), handles.size()));
    return result ? result->toRuntime() : toolc_value().toRuntime();
  }
  std::string signature() const override { return host.name + "(…)"; }

  const toolc_context::Function &host;
};

class MathexprProgram : public toolc_program {
public:
  MathexprProgram(SourceFile source, const toolc_context &context,
                  size_t variableCount)
      : source(std::move(source)), functions(context.functions),
        maxDepth(context.maxDepth), variableCount(variableCount) {}

  std::optional<toolc_value> call(const char *entry, Arguments arguments,
                                  Diagnostics &diagnostics) const override {
    if ((entry && *entry) || arguments.size() != variableCount) {
      refuse(diagnostics, concat("this program takes no entry, and ",
                                 countOf(variableCount, "value")));
      return std::nullopt;
    }
    std::optional<toolc_value> result;
    run([&](size_t i) { return arguments[i]->toRuntime(); },
        [&](const calc::Value &value) {
          result.emplace(toolc_value::from(value));
        },
        diagnostics);
    return result;
  }

  bool callWithDoubles(const double *arguments, double &result,
                       Diagnostics &diagnostics) const override {
    return run([&](size_t i) { return calc::Value::real(arguments[i]); },
               [&](const calc::Value &value) {
                 if (!toPlain(value).isNumber())
                   fail(calc::ErrorKind::Type, "the result is ",
                        value.isNone() ? "missing" : describe(value),
                        ", not a number");
                 result = toDouble(toPlain(value));
               },
               diagnostics);
  }

  Jit code, formulaCode;
  CompiledProgram compiled{};

private:
  /// A machine, with the top level's arguments. One call has it at a time.
  struct Worker {
    explicit Worker(int64_t maxDepth) : machine(maxDepth) {}
    calc::Machine machine;
    std::vector<calc::Value> arguments;
  };

  std::unique_ptr<Worker> borrow() const {
    if (std::lock_guard lock(mutex); !idle.empty())
      return idle.pop_back_val();
    auto worker = std::make_unique<Worker>(maxDepth);
    worker->machine.load(compiled.image);
    worker->arguments.resize(variableCount);
    for (const toolc_context::Function &function : functions)
      worker->arguments.push_back(
          calc::Value::adopt(calc::Tag::Function, new HostFunction(function)));
    return worker;
  }

  bool run(llvm::function_ref<calc::Value(size_t)> argumentAt,
           llvm::function_ref<void(const calc::Value &)> accept,
           Diagnostics &diagnostics) const {
    std::unique_ptr<Worker> worker = borrow();
    for (size_t i = 0; i < variableCount; ++i)
      worker->arguments[i] = argumentAt(i);
    {
      // The result may share objects with the machine, so it goes first.
      calc::Outcome outcome =
          worker->machine.call(compiled.entry, worker->arguments);
      if (const auto *error = std::get_if<calc::Error>(&outcome)) {
        Diagnostic found = explainError(
            *error, worker->machine, [&](size_t) -> auto & { return source; });
        diagnostics.report(found.kind, "") = found;
      } else {
        accept(std::get<calc::Value>(outcome));
      }
    }
    std::ranges::fill(worker->machine.cells, calc::Cell());
    std::lock_guard lock(mutex);
    idle.push_back(std::move(worker));
    return !diagnostics.hasErrors();
  }

  SourceFile source;
  std::vector<toolc_context::Function> functions;
  int64_t maxDepth;
  size_t variableCount;
  mutable std::mutex mutex;
  mutable llvm::SmallVector<std::unique_ptr<Worker>> idle;
};

} // namespace

std::unique_ptr<toolc_program>
loadMathexpr(Compilation &compilation, const toolc_context &context,
             std::span<const std::string> variables) {
  const SourceFile &source = compilation.units().front().source;
  for (const auto &[callee, language] : context.sources)
    compilation.add(callee, *language);
  auto program =
      std::make_unique<MathexprProgram>(source, context, variables.size());
  if (!exposeToMathexpr(compilation) || !compilation.advanceTo(Stage::Dialect))
    return nullptr;
  std::optional<CompiledProgram> compiled =
      loadProgram(compilation, {}, program->code);
  if (!compiled)
    return nullptr;
  program->compiled = std::move(*compiled);

  // A formula inlines its calls, and so cannot count them.
  if (!variables.empty() && context.level > 0 &&
      context.maxDepth >= calc::Machine::defaultDepth) {
    Diagnostics repeated;
    Compilation again(compilation.options, repeated);
    again.add(source, mathexpr::language());
    program->formula =
        loadFormula(again, variables.size(), program->formulaCode);
  }
  return program;
}

} // namespace toolc::library
