#pragma once

#include "workbench/batch/IndexedSource.h"
#include "workbench/study/Grid.h"

namespace toolc::workbench {

/// The points of a grid, in order. Its own columns are the named axes.
class GridSource : public IndexedSource {
public:
  GridSource(const plan::Description &plan, const Grid &grid);

  /// The parameters that have one value throughout each block, in order. A plan
  /// that is compiled knowing them computes what depends on them once a block.
  std::vector<size_t> steadyParameters() const;

  std::unique_ptr<Cursor> openCursor() const override;

private:
  const Grid &grid;
  /// How many points pass between changes of the slow axes. No block spans one.
  int64_t period;
};

} // namespace toolc::workbench
