toolc_library(toolc_api
  SOURCES Build.cpp CHeader.cpp Languages.cpp plan/EsModule.cpp plan/Header.cpp
  MLIR_SOURCES Compilation.cpp Instrumentation.cpp IrFiles.cpp plan/Builder.cpp
               plan/Plans.cpp
  DEPENDS toolc_backend toolc_passes toolc_language_qomn toolc_runtime_plan_bitcode
          MLIRBuiltinToLLVMIRTranslation MLIRLLVMToLLVMIRTranslation MLIRParser)
toolc_embed(toolc_api planLoader plan/loader.mjs)
toolc_embed(toolc_api planLoaderTypes plan/loader.d.ts)
