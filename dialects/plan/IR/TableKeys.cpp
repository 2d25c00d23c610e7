#include "dialects/plan/IR/TableKeys.h"

#include "dialects/plan/IR/Describe.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::plan {

std::vector<double> numbersOf(ColumnAttr column) {
  return TypeSwitch<Attribute, std::vector<double>>(column.getCells())
      .Case<DenseF64ArrayAttr, DenseI64ArrayAttr, DenseBoolArrayAttr>(
          [](auto cells) {
            return std::vector<double>(cells.asArrayRef().begin(),
                                       cells.asArrayRef().end());
          });
}

DistinctKeys::DistinctKeys(ColumnAttr column) {
  if (auto cells = dyn_cast<ArrayAttr>(column.getCells())) {
    std::vector<std::string> distinct;
    DenseMap<StringAttr, int64_t> seen;
    for (auto cell : cells.getAsRange<StringAttr>()) {
      auto [entry, isNew] = seen.try_emplace(cell, distinct.size());
      if (isNew)
        distinct.push_back(cell.str());
      ranks.push_back(entry->second);
    }
    texts = std::make_shared<std::vector<std::string>>(std::move(distinct));
    return;
  }
  std::vector<double> cells = numbersOf(column);
  numbers = cells;
  // Adding zero leaves only one zero, whichever of the two a sort puts first.
  for (double &number : numbers)
    number += 0.0;
  llvm::sort(numbers);
  numbers.erase(llvm::unique(numbers), numbers.end());
  for (double cell : cells)
    ranks.push_back(llvm::lower_bound(numbers, cell) - numbers.begin());
}

const DistinctKeys &TableChecks::keysOf(ColumnAttr column) {
  std::unique_ptr<DistinctKeys> &keys = known[column];
  if (!keys)
    keys = std::make_unique<DistinctKeys>(column);
  return *keys;
}

static std::string spell(ColumnAttr column, const DistinctKeys &keys,
                         size_t rank) {
  if (keys.texts)
    return quote((*keys.texts)[rank]);
  if (column.getType().isInteger(1))
    return keys.numbers[rank] != 0 ? "true" : "false";
  return formatShortest(keys.numbers[rank]);
}

static std::string unitSuffixOf(ColumnAttr column) {
  return column.getUnitText().empty() ? "" : " " + column.getUnitText().str();
}

/// Gives "a, b and c", or the first few "and 92 more".
static std::string listOf(size_t count,
                          function_ref<std::string(size_t)> itemAt) {
  constexpr size_t mostWhole = 12, shownOfMore = 8;
  size_t shown = count <= mostWhole ? count : shownOfMore;
  std::string list = itemAt(0);
  for (size_t i = 1; i < shown; ++i)
    list += (i + 1 == count ? " and " : ", ") + itemAt(i);
  if (shown < count)
    list += concat(" and ", std::to_string(count - shown), " more");
  return list;
}

void TableChecks::describe(Operation *read, TableOp table,
                           std::vector<Check> &checks) {
  std::string title = "table " + quote(table.getTitle());
  auto add = [&](size_t key, std::string message) -> Check & {
    Check &check =
        checks.emplace_back(Check::Kind::Math, std::move(message),
                            read->getAttrOfType<StringAttr>("text").str());
    if (StringAttr name = nameOf(read->getOperand(key)))
      check.subject = name.str();
    check.subjectType = typeOf(read->getOperand(key));
    check.subjectUnit = table.getColumn(key).getUnitText();
    return check;
  };
  auto spellCell = [&](size_t key, size_t row) {
    ColumnAttr column = table.getColumn(key);
    return spell(column, keysOf(column), keysOf(column).ranks[row]);
  };
  auto nameOfColumn = [&](size_t key) {
    return quote(table.getColumn(key).getName().getValue());
  };

  if (!isa<LookupOp>(read)) {
    std::string span = isa<BandOp>(read)
                           ? "starts at " + spellCell(0, 0)
                           : concat("runs from ", spellCell(0, 0), " to ",
                                    spellCell(0, table.getRowCount() - 1));
    add(0, concat("outside ", title, " (its ", nameOfColumn(0), ' ', span,
                  unitSuffixOf(table.getColumn(0)), ')'));
    return;
  }

  size_t keyCount = read->getNumOperands();
  for (size_t key = 0; key < keyCount; ++key) {
    ColumnAttr column = table.getColumn(key);
    const DistinctKeys &keys = keysOf(column);
    std::string held = listOf(keys.size(), [&](size_t rank) {
      return spell(column, keys, rank) + unitSuffixOf(column);
    });
    add(key, concat("no such ", nameOfColumn(key), " in ", title, " (it holds ",
                    held, ')'))
        .keys = keys.texts;
  }
  if (keyCount == 1)
    return;
  std::string rows = listOf(table.getRowCount(), [&](size_t row) {
    std::string cells;
    for (size_t key = 0; key < keyCount; ++key)
      cells += concat(key ? ", " : "(", spellCell(key, row),
                      unitSuffixOf(table.getColumn(key)));
    return cells + ')';
  });
  add(keyCount - 1, concat("no row with this ", listOf(keyCount, nameOfColumn),
                           " in ", title, " (it holds ", rows, ')'));
}

} // namespace toolc::plan
