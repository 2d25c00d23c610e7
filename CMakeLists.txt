cmake_minimum_required(VERSION 3.25)
project(toolc VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Compiler for QOMN plans, omm and mathexpr")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CTest)
include(CompilerOptions)
include(Dependencies)
include(Toolc)
include(Embed)
include(Languages)

# Lowest layer first: see docs/architecture.md.
foreach(folder
    runtime/support runtime/math runtime/units runtime/plan runtime/omm runtime/expr
    dialects/common dialects/plan dialects/nod dialects/expr
    passes backend
    table frontend driver languages workbench
    api tools/toolc tools/toolc-docs tools/toolc-opt)
  add_subdirectory(${folder})
endforeach()
toolc_list_links()
include(Package)

if(BUILD_TESTING)
  add_subdirectory(test)
endif()
