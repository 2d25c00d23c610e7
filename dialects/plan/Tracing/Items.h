#pragma once

#include "dialects/plan/IR/Outline.h"
#include "dialects/plan/Transforms/InlineCalls.h"

namespace toolc::plan {

/// Takes the statements of a plan in the order that they run, and gives an
/// outline its calls, and its items in the order of the source.
class ItemSorter {
public:
  ItemSorter(Outline &outline, const CallRecord &record)
      : outline(outline), record(record), sections(1) {}

  void add(mlir::Operation *statement, Outline::Item item);
  void addArgument(mlir::Operation *argument, size_t variable);
  void finish();

private:
  struct Entry {
    int64_t place;
    Outline::Item item;
  };
  /// The plan's own statements, or those of one call.
  using Section = std::vector<Entry>;

  size_t sectionOf(mlir::Operation *statement);
  size_t sectionOfCall(size_t call);
  size_t open(size_t outer, mlir::Attribute place, Outline::Call call);
  void append(size_t section, mlir::Attribute place, Outline::Item item);

  Outline &outline;
  const CallRecord &record;
  /// The plan's own comes first, and then one for each of `outline.calls`.
  std::vector<Section> sections;
  /// By their places in `record`.
  llvm::DenseMap<size_t, size_t> sectionsOfCalls;
  /// Those of calls that a pass has inlined, by the section around each and its
  /// step of a path.
  llvm::DenseMap<std::pair<size_t, mlir::Attribute>, size_t> sectionsOfPaths;
};

/// The path of the file that `op` stands in, if its location gives one.
std::string fileOf(mlir::Operation *op);

} // namespace toolc::plan
