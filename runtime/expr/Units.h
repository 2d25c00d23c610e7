// Units as the compiler sees them. A unit is passed around as the Quantity that
// is one of it, which is also the value of `@name`.
#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

/// Whether one word names a unit: a symbol, a singular or a plural, with any
/// prefix it accepts. `in` is one, although the grammar reserves it.
bool isUnitName(std::string_view name);

/// The unit that `text` spells: a name, or a compound such as `km/h`,
/// `kg*m/s^2`, `m^-1` or `miles per hour`. Otherwise an `undefined_name` error
/// that suggests the closest spelling.
Value parseUnit(std::string_view text);

/// `value unit`, element-wise. The same as multiplying by the unit.
Value attachUnit(const Settings &settings, const Value &value,
                 const Value &unit);

/// `value in unit`, element-wise.
Value convertUnit(const Settings &settings, const Value &value,
                  const Value &unit);

/// Unprefixed and commonly prefixed unit names, for spelling suggestions and
/// completion.
std::vector<std::string> commonUnitNames();

} // namespace toolc::calc
