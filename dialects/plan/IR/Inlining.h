// What `plan-inline-calls` shares with MLIR's own inliner.

#pragma once

#include "dialects/plan/IR/Plan.h"

#include "mlir/Transforms/InliningUtils.h"

namespace toolc::plan {

/// If there are more than 16 `parts`, replaces those in the middle with
/// `ellipsis`. Otherwise a chain of calls would take quadratic space.
template <typename Part>
void elideMiddle(llvm::SmallVectorImpl<Part> &parts, Part ellipsis) {
  constexpr size_t first = 7, last = 8;
  if (parts.size() <= first + 1 + last)
    return;
  parts.erase(parts.begin() + first + 1, parts.end() - last);
  parts[first] = ellipsis;
}

/// The path of the ops that `call` runs: its own, and then `step`.
mlir::ArrayAttr pathThrough(mlir::Operation *call, mlir::StringAttr step);

/// Puts `path` in front of that of each op with an effect within `op`, and of
/// `op` itself. The ops within a `plan.fn` keep theirs.
void prependPath(mlir::Operation *op, mlir::ArrayAttr path);

/// `value` as a `type` that is alike, through a `plan.convert` if need be.
mlir::Value respell(mlir::OpBuilder &builder, mlir::Value value,
                    mlir::Type type);

/// An expression may be inlined anywhere. A statement may not, since it takes
/// its place in its own plan's response.
struct PlanInliner : mlir::DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;
  using DialectInlinerInterface::handleTerminator;

  bool isLegalToInline(mlir::Operation *call, mlir::Operation *callable,
                       bool) const override;
  bool isLegalToInline(mlir::Region *, mlir::Region *, bool,
                       mlir::IRMapping &) const override;
  bool isLegalToInline(mlir::Operation *op, mlir::Region *, bool,
                       mlir::IRMapping &) const override;
  void handleTerminator(mlir::Operation *yield,
                        mlir::ValueRange results) const override;
  mlir::Operation *materializeCallConversion(mlir::OpBuilder &builder,
                                             mlir::Value value, mlir::Type type,
                                             mlir::Location) const override;
  void processInlinedCallBlocks(
      mlir::Operation *call,
      llvm::iterator_range<mlir::Region::iterator> blocks) const override;
};

} // namespace toolc::plan
