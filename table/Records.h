// CSV records (RFC 4180), with any separator and any line ending.

#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace toolc::table {

/// The marks between cells, and within numbers.
struct Punctuation {
  char separator = ',', decimalMark = '.';
};

/// Splits text into records, and those into cells.
class RecordReader {
public:
  RecordReader(std::string_view text, char separator, int64_t firstLine = 1)
      : rest(text), separator(separator), nextLine(firstLine) {}

  /// Returns false at the end of the text.
  bool next();

  /// What these refer to lasts as long as the reader and its text.
  std::vector<std::string_view> cells;
  /// The record as written, without its line break.
  std::string_view text;
  int64_t line = 0;
  /// Whether a cell was in quotes; whether the text ended before their close.
  bool hasQuotes = false, isUnclosed = false;

  std::string_view rest;
  char separator;
  int64_t nextLine;

private:
  const char *readQuoted(const char *start);
  const char *findCellEnd(const char *start) const;

  std::deque<std::string> unquoted;
};

/// Where a cell starts and ends in its record, with its quotes. A cell that the
/// record lacks is at the record's end.
std::pair<size_t, size_t> findCell(std::string_view record, char separator,
                                   size_t column);

/// Whether `record` is an empty row under one of the usual separators.
bool holdsOnlySeparators(std::string_view record);

int64_t countLineBreaks(std::string_view text);

/// How much of `text`, which more text follows, is whole records.
size_t wholeRecords(std::string_view text, char separator);

/// Whether a spreadsheet would run `cell`, and not show it.
bool isFormula(std::string_view cell);

/// Appends a cell, quoted if need be. A formula gets a leading `'`.
void appendCell(std::string &out, std::string_view cell, char separator);

} // namespace toolc::table
