toolc_language(qomn DIALECT plan
  SOURCES Ast.cpp Calls.cpp Checker.cpp Comments.cpp Declarations.cpp DimensionErrors.cpp
          DimensionWarnings.cpp Dimensions.cpp Expressions.cpp Forms.cpp Includes.cpp Layout.cpp
          Library.cpp Literals.cpp Measure.cpp Meta.cpp PlanContext.cpp Qomn.cpp Results.cpp
          Slips.cpp Statements.cpp Symbols.cpp TableFile.cpp Tables.cpp Temperatures.cpp
          UnknownFunctions.cpp
          host/EsModule.cpp host/Header.cpp host/Job.cpp host/Options.cpp
          host/PlanRequest.cpp host/Session.cpp host/SourceLibrary.cpp host/Trace.cpp
          host/UnitData.cpp
          rows/Cells.cpp rows/Choices.cpp rows/HeaderRows.cpp rows/InputTable.cpp rows/Notes.cpp rows/RowKinds.cpp
          rows/Titles.cpp rows/WantedColumn.cpp rows/WrittenUnits.cpp
  MLIR_SOURCES ExpressionImporter.cpp Importer.cpp host/Builder.cpp host/Plans.cpp host/Program.cpp
  DEPENDS toolc_runtime_plan_bitcode toolc_table)
toolc_embed(toolc_language_qomn planLoader host/loader.mjs)
toolc_embed(toolc_language_qomn planUnitReader host/units.mjs)
toolc_embed(toolc_language_qomn planLoaderTypes host/loader.d.ts)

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
