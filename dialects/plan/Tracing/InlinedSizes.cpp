#include "dialects/plan/Tracing/InlinedSizes.h"

#include "llvm/Support/MathExtras.h"

using namespace mlir;

namespace toolc::plan {

InlinedSizes::Size InlinedSizes::of(Operation *op) {
  // A function is counted after those that it applies. A chain of them may be
  // too deep for recursion.
  SmallVector<Operation *> pending = {op};
  while (!pending.empty()) {
    Operation *next = pending.back();
    if (sizes.contains(next)) {
      pending.pop_back();
      continue;
    }
    Size size;
    next->walk([&](Operation *inner) {
      ++size.own;
      auto apply = dyn_cast<ApplyOp>(inner);
      Operation *function = apply ? apply.getFn() : nullptr;
      if (function && !sizes.contains(function))
        pending.push_back(function);
      size.inlined = llvm::SaturatingAdd(
          size.inlined, sizes.lookup(function).inlined, size_t{1});
    });
    if (pending.back() == next)
      sizes[next] = size;
  }
  return sizes.lookup(op);
}

} // namespace toolc::plan
