#include "table/xlsx/SheetChoice.h"

#include "runtime/support/Spelling.h"
#include "table/Headers.h"
#include "table/xlsx/Jobs.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::table::xlsx {

static std::string listSheets(std::span<const Sheet *const> sheets) {
  std::vector<std::string> first;
  for (const Sheet *sheet : sheets.first(std::min(sheets.size(), mostListed)))
    first.push_back(quote(sheet->name) + (sheet->isHidden ? " (hidden)" : ""));
  return listSome(first, sheets.size());
}

static Expected<SheetChoice> findByName(const Workbook &workbook,
                                        std::span<const Sheet *const> tables,
                                        std::string_view name) {
  auto found = std::ranges::find(workbook.sheets, name, &Sheet::name);
  if (found == workbook.sheets.end())
    found = llvm::find_if(workbook.sheets, [&](const Sheet &sheet) {
      return toLowerAscii(trim(sheet.name)) == toLowerAscii(trim(name));
    });
  if (found != workbook.sheets.end() && found->part)
    return SheetChoice{&*found};

  std::string listed = "; the worksheets are " + listSheets(tables);
  if (found != workbook.sheets.end())
    return fault("the sheet ", quote(name), " is a chart, not a table", listed);
  std::optional<std::string> nearest = closestSpelling(
      name, llvm::map_range(tables, [](auto *sheet) { return sheet->name; }));
  return fault("there is no sheet ", quote(name), listed,
               nearest ? concat("; did you mean ", quote(*nearest), '?') : "");
}

/// The most wanted columns that any of the first rows names, or nothing if the
/// sheet is empty.
static Expected<std::optional<size_t>> countNamed(const Workbook &workbook,
                                                  const Sheet &sheet,
                                                  const OpenOptions &options) {
  JobCutter cutter(workbook, *sheet.part, Survey(), /*droppedLine=*/0);
  std::optional<size_t> most;
  Error error = cutter.visitRows(farthestHeader, [&](const Row &row) {
    if (!row.isBlank())
      most = std::max(most.value_or(0),
                      options.countNamed ? options.countNamed(row) : 0);
    return true;
  });
  if (error)
    return error;
  return most;
}

Expected<SheetChoice> chooseSheet(const Workbook &workbook,
                                  const OpenOptions &options) {
  std::vector<const Sheet *> tables;
  for (const Sheet &sheet : workbook.sheets)
    if (sheet.part)
      tables.push_back(&sheet);
  if (tables.empty())
    return fault("the workbook has no worksheet");
  if (options.sheet)
    return findByName(workbook, tables, *options.sheet);
  if (tables.size() == 1)
    return SheetChoice{tables.front()};

  std::vector<const Sheet *> filled;
  const Sheet *best = nullptr;
  std::pair<bool, size_t> bestRank;
  for (const Sheet *sheet : tables) {
    Expected<std::optional<size_t>> named =
        countNamed(workbook, *sheet, options);
    if (!named)
      return named.takeError();
    if (!*named)
      continue;
    filled.push_back(sheet);
    if (std::pair rank(!sheet->isHidden, **named); !best || rank > bestRank) {
      best = sheet;
      bestRank = rank;
    }
  }
  if (filled.size() <= 1)
    return SheetChoice{best ? best : tables.front()};
  std::erase(filled, best);
  return SheetChoice{best, concat("reading the sheet ", quote(best->name),
                                  ", and not ", listSheets(filled),
                                  "; to choose one, give `--sheet NAME`")};
}

} // namespace toolc::table::xlsx
