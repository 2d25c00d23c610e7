// What a command takes on its command line, as data. The parser, the help and
// the manual all follow from it, and only the parser needs CLI11's headers.

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace toolc {

class Console;
struct LanguageOption;

struct Flag {
  /// Such as `-o,--output`.
  std::string names;
  /// Empty if the flag takes no value.
  std::string valueName;
  std::string help;
  std::string group;
  std::vector<std::string> choices;
  /// Takes a value, and returns what is wrong with it, if anything.
  std::function<std::string(const std::string &)> set;
  /// Whether each value adds to the earlier ones, and does not replace them.
  bool isRepeatable = false;
};

struct Flags {
  /// Files the flags that follow under `title` in the help.
  void group(std::string title) { currentGroup = std::move(title); }

  void add(std::string names, bool &target, std::string help);
  void add(std::string names, std::string valueName,
           std::optional<std::string> &target, std::string help,
           std::vector<std::string> choices = {});
  void add(std::string names, std::string valueName,
           std::vector<std::string> &target, std::string help);
  void add(std::string names, std::string valueName,
           std::optional<int64_t> &target, int64_t lowest, int64_t highest,
           std::string help);
  /// `set` is given only values that the option allows.
  void add(const LanguageOption &option,
           std::function<void(const std::string &)> set);

  std::vector<Flag> all;
  /// These are called once the flags are read, before the command runs.
  std::vector<std::function<void(Console &)>> beforehand;
  /// These are called once the command has run its program.
  std::vector<std::function<void(Console &)>> afterwards;
  std::string currentGroup = "Options";
};

} // namespace toolc
