#include "workbench/sheet/Reasons.h"

#include "runtime/support/Text.h"
#include "workbench/sheet/Digits.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace toolc::workbench {

using Kind = plan::FormulaTerm::Kind;

/// The body of a function or the equation of a solve, as `tree` ran it.
static std::optional<TermTree> workingOf(const TermTree &tree,
                                         const Sheet &sheet) {
  if (!tree.term.working || !tree.figure(sheet))
    return std::nullopt;
  const plan::Formula &formula = sheet.outline.workings[*tree.term.working];
  if (formula.terms.empty())
    return std::nullopt;
  return TermTree::of(formula);
}

/// Whether a conversion, a case or a table's cell is all that it is, so that
/// its numbers are one value.
static bool isOneValue(const TermTree &whole, const Sheet &sheet) {
  const TermTree &tree = whole.bare();
  if (!tree.is(Kind::Choice))
    return tree.is(Kind::Literal) || tree.is(Kind::Name) ||
           tree.is(Kind::Local) || tree.is(Kind::TableRead);
  std::optional<size_t> chosen = tree.chosenCase(sheet);
  return chosen && isOneValue(tree.arm(*chosen), sheet);
}

void Equalities::add(Maths form) {
  if (!form.isEmpty() && (forms.empty() || forms.back() != form))
    forms.push_back(std::move(form));
}

void Equalities::addWorking(const TermTree &whole, const Typesetter &maths) {
  const TermTree &tree = whole.bare();
  bool hasValue = tree.figure(maths.sheet).has_value();
  if (tree.is(Kind::Apply) && hasValue) {
    add(maths.application(tree));
    if (std::optional<TermTree> body = workingOf(tree, maths.sheet);
        body && !body->bare().is(Kind::Apply))
      addWorking(*body, maths);
  } else if (!(tree.is(Kind::Solve) && hasValue) && !tree.isComparison() &&
             !tree.isLogic()) {
    add(maths.side(tree, Form::Numbers));
    add(maths.side(tree, Form::Reduced));
  }
}

void Equalities::appendTo(Phrase &phrase, std::string_view sign) const {
  for (const Maths &form : forms) {
    phrase.emplace_back(sign.empty() ? form : rowOf(infix(sign), form));
    sign = "=";
  }
}

/// The largest of the values that are added or subtracted to make `tree`, as
/// far as they are known in `unit`.
static double scaleOf(const TermTree &whole, const std::string &unit,
                      const Sheet &sheet) {
  const TermTree &tree = whole.bare();
  std::optional<Figure> figure = whole.figure(sheet);
  double scale = figure && figure->unit == unit
                     ? std::abs(numberOf(*figure).value_or(0))
                     : 0;
  if (tree.term.builtin &&
      tree.term.builtin->dimensions == plan::Dimensions::Additive)
    for (const TermTree &operand : tree.operands)
      scale = std::max(scale, scaleOf(operand, unit, sheet));
  return scale;
}

namespace {
/// Lists the facts of some conditions, each once.
class FactFinder {
public:
  FactFinder(Detail detail, const Typesetter &maths)
      : detail(detail), maths(maths), sheet(maths.sheet) {}

  void visit(const TermTree &condition);

  /// As one sentence would have them.
  Phrase list() const;

private:
  void addComparison(const TermTree &comparison, bool holds);
  Equalities sideOf(const TermTree &side, const Figure &figure,
                    Precision precision) const;
  void add(Phrase fact) {
    if (!llvm::is_contained(facts, fact))
      facts.push_back(std::move(fact));
  }

  std::vector<Phrase> facts;
  Detail detail;
  const Typesetter &maths;
  const Sheet &sheet;
};
} // namespace

Equalities FactFinder::sideOf(const TermTree &side, const Figure &figure,
                              Precision precision) const {
  // `0 mm = 0 m` would be no news.
  bool isZero = side.bare().is(Kind::Literal) && numberOf(figure) == 0 &&
                numberOf({side.bare().term.literal}) == 0;
  Equalities forms;
  if (detail == Detail::Symbols && !isZero)
    forms.add(maths.side(side, Form::Symbols));
  if (detail != Detail::Values && !isOneValue(side, sheet))
    forms.addWorking(side, maths);
  forms.add(typesetFigure(figure, precision));
  return forms;
}

