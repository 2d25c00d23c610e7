toolc_grammar(omm)
toolc_library(toolc_language_omm
  SOURCES Ast.cpp Calls.cpp Declarations.cpp Expressions.cpp Globals.cpp Omm.cpp Operators.cpp
          Statements.cpp Symbols.cpp Types.cpp Layout.cpp
  MLIR_SOURCES DebugInfo.cpp Importer.cpp
  DEPENDS toolc_frontend toolc_dialect_nod toolc_grammar_omm)
