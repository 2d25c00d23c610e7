toolc_unit_test(queries-test SOURCES QueriesTest.cpp
  DEPENDS toolc_grammar_qomn toolc_grammar_omm toolc_grammar_mathexpr toolc::tree-sitter)
target_compile_definitions(queries-test PRIVATE TOOLC_ROOT="${PROJECT_SOURCE_DIR}")
