#include "workbench/sheet/Plot.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "workbench/sheet/Scale.h"
#include "workbench/sheet/Sheet.h"
#include "workbench/sheet/Symbols.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <cmath>

namespace toolc::workbench {

// Lengths are in the pixels of CSS, of which 567 are 150 mm.
static constexpr double width = 567, height = 208, right = width - 14, top = 24,
                        bottom = height - 36;
/// About the width of a digit, since no font is at hand to measure.
static constexpr double letterWidth = 6.4;

static std::string pixel(double position) {
  return formatShortest(std::round(position * 10) / 10 + 0.0);
}

static std::string point(double x, double y) {
  return concat(pixel(x), ' ', pixel(y));
}

static std::string path(std::string_view name, std::string_view steps,
                        std::string_view style) {
  return steps.empty() ? ""
                       : concat("<path class=\"", name, "\" d=\"", steps, "\" ",
                                style, "/>");
}

static std::string text(std::string_view name, double x, double y,
                        std::string_view anchor, std::string_view markup) {
  return concat("<text class=\"", name, "\" x=\"", pixel(x), "\" y=\"",
                pixel(y), "\" text-anchor=\"", anchor, "\">", markup,
                "</text>");
}

/// Of markup that has no entities.
static double widthOf(std::string_view markup) {
  int letters = 0;
  bool isInTag = false;
  for (char c : markup) {
    letters += !isInTag && c != '<' && (c & 0xC0) != 0x80;
    isInTag = c == '<' || (isInTag && c != '>');
  }
  return letters * letterWidth;
}

/// Small letters, `shift` below the line. The space after them returns to it.
static std::string shifted(std::string_view markup, int shift) {
  return concat(R"(<tspan font-size="8.5" dy=")", std::to_string(shift), "\">",
                markup, "</tspan><tspan dy=\"", std::to_string(-shift),
                "\">\u200A</tspan>");
}

static std::string timesTenTo(int exponent) {
  return "×10" + shifted(concat(exponent < 0 ? "−" : "",
                                std::to_string(std::abs(exponent))),
                         -4);
}

static bool isLetter(std::string_view run) {
  return widthOf(run) == letterWidth;
}

/// As in a formula, a single letter is italic and a word is upright.
static std::string symbolMarkup(std::string_view name) {
  Symbol symbol = symbolOf(name);
  std::string markup;
  for (const std::string &run : symbol.base)
    markup += isLetter(run) ? concat(R"(<tspan font-style="italic">)",
                                     escapeHtml(run), "</tspan>")
                            : escapeHtml(run);
  if (!symbol.subscript.empty())
    markup += shifted(escapeHtml(llvm::join(symbol.subscript, ",")), 3);
  return markup;
}

static std::string quantityMarkup(double value, std::string_view unit,
                                  Precision precision) {
  std::string shown = precision.format(value + 0.0);
  auto [digits, exponent] = llvm::StringRef(shown).split('e');
  std::string markup = digits.consume_front("-") ? "−" : "";
  markup += digits;
  if (!exponent.empty())
    markup += timesTenTo(std::stoi(exponent.str()));
  return concat(markup, unit.empty() || unit == "°" ? "" : " ",
                escapeHtml(unit));
}

/// What follows the name of an axis, such as ` (×10³ kN)`.
static std::string unitMarkup(const Scale &scale, std::string_view unit) {
  if (scale.exponent == 0 && unit.empty())
    return "";
  return concat(" (", scale.exponent ? timesTenTo(scale.exponent) : "",
                scale.exponent && !unit.empty() ? " " : "", escapeHtml(unit),
                ')');
}

/// Cuts a label that would run off the drawing. The `<title>` has all of it.
static std::string shortened(std::string_view label) {
  constexpr int mostLetters = 60;
  int letters = 0;
  for (auto [i, c] : llvm::enumerate(label))
    if ((c & 0xC0) != 0x80 && ++letters > mostLetters)
      return concat(label.substr(0, i), "…");
  return std::string(label);
}

