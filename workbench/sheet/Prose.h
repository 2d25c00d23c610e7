// The `///` comments of a plan, which are its author's Markdown.

#pragma once

#include "dialects/plan/IR/Outline.h"

namespace toolc::workbench {

class Pictures;

/// Writes prose so that it can only be read: it runs no script and fetches
/// nothing.
class ProseWriter {
public:
  explicit ProseWriter(Pictures &pictures) : pictures(pictures) {}

  /// Each gives whole blocks. A `#` heading gets the level `topLevel`, and the
  /// others follow it down. Prose with no file stands in the plan's own source.
  std::string html(const plan::Outline::Prose &prose, int topLevel);
  std::string markdown(const plan::Outline::Prose &prose, int topLevel);

private:
  Pictures &pictures;
};

/// The comment before a plan, which may open with a `# Title`.
struct TitledProse {
  /// Plain text. Empty if there is none.
  std::string title;
  /// The Markdown that follows it.
  std::string rest;
};
TitledProse splitTitle(std::string_view summary);

/// The comment before a plan, after its title. Only `purpose` stands above the
/// title block, so that no comment pushes the verdict off the first page.
struct Introduction {
  explicit Introduction(std::string_view summary);

  /// Its first paragraph, if that is short and has no picture.
  plan::Outline::Prose purpose;
  /// All the rest, which opens the calculation.
  plan::Outline::Prose details;
};

} // namespace toolc::workbench
