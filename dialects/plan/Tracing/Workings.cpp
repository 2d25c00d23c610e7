#include "dialects/plan/Tracing/Workings.h"

#include "dialects/plan/IR/Inlining.h"

#include "mlir/IR/IRMapping.h"

using namespace mlir;

namespace toolc::plan {

/// For all the workings of a plan. It bounds what they add to compiling it.
static constexpr size_t mostOps = 20'000;
/// Within one working. Functions that each apply the last one twice would
/// otherwise fill pages.
static constexpr size_t mostInnerWorkings = 24;

Region &regionWorkedBy(Operation *op) {
  auto apply = dyn_cast<ApplyOp>(op);
  return apply ? apply.getFn().getBodyRegion() : op->getRegion(0);
}

std::optional<size_t> Workings::request(Operation *op,
                                        ArrayRef<size_t> argumentProbes) {
  if (auto found = numbers.find(op); found != numbers.end())
    return found->second;
  size_t outermost = madeCount ? all[madeCount - 1].outermost : all.size();
  if (madeCount && innerCounts[outermost]++ >= mostInnerWorkings)
    return std::nullopt;
  // The calls within a function would have been inlined anyway.
  auto apply = dyn_cast<ApplyOp>(op);
  size_t size = apply ? sizes.of(apply.getFn()).own : sizes.of(op).inlined;
  if (size > mostOps - opCount)
    return std::nullopt;
  opCount += size;
  numbers[op] = all.size();
  all.push_back({op, SmallVector<size_t>(argumentProbes), outermost});
  return all.size() - 1;
}

Operation *Workings::standIn(OpBuilder &builder, TypeRange types,
                             ValueRange values) {
  return standIns.emplace_back(UnrealizedConversionCastOp::create(
      builder, builder.getUnknownLoc(), types, values));
}

const Workings::Working *Workings::makeNext() {
  if (madeCount == all.size())
    return nullptr;
  Working &working = all[madeCount++];
  Region &region = regionWorkedBy(working.op);
  auto apply = dyn_cast<ApplyOp>(working.op);
  OpBuilder builder(working.op);
  if (!apply)
    builder.setInsertionPointAfter(working.op);

  IRMapping mapping;
  for (auto [local, value] : llvm::zip_equal(
           region.getArguments(), apply ? ValueRange(apply.getArguments())
                                        : ValueRange(working.op->getResults())))
    mapping.map(local,
                working.locals.emplace_back(
                    standIn(builder, local.getType(), value)->getResult(0)));
  for (Operation &op : region.front().without_terminator())
    working.ops.push_back(builder.clone(op, mapping));
  auto yielded = llvm::map_to_vector(yieldedBy(region), [&](Value value) {
    return mapping.lookupOrDefault(value);
  });
  working.end = standIn(
      builder, apply ? TypeRange(working.op->getResultTypes()) : TypeRange(),
      yielded);
  return &working;
}

void Workings::finish() {
  for (const Working &working : all) {
    if (!isa<ApplyOp>(working.op))
      continue;
    working.op->replaceAllUsesWith(working.end);
    working.op->erase();
  }
  for (Operation *op : standIns) {
    OpBuilder builder(op);
    for (auto [result, value] : llvm::zip(op->getResults(), op->getOperands()))
      result.replaceAllUsesWith(respell(builder, value, result.getType()));
    op->erase();
  }
}

} // namespace toolc::plan
