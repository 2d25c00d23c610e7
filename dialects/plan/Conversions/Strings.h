// The functions on C strings that a plan needs, since a built one has no C
// library to call. The vectoriser calls each once for each lane.

#pragma once

#include "dialects/common/ModuleBuilder.h"

namespace toolc::plan {

/// Returns the function that says whether two strings are equal.
mlir::func::FuncOp stringComparison(common::ModuleBuilder &builder);

/// Adds a function from a key to an `i64`, and moves to its entry block. It is
/// never inlined, as a copy for each lane of each use would slow compilation.
mlir::func::FuncOp defineSearch(common::ModuleBuilder &builder,
                                llvm::StringRef name, mlir::Type key);

/// A hash table of distinct strings, with linear probing.
///
/// The *head* of a string is its first 8 bytes, as a little-endian number. Most
/// keys are shorter, and are then read once and compared as one word.
struct StringIndex {
  explicit StringIndex(llvm::ArrayRef<std::string> texts);

  std::vector<uint64_t> heads;
  /// The place of a string among `texts`, or -1 where there is none. The size
  /// is a power of two.
  std::vector<int32_t> slots;
  /// A hash starts as `head * multiplier`, and each further byte makes it
  /// `(hash + byte) * multiplier`. Its top bits choose the first slot to try.
  uint64_t multiplier = 0x9E3779B97F4A7C15;
};

/// Each builds a read of the index's data: of a slot, and of the head and the
/// address of the string at a place.
struct StringReads {
  llvm::function_ref<mlir::Value(mlir::Value)> slot, head, text;
};

/// Adds a function that gives the place of a string in `index`, or -1. It reads
/// no byte past the end of that string.
mlir::func::FuncOp defineFinder(common::ModuleBuilder &builder,
                                const StringIndex &index,
                                const StringReads &reads);

} // namespace toolc::plan
