#include "runtime/expr/Numerics.h"

#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <bit>
#include <numeric>

namespace toolc::calc {

namespace {
struct Point {
  double x, y;
};

/// Two points that the function changes sign between, or twice one of its
/// zeros.
struct Bracket {
  void narrow(Point point) {
    if (point.y == 0)
      low = high = point;
    else
      ((point.y < 0) == (low.y < 0) ? low : high) = point;
  }

  Point low, high;
};
} // namespace

/// The double with as many others below it as above it, between these two.
static double halfway(double low, double high) {
  // This maps the bits of doubles to integers in the same order, and back.
  auto rank = [](int64_t bits) { return bits < 0 ? INT64_MIN - bits : bits; };
  return std::bit_cast<double>(rank(std::midpoint(
      rank(std::bit_cast<int64_t>(low)), rank(std::bit_cast<int64_t>(high)))));
}

/// Narrows `bracket` until no double is left inside it.
static Bracket close(const DoubleFunction &f, Bracket bracket) {
  // Underflow and rounding often make the doubles around 0 look like roots too.
  if (bracket.low.x < 0 && bracket.high.x > 0 && probe(f, 0) == 0)
    return {};
  // Algorithm 748 interpolates, so it needs values that it can multiply.
  auto tame = [](double y) { return std::clamp(y, -1e100, 1e100); };
  auto sample = [&](double x) {
    if (!(x > bracket.low.x && x < bracket.high.x))
      return 0.0;
    Point point{x, f(x)};
    bracket.narrow(point);
    return tame(point.y);
  };
  uintmax_t steps = 64;
  boost::math::tools::toms748_solve(
      sample, bracket.low.x, bracket.high.x, tame(bracket.low.y),
      tame(bracket.high.y), boost::math::tools::eps_tolerance<double>(), steps);
  for (double x; (x = halfway(bracket.low.x, bracket.high.x)) != bracket.low.x;)
    bracket.narrow({x, f(x)});
  return bracket;
}

/// A length that is small neither beside `x` nor beside an ordinary range.
static double scaleAt(double x, const Bracket &whole) {
  return std::max(std::abs(x), std::min(1.0, whole.high.x - whole.low.x));
}

/// Whether the change across `closed` is no more than rounding would explain.
static bool isContinuous(const DoubleFunction &f, const Bracket &closed,
                         const Bracket &whole) {
  auto changeWithin = [&](double reach) {
    return std::abs(f(std::min(closed.high.x + reach, whole.high.x)) -
                    f(std::max(closed.low.x - reach, whole.low.x)));
  };
  double change = std::abs(closed.high.y - closed.low.y);
  if (!std::isfinite(change))
    return false;
  // The second is for a function whose own rounding makes it a staircase.
  return 2 * change <= changeWithin(0x1p16 * (closed.high.x - closed.low.x)) ||
         change <= 1e-10 * changeWithin(scaleAt(closed.low.x, whole) / 16);
}

/// A function that has underflowed, or levelled off, is 0 far from any root.
static double checkedZero(const DoubleFunction &f, double x,
                          const Bracket &whole) {
  double reach = 1e-3 * scaleAt(x, whole);
  for (double near : {x - reach, x + reach})
    if (near != x && near >= whole.low.x && near <= whole.high.x &&
        probe(f, near) == 0)
      throw Obstacle{Obstacle::Kind::Plateau, x};
  return x + 0.0;
}

/// The root in `bracket`, which is part of `whole`; NaN at a pole or a jump,
/// whose place is then left in `bracket`.
static double rootIn(const DoubleFunction &f, Bracket &bracket,
                     const Bracket &whole) {
  bracket = close(f, bracket);
  auto [low, high] = bracket;
  if (low.y == 0)
    return checkedZero(f, low.x, whole);
  if (!isContinuous(f, bracket, whole))
    return NAN;
  return std::abs(low.y) < std::abs(high.y) ? low.x : high.x;
}

/// Whether `end` is a root, or misses one just by having been rounded.
static bool isRootAt(const DoubleFunction &f, Point end, Point other) {
  if (end.y == 0)
    return true;
  if (!(std::abs(end.y) < 1e-9 * std::abs(other.y)))
    return false;
  double inward = std::copysign(4 * epsilon * end.x, other.x - end.x);
  return probe(f, end.x + inward) / end.y >= 2;
}

static bool changesSign(const Bracket &bracket) {
  return std::min(bracket.low.y, bracket.high.y) < 0 &&
         std::max(bracket.low.y, bracket.high.y) > 0;
}

double findRoot(const DoubleFunction &f, double low, double high) {
  const Bracket whole{{low, f(low)}, {high, f(high)}};
  if (changesSign(whole)) {
    Bracket bracket = whole;
    double root = rootIn(f, bracket, whole);
    if (std::isnan(root))
      throw Obstacle{Obstacle::Kind::Jump,
                     std::abs(bracket.low.x) < std::abs(bracket.high.x)
                         ? bracket.low.x + 0.0
                         : bracket.high.x + 0.0};
    return root;
  }
  if (isRootAt(f, whole.low, whole.high))
    return checkedZero(f, low, whole);
  if (isRootAt(f, whole.high, whole.low))
    return checkedZero(f, high, whole);
  throw Obstacle{Obstacle::Kind::NoSignChange};
}

std::vector<double> findRoots(const DoubleFunction &f, double low,
                              double high) {
  std::vector<Point> points;
  for (int i = 0; i <= rootIntervals; ++i)
    if (double x = std::lerp(low, high, static_cast<double>(i) / rootIntervals);
        points.empty() || x > points.back().x)
      points.push_back({x, f(x)});

  const Bracket whole{points.front(), points.back()};
  std::vector<double> roots;
  for (size_t i = 0; i < points.size(); ++i) {
    bool isEnd = i == 0 || i + 1 == points.size();
    Point beside = points[i > 0 ? i - 1 : points.size() > 1];
    Bracket bracket{beside, points[i]};
    if (i > 0 && changesSign(bracket)) {
      if (double root = rootIn(f, bracket, whole); !std::isnan(root))
        roots.push_back(root);
    } else if (points[i].y == 0 || (isEnd && isRootAt(f, points[i], beside))) {
      roots.push_back(checkedZero(f, points[i].x, whole));
    }
  }
  return roots;
}

} // namespace toolc::calc
