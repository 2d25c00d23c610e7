#include "dialects/common/Remarks.h"
#include "dialects/nod/Passes.h"

using namespace mlir;

namespace toolc::nod {

#define GEN_PASS_DEF_KEEPRUNAWAYSPASS
#include "dialects/nod/Passes.h.inc"

TOOLC_STATISTIC(numRunaways, "nod-keep-runaways",
                "Functions that cannot return");

namespace {
/// Follows every path at once. A path waits at a call until its callee is known
/// to return.
class ReturnFinder {
public:
  explicit ReturnFinder(ModuleOp module) {
    for (FuncOp function : module.getOps<FuncOp>()) {
      if (function.isExternal() || function.isPrebuilt())
        returning.insert(function.getSymNameAttr());
      else
        pending.push_back(&function.front().front());
    }
    while (!pending.empty())
      follow(pending.pop_back_val());
  }

  DenseSet<StringAttr> returning;

private:
  void follow(Operation *op) {
    for (; op->getNextNode(); op = op->getNextNode()) {
      auto call = dyn_cast<CallOp>(op);
      if (call && !returning.contains(call.getCalleeAttr().getAttr()))
        return waiting[call.getCalleeAttr().getAttr()].push_back(op);
    }
    for (Block *next : op->getSuccessors())
      if (reached.insert(next).second)
        pending.push_back(&next->front());
    StringAttr function = op->getParentOfType<FuncOp>().getSymNameAttr();
    if (isa<ReturnOp>(op) && returning.insert(function).second)
      pending.append(waiting[function]);
  }

  SmallVector<Operation *> pending;
  DenseMap<StringAttr, SmallVector<Operation *>> waiting;
  DenseSet<Block *> reached;
};

struct KeepRunaways : impl::KeepRunawaysPassBase<KeepRunaways> {
  void runOnOperation() override {
    ReturnFinder finder(getOperation());
    for (FuncOp function : getOperation().getOps<FuncOp>()) {
      function.setNeverReturns(
          !finder.returning.contains(function.getSymNameAttr()));
      numRunaways += function.getNeverReturns();
    }
  }
};
} // namespace

} // namespace toolc::nod
