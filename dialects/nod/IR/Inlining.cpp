// What lets MLIR's `inline` work on `nod.call`.

#include "dialects/nod/IR/Nod.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Transforms/InliningUtils.h"

using namespace mlir;
using namespace toolc::nod;

namespace {
struct Inliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  bool isLegalToInline(Operation *, Operation *, bool) const final {
    return true;
  }
  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const final {
    return true;
  }

  /// A slot is freed only when its function returns, so an inlined one would
  /// take more stack on each round of a loop. A debugger's variable belongs to
  /// its own function.
  bool isLegalToInline(Operation *op, Region *, bool, IRMapping &) const final {
    return !isa<AllocaOp, AllocaArrayOp, DebugOp, PrebuiltOp>(op);
  }

  void handleTerminator(Operation *op, Block *continuation) const final {
    IRRewriter(op).replaceOpWithNewOp<cf::BranchOp>(op, continuation,
                                                    op->getOperands());
  }
  void handleTerminator(Operation *op, ValueRange results) const final {
    results.front().replaceAllUsesWith(cast<ReturnOp>(op).getValue());
  }
};
} // namespace

void NodDialect::registerInliner() { addInterfaces<Inliner>(); }

CallInterfaceCallable CallOp::getCallableForCallee() { return getCalleeAttr(); }

void CallOp::setCalleeFromCallable(CallInterfaceCallable callee) {
  setCalleeAttr(cast<FlatSymbolRefAttr>(cast<SymbolRefAttr>(callee)));
}

OperandRange CallOp::getArgOperands() { return getArguments(); }

MutableOperandRange CallOp::getArgOperandsMutable() {
  return getArgumentsMutable();
}
