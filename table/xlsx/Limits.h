// How large a workbook may be. docs/workbooks.md states these limits.

#pragma once

#include <cstddef>
#include <cstdint>

namespace toolc::table::xlsx {

/// Excel's own limits. A cell's length is in UTF-16 code units.
constexpr int64_t mostRows = 1'048'576;
constexpr size_t mostColumns = 16'384, longestCell = 32'767;

constexpr uint64_t mebibyte = 1 << 20;

/// These three are sizes of XML, once inflated. The first is for all the
/// worksheets together. The second is for any other part, and for what follows
/// a worksheet's rows.
constexpr uint64_t largestSheets = 4096 * mebibyte;
constexpr uint64_t largestPart = 512 * mebibyte;
constexpr uint64_t largestRow = 16 * mebibyte;

/// A workbook that comes through a pipe is held in memory.
constexpr uint64_t largestPipedFile = 512 * mebibyte;

constexpr size_t mostSharedStrings = 1 << 24, mostMerges = 1 << 22;
constexpr size_t mostNumberFormats = 10'000, mostParts = 65'536;

} // namespace toolc::table::xlsx
