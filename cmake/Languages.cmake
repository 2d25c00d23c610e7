# How a language joins the build.

# toolc_language(<name> [DIALECT <dialect>] <arguments of toolc_sources>)
#
# Builds the language in the current folder, with the parser in grammar/src, and
# registers it. Its sources define `toolc::<name>::language()`. A dialect is the
# library toolc_dialect_<dialect>, which defines `toolc::<dialect>::pipeline`.
function(toolc_language name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "DIALECT" "")
  file(GLOB parser grammar/src/*.c)
  add_library(toolc_grammar_${name} STATIC ${parser})
  target_include_directories(toolc_grammar_${name} PRIVATE grammar/src)
  set_source_files_properties(grammar/src/parser.c PROPERTIES COMPILE_OPTIONS -w)

  toolc_library(toolc_language_${name} ${arg_UNPARSED_ARGUMENTS})
  target_link_libraries(toolc_language_${name} PUBLIC toolc_driver toolc_grammar_${name})
  set_property(GLOBAL APPEND PROPERTY TOOLC_LANGUAGES ${name})
  if(arg_DIALECT)
    target_link_libraries(toolc_language_${name} PUBLIC toolc_dialect_${arg_DIALECT})
    set_property(GLOBAL APPEND PROPERTY TOOLC_DIALECTS ${arg_DIALECT})
  endif()
endfunction()

# toolc_registry(<prefix>)
#
# Makes the libraries <prefix>_languages and <prefix>_dialects, which define the
# functions of languages/Linked.h for the languages that are registered so far.
function(toolc_registry prefix)
  get_property(languages GLOBAL PROPERTY TOOLC_LANGUAGES)
  foreach(name IN LISTS languages)
    string(APPEND language_declarations
           "namespace toolc::${name} { const Language &language(); }\n")
    string(APPEND language_list "&${name}::language(), ")
  endforeach()
  get_property(dialects GLOBAL PROPERTY TOOLC_DIALECTS)
  foreach(name IN LISTS dialects)
    string(APPEND dialect_declarations
           "namespace toolc::${name} { extern const DialectPipeline pipeline; }\n")
    string(APPEND dialect_list "&${name}::pipeline, ")
  endforeach()
  list(TRANSFORM languages PREPEND toolc_language_)
  list(TRANSFORM dialects PREPEND toolc_dialect_)

  foreach(part Languages Dialects)
    string(TOLOWER ${part} kind)
    set(source "${TOOLC_GENERATED_DIR}/${prefix}/Linked${part}.cpp")
    configure_file("${PROJECT_SOURCE_DIR}/cmake/Linked${part}.cpp.in" "${source}" @ONLY)
    add_library(${prefix}_${kind} STATIC "${source}")
    target_link_libraries(${prefix}_${kind} PUBLIC ${${kind}})
  endforeach()
endfunction()

# toolc_extended_build(<folder>…)
#
# Links toolc and libtoolc again, with the languages in the folders added. They go
# in extended/bin and extended/lib of the current build folder, and are not installed.
function(toolc_extended_build)
  foreach(folder IN LISTS ARGN)
    cmake_path(GET folder FILENAME name)
    add_subdirectory("${PROJECT_SOURCE_DIR}/${folder}" "extended/${name}" EXCLUDE_FROM_ALL)
  endforeach()
  toolc_registry(extended)
  toolc_link_program(extended_toolc extended_languages)
  toolc_link_library(extended_libtoolc extended_languages)

  set(root "${CMAKE_CURRENT_BINARY_DIR}/extended")
  set_target_properties(extended_toolc extended_libtoolc PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY "${root}/bin" LIBRARY_OUTPUT_DIRECTORY "${root}/lib")
  get_property(archives GLOBAL PROPERTY TOOLC_RUNTIME_ARCHIVES)
  add_dependencies(extended_toolc ${archives})
  file(MAKE_DIRECTORY "${root}/lib")
  file(CREATE_LINK "${PROJECT_BINARY_DIR}/lib/toolc" "${root}/lib/toolc" SYMBOLIC)
endfunction()
