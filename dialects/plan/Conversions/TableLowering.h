// Lowers tables to constant arrays, and their reads to searches of those.
//
// A search first finds each key's rank among the distinct values of its column:
// a string by hashing, and a number by counting comparisons or by bisection.
// The ranks of several keys then make one number, which is searched for in its
// turn. A search that misses still gives some row, so every read is within its
// array whatever a lane holds.

#pragma once

#include "dialects/plan/Conversions/Term.h"
#include "dialects/plan/IR/TableKeys.h"

#include <map>
#include <unordered_map>

namespace toolc::plan {

/// One serves a whole module, so that the module holds each array once.
class TableLowering {
public:
  explicit TableLowering(common::ModuleBuilder &builder) : builder(builder) {}

  struct Found {
    mlir::Value row;
    /// A condition for each of the checks that `TableChecks` lists.
    llvm::SmallVector<mlir::Value, 1> passes;
  };

  /// Searches for the row of a `lookup`, `band` or `interp`.
  Found search(mlir::Operation *read, TableOp table, mlir::ValueRange keys);

  /// The result of `read`, from the row that `search` found.
  mlir::Value resultOf(mlir::Operation *read, TableOp table,
                       mlir::ValueRange keys, mlir::Value row);

private:
  /// The rank of a key, and whether there is such a key.
  struct Ranked {
    Term rank, isKnown;
  };
  /// How the ranks of some first columns lead to a row.
  struct Index {
    /// For each column after the first, the numbers that its rank makes with
    /// the rank of the keys before it, in rising order.
    llvm::SmallVector<mlir::DenseElementsAttr> codes;
    /// The row for each rank of all the keys; null if that is the rank itself.
    mlir::DenseElementsAttr rows;
  };

  Found lookUp(TableOp table, mlir::ValueRange keys);
  Ranked rankOf(ColumnAttr column, mlir::Value key);
  Ranked rankIn(mlir::DenseElementsAttr sorted, Term key);
  Term lastAtMost(mlir::DenseElementsAttr sorted, int64_t count, Term key);
  mlir::func::FuncOp bisectionOf(mlir::DenseElementsAttr sorted, int64_t count);
  Term interpolate(ColumnAttr xs, ColumnAttr ys, Term key, Term row);
  mlir::Value cellOf(ColumnAttr column, Term row);

  const DistinctKeys &keysOf(ColumnAttr column);
  const Index &indexOf(TableOp table, size_t keyCount);
  mlir::DenseElementsAttr numbersIn(ColumnAttr column);
  mlir::DenseElementsAttr sortedNumbersIn(ColumnAttr column);
  mlir::func::FuncOp finderFor(ColumnAttr column);
  mlir::Value textAt(ColumnAttr column, Term rank);
  Term element(mlir::DenseElementsAttr array, Term index, int32_t offset = 0);
  mlir::Value addressIn(mlir::Attribute contents, mlir::Type element,
                        size_t size, mlir::Value index);
  Term term(mlir::Value value) { return {builder, value}; }

  /// What has been worked out from one column.
  struct Derived {
    std::unique_ptr<DistinctKeys> keys;
    mlir::DenseElementsAttr numbers, sortedNumbers, integers;
    /// Whether arithmetic on two of `numbers` could overflow.
    bool isNearOverflow = false;
    /// Its distinct strings, each with a NUL, and where each starts.
    mlir::StringAttr texts;
    mlir::DenseElementsAttr starts;
    mlir::func::FuncOp finder;
  };

  Derived &from(ColumnAttr column) {
    return derived[column.getCells().getAsOpaquePointer()];
  }

  common::ModuleBuilder &builder;
  std::unordered_map<const void *, Derived> derived;
  std::map<std::pair<mlir::Operation *, size_t>, Index> indices;
  llvm::DenseMap<std::pair<mlir::Attribute, int64_t>, mlir::func::FuncOp>
      bisections;
  llvm::DenseMap<mlir::Attribute, mlir::LLVM::GlobalOp> globals;
};

} // namespace toolc::plan
