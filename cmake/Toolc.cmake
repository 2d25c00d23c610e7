# The functions that every folder's CMakeLists.txt is written in.

# Includes are spelt from the root. Generated files sit at the same path in a
# system directory, which exempts them from warnings and linting.
set(TOOLC_GENERATED_DIR "${PROJECT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${TOOLC_GENERATED_DIR}")
include_directories("${PROJECT_SOURCE_DIR}")
include_directories(SYSTEM "${TOOLC_GENERATED_DIR}")

file(CONFIGURE OUTPUT "${TOOLC_GENERATED_DIR}/Precompiled.cpp" CONTENT "")
add_library(toolc_precompiled OBJECT "${TOOLC_GENERATED_DIR}/Precompiled.cpp")
target_link_libraries(toolc_precompiled PRIVATE LLVMSupport)
file(STRINGS cmake/Precompiled.h headers REGEX "^#include")
list(TRANSFORM headers REPLACE "#include \"(.*)\"" "<\\1>")
target_precompile_headers(toolc_precompiled PRIVATE ${headers})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/Precompiled.h)

# Sets `out` to where the generated files of the current folder go.
function(toolc_generated_dir out)
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  set(${out} "${TOOLC_GENERATED_DIR}/${folder}" PARENT_SCOPE)
endfunction()