void FactFinder::addComparison(const TermTree &comparison, bool holds) {
  const TermTree &left = comparison.operands[0],
                 &right = comparison.operands[1];
  std::optional<Figure> a = left.figure(sheet), b = right.figure(sheet);
  if (!a || !b)
    return;
  const plan::Notation &relation = comparison.term.builtin->notation;
  bool mayLookEqual = holds == relation.holdsIfEqual;
  Precision precision = digitsToCompare(*a, *b, mayLookEqual, sheet.precision);
  std::optional<double> x = numberOf(*a), y = numberOf(*b);
  std::string sign(holds ? relation.mark : relation.counterpart);
  // A NaN is neither less than a number, nor at least that number.
  if (!holds && x && y && std::isunordered(*x, *y))
    sign = concat("is not ", relation.mark);
  Equalities first = sideOf(left, *a, precision),
             second = sideOf(right, *b, precision);
  // `grade = “S275”` says all that `grade = “S275” = “S275”` would.
  if (sign == "=" && first.forms.size() > 1 && second.forms.size() == 1 &&
      first.forms.back() == second.forms.back())
    second.forms.clear();
  Phrase fact;
  first.appendTo(fact);
  second.appendTo(fact, sign);

  if (x && y && !mayLookEqual && !(a->isWritten && b->isWritten) &&
      isRoundingError(*x - *y, std::max(scaleOf(left, a->unit, sheet),
                                        scaleOf(right, a->unit, sheet))))
    fact.emplace_back(concat(" (the comparison ", holds ? "holds" : "fails",
                             " only by rounding)"));
  add(std::move(fact));
}

void FactFinder::visit(const TermTree &condition) {
  std::optional<bool> holds = condition.holds(sheet);
  if (condition.isLogic()) {
    for (const TermTree &operand : condition.operands)
      visit(operand);
  } else if (holds && condition.isComparison()) {
    addComparison(condition, *holds);
  } else if (holds && !condition.is(Kind::Literal)) {
    Equalities forms;
    if (detail == Detail::Symbols || condition.operands.empty())
      forms.add(maths.side(condition, Form::Symbols));
    forms.add(typesetFigure(*condition.figure(sheet), sheet.precision));
    Phrase fact;
    forms.appendTo(fact);
    add(std::move(fact));
  }
}

Phrase FactFinder::list() const {
  Phrase all;
  for (auto [i, fact] : llvm::enumerate(facts)) {
    if (i > 0)
      all.emplace_back(i + 1 == facts.size() ? ", and " : ", ");
    llvm::append_range(all, fact);
  }
  return all;
}

Phrase factsOf(const TermTree &condition, Detail detail,
               const Typesetter &maths) {
  FactFinder finder(detail, maths);
  finder.visit(condition);
  return finder.list();
}

void Remarks::add(Phrase remark) {
  std::string key;
  for (const auto &part : remark)
    key += std::holds_alternative<Maths>(part) ? toLatex(std::get<Maths>(part))
                                               : std::get<std::string>(part);
  if (!remark.empty() && made.insert(key).second)
    all.push_back(std::move(remark));
}

static std::string nameOfCase(size_t index, size_t count) {
  static constexpr std::string_view ordinals[] = {"first", "second", "third",
                                                  "fourth", "fifth"};
  if (index + 1 == count && count > 2)
    return "the last case";
  return index < std::size(ordinals) ? concat("the ", ordinals[index], " case")
                                     : "case " + std::to_string(index + 1);
}

void Remarks::explainChoice(const TermTree &choice) {
  std::optional<size_t> chosen = choice.chosenCase(maths.sheet);
  if (!chosen)
    return;
  size_t conditions = choice.operands.size() / 2;
  size_t judged = std::min(*chosen + 1, conditions);
  FactFinder finder(Detail::Symbols, maths);
  for (size_t i = 0; i < judged; ++i)
    finder.visit(choice.operands[2 * i]);
  Phrase remark = finder.list();
  bool hasFacts = !remark.empty();
  remark.emplace(remark.begin(), hasFacts ? "Since " : "Here ");
  remark.emplace_back(concat(hasFacts ? ", " : "",
                             nameOfCase(*chosen, conditions + 1), " applies."));
  add(std::move(remark));
  for (size_t i = 0; i < judged; ++i)
    explainCondition(choice.operands[2 * i]);
  visit(choice.arm(*chosen));
}

