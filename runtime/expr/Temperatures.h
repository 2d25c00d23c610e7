// Points and steps. A point is a place on the Celsius or Fahrenheit scale, and
// a step is a difference of temperatures. Kelvin and Rankine measure both.

#pragma once

#include "runtime/expr/Units.h"

namespace toolc::calc {

bool isTemperature(const Value &value);
bool isPoint(const Value &value);
/// Whether its unit or its origin says that it is a step.
bool isStep(const Quantity &quantity);

/// `a + b` or `a - b`, where both are temperatures.
Value addTemperatures(const Quantity &a, const Quantity &b, bool subtracts);

/// For values that lie along one scale, as those of a mean do: `value` in the
/// unit of `reference`, if one is a point and the other a temperature or a
/// plain number. Any other value stays as it is. It works element by element.
Value onScaleOf(const Value &reference, const Value &value);
/// `a - b` for two such values, which is a step if they are temperatures.
Value differenceOf(const Value &a, const Value &b);
/// A temperature, read as a step. Any other value stays as it is.
Value asStep(const Value &value);

/// Warns if `operand` is a point, which a product or a power takes for a step.
void warnOfPointAsStep(const Value &operand);
/// Warns if it is unclear which `temperature` is, now that it meets a point.
void warnIfUnclear(const Quantity &temperature);

} // namespace toolc::calc
