// The results of `batch` and `sweep`, as CSV.

#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/plan/Rounding.h"
#include "table/Records.h"
#include "workbench/batch/Engine.h"

namespace toolc::workbench {

/// How a table of results is spelt. It is always UTF-8.
struct CsvStyle {
  table::Punctuation punctuation;
  bool hasByteOrderMark = false;
  /// Whether a first line such as `sep=;` names the separator.
  bool declaresSeparator = false;
  /// How the plan's outputs are rounded, if they are.
  std::optional<Precision> precision;
};

class CsvSink : public RowSink {
public:
  /// Takes the next whole lines of the table. On failure, it reports why and
  /// returns false.
  using Write = std::function<bool(std::string_view lines)>;

  /// With `explain`, the message for a key that a table lacks names that key
  /// and the nearest.
  CsvSink(const plan::Description &plan, CsvStyle style, Write write,
          Diagnostics &diagnostics, plan::ExplainFunction explain = nullptr);

  /// Writes the header.
  bool begin(const RowSource &source) override;
  JobSize jobSize() const override;
  std::unique_ptr<Writer> openWriter() override;

private:
  class LineWriter;

  const plan::Description &plan;
  CsvStyle style;
  Write write;
  Diagnostics &diagnostics;
  plan::ExplainFunction explain;
  size_t sourceColumns = 0;
};

/// Runs `plan` on `source` into the file at `path`, or the standard output for
/// `-`. A file is replaced only if the run finishes.
RunResult writeCsv(const plan::Plan &plan, RowSource &source,
                   const std::string &path, CsvStyle style,
                   const RunOptions &options, Diagnostics &diagnostics);

} // namespace toolc::workbench
