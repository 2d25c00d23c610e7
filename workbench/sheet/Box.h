// How much room mathematics takes in the font of a sheet. A sheet has no script
// to measure with, so these are estimates, which err high.

#pragma once

#include "workbench/sheet/Maths.h"

namespace toolc::workbench {

/// A formula with the size of each of its parts, in ems.
struct Box {
  explicit Box(const Maths &maths);

  /// Whether brackets around it must stretch.
  bool isTall() const { return height > 1.7; }

  const Maths &maths;
  std::vector<Box> parts;
  double width = 0, height = 1;
  /// How many times its smallest letters have been made smaller.
  int scripts = 0;
  /// How many roots lie within each other. A browser's rounding adds up there.
  int roots = 0;
};

/// In ems.
double widthOfText(std::string_view text);

/// Whether a `Prefix` or an `Infix` is a word, as `mod` is.
bool isSpeltOut(const Maths &sign);

} // namespace toolc::workbench