void Remarks::explainRead(const TermTree &read) {
  const Sheet &sheet = maths.sheet;
  const plan::FormulaTerm &term = read.term;
  if (!term.rowProbe || !sheet.figures.probes[*term.rowProbe] ||
      !read.figure(sheet))
    return;
  auto row = std::get<int64_t>(sheet.figures.probes[*term.rowProbe]->value);
  bool isLookup = term.opName == "lookup";
  std::pair place(term.table, row);
  if (isLookup && std::exchange(lastRow, place) == place)
    return;

  const plan::Outline::Table &table = sheet.outline.tables[term.table];
  auto cellOf = [](const plan::Outline::Table::Column &column, int64_t at) {
    return Figure{column.cells[at], printUnit(column.unit), /*isWritten=*/true};
  };
  Phrase remark;
  auto addCells = [&](int64_t at) {
    for (auto [i, column] : llvm::enumerate(table.columns)) {
      if (i >= read.operands.size() &&
          concat(table.name, '.', column.name) != term.name)
        continue;
      if (i > 0)
        remark.emplace_back(", ");
      remark.emplace_back(
          rowOf(maths.column(table.name, column.name), infix("="),
                typesetFigure(cellOf(column, at), sheet.precision)));
    }
  };

  // The key is shown finely enough to lie where the remark says.
  const plan::Outline::Table::Column &keys = table.columns.front();
  std::optional<Figure> key = read.operands.front().figure(sheet);
  auto isKeyOf = [&](int64_t at) {
    return key && static_cast<size_t>(at) < keys.cells.size() &&
           key->unit == printUnit(keys.unit) &&
           numberOf(*key) == numberOf(cellOf(keys, at));
  };
  // An interpolation at the last row starts from the row before it.
  if (term.opName == "interp" && isKeyOf(row + 1))
    ++row;
  bool hasNext = static_cast<size_t>(row) + 1 < keys.cells.size();
  bool isOnRow = isLookup || !key || isKeyOf(row);
  bool isBetween = term.opName == "interp" && hasNext && !isOnRow;
  remark.emplace_back(
      concat(isBetween ? concat("Between rows ", std::to_string(row + 1),
                                " and ", std::to_string(row + 2))
                       : "From row " + std::to_string(row + 1),
             " of the table ", table.name));
  if (!isOnRow) {
    Precision precision = sheet.precision;
    if (hasNext && key->unit == printUnit(keys.unit))
      precision = digitsToCompare(*key, cellOf(keys, row + 1),
                                  /*mayLookEqual=*/false, precision);
    remark.emplace_back(isBetween ? ", at " : ", the last that is not above ");
    remark.emplace_back(typesetFigure(*key, precision));
  }
  remark.emplace_back(": ");
  addCells(row);
  if (isBetween) {
    remark.emplace_back(" and ");
    addCells(row + 1);
  }
  add(std::move(remark));
}

void Remarks::stateEquation(const TermTree &formula) {
  const TermTree *solve = formula.solveApart();
  if (!solve)
    return;
  auto operand = [&](size_t i) {
    return maths.side(solve->operands[i], Form::Symbols);
  };
  add({"Here ", maths.name(solve->term.name), " solves ",
       rowOf(operand(2), infix("="), operand(3)), ", between ", operand(0),
       " and ", operand(1), "."});
}

void Remarks::explainRoot(const TermTree &solve) {
  const Sheet &sheet = maths.sheet;
  std::optional<Figure> root = solve.figure(sheet);
  if (!root)
    return;
  Phrase remark = {"The root is ",
                   rowOf(maths.name(solve.term.name), infix("="),
                         typesetFigure(*root, sheet.precision))};
  std::optional<TermTree> equation = workingOf(solve, sheet);
  if (!equation)
    return add(std::move(remark));
  for (auto [side, words] :
       llvm::zip(equation->operands, std::array{". There the left side is ",
                                                ", and the right side is "})) {
    Equalities forms;
    if (!isOneValue(side, sheet))
      forms.addWorking(side, maths);
    if (std::optional<Figure> value = side.figure(sheet))
      forms.add(typesetFigure(*value, sheet.precision));
    if (!forms.forms.empty())
      remark.emplace_back(words);
    forms.appendTo(remark);
  }
  add(std::move(remark));
  for (const TermTree &side : equation->operands)
    explain(side);
}

void Remarks::explainCondition(const TermTree &condition) {
  if (condition.isLogic())
    for (const TermTree &operand : condition.operands)
      explainCondition(operand);
  else if (condition.isComparison())
    for (const TermTree &side : condition.operands)
      explain(side);
  else
    visit(condition);
}

void Remarks::explain(const TermTree &whole) {
  const TermTree &tree = whole.bare();
  if (!tree.is(Kind::Apply))
    return visit(tree);
  for (const TermTree &argument : tree.operands)
    visit(argument);
  if (std::optional<TermTree> body = workingOf(tree, maths.sheet))
    visit(*body);
}

void Remarks::visit(const TermTree &whole) {
  const TermTree &tree = whole.bare();
  const Sheet &sheet = maths.sheet;
  if (tree.is(Kind::Choice))
    return explainChoice(tree);
  if (tree.isComparison() || tree.isLogic()) {
    add(factsOf(tree, Detail::Symbols, maths));
    return explainCondition(tree);
  }
  if (std::optional<Figure> value = tree.figure(sheet);
      value && tree.is(Kind::Apply)) {
    Equalities forms;
    forms.addWorking(tree, maths);
    forms.add(typesetFigure(*value, sheet.precision));
    Phrase remark;
    forms.appendTo(remark);
    add(std::move(remark));
    return explain(tree);
  }
  if (tree.is(Kind::TableRead))
    explainRead(tree);
  if (tree.is(Kind::Solve))
    explainRoot(tree);
  for (const TermTree &operand : tree.operands)
    visit(operand);
}

} // namespace toolc::workbench
