#include "test/runtime/math/Oracle.h"

#include <mpfr.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <map>
#include <string>

static int compute(std::string_view name, mpfr_ptr result, double x, double y) {
  using Unary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  using Binary = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  static const std::map<std::string_view, Unary> unary = {
      {"exp", mpfr_exp},       {"log", mpfr_log},
      {"log10", mpfr_log10},   {"sin", mpfr_sin},
      {"cos", mpfr_cos},       {"tan", mpfr_tan},
      {"asin", mpfr_asin},     {"acos", mpfr_acos},
      {"atan", mpfr_atan},     {"floor", mpfr_rint_floor},
      {"ceil", mpfr_rint_ceil}};
  static const std::map<std::string_view, Binary> binary = {
      {"pow", mpfr_pow}, {"atan2", mpfr_atan2}, {"fmod", mpfr_fmod}};

  MPFR_DECL_INIT(first, 53);
  MPFR_DECL_INIT(second, 53);
  mpfr_set_d(first, x, MPFR_RNDN);
  mpfr_set_d(second, y, MPFR_RNDN);
  return unary.contains(name)
             ? unary.at(name)(result, first, MPFR_RNDN)
             : binary.at(name)(result, first, second, MPFR_RNDN);
}

static double roundDigits(double x, double places) {
  if (std::isnan(places) || places != std::floor(places))
    return NAN;
  if (!std::isfinite(x))
    return x;
  std::array<char, 40> buffer{};
  std::to_chars(buffer.begin(), buffer.end(), std::abs(x),
                std::chars_format::scientific);
  std::string text = buffer.data();
  int exponent = std::stoi(text.substr(text.find('e') + 1));
  std::string digits = text.substr(0, text.find('e'));
  std::erase(digits, '.');

  int shift = static_cast<int>(std::clamp(places, -999.0, 999.0));
  int kept = exponent + 1 + shift;
  if (kept >= static_cast<int>(digits.size()))
    return x;
  if (kept < 0)
    return std::copysign(0.0, x);
  long whole = std::stol("0" + digits.substr(0, kept)) + (digits[kept] >= '5');
  text = std::to_string(whole) + "e" + std::to_string(-shift);
  return std::copysign(std::strtod(text.c_str(), nullptr), x);
}

double expectedResult(std::string_view name, double x, double y) {
  if (name == "round")
    return roundDigits(x, y);
  // With a double's exponent range, so that subnormals are rounded only once.
  mpfr_set_emin(-1073);
  mpfr_set_emax(1024);
  MPFR_DECL_INIT(result, 53);
  mpfr_subnormalize(result, compute(name, result, x, y), MPFR_RNDN);
  return mpfr_get_d(result, MPFR_RNDN);
}

double distanceFromHalfway(std::string_view name, double x, double y) {
  MPFR_DECL_INIT(result, 128);
  compute(name, result, x, y);
  if (!mpfr_regular_p(result))
    return 0.5;
  mpfr_set_exp(result, 53);
  mpfr_frac(result, result, MPFR_RNDN);
  mpfr_abs(result, result, MPFR_RNDN);
  mpfr_sub_d(result, result, 0.5, MPFR_RNDN);
  return std::abs(mpfr_get_d(result, MPFR_RNDN));
}
