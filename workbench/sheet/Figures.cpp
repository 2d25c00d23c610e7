#include "workbench/sheet/Figures.h"

#include "runtime/plan/Rounding.h"
#include "runtime/support/NumberText.h"
#include "workbench/sheet/WrittenUnits.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace toolc::workbench {

using llvm::StringRef;
using plan::FormulaTerm;
using Kind = FormulaTerm::Kind;

static bool follows(const FormulaTerm &term, plan::Dimensions rule) {
  return term.builtin && term.builtin->dimensions == rule;
}

/// NaN for text.
static double numberOf(const plan::Scalar &value) {
  return std::visit(
      []<typename Type>(const Type &each) -> double {
        if constexpr (std::is_arithmetic_v<Type>)
          return static_cast<double>(each);
        return NAN;
      },
      value);
}

/// Whether `value`, which a table read gave, stands in its table. That of an
/// `interp` does if the key is on a row.
static bool isCell(const FormulaTerm &read, const plan::Scalar &value,
                   const plan::Outline &outline, const Trace &trace) {
  if (read.opName != "interp")
    return true;
  const plan::Outline::Table &table = outline.tables[read.table];
  auto column = llvm::find_if(table.columns, [&](const auto &each) {
    return read.name == table.name + '.' + each.name;
  });
  auto row = std::get<int64_t>(*trace.probes[*read.rowProbe]);
  return llvm::any_of(
      llvm::ArrayRef(column->cells).drop_front(row).take_front(2),
      [&](const plan::Scalar &cell) {
        return numberOf(cell) == numberOf(value);
      });
}

namespace {
/// A figure, with its unit as a plan spells it.
struct Quantity {
  plan::Scalar value;
  StringRef unit;
  bool isWritten = false;
};

/// A term, with its operands.
struct Node {
  const FormulaTerm *term;
  std::vector<Node> operands;
  /// The body of its working, if it has one.
  std::vector<Node> working;
  /// The variable, the literal or the cell that it passes on, in any unit.
  std::optional<Quantity> origin;
};

/// Takes each formula twice. From its leaves, it finds which terms only pass a
/// value on. From its root, it gives each probe a unit.
class FigureMaker {
public:
  FigureMaker(const plan::Description &plan, const plan::Outline &outline,
              const Trace &trace);

  std::vector<std::optional<Quantity>> variables, probes;

private:
  void showVariable(size_t index);
  void showCondition(const plan::Formula &condition);

  Node parse(const plan::Formula &formula);
  std::optional<Quantity> originOf(const Node &node) const;
  const plan::Scalar *valueOf(const Node &node) const;

  Quantity express(const plan::Scalar &value, StringRef own, StringRef wanted,
                   const std::optional<Quantity> &origin);
  std::optional<Quantity> namedBy(const Node &node) const;
  void setFigure(const Node &node, std::optional<StringRef> unit);
  void show(const Node &node, std::optional<StringRef> preferred);
  void showTogether(std::span<const Node> nodes,
                    std::optional<StringRef> preferred);
  void showWithin(const Node &node, std::optional<StringRef> unit);
  bool isPoint(StringRef unit) {
    return units::thermalOf(chooser.termsOf(unit)) == units::Thermal::Point;
  }

  const plan::Outline &outline;
  const Trace &trace;
  UnitChooser chooser;
  /// For each variable, its unit on the sheet, unless its size is to decide.
  std::vector<std::optional<StringRef>> settledUnits;
  /// For each probe, that of its term.
  std::vector<std::optional<Quantity>> origins;
  llvm::DenseSet<size_t> parsedWorkings;
};
} // namespace

//===----------------------------------------------------------------------===//
// Where values come from
//===----------------------------------------------------------------------===//

const plan::Scalar *FigureMaker::valueOf(const Node &node) const {
  std::optional<size_t> probe = node.term->probe;
  return probe && trace.probes[*probe] ? &*trace.probes[*probe] : nullptr;
}

std::optional<Quantity> FigureMaker::originOf(const Node &node) const {
  const FormulaTerm &term = *node.term;
  const plan::Scalar *value = valueOf(node);
  switch (term.kind) {
  case Kind::Literal:
    return Quantity{term.literal, term.unit, /*isWritten=*/true};
  case Kind::Name:
    return variables[term.variable];
  case Kind::Local:
    if (!term.probe)
      return std::nullopt;
    return origins[outline.probes[*term.probe].source.value_or(*term.probe)];
  case Kind::Conversion:
    return node.operands.front().origin;
  case Kind::Choice:
    for (size_t i = 0; i + 1 < node.operands.size(); i += 2) {
      const plan::Scalar *holds = valueOf(node.operands[i]);
      if (!holds || *holds == plan::Scalar(true))
        return holds ? node.operands[i + 1].origin : std::nullopt;
    }
    return node.operands.back().origin;
  case Kind::Apply:
    return node.working.empty() ? std::nullopt : node.working.front().origin;
  case Kind::TableRead:
    if (!value || !isCell(term, *value, outline, trace))
      return std::nullopt;
    return Quantity{*value, outline.probes[*term.probe].unit,
                    /*isWritten=*/true};
  case Kind::Solve:
  case Kind::Sum:
    return std::nullopt;
  case Kind::Operation:
    break;
  }
  if (term.builtin == plan::findOperator("-", 1) &&
      node.operands.front().term->kind == Kind::Literal) {
    const FormulaTerm &literal = *node.operands.front().term;
    return Quantity{-numberOf(literal.literal), literal.unit,
                    /*isWritten=*/true};
  }
  // What the plan has rounded, a sheet must not round again.
  if (value && follows(term, plan::Dimensions::Rounding))
    return Quantity{*value, outline.probes[*term.probe].unit,
                    /*isWritten=*/true};
  if (value && follows(term, plan::Dimensions::Selection))
    for (const Node &operand : node.operands)
      if (operand.origin && valueOf(operand) && *valueOf(operand) == *value)
        return operand.origin;
  return std::nullopt;
}

