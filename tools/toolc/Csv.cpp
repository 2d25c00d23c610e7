#include "tools/toolc/Csv.h"

#include "runtime/support/NumberText.h"

namespace toolc {

static constexpr size_t blockBytes = 1 << 20, longestRecord = size_t{16} << 20;

bool CsvReader::fail(std::string_view problem) {
  if (!diagnostics.hasErrors())
    diagnostics.report(
        diag::invalidCsv,
        concat(name, ':', std::to_string(recordLine), ": ", problem));
  return false;
}

bool CsvReader::refill() {
  text.clear();
  position = 0;
  while (text.empty() && !isExhausted && !isMisencoded) {
    std::optional<std::string> bytes = file.read(blockBytes, diagnostics);
    isExhausted = !bytes || bytes->size() < blockBytes;
    if (!decoder)
      decoder.emplace(detectEncoding(bytes.value_or("")));
    isMisencoded = !decoder->decode(bytes.value_or(""), text) ||
                   (isExhausted && !decoder->isComplete());
  }
  if (text.empty() && isMisencoded)
    return fail(concat("this is not valid ", nameOf(decoder->encoding())));
  return !text.empty();
}

bool CsvReader::acceptLineBreak() {
  bool found = accept('\r');
  found |= accept('\n');
  currentLine += found;
  return found;
}

bool CsvReader::readQuoted(std::string &cell) {
  while (!accept('"') || peek() == '"') {
    if (peek() == end || cell.size() > longestRecord)
      return fail("a quoted cell is never closed");
    currentLine += peek() == '\n';
    cell += text[position++];
  }
  return true;
}

bool CsvReader::next(std::vector<std::string> &cells) {
  while (acceptLineBreak()) {
  }
  recordLine = currentLine;
  if (peek() == end)
    return false;
  cells.clear();
  size_t size = 0;
  do {
    std::string &cell = cells.emplace_back();
    if (accept('"') && !readQuoted(cell))
      return false;
    for (int c = 0; (c = peek()) != end && c != ',' && c != '\r' && c != '\n' &&
                    cell.size() <= longestRecord;
         ++position)
      cell += static_cast<char>(c);
    if (cell.find('\0') != std::string::npos)
      return fail(
          "this holds a NUL byte, so it is not CSV; save the sheet as CSV");
    if ((size += cell.size() + 1) > longestRecord)
      return fail("a row is longer than the limit of 16 MiB");
  } while (accept(','));
  acceptLineBreak();
  return !diagnostics.hasErrors();
}

void appendCell(std::string &out, std::string_view cell) {
  bool looksLikeFormula =
      cell.find_first_of("=+-@\t\r") == 0 && !parseDecimal(trim(cell));
  bool needsQuotes = cell.find_first_of(",\"\r\n") != std::string_view::npos;
  out += needsQuotes ? "\"" : "";
  out += looksLikeFormula ? "'" : "";
  for (char c : cell)
    out.append(c == '"' ? 2 : 1, c);
  out += needsQuotes ? "\"" : "";
}

} // namespace toolc
