#include "workbench/batch/IndexedSource.h"

#include <algorithm>

namespace toolc::workbench {

class IndexedSource::RangeReader : public Reader {
public:
  explicit RangeReader(IndexedSource &source)
      : source(source), cursor(source.openCursor()) {}

  Claim claim(JobSize size) override {
    next = source.firstUnclaimed;
    end = next + std::min<int64_t>(source.rows - next,
                                   std::min(size.usual, size.most));
    source.firstUnclaimed = end;
    return next < end ? Claim::Job : Claim::End;
  }

  bool fill(Block &block) override {
    if (next == end)
      return false;
    block.firstRow = next;
    block.size = cursor->fill(block.columns, next,
                              std::min<size_t>(end - next, Block::capacity));
    next += static_cast<int64_t>(block.size);
    return true;
  }

  void visitCells(const Block &block, size_t row,
                  CellVisitor &visitor) const override {
    for (size_t parameter : source.shown)
      visitor.value(block.columns.source(parameter)[row],
                    source.plan.parameters[parameter].type);
  }

private:
  IndexedSource &source;
  std::unique_ptr<Cursor> cursor;
  /// What is left of the job.
  int64_t next = 0, end = 0;
};

std::vector<std::string> IndexedSource::columnNames() const {
  std::vector<std::string> names;
  names.reserve(shown.size());
  for (size_t parameter : shown)
    names.push_back(plan.parameters[parameter].name);
  return names;
}

std::unique_ptr<RowSource::Reader> IndexedSource::openReader() {
  return std::make_unique<RangeReader>(*this);
}

} // namespace toolc::workbench
