#pragma once

#include "dialects/plan/Conversions/BodyLowering.h"
#include "dialects/plan/Conversions/Pieces.h"

namespace toolc::plan {

/// Builds the entry points of a plan that is cut into `Pieces`. Each `build`
/// method fills in the function that `builder` stands at the start of.
class PieceLowering {
public:
  PieceLowering(PlanBuilder &builder, DefOp plan,
                const DescribedPlan &described)
      : builder(builder), plan(plan), described(described),
        pieces(plan, described), ptr(builder.ptrType()),
        i32(builder.getI32Type()), i64(builder.getI64Type()) {}

  /// Runs one call. It serves `plan_x` too, whose `witness` nothing reads.
  void buildSingle(mlir::Value inputs, mlir::Value outputs,
                   mlir::Value witness);

  /// Runs one call as a `TraceBody` does.
  void buildTrace(mlir::Value inputs, mlir::Value slots);

  /// Takes a block of rows at a time through every piece. The frame then has a
  /// column for each slot, and each piece is a `common.map` over those.
  void buildBatch(mlir::Value rows, mlir::Value inputs, mlir::Value outputs,
                  mlir::Value statuses);

  size_t pieceCount() const { return pieces.all.size(); }

private:
  mlir::func::FuncOp definePart(llvm::StringRef role,
                                mlir::TypeRange parameters,
                                mlir::TypeRange results,
                                bool isUnoptimized = false);
  llvm::SmallVector<mlir::Type> inputTypesOf(const Piece &piece);
  llvm::SmallVector<mlir::Value>
  lowerPiece(const Piece &piece, mlir::ValueRange slots, BodyLowering &body);
  void fillPart(const Piece &piece, mlir::func::FuncOp part,
                BodyLowering &body);
  mlir::func::FuncOp defineStep(const Piece &piece);
  mlir::func::FuncOp defineTracedStep(const Piece &piece);
  mlir::Value callInTurn(llvm::ArrayRef<mlir::func::FuncOp> parts,
                         mlir::Value inputs, mlir::Value extra);
  mlir::func::FuncOp defineKernel(const Piece &piece);
  mlir::func::FuncOp defineStage(const Piece &piece, mlir::func::FuncOp merge);
  mlir::func::FuncOp defineMerge();
  void deliver(mlir::Value frame, mlir::Value outputs, mlir::Value firstRow,
               mlir::Value rows, mlir::Value statuses);

  void repeat(mlir::Value count, llvm::function_ref<void(mlir::Value)> body);
  mlir::Value at(mlir::Value base, mlir::Type element, mlir::Value index);
  mlir::Value load(mlir::Value base, mlir::Type element, mlir::Value index);
  mlir::Value isZero(mlir::Value integer);

  PlanBuilder &builder;
  DefOp plan;
  const DescribedPlan &described;
  Pieces pieces;
  mlir::Type ptr, i32, i64;
  llvm::SmallVector<mlir::func::FuncOp> steps;
  size_t partCount = 0;
};

} // namespace toolc::plan
