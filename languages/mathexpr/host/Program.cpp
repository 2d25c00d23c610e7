#include "languages/mathexpr/host/Program.h"

#include "dialects/expr/Conversions/Launchers.h"
#include "dialects/expr/IR/Expr.h"
#include "dialects/expr/Pipeline.h"
#include "dialects/plan/IR/Describe.h"
#include "driver/Mlir.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/omm/host/Functions.h"
#include "languages/qomn/host/Plans.h"
#include "runtime/expr/Report.h"

namespace toolc {

using mathexpr::ForeignFunction;

static calc::Value toValue(const plan::Scalar &scalar) {
  if (const auto *number = std::get_if<double>(&scalar))
    return calc::Value::real(*number);
  if (const auto *integer = std::get_if<int64_t>(&scalar))
    return calc::Value::integer(*integer);
  if (const auto *flag = std::get_if<bool>(&scalar))
    return calc::Value::boolean(*flag);
  return calc::makeString(std::get<std::string>(scalar));
}

static void addPlans(Compilation &compilation,
                     std::vector<ForeignFunction> &foreign) {
  std::vector<plan::Description> plans = describePlans(compilation);
  llvm::StringSet<> names;
  for (const plan::Description &plan : plans)
    names.insert(plan.name);
  for (const plan::Description &plan : plans) {
    ForeignFunction &function = foreign.emplace_back(plan.name, plan.name);
    function.messages = symbolOf(plan.name, plan::EntryPoint::Message, names);
    for (const plan::Parameter &parameter : plan.parameters)
      function.parameters.push_back(
          {parameter.name, std::string(nameOf(parameter.type)),
           parameter.defaultValue ? toValue(*parameter.defaultValue)
                                  : calc::Value(),
           percentReadingOf(parameter)});
    for (const plan::Output &output : plan.outputs)
      function.outputs.emplace_back(nameOf(output.type));
  }
}

static void addOmmFunctions(Compilation &compilation,
                            std::vector<ForeignFunction> &foreign) {
  for (const OmmSignature &signature : describeFunctions(compilation)) {
    ForeignFunction function{signature.name, signature.symbol};
    bool takesScalars = true;
    auto isKept = [&](const OmmType &type) {
      takesScalars &= type.wordCount() == 0 ||
                      type.kind == OmmType::Kind::I64 ||
                      type.kind == OmmType::Kind::F64;
      return type.wordCount() > 0;
    };
    for (const auto &[name, type] : signature.parameters)
      if (isKept(type))
        function.parameters.push_back({name, type.name});
    if (isKept(signature.result))
      function.outputs.push_back(signature.result.name);
    if (takesScalars && signature.symbol == signature.name &&
        signature.name != "main")
      foreign.push_back(std::move(function));
  }
}

bool exposeToMathexpr(Compilation &compilation) {
  for (Unit &unit : compilation.units())
    if (!unit.is(mathexpr::language()) &&
        !compilation.advance(unit, Stage::Dialect))
      return false;
  auto &foreign = compilation.options.frontend.get<mathexpr::Options>().foreign;
  addPlans(compilation, foreign);
  addOmmFunctions(compilation, foreign);
  return true;
}

/// An omm trap is an error of the mathexpr that made the call.
static void *findRuntimeFunction(std::string_view name) {
  return calc::findAbiFunction(name == "toolc_omm_trap" ? "toolc_expr_trap"
                                                        : name);
}

bool mayTakeLong(Compilation &compilation) {
  return compilation.moduleOf(compilation.units().front())
      .walk([](mlir::Operation *op) {
        bool calls = isa<expr::InvokeOp, expr::ClosureOp>(op) &&
                     !op->getParentOfType<expr::FuncOp>().isMain();
        return calls || isa<expr::GatherOp, expr::ForeignOp>(op)
                   ? mlir::WalkResult::interrupt()
                   : mlir::WalkResult::advance();
      })
      .wasInterrupted();
}

std::optional<CompiledProgram> loadProgram(Compilation &compilation,
                                           const LinkInputs &inputs, Jit &jit) {
  jit.provide(findRuntimeFunction);
  const std::string symbols[] = {expr::entrySymbol.str(),
                                 expr::imageSymbol.str()};
  auto addresses =
      loadLinked(compilation, Externals(compilation), inputs, symbols, jit);
  if (!addresses)
    return std::nullopt;
  return CompiledProgram{
      reinterpret_cast<calc::Entry>((*addresses)[0]),
      calc::Image::decode(
          reinterpret_cast<const char *(*)()>((*addresses)[1])())};
}

Formula loadFormula(Compilation &compilation, size_t count, Jit &jit) {
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  compilation.moduleOf(compilation.units().front())
      ->setAttr(expr::formulaAttr,
                mlir::Builder(&compilation.context())
                    .getIndexAttr(static_cast<int64_t>(count)));
  Externals externals(compilation);
  if (!compilation.advanceTo(Stage::Shared) ||
      !compilation.module().lookupSymbol(expr::formulaSymbol))
    return nullptr;
  const std::string symbols[] = {expr::formulaSymbol.str()};
  auto addresses = loadLinked(compilation, externals, {}, symbols, jit);
  return addresses ? reinterpret_cast<Formula>(addresses->front()) : nullptr;
}

std::unique_ptr<LoadedProgram> LoadedProgram::load(Compilation &compilation,
                                                   const LinkInputs &inputs,
                                                   int64_t maxDepth,
                                                   bool isHurried) {
  if (!exposeToMathexpr(compilation) || !compilation.advanceTo(Stage::Dialect))
    return nullptr;
  auto loaded = std::make_unique<LoadedProgram>(maxDepth);
  mlir::ModuleOp module = compilation.moduleOf(compilation.units().front());
  unsigned &level = compilation.options.optLevel;
  if (!compilation.runPasses(module, [&](mlir::OpPassManager &passes) {
        expr::buildFolding(passes, level);
      }))
    return nullptr;
  auto main = module.lookupSymbol<expr::FuncOp>(expr::FuncOp::mainName);
  if (main && level > 0 &&
      llvm::all_of(main.getBody().front(),
                   llvm::IsaPred<expr::ConstantOp, expr::YieldOp>)) {
    loaded->constant = *expr::constantOf(expr::yielded(main.getBody()));
    return loaded;
  }
  if (isHurried && !mayTakeLong(compilation))
    level = 0;
  std::optional<CompiledProgram> program =
      loadProgram(compilation, inputs, loaded->code.emplace());
  if (!program)
    return nullptr;
  loaded->entry = program->entry;
  loaded->machine.load(program->image);
  return loaded;
}

calc::Outcome LoadedProgram::run() {
  std::ranges::fill(machine.cells, calc::Cell());
  return entry ? machine.run(entry) : constant;
}

Diagnostic
explainError(const calc::Error &error, const calc::Machine &machine,
             llvm::function_ref<const SourceFile &(size_t site)> sourceOf) {
  auto spanOf = [&](int32_t site, calc::Place place) {
    const SourceFile &source = sourceOf(site);
    auto at = [&](int line, int column) {
      return source.offsetOf(
          {static_cast<uint32_t>(line), static_cast<uint32_t>(column)});
    };
    return Span(source, {at(place.line, place.column),
                         at(place.endLine, place.endColumn)});
  };
  Diagnostic diagnostic{{errorName(error.kind), Severity::Error},
                        error.message,
                        Span(sourceOf(SIZE_MAX), {})};
  if (isShortage(error)) {
    // It is one line wherever it strikes, so it quotes no source.
    Span &span = *diagnostic.span;
    if (!error.sites.empty())
      span = spanOf(error.sites[0], machine.site(error.sites[0]).place);
    span.before = span.marked = span.after = "";
    return diagnostic;
  }
  if (error.sites.empty())
    return diagnostic;
  int32_t first = error.sites.front();
  const calc::Site &site = machine.site(first);
  diagnostic.span = spanOf(first, site.place);
  if (!error.left.empty() && site.left.line > 0)
    diagnostic.notes = {{"this is " + error.left, spanOf(first, site.left)},
                        {"this is " + error.right, spanOf(first, site.right)}};
  for (const calc::Frame &frame : callStack(error, machine))
    diagnostic.notes.push_back(
        {frame.note, spanOf(frame.site, machine.site(frame.site).place)});
  return diagnostic;
}

Diagnostic LoadedProgram::explain(const calc::Error &error,
                                  const SourceFile &source) const {
  return explainError(error, machine, [&](size_t) -> auto & { return source; });
}

} // namespace toolc
