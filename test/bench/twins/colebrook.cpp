// plans/colebrook.qomn by Boost's TOMS 748, with the same bracket. It stops at
// the 4 ULP that `solve` promises, and makes no check within the equation.

#include <boost/math/tools/toms748_solve.hpp>

#include <bit>
#include <cmath>
#include <cstdint>

extern "C" int64_t batch(int64_t rows, double *const *in, double *const *out,
                         int32_t *status) {
  int64_t failed = 0;
  for (int64_t i = 0; i < rows; ++i) {
    double reynolds = in[0][i], roughness = in[1][i];
    status[i] = !(std::isfinite(reynolds) && reynolds >= 4000 &&
                  roughness >= 0 && roughness <= 0.05);
    out[0][i] = NAN;
    failed += status[i];
    if (status[i])
      continue;
    auto difference = [reynolds, term = roughness / 3.7](double x) {
      double root = std::sqrt(x);
      return 1 / root + 2 * std::log10(term + 2.51 / (reynolds * root));
    };
    // The middle of a bracket of 8 ULP is within 4 of any point in it.
    auto isNarrow = [](double low, double high) {
      return std::bit_cast<int64_t>(high) - std::bit_cast<int64_t>(low) <= 8;
    };
    std::uintmax_t evaluations = 128;
    auto [low, high] = boost::math::tools::toms748_solve(difference, 0.001, 0.1,
                                                         isNarrow, evaluations);
    out[0][i] = (low + high) / 2;
  }
  return failed;
}
