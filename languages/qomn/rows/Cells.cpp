#include "languages/qomn/rows/Cells.h"

#include "languages/qomn/rows/WrittenUnits.h"
#include "runtime/plan/Inputs.h"
#include "runtime/support/Folding.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <cmath>

namespace toolc::qomn {

using Reading = CellReader::Reading;
using Verdict = UnitVerdict::Kind;

CellReader::CellReader(const InputTable &table, size_t index)
    : wanted(table.wanted[index]), parameter(wanted.parameter),
      structure(table.structure), column(*table.columns[index]),
      mark(structure.decimalMark),
      percent(wanted.percent || !parameter.unit.empty()
                  ? wanted.percent
                  : percentReadingOf(parameter)),
      trimsText(!parameter.choices.empty() &&
                std::ranges::all_of(parameter.choices, [](const auto &choice) {
                  return trim(choice) == choice;
                })) {
  if (wanted.isNumber())
    readTitle();
  if (!parameter.choices.empty())
    choices = std::make_shared<ChoiceMatcher>(parameter.choices);
  takesPlainDecimals = parameter.type == plan::ValueType::F64 &&
                       !structure.disputed.contains(column.column) &&
                       !(titleUnit && titleUnit->movesPoint) &&
                       !needsPercentSign;
}

void CellReader::readTitle() {
  const std::string &unit = column.match.unit;
  if (unit.empty())
    return warnOfUnitAmongWords();
  // To choose the column is to insist that its numbers are right as they are.
  if (parameter.unit.empty() && wanted.chosenTitle)
    return;
  std::string title = quote(trim(structure.header[column.column]));
  UnitVerdict verdict = wanted.judge(unit);
  titleUnit = std::move(verdict.conversion);
  needsPercentSign = verdict.kind == Verdict::Percent &&
                     percent != plan::PercentReading::AsWritten;
  if (titleUnit && toLowerAscii(unit) == toLowerAscii(parameter.unit))
    warning = concat("the column ", title, " is converted from ", unit, " to ",
                     parameter.unit, "; check the case of its unit");
  if (verdict.suits())
    return;
  if (verdict.reason.empty())
    verdict.reason = explainNoUnit(parameter, unit);
  if (column.match.mayBeRemark && verdict.kind != Verdict::OtherScale)
    warning = concat("the column ", title, " is read in ", parameter.unit, ": ",
                     verdict.reason);
  else
    error = concat("cannot read the column ", title, ": ", verdict.reason);
}

const table::Currency *CellReader::statedCurrency() const {
  const table::Currency *ofTitle = table::findCurrency(column.match.unit);
  return ofTitle ? ofTitle : wanted.note.currency;
}

/// A title such as `Length in mm` or `span_ft` is too loose to convert by.
void CellReader::warnOfUnitAmongWords() {
  std::string_view title = column.title;
  if (parameter.unit.empty() || !wanted.chosenTitle ||
      toLowerAscii(title) == toLowerAscii(parameter.name))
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

static CellProblem invalid(std::string message) {
  return {CellProblem::Kind::Invalid, std::move(message)};
}

Reading CellReader::readWord(std::string word) const {
  if (parameter.type == plan::ValueType::F64)
    if (std::optional<double> number = parseDecimal(word);
        number && std::isfinite(*number))
      return CellValue{*number};
  auto value = convert({}, parameter, plan::Word{std::move(word)});
  if (auto *failure = std::get_if<plan::Failure>(&value))
    return invalid(std::move(failure->summary));
  return CellValue{std::get<plan::Scalar>(std::move(value))};
}

Reading CellReader::refuseText(std::string_view cell,
                               std::string_view why) const {
  return invalid(
      concat(explainWrongType(
                 parameter,
                 concat(table::isErrorText(cell) ? "the error " : "the string ",
                        quote(cell))),
             why.empty() ? "" : "; ", why));
}

Reading CellReader::readIn(const plan::InputUnit &unit, std::string_view number,
                           std::string_view cell) const {
  if (double value = unit.read(number); std::isfinite(value))
    return CellValue{value};
  return invalid(explainOverflow(parameter, trim(cell)));
}

const UnitVerdict &CellReader::judge(std::string_view unit) {
  constexpr size_t mostRemembered = 64;
  if (auto known = unitsMet.find(unit); known != unitsMet.end())
    return known->second;
  if (unitsMet.size() == mostRemembered)
    unitsMet.clear();
  UnitVerdict verdict = wanted.judge(unit);
  if (meansNoUnit(unit) || !wanted.isNumber())
    verdict = {Verdict::NoUnit};
  else if (parameter.unit.empty() && unit == column.match.unit)
    verdict = {Verdict::Same};
  else if (!verdict.suits() && verdict.reason.empty())
    verdict.reason = explainNoUnit(parameter, unit);
  return unitsMet.emplace(unit, std::move(verdict)).first->second;
}

Reading CellReader::readWithUnit(std::string number, std::string_view unit,
                                 std::string_view cell) {
  const UnitVerdict &verdict = judge(unit);
  if (verdict.kind == Verdict::Same)
    return readWord(std::move(number));
  if (verdict.conversion)
    return readIn(*verdict.conversion, number, cell);
  if (!parameter.unit.empty() && !verdict.reason.empty())
    return invalid(verdict.reason);
  if (verdict.kind == Verdict::NoUnit)
    return refuseText(cell);
  return refuseText(cell,
                    wanted.unit().empty()
                        ? "it declares no unit"
                        : concat("it declares no unit, and takes numbers in ",
                                 wanted.unit()));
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
             ", in ", table::nameColumn(column.column),
             ", has two readings; give `--percent ", name, "=number` for ",
             formatShortest(*parseDecimal(numeral.asWritten())),
             ", or `--percent ", name, "=fraction` for ",
             formatShortest(*parseDecimal(numeral.value())))};
}

