// The part that plans play in a build.

#include "dialects/plan/Conversions/Launchers.h"
#include "dialects/plan/Conversions/Lowered.h"
#include "dialects/plan/Conversions/Pieces.h"
#include "dialects/plan/IR/Describe.h"
#include "driver/LanguageBuilder.h"
#include "driver/Mlir.h"
#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Host.h"
#include "languages/qomn/host/Interfaces.h"
#include "languages/qomn/host/Plans.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"

namespace toolc {

namespace embedded {
std::string_view cpuLevelBitcode();
} // namespace embedded

using plan::EntryPoint;

namespace {
class PlanBuilder : public LanguageBuilder {
public:
  explicit PlanBuilder(std::vector<plan::Description> descriptions)
      : plans(std::move(descriptions)) {
    for (const plan::Description &plan : plans)
      names.insert(plan.name);
  }

  bool hasProgram() const override { return true; }

  bool prepare(BuildState &build, bool isProgram) override {
    addsMain = isProgram;
    if (build.options.artifact == Artifact::Executable)
      return !isProgram || build.linkRuntime("plan");

    for (const std::string &symbol :
         symbols({EntryPoint::Call, EntryPoint::Batch, EntryPoint::Message,
                  EntryPoint::Describe})) {
      if (auto [plan, suffix] = llvm::StringRef(symbol).split('.');
          !suffix.empty()) {
        build.compilation.diagnostics.report(
            diag::conflictingSymbol,
            concat(quote((plan + "_" + suffix).str()),
                   " is a plan, and also a C function of ", quote(plan),
                   "; rename one of the two"));
        return false;
      }
      build.exports.push_back(symbol);
    }
    declarePlans(build.header, plans);
    if (build.options.artifact == Artifact::Wasm) {
      size_t frame = 0;
      for (const Unit &unit : build.compilation.units())
        if (unit.is(qomn::language()))
          frame = std::max(frame, plan::Pieces::frameBytesOf(
                                      build.compilation.moduleOf(unit)));
      for (mlir::ModuleOp declarations : loweredPlanModules(build.compilation))
        frame = std::max(frame, plan::declaredFrameBytes(declarations));
      build.link.stackBytes += frame;
      llvm::append_range(build.exports,
                         symbols({EntryPoint::Explain, EntryPoint::Hint}));
      std::string types = writeEsModuleTypes(plans);
      // TypeScript looks for the second beside an `.mjs` file.
      build.companions = {
          {".mjs", writeEsModule(plans, build.options.fileName)},
          {".d.ts", types},
          {".d.mts", types}};
    }
    return true;
  }

  bool finish(BuildState &build) override {
    if (addsMain)
      plan::addMain(build.compilation.module(), symbols({EntryPoint::Call}));
    bool dispatches =
        build.options.dispatchOnCpu &&
        build.options.artifact != Artifact::Executable &&
        build.compilation.target().architecture == Target::Architecture::X86_64;
    return !dispatches || addNewerCode(build.compilation);
  }

private:
  std::vector<std::string>
  symbols(std::initializer_list<EntryPoint> entries) const {
    std::vector<std::string> all;
    for (const plan::Description &plan : plans)
      for (EntryPoint entry : entries)
        all.push_back(symbolOf(plan.name, entry, names));
    return all;
  }

  /// Compiles the batch functions again for AVX2 and for AVX-512.
  bool addNewerCode(Compilation &compilation) const {
    // The wider vectors do too little for a huge plan to be worth a third
    // compilation of it.
    constexpr size_t mostChecks = 1000;
    llvm::SmallVector<int> levels = {4, 3};
    if (llvm::any_of(plans, [](const plan::Description &plan) {
          return plan.checks.size() > mostChecks;
        }))
      levels = {3};
    std::vector<std::string> batches = symbols({EntryPoint::Batch});
    // The `llvm` dialect has no way to add the choice, and its vectors are
    // fixed.
    if (!llvm::all_of(
            batches, [table = mlir::SymbolTable(compilation.module())](
                         const std::string &batch) {
              return table.lookup<mlir::func::FuncOp>(batch) != nullptr;
            }))
      return true;
    std::vector<Compilation> copies;
    for (int level : levels) {
      Target target = cantFail(Target::select(
          compilation.target().triple, "x86-64-v" + std::to_string(level)));
      Compilation &copy = copies.emplace_back(compilation.fork(target));
      copy.options.runtimeBitcode = {math::bitcode(target.flavor)};
      copy.keepOnly(batches);
      mlir::SymbolTable table(copy.module());
      for (const std::string &batch : batches)
        mlir::SymbolTable::setSymbolName(table.lookup(batch),
                                         plan::symbolAtLevel(batch, level));
    }
    plan::addDispatch(compilation.module(), batches, levels);
    compilation.options.runtimeBitcode.push_back(embedded::cpuLevelBitcode());
    return llvm::all_of(
        copies, [&](Compilation &copy) { return compilation.absorb(copy); });
  }

  std::vector<plan::Description> plans;
  llvm::StringSet<> names;
  bool addsMain = false;
};
} // namespace

std::unique_ptr<LanguageBuilder> qomn::createBuilder(Compilation &compilation) {
  std::vector<plan::Description> plans = describePlans(compilation);
  return plans.empty() ? nullptr
                       : std::make_unique<PlanBuilder>(std::move(plans));
}

} // namespace toolc
