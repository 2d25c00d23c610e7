#include "table/xlsx/RowDraft.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "table/Records.h"
#include "table/xlsx/Escapes.h"
#include "table/xlsx/References.h"

#include "llvm/ADT/STLExtras.h"

#include <charconv>
#include <cmath>

namespace toolc::table::xlsx {

/// This stands for the row's number, and XML never holds it. A row's own tag
/// has it after a quote, and a cell's after a letter.
constexpr char lineMark = '\0';

/// `General` shows no more of a number than this.
constexpr size_t widestNumber = 12;

void RowDraft::beginRow(Look rowLook) {
  look = rowLook;
  nextColumn = 0;
  ++rows;
  ((xml += "<row r=\"") += lineMark) += "\">";
}

void RowDraft::endRow() { xml += "</row>"; }

/// Leaves the tag unclosed.
void RowDraft::openCell(uint32_t format, size_t width) {
  char tag[32] = "<c r=\"";
  char *end = writeColumnName(tag + 6, nextColumn);
  *end++ = lineMark;
  *end++ = '"';
  if (uint32_t style = styleOf(format, look); style != 0) {
    end = std::copy_n(" s=\"", 4, end);
    end = std::to_chars(end, std::end(tag) - 1, style).ptr;
    *end++ = '"';
  }
  xml.append(tag, end - tag);
  if (format != 0 && format != quotedFormat)
    formats.insert(format);
  widen(width);
  ++nextColumn;
  ++cells;
}

void RowDraft::addBlank() {
  // Some readers take a row to end at its last cell.
  if (look == Look::Plain && nextColumn + 1 < widths.size()) {
    ++nextColumn;
    return;
  }
  openCell(0, 0);
  xml += "/>";
}

void RowDraft::addText(std::string_view text, uint32_t format) {
  if (text.empty())
    return addBlank();
  if (text.size() > longestCell && lengthInExcel(text) > longestCell &&
      !overlongColumn)
    overlongColumn = nextColumn;
  openCell(isFormula(text) ? quotedFormat : format, text.size());
  auto isSpace = [](char c) { return c >= 0 && c <= ' '; };
  xml +=
      isSpace(text.front()) || isSpace(text.back())
          ? std::string_view(R"( t="inlineStr"><is><t xml:space="preserve">)")
          : std::string_view(R"( t="inlineStr"><is><t>)");
  appendEscaped(xml, text);
  xml += "</t></is></c>";
}

void RowDraft::addValue(std::string_view type, std::string_view value,
                        uint32_t format, size_t width) {
  openCell(format, width);
  if (!type.empty())
    ((xml += " t=\"") += type) += '"';
  ((xml += "><v>") += value) += "</v></c>";
}

void RowDraft::addNumber(double number, uint32_t format) {
  if (!std::isfinite(number))
    return addValue("e", "#NUM!", 0, widestNumber);
  char digits[longestNumber];
  std::string_view text(digits, writeShortest(digits, number));
  // A format may add decimals, separators and a currency. Where they do not
  // fit, a spreadsheet shows only `####`.
  addValue("", text, format,
           format == 0 ? std::min(text.size(), widestNumber)
                       : std::min<size_t>(text.size(), 11) + 7);
}

void RowDraft::addBoolean(bool isTrue) {
  addValue("b", isTrue ? "1" : "0", 0, std::size("FALSE"));
}

void RowDraft::addCell(const Cell &cell) {
  // Excel would offer to repair a file with any other error.
  constexpr std::string_view errors[] = {
      "#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"};
  switch (cell.kind) {
  case Cell::Kind::Number:
  case Cell::Kind::Percentage:
    if (!cell.unit.empty())
      widen(cell.text.size() + cell.unit.size() + 7);
    return addNumber(cell.number, cell.format);
  case Cell::Kind::Date:
    widen(cell.text.size() + 2);
    return addNumber(cell.number, cell.format);
  case Cell::Kind::Boolean:
    return addBoolean(cell.number != 0);
  case Cell::Kind::Error:
    if (llvm::is_contained(errors, cell.text))
      return addValue("e", cell.text, 0, cell.text.size());
    return addText(cell.text);
  case Cell::Kind::Uncalculated:
    return addText(cell.text);
  case Cell::Kind::Text:
    return addText(cell.text, cell.format);
  }
}

std::string RowDraft::numbered(int64_t firstLine) const {
  // Each number is copied with all the room for it, which is the quicker way.
  char digits[8] = {};
  size_t digitCount = 0;
  std::string text(xml.size() + (cells + rows + 1) * sizeof digits, '\0');
  char *out = text.data();
  for (std::string_view rest = xml;;) {
    size_t mark = rest.find(lineMark);
    out = std::ranges::copy(rest.substr(0, mark), out).out;
    if (mark == std::string_view::npos)
      break;
    if (rest[mark - 1] == '"')
      digitCount =
          std::to_chars(digits, std::end(digits), firstLine++).ptr - digits;
    std::ranges::copy(digits, out);
    out += digitCount;
    rest.remove_prefix(mark + 1);
  }
  text.resize(out - text.data());
  return text;
}

} // namespace toolc::table::xlsx
