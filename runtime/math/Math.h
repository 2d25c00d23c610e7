// Elementary functions that give the same bits on every target.
//
// Each returns the double nearest the exact result (ties to even), with the
// special cases of C99 Annex F. Every NaN that they return is the quiet NaN
// 0x7ff8000000000000. They accept any bits, keep no state and never set errno.
// They expect the default floating-point environment: round to nearest, with
// subnormals enabled.

#pragma once

#include <string_view>

extern "C" {

double toolc_pow(double x, double y);
double toolc_exp(double x);
double toolc_log(double x);
double toolc_log10(double x);
double toolc_sin(double x);
double toolc_cos(double x);
double toolc_tan(double x);
double toolc_asin(double x);
double toolc_acos(double x);
double toolc_atan(double x);
double toolc_atan2(double y, double x);
double toolc_fmod(double x, double y);
double toolc_floor(double x);
double toolc_ceil(double x);

/// Rounds the shortest decimal that reads back as `x` to `places` decimal
/// places, halves away from zero, and returns the double nearest that. `places`
/// may be negative or huge; the result is NaN if it is NaN or has a fraction.
double toolc_round(double x, double places);

} // extern "C"

namespace toolc::math {

/// Returns the build of the function `symbol` for a `cpuLevel()`, or null if
/// there is no such symbol.
///
/// Beside each scalar function of Math.h there are forms for N = 2, 4, 8 and 16
/// lanes, such as `void toolc_log_x8(double *out, const double *x)` and
/// `void toolc_pow_x16(double *out, const double *x, const double *y)`. The
/// arrays need only the alignment of a double, and `out` may be an operand.
void *findHostFunction(std::string_view symbol, int level);

} // namespace toolc::math
