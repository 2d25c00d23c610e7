// A formula of an outline as a tree, and what a trace found of it.

#pragma once

#include "workbench/sheet/Sheet.h"

namespace toolc::workbench {

struct TermTree {
  /// `formula` has terms, and outlives the tree.
  static TermTree of(const plan::Formula &formula);

  bool is(plan::FormulaTerm::Kind kind) const { return term.kind == kind; }
  bool isComparison() const {
    return term.builtin && (term.builtin->typing == plan::Typing::Ordering ||
                            term.builtin->typing == plan::Typing::Equality);
  }
  /// Whether it is an `and`, an `or` or a `not`.
  bool isLogic() const {
    return term.builtin && term.builtin->typing == plan::Typing::Logic;
  }
  /// Looks through the conversions that a reader need not see, since every
  /// value shows its unit.
  const TermTree &bare() const;

  /// Its value, if it is a literal or the sheet has one for it.
  std::optional<Figure> figure(const Sheet &sheet) const;
  /// Whether a condition holds, if the sheet has its value.
  std::optional<bool> holds(const Sheet &sheet) const;
  /// The case of a choice that applied, counted from 0, if that is known.
  std::optional<size_t> chosenCase(const Sheet &sheet) const;
  /// The value of one case of a choice.
  const TermTree &arm(size_t index) const {
    return operands[std::min(2 * index + 1, operands.size() - 1)];
  }

  /// The solve within it that `standsApart`, or null.
  const TermTree *solveApart() const;

  const plan::FormulaTerm &term;
  std::vector<TermTree> operands;
  /// Whether it is a solve whose equation is set apart, so that the formula has
  /// only its variable. That is clear only if the formula has no other loop.
  bool standsApart = false;
};

} // namespace toolc::workbench
