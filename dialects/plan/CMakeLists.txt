toolc_library(toolc_dialect_plan
  MLIR_SOURCES
    IR/Plan.cpp IR/Describe.cpp Conversions/BodyLowering.cpp Conversions/Launchers.cpp
    Conversions/PieceLowering.cpp Conversions/Pieces.cpp Conversions/PlanToCommon.cpp
    Pipeline.cpp
  DEPENDS toolc_dialect_common toolc_runtime_plan)
toolc_dialect(toolc_dialect_plan IR/Plan.td plan TYPES ATTRS ENUMS)
toolc_passes(toolc_dialect_plan Passes.td Plan)
