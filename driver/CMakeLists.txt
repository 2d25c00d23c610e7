toolc_library(toolc_driver
  SOURCES Build.cpp CHeader.cpp Conversation.cpp Definitions.cpp Format.cpp HostValue.cpp
          Language.cpp Languages.cpp Linking.cpp Replaceable.cpp Transcript.cpp
  MLIR_SOURCES Bytecode.cpp Compilation.cpp Instrumentation.cpp IrFiles.cpp Mlir.cpp Remarks.cpp
  DEPENDS toolc_backend toolc_frontend toolc_passes toolc_runtime_expr toolc_runtime_plan
          MLIRBuiltinToLLVMIRTranslation MLIRLLVMToLLVMIRTranslation MLIRParser
          MLIRBytecodeWriter)
