// What a formula does not show of its own working: why a condition held, which
// case applied, which row of a table was read, and how a function or a root was
// worked out.

#pragma once

#include "workbench/sheet/Typeset.h"

#include "llvm/ADT/StringSet.h"

namespace toolc::workbench {

/// Plain text and mathematics, which wrap as one line.
using Phrase = std::vector<std::variant<std::string, Maths>>;

/// Expressions of one value, such as `a + b`, `1 + 2` and `3`.
struct Equalities {
  /// Leaves out a form that is empty, or is the same as the last.
  void add(Maths form);
  /// Adds the numbers of an expression, as far as they say anything new.
  void addWorking(const TermTree &tree, const Typesetter &maths);
  /// Appends them to `phrase` with `=` between, and `sign` before the first.
  void appendTo(Phrase &phrase, std::string_view sign = "") const;

  std::vector<Maths> forms;
};

/// How much of each side of a comparison a fact shows.
enum class Detail : uint8_t { Values, Numbers, Symbols };

/// What was found in judging `condition`. Every comparison is stated so that it
/// is true: one that failed has the opposite sign.
Phrase factsOf(const TermTree &condition, Detail detail,
               const Typesetter &maths);

/// Collects the remarks below one step, in the order of its formula. It makes
/// each remark once.
class Remarks {
public:
  explicit Remarks(const Typesetter &maths) : maths(maths) {}

  /// States the equation of a solve that stands apart from `formula`.
  void stateEquation(const TermTree &formula);
  /// For a formula whose `Equalities::addWorking` is shown.
  void explain(const TermTree &tree);
  /// For a condition whose facts are shown.
  void explainCondition(const TermTree &condition);

  std::vector<Phrase> all;
  /// The table and the row that a `lookup` read last. Another that reads the
  /// same row needs no remark.
  std::optional<std::pair<size_t, int64_t>> lastRow;

private:
  void visit(const TermTree &tree);
  void add(Phrase remark);
  void explainChoice(const TermTree &choice);
  void explainRead(const TermTree &read);
  void explainRoot(const TermTree &solve);

  const Typesetter &maths;
  llvm::StringSet<> made;
};

} // namespace toolc::workbench
