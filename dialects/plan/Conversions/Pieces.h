// Cuts a large plan into pieces of a bounded size.
//
// One function for a whole plan costs its checks times its outputs: each check
// returns a blank for every output, and every output stays in a register, or in
// LLVM's tables of them, across every later check. Pieces hand their values on
// through the slots of a frame in memory instead, so their cost just adds up.

#pragma once

#include "dialects/plan/IR/Describe.h"

#include "llvm/ADT/SetVector.h"

namespace toolc::plan {

/// Some consecutive parameters, or some consecutive ops, of a plan.
struct Piece {
  /// The parameters that it reads from the caller, and checks.
  llvm::SmallVector<mlir::BlockArgument> parameters;
  /// The constants that it uses, which are made anew in each piece, and then
  /// its own ops.
  llvm::SetVector<mlir::Operation *> constants;
  llvm::SmallVector<mlir::Operation *> ops;
  /// The values of earlier pieces that it reads from the frame.
  llvm::SetVector<mlir::Value> imports;
  /// The values that it writes to the frame, each with its slot.
  llvm::SmallVector<std::pair<mlir::Value, int32_t>> exports;
  /// Whether it holds a loop, which cannot be cut, that is too long to
  /// optimise.
  bool isOversized = false;
};

struct Pieces {
  Pieces(DefOp plan, const DescribedPlan &described);

  /// Whether `plan` is better in pieces than whole.
  static bool areNeeded(DefOp plan, const DescribedPlan &described);

  /// The most stack that the frame of any plan of `module` will take; 0 if none
  /// will have one.
  static size_t frameBytesOf(mlir::ModuleOp module);

  /// How many rows the frame of a batch holds.
  int64_t blockRows() const;

  /// In the order that they run. Those with parameters come first, so an output
  /// column may be an input column too.
  std::vector<Piece> all;
  /// The frame starts with the plan's outputs, in order.
  int32_t slotCount = 0;
  llvm::DenseMap<mlir::Value, int32_t> slotOf;
};

} // namespace toolc::plan
