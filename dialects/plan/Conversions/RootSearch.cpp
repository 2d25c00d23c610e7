#include "dialects/plan/Conversions/RootSearch.h"

#include <limits>

using namespace mlir;

namespace toolc::plan {

/// After so many evaluations, a search only bisects. That takes 64 more at
/// most.
static constexpr int freeEvaluations = 64;
/// A part of the bounds' scale that counts as near zero.
static constexpr double nearZero = 0x1p-32;
/// A bracket is *narrow* if it spans at most so many doubles, and *wide* if it
/// spans at least this part of the size of its points.
static constexpr double narrowSpan = 0x1p26, widePart = 0x1p-8;

struct RootSearch::Round {
  State pack() const {
    return {isDue, next, count, a.x, a.f, b.x, b.f, left, narrowGap, wideSlope};
  }

  Term isDue;
  /// Where to evaluate, and how many evaluations there have been.
  Term next, count;
  /// The ends of the bracket, of which `a` is the newer.
  Point a, b;
  /// The left side at `a`.
  Term left;
  /// The *gap* of a bracket is how much `f` changes across it. These are the
  /// gap of the first narrow one and the slope of the last wide one, or else
  /// NaN.
  Term narrowGap, wideSlope;
};

RootSearch::Round RootSearch::unpack(ValueRange state) {
  auto at = [&](size_t i) { return Term(builder, state[i]); };
  return {at(0),          at(1), at(2), {at(3), at(4)},
          {at(5), at(6)}, at(7), at(8), at(9)};
}

Value RootSearch::pointOf(ValueRange state) { return state[1]; }

RootSearch::Point RootSearch::choose(Term condition, Point ifTrue,
                                     Point ifFalse) {
  return {condition.select(ifTrue.x, ifFalse.x),
          condition.select(ifTrue.f, ifFalse.f)};
}

/// Maps the bits of a double to its *ordinal*, and back. Ordinals count the
/// doubles in order, and both zeros have the ordinal 0.
static Term reflect(Term bits) {
  return (bits < 0).select(bits.like(-0x1p63) - bits, bits);
}

static Term ordinalOf(Term x) { return reflect(x.bitcast()); }

RootSearch::RootSearch(common::ModuleBuilder &builder, Term first, Term second)
    : builder(builder), low(first.min(second)), high(first.max(second)),
      scale(first.abs().max(second.abs())) {}

RootSearch::State RootSearch::start() {
  Term none = low.like(std::numeric_limits<double>::quiet_NaN());
  Term isDue(builder, builder.integer(1, 1));
  Point end = {high, none};
  return Round{isDue, low, low.like(0), end, end, none, none, none}.pack();
}

/// `c` is the point that `a` has replaced as an end of the bracket.
Term RootSearch::nextOrdinal(Point a, Point b, Point c, Term isLate) {
  // With `b` at 1 and `c` at 0 on both axes, `a` is at (p, q). The parabola
  // x(f) through the three is monotonic just if the test on them holds.
  Term run = c.x - b.x, rise = c.f - b.f;
  Term p = (c.x - a.x) / run, q = (c.f - a.f) / rise;
  Term fits = (q * q < p) & (p < q * (q.like(2) - q)) & !isLate;
  // A step from the better end loses no digits of a root that is close to it.
  Term isNewerBetter = a.f.abs() < b.f.abs();
  Point best = choose(isNewerBetter, a, b);
  Term bend = (p - q) / (q * (q.like(1) - q)), w = best.f / rise;
  Term offset = isNewerBetter.select(q.like(1) - q * 2, -1);
  Term interpolated = best.x - run * w * (bend * (offset - w) + 1);

  Term lower = a.x.min(b.x), upper = a.x.max(b.x), tiny = scale * nearZero;
  Term x = fits.select(interpolated, lower * 0.5 + upper * 0.5);
  // Halving the count of doubles would go straight to a magnitude such as
  // 1e-150 if the bracket reached zero, and many formulas are only noise there.
  Term straddles = (lower < 0) & (upper > 0);
  Term byCount = !fits & !straddles &
                 ((lower > 0) | (upper < 0) | (upper - lower <= tiny) | isLate);
  x = (straddles & ((x.abs() <= tiny) | isLate)).select(0, x);
  Term first = ordinalOf(lower), last = ordinalOf(upper);
  Term inside = ordinalOf(x).max(first + 1).min(last - 1);
  return byCount.select(first + ((last - first) >> 1), inside);
}

RootSearch::State RootSearch::advance(ValueRange state, Term left,
                                      Term difference) {
  Round old = unpack(state);
  Term isFirst = old.count == 0, count = old.count + 1;
  Point a = {old.next, difference};
  // The first two rounds evaluate the bounds, and each of them moves `a` to
  // `b`.
  Term keepsB = (count > 2) & !((a.f < 0) ^ (old.a.f < 0));
  Point b = choose(keepsB, old.b, old.a), c = choose(keepsB, old.a, old.b);

  Term lower = a.x.min(b.x), upper = a.x.max(b.x);
  Term first = ordinalOf(lower), last = ordinalOf(upper);
  Term gap = (a.f - b.f).abs(), span = upper - lower;
  Term wideSpan = sizeAt(a.x) * widePart;
  Term narrowGap = (old.narrowGap.isNan() & (first + narrowSpan >= last))
                       .select(gap, old.narrowGap);
  Term wideSlope = (old.wideSlope.isNan() | (span >= wideSpan))
                       .select(gap / span.max(wideSpan), old.wideSlope);

  Term isOpen = ((a.f < 0) ^ (b.f < 0)) & (first + 1 < last);
  Term isDue = (a.f != 0) & (isFirst | isOpen);
  Term next = reflect(nextOrdinal(a, b, c, count >= freeEvaluations)).bitcast();
  return Round{
      isDue,    isFirst.select(high, next), count, a, b, left, narrowGap,
      wideSlope}
      .pack();
}

RootSearch::Outcome RootSearch::finish(ValueRange state) {
  Round last = unpack(state);
  Point a = last.a, b = last.b;
  Term isExact = a.f == 0;
  Point best = choose(isExact | (a.f.abs() < b.f.abs()), a, b);

  // The gap closes with the bracket at a root, stays at a jump and grows at a
  // pole. Rounding makes small jumps in any function, so those are allowed.
  Term gap = (a.f - b.f).abs(), wideGap = last.wideSlope * sizeAt(a.x);
  Term closes = (gap < last.narrowGap * 0.75) | (gap < wideGap * 0x1p-24) |
                (gap < last.left.abs() * 0x1p-46);
  Term meets = isExact | closes;
  Term stays = gap < last.narrowGap * 16;
  return {best.x + 0, best.f, isExact | ((a.f < 0) ^ (b.f < 0)), meets | stays,
          meets};
}

} // namespace toolc::plan
