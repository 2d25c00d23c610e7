toolc_library(toolc_driver
  SOURCES Build.cpp CHeader.cpp Format.cpp Languages.cpp Replaceable.cpp ../languages/qomn/host/EsModule.cpp
          ../languages/qomn/host/Header.cpp ../languages/qomn/host/Trace.cpp
  MLIR_SOURCES Compilation.cpp Instrumentation.cpp Mlir.cpp ../languages/qomn/host/Builder.cpp
               ../languages/qomn/host/Plans.cpp ../languages/omm/host/Builder.cpp ../languages/omm/host/Functions.cpp ../languages/omm/host/Header.cpp
               ../languages/mathexpr/host/Builder.cpp ../languages/mathexpr/host/Program.cpp ../languages/mathexpr/host/Session.cpp
  DEPENDS toolc_backend toolc_passes toolc_language_omm toolc_language_qomn
          toolc_language_mathexpr toolc_runtime_omm toolc_runtime_plan_bitcode
          MLIRBuiltinToLLVMIRTranslation MLIRLLVMToLLVMIRTranslation MLIRParser)
toolc_embed(toolc_driver planLoader ../languages/qomn/host/loader.mjs)
toolc_embed(toolc_driver planLoaderTypes ../languages/qomn/host/loader.d.ts)
