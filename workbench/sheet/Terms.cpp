#include "workbench/sheet/Terms.h"

#include "workbench/sheet/Digits.h"

#include <algorithm>

namespace toolc::workbench {

using Kind = plan::FormulaTerm::Kind;

TermTree TermTree::of(const plan::Formula &formula) {
  auto loops = std::ranges::count_if(formula.terms, [](const auto &term) {
    return term.kind == Kind::Solve || term.kind == Kind::Sum;
  });
  std::vector<TermTree> stack;
  for (const plan::FormulaTerm &term : formula.terms) {
    TermTree tree{term, {}, loops == 1 && term.kind == Kind::Solve};
    for (TermTree &operand : std::span(stack).last(term.operands))
      tree.operands.push_back(std::move(operand));
    for (size_t i = 0; i < term.operands; ++i)
      stack.pop_back();
    stack.push_back(std::move(tree));
  }
  return std::move(stack.back());
}

const TermTree &TermTree::bare() const {
  return is(Kind::Conversion) && !term.unitMatters ? operands.front().bare()
                                                   : *this;
}

const TermTree *TermTree::solveApart() const {
  if (standsApart)
    return this;
  for (const TermTree &operand : operands)
    if (const TermTree *solve = operand.solveApart())
      return solve;
  return nullptr;
}

std::optional<Figure> TermTree::figure(const Sheet &sheet) const {
  if (term.probe && sheet.figures.probes[*term.probe])
    return sheet.figures.probes[*term.probe];
  if (is(Kind::Name))
    return sheet.figures.variables[term.variable];
  if (is(Kind::Literal))
    return Figure{term.literal, printUnit(term.unit), /*isWritten=*/true};
  return std::nullopt;
}

std::optional<bool> TermTree::holds(const Sheet &sheet) const {
  std::optional<Figure> found = figure(sheet);
  if (!found)
    return std::nullopt;
  if (const auto *truth = std::get_if<bool>(&found->value))
    return *truth;
  return numberOf(*found) != 0.0;
}

std::optional<size_t> TermTree::chosenCase(const Sheet &sheet) const {
  size_t conditions = operands.size() / 2;
  for (size_t i = 0; i < conditions; ++i) {
    // Without a probe the choice runs many times, or it may not have run.
    const std::optional<size_t> &probe = operands[2 * i].term.probe;
    if (!probe || !sheet.figures.probes[*probe])
      return std::nullopt;
    if (operands[2 * i].holds(sheet) == true)
      return i;
  }
  return conditions;
}

} // namespace toolc::workbench
