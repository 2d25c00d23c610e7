toolc_library(toolc_passes
  MLIR_SOURCES
    BranchesToSelects.cpp CommonToLLVM.cpp Divergence.cpp EliminateChecks.cpp
    ExactCanonicalize.cpp FlattenBranches.cpp InlineLeaves.cpp LaneMask.cpp LowerChecks.cpp
    MergeModules.cpp Pipelines.cpp RangeFacts.cpp UniformInputs.cpp
    VectorKernel.cpp VectorizeMaps.cpp
  DEPENDS
    toolc_dialect_common
    MLIRArithToLLVM MLIRControlFlowToLLVM MLIRFuncToLLVM
    MLIRMathToLLVM MLIRReconcileUnrealizedCasts MLIRSCFToControlFlow MLIRUBToLLVM
    MLIRTransformUtils MLIRVectorToLLVM)
toolc_passes(toolc_passes Passes.td Shared)
