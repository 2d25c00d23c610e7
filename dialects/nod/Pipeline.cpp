#include "dialects/nod/Pipeline.h"

#include "dialects/nod/Passes.h"

#include "mlir/Pass/PassManager.h"
#include "mlir/Transforms/Passes.h"

using namespace mlir;

namespace toolc::nod {

static void build(OpPassManager &passes, unsigned optLevel) {
  OpPassManager &functions = passes.nest<FuncOp>();
  if (optLevel > 0) {
    // With slots as values, the shared passes can see which checks must pass.
    functions.addPass(createSROA());
    functions.addPass(createMem2Reg());
    // Only the folders: see `exact-canonicalize` for why branches are left.
    functions.addPass(createCanonicalizerPass(
        GreedyRewriteConfig().setRegionSimplificationLevel(
            GreedySimplifyRegionLevel::Disabled),
        {}, {"no pattern"}));
  }
  functions.addPass(createHoistSlotsPass());
  passes.addPass(createKeepRunawaysPass());
  passes.addPass(createNodToCommonPass());
  passes.addPass(createCAbiPass());
}

const DialectPipeline pipeline = {
    "nod", [](DialectRegistry &registry) { registry.insert<NodDialect>(); },
    registerNodPasses, build};

} // namespace toolc::nod
