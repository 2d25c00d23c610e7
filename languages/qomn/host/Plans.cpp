#include "languages/qomn/host/Plans.h"

#include "dialects/plan/IR/Describe.h"
#include "driver/Mlir.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "passes/Passes.h"

#include "mlir/Pass/PassManager.h"

#include "llvm/Support/Path.h"

namespace toolc {

std::vector<plan::Description> describePlans(Compilation &compilation) {
  std::vector<plan::Description> descriptions;
  for (plan::DefOp definition : topLevelOps<plan::DefOp>(compilation))
    descriptions.push_back(plan::DescribedPlan(definition).description);
  return descriptions;
}

void addLibraryPlans(Compilation &compilation) {
  for (const qomn::LibraryPlan &plan : qomn::libraryPlans())
    compilation.add(plan.source(), qomn::language());
}

void keepPlan(Compilation &compilation, std::string_view name) {
  for (plan::DefOp definition : topLevelOps<plan::DefOp>(compilation))
    if (definition.getSymName() != llvm::StringRef(name))
      definition.erase();
}

/// A plan that names no source, or is not as its source was, has the file of
/// its IR as its origin.
static plan::Outline outlineIn(Compilation &compilation, plan::DefOp plan) {
  plan::Outline outline = outlineOf(plan);
  for (const Unit &unit : compilation.units())
    if (!outline.origin && compilation.moduleOf(unit) == plan->getParentOp())
      outline.origin = {llvm::sys::path::filename(unit.source.name()).str(),
                        unit.source.sha256()};
  return outline;
}

static bool includes(LoadedPlans::Use use, LoadedPlans::Use part) {
  return (llvm::to_underlying(use) & llvm::to_underlying(part)) ==
         llvm::to_underlying(part);
}

std::unique_ptr<LoadedPlans> LoadedPlans::load(Compilation &compilation,
                                               Use use,
                                               llvm::ArrayRef<size_t> steady) {
  if (!compilation.advanceTo(Stage::Dialect))
    return nullptr;
  auto loaded = std::make_unique<LoadedPlans>();
  llvm::StringSet<> names;
  for (plan::Description &description : describePlans(compilation)) {
    names.insert(description.name);
    loaded->plans.push_back({std::move(description)});
  }

  std::vector<std::string> symbols;
  std::vector<std::function<void(void *)>> setters;
  for (auto [plan, definition] :
       llvm::zip_equal(loaded->plans, topLevelOps<plan::DefOp>(compilation))) {
    size_t first = symbols.size();
    auto want = [&]<typename Function>(plan::EntryPoint entry,
                                       Function &function) {
      symbols.push_back(symbolOf(plan.description.name, entry, names));
      setters.emplace_back(
          [&](void *code) { function = reinterpret_cast<Function>(code); });
    };
    if (includes(use, Use::Single)) {
      want(plan::EntryPoint::Explain, plan.explain);
      want(plan::EntryPoint::Hint, plan.hint);
    }
    if (includes(use, Use::Batch))
      want(plan::EntryPoint::Batch, plan.batch);
    if (includes(use, Use::Sheet)) {
      want(plan::EntryPoint::Trace, plan.trace);
      loaded->outlines.push_back(outlineIn(compilation, definition));
    }
    definition->setAttr(
        plan::entryPointsAttr,
        mlir::Builder(&compilation.context())
            .getStrArrayAttr(llvm::to_vector_of<llvm::StringRef>(
                llvm::drop_begin(symbols, first))));
  }

  if (!compilation.advanceTo(Stage::Shared))
    return nullptr;
  if (!steady.empty() &&
      !compilation.runPasses(compilation.module(), [&](auto &passes) {
        passes.addPass(
            createUniformInputsPass({llvm::to_vector_of<unsigned>(steady)}));
      }))
    return nullptr;
  compilation.keepOnly(symbols);
  if (!compilation.loadInto(loaded->jit))
    return nullptr;
  for (auto [symbol, set] : llvm::zip_equal(symbols, setters)) {
    llvm::Expected<void *> code = loaded->jit.lookup(symbol);
    if (!code) {
      compilation.reportLinkFailure(code.takeError());
      return nullptr;
    }
    set(*code);
  }
  return loaded;
}

} // namespace toolc
