toolc_library(toolc_dialect_expr
  MLIR_SOURCES
    IR/Expr.cpp IR/Folders.cpp
    Transforms/Fuse.cpp Transforms/Kinds.cpp Transforms/Propagate.cpp Transforms/Specialize.cpp
    Conversions/Emitter.cpp Conversions/ExprToCommon.cpp Conversions/Foreign.cpp
    Conversions/Kernels.cpp Conversions/Loops.cpp Conversions/Ops.cpp Conversions/Primitives.cpp
    Conversions/Speculation.cpp Conversions/SpeculativeLoops.cpp
    Pipeline.cpp
  DEPENDS toolc_dialect_common toolc_runtime_expr)
toolc_dialect(toolc_dialect_expr IR/Expr.td expr TYPES ATTRS ENUMS)
toolc_passes(toolc_dialect_expr Passes.td Expr)
