toolc_library(toolc_runtime_math SOURCES Host.cpp)

# One native build of the kernels for each level of x86-64, chosen at run time.
foreach(level 1 3 4)
  set(kernels toolc_runtime_math_v${level})
  add_library(${kernels} OBJECT Kernels.cpp)
  target_compile_definitions(${kernels} PRIVATE TOOLC_MATH_SUFFIX=_v${level})
  target_compile_options(${kernels} PRIVATE -fno-math-errno -Wno-psabi)
  if(level GREATER 1 AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    target_compile_options(${kernels} PRIVATE -march=x86-64-v${level}
                           -mprefer-vector-width=512)
  endif()
  target_sources(toolc_runtime_math PRIVATE $<TARGET_OBJECTS:${kernels}>)
endforeach()

toolc_library(toolc_runtime_math_bitcode SOURCES Bitcode.cpp)
macro(flavor name)
  toolc_embed_bitcode(toolc_runtime_math_bitcode ${name} Kernels.cpp ${ARGN})
endmacro()
flavor(mathBaseline --target=x86_64-linux-gnu)
flavor(mathAvx2 --target=x86_64-linux-gnu -march=x86-64-v3)
flavor(mathAvx512 --target=x86_64-linux-gnu -march=x86-64-v4 -mprefer-vector-width=512)
flavor(mathAArch64 --target=aarch64-linux-gnu)
flavor(mathWasm --target=wasm32 -msimd128)
