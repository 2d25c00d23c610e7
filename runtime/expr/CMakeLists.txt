find_package(Eigen3 REQUIRED CONFIG)

set(builtins Aggregates Aliases Arithmetic Bits Calculus HigherOrder Matrices Moments NumberTheory
    Operators Percentages Searches Special Statistics Strings Totals Trigonometry Types Utilities
    Vectors)
list(TRANSFORM builtins REPLACE ".+" "builtins/\\0.cpp")

toolc_library(toolc_runtime_expr
  SOURCES
    Abi.cpp Accuracy.cpp Adjugate.cpp Angles.cpp Arithmetic.cpp Broadcast.cpp Builtins.cpp Call.cpp
    Closure.cpp Constants.cpp Containers.cpp Conversions.cpp Display.cpp FractionMeter.cpp Gamma.cpp
    GmpMemory.cpp Grid.cpp Linear.cpp LinearDoubles.cpp Literals.cpp LongNumbers.cpp Machine.cpp
    NamedUnits.cpp Numbering.cpp Numbers.cpp PlanValues.cpp Powers.cpp Precise.cpp Primes.cpp
    Print.cpp Quadrature.cpp Quantities.cpp Ranges.cpp Roots.cpp Standalone.cpp Subscripts.cpp
    Temperatures.cpp TerminalText.cpp Units.cpp Value.cpp Warnings.cpp ${builtins}
  DEPENDS toolc_runtime_math toolc_runtime_plan toolc_runtime_support toolc_runtime_units toolc::gmpxx
  PRIVATE_DEPENDS Eigen3::Eigen toolc::mpfr toolc::utf8proc)
toolc_runtime_archive(expr toolc_runtime_expr toolc_runtime_math toolc_runtime_plan
                      toolc_runtime_support toolc_runtime_units toolc::mpfr toolc::gmpxx toolc::gmp
                      toolc::utf8proc)
