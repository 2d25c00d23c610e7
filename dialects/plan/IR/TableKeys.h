// The keys of a table, as its searches and its errors need them.

#pragma once

#include "dialects/plan/IR/Plan.h"
#include "runtime/plan/Description.h"

namespace toolc::plan {

/// The cells of a column that is not of strings. A `bool` is 0 or 1.
std::vector<double> numbersOf(ColumnAttr column);

/// The distinct values of a column. A value's *rank* is its place among them.
struct DistinctKeys {
  explicit DistinctKeys(ColumnAttr column);

  size_t size() const { return texts ? texts->size() : numbers.size(); }

  /// In rising order. Empty for a column of strings.
  std::vector<double> numbers;
  /// In the order of their first rows. Null for any other column.
  std::shared_ptr<const std::vector<std::string>> texts;
  /// The rank of each row's cell.
  std::vector<int64_t> ranks;
};

/// Words the ways in which reading a table can fail.
class TableChecks {
public:
  /// Appends a check for each key of a `lookup`, `band` or `interp`. If there
  /// are several keys, a last check is that one row has them all.
  void describe(mlir::Operation *read, TableOp table,
                std::vector<Check> &checks);

private:
  const DistinctKeys &keysOf(ColumnAttr column);

  llvm::DenseMap<ColumnAttr, std::unique_ptr<DistinctKeys>> known;
};

} // namespace toolc::plan
