// Which unit a word names, and how a language reads a compound.

#pragma once

#include "runtime/units/Table.h"

namespace toolc::units {

/// The words that a reader knows.
struct Vocabulary {
  /// The latest edition that it knows.
  Edition edition = Edition::Second;
  bool hasHostUnits = false;
};

/// The unit of one word, such as `km`, `mph` or `square_feet`. The words of one
/// name are joined by `_`.
std::optional<Unit> findWord(std::string_view word, Vocabulary vocabulary = {});

/// Whether `text` is written as `parse` takes a unit, and is not blank or `1`.
/// It is much quicker than `parse` with text that is not.
bool isUnit(std::string_view text);

/// Reads a compound as mathexpr does. Its terms stay as written, even equal
/// ones, and a degree does not become a step. Its powers are whole, and a
/// host's units are known. The first edition has only `*`, `/`, `per` and `^`,
/// and reads from left to right, so that `W/m*K` has the kelvin above the line.
std::optional<Unit> parseAsWritten(std::string_view text, Edition edition);

/// Adds a unit of a host's own, for this process. Returns false if the first
/// edition or a host has one of its words, or if the definition is not valid.
/// The texts must outlive every use.
bool registerUnit(std::string_view names, std::string_view symbols,
                  std::string_view definition);

bool isHostUnit(const Row &row);

/// Names without prefixes and with the usual ones, symbols and abbreviations.
std::vector<std::string> commonWords(Edition edition);

/// Says that `word` is not a unit, and what was most likely meant.
std::string explainUnknownWord(std::string_view word);

} // namespace toolc::units
