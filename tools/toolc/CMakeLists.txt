toolc_library(toolc_tool
  SOURCES
    CommandLine.cpp Commands.cpp Console.cpp Csv.cpp Flags.cpp MathexprRun.cpp OmmCall.cpp
    PlanFlags.cpp SourceFlags.cpp
    commands/Batch.cpp commands/Bench.cpp commands/Build.cpp commands/Check.cpp commands/Emit.cpp
    commands/Eval.cpp commands/Run.cpp
  DEPENDS toolc_api
  PRIVATE_DEPENDS CLI11::CLI11)
set_source_files_properties(CommandLine.cpp PROPERTIES
                            COMPILE_DEFINITIONS TOOLC_VERSION="${PROJECT_VERSION}")

toolc_program(toolc SOURCES Main.cpp DEPENDS toolc_tool)
install(TARGETS toolc)