/// The label, and then the symbol of what is plotted. A name that is a word
/// would only repeat the label.
static std::string titleMarkup(const Plot &plot) {
  std::string name = plot.isRatio ? "ratio" : symbolMarkup(plot.yName);
  if (plot.label.empty() || plot.label == plot.yName)
    return name;
  bool isWord =
      !plot.isRatio && !llvm::all_of(symbolOf(plot.yName).base, isLetter);
  return concat(R"(<tspan font-weight="bold">)",
                escapeHtml(shortened(plot.label)), "</tspan>",
                isWord ? "" : ", " + name);
}

/// The first of the points at which `sign` times the value is greatest. Nothing
/// if no point has a value.
static std::optional<size_t> findExtreme(const std::vector<double> &ys,
                                         double sign) {
  std::optional<size_t> best;
  for (auto [i, y] : llvm::enumerate(ys))
    if (!std::isnan(y) && (!best || sign * y > sign * ys[*best]))
      best = i;
  return best;
}

namespace {
class Drawing {
public:
  Drawing(const Plot &plot, Precision precision);

  std::string write() const;

private:
  bool isSweep() const { return !plot.outcomes.empty(); }
  bool isFlat() const {
    return least &&
           areIndistinct(plot.curve.ys[*least], plot.curve.ys[*greatest]);
  }
  /// Whether an extreme is worth a mark, as the 0 at a beam's end is not.
  bool isMarked(double sign) const;
  Scale scaleOfValues() const;
  double xOf(double x) const { return std::lerp(left, right, xs.shareOf(x)); }
  double yOf(double y) const { return std::lerp(bottom, top, ys.shareOf(y)); }
  std::string across(double y) const {
    return concat('M', point(left, yOf(y)), 'H', pixel(right));
  }

  std::string shading() const;
  std::string axes() const;
  std::string line() const;
  std::string placeOf(size_t point) const;
  std::string mark(double sign) const;

  const Plot &plot;
  Precision precision;
  std::optional<size_t> least, greatest;
  Scale xs, ys;
  double left = 0;
};
} // namespace

bool Drawing::isMarked(double sign) const {
  if (!least ||
      (sign > 0 ? plot.curve.isUnboundedAbove : plot.curve.isUnboundedBelow))
    return false;
  if (isFlat())
    return sign > 0;
  double own = plot.curve.ys[sign > 0 ? *greatest : *least],
         other = plot.curve.ys[sign > 0 ? *least : *greatest];
  // What is left of 0 after rounding, as in sin(π), goes unmarked too.
  return std::abs(own) > std::abs(other) * 1e-12;
}

Scale Drawing::scaleOfValues() const {
  double low = least ? plot.curve.ys[*least] : 0,
         high = least ? plot.curve.ys[*greatest] : 1;
  // It shows 0 unless that would squash the curve.
  if (isFlat() || plot.isRatio || (low > 0 ? low < high / 2 : high > low / 2)) {
    low = std::min(low, 0.0);
    high = std::max(high, plot.isRatio ? 1.0 : 0.0);
  }
  Scale scale(low, high);
  // A mark's label stands outside the curve, unless there is room already.
  auto roomFor = [&](double sign) {
    if (!isMarked(sign))
      return (sign > 0 ? high : low) == 0 ? 0 : 0.06;
    double share = scale.shareOf(plot.curve.ys[sign > 0 ? *greatest : *least]);
    double room = sign > 0 ? 1 - share : share;
    return std::max(0.18 - room, (sign > 0 ? high : low) == 0 ? 0 : 0.06);
  };
  scale.pad(roomFor(-1), roomFor(1));
  return scale;
}

