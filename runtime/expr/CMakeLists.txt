find_package(Eigen3 REQUIRED CONFIG)

file(GLOB sources CONFIGURE_DEPENDS *.cpp builtins/*.cpp)

toolc_library(toolc_runtime_expr
  SOURCES ${sources}
  DEPENDS toolc_runtime_math toolc_runtime_plan toolc_runtime_support toolc_runtime_units toolc::gmpxx
  PRIVATE_DEPENDS Eigen3::Eigen toolc::mpfr toolc::utf8proc)
toolc_runtime_archive(expr toolc_runtime_expr toolc_runtime_math toolc_runtime_plan
                      toolc_runtime_support toolc_runtime_units toolc::mpfr toolc::gmpxx toolc::gmp
                      toolc::utf8proc)
