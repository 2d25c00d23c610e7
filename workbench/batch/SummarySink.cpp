#include "workbench/batch/SummarySink.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>

namespace toolc::workbench {

using plan::Slot;

static bool isReal(const plan::Output &output) {
  return output.type == plan::ValueType::F64 ||
         output.type == plan::ValueType::F32;
}

static bool isLess(const plan::Output &output, Slot a, Slot b) {
  return isReal(output) ? a.number < b.number : a.integer < b.integer;
}

namespace {
struct Interval {
  double low, high;
};
} // namespace

/// The least and greatest of `values`, leaving out NaNs, as failed rows have.
/// If there is a `mask`, it also leaves out the rows where that is 0.
#if defined(__x86_64__) && !__has_feature(thread_sanitizer)
[[gnu::target_clones("avx512f", "avx2", "default")]]
#endif
static Interval findBounds(const Slot *values, const int64_t *mask,
                           size_t count) {
  using Lanes = double __attribute__((ext_vector_type(16)));
  using Mask = int64_t __attribute__((ext_vector_type(16)));
  constexpr size_t width = sizeof(Lanes) / sizeof(double);
  Lanes low = INFINITY, high = -INFINITY;
  size_t i = 0;
  for (; i + width <= count; i += width) {
    Lanes next;
    std::memcpy(&next, values + i, sizeof next);
    if (mask) {
      Mask isWanted;
      std::memcpy(&isWanted, mask + i, sizeof isWanted);
      next = isWanted != 0 ? next : Lanes(NAN);
    }
    low = next < low ? next : low;
    high = next > high ? next : high;
  }
  Interval known = {__builtin_reduce_min(low), __builtin_reduce_max(high)};
  for (; i < count; ++i)
    if (!mask || mask[i])
      known = {std::min(known.low, values[i].number),
               std::max(known.high, values[i].number)};
  return known;
}

/// A summary of some consecutive rows, with its extremes known to a block.
class SummarySink::Tally {
public:
  struct Extreme {
    Slot value;
    /// The block that holds it. `blockSize` is 0 if there is none.
    int64_t firstRow = 0;
    size_t blockSize = 0;
  };
  struct Bounds {
    size_t output;
    Extreme least, greatest;
  };

  explicit Tally(const plan::Description &plan)
      : counts(plan.checks.size() + 1), failures(plan.verifications.size()),
        plan(&plan) {
    for (size_t i = 0; i < plan.outputs.size(); ++i)
      if (plan.outputs[i].type != plan::ValueType::Str)
        all.push_back({i});
  }

  void add(const Block &block) {
    if (block.failed == 0)
      counts[0] += static_cast<int64_t>(block.size);
    for (size_t row = 0; block.failed > 0 && row < block.size; ++row)
      ++counts[block.columns.status(row)];
    addVerdicts(block);
    if (static_cast<size_t>(block.failed + block.unverified) == block.size)
      return;
    const int64_t *mask =
        block.unverified > 0 ? block.isVerified.data() : nullptr;
    auto here = [&](Slot value) {
      return Extreme{value, block.firstRow, block.size};
    };
    for (Bounds &bounds : all) {
      const Slot *values = block.columns.output(bounds.output);
      if (isReal(plan->outputs[bounds.output])) {
        auto [low, high] = findBounds(values, mask, block.size);
        if (low <= high)
          include(bounds, here({low}), here({high}));
        continue;
      }
      // A verdict is true in every row that counts.
      if (bounds.output >= plan->declaredOutputCount()) {
        include(bounds, here({.integer = 1}), here({.integer = 1}));
        continue;
      }
      for (size_t row = 0; row < block.size; ++row)
        if (block.isOk(row))
          include(bounds, here(values[row]), here(values[row]));
    }
  }

  void add(const Tally &later) {
    std::ranges::transform(counts, later.counts, counts.begin(), std::plus());
    std::ranges::transform(failures, later.failures, failures.begin(),
                           std::plus());
    unverified += later.unverified;
    for (size_t i = 0; i < all.size(); ++i)
      if (later.all[i].least.blockSize > 0)
        include(all[i], later.all[i].least, later.all[i].greatest);
  }

