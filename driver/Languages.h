#pragma once

#include "driver/Language.h"

namespace toolc {

/// The languages that the driver is given. A language may call those that come
/// before it.
class Languages {
public:
  Languages() = default;
  explicit Languages(std::span<const Language *const> all) : all(all) {}

  auto begin() const { return all.begin(); }
  auto end() const { return all.end(); }

  /// Finds a language by its name or by an extension without the dot, in any
  /// letter case. Returns null if there is none.
  const Language *find(std::string_view name) const;

  /// The source of some language's library that `name` stands for, and that
  /// language.
  std::optional<std::pair<SourceFile, const Language *>>
  findInLibraries(std::string_view name) const;

  /// The first language with the trait `isCalculator`. There must be one.
  const Language &calculator() const;

  std::vector<std::string> names() const;
  /// The names with the calculator's first, for where it is the usual choice.
  std::vector<std::string> namesFromCalculator() const;
  /// The languages that have `trait`, as "a and b", for a message.
  std::string
  listThose(bool LanguageTraits::*trait,
            std::string_view LanguageInfo::*word = &LanguageInfo::name) const;

private:
  std::span<const Language *const> all;
};

/// Joins words as "a, b or c", where "or" is the `conjunction`.
std::string listWords(std::span<const std::string> words,
                      std::string_view conjunction);

/// What follows the last dot of a path's file name, in lowercase.
std::string extensionOf(std::string_view path);

/// Whether `name`, an extension or the value of `-x`, stands for MLIR.
inline bool namesIr(std::string_view name) {
  return name == "mlir" || name == "mlirbc";
}

} // namespace toolc
