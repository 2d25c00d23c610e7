// The table of units, as data.

#pragma once

#include "runtime/units/Unit.h"

#include <atomic>
#include <span>

namespace toolc::units {

struct Measure;

/// When a word came to be a unit. A word of the second edition never takes a
/// name from the first, from a host, or from a program of mathexpr.
enum class Edition : uint8_t { First, Second };

struct Row {
  enum Prefixes : uint8_t { None, Metric, Large };

  /// The singular; then, each after a space, the plural and other spellings.
  std::string_view names;
  /// Each after a space. These take prefixes' symbols, as names take their
  /// names.
  std::string_view symbols;
  /// How much it is: a decimal or a ratio of two, then a unit. `pi` may stand
  /// for either decimal. A base unit has `#` and its place in a `Dimension`.
  std::string_view definition;
  Prefixes prefixes = None;
  /// For a temperature point, how many of it absolute zero is below its own
  /// zero, and the symbol of its step.
  std::string_view offset, step;
  /// Whether it measures only differences of temperature.
  bool isStep = false;
  /// What `measureOf` found, once it has been asked.
  mutable std::atomic<const Measure *> measure = nullptr;
};

struct Prefix {
  std::string_view name, symbol;
  int base, exponent;
};

struct Family {
  /// Such as "a length".
  std::string_view description;
  std::span<const Row> rows;
};

/// A word that stands for other units, as `mph` does.
struct Abbreviation {
  std::string_view word, meaning;
};

std::span<const Family> families(Edition edition);
std::span<const Abbreviation> abbreviations(Edition edition);
std::span<const Prefix> prefixes();

/// Whether `prefix` may stand before `row`.
bool takesPrefix(const Row &row, const Prefix &prefix);

} // namespace toolc::units
