#include "languages/qomn/TableFile.h"

#include "frontend/Files.h"
#include "languages/qomn/PlanContext.h"
#include "languages/qomn/host/Cells.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::qomn {

/// Where a cell is written in its record, with its quotes. A cell that the
/// record lacks is at the record's end.
static SourceRange findCell(const table::RecordReader &record, size_t column) {
  std::string_view text = record.text;
  uint32_t begin = 0, end = 0;
  for (bool isQuoted = false; end < text.size(); ++end) {
    if (text[end] == '"' && text[begin] == '"') {
      isQuoted = !isQuoted;
    } else if (text[end] == record.separator && !isQuoted) {
      if (column-- == 0)
        return {begin, end};
      begin = end + 1;
    }
  }
  return {column == 0 ? begin : end, end};
}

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
  bool findColumns(table::TextStream &stream);
  void readRow(const table::RecordReader &record);
  std::optional<plan::Scalar> readCell(const table::RecordReader &record,
                                       size_t index);

  Diagnostic &report(DiagnosticKind kind, Span span, std::string message);
  Diagnostic &reportLine(DiagnosticKind kind, int64_t line,
                         std::string message);
  void reportCell(const table::RecordReader &record, size_t column,
                  std::string message);

  /// One slip, such as the wrong column, can spoil every row.
  static constexpr size_t mostErrors = 10;

  const std::string &path;
  std::span<const plan::Parameter> columns;
  const SourceFile &from;
  SourceRange range;
  Diagnostics &diagnostics;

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

void TableFileReader::reportCell(const table::RecordReader &record,
                                 size_t column, std::string message) {
  Span span(SourceFile(path, std::string(record.text)),
            findCell(record, column));
  span.begin.line += record.line - 1;
  span.end.line += record.line - 1;
  report(diag::invalidTableFile, std::move(span), std::move(message));
}

bool TableFileReader::findColumns(table::TextStream &stream) {
  std::vector<table::WantedColumn> wanted;
  llvm::transform(columns, std::back_inserter(wanted), wantedColumnOf);
  std::optional<table::Structure> found = findStructure(stream, wanted, {});
  if (!found || stream.hasFailed())
    return false;
  structure = std::move(*found);
  for (auto [column, place] : llvm::zip_equal(columns, structure.columns)) {
    std::string problem =
        place
            ? readers.emplace_back(column, structure, *place).titleError()
            : concat("there is no column ", quote(column.name),
                     "; the columns are ", table::listTitles(structure.header));
    if (!problem.empty())
      reportLine(diag::invalidTableFile, stream.line, std::move(problem));
  }
  return errors == 0;
}

std::optional<plan::Scalar>
TableFileReader::readCell(const table::RecordReader &record, size_t index) {
  const plan::Parameter &column = columns[index];
  size_t place = *structure.columns[index];
  std::string_view cell =
      place < record.cells.size() ? trim(record.cells[place]) : "";
  auto fail = [&](std::string message) {
    reportCell(record, place, std::move(message));
    return std::nullopt;
  };
  if (cell.empty())
    return fail(concat("this row has no value for ", quote(column.name)));
  if (std::optional<double> number = readers[index].readPlain(cell))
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

void TableFileReader::readRow(const table::RecordReader &record) {
  if (record.isUnclosed)
    return reportCell(record, record.cells.size() - 1,
                      "a quoted cell is never closed");
  if (record.isBlank())
    return;
  size_t width = structure.header.size();
  for (size_t place = width; place < record.cells.size(); ++place)
    if (!trim(record.cells[place]).empty())
      return reportCell(record, place,
                        concat(quote(record.cells[place]),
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
  file.sha256 = sha256Of(bytes);
  auto take = [&bytes](size_t size) {
    std::string taken(bytes.substr(0, size));
    bytes.remove_prefix(taken.size());
    return taken;
  };
  table::TextStream stream(
      {path, take}, std::nullopt, [&](const table::Problem &problem) {
        reportLine(problem.kind == table::Problem::Kind::Invalid
                       ? diag::invalidTableFile
                       : diag::doubtfulEncoding,
                   problem.line, problem.cause);
      });
  if (!findColumns(stream))
    return std::nullopt;
  while (stream.readMore()) {
  }
  if (stream.hasFailed())
    return std::nullopt;

  file.columns.resize(columns.size());
  for (table::RecordReader record(stream.text, structure.punctuation.separator,
                                  stream.line);
       errors < mostErrors && record.next();)
    readRow(record);
  if (errors == 0 && file.lines.empty())
    reportLine(diag::invalidTableFile, stream.line,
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
