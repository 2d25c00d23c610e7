#include "languages/mathexpr/host/Loading.h"

#include "dialects/expr/Conversions/Launchers.h"
#include "dialects/expr/IR/Expr.h"
#include "languages/mathexpr/host/Host.h"
#include "runtime/expr/Display.h"

namespace toolc::mathexpr {

bool declareLowered(const mlir::ModuleOp &lowered, const mlir::ModuleOp &) {
  // The image describes the program, so there is nothing to declare.
  mlir::ModuleOp module = lowered;
  for (llvm::StringRef symbol : {expr::entrySymbol, expr::imageSymbol}) {
    if (!isa_and_present<mlir::FunctionOpInterface>(
            module.lookupSymbol(symbol))) {
      module.emitError() << "a lowered mathexpr program must define `" << symbol
                         << '`';
      return false;
    }
  }
  return true;
}

bool mayTakeLong(Compilation &compilation) {
  if (compilation.units().front().isLowered)
    return true;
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

std::optional<LoadedCode> loadCode(Compilation &compilation,
                                   const LinkInputs &inputs, Jit &jit) {
  const std::string symbols[] = {expr::entrySymbol.str(),
                                 expr::imageSymbol.str()};
  auto addresses = compilation.loadInto(jit, inputs, symbols);
  if (!addresses)
    return std::nullopt;
  return LoadedCode{reinterpret_cast<calc::Entry>((*addresses)[0]),
                    calc::Image::decode(reinterpret_cast<const char *(*)()>(
                        (*addresses)[1])())};
}

toolc::Program::Formula loadFormula(Compilation &compilation, size_t count,
                                    Jit &jit) {
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  compilation.moduleOf(compilation.units().front())
      ->setAttr(expr::formulaAttr,
                mlir::Builder(&compilation.context())
                    .getIndexAttr(static_cast<int64_t>(count)));
  if (!compilation.advanceTo(Stage::Shared) ||
      !compilation.module().lookupSymbol(expr::formulaSymbol))
    return nullptr;
  const std::string symbols[] = {expr::formulaSymbol.str()};
  auto addresses = compilation.loadInto(jit, {}, symbols);
  return addresses
             ? reinterpret_cast<toolc::Program::Formula>(addresses->front())
             : nullptr;
}

/// The span of one `part` of the site `index`.
static Span spanOf(const Explainer &explainer, int32_t index,
                   calc::Place calc::Site::*part = &calc::Site::place) {
  const calc::Site &site = explainer.machine.site(index);
  const SourceFile &source = explainer.sources[site.module];
  auto at = [](int line, int column) {
    return LineColumn{static_cast<uint32_t>(line),
                      static_cast<uint32_t>(column)};
  };
  const calc::Place &place = site.*part;
  LineColumn begin = at(place.line, place.column),
             end = at(place.endLine, place.endColumn);
  if (!explainer.origin.empty() && explainer.origin != source.name())
    return {std::string(explainer.origin), begin, end};
  return {source, {source.offsetOf(begin), source.offsetOf(end)}};
}

Diagnostic Explainer::explain(const calc::Error &error) const {
  Diagnostic diagnostic{{errorName(error.kind), Severity::Error},
                        error.message,
                        error.sites.empty() ? Span(sources.back(), {})
                                            : spanOf(*this, error.sites[0])};
  if (isShortage(error)) {
    // It is one line wherever it strikes, so it quotes no source.
    Span &span = *diagnostic.span;
    span.before = span.marked = span.after = "";
    return diagnostic;
  }
  if (error.sites.empty())
    return diagnostic;
  int32_t first = error.sites.front();
  if (!error.left.empty() && machine.site(first).left.line > 0)
    diagnostic.notes = {
        {"this is " + error.left, spanOf(*this, first, &calc::Site::left)},
        {"this is " + error.right, spanOf(*this, first, &calc::Site::right)}};
  for (const calc::Frame &frame : callStack(error, machine))
    diagnostic.notes.push_back({frame.note, spanOf(*this, frame.site)});
  return diagnostic;
}

Diagnostic Explainer::explain(const calc::Warning &warning) const {
  return {{warning.name, Severity::Warning},
          warning.message,
          spanOf(*this, warning.site)};
}

} // namespace toolc::mathexpr
