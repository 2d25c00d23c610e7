// The points of a sweep, which are worked out and never stored.

#pragma once

#include "runtime/plan/Columns.h"
#include "runtime/plan/JsonInput.h"

namespace toolc::table {

/// The values that one parameter takes.
struct Axis {
  plan::Slot at(int64_t index) const;

  size_t parameter = 0;
  int64_t size = 0;
  /// How many points pass before the next value.
  int64_t stride = 1;
  plan::ValueType type = plan::ValueType::F64;

  /// A list's values. These keep the strings that `slots` point to.
  std::vector<plan::Scalar> listed;
  /// Every value, unless there are very many.
  std::vector<plan::Slot> slots;
  /// A range's values are (first + index × step) × 10^exponent, which is exact
  /// until its one rounding.
  __int128 first = 0, step = 0;
  int exponent = 0;
};

/// Whether `text`, as the value of this parameter, is a range or a list.
bool isSwept(const plan::Parameter &parameter, std::string_view text);

/// If the list `text` could be one number, as `12,5` and `1,200` could, a
/// warning that says how to write that number.
std::optional<std::string> explainUnclearList(std::string_view name,
                                              std::string_view text);

class Grid {
public:
  /// Each argument is `FROM:TO:STEP`, `A,B,C` or one value; a `Scalar` must
  /// have its parameter's type. The last varies fastest. Parameters that are
  /// not named take their defaults.
  static std::variant<Grid, plan::Failure, plan::Malformed>
  create(const plan::Description &plan, const plan::Arguments &arguments);

  Grid() = default;
  Grid(Grid &&) = default;

  /// The axes that the arguments named, in their order.
  std::span<const Axis> named() const {
    return std::span(axes).first(namedCount);
  }
  static plan::Slot valueAt(const Axis &axis, int64_t point) {
    return axis.at(point / axis.stride % axis.size);
  }

  int64_t size = 1;
  std::vector<Axis> axes;

private:
  size_t namedCount = 0;
};

/// Runs a plan on a grid's points, a block at a time.
class GridRunner {
public:
  GridRunner(const plan::Plan &plan, const Grid &grid, size_t capacity)
      : columns(plan, capacity), grid(grid), capacity(capacity),
        held(grid.axes.size(), -1) {}

  /// Returns how many of the points failed.
  int64_t run(int64_t firstPoint, size_t count);

  plan::Columns columns;

private:
  const Grid &grid;
  size_t capacity;
  /// For each axis, the index whose value fills its whole column, or -1.
  std::vector<int64_t> held;
};

} // namespace toolc::table
