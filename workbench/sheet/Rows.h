// The rows of a sheet's tables, which each markup then arranges in its own way.
// The members named for formulas hold mathematics, and all others plain text.

#pragma once

#include "workbench/sheet/Typeset.h"

namespace toolc::workbench {

/// A const, a let, a function, or an argument of a called plan.
struct StepRow {
  /// If it is not empty, the steps enter or leave a called plan here.
  std::string heading;
  std::string nameFormula, formula, numbersFormula;
  /// Whether the formula is more than a literal.
  bool isWorkedOut = true;
  /// Nothing for a function.
  std::optional<size_t> variable;
  std::string note;
};

/// A range, an assert or a verification.
struct CheckRow {
  /// "passed", "failed" or "not reached".
  std::string_view outcome;
  std::string formula, numbersFormula, message;
};

struct VerificationRow : CheckRow {
  std::string name, source;
  /// Both are empty if it has no ratio.
  std::string ratioFormula, ratio;
};

std::vector<StepRow> stepRows(const Sheet &sheet, const Typesetter &maths);
std::vector<CheckRow> checkRows(const Sheet &sheet, const Typesetter &maths);
std::vector<VerificationRow> verificationRows(const Sheet &sheet,
                                              const Typesetter &maths);

/// A parameter's note and its range.
std::string describeInput(const Sheet &sheet, size_t parameter);

} // namespace toolc::workbench
