#pragma once

#include "llvm/ADT/StringMap.h"

#include <optional>
#include <span>
#include <string>

namespace toolc::qomn {

/// Finds the choice of a string parameter that a cell only seems to differ
/// from, as `IPE 300` does when it is pasted with a no-break space.
class ChoiceMatcher {
public:
  /// `choices` outlive this.
  explicit ChoiceMatcher(std::span<const std::string> choices);

  /// Gives `cell` itself, unless just one choice looks like it.
  std::string_view match(std::string_view cell) const;

private:
  /// Nothing where several choices have one look.
  llvm::StringMap<std::optional<std::string_view>> byLook;
  /// Whether each choice is spelt as its look is.
  bool areAllPlain = true;
};

} // namespace toolc::qomn
