#include "languages/qomn/host/Plans.h"

#include "dialects/plan/Conversions/Lowered.h"
#include "dialects/plan/IR/Describe.h"
#include "dialects/plan/Tracing/Tracing.h"
#include "dialects/plan/Transforms/InlineCalls.h"
#include "driver/Mlir.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Host.h"
#include "passes/Passes.h"

#include "mlir/Pass/PassManager.h"

#include "llvm/Support/Path.h"

namespace toolc {

/// A private plan is there only for others to call.
static llvm::SmallVector<plan::DefOp> publicPlans(Compilation &compilation) {
  return llvm::filter_to_vector(topLevelOps<plan::DefOp>(compilation),
                                [](plan::DefOp op) { return op.isPublic(); });
}

static std::vector<plan::Description>
describeEach(Compilation &compilation,
             llvm::function_ref<plan::Description(plan::DefOp)> describe) {
  std::vector<plan::Description> descriptions;
  for (plan::DefOp definition : publicPlans(compilation))
    descriptions.push_back(describe(definition));
  for (mlir::ModuleOp declarations : loweredPlanModules(compilation))
    llvm::append_range(descriptions, plan::declaredPlans(declarations));
  return descriptions;
}

std::vector<plan::Description> describePlans(Compilation &compilation) {
  ReportMlirErrors reporter(compilation, diag::invalidIr);
  mlir::SymbolTableCollection symbols;
  return describeEach(compilation, [&](plan::DefOp definition) {
    return plan::describeInlined(
        definition, symbols.getSymbolTable(definition->getParentOp()));
  });
}

std::vector<plan::Description> describeHeads(Compilation &compilation) {
  return describeEach(compilation, plan::describeHead);
}

std::vector<mlir::ModuleOp> loweredPlanModules(Compilation &compilation) {
  std::vector<mlir::ModuleOp> modules;
  for (const Unit &unit : compilation.units())
    if (unit.isLowered && unit.is(qomn::language()))
      modules.push_back(compilation.moduleOf(unit));
  return modules;
}

std::map<std::string, const Unit *> unitsOfPlans(Compilation &compilation) {
  std::map<std::string, const Unit *> units;
  for (const Unit &unit : compilation.units())
    for (auto definition : compilation.moduleOf(unit).getOps<plan::DefOp>())
      if (definition.isPublic())
        units[definition.getSymName().str()] = &unit;
  return units;
}

bool qomn::declareLowered(const mlir::ModuleOp &lowered,
                          const mlir::ModuleOp &declarations) {
  return succeeded(plan::declareLowered(lowered, declarations));
}

void addLibraryPlans(Compilation &compilation) {
  for (const qomn::LibraryPlan &plan : qomn::libraryPlans())
    compilation.add(plan.source(), qomn::language());
}

void keepPlan(Compilation &compilation, std::string_view name) {
  for (plan::DefOp definition : topLevelOps<plan::DefOp>(compilation))
    if (definition.getSymName() != llvm::StringRef(name))
      definition.setPrivate();
  for (mlir::ModuleOp declarations : loweredPlanModules(compilation))
    plan::keepDeclaredPlan(declarations, name);
}

/// A plan that names no source, or is not as its source was, has the file of
/// its IR as its origin.
static plan::Origin originOfIr(Compilation &compilation, plan::DefOp plan) {
  const Unit &unit = *llvm::find_if(compilation.units(), [&](const Unit &each) {
    return compilation.moduleOf(each) == plan->getParentOp();
  });
  return {llvm::sys::path::filename(unit.source.name()).str(),
          unit.source.sha256()};
}

namespace {
/// The functions that are to be compiled, and where their addresses go.
struct WantedFunctions {
  /// `definition` is null for a plan that is lowered already.
  template <typename Function>
  void add(llvm::StringRef name, plan::DefOp definition, plan::EntryPoint entry,
           Function &function) {
    symbols.push_back(symbolOf(name, entry, planNames));
    setters.emplace_back([&function](void *code) {
      function = reinterpret_cast<Function>(code);
    });
    if (definition)
      entryPoints[definition].push_back(
          mlir::StringAttr::get(definition.getContext(), symbols.back()));
  }

