# Files that travel inside our libraries.

# toolc_embed(<target> <name> <file>)
#
# Gives <target> the function `std::string_view toolc::embedded::<name>()`, which
# returns the bytes of <file>.
function(toolc_embed target name file)
  cmake_path(ABSOLUTE_PATH file)
  toolc_generated_dir(directory)
  set(source "${directory}/embedded/${name}.cpp")
  configure_file("${PROJECT_SOURCE_DIR}/cmake/Embedded.cpp.in" "${source}" @ONLY)
  target_sources(${target} PRIVATE "${source}")
  set_source_files_properties("${source}" PROPERTIES
                              OBJECT_DEPENDS "${file}" SKIP_PRECOMPILE_HEADERS ON)
endfunction()

# toolc_embed_bitcode(<target> <name> <source> <clang flags>…)
#
# Embeds <source>, compiled to LLVM bitcode with no C or C++ library.
function(toolc_embed_bitcode target name source)
  set(bitcode "${CMAKE_CURRENT_BINARY_DIR}/${name}.bc")
  add_custom_command(OUTPUT "${bitcode}"
    COMMAND "${CMAKE_CXX_COMPILER}" ${ARGN} -std=c++20 -O2 -Wall -Wextra -Werror -Wno-psabi
            -ffreestanding -nostdlibinc -fno-exceptions -fno-rtti -fno-math-errno
            -fno-stack-protector -ffp-contract=off -fPIC -fno-ident -emit-llvm
            -I "${PROJECT_SOURCE_DIR}" -MD -MF "${bitcode}.d"
            -c "${CMAKE_CURRENT_SOURCE_DIR}/${source}" -o "${bitcode}"
    DEPENDS "${source}" DEPFILE "${bitcode}.d" VERBATIM)
  toolc_embed(${target} ${name} "${bitcode}")
endfunction()
