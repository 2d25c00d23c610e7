find_package(GTest REQUIRED CONFIG)

# Each folder that builds test or benchmark programs has a CMakeLists.txt.
file(GLOB_RECURSE lists CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
     "*/CMakeLists.txt")
list(FILTER lists INCLUDE REGEX "/")
list(FILTER lists EXCLUDE REGEX "/Inputs/")
foreach(list IN LISTS lists)
  cmake_path(GET list PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

toolc_extended_build(examples/rpn)

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND "${LLVM_TOOLS_BINARY_DIR}/lit" -sv --no-progress-bar
         "${CMAKE_CURRENT_BINARY_DIR}")
set_tests_properties(lit PROPERTIES TIMEOUT 3000 RUN_SERIAL ON FIXTURES_SETUP lit-output)

# Some diagnostics are shown only by tests that cannot run under sanitizers.
if(NOT TOOLC_SANITIZE)
  add_test(NAME diagnostic-coverage
           COMMAND Python3::Interpreter "${CMAKE_CURRENT_SOURCE_DIR}/diagnostic_coverage.py"
                   "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_BINARY_DIR}/shown-diagnostics")
  set_tests_properties(diagnostic-coverage PROPERTIES FIXTURES_REQUIRED lit-output)
endif()

# The tests build the embedding examples as a user would. Here they get linted.
set(examples "${PROJECT_SOURCE_DIR}/examples")
add_custom_command(OUTPUT "${TOOLC_GENERATED_DIR}/libpump.h"
  COMMAND toolc build "${examples}/pump.qomn" -o "${TOOLC_GENERATED_DIR}/libpump.a"
  DEPENDS "${examples}/pump.qomn" VERBATIM)
add_library(toolc_examples OBJECT "${examples}/embedding/pump.c"
            "${examples}/embedding/pump.cpp" "${TOOLC_GENERATED_DIR}/libpump.h")
target_sources(toolc_examples PRIVATE "${examples}/host/host.cpp" "${examples}/host/formula.c")
target_include_directories(toolc_examples PRIVATE "${PROJECT_SOURCE_DIR}/api/include")
