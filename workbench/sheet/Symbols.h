// The names of a plan as the symbols that an engineer would write.

#pragma once

#include "dialects/plan/IR/Outline.h"
#include "workbench/sheet/Maths.h"

#include "llvm/ADT/StringMap.h"

namespace toolc::workbench {

/// `V_Rd_c` has the base `V` and the subscript `Rd,c`, and `DeltaT` has the
/// base `ΔT`. A name that is a phrase, such as `three_phase`, is all base.
struct Symbol {
  /// The base, in runs that are each one letter or one word.
  std::vector<std::string> base;
  /// The parts of the subscript, which commas separate.
  std::vector<std::string> subscript;
};

/// `name` has no owner before it.
Symbol symbolOf(std::string_view name);

/// Gives `xi` for `ξ`, and nothing for what is no Greek letter.
std::optional<std::string_view> nameOfGreek(std::string_view letter);

/// The symbols of one sheet. Two names that would look alike, as `T1` and `T_1`
/// would, are both shown as they are spelt.
class Symbols {
public:
  explicit Symbols(const plan::Outline &outline);

  /// A name in a called plan, or a table's column, follows its owner's name, as
  /// in `b.M_Ed`. That goes unsaid if the owner is `scope`.
  Maths of(std::string_view name, std::string_view scope = "") const;

private:
  void add(std::string_view name);

  /// By the look of a symbol: the name that has it, or nothing if several do.
  llvm::StringMap<std::optional<std::string>> names;
};

} // namespace toolc::workbench
