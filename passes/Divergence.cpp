#include "passes/Divergence.h"

using namespace mlir;

namespace toolc {

Divergence::Divergence(Block &kernel, ArrayRef<Value> varying) {
  for (Value argument : varying)
    mark(argument);
  // A branch becomes a select of two vectors.
  kernel.walk([&](scf::IfOp branch) {
    for (Value result : branch.getResults())
      mark(result);
  });
  while (!pending.empty())
    for (OpOperand &use : pending.pop_back_val().getUses())
      follow(use);
}

void Divergence::mark(Value value) {
  if (varying.insert(value).second)
    pending.push_back(value);
}

void Divergence::follow(OpOperand &use) {
  Operation *user = use.getOwner();
  unsigned position = use.getOperandNumber();
  if (auto loop = dyn_cast<scf::WhileOp>(
          isa<scf::YieldOp>(user) ? user->getParentOp() : user))
    return mark(loop.getBeforeArguments()[position]);
  if (auto test = dyn_cast<scf::ConditionOp>(user)) {
    scf::WhileOp loop = test.getParentOp();
    if (position == 0)
      return keepResults(loop);
    mark(loop.getAfterArguments()[position - 1]);
    return mark(loop.getResult(position - 1));
  }
  for (Value result : user->getResults())
    mark(result);
}

void Divergence::keepResults(scf::WhileOp loop) {
  SmallVector<Value> needed;
  for (auto [result, value] :
       llvm::zip_equal(loop.getResults(), loop.getConditionOp().getArgs()))
    if (!result.use_empty())
      needed.push_back(value);
  DenseSet<Value> seen;
  while (!needed.empty()) {
    Value value = needed.pop_back_val();
    if (value.getParentBlock() != loop.getBeforeBody() ||
        !seen.insert(value).second)
      continue;
    if (Operation *op = value.getDefiningOp()) {
      llvm::append_range(needed, op->getOperands());
    } else {
      kept.insert(value);
      mark(value);
    }
  }
}

} // namespace toolc
