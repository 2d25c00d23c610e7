set(targets X86 AArch64 WebAssembly)
list(TRANSFORM targets PREPEND LLVM)
list(TRANSFORM targets APPEND CodeGen OUTPUT_VARIABLE generators)

toolc_library(toolc_backend
  SOURCES CodeGenerator.cpp Jit.cpp Linker.cpp LongCode.cpp LoopRemarks.cpp
          MemoryFile.cpp ReservedNames.cpp SharedLibraries.cpp Subprocess.cpp Target.cpp
  DEPENDS toolc_runtime_math toolc_runtime_math_bitcode toolc_runtime_support
          LLVMLinker LLVMOrcJIT LLVMPasses LLVMSupport ${generators} LLVMX86AsmParser)
target_compile_definitions(toolc_backend PRIVATE
                           TOOLC_LLVM_TOOLS="${LLVM_TOOLS_BINARY_DIR}")
if(TOOLC_SANITIZE)
  target_compile_definitions(toolc_backend PRIVATE TOOLC_SANITIZE="${TOOLC_SANITIZE}")
endif()
