#include "table/xlsx/ParsedRows.h"

#include "runtime/support/NumberText.h"
#include "table/xlsx/Dates.h"
#include "table/xlsx/Escapes.h"
#include "table/xlsx/References.h"
#include "table/xlsx/XmlParser.h"

#include <cmath>

namespace toolc::table::xlsx {

/// Reads `<rows><row><c t="…" s="…"><f>…</f><v>…</v></c>…</row>…</rows>`.
class ParsedRows::Parser final : public XmlParser {
public:
  Parser(ParsedRows &rows, const Workbook &workbook, std::string_view part)
      : XmlParser(part), rows(rows), workbook(workbook) {}

private:
  enum Depth : int { RowDepth = 2, CellDepth, ValueDepth, RunDepth, TextDepth };
  /// The values of the attribute `t`.
  enum class Type : uint8_t { Number, Shared, Text, Boolean, Error, Date };

  void startElement(std::string_view name, int depth,
                    Attributes attributes) override {
    if (depth == RowDepth) {
      isInRow = name == "row";
      nextColumn = 0;
    } else if (depth == CellDepth) {
      if ((isInCell = isInRow && name == "c"))
        startCell(attributes);
    } else if (isInCell) {
      startContent(name, depth, attributes);
    }
  }

  void endElement(int depth) override {
    if (depth == CellDepth && isInCell)
      endCell();
    else if (depth == RowDepth && isInRow)
      rows.starts.push_back(std::ssize(rows.cells));
  }

  void startCell(Attributes attributes) {
    column = nextColumn;
    type = Type::Number;
    format = Workbook::General;
    hasValue = hasFormula = false;
    value.clear();
    formula = "=";
    attributes.forEachOfOneLetter([&](char name, std::string_view text) {
      if (name == 'r')
        moveTo(text);
      else if (name == 't')
        setType(text);
      else if (auto style = name == 's' ? parseIndex(text) : std::nullopt;
               style && *style < workbook.formatOfStyle.size())
        format = workbook.formatOfStyle[*style];
    });
    if (column >= mostColumns)
      refuse(tooMany("columns in a sheet", mostColumns));
    nextColumn = column + 1;
  }

  void moveTo(std::string_view name) {
    std::optional<Reference> place = parseReference(name);
    if (!place || place->column < nextColumn)
      return refuse(damaged("the cell ", quote(name), " is out of place"));
    column = place->column;
  }

  void setType(std::string_view name) {
    constexpr std::pair<std::string_view, Type> types[] = {
        {"s", Type::Shared},       {"n", Type::Number},  {"str", Type::Text},
        {"inlineStr", Type::Text}, {"b", Type::Boolean}, {"e", Type::Error},
        {"d", Type::Date},         {"", Type::Number}};
    for (auto [known, meaning] : types)
      if (name == known) {
        type = meaning;
        return;
      }
    refuse(damaged("a cell has the unknown type ", quote(name)));
  }

  /// Inline text is in `<is><t>`, or in runs such as `<is><r><t>`.
  void startContent(std::string_view name, int depth, Attributes attributes) {
    if (depth == ValueDepth) {
      isInline = name == "is";
      if (isInline)
        type = Type::Text;
      if (isInline || name == "v") {
        hasValue = true;
        value.clear();
        if (!isInline)
          collectText(value);
      } else if (name == "f") {
        hasFormula = true;
        collectText(formula);
        filledRange = attributes["t"] == "array" ? attributes["ref"] : "";
      }
      return;
    }
    if (depth == RunDepth)
      isInRun = name == "r";
    if (isInline && name == "t" &&
        (depth == RunDepth || (depth == TextDepth && isInRun)))
      collectText(value);
  }

  /// A program that cannot calculate leaves a formula's value out, or puts 0
  /// there and asks for the workbook to be calculated.
  bool isUncalculated() const {
    if (!hasFormula)
      return false;
    if (value.empty())
      return !hasValue || type != Type::Text || workbook.awaitsCalculation;
    return workbook.awaitsCalculation && type != Type::Shared && value == "0";
  }

  void endCell() {
    Cell cell{.format = format};
    if (isUncalculated()) {
      // The rest of the range would pass for empty cells, or for zeros.
      if (auto [first, last] = llvm::StringRef(filledRange).split(':');
          !last.empty() && last != first)
        return refuse(
            fault("open the workbook in a spreadsheet, recalculate it and save "
                  "it; it holds no values for the array formula of ",
                  quote(filledRange)));
      cell.kind = Cell::Kind::Uncalculated;
      cell.text = keep(formula);
    } else if (type == Type::Text) {
      unescape(value);
      cell.text = keep(value);
    } else if (std::string_view text = trim(value); !text.empty()) {
      readValue(text, cell);
    }
    if (!cell.text.empty())
      rows.cells.push_back({column, cell});
  }

