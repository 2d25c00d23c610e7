#include "languages/qomn/rows/RowKinds.h"

#include "languages/qomn/rows/WrittenUnits.h"
#include "runtime/support/Folding.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::qomn {

using table::Cell;
using table::Row;
using table::TotalLabel;

RowClassifier::RowClassifier(const InputTable &table)
    : table(table), readers(table.structure.header.size()) {
  for (const std::optional<ColumnMatch> &column : table.columns) {
    if (!column)
      continue;
    inputs.push_back(&*column);
    readers[column->column] = &parameterOf(*column);
    if (parameterOf(*column).isNumber())
      numberColumns.push_back(column->column);
    requiresInput |= parameterOf(*column).isRequired();
  }
}

static bool isChoice(const WantedColumn &column, const Cell &cell) {
  return llvm::is_contained(column.parameter.choices, trim(cell.text));
}

/// A quick test that most numbers pass, and no label does.
static bool isPlainNumber(const Cell &cell) {
  std::string_view text = cell.text;
  return !cell.isText() ||
         (!text.empty() &&
          (llvm::isDigit(text.front()) || text.front() == '-') &&
          (llvm::isDigit(text.back()) || text.back() == '%'));
}

/// A row's label is its first text. Of the cells after that, or after its first
/// number, fewer are believed: they may be remarks or categories.
TotalLabel RowClassifier::findTotalLabel(const Row &row) const {
  bool isFirst = true, isPastNumber = false;
  for (size_t i = 0; i < std::min(row.cells.size(), readers.size()); ++i) {
    const Cell &cell = row.cells[i];
    if (isPlainNumber(cell)) {
      isPastNumber |= readers[i] && readers[i]->isNumber();
    } else if (!cell.text.empty()) {
      TotalLabel label = table::readTotalLabel(cell.text);
      if (label != TotalLabel::None &&
          !(readers[i] && isChoice(*readers[i], cell))) {
        if (label == TotalLabel::Bare || (isFirst && !isPastNumber))
          return label;
        if (label == TotalLabel::Qualified)
          return TotalLabel::Doubtful;
      }
      isFirst &= cell.isBlank();
    }
    if (isPastNumber && !isFirst)
      break;
  }
  return TotalLabel::None;
}

/// How many runs of at least `shortest` letters `text` has.
static size_t countWords(std::string_view text, size_t shortest) {
  size_t count = 0, run = 0;
  for (char c : text) {
    run = llvm::isAlpha(c) || !llvm::isASCII(c) ? run + 1 : 0;
    count += run == shortest;
  }
  return count;
}

/// Whether `cell` is meant as a value for `column`, even if it is a bad one.
static bool isMeantAsValue(const WantedColumn &column, const Cell &cell) {
  if (!cell.isText() || table::isErrorText(cell.text))
    return true;
  if (column.parameter.type == plan::ValueType::Str)
    return isChoice(column, cell);
  if (!column.isNumber() && table::plainBoolean(cell.text))
    return true;
  std::string narrow = mayBeFullWidth(cell.text) ? toHalfWidth(cell.text) : "";
  std::optional<table::Amount> amount =
      table::splitAmount(narrow.empty() ? cell.text : narrow);
  if (!amount)
    return false;
  // Accounts pad the dash that is a zero. A bare one may mean "none".
  if (amount->isDash())
    return amount->currency || cell.text.ends_with(' ');
  // A note may start with a number, as `1. Flows are peak values` does.
  return amount->unit.find(' ') == std::string_view::npos ||
         countWords(amount->unit, 2) < 2 || looksLikeUnit(amount->unit);
}

std::optional<RowClassifier::Contents>
RowClassifier::findContents(const Row &row) const {
  Contents contents;
  for (const ColumnMatch *input : inputs) {
    const WantedColumn &parameter = parameterOf(*input);
    const Cell &cell = row[input->column];
    bool isString = parameter.parameter.type == plan::ValueType::Str;
    contents.lacksRequired |=
        parameter.isRequired() && (cell.isBlank() || !isString);
    if (cell.isBlank())
      continue;
    if (isMeantAsValue(parameter, cell))
      return std::nullopt;
    if (table::isDashes(cell.text)) {
      ++contents.dashes;
      continue;
    }
    contents.worded.push_back(input);
    contents.strings += isString;
  }
  return contents;
}

