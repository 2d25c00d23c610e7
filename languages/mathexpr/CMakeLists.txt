toolc_grammar(mathexpr)
toolc_library(toolc_language_mathexpr
  SOURCES Ast.cpp Brackets.cpp Expressions.cpp Mathexpr.cpp Names.cpp Statements.cpp Tokens.cpp
          Symbols.cpp UnitSyntax.cpp Layout.cpp
  MLIR_SOURCES Importer.cpp
  DEPENDS toolc_frontend toolc_dialect_expr toolc_grammar_mathexpr)
