#include "dialects/common/Remarks.h"
#include "dialects/nod/Passes.h"

#include "mlir/IR/RegionGraphTraits.h"
#include "llvm/ADT/SCCIterator.h"

using namespace mlir;

namespace toolc::nod {

#define GEN_PASS_DEF_HOISTSLOTSPASS
#include "dialects/nod/Passes.h.inc"

TOOLC_STATISTIC(numHoisted, "nod-hoist-slots",
                "Slots moved to the entry block");

/// Whether `address` could still be at hand when its op next runs.
static bool escapes(Value address) {
  SmallVector<Value> pending = {address};
  while (!pending.empty()) {
    for (OpOperand &use : pending.pop_back_val().getUses()) {
      Operation *user = use.getOwner();
      if (isa<FieldAddrOp, PtrAddOp>(user) ||
          (isa<BitcastOp>(user) && isa<PtrType>(user->getResult(0).getType())))
        pending.push_back(user->getResult(0));
      else if (!isa<LoadOp, StoreOp, DebugOp>(user) ||
               use.getOperandNumber() != 0)
        return true;
    }
  }
  return false;
}

namespace {
struct HoistSlots : impl::HoistSlotsPassBase<HoistSlots> {
  void runOnOperation() override {
    Region &body = getOperation().getBody();
    if (body.empty())
      return;
    DenseSet<Block *> inLoops;
    for (auto blocks = llvm::scc_begin(&body); !blocks.isAtEnd(); ++blocks)
      if (blocks.hasCycle())
        inLoops.insert_range(*blocks);

    Operation *first = &body.front().front();
    for (Block &block : llvm::drop_begin(body))
      for (AllocaOp slot : llvm::make_early_inc_range(block.getOps<AllocaOp>()))
        if (!inLoops.contains(&block) || !escapes(slot)) {
          slot->moveBefore(first);
          ++numHoisted;
        }
  }
};
} // namespace

} // namespace toolc::nod
