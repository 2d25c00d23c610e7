// The points of a sweep, which are worked out and never stored.

#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/plan/JsonInput.h"
#include "runtime/units/Conversion.h"

#include <span>

namespace toolc::workbench {

/// The values that one parameter takes.
struct Axis {
  plan::Slot at(int64_t index) const;
  /// Writes `count` consecutive values, from `index` on.
  void copyValues(int64_t index, int count, plan::Slot *out) const;
  /// The value that it has at a point of its grid.
  plan::Scalar valueAt(int64_t point) const {
    return fromSlot(at(point / stride % size), type);
  }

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
  /// From the unit of those values to the parameter's.
  units::Conversion conversion;
};

/// Whether a parameter of this type can take a range, or be plotted against.
inline bool isNumeric(plan::ValueType type) {
  return type != plan::ValueType::Bool && type != plan::ValueType::Str;
}

/// Whether `text`, as the value of this parameter, is a range or a list.
bool isSwept(const plan::Parameter &parameter, std::string_view text);

/// If the list `text` could be one number, as `12,5` and `1,200` could, a
/// warning that says how to write that number.
std::optional<std::string> explainUnclearList(std::string_view name,
                                              std::string_view text);

class Grid {
public:
  /// Each argument is `FROM:TO:STEP`, `A,B,C`, `*` for all the choices, or one
  /// value; a `Scalar` must have its parameter's type. The last varies fastest.
  /// Parameters that are not named take their defaults.
  static std::variant<Grid, plan::Failure, plan::Malformed>
  create(const plan::Description &plan, const plan::Arguments &arguments);

  Grid() = default;
  Grid(Grid &&) = default;

  /// The axes that the arguments named, in their order.
  std::span<const Axis> named() const {
    return std::span(axes).first(namedCount);
  }

  int64_t size = 1;
  std::vector<Axis> axes;

private:
  size_t namedCount = 0;
};

/// Warns of each list among `arguments`, which made `grid`, that was surely
/// meant as one number. Lists are what a sweep is for, but nobody lists `000`
/// or `05`.
void warnOfGroupedNumbers(const Grid &grid, const plan::Arguments &arguments,
                          Diagnostics &diagnostics);

} // namespace toolc::workbench
