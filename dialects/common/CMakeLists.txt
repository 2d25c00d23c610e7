toolc_library(toolc_dialect_common
  MLIR_SOURCES IR/Common.cpp ModuleBuilder.cpp Remarks.cpp
  DEPENDS MLIRArithDialect MLIRControlFlowDialect MLIRFuncDialect MLIRLLVMDialect
          MLIRMathDialect MLIRSCFDialect MLIRPass MLIRTransforms toolc_runtime_math)
toolc_dialect(toolc_dialect_common IR/Common.td common ENUMS)
