// Roots and integrals of a function of one double. Each method
// judges its own answer, and throws an `Obstacle` sooner than give a bad one.

#pragma once

#include "runtime/expr/Error.h"

#include <cmath>
#include <functional>
#include <limits>
#include <vector>

namespace toolc::calc {

/// It may give an infinity, but in place of NaN it fails with a domain error.
using DoubleFunction = std::function<double(double)>;

struct Obstacle {
  enum class Kind : uint8_t {
    /// The function has one sign at both ends.
    NoSignChange,
    /// It changes sign here, but not by way of 0.
    Jump,
    /// It is 0 all around here.
    Plateau,
    /// It is infinite here.
    Infinite,
    /// Its integral has no limit towards here.
    Diverges,
    /// Its integral cannot be found closely enough, least of all here.
    Inaccurate,
    /// Its integral would take more than `mostSamples`.
    TooCostly,
    /// Its range is infinite, and it was 0 wherever it was tried.
    Unseen,
  };

  Kind kind;
  double at = 0;
};

constexpr double epsilon = std::numeric_limits<double>::epsilon();

// Roots.cpp
/// The double nearest to a root. The bounds are finite and in order.
double findRoot(const DoubleFunction &f, double low, double high);
/// The roots that a change of sign shows, among `rootIntervals` equal steps.
std::vector<double> findRoots(const DoubleFunction &f, double low, double high);
constexpr int rootIntervals = 4096;

// Quadrature.cpp
/// `low` is less than `high`, and either may be infinite. The estimated error
/// is at most 1e-10 of the integral of |f|.
double findIntegral(const DoubleFunction &f, double low, double high);
constexpr int64_t mostSamples = 2'000'000;

/// `f(x)`, or NaN if that is infinite or outside the function's domain.
inline double probe(const DoubleFunction &f, double x) {
  try {
    double y = f(x);
    return std::isfinite(y) ? y : NAN;
  } catch (const Error &error) {
    if (error.kind != ErrorKind::Domain)
      throw;
    return NAN;
  }
}

} // namespace toolc::calc
