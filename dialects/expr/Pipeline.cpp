#include "dialects/expr/Pipeline.h"

#include "dialects/expr/IR/Expr.h"
#include "dialects/expr/Passes.h"

#include "mlir/Pass/PassManager.h"

namespace toolc::expr {

void buildFolding(mlir::OpPassManager &passes, unsigned optLevel) {
  passes.addPass(createFusePass());
  if (optLevel > 0)
    passes.addPass(createPropagatePass());
}

static void build(mlir::OpPassManager &passes, unsigned optLevel) {
  buildFolding(passes, optLevel);
  if (optLevel > 0) {
    passes.addPass(createSpecializePass());
    passes.addPass(createSpeculatePass());
    passes.addPass(createOutlineKernelsPass());
  }
  passes.addPass(createExprToCommonPass({optLevel > 0}));
}

const DialectPipeline pipeline = {
    "expr",
    [](mlir::DialectRegistry &registry) { registry.insert<ExprDialect>(); },
    registerExprPasses, build};

} // namespace toolc::expr
