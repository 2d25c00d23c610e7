// Values as text and as JSON, at any depth of nesting.
#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

/// Appends the printed form. Returns None, or an error when the value is too
/// large to print, as `1..10^12` is; `out` is then unchanged.
Value appendText(std::string &out, const Settings &settings,
                 const Value &value);

/// As above, for the object that `--json` prints, `text` included.
Value appendJson(std::string &out, const Settings &settings,
                 const Value &value);

/// Appends `text` as a JSON string, quotes included.
void appendJsonString(std::string &out, std::string_view text);

} // namespace toolc::calc
