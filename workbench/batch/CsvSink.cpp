#include "workbench/batch/CsvSink.h"

#include "frontend/OutputFile.h"
#include "runtime/support/NumberText.h"
#include "table/Numerals.h"
#include "workbench/batch/Results.h"

#include <algorithm>

namespace toolc::workbench {

/// Spells the rows of one job. Each cell but a row's last has a separator after
/// it.
class CsvSink::LineWriter final : public Writer, public CellVisitor {
public:
  explicit LineWriter(const CsvSink &sink)
      : sink(sink), separator(sink.style.punctuation.separator),
        decimalMark(sink.style.punctuation.decimalMark),
        statuses(sink.plan, sink.explain),
        endingOfOk(concat("ok", separator, '\n')) {}

  void add(const Block &block, const RowSource::Reader &reader) override {
    for (size_t row = 0; row < block.size; ++row) {
      reader.visitCells(block, row, *this);
      RowStatus status = statuses.of(block, row);
      writeOutputs(block, row, status, sink.style.precision, *this);
      if (status.kind == RowStatus::Kind::Ok) {
        lines += endingOfOk;
        continue;
      }
      text(status.name);
      text(status.message);
      lines.back() = '\n';
    }
  }

  bool commit() override {
    bool isWritten = sink.write(lines);
    lines.clear();
    return isWritten;
  }

  void text(std::string_view cell) override {
    table::appendCell(lines, cell, separator);
    lines += separator;
  }

  void cell(const table::Cell &cell) override {
    if (cell.kind == table::Cell::Kind::Number && cell.unit.empty())
      return value({cell.number}, plan::ValueType::F64);
    if (cell.kind == table::Cell::Kind::Number)
      return number(formatShortest(cell.number), concat(' ', cell.unit));
    if (cell.kind == table::Cell::Kind::Percentage)
      return number(table::percentageOf(cell.number), "%");
    text(cell.text);
  }

  void value(plan::Slot cell, plan::ValueType type) override {
    if (type != plan::ValueType::F64 && type != plan::ValueType::F32)
      return text(plan::formatScalar(fromSlot(cell, type)));
    char digits[longestNumber + 1];
    char *end = writeShortest(digits, cell.number);
    if (decimalMark != '.')
      std::replace(digits, end, '.', decimalMark);
    if (decimalMark == separator)
      return text({digits, end});
    *end++ = separator;
    lines.append(digits, end - digits);
  }

  void rounded(std::string digits) { number(std::move(digits)); }

  void blanks(size_t count) override { lines.append(count, separator); }

  bool plainRecord(std::string_view record, char theirs) override {
    if (theirs == separator)
      (lines += record) += separator;
    return theirs == separator;
  }

private:
  void number(std::string digits, std::string_view suffix = {}) {
    std::ranges::replace(digits, '.', decimalMark);
    text(digits.append(suffix));
  }

  const CsvSink &sink;
  const char separator, decimalMark;
  RowStatuses statuses;
  const std::string endingOfOk;
  std::string lines;
};

CsvSink::CsvSink(const plan::Description &plan, CsvStyle style, Write write,
                 Diagnostics &diagnostics, plan::ExplainFunction explain)
    : plan(plan), style(style), write(std::move(write)),
      diagnostics(diagnostics), explain(explain) {}

bool CsvSink::begin(const RowSource &source) {
  std::vector<ResultColumn> columns = resultColumns(plan, source, diagnostics);
  sourceColumns = columns.size() - plan.outputs.size() - 2;
  char separator = style.punctuation.separator;
  std::string lines = concat(
      style.hasByteOrderMark ? byteOrderMark(Encoding::Utf8WithMark) : "",
      style.declaresSeparator ? concat("sep=", separator, '\n') : "");
  for (const ResultColumn &column : columns) {
    table::appendCell(lines, column.name, separator);
    lines += separator;
  }
  lines.back() = '\n';
  return write(lines);
}

/// A wide table takes no more memory than a narrow one.
JobSize CsvSink::jobSize() const {
  constexpr size_t jobBytes = 8 << 20, numberBytes = 20;
  size_t rowBytes = sourceColumns + numberBytes * (plan.outputs.size() + 1);
  return {.usual = 1 << 13, .most = std::max<size_t>(jobBytes / rowBytes, 1)};
}

std::unique_ptr<RowSink::Writer> CsvSink::openWriter() {
  return std::make_unique<LineWriter>(*this);
}

RunResult writeCsv(const plan::Plan &plan, RowSource &source,
                   const std::string &path, CsvStyle style,
                   const RunOptions &options, Diagnostics &diagnostics) {
  std::optional<OutputFile> file = OutputFile::create(path, diagnostics);
  CsvSink sink(
      plan.description, style,
      [&](std::string_view lines) {
        return file && file->write(lines, diagnostics);
      },
      diagnostics, plan.explain);
  RunResult result = runRows(plan, source, sink, options);
  if (result.outcome == Outcome::Finished && !file->commit(diagnostics))
    result.outcome = Outcome::Failed;
  return result;
}

} // namespace toolc::workbench
