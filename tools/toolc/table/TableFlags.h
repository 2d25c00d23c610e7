#pragma once

#include "tools/toolc/Flags.h"
#include "tools/toolc/table/Layout.h"

namespace toolc::table {

/// The flags that `batch` and `sweep` share.
struct TableFlags {
  void declare(Flags &flags);

  Overrides overrides() const;
  /// Refuses an output that is named as anything but CSV.
  bool checkExtension(Diagnostics &diagnostics) const;
  /// `usual`, but with tabs for a `.tsv` file.
  Dialect outputDialect(Dialect usual) const;
  unsigned threadCount() const;

  std::optional<std::string> output = "-", delimiter, decimal;
  std::optional<int64_t> threads;
};

} // namespace toolc::table
