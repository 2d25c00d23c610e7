toolc_library(toolc_tool
  SOURCES
    CommandLine.cpp Commands.cpp Console.cpp Flags.cpp Formats.cpp
    PlanFlags.cpp PrecisionFlags.cpp
    ProgramFlags.cpp ProgressLine.cpp PunctuationFlags.cpp RowFlags.cpp
    SourceFlags.cpp TableFlags.cpp
    DocumentFlags.cpp Interruption.cpp
    commands/Batch.cpp commands/Bench.cpp commands/Build.cpp commands/Check.cpp commands/Emit.cpp
    commands/Eval.cpp commands/Plans.cpp commands/Report.cpp commands/Run.cpp commands/Serve.cpp
    commands/Sweep.cpp commands/Fmt.cpp commands/Repl.cpp
    repl/Checkpoints.cpp repl/LineEditor.cpp
    serve/FileWatch.cpp serve/Http.cpp serve/OpenApi.cpp serve/Service.cpp serve/SheetPages.cpp
  DEPENDS toolc_driver toolc_language_qomn toolc_workbench
  PRIVATE_DEPENDS CLI11::CLI11 nlohmann_json::nlohmann_json
                  toolc::edit toolc::tinfo toolc::bsd toolc::md)
toolc_embed(toolc_tool formPage serve/form.html)
toolc_embed(toolc_tool openApi serve/openapi.json)

# toolc_link_program(<target> <registry of languages>)
function(toolc_link_program target languages)
  toolc_program(${target} SOURCES "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Main.cpp"
                DEPENDS toolc_tool ${languages} toolc_checked_allocation)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME toolc)
endfunction()

toolc_link_program(toolc toolc_languages)
install(TARGETS toolc)
