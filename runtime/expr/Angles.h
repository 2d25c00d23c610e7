// Converts between units whose dimensions differ only by angles.

#pragma once

#include "runtime/expr/Units.h"

namespace toolc::calc {

/// The magnitude of `quantity` in such a `unit`. A radian is 1, except that
/// between bare rates a revolution is. Nothing if the dimensions differ by more
/// than angles, or if one unit counts cycles and the other radians or degrees.
std::optional<Value> magnitudeAcrossAngles(const Quantity &quantity,
                                           const Unit &unit);

/// If two quantities clash only in that last way, the end of a message that
/// gives both readings. Otherwise empty.
std::string explainCycles(const Value &a, const Value &b);

/// Whether it is made only of times, frequencies and angles.
bool hasOnlyTimesAndAngles(const Unit &unit);

} // namespace toolc::calc