  void readValue(std::string_view text, Cell &cell) {
    if (type == Type::Shared) {
      std::optional<uint32_t> index = parseIndex(text);
      if (!index || *index >= workbook.strings.size())
        return refuse(damaged("a cell refers to the shared string ",
                              quote(text), ", which is missing"));
      cell.text = workbook.strings[*index];
    } else if (type == Type::Boolean) {
      readBoolean(text, cell);
    } else if (type == Type::Date) {
      readIsoDate(text, cell);
    } else if (type == Type::Number) {
      readNumber(text, cell);
    } else {
      setError(text, cell);
    }
  }

  void setError(std::string_view text, Cell &cell) {
    cell.kind = Cell::Kind::Error;
    cell.text = keep(text);
  }

  void readBoolean(std::string_view text, Cell &cell) {
    std::string word = toLowerAscii(text);
    bool isTrue = word == "1" || word == "true";
    if (!isTrue && word != "0" && word != "false")
      return setError(text, cell);
    cell.kind = Cell::Kind::Boolean;
    cell.number = isTrue;
    cell.text = isTrue ? "TRUE" : "FALSE";
  }

  void readIsoDate(std::string_view text, Cell &cell) {
    std::optional<double> days = parseDate(text);
    if (!days) {
      cell.text = keep(text);
      return;
    }
    if (!appearanceOf(cell, *days).isDate())
      cell.format = *days >= 0 && *days < 1      ? Workbook::IsoTime
                    : *days == std::floor(*days) ? Workbook::IsoDate
                                                 : Workbook::IsoDateAndTime;
    setDate(*days, appearanceOf(cell, *days), cell);
  }

  void setDate(double days, const Appearance &shown, Cell &cell) {
    cell.kind = Cell::Kind::Date;
    cell.number = days;
    cell.text = keep(spellDate(days, shown.kind));
  }

  void readNumber(std::string_view text, Cell &cell) {
    std::optional<double> number = parseShortDecimal(text, '.');
    if (!number)
      number = parseDecimal(text);
    if (!number || !std::isfinite(*number))
      return setError(text, cell);

    const Appearance &shown = appearanceOf(cell, *number);
    if (shown.isDate()) {
      bool isShifted =
          workbook.countsFrom1904 && isOnCalendar(*number, shown.kind);
      return setDate(*number + (isShifted ? daysTo1904 : 0), shown, cell);
    }
    cell.kind = shown.kind == Appearance::Kind::Percentage
                    ? Cell::Kind::Percentage
                    : Cell::Kind::Number;
    cell.number = *number;
    cell.unit = shown.unit;
    cell.text = spellNumber(*number, shown);
  }

  /// Excel spells 0.07 as `7.0000000000000007E-2`. With its point moved to make
  /// a percentage, that would not read as 7.
  std::string_view spellNumber(double number, const Appearance &shown) {
    if (shown.thousands > 0)
      number = shiftPoint(number, -3 * shown.thousands);
    char digits[longestNumber];
    std::string_view text(digits, writeShortest(digits, number));
    if (text.size() < shown.leastDigits && parseIndex(text))
      return keep(
          concat(std::string(shown.leastDigits - text.size(), '0'), text));
    return keep(text);
  }

  static double shiftPoint(double number, int places) {
    std::string text = formatShortest(number);
    if (size_t mark = text.find('e'); mark != std::string::npos) {
      places += std::stoi(text.substr(mark + 1));
      text.resize(mark);
    }
    return *parseDecimal(concat(text, 'e', std::to_string(places)));
  }

  const Appearance &appearanceOf(const Cell &cell, double number) const {
    return workbook.formats[cell.format].appearanceOf(number);
  }

  std::string_view keep(std::string_view text) {
    return llvm::StringRef(text).copy(rows.texts);
  }

  ParsedRows &rows;
  const Workbook &workbook;
  bool isInRow = false, isInCell = false, isInline = false, isInRun = false;
  size_t nextColumn = 0;

  /// These are for the cell in hand.
  size_t column = 0;
  Type type = Type::Number;
  uint32_t format = Workbook::General;
  bool hasValue = false, hasFormula = false;
  std::string value, formula;
  /// The cells that its formula fills, if that is an array formula.
  std::string filledRange;
};

Error ParsedRows::parse(std::string_view xml, const Workbook &workbook,
                        std::string_view part) {
  cells.clear();
  starts.resize(1);
  texts.Reset();
  // Given in one piece, the document is read once. Otherwise expat goes over
  // each piece again to count its lines.
  return Parser(*this, workbook, part)
      .feed(concat("<rows>", xml, "</rows>"), /*isLast=*/true);
}

} // namespace toolc::table::xlsx
