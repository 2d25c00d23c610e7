#include "languages/qomn/TableFile.h"

#include "frontend/Files.h"
#include "languages/qomn/PlanContext.h"
#include "languages/qomn/host/Cells.h"
#include "table/Records.h"
#include "table/xlsx/SheetTable.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::qomn {

namespace {
class TableFileReader {
public:
  TableFileReader(const std::string &path,
                  std::span<const plan::Parameter> columns,
                  const SourceFile &from, SourceRange range,
                  Diagnostics &diagnostics)
      : path(path), columns(columns), from(from), range(range),
        diagnostics(diagnostics) {}

  std::optional<TableFile> read(std::string_view bytes);

private:
  bool findColumns(table::Input input);
  void readRow(const table::Row &record);
  std::optional<plan::Scalar> readCell(const table::Row &record, size_t index);

  Diagnostic &report(DiagnosticKind kind, Span span, std::string message);
  Diagnostic &reportLine(DiagnosticKind kind, int64_t line,
                         std::string message);
  void reportCell(const table::Row &record, size_t column, std::string message);

  /// One slip, such as the wrong column, can spoil every row.
  static constexpr size_t mostErrors = 10;

  const std::string &path;
  std::span<const plan::Parameter> columns;
  const SourceFile &from;
  SourceRange range;
  Diagnostics &diagnostics;

  std::unique_ptr<table::Table> rows;
  table::Structure structure;
  std::vector<CellReader> readers;
  TableFile file;
  size_t errors = 0;
};
} // namespace

Diagnostic &TableFileReader::report(DiagnosticKind kind, Span span,
                                    std::string message) {
  errors += kind.severity == Severity::Error;
  Diagnostic &diagnostic = diagnostics.report(kind, std::move(message));
  diagnostic.span = std::move(span);
  return diagnostic.note(from, range, "the file is named here");
}

Diagnostic &TableFileReader::reportLine(DiagnosticKind kind, int64_t line,
                                        std::string message) {
  LineColumn start{static_cast<uint32_t>(line), 1};
  return report(kind, Span(path, start, start), std::move(message));
}

void TableFileReader::reportCell(const table::Row &record, size_t column,
                                 std::string message) {
  std::optional<table::CsvSpelling> csv = rows->csvSpelling();
  if (!csv) {
    reportLine(diag::invalidTableFile, record.line,
               concat(table::nameColumn(column), ": ", message));
    return;
  }
  auto [begin, end] = table::findCell(record.record, csv->separator, column);
  Span span(SourceFile(path, std::string(record.record)),
            {static_cast<uint32_t>(begin), static_cast<uint32_t>(end)});
  span.begin.line += record.line - 1;
  span.end.line += record.line - 1;
  report(diag::invalidTableFile, std::move(span), std::move(message));
}

bool TableFileReader::findColumns(table::Input input) {
  std::vector<table::WantedColumn> wanted;
  llvm::transform(columns, std::back_inserter(wanted), wantedColumnOf);
  table::HeaderMatcher matcher(wanted);
  auto countNamed = [&](const table::Row &row) {
    return matcher.match(row.cells).size();
  };
  rows = openTable(std::move(input), {.countNamed = countNamed},
                   [this](const table::Problem &problem) {
                     LineColumn start{static_cast<uint32_t>(problem.line),
                                      static_cast<uint32_t>(problem.character)};
                     report(problem.kind == table::Problem::Kind::Invalid
                                ? diag::invalidTableFile
                                : diag::doubtfulEncoding,
                            Span(path, start, start), problem.cause);
                   });
  std::optional<table::Structure> found =
      rows ? findStructure(*rows, wanted, {}) : std::nullopt;
  if (!found || rows->hasFailed())
    return false;
  structure = std::move(*found);
  for (auto [column, place] : llvm::zip_equal(columns, structure.columns)) {
    std::string problem =
        place
            ? readers.emplace_back(column, structure, *place).titleError()
            : concat("there is no column ", quote(column.name),
                     "; the columns are ", table::listTitles(structure.header));
    if (!problem.empty())
      reportLine(diag::invalidTableFile, structure.headerLine,
                 std::move(problem));
  }
  return errors == 0;
}

