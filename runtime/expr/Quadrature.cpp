// The range is cut into panels, and the one with the largest error is halved
// until none has any to speak of. Each is measured by the 21-point Kronrod
// rule. An end that is infinite, or a point where the function has no value, is
// approached through a series of shells instead, and that is extrapolated.
//
// Boost's own drivers would not do. They sample neither end of a panel, so they
// miss a step near one, and they cannot tell a divergent integral.

#include "runtime/expr/Numerics.h"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <queue>
#include <set>

namespace toolc::calc {

/// Sums are kept in this, so that they add no rounding of their own.
using Wide = long double;

/// The largest error that is accepted, beside the integral of |f|.
static constexpr double tolerance = 1e-10;
/// A panel's error below this share of its size may be the function's rounding.
static constexpr double noise = 1e-9;

namespace {
/// A point of the rule on [-1, 1], and its weight in each of three sums.
struct Node {
  Wide x, kronrod, gauss;
  /// For the value at 1 of the polynomial through all the points.
  Wide atEnd = 1;
};
using Rule = std::array<Node, 21>;

/// An integral over some of the range.
struct Estimate {
  Estimate &operator+=(const Estimate &other) {
    value += other.value;
    error += other.error;
    size += other.size;
    if (other.worst.error > worst.error)
      worst = other.worst;
    return *this;
  }
  friend Estimate operator+(Estimate a, const Estimate &b) { return a += b; }

  Wide value = 0, error = 0;
  /// The integral of |f|.
  Wide size = 0;
  /// The part that adds most to the error.
  struct {
    double low = 0, high = 0;
    Wide error = 0;
  } worst;
};

/// Its value is NaN where the function has none.
struct Sample {
  double x, y;
};

struct Panel {
  bool operator<(const Panel &other) const {
    return estimate.error < other.estimate.error;
  }

  Sample low, middle, high;
  Estimate estimate;
  /// Whether rounding accounts for the error, so that halving would not help.
  bool isFinal;
};

/// Thrown where a panel meets a point at which the function has no value.
struct Singularity {
  double at;
};

/// The sum of a series of shells, each half as far from a point or twice as far
/// towards infinity.
class Series {
public:
  /// `blur` is the share of the shell that rounding its points may change, and
  /// `otherSize` the size of the rest of the integral.
  void add(const Estimate &shell, double blur, Wide otherSize);

  Estimate sum;
  /// The best estimate of the whole series, if the shells point to any.
  std::optional<Estimate> limit;
  bool isShrinking = true;
  /// Whether what is left of it cannot be seen in a double.
  bool isSpent = false;

private:
  std::vector<Wide> partialSums;
  Wide lastSize = 0;
};

/// A function may lack a value at just one point and be smooth beside it, as
/// sin(x) / x is. One panel then closes the gap between the shells and there.
struct Closing {
  /// Whether a smaller gap would do no better than `best`.
  bool accepts(const Estimate &shells, const Panel &gap);

  std::optional<Estimate> best;
};

class Integrator {
public:
  Integrator(const DoubleFunction &f, double low, double high)
      : f(f), low(low), high(high) {
    ++running;
  }
  Integrator(const Integrator &) = delete;
  ~Integrator() { --running; }

  static bool isOutermost() { return running == 1; }

  /// With `isThorough`, it starts from many more panels.
  Estimate run(bool isThorough);

private:
  /// How many panels lie between two breakpoints at first. Integrals within
  /// integrals cannot afford many, as their costs multiply.
  int parts() const { return isOutermost() && number == begun ? 16 : 1; }

  Sample sample(double x);
  Panel measure(Sample from, Sample to);
  std::vector<Panel> cut(Sample from, Sample to, int count);
  Estimate refine(const std::vector<Panel> &panels, Wide otherSize);
  Estimate approach(Sample from, double end, Wide otherSize);
  std::set<double> breakpoints(bool isThorough) const;
  Estimate attempt(bool isThorough);
  double peakNear(double from, double to);

