toolc_library(toolc_frontend
  SOURCES
    DiagnosticPrinter.cpp Diagnostics.cpp Files.cpp Layout.cpp OutputFile.cpp
    PastedCharacters.cpp ScratchFile.cpp SourceFile.cpp SymbolIndex.cpp
    RepairedText.cpp SyntaxProbe.cpp SyntaxRepair.cpp SyntaxRules.cpp SyntaxTree.cpp
    TrialParse.cpp
  MLIR_SOURCES Locations.cpp
  DEPENDS toolc_runtime_support toolc::tree-sitter)
