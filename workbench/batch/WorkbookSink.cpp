#include "workbench/batch/WorkbookSink.h"

#include "frontend/OutputFile.h"
#include "runtime/support/NumberText.h"
#include "table/xlsx/TypedText.h"
#include "workbench/Diagnostics.h"
#include "workbench/batch/Results.h"

namespace toolc::workbench {

namespace xlsx = table::xlsx;

static xlsx::Look lookOf(RowStatus::Kind kind) {
  switch (kind) {
  case RowStatus::Kind::Ok:
    return xlsx::Look::Plain;
  case RowStatus::Kind::NotVerified:
    return xlsx::Look::Doubtful;
  case RowStatus::Kind::Skipped:
    return xlsx::Look::Muted;
  case RowStatus::Kind::Failed:
    break;
  }
  return xlsx::Look::Bad;
}

/// Drafts the rows of one job, and compresses those of its job before.
class WorkbookSink::RowWriter final : public Writer, public CellVisitor {
public:
  explicit RowWriter(WorkbookSink &sink)
      : sink(sink), statuses(sink.plan.description, sink.plan.explain),
        draft(sink.columns) {}

  void add(const Block &block, const RowSource::Reader &reader) override {
    compressLastJob();
    for (size_t row = 0; row < block.size; ++row) {
      RowStatus status = statuses.of(block, row);
      draft.beginRow(lookOf(status.kind));
      reader.visitCells(block, row, *this);
      writeOutputs(block, row, status, sink.precision, *this);
      draft.addText(status.name);
      draft.addText(status.message);
      draft.endRow();
    }
  }

  bool commit() override {
    if (draft.rows == 0)
      return true;
    // The first rows decide the widths, and it may be later ones that fail.
    constexpr size_t statusWidth = 16, messageWidth = 40;
    draft.widths.end()[-2] = statusWidth;
    draft.widths.back() = std::max(draft.widths.back(), messageWidth);
    lastJob =
        sink.workbook.place(std::exchange(draft, xlsx::RowDraft(sink.columns)));
    return lastJob != nullptr;
  }

  void text(std::string_view cell) override { draft.addText(cell); }

  void cell(const table::Cell &cell) override {
    if (!sink.isFromCsv)
      return draft.addCell(cell);
    Content content = sink.contents[draft.column()];
    if (content == Content::Text)
      return draft.addText(cell.text);
    draft.addCell(xlsx::typeText(cell.text, sink.source->decimalMark(),
                                 content == Content::Numbers));
  }

  void value(plan::Slot cell, plan::ValueType type) override {
    // A cell holds a double, so a larger integer keeps its digits only as text.
    constexpr int64_t largestExact = int64_t(1) << 53;
    if (type == plan::ValueType::F64 || type == plan::ValueType::F32)
      draft.addNumber(cell.number);
    else if (type == plan::ValueType::Bool)
      draft.addBoolean(cell.integer != 0);
    else if (type == plan::ValueType::I64 && cell.integer >= -largestExact &&
             cell.integer <= largestExact)
      draft.addNumber(static_cast<double>(cell.integer));
    else
      draft.addText(plan::formatScalar(fromSlot(cell, type)));
  }

  void rounded(std::string_view digits) {
    draft.addNumber(*parseDecimal(digits));
  }

  void blanks(size_t count) override {
    while (count-- > 0)
      draft.addBlank();
  }

private:
  void compressLastJob() {
    if (auto rows = std::exchange(lastJob, nullptr))
      rows->compress();
  }

  WorkbookSink &sink;
  RowStatuses statuses;
  xlsx::RowDraft draft;
  std::shared_ptr<xlsx::PlacedRows> lastJob;
};

WorkbookSink::WorkbookSink(const plan::Plan &plan, const std::string &name,
                           int64_t expectedRows,
                           std::optional<Precision> precision,
                           xlsx::WriteBytes write, Diagnostics &diagnostics)
    : plan(plan), expectedRows(expectedRows), precision(precision),
      diagnostics(diagnostics),
      workbook(
          "Results", [this](uint32_t format) { return formatCode(format); },
          std::move(write),
          [name, &diagnostics](std::string_view cause) {
            diagnostics.report(diag::workbookLimit,
                               concat(quote(name), " cannot be written: ",
                                      cause, "; write CSV instead"));
          }) {}

std::string WorkbookSink::formatCode(uint32_t format) const {
  return isFromCsv ? xlsx::codeOfTypedText(format)
                   : std::string(source->table()->numberFormat(format));
}

bool WorkbookSink::begin(const RowSource &rows) {
  source = &rows;
  isFromCsv = rows.table() && rows.table()->csvSpelling();
  std::vector<std::string> titles;
  for (const ResultColumn &column :
       resultColumns(plan.description, rows, diagnostics))
    titles.push_back(column.titleWithUnit());
  columns = titles.size();
  for (size_t i = 0, count = rows.columnNames().size(); i < count; ++i)
    contents.push_back(rows.holdsNumbers(i) ? Content::Numbers
                       : rows.isInput(i)    ? Content::Text
                                            : Content::Unknown);
  return workbook.hasRoomFor(expectedRows) && workbook.begin(titles);
}

/// A wide table takes no more memory than a narrow one.
JobSize WorkbookSink::jobSize() const {
  constexpr size_t cellsInJob = 1 << 13;
  size_t rows = std::max<size_t>(cellsInJob / columns, 1);
  return {.usual = rows, .most = rows};
}

std::unique_ptr<RowSink::Writer> WorkbookSink::openWriter() {
  return std::make_unique<RowWriter>(*this);
}

RunResult writeWorkbook(const plan::Plan &plan, RowSource &source,
                        int64_t expectedRows, const std::string &path,
                        std::optional<Precision> precision,
                        const RunOptions &options, Diagnostics &diagnostics) {
  std::optional<OutputFile> file = OutputFile::create(path, diagnostics);
  if (!file)
    return {Outcome::Failed};
  WorkbookSink sink(
      plan, path, expectedRows, precision,
      [&](std::string_view bytes) { return file->write(bytes, diagnostics); },
      diagnostics);
  RunResult result = runRows(plan, source, sink, options);
  if (result.outcome == Outcome::Finished && !file->commit(diagnostics))
    result.outcome = Outcome::Failed;
  return result;
}

} // namespace toolc::workbench
