#include "workbench/study/GridSource.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>
#include <utility>

namespace toolc::workbench {

namespace {
class GridCursor : public IndexedSource::Cursor {
public:
  GridCursor(const Grid &grid, int64_t period)
      : grid(grid), period(period), held(grid.axes.size(), -1) {}

  size_t fill(plan::Columns &columns, int64_t firstPoint,
              size_t mostRows) override {
    int64_t count = std::min<int64_t>(mostRows, period - firstPoint % period);
    for (auto [axis, heldIndex] : llvm::zip_equal(grid.axes, held))
      fillAxis(columns, axis, heldIndex, firstPoint, count);
    return count;
  }

private:
  static void fillAxis(plan::Columns &columns, const Axis &axis,
                       int64_t &heldIndex, int64_t firstPoint, int64_t count);

  const Grid &grid;
  int64_t period;
  /// For each axis, the index whose value fills its whole column, or -1.
  std::vector<int64_t> held;
};
} // namespace

void GridCursor::fillAxis(plan::Columns &columns, const Axis &axis,
                          int64_t &heldIndex, int64_t firstPoint,
                          int64_t count) {
  plan::Slot *out = columns.input(axis.parameter), *end = out + count;
  int64_t index = firstPoint / axis.stride % axis.size;
  int64_t repeats = axis.stride - firstPoint % axis.stride;
  bool isStored = axis.stride == 1 && index + count <= std::ssize(axis.slots);
  columns.lend(axis.parameter, isStored ? &axis.slots[index] : out);
  if (isStored)
    return;
  if (axis.size == 1 || repeats >= count) {
    if (std::exchange(heldIndex, index) != index)
      std::fill_n(out, Block::capacity, axis.at(index));
    return;
  }
  for (heldIndex = -1; out != end; repeats = axis.stride) {
    int64_t length =
        std::min(end - out, axis.stride == 1 ? axis.size - index : repeats);
    if (axis.stride == 1)
      axis.copyValues(index, static_cast<int>(length), out);
    else
      std::fill_n(out, length, axis.at(index));
    out += length;
    index = axis.stride == 1 || index + 1 == axis.size ? 0 : index + 1;
  }
}

static std::vector<size_t> namedParameters(const Grid &grid) {
  std::vector<size_t> parameters;
  for (const Axis &axis : grid.named())
    parameters.push_back(axis.parameter);
  return parameters;
}

GridSource::GridSource(const plan::Description &plan, const Grid &grid)
    : IndexedSource(plan, grid.size, namedParameters(grid)), grid(grid),
      period(grid.size) {
  for (const Axis &axis : grid.axes)
    if (std::cmp_greater_equal(axis.stride, Block::capacity))
      period = std::min(period, axis.stride);
}

std::vector<size_t> GridSource::steadyParameters() const {
  std::vector<size_t> steady;
  for (const Axis &axis : grid.axes)
    if (axis.size == 1 || axis.stride >= period)
      steady.push_back(axis.parameter);
  std::ranges::sort(steady);
  return steady;
}

std::unique_ptr<IndexedSource::Cursor> GridSource::openCursor() const {
  return std::make_unique<GridCursor>(grid, period);
}

} // namespace toolc::workbench
