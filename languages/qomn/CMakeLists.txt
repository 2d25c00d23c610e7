toolc_grammar(qomn)
toolc_library(toolc_language_qomn
  SOURCES Ast.cpp Checker.cpp Expressions.cpp Literals.cpp Meta.cpp PlanContext.cpp Qomn.cpp
  MLIR_SOURCES Importer.cpp
  DEPENDS toolc_language_common toolc_dialect_plan toolc_grammar_qomn)
