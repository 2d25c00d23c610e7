toolc_program(toolc-docs SOURCES Main.cpp Reference.cpp Shell.cpp
              DEPENDS toolc_tool toolc_languages)
set_target_properties(toolc-docs PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

set(reference "${PROJECT_BINARY_DIR}/reference")
set(share "${PROJECT_BINARY_DIR}/share")
file(MAKE_DIRECTORY "${reference}" "${share}")
set(pages "${share}/toolc.1")
add_custom_command(OUTPUT ${pages} COMMAND toolc-docs "${PROJECT_BINARY_DIR}" DEPENDS toolc-docs)

function(tablegen_page name source)
  set(page "${reference}/${name}.md")
  add_custom_command(OUTPUT "${page}"
    COMMAND mlir-tblgen ${ARGN} "${PROJECT_SOURCE_DIR}/${source}" -I "${PROJECT_SOURCE_DIR}"
            -I "${LLVM_INCLUDE_DIRS}" -o "${page}" -d "${name}.d"
    DEPENDS "${PROJECT_SOURCE_DIR}/${source}" DEPFILE "${name}.d" VERBATIM)
  set(pages ${pages} "${page}" PARENT_SCOPE)
endfunction()
tablegen_page(passes-shared passes/Passes.td -gen-pass-doc)
foreach(name Common Plan Nod Expr)
  string(TOLOWER ${name} dialect)
  tablegen_page(dialect-${dialect} dialects/${dialect}/IR/${name}.td
                -gen-dialect-doc -dialect=${dialect})
  if(NOT dialect STREQUAL "common")
    tablegen_page(passes-${dialect} dialects/${dialect}/Passes.td -gen-pass-doc)
  endif()
endforeach()
add_custom_target(toolc_reference ALL DEPENDS ${pages})

install(FILES "${share}/toolc.1" DESTINATION share/man/man1)
install(FILES "${share}/toolc.bash" DESTINATION share/bash-completion/completions RENAME toolc)
install(FILES "${share}/_toolc" DESTINATION share/zsh/vendor-completions)
