#include "tools/toolc/table/Summary.h"

#include "runtime/support/Text.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>

namespace toolc::table {

using plan::Slot;

static bool isReal(const plan::Output &output) {
  return output.type <= plan::ValueType::F32;
}

Summary::Summary(const plan::Description &plan, const Grid &grid)
    : plan(plan), grid(grid), counts(plan.checks.size() + 1) {
  for (size_t i = 0; i < plan.outputs.size(); ++i)
    if (plan.outputs[i].type != plan::ValueType::Str)
      all.push_back({i});
}

namespace {
struct Interval {
  double low, high;
};
} // namespace

/// The least and greatest of `values`, leaving out the NaNs of failed rows.
#if defined(__x86_64__) && !__has_feature(thread_sanitizer)
[[gnu::target_clones("avx512f", "avx2", "default")]]
#endif
static Interval findBounds(const Slot *values, size_t count) {
  using Lanes = double __attribute__((ext_vector_type(16)));
  constexpr size_t width = sizeof(Lanes) / sizeof(double);
  Lanes low = INFINITY, high = -INFINITY;
  size_t i = 0;
  for (; i + width <= count; i += width) {
    Lanes next;
    std::memcpy(&next, values + i, sizeof next);
    low = next < low ? next : low;
    high = next > high ? next : high;
  }
  Interval known = {__builtin_reduce_min(low), __builtin_reduce_max(high)};
  for (; i < count; ++i)
    known = {std::min(known.low, values[i].number),
             std::max(known.high, values[i].number)};
  return known;
}

void Summary::include(Bounds &bounds, const Extreme &least,
                      const Extreme &greatest) const {
  auto isLess = [&](const Extreme &a, const Extreme &b) {
    return isReal(plan.outputs[bounds.output])
               ? a.value.number < b.value.number
               : a.value.integer < b.value.integer;
  };
  if (bounds.least.count == 0 || isLess(least, bounds.least))
    bounds.least = least;
  if (bounds.greatest.count == 0 || isLess(bounds.greatest, greatest))
    bounds.greatest = greatest;
}

void Summary::add(const plan::Columns &columns, int64_t firstPoint,
                  size_t count, int64_t failed) {
  if (failed == 0)
    counts[0] += static_cast<int64_t>(count);
  for (size_t row = 0; failed > 0 && row < count; ++row)
    ++counts[columns.status(row)];
  if (static_cast<size_t>(failed) == count)
    return;
  for (Bounds &bounds : all) {
    const Slot *values = columns.output(bounds.output);
    if (isReal(plan.outputs[bounds.output])) {
      auto [low, high] = findBounds(values, count);
      include(bounds, {{low}, firstPoint, count}, {{high}, firstPoint, count});
      continue;
    }
    for (size_t row = 0; row < count; ++row)
      if (columns.status(row) == 0)
        include(bounds, {values[row], firstPoint, count},
                {values[row], firstPoint, count});
  }
}

void Summary::add(const Summary &later) {
  std::ranges::transform(counts, later.counts, counts.begin(), std::plus());
  for (size_t i = 0; i < all.size() && later.counts[0] > 0; ++i)
    include(all[i], later.all[i].least, later.all[i].greatest);
}

void Summary::locate(GridRunner &runner) {
  if (counts[0] == 0)
    all.clear();
  // A block is run once, however many extremes it holds.
  std::map<std::pair<int64_t, size_t>,
           std::vector<std::pair<size_t, Extreme *>>>
      byBlock;
  for (Bounds &bounds : all)
    for (Extreme *extreme : {&bounds.least, &bounds.greatest})
      byBlock[{extreme->point, extreme->count}].emplace_back(bounds.output,
                                                             extreme);
  for (const auto &[block, extremes] : byBlock) {
    runner.run(block.first, block.second);
    for (auto [output, extreme] : extremes) {
      const Slot *values = runner.columns.output(output);
      auto matches = [&](Slot value) {
        return isReal(plan.outputs[output])
                   ? value.number == extreme->value.number
                   : value.integer == extreme->value.integer;
      };
      int64_t row = 0;
      while (runner.columns.status(row) != 0 || !matches(values[row]))
        ++row;
      *extreme = {values[row], extreme->point + row, 1};
    }
  }
}

std::vector<std::pair<std::string_view, int64_t>>
Summary::countsByName() const {
  std::vector<std::pair<std::string_view, int64_t>> named = {
      {"ok", counts[0]}, {"assertion_failed", 0}, {"math_error", 0}};
  for (size_t i = 0; i < plan.checks.size(); ++i)
    named[plan.checks[i].kind == plan::Check::Kind::Assertion ? 1 : 2].second +=
        counts[i + 1];
  return named;
}

plan::Scalar Summary::valueOf(const Bounds &bounds,
                              const Extreme &extreme) const {
  return fromSlot(extreme.value, plan.outputs[bounds.output].type);
}

void Summary::write(JsonWriter &json) const {
  auto writeExtreme = [&](const Bounds &bounds, const Extreme &extreme) {
    plan::writeScalar(json.key("value"), valueOf(bounds, extreme));
    json.key("inputs").object([&] {
      for (const Axis &axis : grid.axes)
        plan::writeScalar(
            json.key(plan.parameters[axis.parameter].name),
            fromSlot(Grid::valueAt(axis, extreme.point), axis.type));
    });
  };
  json.object([&] {
    json.key("plan").string(plan.name);
    json.key("points").integer(grid.size);
    json.key("status").object([&] {
      for (auto [name, count] : countsByName())
        json.key(name).integer(count);
    });
    json.key("failures").array([&] {
      for (size_t i = 0; i < plan.checks.size(); ++i)
        if (counts[i + 1] > 0)
          json.object([&] {
            json.key("error").string(plan.checks[i].errorName());
            json.key("message").string(plan.checks[i].summary());
            json.key("count").integer(counts[i + 1]);
          });
    });
    json.key("outputs").object([&] {
      for (const Bounds &bounds : all)
        json.key(plan.outputs[bounds.output].name).object([&] {
          json.key("min").object([&] { writeExtreme(bounds, bounds.least); });
          json.key("max").object(
              [&] { writeExtreme(bounds, bounds.greatest); });
        });
    });
  });
}

std::string Summary::format() const {
  std::vector<std::vector<std::string>> statuses = {{"",
                                                     std::to_string(counts[0]),
                                                     "ok"}},
                                        extremes;
  for (size_t i = 0; i < plan.checks.size(); ++i)
    if (counts[i + 1] > 0)
      statuses.push_back({"", std::to_string(counts[i + 1]),
                          std::string(plan.checks[i].errorName()),
                          plan.checks[i].summary()});
  for (const Bounds &bounds : all) {
    for (const Extreme *extreme : {&bounds.least, &bounds.greatest}) {
      const plan::Output &output = plan.outputs[bounds.output];
      std::string inputs = "at";
      for (const Axis &axis : grid.named())
        inputs += concat(' ', plan.parameters[axis.parameter].name, '=',
                         plan::formatScalar(fromSlot(
                             Grid::valueAt(axis, extreme->point), axis.type)));
      extremes.push_back({"", output.name,
                          extreme == &bounds.least ? "min" : "max",
                          concat(plan::formatScalar(valueOf(bounds, *extreme)),
                                 ' ', output.unit.value_or("")),
                          inputs});
    }
  }
  return concat(plan.name, ": ", countOf(grid.size, "point"), "\n\n",
                formatColumns(statuses), '\n', formatColumns(extremes),
                formatNote(plan));
}

} // namespace toolc::table