/// `formula` has terms.
Node FigureMaker::parse(const plan::Formula &formula) {
  std::vector<Node> stack;
  for (const FormulaTerm &term : formula.terms) {
    Node node{&term};
    std::ranges::move(std::span(stack).last(term.operands),
                      std::back_inserter(node.operands));
    stack.resize(stack.size() - term.operands);
    // Edited IR may use one application many times over, at each depth.
    if (term.working && parsedWorkings.insert(*term.working).second &&
        !outline.workings[*term.working].terms.empty())
      node.working.push_back(parse(outline.workings[*term.working]));
    node.origin = originOf(node);
    if (term.probe)
      origins[*term.probe] = node.origin;
    stack.push_back(std::move(node));
  }
  return std::move(stack.back());
}

//===----------------------------------------------------------------------===//
// Units
//===----------------------------------------------------------------------===//

/// Gives `value` in `wanted` if it can, and else in its `own` unit.
Quantity FigureMaker::express(const plan::Scalar &value, StringRef own,
                              StringRef wanted,
                              const std::optional<Quantity> &origin) {
  Quantity figure{value, own};
  if (const auto *number = std::get_if<double>(&value);
      number && wanted != own) {
    // Converted there and back, it might lose its last digit.
    if (origin && origin->unit == wanted)
      figure = {numberOf(origin->value), wanted};
    else if (auto converted = chooser.convert(*number, own, wanted))
      figure = {*converted, wanted};
  }
  // A whole number is exact, even where it is used as a double.
  figure.isWritten =
      origin &&
      (origin->isWritten || !std::holds_alternative<double>(origin->value)) &&
      (origin->value == figure.value ||
       numberOf(origin->value) == numberOf(figure.value));
  return figure;
}

/// The figure of the variable or the local that `node` is, in any unit.
std::optional<Quantity> FigureMaker::namedBy(const Node &node) const {
  const FormulaTerm &term = *node.term;
  if (term.kind == Kind::Conversion)
    return namedBy(node.operands.front());
  if (term.kind == Kind::Local && term.probe)
    return probes[outline.probes[*term.probe].source.value_or(*term.probe)];
  return term.kind == Kind::Name ? node.origin : std::nullopt;
}

/// With no `unit`, the figure has the unit that the plan computes it in.
void FigureMaker::setFigure(const Node &node, std::optional<StringRef> unit) {
  const plan::Scalar *value = valueOf(node);
  if (!value)
    return;
  const FormulaTerm &term = *node.term;
  const plan::Outline::Probe &probe = outline.probes[*term.probe];
  // Such a local shares the probe of its argument, which has its figure.
  if (term.kind == Kind::Local && probes[*term.probe] && !probe.source)
    return;
  // An equation may take the bare reading of its root.
  if (term.unitMatters || (term.kind == Kind::Solve && isPoint(probe.unit)))
    unit = probe.unit;
  std::optional<Quantity> named = namedBy(node);
  probes[*term.probe] = express(*value, probe.unit, unit.value_or(probe.unit),
                                named ? named : node.origin);
}

/// `preferred` is the unit of what the value goes to make, if that is known.
void FigureMaker::show(const Node &node, std::optional<StringRef> preferred) {
  if (const plan::Scalar *value = valueOf(node)) {
    if (node.origin && (node.origin->isWritten || !preferred))
      preferred = node.origin->unit;
    else if (!preferred)
      preferred = chooser.choose(outline.probes[*node.term->probe].unit,
                                 numberOf(*value));
    setFigure(node, preferred);
    preferred = probes[*node.term->probe]->unit;
  }
  showWithin(node, preferred);
}

