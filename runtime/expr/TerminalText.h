// Values as a person is shown them. No program reads this text, so it may add
// to a value's printed form, or leave some of it out.

#pragma once

#include "runtime/expr/Display.h"

namespace toolc::calc {

/// Whole lines for a terminal of `width` columns. Beside a fraction is its
/// decimal, beside a long integer its size, and beside a compound unit its
/// name. A matrix is in aligned rows, and whatever is very long is cut short.
std::string terminalTextOf(const Value &value, const Display &display,
                           size_t width);

/// Part of a line, of at most `width` columns.
std::string summaryOf(const Value &value, const Display &display, size_t width);

} // namespace toolc::calc
