// Cuts a worksheet into jobs, each of which can be read without the others.

#pragma once

#include "table/xlsx/ParsedRows.h"
#include "table/xlsx/RowScanner.h"
#include "table/xlsx/Survey.h"

namespace toolc::table::xlsx {

/// Some consecutive rows.
class Job {
public:
  /// Gives the next row that holds anything, or returns false after the last.
  /// It must not be called again after an error. The first call parses them
  /// all. The text of a cell lasts until this job is cut anew.
  ///
  /// The value of merged cells stands in each row that they cover. A number
  /// stands in each column too, but text or a date may be a heading, and does
  /// not.
  Expected<bool> next(Row &row);

private:
  friend class JobCutter;

  struct MergedValue {
    Merge range;
    /// Nothing until the first row has been read.
    std::optional<Cell> value;
    /// It holds the text of a value from an earlier job.
    std::shared_ptr<const std::string> text;
  };

  Error parse();
  void spreadMerges(Row &row);

  const Workbook *workbook = nullptr;
  std::string_view part;
  size_t width = 0;
  std::string xml;
  std::vector<int64_t> lines;
  /// Those that touch these rows, in the order of their first lines.
  std::vector<MergedValue> merges;

  ParsedRows rows;
  bool isParsed = false;
  /// How many of `rows` and of `merges` have been reached.
  size_t given = 0, reached = 0;
  /// Those of `merges` that cover the row in hand.
  std::vector<const MergedValue *> covering;
};

class JobCutter {
public:
  /// The jobs hold the rows after `droppedLine`, and heed only the merges that
  /// start in those rows.
  JobCutter(const Workbook &workbook, const ZipEntry &part,
            const Survey &survey, int64_t droppedLine)
      : workbook(workbook), part(part), scanner(workbook.archive, part),
        width(survey.widthBelow(droppedLine)), laterMerges(survey.merges),
        droppedLine(droppedLine) {}

  /// Gives `job` the next rows, and returns false if there are none.
  Expected<bool> cut(Job &job, size_t mostRows);

  /// Shows `visit` the next rows, until it returns false or has seen
  /// `mostRows`.
  Error visitRows(size_t mostRows,
                  const std::function<bool(const Row &)> &visit);

private:
  void openMerges(int64_t line, Job &job);
  Error carryMerges(const Job &job);

  const Workbook &workbook;
  const ZipEntry &part;
  RowScanner scanner;
  size_t width;
  /// Those that start below the rows so far.
  std::span<const Merge> laterMerges;
  int64_t droppedLine;
  /// Where each row of the job in hand starts in its XML.
  std::vector<size_t> starts;
  /// Those that go on below the last job.
  std::vector<Job::MergedValue> carried;
};

} // namespace toolc::table::xlsx
