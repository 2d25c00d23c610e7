#include "tools/toolc/Flags.h"

#include "driver/Options.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {

// Each of these returns what is wrong with `value`, if anything.

static std::string checkChoice(const std::string &value,
                               const std::vector<std::string> &choices) {
  if (choices.empty() || llvm::is_contained(choices, value))
    return "";
  return concat("takes one of ", llvm::join(choices, ", "), ", not ",
                quote(value));
}

static std::string readWhole(const std::string &value, int64_t lowest,
                             int64_t highest, int64_t &whole) {
  if (llvm::to_integer(value, whole, 10) && whole >= lowest && whole <= highest)
    return "";
  return concat("takes a whole number from ", std::to_string(lowest), " to ",
                std::to_string(highest), ", not ", quote(value));
}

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
    return checkChoice(value, choices);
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
                   return readWhole(value, lowest, highest, target.emplace());
                 }});
}

void Flags::add(const LanguageOption &option,
                std::function<void(const std::string &)> set) {
  std::vector<std::string> choices;
  for (std::string_view choice : splitWords(option.choices))
    choices.emplace_back(choice);
  auto checkAndSet = [range = option.range, choices,
                      set = std::move(set)](const std::string &value) {
    int64_t whole = 0;
    std::string problem =
        range ? readWhole(value, range->first, range->second, whole)
              : checkChoice(value, choices);
    if (problem.empty())
      set(value);
    return problem;
  };
  all.push_back({std::string(option.name), std::string(option.valueName),
                 std::string(option.help), currentGroup, choices, checkAndSet,
                 option.isRepeatable});
}

} // namespace toolc
