#include "table/xlsx/SheetTable.h"

#include "table/xlsx/Jobs.h"
#include "table/xlsx/OtherFormats.h"
#include "table/xlsx/SheetChoice.h"

namespace toolc::table::xlsx {
namespace {

/// For what concerns the whole workbook, and no one row.
Problem problemOf(Problem::Kind kind, std::string_view name,
                  std::string_view cause) {
  return {kind, concat(name, ": ", cause), 1, std::string(cause)};
}

class SheetTable : public Table {
public:
  SheetTable(std::string name, ProblemHandler report,
             std::unique_ptr<Workbook> workbook, const ZipEntry &part,
             Survey survey)
      : Table(std::move(name), std::move(report)),
        workbook(std::move(workbook)), part(part), survey(std::move(survey)) {
    invalidKind = Problem::Kind::InvalidWorkbook;
  }

  /// Merged cells are left as they are until the header has been dropped, so
  /// that a title is found just where a copy saved as CSV would have it.
  void preview(const std::function<bool(const Row &)> &visit) override {
    constexpr size_t mostPreviewed = 1 << 12;
    const Survey unmerged;
    JobCutter cutter(*workbook, part, droppedLine ? survey : unmerged,
                     droppedLine);
    if (Error error = cutter.visitRows(mostPreviewed, visit))
      refuse(std::move(error));
  }

  void dropThrough(int64_t line) override { droppedLine = line; }

  std::unique_ptr<Reader> openReader() override {
    if (!cutter)
      cutter.emplace(*workbook, part, survey, droppedLine);
    return std::make_unique<JobReader>(*this);
  }

  size_t width() const override { return survey.widthBelow(droppedLine); }

  std::string_view numberFormat(uint32_t format) const override {
    return workbook->formats[format].code();
  }

private:
  class JobReader : public Reader {
  public:
    explicit JobReader(SheetTable &table) : table(table) {}

    bool claim(size_t mostRows) override {
      Expected<bool> hasRows = table.cutter->cut(job, mostRows);
      return hasRows ? *hasRows : table.refuse(hasRows.takeError());
    }

    bool next(Row &row) override {
      if (cause)
        return false;
      Expected<bool> hasRow = job.next(row);
      if (hasRow)
        return *hasRow;
      cause = toString(hasRow.takeError());
      return false;
    }

    bool commit() override { return !cause || table.refuse(fault(*cause)); }

  private:
    SheetTable &table;
    Job job;
    std::optional<std::string> cause;
  };

  /// Returns false.
  bool refuse(Error error) {
    std::string cause = toString(std::move(error));
    if (!std::exchange(isFailed, true))
      report(problemOf(invalidKind, name, cause));
    return false;
  }

  std::unique_ptr<Workbook> workbook;
  const ZipEntry &part;
  Survey survey;
  int64_t droppedLine = 0;
  std::optional<JobCutter> cutter;
};

} // namespace

bool isWorkbook(std::string_view start) {
  return start.starts_with("PK\3\4") || start.starts_with("PK\5\6") ||
         start.starts_with(compoundSignature) || describeMarkup(start);
}

/// Gives null if `input` has reported a failure itself.
static Expected<std::unique_ptr<Table>> open(const Input &input,
                                             std::string_view start,
                                             const OpenOptions &options,
                                             const ProblemHandler &report) {
  if (std::optional<std::string> markup = describeMarkup(start))
    return fault(*markup);
  Expected<std::unique_ptr<Bytes>> bytes = Bytes::open(input);
  if (!bytes)
    return bytes.takeError();
  if (!*bytes)
    return nullptr;
  if (start.starts_with(compoundSignature))
    return describeCompoundFile(**bytes);

  Expected<ZipArchive> archive = ZipArchive::open(std::move(*bytes));
  if (!archive)
    return archive.takeError();
  std::unique_ptr<Workbook> workbook;
  if (Error error = Workbook::open(std::move(*archive)).moveInto(workbook))
    return error;
  Expected<SheetChoice> choice = chooseSheet(*workbook, options);
  if (!choice)
    return choice.takeError();
  if (!choice->remark.empty())
    report(problemOf(Problem::Kind::ChosenSheet, input.name, choice->remark));

  const ZipEntry &part = *choice->sheet->part;
  Expected<Survey> survey = Survey::of(workbook->archive, part);
  if (!survey)
    return survey.takeError();
  if (survey->widthBelow(0) == 0)
    return fault("the sheet ", quote(choice->sheet->name), " is empty");
  if (workbook->mayBeStale && survey->hasFormula)
    report(problemOf(
        Problem::Kind::StaleValues, input.name,
        "the workbook was saved without being recalculated, so the values of "
        "its formulas may be out of date; recalculate it and save it"));
  return std::make_unique<SheetTable>(input.name, report, std::move(workbook),
                                      part, std::move(*survey));
}

std::unique_ptr<Table> openWorkbook(const Input &input, std::string_view start,
                                    const OpenOptions &options,
                                    const ProblemHandler &report) {
  Expected<std::unique_ptr<Table>> table = open(input, start, options, report);
  if (table)
    return std::move(*table);
  report(problemOf(Problem::Kind::InvalidWorkbook, input.name,
                   toString(table.takeError())));
  return nullptr;
}

} // namespace toolc::table::xlsx