std::optional<RowKind>
RowClassifier::classifyAsHeader(const Row &row,
                                const Contents &contents) const {
  size_t repeats = 0, otherNames = 0, otherUnits = 0;
  for (const ColumnMatch *input : contents.worded) {
    const WantedColumn &parameter = parameterOf(*input);
    std::string_view text = trim(row[input->column].text);
    if (llvm::is_contained(table.headerCells[input->match.wanted], text)) {
      ++repeats;
      continue;
    }
    if (!parameter.isNumber() && repeats == 0 && contents.worded.size() == 1)
      break;
    std::vector<TitleMatch> matches = table.matcher.match(text);
    auto own =
        std::ranges::find(matches, input->match.wanted, &TitleMatch::wanted);
    std::string_view unit = stripUnitBrackets(text);
    if (own != matches.end()) {
      bool isAlike = own->unit.empty() || !parameter.isNumber() ||
                     parameter.readsAlike(own->unit, input->match.unit);
      if (!isAlike)
        return RowKind::OtherHeader;
      ++repeats;
    } else if (parameter.isNumber() && looksLikeUnit(unit) &&
               parameter.judge(unit).kind <= UnitVerdict::Kind::OtherScale) {
      ++(parameter.readsAlike(unit, input->match.unit) ? repeats : otherUnits);
    } else {
      otherNames += parameter.isNumber() && !matches.empty();
    }
  }
  // Beside a label, one stray `m` is only a bad cell.
  bool hasLabel = !readers[0] && !row[0].isBlank();
  if (otherNames + otherUnits > 0 &&
      (otherNames + otherUnits + repeats > 1 || (otherUnits > 0 && !hasLabel)))
    return RowKind::OtherHeader;
  if (repeats > 0 && repeats == contents.worded.size() &&
      (repeats > contents.strings || repeats > 1))
    return RowKind::RepeatedHeader;
  return std::nullopt;
}

bool RowClassifier::isRemark(const Row &row, const Contents &contents) const {
  auto isFilled = [](const Cell &cell) { return !cell.isBlank(); };
  size_t filled = llvm::count_if(row.cells, isFilled);
  bool isOneColumn = readers.size() == 1;
  if (contents.worded.empty())
    return contents.dashes == 0 ||
           (contents.dashes == inputs.size() && inputs.size() > 1) ||
           (contents.dashes == filled && !isOneColumn);
  if (!contents.lacksRequired)
    return false;
  if (table::opensNote(llvm::find_if(row.cells, isFilled)->text))
    return true;

  const ColumnMatch &input = *contents.worded[0];
  std::string_view text = row[input.column].text;
  bool isSentence = countWords(text, 2) >= 3;
  if (contents.strings > 0)
    return filled == 1 && (input.column == 0 || isSentence);
  if (filled > 1)
    return contents.worded.size() == 1 && isSentence;
  // In a table of one column, every bad cell is alone in its row.
  return countWords(text, 3) > 0 &&
         (!isOneColumn || trim(text).find_first_of(" :") != text.npos);
}

/// Whether the row is `(1)`, `(2)` and so on, which are no negative numbers.
static bool numbersTheColumns(const Row &row) {
  return row[0].text == "(1)" && row[1].text == "(2)" &&
         llvm::all_of(llvm::enumerate(row.cells), [](const auto &each) {
           return each.value().isBlank() ||
                  each.value().text ==
                      concat('(', std::to_string(each.index() + 1), ')');
         });
}

RowKind RowClassifier::classify(const Row &row) const {
  bool hasNumber = llvm::any_of(
      numberColumns, [&](size_t column) { return isPlainNumber(row[column]); });
  TotalLabel label = findTotalLabel(row);
  if (hasNumber && label == TotalLabel::None)
    return RowKind::Data;
  if (numbersTheColumns(row))
    return RowKind::RepeatedHeader;
  std::optional<Contents> contents =
      hasNumber ? std::nullopt : findContents(row);
  // A header may hold `Total` too, as a column's title.
  if (contents)
    if (std::optional<RowKind> kind = classifyAsHeader(row, *contents))
      return *kind;
  if (label == TotalLabel::Doubtful &&
      llvm::none_of(inputs, [&](const ColumnMatch *input) {
        return row[input->column].isBlank();
      }))
    return RowKind::DoubtfulTotal;
  if (label != TotalLabel::None)
    return RowKind::Total;
  return contents && requiresInput && isRemark(row, *contents)
             ? RowKind::NoInput
             : RowKind::Data;
}

} // namespace toolc::qomn