# toolc_sources(<target> [SOURCES …] [MLIR_SOURCES …] [DEPENDS …] [PRIVATE_DEPENDS …])
#
# Adds to a target. MLIR_SOURCES are compiled with the precompiled header.
function(toolc_sources target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" ""
                        "SOURCES;MLIR_SOURCES;DEPENDS;PRIVATE_DEPENDS")
  set_property(GLOBAL APPEND PROPERTY TOOLC_TARGETS ${target})
  target_sources(${target} PRIVATE ${arg_SOURCES} ${arg_MLIR_SOURCES})
  target_link_libraries(${target} PUBLIC ${arg_DEPENDS} PRIVATE ${arg_PRIVATE_DEPENDS})
  set_source_files_properties(${arg_SOURCES} TARGET_DIRECTORY ${target}
                              PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
  if(arg_MLIR_SOURCES)
    target_link_libraries(${target} PUBLIC MLIRIR)
    target_precompile_headers(${target} REUSE_FROM toolc_precompiled)
  endif()
endfunction()

# toolc_library(<target> <arguments of toolc_sources>)
function(toolc_library target)
  add_library(${target} STATIC)
  toolc_sources(${target} ${ARGN})
endfunction()

# toolc_program(<target> <arguments of toolc_sources>)
#
# A program in bin/, linked for the quickest start: no relocations to apply and
# no C++ library to load.
function(toolc_program target)
  add_executable(${target})
  toolc_sources(${target} ${ARGN})
  target_link_options(${target} PRIVATE -no-pie -static-libstdc++ -static-libgcc)
endfunction()

# toolc_tablegen(<target> <file.td> <suffix> <mlir-tblgen flags>…)
#
# Generates <file><suffix> before <target> is compiled.
function(toolc_tablegen target source suffix)
  toolc_generated_dir(directory)
  string(REGEX REPLACE "\\.td$" "${suffix}" output "${directory}/${source}")
  cmake_path(GET output PARENT_PATH parent)
  file(MAKE_DIRECTORY "${parent}")
  add_custom_command(OUTPUT "${output}"
    COMMAND mlir-tblgen ${ARGN} "${CMAKE_CURRENT_SOURCE_DIR}/${source}"
            -I "${PROJECT_SOURCE_DIR}" -I "${LLVM_INCLUDE_DIRS}"
            --write-if-changed -o "${output}" -d "${output}.d"
    DEPENDS "${source}" DEPFILE "${output}.d" VERBATIM)
  target_sources(${target} PRIVATE "${output}")
endfunction()

# toolc_dialect(<target> <IR/Name.td> <dialect> [TYPES] [ATTRS] [ENUMS])
#
# Generates NameDialect.{h,cpp}.inc and NameOps.{h,cpp}.inc, and on request
# NameTypes, NameAttrs and NameEnums.
function(toolc_dialect target source dialect)
  cmake_parse_arguments(PARSE_ARGV 3 arg "TYPES;ATTRS;ENUMS" "" "")
  macro(generate part generator)
    toolc_tablegen(${target} ${source} ${part}.h.inc -gen-${generator}-decls ${ARGN})
    toolc_tablegen(${target} ${source} ${part}.cpp.inc -gen-${generator}-defs ${ARGN})
  endmacro()
  generate(Dialect dialect -dialect=${dialect})
  generate(Ops op)
  if(arg_TYPES)
    generate(Types typedef -typedefs-dialect=${dialect})
  endif()
  if(arg_ATTRS)
    generate(Attrs attrdef -attrdefs-dialect=${dialect})
  endif()
  if(arg_ENUMS)
    generate(Enums enum)
  endif()
endfunction()

# toolc_passes(<target> <Passes.td> <Group>)
#
# Generates Passes.h.inc, with register<Group>Passes().
function(toolc_passes target source group)
  toolc_tablegen(${target} ${source} .h.inc -gen-pass-decls -name=${group})
endfunction()

# toolc_unit_test(<target> <arguments of toolc_sources>)
#
# A GoogleTest program, which ctest runs.
function(toolc_unit_test target)
  add_executable(${target})
  toolc_sources(${target} ${ARGN})
  target_link_libraries(${target} PRIVATE GTest::gmock GTest::gtest_main)
  set_target_properties(${target} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/test/bin")
  add_test(NAME ${target} COMMAND ${target} --gtest_brief=1)
endfunction()

# Writes links.txt, from which scripts/layers.py checks what each folder links.
function(toolc_list_links)
  macro(folder_of target out)
    get_target_property(${out} ${target} SOURCE_DIR)
    file(RELATIVE_PATH ${out} "${PROJECT_SOURCE_DIR}" "${${out}}")
  endmacro()

  get_property(targets GLOBAL PROPERTY TOOLC_TARGETS)
  set(lines "")
  foreach(target IN LISTS targets)
    folder_of(${target} user)
    get_property(links TARGET ${target} PROPERTY LINK_LIBRARIES)
    foreach(link IN LISTS links)
      if(link IN_LIST targets)
        folder_of(${link} link)
        string(APPEND link /)
      endif()
      string(APPEND lines "${user}/ ${link}\n")
    endforeach()
  endforeach()
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/links.txt" CONTENT "@lines@" @ONLY)
endfunction()

# toolc_runtime_archive(<name> <static library>…)
#
# Gathers libraries into lib/toolc/lib<name>.a, which built programs link.
function(toolc_runtime_archive name)
  set(archive "${PROJECT_BINARY_DIR}/lib/toolc/lib${name}.a")
  set(files "")
  foreach(library IN LISTS ARGN)
    if(library MATCHES "^toolc::(.+)")
      list(APPEND files "${TOOLC_ARCHIVE_${CMAKE_MATCH_1}}")
    else()
      list(APPEND files "$<TARGET_FILE:${library}>")
    endif()
  endforeach()
  add_custom_command(OUTPUT "${archive}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${PROJECT_BINARY_DIR}/lib/toolc"
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${archive}"
    COMMAND "${LLVM_TOOLS_BINARY_DIR}/llvm-ar" qcL "${archive}" ${files}
    DEPENDS ${files} VERBATIM)
  add_custom_target(toolc_archive_${name} ALL DEPENDS "${archive}")
  set_property(GLOBAL APPEND PROPERTY TOOLC_RUNTIME_ARCHIVES toolc_archive_${name})
  install(FILES "${archive}" DESTINATION lib/toolc)
endfunction()
