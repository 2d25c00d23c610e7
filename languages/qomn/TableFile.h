// The rows of `table NAME(columns) from "FILE";`.

#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/plan/Description.h"

#include <span>

namespace toolc::qomn {

struct TableFile {
  static constexpr size_t maxBytes = size_t{64} << 20;

  /// The cells of each column that was asked for, in its type and unit. There
  /// is at least one row.
  std::vector<std::vector<plan::Scalar>> columns;
  /// The line of the file on which each row starts.
  std::vector<uint32_t> lines;
  std::string sha256;
};

/// Reads CSV or a workbook as `toolc batch` reads one for a plan whose
/// parameters are `columns`, except that every cell must hold a value. Errors
/// are located in that file, with a note at `range` of `from`.
std::optional<TableFile> readTableFile(const std::string &path,
                                       std::span<const plan::Parameter> columns,
                                       const SourceFile &from,
                                       SourceRange range,
                                       Diagnostics &diagnostics);

} // namespace toolc::qomn
