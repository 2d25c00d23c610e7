// The results of `batch` and `sweep`, as an xlsx workbook.

#pragma once

#include "frontend/Diagnostics.h"
#include "runtime/plan/Rounding.h"
#include "table/xlsx/WorkbookWriter.h"
#include "workbench/batch/Engine.h"

namespace toolc::workbench {

class WorkbookSink : public RowSink {
public:
  /// `name` is what messages call the workbook. `expectedRows` is how many rows
  /// the source has, or 0 if that is not known. With a `precision`, the
  /// plan's outputs are rounded.
  WorkbookSink(const plan::Plan &plan, const std::string &name,
               int64_t expectedRows, std::optional<Precision> precision,
               table::xlsx::WriteBytes write, Diagnostics &diagnostics);

  bool begin(const RowSource &source) override;
  JobSize jobSize() const override;
  std::unique_ptr<Writer> openWriter() override;
  bool finish() override { return workbook.finish(); }

private:
  class RowWriter;
  /// What the plan takes a column of CSV to hold.
  enum class Content : uint8_t { Numbers, Text, Unknown };

  std::string formatCode(uint32_t format) const;

  const plan::Plan &plan;
  int64_t expectedRows;
  std::optional<Precision> precision;
  Diagnostics &diagnostics;
  table::xlsx::WorkbookWriter workbook;

  /// These are set by `begin`.
  const RowSource *source = nullptr;
  size_t columns = 0;
  bool isFromCsv = false;
  std::vector<Content> contents;
};

/// Runs `plan` on `source` into the file at `path`, which is replaced only if
/// the run finishes.
RunResult writeWorkbook(const plan::Plan &plan, RowSource &source,
                        int64_t expectedRows, const std::string &path,
                        std::optional<Precision> precision,
                        const RunOptions &options, Diagnostics &diagnostics);

} // namespace toolc::workbench
