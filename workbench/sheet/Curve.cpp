// The function is first sampled at even steps. Each step whose middle is off
// the straight line is then halved, and so on, which closes in on kinks, on
// jumps and on the ends of the function's domain. Last, a golden-section search
// finds the greatest and the least value. If one of those turns out to be a
// pole, a gap is cut around it, and the search starts again.

#include "workbench/sheet/Curve.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <numeric>

namespace toolc::workbench {

/// With this many steps, a half, a third, a quarter and a fifth of the span are
/// all among the samples.
static constexpr int stepCount = 120;
static constexpr int mostHalvings = 12, mostRefinements = 1500, mostPoles = 24;
/// As a share of the height of the curve, it is well below a pixel.
static constexpr double tolerance = 1e-3;

namespace {
class Sampler {
public:
  Sampler(llvm::function_ref<double(double)> function, double low, double high)
      : function(function), low(low), high(high),
        step(high / stepCount - low / stepCount) {}

  Curve run();

private:
  using Point = std::pair<double, double>;

  double valueAt(double x) const;
  double sample(double x) { return points[x] = valueAt(x); }
  /// Half the distance from the least value to the greatest. The whole might
  /// overflow.
  double halfHeight() const;
  void refine();
  /// Each takes a `sign` of 1 for the greatest value, and -1 for the least.
  Point findExtreme(double sign) const;
  bool isPole(Point extreme, double sign) const;

  llvm::function_ref<double(double)> function;
  double low, high, step;
  std::map<double, double> points;
  std::vector<double> poles;
};
} // namespace

double Sampler::valueAt(double x) const {
  bool isInGap = std::ranges::any_of(
      poles, [&](double pole) { return std::abs(x - pole) < step; });
  return x < low || x > high || isInGap ? NAN : function(x);
}

double Sampler::halfHeight() const {
  double least = NAN, greatest = NAN;
  for (auto [x, y] : points) {
    least = std::fmin(least, y);
    greatest = std::fmax(greatest, y);
  }
  // The rounding errors of a constant are no shape.
  return std::fmax(greatest / 2 - least / 2,
                   1e-9 * std::fmax(std::abs(least), std::abs(greatest)));
}

void Sampler::refine() {
  struct Step {
    double from, to;
    int halvings;
  };
  std::deque<Step> steps;
  for (auto to = std::next(points.begin()); to != points.end(); ++to)
    steps.push_back({std::prev(to)->first, to->first, 0});
  double allowed = halfHeight() * (2 * tolerance);
  for (int i = 0; i < mostRefinements && !steps.empty(); ++i) {
    auto [from, to, halvings] = steps.front();
    steps.pop_front();
    double x = std::midpoint(from, to), y = sample(x);
    double before = points[from], after = points[to];
    bool isEmpty = std::isnan(before) && std::isnan(y) && std::isnan(after);
    if (isEmpty || halvings == mostHalvings ||
        std::abs(y - std::midpoint(before, after)) <= allowed)
      continue;
    steps.push_back({from, x, halvings + 1});
    steps.push_back({x, to, halvings + 1});
  }
}

Sampler::Point Sampler::findExtreme(double sign) const {
  auto isBetter = [&](double y, double than) {
    return sign * y > sign * than || (std::isnan(than) && !std::isnan(y));
  };
  auto best = points.begin();
  for (auto point = best; point != points.end(); ++point)
    if (isBetter(point->second, best->second))
      best = point;
  auto [x, y] = Point(*best);
  double left = best == points.begin() ? x : std::prev(best)->first,
         right = std::next(best) == points.end() ? x : std::next(best)->first;
  constexpr double goldenShare = 0.381966;
  for (int round = 0; round < 64 && !std::isnan(y); ++round) {
    bool triesRight = right - x > x - left;
    double tried = std::lerp(x, triesRight ? right : left, goldenShare);
    if (double value = valueAt(tried); isBetter(value, y)) {
      (triesRight ? left : right) = x;
      x = tried;
      y = value;
    } else {
      (triesRight ? right : left) = tried;
    }
  }
  return {x, y};
}

bool Sampler::isPole(Point extreme, double sign) const {
  auto [x, y] = extreme;
  double nudge = std::max(step * 0x1p-20, std::abs(x) * 0x1p-48),
         allowed = halfHeight() / 50;
  // At a peak, a jump or the end of a domain, one side comes close to it.
  auto comesClose = [&](double side) {
    return std::abs(valueAt(x + side * nudge) - y) <= allowed;
  };
  // A value that stands alone, as where `cond` tests for equality, is no pole.
  auto growsFrom = [&](double side) {
    double near = valueAt(x + side * nudge), far = valueAt(x + side * step / 2);
    return sign * (near - far) > 4 * std::abs(far - valueAt(x + side * step));
  };
  return !comesClose(-1) && !comesClose(1) && (growsFrom(-1) || growsFrom(1));
}

Curve Sampler::run() {
  for (int i = 0; i <= stepCount; ++i)
    sample(std::lerp(low, high, static_cast<double>(i) / stepCount));
  refine();
  Curve curve;
  while (true) {
    Point greatest = findExtreme(1), least = findExtreme(-1);
    points.insert({greatest, least});
    bool isPoleAbove = isPole(greatest, 1), isPoleBelow = isPole(least, -1);
    curve.isUnboundedAbove |= isPoleAbove;
    curve.isUnboundedBelow |= isPoleBelow;
    if (!(isPoleAbove || isPoleBelow) || poles.size() == mostPoles)
      break;
    double x = poles.emplace_back((isPoleAbove ? greatest : least).first);
    points.erase(points.lower_bound(x - step), points.upper_bound(x + step));
    points[x] = NAN;
  }
  for (auto [x, y] : points) {
    curve.xs.push_back(x);
    curve.ys.push_back(y);
  }
  return curve;
}

Curve sampleCurve(llvm::function_ref<double(double)> function, double from,
                  double to) {
  return Sampler(function, std::min(from, to), std::max(from, to)).run();
}

} // namespace toolc::workbench