  std::vector<int64_t> counts, failures;
  int64_t unverified = 0;
  std::vector<Bounds> all;

private:
  void addVerdicts(const Block &block) {
    if (block.unverified == 0)
      return;
    counts[0] -= block.unverified;
    unverified += block.unverified;
    for (size_t i = 0; i < failures.size(); ++i) {
      const Slot *verdicts = block.columns.output(plan->verdictOutput(i));
      int64_t passed = 0;
      for (size_t row = 0; row < block.size; ++row)
        passed += verdicts[row].integer;
      failures[i] += static_cast<int64_t>(block.size) - block.failed - passed;
    }
  }

  void include(Bounds &bounds, const Extreme &least,
               const Extreme &greatest) const {
    const plan::Output &output = plan->outputs[bounds.output];
    if (bounds.least.blockSize == 0 ||
        isLess(output, least.value, bounds.least.value))
      bounds.least = least;
    if (bounds.greatest.blockSize == 0 ||
        isLess(output, bounds.greatest.value, greatest.value))
      bounds.greatest = greatest;
  }

  const plan::Description *plan;
};

class SummarySink::TallyWriter : public Writer {
public:
  explicit TallyWriter(SummarySink &sink)
      : sink(sink), part(sink.plan.description) {}

  void add(const Block &block, const RowSource::Reader &) override {
    part.add(block);
  }
  bool commit() override {
    sink.whole->add(part);
    part = Tally(sink.plan.description);
    return true;
  }

private:
  SummarySink &sink;
  Tally part;
};

SummarySink::SummarySink(const plan::Plan &plan, const IndexedSource &source)
    : plan(plan), source(source),
      whole(std::make_unique<Tally>(plan.description)) {}

SummarySink::~SummarySink() = default;

std::unique_ptr<RowSink::Writer> SummarySink::openWriter() {
  return std::make_unique<TallyWriter>(*this);
}

/// The first row that is `ok` and has `value`, or else the last row.
static size_t findRow(const Block &block, size_t index,
                      const plan::Output &output, Slot value) {
  const Slot *values = block.columns.output(index);
  auto matches = [&](size_t row) {
    return block.isOk(row) &&
           (isReal(output) ? values[row].number == value.number
                           : values[row].integer == value.integer);
  };
  size_t row = 0;
  while (row + 1 < block.size && !matches(row))
    ++row;
  return row;
}

bool SummarySink::finish() {
  result.counts = whole->counts;
  result.unverified = whole->unverified;
  result.failures = whole->failures;
  if (result.counts[0] == 0)
    return true;

  // A block is run once, however many extremes it holds.
  struct Sought {
    size_t output;
    Slot value;
    Summary::Extreme *found;
  };
  std::map<std::pair<int64_t, size_t>, std::vector<Sought>> byBlock;
  result.bounds.reserve(whole->all.size());
  for (const Tally::Bounds &bounds : whole->all) {
    if (bounds.least.blockSize == 0)
      continue;
    Summary::Bounds &located = result.bounds.emplace_back(bounds.output);
    for (auto [extreme, found] : {std::pair(bounds.least, &located.least),
                                  {bounds.greatest, &located.greatest}})
      byBlock[{extreme.firstRow, extreme.blockSize}].push_back(
          {bounds.output, extreme.value, found});
  }

  Block block(plan);
  std::unique_ptr<IndexedSource::Cursor> cursor = source.openCursor();
  for (const auto &[rows, extremes] : byBlock) {
    block.size = cursor->fill(block.columns, rows.first, rows.second);
    block.run();
    for (auto [index, value, found] : extremes) {
      const plan::Output &output = plan.description.outputs[index];
      size_t row = findRow(block, index, output, value);
      *found = {fromSlot(block.columns.output(index)[row], output.type),
                rows.first + static_cast<int64_t>(row)};
    }
  }
  return true;
}

} // namespace toolc::workbench
