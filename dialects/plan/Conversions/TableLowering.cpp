#include "dialects/plan/Conversions/TableLowering.h"

#include "dialects/common/IR/Common.h"
#include "dialects/plan/Conversions/Strings.h"

#include <cmath>

using namespace mlir;

namespace toolc::plan {

/// Up to so many numbers, comparing a vector with each is quicker than a
/// bisection for each lane.
static constexpr int64_t mostCompared = 32;

//===----------------------------------------------------------------------===//
// Constant data
//===----------------------------------------------------------------------===//

template <typename T>
static DenseElementsAttr arrayOf(Type element, ArrayRef<T> values) {
  return DenseElementsAttr::get(
      RankedTensorType::get(std::ssize(values), element), values);
}

/// For rows, ranks and offsets, which all fit in 32 bits.
template <typename Range>
static DenseElementsAttr indicesOf(Builder &builder, const Range &values) {
  return arrayOf<int32_t>(builder.getI32Type(),
                          std::vector<int32_t>(values.begin(), values.end()));
}

Value TableLowering::addressIn(Attribute contents, Type element, size_t size,
                               Value index) {
  LLVM::GlobalOp &global = globals[contents];
  if (!global) {
    OpBuilder detached(builder.getContext());
    global = LLVM::GlobalOp::create(
        detached, builder.getLoc(), LLVM::LLVMArrayType::get(element, size),
        /*isConstant=*/true, LLVM::Linkage::Private,
        ("table." + Twine(globals.size())).str(), contents);
    global.setUnnamedAddr(LLVM::UnnamedAddr::Global);
    global.setPrivate();
    builder.symbols.insert(global);
  }
  Value base = LLVM::AddressOfOp::create(builder, global);
  return LLVM::GEPOp::create(builder, builder.ptrType(), element, base,
                             ValueRange(index), LLVM::GEPNoWrapFlags::inbounds);
}

/// The element at `index + offset`. An `i32` is widened to an `i64`.
Term TableLowering::element(DenseElementsAttr array, Term index,
                            int32_t offset) {
  Type type = array.getElementType();
  Value address = addressIn(array, type, array.size(), index);
  auto load =
      LLVM::LoadOp::create(builder, type, builder.offset(address, type, offset),
                           type.getIntOrFloatBitWidth() / 8);
  load.setInvariant(true);
  load->setAttr(common::CommonDialect::perLaneAttrName, builder.getUnitAttr());
  if (type.isInteger(32))
    return term(arith::ExtSIOp::create(builder, builder.getI64Type(), load));
  return term(load);
}

const DistinctKeys &TableLowering::keysOf(ColumnAttr column) {
  std::unique_ptr<DistinctKeys> &keys = from(column).keys;
  if (!keys)
    keys = std::make_unique<DistinctKeys>(column);
  return *keys;
}

DenseElementsAttr TableLowering::numbersIn(ColumnAttr column) {
  Derived &data = from(column);
  if (!data.numbers) {
    std::vector<double> numbers = numbersOf(column);
    data.numbers = arrayOf<double>(builder.getF64Type(), numbers);
    data.isNearOverflow = llvm::any_of(
        numbers, [](double number) { return std::abs(number) >= 0x1p1022; });
  }
  return data.numbers;
}

DenseElementsAttr TableLowering::sortedNumbersIn(ColumnAttr column) {
  DenseElementsAttr &array = from(column).sortedNumbers;
  if (!array)
    array = arrayOf<double>(builder.getF64Type(), keysOf(column).numbers);
  return array;
}

/// Offsets into one text need no relocations, as an array of pointers would.
Value TableLowering::textAt(ColumnAttr column, Term rank) {
  Derived &data = from(column);
  if (!data.texts) {
    std::string joined;
    std::vector<size_t> starts;
    for (const std::string &text : *keysOf(column).texts) {
      starts.push_back(joined.size());
      joined.append(text).push_back('\0');
    }
    data.texts = builder.getStringAttr(joined);
    data.starts = indicesOf(builder, starts);
  }
  return addressIn(data.texts, builder.getI8Type(), data.texts.size(),
                   element(data.starts, rank));
}

Value TableLowering::cellOf(ColumnAttr column, Term row) {
  if (column.getType().isF64())
    return element(numbersIn(column), row);
  if (column.getType().isInteger(1))
    return element(numbersIn(column), row) != 0;

  DenseElementsAttr &integers = from(column).integers;
  if (auto cells = dyn_cast<DenseI64ArrayAttr>(column.getCells())) {
    if (!integers)
      integers = arrayOf(builder.getI64Type(), cells.asArrayRef());
    return element(integers, row);
  }
  const DistinctKeys &keys = keysOf(column);
  if (keys.size() == column.size())
    return textAt(column, row);
  if (!integers)
    integers = indicesOf(builder, keys.ranks);
  return textAt(column, element(integers, row));
}

//===----------------------------------------------------------------------===//
// Searches
//===----------------------------------------------------------------------===//

/// The place of the last element that is at most `key`, among the first
/// `count`; or else 0.
Term TableLowering::lastAtMost(DenseElementsAttr sorted, int64_t count,
                               Term key) {
  if (count > mostCompared)
    return term(
        func::CallOp::create(builder, bisectionOf(sorted, count), Value(key))
            .getResult(0));
  auto reaches = [&](int64_t place) {
    auto bound = cast<TypedAttr>(sorted.getValues<Attribute>()[place]);
    return key >= term(arith::ConstantOp::create(builder, bound));
  };
  Term place = term(builder.integer(0));
  for (int64_t next = 1; next < count; ++next)
    place = place + term(arith::ExtUIOp::create(builder, builder.getI64Type(),
                                                reaches(next)));
  return place;
}

/// Returns the function that does `lastAtMost` for a large array.
func::FuncOp TableLowering::bisectionOf(DenseElementsAttr sorted,
                                        int64_t count) {
  func::FuncOp &function = bisections[{sorted, count}];
  if (function)
    return function;
  OpBuilder::InsertionGuard guard(builder);
  function = defineSearch(builder, "plan.bisect", sorted.getElementType());
  Term key = term(function.getArgument(0)), place = term(builder.integer(0));
  // The answer is among the `left` elements from `place`.
  for (int64_t left = count; left > 1; left -= left / 2) {
    int64_t half = left / 2;
    Term middle = place + half;
    // A branch here would be mispredicted half the time.
    Value isReached = arith::ExtUIOp::create(builder, builder.getI64Type(),
                                             key >= element(sorted, middle));
    place = place + term(isReached) * half;
  }
  func::ReturnOp::create(builder, Value(place));
  return function;
}

TableLowering::Ranked TableLowering::rankIn(DenseElementsAttr sorted,
                                            Term key) {
  Term rank = lastAtMost(sorted, sorted.size(), key);
  return {rank, element(sorted, rank) == key};
}

func::FuncOp TableLowering::finderFor(ColumnAttr column) {
  func::FuncOp &finder = from(column).finder;
  if (!finder) {
    StringIndex index(*keysOf(column).texts);
    DenseElementsAttr slots = indicesOf(builder, index.slots);
    auto heads = arrayOf<uint64_t>(builder.getI64Type(), index.heads);
    finder = defineFinder(
        builder, index,
        {[&](Value slot) -> Value { return element(slots, term(slot)); },
         [&](Value rank) -> Value { return element(heads, term(rank)); },
         [&](Value rank) { return textAt(column, term(rank)); }});
  }
  return finder;
}

TableLowering::Ranked TableLowering::rankOf(ColumnAttr column, Value key) {
  if (isa<StrType>(column.getType())) {
    Term rank = term(
        func::CallOp::create(builder, finderFor(column), key).getResult(0));
    return {rank.max(0), rank >= 0};
  }
  if (key.getType().isInteger(1))
    key = arith::UIToFPOp::create(builder, builder.getF64Type(), key);
  return rankIn(sortedNumbersIn(column), term(key));
}

const TableLowering::Index &TableLowering::indexOf(TableOp table,
                                                   size_t keyCount) {
  auto [entry, isNew] = indices.try_emplace({table, keyCount});
  Index &index = entry->second;
  if (!isNew)
    return index;

  std::vector<int64_t> ranks = keysOf(table.getColumn(0)).ranks;
  for (size_t key = 1; key < keyCount; ++key) {
    const DistinctKeys &keys = keysOf(table.getColumn(key));
    for (auto [code, rank] : llvm::zip_equal(ranks, keys.ranks))
      code = code * static_cast<int64_t>(keys.size()) + rank;
    std::vector<int64_t> codes = ranks;
    llvm::sort(codes);
    codes.erase(llvm::unique(codes), codes.end());
    for (int64_t &rank : ranks)
      rank = llvm::lower_bound(codes, rank) - codes.begin();
    index.codes.push_back(arrayOf<int64_t>(builder.getI64Type(), codes));
  }
  if (!llvm::is_sorted(ranks)) {
    std::vector<size_t> rows(ranks.size());
    for (auto [row, rank] : llvm::enumerate(ranks))
      rows[rank] = row;
    index.rows = indicesOf(builder, rows);
  }
  return index;
}

TableLowering::Found TableLowering::lookUp(TableOp table, ValueRange keys) {
  const Index &index = indexOf(table, keys.size());
  auto [rank, isKnown] = rankOf(table.getColumn(0), keys[0]);
  Found found = {nullptr, {isKnown}};
  Term isInOneRow = term(builder.integer(1, 1));
  for (auto [key, codes] : llvm::enumerate(index.codes)) {
    ColumnAttr column = table.getColumn(key + 1);
    Ranked own = rankOf(column, keys[key + 1]);
    found.passes.push_back(own.isKnown);
    Term code = rank * keysOf(column).size() + own.rank;
    // In a table with every combination, the codes are their own ranks.
    int64_t last = codes.size() - 1;
    Ranked joint = codes.getValues<int64_t>()[last] == last
                       ? Ranked{code.min(last), code <= last}
                       : rankIn(codes, code);
    rank = joint.rank;
    isInOneRow = isInOneRow & joint.isKnown;
  }
  if (keys.size() > 1)
    found.passes.push_back(isInOneRow);
  found.row = index.rows ? element(index.rows, rank) : rank;
  return found;
}

TableLowering::Found TableLowering::search(Operation *read, TableOp table,
                                           ValueRange keys) {
  if (isa<LookupOp>(read))
    return lookUp(table, keys);
  DenseElementsAttr xs = numbersIn(table.getColumn(0));
  auto numbers = xs.getValues<double>();
  Term key = term(keys[0]), isWithin = key >= numbers[0];
  if (isa<BandOp>(read))
    return {lastAtMost(xs, xs.size(), key), {isWithin}};
  // No line starts at the last row.
  int64_t last = xs.size() - 1;
  return {lastAtMost(xs, last, key), {isWithin & (key <= numbers[last])}};
}

//===----------------------------------------------------------------------===//
// Results
//===----------------------------------------------------------------------===//

Term TableLowering::interpolate(ColumnAttr xs, ColumnAttr ys, Term key,
                                Term row) {
  Term y0 = element(numbersIn(ys), row);
  if (xs.size() == 1)
    return y0;
  Term y1 = element(numbersIn(ys), row, 1);
  Term x0 = element(numbersIn(xs), row), x1 = element(numbersIn(xs), row, 1);
  Term t = (key - x0) / (x1 - x0);
  if (from(xs).isNearOverflow)
    t = (x1 - x0).isFinite().select(t, (key * 0.5 - x0 * 0.5) /
                                           (x1 * 0.5 - x0 * 0.5));
  Term y = y0 + t * (y1 - y0);
  if (from(ys).isNearOverflow) {
    Term halved = y0 * 0.5 + t * (y1 * 0.5 - y0 * 0.5);
    y = y.isFinite().select(y, (halved * 2).max(y0.min(y1)).min(y0.max(y1)));
  }
  return (key == x0).select(y0, (key == x1).select(y1, y));
}

Value TableLowering::resultOf(Operation *read, TableOp table, ValueRange keys,
                              Value row) {
  ColumnAttr column =
      table.findColumn(read->getAttrOfType<StringAttr>("column"));
  if (isa<InterpOp>(read))
    return interpolate(table.getColumn(0), column, term(keys[0]), term(row));
  return cellOf(column, term(row));
}

} // namespace toolc::plan
