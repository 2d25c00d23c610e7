// The entry points of one build of Kernels.cpp.

#pragma once

/// Expands `MACRO(name, arity, lanes)` for each vector form of a function.
#define TOOLC_MATH_FOR_EACH_WIDTH(MACRO, name, arity)                          \
  MACRO(name, arity, 2)                                                        \
  MACRO(name, arity, 4) MACRO(name, arity, 8) MACRO(name, arity, 16)

/// The parameters of scalar and vector forms, and their operands, by arity.
#define TOOLC_MATH_SCALARS_1 double x
#define TOOLC_MATH_SCALARS_2 double x, double y
#define TOOLC_MATH_ARRAYS_1 double *out, const double *x
#define TOOLC_MATH_ARRAYS_2 double *out, const double *x, const double *y
#define TOOLC_MATH_OPERANDS_1 x
#define TOOLC_MATH_OPERANDS_2 x, y
