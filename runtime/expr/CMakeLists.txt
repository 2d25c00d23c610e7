find_package(Eigen3 REQUIRED CONFIG)

set(families Aggregates Arithmetic Bits HigherOrder Matrices NumberTheory Operators Percentages
    Special Statistics Strings Trigonometry Types Utilities Vectors)
list(TRANSFORM families REPLACE ".+" "builtins/\\0.cpp")

toolc_library(toolc_runtime_expr
  SOURCES
    Abi.cpp Adjugate.cpp Arithmetic.cpp Broadcast.cpp Builtins.cpp Call.cpp Containers.cpp Display.cpp
    GmpMemory.cpp Linear.cpp LinearDoubles.cpp Literals.cpp Machine.cpp Numbers.cpp PlanValues.cpp
    Powers.cpp Primes.cpp Print.cpp Quantities.cpp Ranges.cpp Standalone.cpp Subscripts.cpp Units.cpp
    Value.cpp ${families}
  DEPENDS toolc_runtime_math toolc_runtime_plan toolc_runtime_support toolc_runtime_units toolc::gmpxx
  PRIVATE_DEPENDS Eigen3::Eigen toolc::utf8proc)
toolc_runtime_archive(expr toolc_runtime_expr toolc_runtime_math toolc_runtime_plan
                      toolc_runtime_support toolc_runtime_units toolc::gmpxx toolc::gmp toolc::utf8proc)
