#include "dialects/plan/Conversions/PieceLowering.h"

#include "dialects/common/IR/Common.h"
#include "dialects/plan/Conversions/TraceBody.h"

#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;

namespace toolc::plan {

Value PieceLowering::at(Value base, Type element, Value index) {
  return LLVM::GEPOp::create(builder, ptr, element, base, ValueRange(index),
                             LLVM::GEPNoWrapFlags::inbounds);
}

Value PieceLowering::load(Value base, Type element, Value index) {
  return LLVM::LoadOp::create(builder, element, at(base, element, index));
}

Value PieceLowering::isZero(Value integer) {
  return arith::CmpIOp::create(
      builder, arith::CmpIPredicate::eq, integer,
      builder.integer(0, integer.getType().getIntOrFloatBitWidth()));
}

void PieceLowering::repeat(Value count, function_ref<void(Value)> body) {
  Value zero = builder.integer(0), one = builder.integer(1);
  auto loop = scf::ForOp::create(builder, zero, count, one);
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToStart(loop.getBody());
  body(loop.getInductionVar());
}

func::FuncOp PieceLowering::definePart(StringRef role, TypeRange parameters,
                                       TypeRange results, bool isUnoptimized) {
  builder.setLoc(plan.getLoc());
  func::FuncOp part = builder.define(
      plan.getSymName() + "." + role + Twine(partCount++), parameters, results);
  // Inlined, the pieces would be one large function again.
  part.setNoInline(true);
  // They share one copy of each elementary function, and unroll no loop.
  part->setAttr("passthrough", builder.getStrArrayAttr(
                                   {isUnoptimized ? "optnone" : "optsize"}));
  return part;
}

/// The types of the slots of its parameters, and then of its imports.
SmallVector<Type> PieceLowering::inputTypesOf(const Piece &piece) {
  SmallVector<Type> types;
  for (Value parameter : piece.parameters)
    types.push_back(slotType(typeOf(parameter), builder));
  for (Value import : piece.imports)
    types.push_back(slotType(typeOf(import), builder));
  return types;
}

/// Takes slots of `inputTypesOf(piece)`, and returns one for each export.
SmallVector<Value> PieceLowering::lowerPiece(const Piece &piece,
                                             ValueRange slots,
                                             BodyLowering &body) {
  for (auto [parameter, slot] : llvm::zip(piece.parameters, slots))
    body.bindParameter(parameter, slot);
  for (auto [import, slot] :
       llvm::zip(piece.imports, slots.drop_front(piece.parameters.size())))
    body.bind(import, slot);
  for (Operation *op : piece.constants)
    body.lowerStatement(*op);
  for (Operation *op : piece.ops)
    body.lowerStatement(*op);
  return llvm::map_to_vector(
      piece.exports, [&](auto &each) { return body.slotFor(each.first); });
}

/// Fills in a function `(inputs, frame, …) -> i64` that runs a piece once.
void PieceLowering::fillPart(const Piece &piece, func::FuncOp part,
                             BodyLowering &body) {
  Value inputs = part.getArgument(0), frame = part.getArgument(1);
  SmallVector<Value> slots;
  for (BlockArgument parameter : piece.parameters)
    slots.push_back(builder.offset(inputs, i64, parameter.getArgNumber()));
  for (Value import : piece.imports)
    slots.push_back(builder.offset(frame, i64, pieces.slotOf.lookup(import)));
  for (auto [slot, type] : llvm::zip_equal(slots, inputTypesOf(piece)))
    slot = LLVM::LoadOp::create(builder, type, slot);

  SmallVector<Value> results = lowerPiece(piece, slots, body);
  for (auto [result, each] : llvm::zip_equal(results, piece.exports))
    LLVM::StoreOp::create(builder, result,
                          builder.offset(frame, i64, each.second));
  func::ReturnOp::create(builder, builder.integer(0));
}

/// `(inputs, frame, witness) -> status`, for one call.
func::FuncOp PieceLowering::defineStep(const Piece &piece) {
  OpBuilder::InsertionGuard guard(builder);
  func::FuncOp step =
      definePart("step", {ptr, ptr, ptr}, i64, piece.isOversized);
  auto storeWitness = [&](Value witness) {
    if (witness)
      LLVM::StoreOp::create(builder, witness, step.getArgument(2));
    return SmallVector<Value>();
  };
  ExitingBody body(builder, plan, described, storeWitness);
  fillPart(piece, step, body);
  return step;
}

static bool hasLoop(const Piece &piece) {
  return llvm::any_of(piece.ops, [](Operation *op) {
    return op->walk([](LoopLikeOpInterface) { return WalkResult::interrupt(); })
        .wasInterrupted();
  });
}

/// `(inputs, frame, steps) -> failedStep`, for a trace.
func::FuncOp PieceLowering::defineTracedStep(const Piece &piece) {
  OpBuilder::InsertionGuard guard(builder);
  // Without a loop, it would take longer to optimise than it ever runs.
  func::FuncOp step = definePart("traced", {ptr, ptr, ptr}, i64,
                                 piece.isOversized || !hasLoop(piece));
  TraceBody body(builder, plan, described, step.getArgument(2));
  fillPart(piece, step, body);
  return step;
}

/// Calls each of `parts` on one frame, which it returns. The function exits
/// with the first of their results that is not 0.
Value PieceLowering::callInTurn(ArrayRef<func::FuncOp> parts, Value inputs,
                                Value extra) {
  builder.setLoc(plan.getLoc());
  Value frame = builder.stackSlot(i64, pieces.slotCount);
  for (func::FuncOp part : parts) {
    Value status =
        func::CallOp::create(builder, part, ValueRange{inputs, frame, extra})
            .getResult(0);
    common::CheckOp::create(
        builder, isZero(status), ValueRange(),
        [&](auto &, auto) { common::ExitOp::create(builder, status); });
  }
  return frame;
}

void PieceLowering::buildTrace(Value inputs, Value slots) {
  auto parts = llvm::map_to_vector(
      pieces.all, [&](const Piece &piece) { return defineTracedStep(piece); });
  callInTurn(parts, inputs, slots);
  func::ReturnOp::create(builder, builder.integer(0));
}

void PieceLowering::buildSingle(Value inputs, Value outputs, Value witness) {
  if (steps.empty())
    for (const Piece &piece : pieces.all)
      steps.push_back(defineStep(piece));
  Value frame = callInTurn(steps, inputs, witness);
  repeat(builder.integer(std::ssize(described.description.outputs)),
         [&](Value i) {
           Value word = load(frame, i64, i);
           LLVM::StoreOp::create(builder, word, at(outputs, i64, i));
         });
  func::ReturnOp::create(builder, builder.integer(0));
}

/// The function of one row that a stage maps. If the piece has a loop, it takes
/// the row's status last, so that a row that has failed takes no time there.
func::FuncOp PieceLowering::defineKernel(const Piece &piece) {
  OpBuilder::InsertionGuard guard(builder);
  SmallVector<Type> types = {i64};
  for (auto [value, slot] : piece.exports)
    types.push_back(slotType(typeOf(value), builder));
  SmallVector<Type> inputTypes = inputTypesOf(piece);
  if (hasLoop(piece))
    inputTypes.push_back(i64);
  func::FuncOp kernel = definePart("row", inputTypes, types, piece.isOversized);
  SmallVector<Value> blanks = blanksOf(ArrayRef(types).drop_front(), builder);
  if (hasLoop(piece)) {
    SmallVector<Value> failed = {kernel.getArguments().back()};
    failed.append(blanks);
    common::CheckOp::create(
        builder, isZero(failed.front()), ValueRange(),
        [&](auto &, auto) { common::ExitOp::create(builder, failed); });
  }
  auto giveBlanks = [&](Value) { return blanks; };
  ExitingBody body(builder, plan, described, giveBlanks);
  SmallVector<Value> results = lowerPiece(piece, kernel.getArguments(), body);
  results.insert(results.begin(), builder.integer(0));
  func::ReturnOp::create(builder, results);
  return kernel;
}

/// `(rows, latest, statuses)`. A row keeps its first status that is not 0.
func::FuncOp PieceLowering::defineMerge() {
  OpBuilder::InsertionGuard guard(builder);
  func::FuncOp merge = definePart("merge", {i64, ptr, ptr}, {});
  repeat(merge.getArgument(0), [&](Value row) {
    Value latest = load(merge.getArgument(1), i32, row),
          first = load(merge.getArgument(2), i32, row);
    Value kept = arith::SelectOp::create(builder, isZero(first), latest, first);
    LLVM::StoreOp::create(builder, kept, at(merge.getArgument(2), i32, row));
  });
  func::ReturnOp::create(builder);
  return merge;
}

/// `(rows, firstRow, inputs, frame, statuses)`, for one block of a batch.
func::FuncOp PieceLowering::defineStage(const Piece &piece,
                                        func::FuncOp merge) {
  func::FuncOp kernel = defineKernel(piece);
  OpBuilder::InsertionGuard guard(builder);
  func::FuncOp stage =
      definePart("stage", {i64, i64, ptr, ptr, ptr}, {}, piece.isOversized);
  Value rows = stage.getArgument(0);
  auto column = [&](int32_t slot) {
    return builder.offset(stage.getArgument(3), i64, slot * pieces.blockRows());
  };

  SmallVector<Value> inputs, outputs;
  for (auto [parameter, type] :
       llvm::zip(piece.parameters, kernel.getArgumentTypes())) {
    Value whole = load(stage.getArgument(2), ptr,
                       builder.integer(parameter.getArgNumber()));
    inputs.push_back(at(whole, type, stage.getArgument(1)));
  }
  for (Value import : piece.imports)
    inputs.push_back(column(pieces.slotOf.lookup(import)));
  if (hasLoop(piece)) {
    inputs.push_back(builder.stackSlot(i64, pieces.blockRows()));
    repeat(rows, [&](Value row) {
      Value status = arith::ExtUIOp::create(
          builder, i64, load(stage.getArgument(4), i32, row));
      LLVM::StoreOp::create(builder, status, at(inputs.back(), i64, row));
    });
  }
  for (auto [value, slot] : piece.exports)
    outputs.push_back(column(slot));

  Value latest = builder.stackSlot(i32, pieces.blockRows());
  Value failures =
      common::MapOp::create(builder, i64, kernel.getSymName(), rows,
                            ValueRange(), inputs, outputs, latest);
  common::CheckOp::create(
      builder, isZero(failures), ValueRange(), [&](auto &, auto) {
        func::CallOp::create(builder, merge,
                             ValueRange{rows, latest, stage.getArgument(4)});
        common::ResumeOp::create(builder, ValueRange());
      });
  func::ReturnOp::create(builder);
  return stage;
}

/// Copies a block's outputs from the frame, with blanks where a row failed.
void PieceLowering::deliver(Value frame, Value outputs, Value firstRow,
                            Value rows, Value statuses) {
  // A letter for each output lets one loop serve them all.
  std::string letters;
  for (const Output &output : described.description.outputs)
    letters += output.type == ValueType::Str   ? 's'
               : output.type <= ValueType::F32 ? 'f'
                                               : 'i';
  Value table = builder.string(letters);

  repeat(builder.integer(std::ssize(letters)), [&](Value output) {
    Value letter = load(table, builder.getI8Type(), output);
    Value source =
        at(frame, i64,
           arith::MulIOp::create(builder, output,
                                 builder.integer(pieces.blockRows())));
    Value whole = load(outputs, ptr, output);
    for (auto [wanted, type] :
         {std::pair<char, Type>('f', builder.getF64Type()),
          {'i', i64},
          {'s', ptr}}) {
      if (letters.find(wanted) == std::string::npos)
        continue;
      Value matches = arith::CmpIOp::create(builder, arith::CmpIPredicate::eq,
                                            letter, builder.integer(wanted, 8));
      Value blank = blanksOf(type, builder).front(),
            target = at(whole, type, firstRow);
      Value count =
          arith::SelectOp::create(builder, matches, rows, builder.integer(0));
      repeat(count, [&](Value row) {
        Value passed = isZero(load(statuses, i32, row));
        Value value = arith::SelectOp::create(builder, passed,
                                              load(source, type, row), blank);
        LLVM::StoreOp::create(builder, value, at(target, type, row));
      });
    }
  });
}

void PieceLowering::buildBatch(Value rows, Value inputs, Value outputs,
                               Value statuses) {
  func::FuncOp merge = defineMerge();
  auto stages = llvm::map_to_vector(pieces.all, [&](const Piece &piece) {
    return defineStage(piece, merge);
  });

  builder.setLoc(plan.getLoc());
  Value frame = builder.stackSlot(i64, pieces.slotCount * pieces.blockRows());
  Value failures = builder.stackSlot(i64);
  Value zero = builder.integer(0), step = builder.integer(pieces.blockRows());
  LLVM::StoreOp::create(builder, zero, failures);
  auto blocks = scf::ForOp::create(builder, zero, rows, step);

  builder.setInsertionPointToStart(blocks.getBody());
  Value first = blocks.getInductionVar();
  Value count = arith::MinSIOp::create(
      builder, arith::SubIOp::create(builder, rows, first), step);
  Value own = at(statuses, i32, first);
  repeat(count, [&](Value row) {
    Value passed = builder.integer(0, 32);
    LLVM::StoreOp::create(builder, passed, at(own, i32, row));
  });
  for (func::FuncOp stage : stages)
    func::CallOp::create(builder, stage,
                         ValueRange{count, first, inputs, frame, own});
  deliver(frame, outputs, first, count, own);
  repeat(count, [&](Value row) {
    Value passed = isZero(load(own, i32, row));
    Value before = load(failures, i64, zero);
    Value more = arith::AddIOp::create(builder, before, builder.integer(1));
    LLVM::StoreOp::create(
        builder, arith::SelectOp::create(builder, passed, before, more),
        failures);
  });

  builder.setInsertionPointAfter(blocks);
  func::ReturnOp::create(builder, load(failures, i64, zero));
}

} // namespace toolc::plan
