#include "languages/Linked.h"
#include "passes/Pipelines.h"

#include "mlir/IR/DialectRegistry.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"

int main(int argc, char **argv) {
  mlir::DialectRegistry registry;
  toolc::registerSharedDialects(registry);
  toolc::registerPassesAndPipelines();
  for (const toolc::DialectPipeline *dialect : toolc::linkedDialects()) {
    dialect->registerDialect(registry);
    toolc::registerPipeline(*dialect);
  }
  return mlir::asMainReturnCode(
      mlir::MlirOptMain(argc, argv, "Runs toolc's passes on MLIR\n", registry));
}
