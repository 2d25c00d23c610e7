#include "tools/toolc/Flags.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {

void Flags::add(std::string names, bool &target, std::string help) {
  all.push_back({std::move(names),
                 "",
                 std::move(help),
                 currentGroup,
                 {},
                 [&target](const std::string &) {
                   target = true;
                   return std::string();
                 }});
}

void Flags::add(std::string names, std::string valueName,
                std::optional<std::string> &target, std::string help,
                std::vector<std::string> choices) {
  auto set = [&target, choices](const std::string &value) {
    target = value;
    if (choices.empty() || llvm::is_contained(choices, value))
      return std::string();
    return concat("takes one of ", llvm::join(choices, ", "), ", not ",
                  quote(value));
  };
  all.push_back({std::move(names), std::move(valueName), std::move(help),
                 currentGroup, std::move(choices), set});
}

void Flags::add(std::string names, std::string valueName,
                std::vector<std::string> &target, std::string help) {
  all.push_back({std::move(names),
                 std::move(valueName),
                 std::move(help),
                 currentGroup,
                 {},
                 [&target](const std::string &value) {
                   target.push_back(value);
                   return std::string();
                 },
                 /*isRepeatable=*/true});
}

void Flags::add(std::string names, std::string valueName,
                std::optional<int64_t> &target, int64_t lowest, int64_t highest,
                std::string help) {
  all.push_back({std::move(names),
                 std::move(valueName),
                 std::move(help),
                 currentGroup,
                 {},
                 [&target, lowest, highest](const std::string &value) {
                   if (llvm::to_integer(value, target.emplace(), 10) &&
                       target >= lowest && target <= highest)
                     return std::string();
                   return concat(
                       "takes a whole number from ", std::to_string(lowest),
                       " to ", std::to_string(highest), ", not ", quote(value));
                 }});
}

} // namespace toolc
