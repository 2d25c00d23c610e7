// What the body of a sheet says, in order, which each markup then arranges in
// its own way.

#pragma once

#include "workbench/sheet/Reasons.h"

namespace toolc::workbench {

constexpr std::string_view outOfRangeTag = "out of range";

/// A row of the table of inputs or of results.
struct ValueRow {
  std::string description, name;
  Maths symbol;
  /// With its unit.
  std::string value;
  /// Of an input: its range, and "default", "swept" or `outOfRangeTag`.
  std::string range;
  std::vector<std::string_view> tags;
};

/// A const, a let, a function, or an argument of a called plan.
struct Step {
  std::string description, name;
  Maths symbol;
  /// What it equals, from its formula to the last of its working.
  std::vector<Maths> forms;
  /// With its unit. It is empty for a function, and nothing if the plan failed
  /// first.
  std::optional<std::string> result;
  std::vector<Phrase> remarks;
};

/// An assert or a verification.
struct Judgement {
  /// "passed", "failed" or "not reached".
  std::string_view outcome() const {
    return !passed ? "not reached" : *passed ? "passed" : "failed";
  }

  std::optional<bool> passed;
  /// A verification's label. An assert has its message here only if it failed.
  std::string description, source;
  Maths condition;
  /// Why it passed or failed: with the working of each side, and without.
  Phrase facts, values;
  /// Empty if it has none.
  std::string ratio;
  std::vector<Phrase> remarks;
};

/// Where the steps of a called plan start, and where they end.
struct SectionStart {
  std::string heading;
  /// Names the call, the plan and its standard.
  std::string caption;
  plan::Outline::Prose summary;
};
struct SectionEnd {};

struct Calculation {
  using Entry = std::variant<Step, Judgement, const plan::Outline::Prose *,
                             const Plot *, SectionStart, SectionEnd>;

  explicit Calculation(const Sheet &sheet);
  Calculation(const Calculation &) = delete;

  std::vector<ValueRow> results, inputs;
  /// In the order of the plan's description. Each is an entry too.
  std::vector<Judgement> verifications;
  std::vector<Entry> entries;

private:
  /// What the comment before the plan has beyond its purpose.
  plan::Outline::Prose opening;
};

} // namespace toolc::workbench
