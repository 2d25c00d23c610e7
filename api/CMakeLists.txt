toolc_library(toolc_api
  SOURCES Build.cpp CHeader.cpp Format.cpp Languages.cpp Replaceable.cpp plan/EsModule.cpp
          plan/Header.cpp plan/Trace.cpp
  MLIR_SOURCES Compilation.cpp Instrumentation.cpp Mlir.cpp plan/Builder.cpp
               plan/Plans.cpp omm/Builder.cpp omm/Functions.cpp omm/Header.cpp
               mathexpr/Builder.cpp mathexpr/Program.cpp mathexpr/Session.cpp
  DEPENDS toolc_backend toolc_passes toolc_language_omm toolc_language_qomn
          toolc_language_mathexpr toolc_runtime_omm toolc_runtime_plan_bitcode
          MLIRBuiltinToLLVMIRTranslation MLIRLLVMToLLVMIRTranslation MLIRParser)
toolc_embed(toolc_api planLoader plan/loader.mjs)
toolc_embed(toolc_api planLoaderTypes plan/loader.d.ts)
