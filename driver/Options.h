// What bears on how a language reads, runs and builds a program.

#pragma once

#include "driver/Signature.h"

#include <any>

namespace toolc {

class LanguageOptions {
public:
  /// Also report the advice that only `toolc check` gives.
  bool advise = false;
  /// Import with what a debugger needs.
  bool debugInfo = false;
  /// The places to which a result is rounded when it is shown.
  std::optional<int64_t> decimals;
  /// Files in other languages, whose functions the program may call.
  std::vector<std::string> calleePaths;
  /// The functions of the compilation's other languages. The `Compilation`
  /// fills this in before it checks a language that calls others.
  std::vector<Signature> callees;

  /// A language declares structs of its own options, kept here by type.
  template <typename Options>
  Options &get() {
    for (std::any &entry : entries)
      if (auto *options = std::any_cast<Options>(&entry))
        return *options;
    return entries.emplace_back().emplace<Options>();
  }
  template <typename Options>
  Options get() const {
    for (const std::any &entry : entries)
      if (const auto *options = std::any_cast<Options>(&entry))
        return *options;
    return {};
  }

private:
  std::vector<std::any> entries;
};

/// One of a language's own settings, which the command line offers as a flag.
/// Its help, its completion, and the warning that it is ignored all follow from
/// this row. A language that heeds another's flag lists it with no `set`.
struct LanguageOption {
  /// Which commands take it.
  enum class Scope : uint8_t {
    /// Every command that reads source.
    Reading,
    /// Those that check, compile or run a program in any language.
    Compiling,
    /// `run` and `bench`, where it bears on the first file alone.
    Running,
    Measuring,
  };
  enum class Effect : uint8_t {
    /// It changes what source means, and so is nothing to printed IR.
    OnSource,
    /// It changes how a program runs, and so is nothing to `check` or `emit`.
    OnRun,
    /// Its value is a file to read.
    NamesFile,
  };

  /// Such as `--angle`.
  std::string_view name;
  /// Empty if it takes no value.
  std::string_view valueName;
  std::string_view help;
  Scope scope;
  Effect effect;
  /// Completes "`--angle` is ignored, since", for a job in other languages.
  std::string_view ignoredSince;
  /// `value` has been checked against `choices` and `range`.
  void (*set)(LanguageOptions &options, const std::string &value);
  /// The words that it takes, with spaces between. Empty if it takes any.
  std::string_view choices;
  /// Set if it takes a whole number: the least and the greatest.
  std::optional<std::pair<int64_t, int64_t>> range;
  bool isRepeatable = false;
};

} // namespace toolc
