#pragma once

#include "workbench/batch/IndexedSource.h"

namespace toolc::workbench {

/// How many rows have each status, and each output's extremes.
struct Summary {
  /// Of equal values the first row's stands, so that nothing depends on how the
  /// rows were shared out.
  struct Extreme {
    plan::Scalar value;
    int64_t row;
  };
  struct Bounds {
    size_t output;
    Extreme least, greatest;
  };

  /// By status, so the first is the count of rows that are `ok`.
  std::vector<int64_t> counts;
  /// The rows that have outputs but are not `ok`, and how many of them failed
  /// each verification.
  int64_t unverified = 0;
  std::vector<int64_t> failures;
  /// Over the rows that are `ok`, for each output that has a number or a bool
  /// in one of them.
  std::vector<Bounds> bounds;
};

/// It notes only which block holds each extreme, and finds the row by running
/// that block again at the end. That is why its source must be indexed.
class SummarySink : public RowSink {
public:
  /// `source` is that of the run.
  SummarySink(const plan::Plan &plan, const IndexedSource &source);
  ~SummarySink() override;

  JobSize jobSize() const override { return {1 << 20, 1 << 20}; }
  std::unique_ptr<Writer> openWriter() override;
  bool finish() override;

  /// Empty until a run has finished.
  const Summary &summary() const { return result; }

private:
  class Tally;
  class TallyWriter;

  const plan::Plan &plan;
  const IndexedSource &source;
  std::unique_ptr<Tally> whole;
  Summary result;
};

} // namespace toolc::workbench