/// `cell` is for messages.
Reading CellReader::readNumber(const table::Amount &amount,
                               const table::Numeral &numeral,
                               std::string_view cell) {
  if (numeral.isPercent)
    return percent ? readPercent(numeral, cell)
                   : readWithUnit(numeral.asWritten(), "%", cell);
  if (!amount.unit.empty())
    return readWithUnit(numeral.value(), plan::stripUnit(amount.unit), cell);
  if (amount.currency && (!wanted.unit().empty() || !wanted.isNumber()) &&
      !(wanted.chosenTitle && parameter.unit.empty()))
    return refuseText(cell, "it is no sum of money");
  if (needsPercentSign && wanted.percent)
    return readPercent({numeral.digits, numeral.exponent, true}, cell);
  if (needsPercentSign && !amount.isDash())
    return CellProblem{
        CellProblem::Kind::BarePercent,
        concat("the column ", quote(trim(structure.header[column.column])),
               " is in percent, but ", quote(trim(cell)), " has no `%`, and ",
               quote(parameter.name), " may want a fraction; give `--percent ",
               parameter.name, "=fraction` to divide the numbers by 100, or `",
               spellColumnFlag(parameter.name, column.title),
               "` to read them as they are")};
  Reading reading = titleUnit ? readIn(*titleUnit, numeral.value(), cell)
                              : readWord(numeral.value());
  if (auto *value = std::get_if<CellValue>(&reading)) {
    value->currency = amount.currency;
    value->isBareDash =
        amount.isDash() && !amount.currency && !cell.ends_with(' ');
  }
  return reading;
}

Reading CellReader::readText(std::string_view cell) {
  std::optional<table::Amount> amount = table::splitAmount(cell);
  if (!amount || (amount->isDash() && !wanted.isNumber())) {
    std::optional<std::string> truth = table::plainBoolean(cell);
    return truth && !wanted.isNumber() ? readWord(*truth) : refuseText(cell);
  }
  if (structure.isInDoubt(*amount, column.column) &&
      (amount->unit.empty() || judge(plan::stripUnit(amount->unit)).suits()))
    return CellProblem{
        CellProblem::Kind::UnclearMark,
        concat("the file does not settle whether the mark in ",
               quote(trim(cell)), ", in ", table::nameColumn(column.column),
               ", is a decimal one; give `--decimal .` or `--decimal ,`")};
  if (std::optional<table::Numeral> numeral = amount->numeral(mark))
    return readNumber(*amount, *numeral, cell);
  if (table::evidenceOf(amount->digits) == table::Evidence::None)
    return refuseText(cell);
  return refuseText(cell, concat("the file's decimal mark is `", mark, '`'));
}

/// A number of a workbook is read as the text that shows all of it would be.
Reading CellReader::readTyped(const table::Cell &cell) {
  using enum table::Cell::Kind;
  if (cell.kind == Date)
    return invalid(explainWrongType(parameter, "the date " + quote(cell.text)));
  if (cell.kind == Boolean)
    return readWord(cell.number != 0 ? "true" : "false");
  std::string digits = cell.kind == Percentage
                           ? table::percentageOf(cell.number)
                           : formatShortest(cell.number);
  std::optional<table::Numeral> numeral = table::parseNumeral(digits, '.');
  if (!numeral)
    return refuseText(cell.text);
  std::string_view suffix = cell.kind == Percentage ? "%" : trim(cell.unit);
  numeral->isPercent = suffix == "%";
  table::Amount amount{.digits = digits,
                       .currency = table::findCurrency(suffix)};
  // A format may add any word, such as `pcs`.
  if (!suffix.empty() && !amount.currency && !numeral->isPercent &&
      judge(suffix).kind != Verdict::NoUnit) {
    // The format may scale the number to its unit, as `0.0, "kN"` does.
    amount.unit = suffix;
    amount.digits = digits = cell.text;
    numeral = table::parseNumeral(digits, '.');
  }
  return readNumber(amount, *numeral,
                    concat(digits, numeral->isPercent ? "" : " ", suffix));
}

Reading CellReader::readString(const table::Cell &cell) const {
  if (cell.kind == table::Cell::Kind::Percentage)
    return CellValue{table::percentageOf(cell.number) + '%'};
  std::string_view text = trimsText ? trim(cell.text) : cell.text;
  return CellValue{std::string(choices ? choices->match(text) : text)};
}

Reading CellReader::read(const table::Cell &cell) {
  if (cell.kind == table::Cell::Kind::Error)
    return invalid(
        explainWrongType(parameter, "the error " + quote(cell.text)));
  if (cell.kind == table::Cell::Kind::Uncalculated)
    return CellProblem{
        CellProblem::Kind::Uncalculated,
        concat("the formula ", cell.text.empty() ? "" : quote(cell.text) + ' ',
               "has no cached value; open the workbook in a spreadsheet, "
               "recalculate it and save it")};
  if (parameter.type == plan::ValueType::Str)
    return readString(cell);
  if (!cell.isText())
    return readTyped(cell);
  return mayBeFullWidth(cell.text) ? readText(toHalfWidth(cell.text))
                                   : readText(cell.text);
}

} // namespace toolc::qomn
