#include "languages/qomn/rows/Choices.h"

#include "runtime/support/Folding.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::qomn {

ChoiceMatcher::ChoiceMatcher(std::span<const std::string> choices) {
  for (const std::string &choice : choices) {
    std::string look = toLook(choice);
    areAllPlain &= look == choice;
    auto [entry, isNew] = byLook.try_emplace(look, choice);
    if (!isNew)
      entry->second = std::nullopt;
  }
}

std::string_view ChoiceMatcher::match(std::string_view cell) const {
  if (areAllPlain && llvm::isASCII(cell) && cell.find("  ") == cell.npos)
    return cell;
  return byLook.lookup(toLook(cell)).value_or(cell);
}

} // namespace toolc::qomn
