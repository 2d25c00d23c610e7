#pragma once

#include "driver/Session.h"

namespace toolc::mathexpr {

/// See `Calculator::readCall`.
std::optional<WrittenCall> readCall(const std::string &text);

} // namespace toolc::mathexpr
