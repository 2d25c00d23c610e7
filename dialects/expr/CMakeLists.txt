toolc_library(toolc_dialect_expr
  MLIR_SOURCES
    IR/Expr.cpp IR/Fact.cpp IR/Folders.cpp IR/Inlining.cpp IR/KindRules.cpp IR/Reductions.cpp
    IR/Verifiers.cpp
    Transforms/Casts.cpp Transforms/Fuse.cpp Transforms/KindInference.cpp
    Transforms/OutlineKernels.cpp Transforms/Propagate.cpp Transforms/Searches.cpp
    Transforms/Specialize.cpp Transforms/Speculate.cpp Transforms/SpeculativeKinds.cpp
    Transforms/Wording.cpp
    Conversions/Applications.cpp Conversions/ExprToCommon.cpp Conversions/Foreign.cpp
    Conversions/Functions.cpp Conversions/Gathers.cpp Conversions/Loops.cpp
    Conversions/Lowering.cpp Conversions/ValueBuilder.cpp Conversions/Values.cpp
    FastPaths.cpp Pipeline.cpp
  DEPENDS toolc_dialect_common toolc_runtime_expr)
toolc_dialect(toolc_dialect_expr IR/Expr.td expr TYPES ATTRS ENUMS)
toolc_tablegen(toolc_dialect_expr IR/Interfaces.td .h.inc -gen-op-interface-decls)
toolc_tablegen(toolc_dialect_expr IR/Interfaces.td .cpp.inc -gen-op-interface-defs)
toolc_passes(toolc_dialect_expr Passes.td Expr)
