#include "passes/Pipelines.h"

#include "dialects/common/IR/Common.h"
#include "passes/Passes.h"

#include "mlir/Conversion/ReconcileUnrealizedCasts/ReconcileUnrealizedCasts.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/UB/IR/UBOps.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Transforms/Passes.h"

using namespace mlir;

namespace toolc {

void registerSharedDialects(DialectRegistry &registry) {
  registry.insert<arith::ArithDialect, cf::ControlFlowDialect,
                  common::CommonDialect, func::FuncDialect, LLVM::LLVMDialect,
                  mlir::math::MathDialect, scf::SCFDialect, ub::UBDialect,
                  vector::VectorDialect>();
}

void buildOptimizePipeline(OpPassManager &passes, unsigned optLevel,
                           unsigned vectorLanes) {
  // First, so that no time goes on entry points that the caller has dropped.
  passes.addPass(createSymbolDCEPass());
  if (optLevel > 0) {
    passes.addPass(createInlineLeavesPass());
    OpPassManager &functions = passes.nest<func::FuncOp>();
    functions.addPass(createExactCanonicalizePass());
    // Equal conditions become one value, which one check then vouches for.
    functions.addPass(createCSEPass());
    functions.addPass(createEliminateChecksPass());
    functions.addPass(createExactCanonicalizePass());
    passes.addPass(createSymbolDCEPass());
  }
  // Late, so that the vector loop is a copy of the kernel at its simplest.
  passes.addPass(createVectorizeMapsPass({vectorLanes}));
  if (optLevel > 1)
    passes.addNestedPass<func::FuncOp>(createBranchesToSelectsPass());
}

void buildToLLVMPipeline(OpPassManager &passes, bool nativeRounding) {
  // A check can leave its function only once the loops around it are branches.
  passes.addPass(createFlattenBranchesPass());
  passes.addNestedPass<func::FuncOp>(createLowerChecksPass());
  passes.addPass(createCommonToLLVMPass({nativeRounding}));
  passes.addPass(createReconcileUnrealizedCastsPass());
}

namespace {
struct LevelOptions : PassPipelineOptions<LevelOptions> {
  Option<unsigned> level{*this, "level", llvm::cl::init(2),
                         llvm::cl::desc("The optimisation level, 0 to 3")};
};

struct OptimizeOptions : PassPipelineOptions<OptimizeOptions> {
  Option<unsigned> level{*this, "level", llvm::cl::init(2),
                         llvm::cl::desc("The optimisation level, 0 to 3")};
  Option<unsigned> lanes{*this, "lanes", llvm::cl::init(8),
                         llvm::cl::desc("Rows at a time in a vector loop")};
};
} // namespace

void registerPipeline(const DialectPipeline &dialect) {
  dialect.registerPasses();
  PassPipelineRegistration<LevelOptions>(
      std::string(dialect.name) + "-to-shared",
      "Take a language's dialect to the shared dialects",
      [&dialect](OpPassManager &passes, const LevelOptions &options) {
        dialect.build(passes, options.level);
      });
}

void registerPassesAndPipelines() {
  registerSharedPasses();
  registerCanonicalizer();
  registerCSE();
  registerMem2Reg();
  registerSROA();
  registerSymbolDCE();
  registerPass([] { return createReconcileUnrealizedCastsPass(); });

  PassPipelineRegistration<OptimizeOptions>(
      "shared-optimize", "Optimise and vectorise within the shared dialects",
      [](OpPassManager &passes, const OptimizeOptions &options) {
        buildOptimizePipeline(passes, options.level, options.lanes);
      });
  PassPipelineRegistration<>(
      "shared-to-llvm", "Take the shared dialects to the llvm dialect",
      [](OpPassManager &passes) {
        buildToLLVMPipeline(passes, /*nativeRounding=*/true);
      });
}

} // namespace toolc
