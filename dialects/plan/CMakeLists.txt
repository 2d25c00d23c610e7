toolc_library(toolc_dialect_plan
  MLIR_SOURCES
    IR/Builtins.cpp IR/Bytecode.cpp IR/CallSizes.cpp IR/Calls.cpp IR/Choices.cpp
    IR/Describe.cpp IR/Dimensions.cpp IR/Expressions.cpp IR/Fingerprint.cpp
    IR/Inlining.cpp IR/LoopChecks.cpp IR/Plan.cpp
    IR/Statements.cpp IR/Syntax.cpp IR/TableKeys.cpp IR/Tables.cpp
    Transforms/EraseUnits.cpp Transforms/FlattenChoices.cpp
    Transforms/InlineCalls.cpp
    Tracing/FormulaReader.cpp Tracing/InlinedSizes.cpp Tracing/Items.cpp
    Tracing/Plots.cpp Tracing/Probes.cpp Tracing/Tracing.cpp Tracing/Workings.cpp
    Conversions/BodyLowering.cpp Conversions/Launchers.cpp
    Conversions/LoopLowering.cpp Conversions/Lowered.cpp
    Conversions/PieceLowering.cpp Conversions/Pieces.cpp
    Conversions/PlanToCommon.cpp Conversions/Preparation.cpp
    Conversions/RootSearch.cpp Conversions/Strings.cpp Conversions/TableLowering.cpp
    Conversions/TraceBody.cpp
    Pipeline.cpp
  DEPENDS toolc_dialect_common toolc_runtime_plan toolc_runtime_units)
toolc_dialect(toolc_dialect_plan IR/Plan.td plan TYPES ATTRS)
toolc_passes(toolc_dialect_plan Passes.td Plan)
