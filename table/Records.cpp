#include "table/Records.h"

#include "runtime/support/Text.h"
#include "table/Amounts.h"

#include <algorithm>

namespace toolc::table {

const char *RecordReader::findCellEnd(const char *start) const {
  const char *end = rest.end();
  for (char stop = separator; start != end; ++start)
    if (*start == stop || *start == '\n' || *start == '\r')
      break;
  return start;
}

const char *RecordReader::readQuoted(const char *start) {
  hasQuotes = true;
  std::string &cell = unquoted.emplace_back();
  const char *end = rest.end(), *at = start;
  while (at != end && *at == '"') {
    const char *close = std::find(at + 1, end, '"');
    // A doubled quote stands for one.
    cell.append(at + (at == start), close);
    isUnclosed = close == end;
    at = close + !isUnclosed;
  }
  nextLine += countLineBreaks(cell);
  const char *cellEnd = findCellEnd(at);
  cells.emplace_back(cell.append(at, cellEnd));
  return cellEnd;
}

bool RecordReader::next() {
  if (rest.empty())
    return false;
  cells.clear();
  hasQuotes = false;
  line = nextLine++;
  const char *at = rest.begin(), *end = rest.end();
  for (;; ++at) {
    const char *start = at;
    if (at != end && *at == '"') {
      at = readQuoted(start);
    } else {
      at = findCellEnd(start);
      cells.emplace_back(start, at);
    }
    if (at == end || *at != separator)
      break;
  }
  text = {rest.begin(), at};
  at += at != end && *at == '\r';
  at += at != end && *at == '\n';
  rest = {at, end};
  return true;
}

std::pair<size_t, size_t> findCell(std::string_view record, char separator,
                                   size_t column) {
  size_t begin = 0, end = 0;
  for (bool isQuoted = false; end < record.size(); ++end) {
    if (record[end] == '"' && record[begin] == '"') {
      isQuoted = !isQuoted;
    } else if (record[end] == separator && !isQuoted) {
      if (column-- == 0)
        return {begin, end};
      begin = end + 1;
    }
  }
  return {column == 0 ? begin : end, end};
}

bool holdsOnlySeparators(std::string_view record) {
  return !record.empty() &&
         record.find_first_not_of(",;\t| ") == std::string_view::npos;
}

int64_t countLineBreaks(std::string_view text) {
  int64_t count = 0;
  // A byte-wide counter lets the loop take a whole register at a time.
  for (size_t start = 0; start < text.size(); start += 240) {
    uint8_t few = 0;
    for (char c : text.substr(start, 240))
      few += c == '\n';
    count += few;
  }
  for (size_t at = 0; (at = text.find('\r', at)) != std::string_view::npos;)
    count += !text.substr(++at).starts_with('\n');
  return count;
}

size_t wholeRecords(std::string_view text, char separator) {
  // A line feed may be yet to come.
  text.remove_suffix(text.ends_with('\r'));
  size_t whole = 0, outside = 0;
  auto noteBreakBefore = [&](size_t end) {
    size_t found = text.substr(outside, end - outside).find_last_of("\r\n");
    whole = found == std::string_view::npos ? whole : outside + found + 1;
  };
  for (size_t at = 0; (at = text.find('"', at)) != std::string_view::npos;
       ++at) {
    // A quote within a cell, as in `6" pipe`, opens nothing.
    if (at != outside && text[at - 1] != separator && text[at - 1] != '\n' &&
        text[at - 1] != '\r')
      continue;
    noteBreakBefore(at);
    if ((at = text.find('"', at + 1)) == std::string_view::npos)
      return whole;
    outside = at + 1;
  }
  noteBreakBefore(text.size());
  return whole;
}

bool isFormula(std::string_view cell) {
  if (cell.empty() || (cell[0] >= '.' && cell[0] <= '9') ||
      static_cast<signed char>(cell[0]) >= 'A')
    return false;
  if (cell[0] == '\t' || cell[0] == '\r')
    return true;
  std::string_view shown = trim(cell);
  if (shown.substr(0, 1).find_first_of("=+-@") != 0 ||
      parsePlainNumber(shown, '.') || parseNumeral(shown, '.') ||
      parseNumeral(shown, ','))
    return false;
  // A spreadsheet takes `-$5` and `-` as they are, too.
  std::optional<Amount> amount = splitAmount(shown);
  return !amount ||
         !(amount->isDash() || (amount->currency && (amount->numeral('.') ||
                                                     amount->numeral(','))));
}

void appendCell(std::string &out, std::string_view cell, char separator) {
  bool needsQuotes = std::ranges::any_of(cell, [&](char c) {
    return c == separator || c == '"' || c == '\r' || c == '\n';
  });
  out += needsQuotes ? "\"" : "";
  out += isFormula(cell) ? "'" : "";
  if (!needsQuotes) {
    out += cell;
    return;
  }
  for (char c : cell)
    out.append(c == '"' ? 2 : 1, c);
  out += '"';
}

} // namespace toolc::table
