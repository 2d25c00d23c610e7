#pragma once

#include "runtime/units/Conversion.h"

#include <gtest/gtest.h>

namespace toolc::units {

/// Fails the test unless `text` is a unit.
inline Unit unitOf(std::string_view text) {
  std::variant<Unit, ParseError> unit = parse(text);
  if (const auto *error = std::get_if<ParseError>(&unit)) {
    ADD_FAILURE() << error->message;
    return {};
  }
  return std::get<Unit>(unit);
}

} // namespace toolc::units
