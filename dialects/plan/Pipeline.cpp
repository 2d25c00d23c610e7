#include "dialects/plan/Pipeline.h"

#include "dialects/plan/IR/Plan.h"
#include "dialects/plan/Passes.h"

#include "mlir/Pass/PassManager.h"

const toolc::DialectPipeline toolc::plan::pipeline = {
    "plan",
    [](mlir::DialectRegistry &registry) { registry.insert<PlanDialect>(); },
    registerPlanPasses,
    [](mlir::OpPassManager &passes, unsigned) {
      passes.addPass(createInlineCallsPass());
      passes.addPass(createEraseUnitsPass());
      passes.addPass(createFlattenChoicesPass());
      passes.addPass(createPlanToCommonPass());
    }};
