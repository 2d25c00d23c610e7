#pragma once

#include "frontend/SourceFile.h"

namespace toolc {

/// A source's text, as changed to get past its syntax errors.
class RepairedText {
public:
  explicit RepairedText(std::string_view original) : current(original) {}

  const std::string &text() const { return current; }
  bool isChanged() const { return !edits.empty(); }
  void replace(SourceRange range, std::string_view replacement);

  /// Maps a range of `text()` to the source as it was written.
  SourceRange toOriginal(SourceRange range) const;

private:
  struct Edit {
    SourceRange replaced;
    uint32_t newSize;
  };

  std::string current;
  std::vector<Edit> edits;
};

} // namespace toolc
