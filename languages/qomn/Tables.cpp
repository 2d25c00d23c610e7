// Checks tables: their columns, their rows, and the keys that reads rely on.

#include "languages/qomn/Includes.h"
#include "languages/qomn/PlanContext.h"
#include "languages/qomn/TableFile.h"

#include <algorithm>
#include <numeric>

namespace toolc::qomn {

static void checkRows(PlanContext &context, SyntaxNode rows,
                      std::span<const Declaration> columns, Table &table) {
  for (SyntaxNode row : rows.children()) {
    std::vector<SyntaxNode> cells = row.children();
    if (cells.size() != columns.size()) {
      Diagnostic &error =
          context.report(diag::invalidTable, row.range(),
                         concat("this row has ", countOf(cells.size(), "cell"),
                                ", but ", quote(table.name), " has ",
                                countOf(columns.size(), "column")));
      if (cells.size() > columns.size())
        error.note("a `;` ends each row, and a `,` never stands in a number");
      table.isSound = false;
      continue;
    }
    table.rowRanges.push_back(row.range());
    for (size_t i = 0; i < cells.size(); ++i) {
      std::optional<Scalar> cell =
          checkLiteral(context, cells[i], LiteralUse::Cell, columns[i]);
      table.isSound &= cell.has_value();
      table.columns[i].cells.push_back(std::move(cell).value_or(0.0));
    }
  }
}

static void readRows(PlanContext &context, SyntaxNode written,
                     std::span<const Declaration> columns, Table &table) {
  CheckedFiles &all = context.outer.all;
  table.isSound = false;
  std::optional<std::string> path = resolveInclude(
      context.source, written.range(), checkString(context, written),
      context.outer.options, context.diagnostics, all.pathsTried);
  if (!path)
    return;
  std::vector<plan::Parameter> wanted;
  for (const Declaration &column : columns)
    wanted.push_back({.name = std::string(column.name),
                      .type = column.type.base,
                      .unit = std::string(column.unitText)});
  std::optional<TableFile> file = readTableFile(
      *path, wanted, context.source, written.range(), context.diagnostics);
  if (!file)
    return;
  for (size_t i = 0; i < wanted.size(); ++i)
    table.columns[i].cells = std::move(file->columns[i]);
  table.path = *path;
  table.rowLines = std::move(file->lines);
  table.isSound = true;
  all.includes.emplace_back(*path, file->sha256);
}

Table checkTable(PlanContext &context, SyntaxNode node) {
  SyntaxNode name = node.field("name");
  context.requireExtension(node.allChildren().front().range(), "`table`");
  context.checkName(name);
  Table table{std::string(name.text()), &context.source, name.range()};

  size_t errors = context.diagnostics.errorCount();
  UniqueNames names("a column");
  std::vector<Declaration> columns;
  for (SyntaxNode column : node.field("columns").children()) {
    requireType(context, column);
    columns.push_back(checkPlainParameter(context, column, "a column"));
    SourceRange range = column.field("name").range();
    names.add(context, columns.back().name, range);
    table.columns.push_back(
        {std::string(columns.back().name), range, columns.back().type});
  }
  if (columns.empty())
    context.report(diag::invalidTable, node.field("columns").range(),
                   "a table needs a column, such as `(name: str, A: f64)`");
  table.isSound =
      !columns.empty() && context.diagnostics.errorCount() == errors;
  if (!table.isSound)
    return table;

  if (SyntaxNode rows = node.field("rows"))
    checkRows(context, rows, columns, table);
  else if (context.compat)
    readRows(context, node.field("path"), columns, table);
  else
    table.isSound = false;
  if (table.isSound && table.rowCount() == 0) {
    context.report(diag::invalidTable, name.range(),
                   concat(quote(table.name), " has no rows"));
    table.isSound = false;
  }
  return table;
}

//===----------------------------------------------------------------------===//
// Keys
//===----------------------------------------------------------------------===//

/// Keys are compared as doubles, as all of a plan's numbers are.
static std::partial_ordering compareCells(const Scalar &a, const Scalar &b) {
  if (const auto *whole = std::get_if<int64_t>(&a))
    return static_cast<double>(*whole) <=>
           static_cast<double>(std::get<int64_t>(b));
  return a <=> b;
}

static Span spanOfRow(const Table &table, size_t row) {
  if (table.path.empty())
    return {*table.source, table.rowRanges[row]};
  LineColumn start{table.rowLines[row], 1};
  return {table.path, start, start};
}

static std::string keyText(const Table &table, size_t row, size_t keys) {
  std::string text;
  for (size_t i = 0; i < keys; ++i)
    text += concat(i > 0 ? ", " : "",
                   quote(plan::formatScalar(table.columns[i].cells[row])));
  return text;
}

/// Reports a mistake at `row`, with a note at the `earlier` row.
static Diagnostic &reportRows(PlanContext &context, const Table &table,
                              size_t row, size_t earlier, std::string message,
                              std::string note) {
  Diagnostic &error =
      context.diagnostics.report(diag::invalidTable, std::move(message));
  error.span = spanOfRow(table, row);
  error.notes.push_back({std::move(note), spanOfRow(table, earlier)});
  return error;
}

static void requireRising(PlanContext &context, const Table &table,
                          SourceRange use) {
  const Table::Column &first = table.columns.front();
  for (size_t row = 1; row < first.cells.size(); ++row) {
    if (compareCells(first.cells[row - 1], first.cells[row]) < 0)
      continue;
    reportRows(context, table, row, row - 1,
               concat(quote(first.name), ", the first column of ",
                      quote(table.name), ", must rise, but ",
                      keyText(table, row, 1), " follows ",
                      keyText(table, row - 1, 1)),
               "this is the row before")
        .note(context.source, use, "this read needs it to rise");
    return;
  }
}

static void requireUnique(PlanContext &context, const Table &table, size_t keys,
                          SourceRange use) {
  auto isBefore = [&](size_t a, size_t b) {
    for (const Table::Column &column : std::span(table.columns).first(keys))
      if (auto order = compareCells(column.cells[a], column.cells[b]);
          order != 0)
        return order < 0;
    return false;
  };
  std::vector<size_t> rows(table.rowCount());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, isBefore);

  std::optional<std::pair<size_t, size_t>> repeat;
  for (size_t i = 1; i < rows.size(); ++i)
    if (!isBefore(rows[i - 1], rows[i]) && (!repeat || rows[i] < repeat->first))
      repeat = {rows[i], rows[i - 1]};
  if (repeat)
    reportRows(context, table, repeat->first, repeat->second,
               concat("two rows of ", quote(table.name), " have the key",
                      keys > 1 ? "s " : " ",
                      keyText(table, repeat->first, keys)),
               "this is the first")
        .note(context.source, use,
              concat("this lookup gives ", countOf(keys, "key"),
                     ", and so could mean either"));
}

void checkKeys(PlanContext &context, const Table &table, TableRead read,
               size_t keys, SourceRange use) {
  bool mustRise = read != TableRead::Lookup;
  if (!context.outer.checkedKeys.emplace(&table, mustRise ? 0 : keys).second)
    return;
  if (mustRise)
    requireRising(context, table, use);
  else
    requireUnique(context, table, keys, use);
}

} // namespace toolc::qomn
