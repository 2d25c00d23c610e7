toolc_grammar(qomn)
toolc_library(toolc_language_qomn
  SOURCES Ast.cpp Checker.cpp Expressions.cpp Library.cpp Literals.cpp Meta.cpp
          PlanContext.cpp Qomn.cpp Symbols.cpp Layout.cpp
  MLIR_SOURCES Importer.cpp
  DEPENDS toolc_frontend toolc_dialect_plan toolc_grammar_qomn)

# One row of Library.inc for each file of the standard library.
file(GLOB plans CONFIGURE_DEPENDS stdlib/*/*.qomn)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${plans})
set(rows "")
foreach(plan IN LISTS plans)
  cmake_path(GET plan STEM name)
  file(READ "${plan}" text)
  string(APPEND rows "{\"plan_${name}\", R\"qomn(${text})qomn\"},\n")
endforeach()
toolc_generated_dir(directory)
file(CONFIGURE OUTPUT "${directory}/Library.inc" CONTENT "@rows@" @ONLY)