  void addSheet(plan::TracedPlan &traced, plan::Plan &plan) {
    add(traced.trace.getSymName(), traced.trace, plan::EntryPoint::Trace,
        plan.trace);
    plan.plots.resize(traced.plots.size());
    for (auto [plans, functions] : llvm::zip_equal(traced.plots, plan.plots)) {
      if (!plans.ends)
        continue;
      add(plans.ends.getSymName(), plans.ends, plan::EntryPoint::Explain,
          functions.ends);
      add(plans.curve.getSymName(), plans.curve, plan::EntryPoint::Explain,
          functions.curve);
    }
  }

  llvm::StringSet<> planNames;
  std::vector<std::string> symbols;
  std::vector<std::function<void(void *)>> setters;
  llvm::DenseMap<mlir::Operation *, llvm::SmallVector<mlir::Attribute>>
      entryPoints;
};
} // namespace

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
  WantedFunctions wanted;
  for (mlir::ModuleOp declarations : loweredPlanModules(compilation)) {
    if (includes(use, Use::Sheet)) {
      compilation.diagnostics.report(
          diag::usage, "a sheet shows a plan's steps, which lowered IR has "
                       "lost; give the source, or the stage `mlir`");
      return nullptr;
    }
    plan::addDeclaredNames(declarations, wanted.planNames);
  }
  for (plan::Description &description : describePlans(compilation)) {
    wanted.planNames.insert(description.name);
    loaded->plans.push_back({std::move(description)});
  }

  // Lowered plans come last, and have no definitions.
  llvm::SmallVector<plan::DefOp> definitions = publicPlans(compilation);
  definitions.resize(loaded->plans.size());
  mlir::SymbolTableCollection tables;
  for (auto [plan, definition] : llvm::zip_equal(loaded->plans, definitions)) {
    auto want = [&](plan::EntryPoint entry, auto &function) {
      wanted.add(plan.description.name, definition, entry, function);
    };
    if (includes(use, Use::Single)) {
      want(plan::EntryPoint::Explain, plan.explain);
      want(plan::EntryPoint::Hint, plan.hint);
    } else if (llvm::any_of(plan.description.checks,
                            [](const plan::Check &check) {
                              return check.keys != nullptr;
                            })) {
      // The message of a row whose key is in no table names that key.
      want(plan::EntryPoint::Explain, plan.explain);
    }
    if (includes(use, Use::Batch))
      want(plan::EntryPoint::Batch, plan.batch);
    if (includes(use, Use::Sheet)) {
      plan::TracedPlan traced = addTrace(
          definition, tables.getSymbolTable(definition->getParentOp()));
      wanted.addSheet(traced, plan);
      if (!traced.outline.origin)
        traced.outline.origin = originOfIr(compilation, definition);
      loaded->outlines.push_back(std::move(traced.outline));
    }
  }
  for (const auto &[definition, symbols] : wanted.entryPoints)
    definition->setAttr(plan::entryPointsAttr,
                        mlir::ArrayAttr::get(&compilation.context(), symbols));

  if (!compilation.advanceTo(Stage::Shared))
    return nullptr;
  compilation.keepOnly(wanted.symbols);
  if (!steady.empty() &&
      !compilation.runPasses(compilation.module(), [&](auto &passes) {
        passes.addPass(
            createUniformInputsPass({llvm::to_vector_of<unsigned>(steady)}));
      }))
    return nullptr;
  auto addresses = compilation.loadInto(loaded->jit, {}, wanted.symbols);
  if (!addresses)
    return nullptr;
  for (auto [address, set] : llvm::zip_equal(*addresses, wanted.setters))
    set(address);
  return loaded;
}

} // namespace toolc
