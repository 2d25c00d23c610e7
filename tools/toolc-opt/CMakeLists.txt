toolc_program(toolc-opt
  MLIR_SOURCES Main.cpp UpstreamPasses.cpp
  DEPENDS toolc_dialects toolc_passes MLIRLLVMIRTransforms MLIROptLib)
install(TARGETS toolc-opt)
