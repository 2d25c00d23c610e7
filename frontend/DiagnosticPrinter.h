// The two forms in which diagnostics reach users.

#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/support/JsonWriter.h"

namespace toolc {

/// Gives `file:line:col: error: message [name]`, the marked source line, and
/// any notes and fix.
std::string formatDiagnostic(const Diagnostic &diagnostic, bool color);

void writeDiagnostic(JsonWriter &json, const Diagnostic &diagnostic);

} // namespace toolc
