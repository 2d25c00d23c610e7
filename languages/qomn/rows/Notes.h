#pragma once

#include "table/Currencies.h"

#include <string>
#include <vector>

namespace toolc::qomn {

/// What the comment beside a parameter says of it.
struct NoteMeaning {
  /// What a column of it may be called: `flow` for `flow, in L/s`.
  std::vector<std::string> names;
  /// The unit that it states, as `units::parse` takes it. Empty if none.
  std::string unit;
  const table::Currency *currency = nullptr;
};

NoteMeaning readNote(std::string_view note);

} // namespace toolc::qomn
