// Writes a workbook of one sheet, whose rows come in jobs from several threads.
//
// Compressing is most of the work, so each thread must do it for its own rows.
// But every cell names its row, and a job's first row is known only when the
// job is handed in, one thread at a time. So handing it in only reserves its
// place. The thread compresses it later, beside the others, and whichever
// thread next hands in a job writes all that are ready.

#pragma once

#include "table/xlsx/RowDraft.h"
#include "table/xlsx/ZipWriter.h"

#include <atomic>
#include <deque>

namespace toolc::table::xlsx {

/// Rows that have their place in the sheet.
class PlacedRows {
public:
  PlacedRows(RowDraft draft, int64_t firstLine)
      : draft(std::move(draft)), firstLine(firstLine) {}

  /// Only this may run beside the writer's methods.
  void compress();

private:
  friend class WorkbookWriter;

  std::optional<RowDraft> draft;
  int64_t firstLine;
  DeflatedPiece piece;
  std::atomic<bool> isCompressed = false;
};

/// The bytes depend on how the rows are cut into jobs, and on nothing else.
class WorkbookWriter {
public:
  /// `sheetName` is one word of letters. `refuse` is told why the table cannot
  /// be a workbook, if it cannot.
  WorkbookWriter(std::string sheetName, FormatCodes codeOf, WriteBytes write,
                 std::function<void(std::string_view cause)> refuse)
      : sheetName(std::move(sheetName)), codeOf(std::move(codeOf)),
        refuse(std::move(refuse)), zip(std::move(write)) {}

  /// Refuses a table with too many rows below its header.
  bool hasRoomFor(int64_t rows) const;

  /// These three fail if the table is refused or cannot be written. The header
  /// stays in view as the sheet scrolls.
  bool begin(std::span<const std::string> titles);
  /// The caller should `compress` the result, which is null on failure. The
  /// first rows decide how wide the columns are.
  std::shared_ptr<PlacedRows> place(RowDraft draft);
  /// No other thread may be compressing.
  bool finish();

private:
  bool isWithinLimits(const RowDraft &draft) const;
  bool beginSheet(std::span<const size_t> widths);
  bool append(const DeflatedPiece &piece);
  bool writeReadyRows();

  std::string sheetName;
  FormatCodes codeOf;
  std::function<void(std::string_view)> refuse;
  ZipWriter zip;

  std::vector<std::string> titles;
  bool hasBegunSheet = false;
  /// The number of the last row that has a place.
  int64_t lastLine = 1;
  std::set<uint32_t> formats;
  std::deque<std::shared_ptr<PlacedRows>> waiting;
};

} // namespace toolc::table::xlsx
