#include "dialects/plan/IR/Verification.h"

#include "llvm/ADT/TypeSwitch.h"

#include <cmath>

using namespace mlir;

namespace toolc::plan {

//===----------------------------------------------------------------------===//
// Columns and tables
//===----------------------------------------------------------------------===//

size_t ColumnAttr::size() const {
  auto texts = dyn_cast<ArrayAttr>(getCells());
  return texts ? texts.size() : cast<DenseArrayAttr>(getCells()).size();
}

StringRef ColumnAttr::getUnitText() const {
  if (auto quantity = dyn_cast<QuantityType>(getType()))
    return quantity.getText();
  return getUnit() ? getUnit().getValue() : StringRef();
}

static bool areCellsOf(Attribute cells, Type type) {
  if (auto texts = dyn_cast<ArrayAttr>(cells))
    return isa<StrType>(type) && llvm::all_of(texts, llvm::IsaPred<StringAttr>);
  if (auto numbers = dyn_cast<DenseF64ArrayAttr>(cells))
    return isNumber(type) && llvm::all_of(numbers.asArrayRef(), [](double x) {
             return std::isfinite(x);
           });
  return (isa<DenseI64ArrayAttr>(cells) && type.isSignlessInteger(64)) ||
         (isa<DenseBoolArrayAttr>(cells) && type.isSignlessInteger(1));
}

LogicalResult ColumnAttr::verify(function_ref<InFlightDiagnostic()> emitError,
                                 StringAttr name, Type type, Attribute cells,
                                 StringAttr unit) {
  if (!areCellsOf(cells, type))
    return emitError() << "column " << name
                       << " must have finite cells of its type";
  if (unit && !type.isF64())
    return emitError() << "column " << name << " must be f64 to record a unit";
  return success();
}

ColumnAttr TableOp::findColumn(StringRef name) {
  for (auto column : getColumns().getAsRange<ColumnAttr>())
    if (column.getName() == name)
      return column;
  return nullptr;
}

LogicalResult TableOp::verify() {
  if (getColumns().empty() || !getRowCount())
    return emitOpError("must have a column and a row");
  DenseSet<StringAttr> names;
  for (auto column : getColumns().getAsRange<ColumnAttr>()) {
    if (!names.insert(column.getName()).second)
      return emitOpError() << "repeats the column " << column.getName();
    if (column.size() != getRowCount())
      return emitOpError() << "must have a cell for each row in the column "
                           << column.getName();
  }
  return success();
}

//===----------------------------------------------------------------------===//
// Reading
//===----------------------------------------------------------------------===//

/// The type in which an expression computes with a cell of `column`.
static Type widenedTypeOf(ColumnAttr column) {
  return column.getType().isInteger(64) ? Float64Type::get(column.getContext())
                                        : column.getType();
}

template <typename Op>
static LogicalResult verifyRead(Op op, SymbolTableCollection &symbols) {
  auto table = symbols.lookupNearestSymbolFrom<TableOp>(op, op.getTableAttr());
  if (!table)
    return op.emitOpError()
           << "reads " << op.getTableAttr() << ", which is no table";
  ColumnAttr column = table.findColumn(op.getColumn());
  if (!column)
    return op.emitOpError() << "reads " << op.getColumnAttr()
                            << ", which is no column of its table";

  TypeRange keys = op.getKeys().getTypes();
  if (!isa<LookupOp>(op) && (keys.size() != 1 || !isNumber(keys[0])))
    return op.emitOpError("must have one number as its key");
  if (keys.empty() || keys.size() > table.getColumns().size())
    return op.emitOpError("must have a key for each of some first columns");
  for (auto [index, key] : llvm::enumerate(keys))
    if (Type type = widenedTypeOf(table.getColumn(index)); !areAlike(key, type))
      return op.emitOpError() << "must have " << type << " as its key for "
                              << table.getColumn(index).getName();

  Type result = isa<InterpOp>(op) ? widenedTypeOf(column) : column.getType();
  if (isa<InterpOp>(op) && !isNumber(result))
    return op.emitOpError("must read a column of numbers");
  if (!areAlike(op.getType(), result))
    return op.emitOpError() << "must give " << result;
  return success();
}

LogicalResult LookupOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyRead(*this, symbols);
}

LogicalResult BandOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyRead(*this, symbols);
}

LogicalResult InterpOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyRead(*this, symbols);
}

//===----------------------------------------------------------------------===//
// Keys
//===----------------------------------------------------------------------===//

/// A cell of a column that is not of strings, as a key is compared with it.
static double numberAt(ColumnAttr column, size_t row) {
  return TypeSwitch<Attribute, double>(column.getCells())
      .Case<DenseF64ArrayAttr, DenseI64ArrayAttr, DenseBoolArrayAttr>(
          [&](auto cells) { return static_cast<double>(cells[row]); })
      .Default(0.0);
}

static bool rises(ColumnAttr column) {
  for (size_t row = 1; row < column.size(); ++row)
    if (numberAt(column, row - 1) >= numberAt(column, row))
      return false;
  return true;
}

/// Whether the rows all differ within the first `count` columns.
static bool hasUniqueKeys(TableOp table, size_t count) {
  DenseSet<ArrayRef<uint64_t>> seen;
  // A word for each key, in which a string is its address and zero has no sign.
  std::vector<uint64_t> words(table.getRowCount() * count);
  for (size_t row = 0; row < table.getRowCount(); ++row) {
    auto keys = MutableArrayRef(words).slice(row * count, count);
    for (auto [index, key] : llvm::enumerate(keys)) {
      ColumnAttr column = table.getColumn(index);
      auto texts = dyn_cast<ArrayAttr>(column.getCells());
      key = texts ? reinterpret_cast<uintptr_t>(texts[row].getAsOpaquePointer())
                  : llvm::bit_cast<uint64_t>(numberAt(column, row) + 0.0);
    }
    if (!seen.insert(keys).second)
      return false;
  }
  return true;
}

LogicalResult verifyKeys(ModuleOp module, const SymbolTable &symbols) {
  if (module.getOps<TableOp>().empty())
    return success();
  // Each table with how many keys it was checked for, or 0 for rising.
  DenseSet<std::pair<Operation *, size_t>> checked;
  auto check = [&](auto read) -> WalkResult {
    auto table = symbols.lookup<TableOp>(read.getTableAttr().getAttr());
    size_t count = read.getKeys().size();
    // The op's own verifier reports these.
    if (!table || !count || count > table.getColumns().size())
      return WalkResult::advance();
    if (isa<LookupOp>(read)) {
      if (checked.insert({table, count}).second && !hasUniqueKeys(table, count))
        return read.emitOpError("reads a table whose keys repeat");
    } else if (isNumber(widenedTypeOf(table.getColumn(0))) &&
               checked.insert({table, 0}).second &&
               !rises(table.getColumn(0))) {
      return read.emitOpError("reads a table whose first column does not rise");
    }
    return WalkResult::advance();
  };
  WalkResult result = module.walk([&](Operation *op) {
    return TypeSwitch<Operation *, WalkResult>(op)
        .Case<LookupOp, BandOp, InterpOp>(check)
        .Default(WalkResult::advance());
  });
  return failure(result.wasInterrupted());
}

} // namespace toolc::plan
