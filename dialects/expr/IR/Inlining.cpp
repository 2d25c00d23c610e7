// Lets upstream's inliner inline an `expr.call`. A program can tell that a call
// was made, by the limit on their depth and by an error's call stack, so the
// inlined ops go in an `expr.inlined`, which keeps both.

#include "dialects/expr/IR/Expr.h"

#include "mlir/IR/Builders.h"
#include "mlir/Transforms/InliningUtils.h"

using namespace mlir;
using namespace toolc::expr;

namespace {
struct Inliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  /// Inlining a call that has a narrow clone would lose the quicker of the two.
  bool isLegalToInline(Operation *call, Operation *, bool) const final {
    auto direct = dyn_cast<CallOp>(call);
    return direct && !direct.getNarrow();
  }
  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const final {
    return true;
  }
  bool isLegalToInline(Operation *, Region *, bool, IRMapping &) const final {
    return true;
  }

  void processInlinedCallBlocks(
      Operation *call, iterator_range<Region::iterator> blocks) const final {
    auto callee = cast<FuncOp>(cast<CallOpInterface>(call).resolveCallable());
    Block &block = *blocks.begin();
    Operation *yield = block.getTerminator();
    ImplicitLocOpBuilder builder(call->getLoc(), yield);
    auto inlined = InlinedOp::create(builder, callee.getReturnType(),
                                     callee.getSignatureAttr());
    Block *body = builder.createBlock(&inlined.getBody());
    body->getOperations().splice(body->end(), block.getOperations(),
                                 block.begin(), inlined->getIterator());
    builder.clone(*yield);
    yield->setOperand(0, inlined);
  }

  using DialectInlinerInterface::handleTerminator;
  void handleTerminator(Operation *yield, ValueRange results) const final {
    results.front().replaceAllUsesWith(yield->getOperand(0));
  }
};
} // namespace

void ExprDialect::addInliner() { addInterfaces<Inliner>(); }