  const DoubleFunction &f;
  const double low, high;
  std::set<double> singularities;
  int64_t samplesLeft = mostSamples;
  /// How many integrals this thread is within, and how many it has begun.
  static inline thread_local int64_t running = 0, begun = 0;
  const int64_t number = ++begun;
};
} // namespace

static Rule makeRule() {
  using Kronrod = boost::math::quadrature::gauss_kronrod<Wide, 21>;
  using Gauss = boost::math::quadrature::gauss<Wide, 10>;
  Rule rule;
  for (size_t i = 0; i <= 10; ++i) {
    rule[10 - i] =
        rule[10 + i] = {Kronrod::abscissa()[i], Kronrod::weights()[i],
                        i % 2 ? Gauss::weights()[i / 2] : 0};
    rule[10 - i].x *= -1;
  }
  for (Node &node : rule)
    for (const Node &other : rule)
      if (&other != &node)
        node.atEnd *= (1 - other.x) / (node.x - other.x);
  return rule;
}

/// The limit of a sequence by Wynn's epsilon algorithm, and its error.
static std::pair<Wide, Wide> extrapolate(std::vector<Wide> column) {
  std::pair<Wide, Wide> best{column.back(), INFINITY};
  std::vector<Wide> before(column.size());
  for (int number = 1; column.size() > 3; ++number) {
    for (size_t i = 0; i + 1 < column.size(); ++i)
      before[i] = before[i + 1] + 1 / (column[i + 1] - column[i]);
    before.resize(column.size() - 1);
    std::swap(before, column);
    auto last = column.rbegin();
    Wide error = std::abs(last[0] - last[1]) + std::abs(last[0] - last[2]);
    if (number % 2 == 0 && error < best.second)
      best = {last[0], error};
  }
  return best;
}

void Series::add(const Estimate &shell, double blur, Wide otherSize) {
  constexpr size_t mostTerms = 15;
  Wide ratio = shell.size == 0 ? 0 : shell.size / lastSize;
  lastSize = shell.size;
  sum += shell;
  isShrinking = ratio < 0.999;
  if (!isShrinking) {
    partialSums = {sum.value};
    if (limit && shell.size > limit->error + epsilon * (otherSize + sum.size))
      limit.reset();
    isSpent = isSpent && limit;
    return;
  }
  isSpent = shell.size / (1 - ratio) <= epsilon / 4 * (otherSize + sum.size);
  if (isSpent) {
    limit = sum;
    return;
  }

  if (partialSums.size() == mostTerms)
    partialSums.erase(partialSums.begin());
  partialSums.push_back(sum.value);
  auto [value, error] = extrapolate(partialSums);
  error += blur * shell.size / ((1 - ratio) * (1 - ratio));
  Estimate next = sum + Estimate{value - sum.value,
                                 error,
                                 shell.size * ratio / (1 - ratio),
                                 {shell.worst.low, shell.worst.high, error}};
  // Later shells are more blurred, but they show if the pattern has changed.
  if (!limit || next.error < limit->error ||
      std::abs(next.value - limit->value) > 10 * (next.error + limit->error))
    limit = next;
}

bool Closing::accepts(const Estimate &shells, const Panel &gap) {
  Estimate whole = shells + gap.estimate;
  Wide error = gap.estimate.error, size = gap.estimate.size;
  if (error > (best ? 1000 : 10) * noise * size) {
    best.reset();
    return false;
  }
  // Cancellation makes such a function noisier the nearer it is sampled.
  if (best && whole.error >= best->error * 3 / 4)
    return true;
  best = whole;
  return gap.isFinal;
}

Sample Integrator::sample(double x) {
  if (--samplesLeft < 0)
    throw Obstacle{Obstacle::Kind::TooCostly, x};
  return {x, singularities.contains(x) ? NAN : probe(f, x)};
}

Panel Integrator::measure(Sample from, Sample to) {
  static const Rule rule = makeRule();
  if (from.x > to.x)
    std::swap(from, to);
  Wide center = (Wide{from.x} + to.x) / 2, half = to.x - center;
  std::array<Sample, rule.size()> samples;
  Wide kronrod = 0, gauss = 0, size = 0, atLow = 0, atHigh = 0, variation = 0;
  for (size_t i = 0; i < rule.size(); ++i) {
    auto [x, y] = samples[i] =
        sample(static_cast<double>(center + half * rule[i].x));
    if (std::isnan(y))
      throw Singularity{x};
    kronrod += rule[i].kronrod * y;
    gauss += rule[i].gauss * y;
    size += rule[i].kronrod * std::abs(y);
    atHigh += rule[i].atEnd * y;
    atLow += rule[rule.size() - 1 - i].atEnd * y;
    variation += i > 0 ? std::abs(Wide{y} - samples[i - 1].y) : 0;
  }

  // A step or a peak outside the outermost points shows only at the ends.
  Wide error = std::abs(kronrod - gauss);
  for (Wide miss : {atLow - from.y, atHigh - to.y})
    error += std::isnan(miss) ? 0 : std::abs(miss) * (1 - rule.back().x);
  error *= half;
  size *= half;
  Wide rounding = epsilon * (2 * size + std::abs(center) * variation / 4);
  return {from,
          samples[rule.size() / 2],
          to,
          {kronrod * half, error, size, {from.x, to.x, error}},
          error <= rounding || half <= 4 * epsilon * std::abs(center) ||
              half < 1e-300};
}

std::vector<Panel> Integrator::cut(Sample from, Sample to, int count) {
  std::vector<Panel> panels;
  for (; count > 1; --count) {
    Sample next = sample(std::lerp(from.x, to.x, 1.0 / count));
    if (std::isnan(next.y))
      throw Singularity{next.x};
    panels.push_back(measure(std::exchange(from, next), next));
  }
  panels.push_back(measure(from, to));
  return panels;
}

Estimate Integrator::refine(const std::vector<Panel> &panels, Wide otherSize) {
  Estimate total;
  std::priority_queue<Panel> open;
  Wide size = otherSize;
  auto admit = [&](const Panel &panel) {
    size += panel.estimate.size;
    if (panel.isFinal)
      total += panel.estimate;
    else
      open.push(panel);
  };
  std::ranges::for_each(panels, admit);
  while (!open.empty() && open.top().estimate.error > epsilon / 8 * size) {
    Panel whole = open.top();
    open.pop();
    size -= whole.estimate.size;
    Panel left = measure(whole.low, whole.middle),
          right = measure(whole.middle, whole.high);
    Wide error = left.estimate.error + right.estimate.error;
    whole.isFinal = error >= whole.estimate.error * 3 / 4 &&
                    error <= noise * whole.estimate.size;
    if (whole.isFinal) {
      admit(whole);
    } else {
      admit(left);
      admit(right);
    }
  }
  for (; !open.empty(); open.pop())
    total += open.top().estimate;
  return total;
}

/// The integral between `from` and `end`, whichever is the greater.
Estimate Integrator::approach(Sample from, double end, Wide otherSize) {
  // Nothing says where a function that reaches to infinity has its bulk.
  constexpr int leastOutwards = 64, mostShells = 200;
  constexpr double mostBlur = 0x1p-16;
  bool isOutwards = std::isinf(end);
  Series series;
  Closing closing;
  try {
    for (int count = 0; count < mostShells; ++count) {
      if (!isOutwards && closing.accepts(series.sum, measure(from, {end, NAN})))
        return *closing.best;
      double next = isOutwards ? 2 * from.x : std::midpoint(from.x, end);
      double blur = isOutwards ? 0 : epsilon * std::abs(end / (next - end));
      if (!(blur <= mostBlur) || std::isinf(next))
        break;
      Sample to = sample(next);
      series.add(refine(cut(from, to,
                            isOutwards ? parts() / 4
                                       : parts() >> std::min(count + 1, 8)),
                        otherSize + series.sum.size),
                 blur, otherSize);
      from = to;
      if (series.isSpent && (!isOutwards || (count >= leastOutwards &&
                                             otherSize + series.sum.size > 0)))
        break;
    }
  } catch (const Singularity &) {
    // Far enough out, the parts of most formulas overflow. By then it is clear
    // whether the series is spent or grows.
    bool grows = !series.isShrinking && (isOutwards || series.sum.size > 1e100);
    if (!series.isSpent && !grows)
      throw;
  }
  if (!series.isShrinking && !series.isSpent)
    throw Obstacle{Obstacle::Kind::Diverges, end};
  if (!series.limit)
    throw Obstacle{Obstacle::Kind::Inaccurate, end};
  if (!series.isSpent)
    series.limit->worst = {end, end, series.limit->error};
  return *series.limit;
}

/// Where the first panels meet. They cover all of a finite range, and the part
/// near 0 of any other.
std::set<double> Integrator::breakpoints(bool isThorough) const {
  std::set<double> fixed = singularities;
  double reach = 8;
  for (double end : {low, high})
    if (std::isfinite(end))
      fixed.insert(end);
  for (double x : fixed)
    reach = std::max(reach, std::min(std::abs(x), 1e307));
  double first = std::isfinite(low) ? low : std::min(-2 * reach, high),
         last = std::isfinite(high) ? high : std::max(2 * reach, low);
  fixed.insert({first, last});

  std::set<double> points = fixed;
  int panels = isThorough ? 256 : 16;
  double width = last / panels - first / panels;
  // One that is too near a fixed point would leave a sliver of a panel.
  auto add = [&](double x) {
    auto isNear = [&](double other) {
      return std::abs(x - other) <= std::min(width, std::abs(other)) / 4;
    };
    if (x > first && x < last && std::ranges::none_of(fixed, isNear))
      points.insert(x);
  };
  for (int i = 1; i < panels; ++i)
    if (double x = std::lerp(first, last, static_cast<double>(i) / panels);
        std::abs(x) > width / 4)
      add(x);
  // Features are most often near 0, and on the scale of their distance from it.
  add(0);
  for (int power = isThorough ? -200 : 0; std::exp2(power) < width / 2;
       power += 2) {
    add(std::exp2(power));
    add(-std::exp2(power));
  }
  return points;
}

Estimate Integrator::attempt(bool isThorough) {
  std::vector<Sample> points;
  for (double x : breakpoints(isThorough)) {
    Sample next = sample(x);
    if (std::isnan(next.y) && !points.empty() && std::isnan(points.back().y)) {
      points.push_back(sample(std::midpoint(points.back().x, x)));
      if (std::isnan(points.back().y))
        throw Singularity{points.back().x};
    }
    points.push_back(next);
  }

  std::vector<Panel> panels;
  std::vector<std::pair<Sample, double>> approaches;
  for (size_t i = 1; i < points.size(); ++i) {
    if (std::isnan(points[i - 1].y))
      approaches.emplace_back(points[i], points[i - 1].x);
    else if (std::isnan(points[i].y))
      approaches.emplace_back(points[i - 1], points[i].x);
    else
      std::ranges::move(cut(points[i - 1], points[i], parts()),
                        std::back_inserter(panels));
  }
  if (std::isinf(low))
    approaches.emplace_back(points.front(), low);
  if (std::isinf(high))
    approaches.emplace_back(points.back(), high);

  Estimate total = refine(panels, 0);
  for (auto [from, end] : approaches)
    total += approach(from, end, total.size);
  return total;
}

/// Where |f| is greatest, in or beside a panel that is a few doubles wide.
double Integrator::peakNear(double from, double to) {
  double width = to - from;
  from = std::max(from - width, low);
  to = std::min(to + width, high);
  Sample peak{from, 0};
  while (from <= to && !std::isnan(peak.y)) {
    if (Sample next = sample(from); !(std::abs(next.y) <= std::abs(peak.y)))
      peak = next;
    from = std::nextafter(from, INFINITY);
  }
  for (double end : {low, high})
    if (std::abs(peak.x - end) <= 8 * epsilon * std::abs(peak.x))
      return end;
  return peak.x;
}

Estimate Integrator::run(bool isThorough) {
  constexpr size_t mostSingularities = 32;
  while (true) {
    double next = 0;
    try {
      Estimate total = attempt(isThorough);
      if (total.error <= tolerance * total.size)
        return total;
      auto [from, to, error] = total.worst;
      if (!(to > from && to - from <= 0x1p10 * epsilon * std::abs(from)))
        throw Obstacle{Obstacle::Kind::Inaccurate, from / 2 + to / 2};
      next = peakNear(from, to);
    } catch (const Singularity &found) {
      next = found.at;
    }
    if (singularities.size() < mostSingularities &&
        singularities.insert(next).second)
      continue;
    // If the function fails there, its own error says the most.
    throw Obstacle{std::isinf(f(next)) ? Obstacle::Kind::Infinite
                                       : Obstacle::Kind::Inaccurate,
                   next};
  }
}

double findIntegral(const DoubleFunction &f, double low, double high) {
  Integrator integrator(f, low, high);
  Estimate total = integrator.run(/*isThorough=*/false);
  // Within another integral, it is usual for one to be 0 throughout.
  if (total.size == 0 && Integrator::isOutermost()) {
    total = integrator.run(/*isThorough=*/true);
    if (total.size == 0 && (std::isinf(low) || std::isinf(high)))
      throw Obstacle{Obstacle::Kind::Unseen};
  }
  bool isZero = std::abs(total.value) <= total.error + epsilon * total.size;
  return isZero ? 0 : static_cast<double>(total.value);
}

} // namespace toolc::calc
