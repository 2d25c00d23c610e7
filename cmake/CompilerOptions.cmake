# Flags for every target. They are uniform so that one precompiled header fits all.

set(TOOLC_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

add_compile_options(
  -Wall -Wextra -Werror
  # MLIR's hooks have fixed signatures, and aggregates default their fields.
  -Wno-unused-parameter -Wno-missing-field-initializers
  # libstdc++ 12 trips this warning within its own std::stable_sort.
  -Wno-deprecated-declarations
  # A fused multiply-add rounds once, which would change results from CPU to CPU.
  -ffp-contract=off
  -fPIC -fno-semantic-interposition -ffunction-sections -fdata-sections
  $<$<COMPILE_LANGUAGE:CXX>:-fvisibility-inlines-hidden>)
add_link_options(-fuse-ld=lld LINKER:--gc-sections LINKER:--as-needed)

if(TOOLC_SANITIZE)
  add_compile_options(-fsanitize=${TOOLC_SANITIZE} -fno-sanitize=vptr,function
                      -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TOOLC_SANITIZE})
endif()

# The same build serves the fuzzers.
if(TOOLC_SANITIZE MATCHES "address")
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth)
endif()

find_program(TOOLC_CCACHE ccache)
if(TOOLC_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER
      env CCACHE_SLOPPINESS=pch_defines,time_macros "${TOOLC_CCACHE}")
endif()
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:SHELL:-Xclang -fno-pch-timestamp>")
