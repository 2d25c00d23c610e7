#include "languages/Linked.h"
#include "passes/Pipelines.h"
#include "tools/toolc-opt/UpstreamPasses.h"

#include "mlir/IR/DialectRegistry.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"
#include "llvm/ADT/Statistic.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/ManagedStatic.h"

namespace cl = llvm::cl;

/// One of the flags that MLIR declares.
template <typename Option>
static Option &flagCalled(llvm::StringRef name) {
  return *static_cast<Option *>(cl::getRegisteredOptions().lookup(name));
}

namespace {
/// `MlirOptMain` ends by shutting LLVM down, which forgets the counts. As a
/// `ManagedStatic` made after theirs, this is destroyed just before that.
struct StatisticsReport {
  StatisticsReport() {
    llvm::EnableStatistics(/*DoPrintOnExit=*/false);
    llvm::ResetStatistics();
  }
  ~StatisticsReport() { llvm::PrintStatistics(llvm::errs()); }
};
} // namespace

int main(int argc, char **argv) {
  mlir::DialectRegistry registry;
  toolc::registerSharedDialects(registry);
  toolc::registerPassesAndPipelines();
  for (const toolc::DialectPipeline *dialect : toolc::linkedDialects()) {
    dialect->registerDialect(registry);
    toolc::registerPipeline(*dialect);
  }
  toolc::registerUpstreamPasses(registry);
  cl::opt<bool> remarks(
      "remarks", cl::desc("Show every remark, as --remarks-filter=.* does"));
  auto [input, output] = mlir::registerAndParseCLIOptions(
      argc, argv, "Runs toolc's passes on MLIR\n", registry);

  if (remarks)
    flagCalled<cl::Option>("remarks-filter")
        .addOccurrence(0, "remarks-filter", ".*");
  // A release build of MLIR would print an empty report, so ours stands in.
  auto &statistics = flagCalled<cl::opt<bool>>("mlir-pass-statistics");
  static llvm::ManagedStatic<StatisticsReport> report;
  if (statistics)
    (void)*report;
  statistics = false;
  return mlir::asMainReturnCode(
      mlir::MlirOptMain(argc, argv, input, output, registry));
}