/// Gives values that the plan compares one unit, in which they are in the same
/// order as the plan found them.
void FigureMaker::showTogether(std::span<const Node> nodes,
                               std::optional<StringRef> preferred) {
  llvm::SmallVector<const Node *> known;
  for (const Node &node : nodes)
    if (valueOf(node))
      known.push_back(&node);
  for (const Node *node : known)
    if (auto named = preferred ? std::nullopt : namedBy(*node))
      preferred = named->unit;
  for (const Node *node : known)
    if (!preferred && node->origin)
      preferred = node->origin->unit;
  if (!preferred && !known.empty()) {
    const Node *largest = std::ranges::max(known, {}, [&](const Node *node) {
      return std::abs(numberOf(*valueOf(*node)));
    });
    preferred = chooser.choose(outline.probes[*largest->term->probe].unit,
                               numberOf(*valueOf(*largest)));
  }

  for (const Node *node : known)
    setFigure(*node, preferred);
  auto agree = [&](const Node *a, const Node *b) {
    const Quantity &left = *probes[*a->term->probe],
                   &right = *probes[*b->term->probe];
    return left.unit == right.unit &&
           (numberOf(left.value) <=> numberOf(right.value)) ==
               (numberOf(*valueOf(*a)) <=> numberOf(*valueOf(*b)));
  };
  if (std::ranges::adjacent_find(known, std::not_fn(agree)) != known.end())
    for (const Node *node : known)
      setFigure(*node, outline.probes[*known.front()->term->probe].unit);
  for (const Node &node : nodes)
    showWithin(node, preferred);
}

/// Shows the operands and the working of `node`, whose value is in `unit`.
void FigureMaker::showWithin(const Node &node, std::optional<StringRef> unit) {
  using enum plan::Dimensions;
  const FormulaTerm &term = *node.term;
  if (follows(term, Comparison))
    return showTogether(node.operands, std::nullopt);
  if (follows(term, Selection) || term.kind == Kind::Solve) {
    showTogether(node.operands, unit);
  } else if (term.kind == Kind::Apply || term.kind == Kind::TableRead ||
             follows(term, Rounding)) {
    // An argument is in the unit that its parameter or its column declares, or
    // that it is rounded in.
    for (const Node &operand : node.operands) {
      setFigure(operand, std::nullopt);
      showWithin(operand,
                 valueOf(operand)
                     ? std::optional(probes[*operand.term->probe]->unit)
                     : std::nullopt);
    }
  } else {
    // What is added to a temperature may be a point or a step.
    bool isPassedDown =
        term.kind == Kind::Conversion || term.kind == Kind::Choice ||
        ((follows(term, Additive) || follows(term, Signed)) && unit &&
         units::thermalOf(chooser.termsOf(*unit)) == units::Thermal::None);
    for (const Node &operand : node.operands)
      show(operand, isPassedDown ? unit : std::nullopt);
  }
  for (const Node &body : node.working)
    show(body, term.kind == Kind::Apply ? unit : std::nullopt);
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

/// An input with many digits has come from a conversion or another calculation,
/// and would only clutter the formulas that use it.
static bool looksTyped(const plan::Scalar &input) {
  constexpr Precision longestTyped{.count = 10};
  const auto *number = std::get_if<double>(&input);
  return !number || parseDecimal(longestTyped.format(*number)) == *number;
}

void FigureMaker::showVariable(size_t index) {
  const plan::Outline::Variable &variable = outline.variables[index];
  const std::optional<plan::Scalar> &value = trace.values[index];
  std::optional<Node> root;
  std::optional<Quantity> origin;
  if (!variable.formula.terms.empty())
    origin = root.emplace(parse(variable.formula)).origin;
  else if (variable.formula.size == 0)
    origin = {*value, variable.unit, looksTyped(*value)};

  std::optional<StringRef> unit = settledUnits[index];
  if (value) {
    if (!unit)
      unit = origin ? origin->unit
                    : chooser.choose(variable.unit, numberOf(*value));
    variables[index] = express(*value, variable.unit, *unit, origin);
    unit = variables[index]->unit;
  }
  if (root)
    show(*root, unit);
}

void FigureMaker::showCondition(const plan::Formula &condition) {
  if (!condition.terms.empty())
    show(parse(condition), std::nullopt);
}

FigureMaker::FigureMaker(const plan::Description &plan,
                         const plan::Outline &outline, const Trace &trace)
    : variables(outline.variables.size()), probes(outline.probes.size()),
      outline(outline), trace(trace), chooser(unitsWrittenIn(plan, outline)),
      settledUnits(settledUnitsOf(plan, outline)), origins(probes.size()) {
  for (size_t i = 0; i < variables.size(); ++i)
    showVariable(i);
  for (const plan::Outline::Assertion &assertion : outline.assertions)
    showCondition(assertion.condition);
  for (const plan::Outline::Verification &verification : outline.verifications)
    showCondition(verification.condition);
  // Ranges, rows and the sides of a condition that is too long have no terms.
  for (auto [figure, probe, value] :
       llvm::zip_equal(probes, outline.probes, trace.probes))
    if (value && !figure)
      figure = {*value, probe.unit};
}

Figures::Figures(const plan::Description &plan, const plan::Outline &outline,
                 const Trace &trace) {
  auto print =
      [](const std::optional<Quantity> &each) -> std::optional<Figure> {
    if (!each)
      return std::nullopt;
    return Figure{each->value, printUnit(each->unit), each->isWritten};
  };
  FigureMaker maker(plan, outline, trace);
  llvm::append_range(variables, llvm::map_range(maker.variables, print));
  llvm::append_range(probes, llvm::map_range(maker.probes, print));
}

} // namespace toolc::workbench