std::optional<plan::Scalar> TableFileReader::readCell(const table::Row &record,
                                                      size_t index) {
  const plan::Parameter &column = columns[index];
  size_t place = *structure.columns[index];
  std::string_view cell = trim(record[place].text);
  auto fail = [&](std::string message) {
    reportCell(record, place, std::move(message));
    return std::nullopt;
  };
  if (cell.empty())
    return fail(concat("this row has no value for ", quote(column.name)));
  if (std::optional<double> number = readers[index].readPlain(record[place]))
    return *number;
  auto value = readers[index].read(cell);
  auto *problem = std::get_if<CellProblem>(&value);
  if (!problem)
    return std::get<plan::Scalar>(std::move(value));
  // For these two, `toolc batch` offers a flag, and a source has none.
  if (problem->kind == CellProblem::Kind::UnclearMark)
    return fail(concat("the file does not settle whether the mark in ",
                       quote(cell),
                       " is a decimal one; write the number with no grouping, "
                       "and with more or fewer than three decimals"));
  if (problem->kind == CellProblem::Kind::UnclearPercent)
    return fail(plan::explainUnclearPercent(quote(column.name)) +
                ", or declare the column as `f64(%)`");
  return fail(std::move(problem->message));
}

void TableFileReader::readRow(const table::Row &record) {
  if (record.isBlank())
    return;
  size_t width = structure.header.size();
  for (size_t place = width; place < record.cells.size(); ++place)
    if (!record[place].isBlank())
      return reportCell(record, place,
                        concat(quote(record[place].text),
                               " is beyond the header's ",
                               countOf(width, "column")));
  for (auto [index, cells] : llvm::enumerate(file.columns)) {
    std::optional<plan::Scalar> value = readCell(record, index);
    if (!value)
      return;
    cells.push_back(std::move(*value));
  }
  file.lines.push_back(record.line);
}

std::optional<TableFile> TableFileReader::read(std::string_view bytes) {
  // A plan's table is reviewed and compared as text, along with its source.
  if (table::xlsx::isWorkbook(bytes)) {
    reportLine(diag::invalidTableFile, 1,
               "this is a workbook, not CSV; save the sheet as CSV");
    return std::nullopt;
  }
  file.sha256 = sha256Of(bytes);
  auto take = [&bytes](size_t size) {
    std::string taken(bytes.substr(0, size));
    bytes.remove_prefix(taken.size());
    return taken;
  };
  if (!findColumns({path, take}))
    return std::nullopt;

  file.columns.resize(columns.size());
  constexpr size_t rowsAtOnce = 1 << 16;
  std::unique_ptr<table::Table::Reader> reader = rows->openReader();
  table::Row row;
  while (errors < mostErrors && reader->claim(rowsAtOnce)) {
    while (errors < mostErrors && reader->next(row))
      readRow(row);
    if (!reader->commit())
      break;
  }
  if (errors == 0 && file.lines.empty())
    reportLine(diag::invalidTableFile, structure.headerLine,
               "there are no rows below this header");
  return errors == 0 ? std::optional(std::move(file)) : std::nullopt;
}

std::optional<TableFile> readTableFile(const std::string &path,
                                       std::span<const plan::Parameter> columns,
                                       const SourceFile &from,
                                       SourceRange range,
                                       Diagnostics &diagnostics) {
  std::optional<std::string> bytes =
      readFile(path, TableFile::maxBytes + 1, diagnostics);
  if (!bytes)
    return std::nullopt;
  if (bytes->size() > TableFile::maxBytes) {
    diagnostics.report(
        diag::invalidTableFile, from, range,
        concat('`', path, "` is larger than the limit of 64 MiB for a table"));
    return std::nullopt;
  }
  return TableFileReader(path, columns, from, range, diagnostics).read(*bytes);
}

} // namespace toolc::qomn
