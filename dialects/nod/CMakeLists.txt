toolc_library(toolc_dialect_nod
  MLIR_SOURCES
    IR/Folders.cpp IR/Inlining.cpp IR/MemorySlots.cpp IR/Nod.cpp IR/Types.cpp
    Transforms/HoistSlots.cpp Transforms/KeepRunaways.cpp
    Conversions/ArithmeticPatterns.cpp Conversions/CAbi.cpp Conversions/Classifiers.cpp
    Conversions/Launchers.cpp Conversions/MemoryPatterns.cpp Conversions/NodToCommon.cpp
    Conversions/Signatures.cpp Conversions/Words.cpp Pipeline.cpp
  DEPENDS toolc_dialect_common)
toolc_dialect(toolc_dialect_nod IR/Nod.td nod TYPES ENUMS)
toolc_passes(toolc_dialect_nod Passes.td Nod)
