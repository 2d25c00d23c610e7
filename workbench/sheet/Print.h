// Prints a document's HTML to PDF, through a browser of the Chromium family.

#pragma once

#include "frontend/Diagnostics.h"

#include <chrono>
#include <functional>

namespace toolc::workbench {

struct Printer {
  /// Takes the browser that `TOOLC_BROWSER` names, or else one on the path, and
  /// the time limit from `TOOLC_PRINT_SECONDS`. Reports why if it cannot.
  static std::optional<Printer> find(Diagnostics &diagnostics);

  /// Gives the PDF, or reports why there is none. Either way the browser has
  /// ended and its files are gone. The PDF holds no date.
  std::optional<std::string> print(std::string_view html,
                                   Diagnostics &diagnostics) const;

  std::string browser;
  std::chrono::seconds timeLimit{600};
  /// If set, is asked several times a second. If it says yes, printing fails.
  std::function<bool()> shouldCancel;
};

} // namespace toolc::workbench
