// The functions on C strings that a plan needs, since a built one has no C
// library to call. The vectoriser calls each once for each lane.

#pragma once

#include "dialects/common/ModuleBuilder.h"

namespace toolc::plan {

/// Returns the function that says whether two strings are equal.
mlir::func::FuncOp stringComparison(common::ModuleBuilder &builder);

/// A hash table of distinct strings, with linear probing.
struct StringIndex {
  explicit StringIndex(llvm::ArrayRef<std::string> texts);

  /// The place of a string among `texts`, or -1 where there is none. The size is
  /// a power of two.
  std::vector<int32_t> slots;
  /// The hash is `h = (h + byte) * multiplier` over each byte, from 0. Its top
  /// bits choose the first slot to try.
  uint64_t multiplier;
};

/// Adds a function that gives the place of a string in `index`, or -1. The
/// callbacks build a read of a slot, and the address of the string at a place.
mlir::func::FuncOp
defineFinder(common::ModuleBuilder &builder, const StringIndex &index,
             llvm::function_ref<mlir::Value(mlir::Value)> slotAt,
             llvm::function_ref<mlir::Value(mlir::Value)> textAt);

} // namespace toolc::plan
