#include "frontend/RepairedText.h"

#include <algorithm>
#include <ranges>

namespace toolc {

void RepairedText::replace(SourceRange range, std::string_view replacement) {
  current.replace(range.begin, range.end - range.begin, replacement);
  edits.push_back({range, static_cast<uint32_t>(replacement.size())});
}

SourceRange RepairedText::toOriginal(SourceRange range) const {
  for (auto [replaced, newSize] : std::views::reverse(edits)) {
    uint32_t newEnd = replaced.begin + newSize;
    auto shift = [&](uint32_t offset) {
      return offset - newEnd + replaced.end;
    };
    range.begin = range.begin >= newEnd ? shift(range.begin)
                                        : std::min(range.begin, replaced.begin);
    if (range.end > replaced.begin)
      range.end = shift(std::max(range.end, newEnd));
    range.end = std::max(range.begin, range.end);
  }
  return range;
}

} // namespace toolc
