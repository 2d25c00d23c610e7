#include "languages/qomn/host/Cells.h"

#include "runtime/plan/Inputs.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <cmath>

namespace toolc {

using Reading = std::variant<plan::Scalar, CellProblem>;

static bool isUnit(std::string_view text) {
  return std::holds_alternative<units::Unit>(units::parse(text));
}

table::WantedColumn wantedColumnOf(const plan::Parameter &parameter) {
  return {.title = parameter.name,
          .isText = parameter.type == plan::ValueType::Str,
          .takesUnits = !parameter.unit.empty(),
          .isUnitOfTitle = parameter.unit.empty() ? nullptr : isUnit};
}

CellReader::CellReader(const plan::Parameter &parameter,
                       const table::Structure &structure, size_t column,
                       std::optional<plan::PercentReading> percent)
    : parameter(parameter), structure(structure), column(column),
      mark(structure.decimalMark),
      percent(percent || !parameter.unit.empty() ? percent
                                                 : percentReadingOf(parameter)),
      trimsText(!parameter.choices.empty() &&
                std::ranges::all_of(parameter.choices, [](const auto &choice) {
                  return trim(choice) == choice;
                })) {
  if (!parameter.unit.empty())
    readTitle(structure.header[column]);
  takesPlainDecimals = parameter.type == plan::ValueType::F64 &&
                       !structure.disputed.contains(column) &&
                       !(titleUnit && titleUnit->movesPoint);
}

void CellReader::readTitle(std::string_view title) {
  std::optional<table::BracketedTitle> parts = table::splitTitle(title);
  if (!parts)
    return warnOfUnitAmongWords(title);
  auto found = findInputUnit(parameter, parts->inBrackets);
  if (auto *unit = std::get_if<plan::InputUnit>(&found)) {
    if (!unit->conversion.changesNothing())
      titleUnit = std::move(*unit);
    return;
  }
  // Round brackets may hold any remark, as in `Flow (min)`. A column with such
  // a title is read only because the user chose it.
  const auto &[kind, reason] = std::get<plan::UnitRefusal>(found);
  if (parts->isSquare || kind == plan::UnitRefusal::Kind::Other ||
      (kind == plan::UnitRefusal::Kind::Dimension &&
       toLowerAscii(parts->name) == toLowerAscii(parameter.name)))
    error = concat("cannot read the column ", quote(trim(title)), ": ", reason);
  else
    warning = concat("the column ", quote(trim(title)), " is read in ",
                     parameter.unit, ": ", reason);
}

/// A title such as `Length in mm` or `span_ft` is too loose to convert by.
void CellReader::warnOfUnitAmongWords(std::string_view title) {
  if (toLowerAscii(trim(title)) == toLowerAscii(parameter.name))
    return;
  std::string spaced = withoutControls(title);
  std::ranges::replace_if(
      spaced,
      [](char c) {
        return std::string_view("_,()[]").find(c) != std::string_view::npos;
      },
      ' ');
  std::vector<std::string_view> words = splitWords(spaced);
  for (size_t i = words.size(); i-- > 1;) {
    auto found = findInputUnit(parameter, words[i]);
    const auto *unit = std::get_if<plan::InputUnit>(&found);
    if (!unit)
      continue;
    if (!unit->conversion.changesNothing())
      warning = concat("the column ", quote(trim(title)), " is read in ",
                       parameter.unit, "; if it is in ", words[i],
                       ", end its title with `[", words[i], "]`");
    return;
  }
}

bool CellReader::isOtherUnit(std::string_view cell) const {
  if (parameter.unit.empty() || titleUnit)
    return false;
  std::optional<table::BracketedTitle> parts = table::splitTitle(cell);
  cell = parts && parts->name.empty() ? parts->inBrackets : trim(cell);
  if (cell.empty() || table::parseNumeral(cell, mark))
    return false;
  auto found = findInputUnit(parameter, cell);
  if (const auto *unit = std::get_if<plan::InputUnit>(&found))
    return !unit->conversion.changesNothing();
  return std::get<plan::UnitRefusal>(found).kind ==
         plan::UnitRefusal::Kind::Other;
}

static Reading toReading(std::variant<plan::Scalar, plan::Failure> value) {
  if (auto *failure = std::get_if<plan::Failure>(&value))
    return CellProblem{CellProblem::Kind::Invalid, std::move(failure->summary)};
  return std::get<plan::Scalar>(std::move(value));
}

Reading CellReader::readWord(std::string word) const {
  return toReading(convert({}, parameter, plan::Word{std::move(word)}));
}

/// For a cell that is no number with the file's decimal mark.
Reading CellReader::readAsText(std::string_view cell) const {
  if (std::optional<std::string> truth = table::plainBoolean(cell))
    return readWord(*truth);
  CellProblem problem{CellProblem::Kind::Invalid,
                      explainWrongType(parameter, "the string " + quote(cell))};
  auto [number, unit] = table::splitUnit(cell);
  bool hasUnit = !unit.empty() && isUnit(plan::stripUnit(unit));
  if (hasUnit && parameter.unit.empty())
    problem.message += "; it declares no unit";
  else if (table::evidenceOf(hasUnit ? number : cell) != table::Evidence::None)
    problem.message += concat("; the file's decimal mark is `", mark, '`');
  return problem;
}

Reading CellReader::readIn(const plan::InputUnit &unit, std::string_view number,
                           std::string_view cell) const {
  if (double value = unit.read(number); std::isfinite(value))
    return value;
  return CellProblem{CellProblem::Kind::Invalid,
                     explainOverflow(parameter, trim(cell))};
}

Reading CellReader::readWithUnit(std::string_view number, std::string_view unit,
                                 std::string_view cell) {
  constexpr size_t mostRemembered = 64;
  auto known = unitsMet.find(unit);
  if (known == unitsMet.end()) {
    if (unitsMet.size() == mostRemembered)
      unitsMet.clear();
    known = unitsMet.emplace(unit, findInputUnit(parameter, unit)).first;
  }
  if (const auto *refusal = std::get_if<plan::UnitRefusal>(&known->second))
    return CellProblem{CellProblem::Kind::Invalid, refusal->reason};
  return readIn(std::get<plan::InputUnit>(known->second), number, cell);
}

Reading CellReader::readPercent(const table::Numeral &numeral,
                                std::string_view cell) const {
  if (percent == plan::PercentReading::Fraction)
    return readWord(numeral.value());
  if (percent == plan::PercentReading::AsWritten)
    return readWord(numeral.asWritten());
  const std::string &name = parameter.name;
  return CellProblem{
      CellProblem::Kind::UnclearPercent,
      concat(quote(name), " may itself be in percent, so ", quote(trim(cell)),
             ", in ", table::nameColumn(column),
             ", has two readings; give `--percent ", name, "=number` for ",
             formatShortest(*parseDecimal(numeral.asWritten())),
             ", or `--percent ", name, "=fraction` for ",
             formatShortest(*parseDecimal(numeral.value())))};
}

Reading CellReader::read(std::string_view cell) {
  if (parameter.type == plan::ValueType::Str)
    return std::string(trimsText ? trim(cell) : cell);
  table::CellParts parts{cell};
  if (!parameter.unit.empty())
    parts = table::splitUnit(cell);
  if (structure.isInDoubt(parts.number, column))
    return CellProblem{
        CellProblem::Kind::UnclearMark,
        concat("the file does not settle whether the mark in ",
               quote(trim(cell)), ", in ", table::nameColumn(column),
               ", is a decimal one; give `--decimal .` or `--decimal ,`")};

  std::optional<table::Numeral> numeral =
      table::parseNumeral(parts.number, mark);
  if (!numeral)
    return readAsText(cell);
  if (numeral->isPercent)
    return percent ? readPercent(*numeral, cell)
                   : readWithUnit(numeral->asWritten(), "%", cell);
  if (!parts.unit.empty())
    return readWithUnit(numeral->value(), plan::stripUnit(parts.unit), cell);
  return titleUnit ? readIn(*titleUnit, numeral->value(), cell)
                   : readWord(numeral->value());
}

} // namespace toolc
