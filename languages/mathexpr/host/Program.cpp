// mathexpr as a host calls it: compiled once, and run on many threads.

#include "languages/mathexpr/host/Extensions.h"
#include "languages/mathexpr/host/Host.h"
#include "languages/mathexpr/host/Loading.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Numbers.h"

#include <mutex>

namespace toolc::mathexpr {
namespace {

struct HostFunction : calc::Function {
  explicit HostFunction(const Extensions::Function &host) : host(host) {}

  calc::Value call(const calc::Settings &,
                   calc::Arguments arguments) const override {
    if (host.arity >= 0 && std::cmp_not_equal(host.arity, arguments.size()))
      calc::checkArity(signature(), host.arity, host.arity, arguments.size());
    std::vector<HostValue> copies;
    copies.reserve(arguments.size());
    for (const calc::Value &argument : arguments)
      copies.push_back(HostValue::fromRuntime(argument));
    std::unique_ptr<HostValue> result = host.callback(copies);
    return result ? result->toRuntime() : HostValue().toRuntime();
  }
  std::string signature() const override { return host.name + "(…)"; }

  const Extensions::Function &host;
};

/// The top level is the one function, and has no name.
Signature signatureOf(std::span<const std::string> variables) {
  Signature signature{.results = {HostType()}};
  for (const std::string &name : variables)
    signature.parameters.push_back({name});
  return signature;
}

class MathexprProgram : public toolc::Program {
public:
  MathexprProgram(SourceFile source, const LanguageOptions &options,
                  std::span<const std::string> variables)
      : Program({signatureOf(variables)}), source(std::move(source)),
        functions(options.get<Extensions>().functions),
        maxDepth(options.get<RunOptions>().maxDepth),
        variableCount(variables.size()) {}

  std::optional<HostValue> call(std::string_view entry, Arguments arguments,
                                Diagnostics &diagnostics) const override {
    if (!entry.empty() || arguments.size() != variableCount) {
      diagnostics.report(diag::usage,
                         concat("this program takes no entry, and ",
                                countOf(variableCount, "value")));
      return std::nullopt;
    }
    std::optional<HostValue> result;
    run([&](size_t i) { return arguments[i]->toRuntime(); },
        [&](const calc::Value &value) {
          result.emplace(HostValue::fromRuntime(value));
        },
        diagnostics, Warnings::Reported);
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
               diagnostics, Warnings::Dropped);
  }

  Jit code, formulaCode;
  LoadedCode compiled{};

private:
  enum class Warnings : bool { Dropped, Reported };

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
    for (const Extensions::Function &function : functions)
      worker->arguments.push_back(
          calc::Value::adopt(calc::Tag::Function, new HostFunction(function)));
    return worker;
  }

  bool run(llvm::function_ref<calc::Value(size_t)> argumentAt,
           llvm::function_ref<void(const calc::Value &)> accept,
           Diagnostics &diagnostics, Warnings warnings) const {
    std::unique_ptr<Worker> worker = borrow();
    auto report = [&](const auto &event) {
      Diagnostic found =
          Explainer{worker->machine, {&source, 1}}.explain(event);
      diagnostics.report(found.kind, "") = found;
    };
    if (warnings == Warnings::Reported)
      worker->machine.onWarning = std::ref(report);
    for (size_t i = 0; i < variableCount; ++i)
      worker->arguments[i] = argumentAt(i);
    {
      // The result may share objects with the machine, so it goes first.
      calc::Outcome outcome =
          worker->machine.call(compiled.entry, worker->arguments);
      if (const auto *error = std::get_if<calc::Error>(&outcome))
        report(*error);
      else
        accept(std::get<calc::Value>(outcome));
    }
    worker->machine.onWarning = nullptr;
    std::ranges::fill(worker->machine.cells, calc::Cell());
    std::lock_guard lock(mutex);
    idle.push_back(std::move(worker));
    return !diagnostics.hasErrors();
  }

  SourceFile source;
  std::vector<Extensions::Function> functions;
  int64_t maxDepth;
  size_t variableCount;
  mutable std::mutex mutex;
  mutable llvm::SmallVector<std::unique_ptr<Worker>> idle;
};

} // namespace

std::unique_ptr<toolc::Program>
loadProgram(Compilation &compilation, std::span<const std::string> variables) {
  for (auto [index, name] : llvm::enumerate(variables)) {
    if (!checkName(name, compilation.diagnostics))
      return nullptr;
    if (llvm::is_contained(variables.first(index), name)) {
      compilation.diagnostics.report(diag::usage,
                                     quote(name) + " is given twice");
      return nullptr;
    }
  }
  LanguageOptions &options = compilation.options.language;
  Environment known = options.get<Extensions>().environment(variables);
  options.get<Options>().environment = std::move(known);

  const SourceFile &source = compilation.units().front().source;
  auto program = std::make_unique<MathexprProgram>(source, options, variables);
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  std::optional<LoadedCode> compiled = loadCode(compilation, {}, program->code);
  if (!compiled)
    return nullptr;
  program->compiled = std::move(*compiled);

  // A formula inlines its calls, and so cannot count them.
  if (!variables.empty() && compilation.options.optLevel > 0 &&
      options.get<RunOptions>().maxDepth >= calc::Machine::defaultDepth) {
    Diagnostics repeated;
    Compilation again(compilation.options, repeated);
    again.add(source, language());
    program->formula =
        loadFormula(again, variables.size(), program->formulaCode);
  }
  return program;
}

} // namespace toolc::mathexpr
