#include "runtime/math/Math.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "workbench/sheet/Sheet.h"

#include <algorithm>
#include <cmath>

namespace toolc::workbench {

static constexpr double left = 76, right = 660, top = 30, bottom = 216;

static std::string pixel(double position) {
  return formatShortest(std::round(position * 10) / 10 + 0.0);
}

namespace {
/// Maps values to one direction of the picture.
struct Scale {
  Scale(const std::vector<double> &values, double from, double to)
      : from(from), to(to) {
    for (double value : values) {
      low = std::fmin(low, value);
      high = std::fmax(high, value);
    }
    if (std::isnan(low))
      low = high = 0;
    // A flat line goes through the middle.
    if (double size = std::max(std::abs(low), std::abs(high));
        !(halfSpan() > size * 1e-12 + 1e-300)) {
      double margin = size > 1e-290 ? size / 10 : 1;
      low = std::max(low - margin, std::numeric_limits<double>::lowest());
      high = std::min(high + margin, std::numeric_limits<double>::max());
    }
  }

  /// The whole span might overflow.
  double halfSpan() const { return high / 2 - low / 2; }
  double operator()(double value) const {
    return from + (value / 2 - low / 2) / halfSpan() * (to - from);
  }

  /// A few round values: multiples of 1, 2 or 5 times a power of ten.
  std::vector<double> ticks() const {
    double rough = halfSpan() / 3.5, exponent = toolc_floor(toolc_log10(rough));
    double step = toolc_pow(10, exponent);
    step *= rough <= 2 * step ? 2 : rough <= 5 * step ? 5 : 10;
    std::vector<double> all;
    for (auto i = static_cast<int64_t>(std::ceil(low / step)); i * step <= high;
         ++i)
      all.push_back(toolc_round(i * step, -exponent));
    return all;
  }

  double from, to, low = NAN, high = NAN;
};
} // namespace

static std::string label(double x, double y, std::string_view anchor,
                         std::string_view text) {
  return concat("<text x=\"", pixel(x), "\" y=\"", pixel(y),
                "\" text-anchor=\"", anchor, "\">", escapeHtml(text),
                "</text>");
}

/// A band behind each run of points that do not pass.
static std::string shade(const Plot &plot, const Scale &x) {
  const std::vector<double> &xs = plot.xs;
  std::string bands;
  for (size_t first = 0, next = 0; first < xs.size(); first = next) {
    PointResult outcome = plot.outcomes[first];
    while (next < xs.size() && plot.outcomes[next] == outcome)
      ++next;
    if (outcome == PointResult::Passed)
      continue;
    bool isFailed = outcome == PointResult::Failed;
    double begin = first == 0 ? left : (x(xs[first - 1]) + x(xs[first])) / 2;
    double end =
        next == xs.size() ? right : (x(xs[next - 1]) + x(xs[next])) / 2;
    bands += concat("<rect class=\"", isFailed ? "failed" : "unverified",
                    "\" x=\"", pixel(begin), "\" y=\"", pixel(top),
                    "\" width=\"", pixel(std::max(end - begin, 1.0)),
                    "\" height=\"", pixel(bottom - top), "\" fill=\"",
                    isFailed ? "#f3cfcb" : "#ffe9b3", "\"/>");
  }
  return bands;
}

static std::string titleOf(const std::string &name, const std::string &unit) {
  return unit.empty() ? name : concat(name, " (", unit, ')');
}

std::string writeSvg(const Plot &plot) {
  const std::vector<double> &xs = plot.xs, &ys = plot.ys;
  Scale x(xs, left, right), y(ys, bottom, top);
  std::string curve, grid, labels, last;
  for (size_t i = 0; i < xs.size(); ++i) {
    if (std::isnan(ys[i]))
      continue;
    // A run of one point shows as a dot.
    std::string point = concat(pixel(x(xs[i])), ' ', pixel(y(ys[i])));
    curve += i == 0 || std::isnan(ys[i - 1]) ? concat('M', point, "h0")
             : point == last                 ? ""
                                             : 'L' + point;
    last = point;
  }
  for (double tick : x.ticks()) {
    grid += concat('M', pixel(x(tick)), ' ', pixel(top), 'V', pixel(bottom));
    labels += label(x(tick), bottom + 16, "middle", formatShortest(tick));
  }
  for (double tick : y.ticks()) {
    grid += concat('M', pixel(left), ' ', pixel(y(tick)), 'H', pixel(right));
    labels += label(left - 6, y(tick) + 4, "end", formatShortest(tick));
  }
  std::string title = titleOf(plot.yName, plot.yUnit);
  bool marks = plot.shown >= x.low && plot.shown <= x.high;
  return concat(
      R"(<svg viewBox="0 0 690 256" role="img" font-family="sans-serif" font-size="12"><title>)",
      escapeHtml(concat(title, " against ", plot.xName)), "</title>",
      shade(plot, x), "<path d=\"", grid, R"(" stroke="#0002"/><path d="M)",
      pixel(left), ' ', pixel(top), 'V', pixel(bottom), 'H', pixel(right),
      R"(" fill="none" stroke="#555"/>)",
      marks ? concat("<path d=\"M", pixel(x(plot.shown)), ' ', pixel(top), 'V',
                     pixel(bottom), R"(" stroke="#333" stroke-dasharray="4"/>)")
            : "",
      "<path d=\"", curve,
      R"(" fill="none" stroke="#1f5fa8" stroke-width="2.5" stroke-linecap="round"/>)",
      labels, label(left, top - 12, "start", title),
      label((left + right) / 2, bottom + 34, "middle",
            titleOf(plot.xName, plot.xUnit)),
      "</svg>");
}

} // namespace toolc::workbench
