#include "languages/qomn/TableFile.h"

#include "frontend/Files.h"
#include "languages/qomn/PlanContext.h"
#include "languages/qomn/rows/Cells.h"
#include "languages/qomn/rows/RowKinds.h"
#include "runtime/plan/Percent.h"
#include "table/LineList.h"
#include "table/Records.h"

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
  /// Why a row has no values.
  struct BadCell {
    size_t column;
    std::string message;
  };

  bool findColumns(table::Input bytes);
  void reportProblem(const table::Problem &problem);
  void addRow(const table::Row &record);
  std::optional<BadCell> readRow(const table::Row &record);
  std::variant<plan::Scalar, std::string> readCell(table::Cell cell,
                                                   size_t index);
  void warnOfRows();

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

  std::unique_ptr<InputTable> input;
  std::optional<RowClassifier> classifier;
  std::vector<CellReader> readers;
  /// The first currency of each column.
  std::vector<const table::Currency *> currencies;
  table::LineList skipped, doubtful;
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
  std::optional<table::CsvSpelling> csv = input->rows->csvSpelling();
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

void TableFileReader::reportProblem(const table::Problem &problem) {
  using enum table::Problem::Kind;
  LineColumn start{static_cast<uint32_t>(problem.line),
                   static_cast<uint32_t>(problem.character)};
  if (problem.kind == ChosenSheet)
    report(diag::doubtfulTableFile, Span(path, start, start),
           "this workbook has several sheets, and the table is read from the "
           "first that names the most of its columns");
  else if (problem.kind == StaleValues)
    report(diag::doubtfulTableFile, Span(path, start, start), problem.cause);
  else
    report(problem.kind == DoubtfulEncoding ? diag::doubtfulEncoding
                                            : diag::invalidTableFile,
           Span(path, start, start), problem.cause);
}

bool TableFileReader::findColumns(table::Input bytes) {
  input = InputTable::open(
      std::move(bytes),
      std::vector<WantedColumn>(columns.begin(), columns.end()),
      {.convertsByGroup = false},
      std::bind_front(&TableFileReader::reportProblem, this));
  if (!input)
    return false;
  classifier.emplace(*input);
  for (const ColumnNotice &notice : input->notices)
    reportLine(diag::doubtfulTableFile, input->headerLine, notice.message);
  for (auto [index, column] : llvm::enumerate(columns)) {
    if (!input->columns[index]) {
      reportLine(diag::invalidTableFile, input->headerLine,
                 concat("there is no column ", quote(column.name),
                        "; the columns are ",
                        table::listTitles(input->structure.header)));
      continue;
    }
    const CellReader &reader = readers.emplace_back(*input, index);
    currencies.push_back(reader.statedCurrency());
    if (!reader.titleError().empty())
      reportLine(diag::invalidTableFile, input->headerLine,
                 reader.titleError());
    if (!reader.titleWarning().empty())
      reportLine(diag::doubtfulTableFile, input->headerLine,
                 reader.titleWarning());
  }
  return errors == 0;
}

/// Gives the cell's value, or else why it has none.
std::variant<plan::Scalar, std::string>
TableFileReader::readCell(table::Cell cell, size_t index) {
  const plan::Parameter &column = columns[index];
  if (column.type == plan::ValueType::Str)
    cell.text = trim(cell.text);
  if (cell.isBlank())
    return concat("this row has no value for ", quote(column.name));
  if (std::optional<double> number = readers[index].readPlain(cell))
    return plan::Scalar(*number);
  CellReader::Reading reading = readers[index].read(cell);
  if (auto *value = std::get_if<CellValue>(&reading)) {
    const table::Currency *&first = currencies[index];
    first = first ? first : value->currency;
    if (value->currency && !first->agreesWith(*value->currency))
      return concat("this column is in ", quote(first->name()),
                    ", but this cell is in ", quote(value->currency->name()));
    // Among data, such a dash is as often a value that nobody knows.
    if (value->isBareDash)
      return concat("this row has no value for ", quote(column.name),
                    "; for zero, write `0`");
    return std::move(value->scalar);
  }
  // For the unclear cells `toolc batch` offers a flag, and a source has none.
  auto &[kind, message] = std::get<CellProblem>(reading);
  if (kind == CellProblem::Kind::UnclearMark)
    return concat("the file does not settle whether the mark in ",
                  quote(trim(cell.text)),
                  " is a decimal one; write the number with no grouping, "
                  "and with more or fewer than three decimals");
  if (kind == CellProblem::Kind::UnclearPercent ||
      kind == CellProblem::Kind::BarePercent)
    return plan::explainUnclearPercent(quote(column.name)) +
           ", or declare the column as `f64(%)`";
  return std::move(message);
}

/// Adds the row to `file`, unless a cell is bad.
std::optional<TableFileReader::BadCell>
TableFileReader::readRow(const table::Row &record) {
  size_t width = input->structure.header.size();
  for (size_t place = width; place < record.cells.size(); ++place)
    if (!record[place].isBlank())
      return BadCell{place, concat(quote(record[place].text),
                                   " is beyond the header's ",
                                   countOf(width, "column"))};
  std::vector<plan::Scalar> values;
  for (auto [index, column] : llvm::enumerate(input->columns)) {
    auto value = readCell(record[column->column], index);
    if (auto *message = std::get_if<std::string>(&value))
      return BadCell{column->column, std::move(*message)};
    values.push_back(std::get<plan::Scalar>(std::move(value)));
  }
  for (auto [cells, value] : llvm::zip_equal(file.columns, values))
    cells.push_back(std::move(value));
  file.lines.push_back(record.line);
  return std::nullopt;
}

/// A row with a value in every column is kept whatever its label, since `Total`
/// may be a key that the plan looks up.
void TableFileReader::addRow(const table::Row &record) {
  RowKind kind = classifier->classify(record);
  std::optional<BadCell> bad = readRow(record);
  if (kind == RowKind::Data) {
    if (bad)
      reportCell(record, bad->column, std::move(bad->message));
  } else if (!bad) {
    doubtful.add(record.line);
  } else if (kind == RowKind::OtherHeader) {
    reportCell(record, 0, std::string(otherHeaderProblem));
  } else if (kind == RowKind::DoubtfulTotal) {
    reportCell(record, bad->column, std::move(bad->message));
  } else {
    skipped.add(record.line);
  }
}

void TableFileReader::warnOfRows() {
  std::string_view noun = input->lineNoun();
  if (skipped.count() > 0)
    reportLine(diag::doubtfulTableFile, skipped.first(),
               concat("the table leaves out ", skipped.format(noun),
                      ", as a total, a subheading or a note"));
  if (doubtful.count() > 0)
    reportLine(diag::doubtfulTableFile, doubtful.first(),
               concat("the table keeps ", doubtful.format(noun),
                      ", which may be a total or a header, and not data"));
}

std::optional<TableFile> TableFileReader::read(std::string_view bytes) {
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
  std::unique_ptr<table::Table::Reader> reader = input->rows->openReader();
  table::Row row;
  while (errors < mostErrors && reader->claim(rowsAtOnce)) {
    while (errors < mostErrors && reader->next(row))
      if (!row.isBlank())
        addRow(row);
    if (!reader->commit())
      break;
  }
  warnOfRows();
  if (errors == 0 && file.lines.empty())
    reportLine(diag::invalidTableFile, input->headerLine,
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