Drawing::Drawing(const Plot &plot, Precision precision)
    : plot(plot), precision(precision), least(findExtreme(plot.curve.ys, -1)),
      greatest(findExtreme(plot.curve.ys, 1)),
      xs(plot.curve.xs.empty()
             ? Scale(0, 1)
             : Scale(plot.curve.xs.front(), plot.curve.xs.back())),
      ys(scaleOfValues()) {
  auto widestTick = [](const Scale &scale) {
    double widest = 0;
    for (const Scale::Tick &tick : scale.ticks)
      widest = std::max(widest, widthOf(tick.text));
    return widest;
  };
  if (least)
    ys.chooseTicks(7);
  // The extremes must not look equal, nor a ratio that is not 1 look like 1.
  auto looksLike = [&](size_t point, double other) {
    double value = plot.curve.ys[point];
    return value != other && parseDecimal(this->precision.format(value)) ==
                                 parseDecimal(this->precision.format(other));
  };
  auto misleads = [&] {
    return (!isFlat() && looksLike(*least, plot.curve.ys[*greatest])) ||
           (plot.isRatio && (looksLike(*least, 1) || looksLike(*greatest, 1)));
  };
  while (least && this->precision.count < Precision::mostDigits && misleads())
    ++this->precision.count;
  left = std::max(44.0, widestTick(ys) + 10);
  for (int count = 12; !plot.curve.xs.empty() && count >= 3; --count) {
    xs.chooseTicks(count);
    if ((widestTick(xs) + 16) * std::ssize(xs.ticks) < right - left)
      break;
  }
}

