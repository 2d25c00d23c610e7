#pragma once

#include "languages/common/Diagnostics.h"
#include "languages/common/Files.h"

namespace toolc {

/// Reads comma-separated records (RFC 4180) one at a time, in any encoding that
/// a source file may have, and with any line ending.
class CsvReader {
public:
  CsvReader(InputFile file, std::string name, Diagnostics &diagnostics)
      : file(std::move(file)), name(std::move(name)), diagnostics(diagnostics) {
  }

  /// Reads the next record that is not an empty line. Returns false at the end,
  /// or on an error, which is reported.
  bool next(std::vector<std::string> &cells);

  /// The line on which the latest record starts.
  int64_t line() const { return recordLine; }

private:
  static constexpr int end = -1;

  int peek() {
    return position < text.size() || refill()
               ? static_cast<unsigned char>(text[position])
               : end;
  }
  bool accept(char c) { return peek() == c && ++position; }
  bool acceptLineBreak();
  bool refill();
  bool readQuoted(std::string &cell);
  bool fail(std::string_view problem);

  InputFile file;
  std::string name;
  Diagnostics &diagnostics;
  std::optional<TextDecoder> decoder;
  std::string text;
  size_t position = 0;
  bool isExhausted = false, isMisencoded = false;
  int64_t currentLine = 1, recordLine = 1;
};

/// Appends a cell, quoted if need be. Text that a spreadsheet would run as a
/// formula gets a leading `'`.
void appendCell(std::string &out, std::string_view cell);

} // namespace toolc
