#include "languages/mathexpr/host/Session.h"

#include "dialects/expr/IR/Expr.h"

namespace toolc {

Session::Session(int64_t maxDepth)
    : known{.globals = {{"ans"}}, .isOpen = true}, machine(maxDepth) {}

void Session::prepare(Compilation &compilation) const {
  compilation.options.frontend.get<mathexpr::Options>().environment = known;
}

std::optional<calc::Value> Session::run(Compilation &compilation,
                                        const LinkInputs &inputs,
                                        bool isHurried, Answer answer) {
  if (!exposeToMathexpr(compilation) || !compilation.advanceTo(Stage::Dialect))
    return std::nullopt;
  const Unit &unit = compilation.units().front();
  compilation.moduleOf(unit)->setAttr(
      expr::openAttr, mlir::DenseI64ArrayAttr::get(
                          &compilation.context(),
                          {static_cast<int64_t>(machine.constantCount()),
                           static_cast<int64_t>(machine.siteCount())}));
  if (isHurried && !mayTakeLong(compilation))
    compilation.options.optLevel = 0;
  std::optional<CompiledProgram> program =
      loadProgram(compilation, inputs, code.emplace_back());
  if (!program)
    return std::nullopt;
  machine.load(program->image);
  sources.emplace_back(unit.source, machine.siteCount());

  calc::Outcome outcome = machine.run(program->entry);
  auto *value = std::get_if<calc::Value>(&outcome);
  if (answer == Answer::Kept && value && !value->isNone() &&
      !value->is(calc::Tag::Function))
    machine.cells.front().value = *value;
  known = mathexpr::environmentAfter(*unit.checked);
  for (auto [global, cell] : llvm::zip_equal(known.globals, machine.cells))
    global.isSet = !cell.value.isNone();
  if (value)
    return *value;

  Diagnostic diagnostic = explainError(
      std::get<calc::Error>(outcome), machine, [&](size_t site) -> auto & {
        auto found = llvm::find_if(
            sources, [&](auto &each) { return site < each.second; });
        return found == sources.end() ? unit.source : found->first;
      });
  compilation.diagnostics.report(diagnostic.kind, "") = diagnostic;
  return std::nullopt;
}

} // namespace toolc
