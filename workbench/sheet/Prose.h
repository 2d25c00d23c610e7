// The `///` comments of a plan, which are its author's Markdown.

#pragma once

#include "dialects/plan/IR/Outline.h"

namespace toolc::workbench {

/// Writes prose so that it can only be read: it runs no script and fetches
/// nothing.
class ProseWriter {
public:
  /// Each gives whole blocks. A `#` heading gets the level `topLevel`, and the
  /// others follow it down.
  std::string html(const plan::Outline::Prose &prose, int topLevel);
  std::string markdown(const plan::Outline::Prose &prose, int topLevel);
};

} // namespace toolc::workbench
