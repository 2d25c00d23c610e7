#pragma once

#include "runtime/units/Table.h"

namespace toolc::units {

/// What `families` and `abbreviations` give for the second edition.
std::span<const Family> secondFamilies();
std::span<const Abbreviation> secondAbbreviations();

} // namespace toolc::units
