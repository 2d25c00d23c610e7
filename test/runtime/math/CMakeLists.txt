toolc_unit_test(runtime-math-test
  SOURCES MathTest.cpp Oracle.cpp Samples.cpp
  DEPENDS toolc_runtime_math mpfr gmp)
