#include "workbench/batch/Rows.h"

#include <algorithm>
#include <numeric>

namespace toolc::workbench {

const Rejection *Block::findRejection(size_t row) const {
  auto found = std::ranges::lower_bound(rejections, row, {}, &Rejection::row);
  return found != rejections.end() && found->row == row ? &*found : nullptr;
}

void Block::run() {
  failed = columns.run(size);
  skipped = std::ranges::count_if(rejections, &Rejection::isSkipped);
  for (const Rejection &rejection : rejections)
    failed += columns.status(rejection.row) == 0;
  failed -= skipped;
  if (plan.verifications.empty())
    return;

  // A row that failed has a 0 for every verdict.
  const size_t rows = size;
  std::fill_n(isVerified.begin(), rows, 1);
  for (size_t i = 0; i < plan.verifications.size(); ++i) {
    const plan::Slot *verdicts = columns.output(plan.verdictOutput(i));
    for (size_t row = 0; row < rows; ++row)
      isVerified[row] &= verdicts[row].integer;
  }
  for (const Rejection &rejection : rejections)
    isVerified[rejection.row] = 0;
  unverified = static_cast<int64_t>(rows) - failed - skipped -
               std::reduce(isVerified.begin(), isVerified.begin() + rows);
}

} // namespace toolc::workbench