/// A band behind each run of points that do not pass. One where the plan fails
/// is hatched, which tells the two apart without colour.
std::string Drawing::shading() const {
  std::string bands, hatching;
  const std::vector<PointResult> &outcomes = plot.outcomes;
  auto edgeBefore = [&](size_t i) {
    if (i == 0 || i == outcomes.size())
      return i == 0 ? left : right;
    return (xOf(plot.curve.xs[i - 1]) + xOf(plot.curve.xs[i])) / 2;
  };
  for (size_t first = 0, next = 0; first < outcomes.size(); first = next) {
    while (next < outcomes.size() && outcomes[next] == outcomes[first])
      ++next;
    if (outcomes[first] == PointResult::Passed)
      continue;
    bool isFailed = outcomes[first] == PointResult::Failed;
    double begin = edgeBefore(first), end = edgeBefore(next);
    bands += concat("<rect class=\"", isFailed ? "failed" : "unverified",
                    "\" x=\"", pixel(begin), "\" y=\"", pixel(top),
                    "\" width=\"", pixel(std::max(end - begin, 1.0)),
                    "\" height=\"", pixel(bottom - top), "\" fill=\"",
                    isFailed ? "#f3cfcb" : "#ffeab8", "\"/>");
    // Each line has the points whose coordinates add up to `sum`.
    for (auto sum = static_cast<int>(begin + top) / 8 * 8 + 8;
         isFailed && end - begin > 2 && sum < end + bottom; sum += 8) {
      double from = std::max(begin, sum - bottom),
             to = std::min(end, sum - top);
      hatching +=
          concat('M', point(from, sum - from), 'L', point(to, sum - to));
    }
  }
  return bands +
         path("hatching", hatching, R"(stroke="#a66" stroke-width=".5")");
}

std::string Drawing::axes() const {
  std::string grid, labels;
  for (const Scale::Tick &tick : xs.ticks) {
    double x = xOf(tick.value), half = widthOf(tick.text) / 2;
    grid += concat('M', point(x, top), 'V', pixel(bottom + 3));
    labels += text("x", std::clamp(x, half, width - half), bottom + 15,
                   "middle", tick.text);
  }
  for (const Scale::Tick &tick : ys.ticks) {
    grid += concat('M', point(left - 3, yOf(tick.value)), 'H', pixel(right));
    labels += text("y", left - 6, yOf(tick.value) + 4, "end", tick.text);
  }
  return concat(
      path("grid", grid,
           R"(stroke="#000" stroke-opacity=".16" stroke-width=".6")"),
      path("frame",
           concat('M', point(left, top), 'V', pixel(bottom), 'H', pixel(right),
                  'V', pixel(top), 'Z'),
           R"(fill="none" stroke="#777" stroke-width=".6")"),
      path("zero", least && ys.holds(0) ? across(0) : "", R"(stroke="#000")"),
      path("limit", plot.isRatio ? across(1) : "",
           R"(stroke="#000" stroke-width="1.2" stroke-dasharray="9 3 2 3")"),
      labels,
      text("name", left, top - 9, "start",
           titleMarkup(plot) + unitMarkup(ys, plot.yUnit)),
      text("name", (left + right) / 2, bottom + 30, "middle",
           symbolMarkup(plot.xName) + unitMarkup(xs, plot.xUnit)));
}

std::string Drawing::line() const {
  std::string runs, area;
  for (size_t i = 0; i < plot.curve.xs.size(); ++i) {
    if (std::isnan(plot.curve.ys[i]))
      continue;
    double start = xOf(plot.curve.xs[i]);
    std::string last = point(start, yOf(plot.curve.ys[i])), run = last + "h0";
    // The `h0` makes a dot of a run of one point.
    for (; i + 1 < plot.curve.xs.size() && !std::isnan(plot.curve.ys[i + 1]);
         ++i) {
      std::string next =
          point(xOf(plot.curve.xs[i + 1]), yOf(plot.curve.ys[i + 1]));
      if (next != last)
        run += 'L' + next;
      last = std::move(next);
    }
    runs += 'M' + run;
    if (!isSweep() && ys.holds(0))
      area += concat('M', run, 'V', pixel(yOf(0)), 'H', pixel(start), 'Z');
  }
  return path("area", area, R"(fill="#1f4e8c" fill-opacity=".1")") +
         path("curve", runs,
              R"(fill="none" stroke="#1f4e8c" stroke-width="1.8" )"
              R"(stroke-linecap="round" stroke-linejoin="round")");
}

/// Such as ` at 3 m`, or nothing if the curve stays at that value for a
/// stretch.
std::string Drawing::placeOf(size_t point) const {
  const Curve &curve = plot.curve;
  size_t last = point;
  while (last + 1 < curve.ys.size() && curve.ys[last + 1] == curve.ys[point])
    ++last;
  double place = curve.xs[point];
  if (xOf(curve.xs[last]) - xOf(place) > 1)
    return "";
  // It takes as many digits as put it where it is drawn.
  constexpr double unseen = 0.1;
  if (!isSweep() && std::abs(xOf(0) - xOf(place)) < unseen)
    place = 0;
  Precision fine;
  while (fine.count < Precision::mostDigits &&
         std::abs(xOf(*parseDecimal(fine.format(place))) - xOf(place)) >
             3 * unseen)
    ++fine.count;
  return " at " + quantityMarkup(place, plot.xUnit, fine);
}

std::string Drawing::mark(double sign) const {
  if (!isMarked(sign))
    return "";
  size_t i = sign > 0 ? *greatest : *least;
  double x = xOf(plot.curve.xs[i]), y = yOf(plot.curve.ys[i]);
  std::string label = quantityMarkup(plot.curve.ys[i], plot.yUnit, precision),
              dot;
  if (!isFlat())
    label = concat(sign > 0 ? "max " : "min ", label, placeOf(i));
  if (isFlat() && plot.curve.xs.size() > 1)
    x = (left + right) / 2;
  else
    dot = concat("<circle cx=\"", pixel(x), "\" cy=\"", pixel(y),
                 R"(" r="2.6"/>)");
  double half = widthOf(label) / 2;
  std::string_view anchor = x - half < left    ? "start"
                            : x + half > right ? "end"
                                               : "middle";
  x = anchor == "start" ? left + 5 : anchor == "end" ? right - 5 : x;
  return concat(dot,
                R"(<g stroke="#fff" stroke-width="3" stroke-linejoin="round" )"
                R"(paint-order="stroke">)",
                text("extreme", x, sign > 0 ? y - 7 : y + 14, anchor, label),
                "</g>");
}

std::string Drawing::write() const {
  bool showsCase = plot.shown && xs.holds(*plot.shown);
  return concat(
      R"(<svg class="plot" viewBox="0 0 567 208" width="150mm" height="55mm" )"
      R"(role="img" font-family="sans-serif" font-size="11"><title>)",
      escapeHtml(concat(plot.label, plot.isRatio ? " ratio" : "", " against ",
                        plot.xName)),
      "</title>", shading(), axes(),
      path("case",
           showsCase
               ? concat('M', point(xOf(*plot.shown), top), 'V', pixel(bottom))
               : "",
           R"(stroke="#333" stroke-dasharray="4")"),
      line(), mark(1), mark(-1),
      least ? ""
            : text("note", (left + right) / 2, (top + bottom) / 2, "middle",
                   "no value could be computed"),
      "</svg>");
}

std::string writeSvg(const Plot &plot, Precision precision) {
  return Drawing(plot, precision).write();
}

} // namespace toolc::workbench
