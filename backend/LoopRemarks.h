// What LLVM's loop vectoriser did, as one verdict for each loop.

#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"

#include <string>
#include <vector>

namespace llvm {
class LLVMContext;
} // namespace llvm

namespace toolc {

struct LoopRemark {
  /// Where the loop is.
  std::string file;
  unsigned line, column;
  bool isVectorized;
  std::string message;
};

/// Calls `optimize`, and returns the verdicts on the loops that it optimised in
/// `context`. A loop that has no debug location is left out.
std::vector<LoopRemark> collectLoopRemarks(llvm::LLVMContext &context,
                                           llvm::function_ref<void()> optimize);

} // namespace toolc
