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
    // The folders and nod's own patterns. Those of `cf` can loop for ever: see
    // docs/rationale/common.md.
    functions.addPass(createCanonicalizerPass(
        GreedyRewriteConfig().setRegionSimplificationLevel(
            GreedySimplifyRegionLevel::Disabled),
        /*disabledPatterns=*/{}, {NodDialect::patternLabel.str()}));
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
