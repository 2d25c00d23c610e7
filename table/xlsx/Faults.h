// Why a workbook cannot be read. Each error's text is a whole clause, which can
// follow the name of the file.

#pragma once

#include "runtime/support/Text.h"
#include "table/xlsx/Limits.h"

#include "llvm/Support/Error.h"

namespace toolc::table::xlsx {

using llvm::Error;
using llvm::Expected;

template <typename... Parts>
Error fault(const Parts &...parts) {
  return llvm::createStringError(concat(parts...));
}

template <typename... Parts>
Error damaged(const Parts &...parts) {
  return fault("the workbook is damaged: ", parts...);
}

/// Such as `1,048,576`.
inline std::string spellCount(uint64_t count) {
  std::string digits = std::to_string(count);
  for (size_t end = digits.size(); end > 3; end -= 3)
    digits.insert(end - 3, 1, ',');
  return digits;
}

inline Error tooLarge(std::string_view what, uint64_t limit) {
  return fault(what, " would inflate to more than the limit of ",
               spellCount(limit / mebibyte), " MiB");
}

inline Error tooMany(std::string_view things, uint64_t limit) {
  return fault("the workbook has more than the limit of ", spellCount(limit),
               ' ', things);
}

} // namespace toolc::table::xlsx
