#pragma once

#include "frontend/Diagnostics.h"

namespace toolc {

/// A syntax error that a language knows by sight, and so can explain better
/// than a search for one wrong token would.
struct Slip {
  DiagnosticKind kind;
  SourceRange marked;
  std::string message, fix;
  /// The edit that lets parsing go on. If it does not, the slip is not
  /// believed.
  SourceRange replaced;
  std::string replacement;
};

} // namespace toolc
