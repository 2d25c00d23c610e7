#pragma once

#include "tools/toolc/Flags.h"
#include "tools/toolc/PrecisionFlags.h"
#include "tools/toolc/ProgressLine.h"
#include "tools/toolc/PunctuationFlags.h"
#include "workbench/batch/CsvSink.h"

namespace toolc {

/// The flags that `batch` and `sweep` share.
struct TableFlags {
  void declare(Flags &flags);

  /// Refuses an output that is named as anything but CSV or xlsx.
  bool checkExtension(Diagnostics &diagnostics) const;
  /// `usual`, but with tabs for a `.tsv` file.
  table::Punctuation outputPunctuation(table::Punctuation usual) const;
  /// The same, where only `flags` say what is usual.
  table::Punctuation outputPunctuation(const PunctuationFlags &flags) const;
  /// `progress` may be null.
  workbench::RunOptions runOptions(ProgressLine *progress) const;

  /// Writes the table of results, and says how many rows failed. `rows` is how
  /// many `source` has, or 0 if that is not known.
  ExitStatus write(const plan::Plan &plan, workbench::RowSource &source,
                   int64_t rows, workbench::CsvStyle style,
                   Console &console) const;

  std::optional<std::string> output = "-";
  PrecisionFlags rounding;
  std::optional<int64_t> threads;
};

/// Prints the diagnostics of a run, and then how many of its rows failed. Gives
/// the command's exit status.
ExitStatus reportCounts(const workbench::RowCounts &counts, Console &console);

} // namespace toolc
