toolc_unit_test(runtime-units-test
  SOURCES ConversionTest.cpp SyntaxTest.cpp
  DEPENDS toolc_runtime_units mpfr gmp)
