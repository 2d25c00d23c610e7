#include "dialects/expr/Conversions/Emitter.h"
#include "runtime/expr/Literals.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::State;
using toolc::calc::Tag;

namespace toolc::expr {

SmallVector<Dynamic> Emitter::operandsOf(ValueRange range) {
  return llvm::map_to_vector(range,
                             [&](Value value) { return values.lookup(value); });
}

Dynamic Emitter::constant(ValueAttr attribute) {
  const calc::Value &value = attribute.getValue();
  if (value.is(Tag::Double))
    return makeReal(builder.number(value.asDouble()));
  if (!value.isHeap())
    return make(value.tag(), builder.integer(value.asInteger()));
  if (inKernel)
    return giveUp();
  auto [entry, isNew] = module.constants.try_emplace(
      attribute, module.firstConstant + module.image.constants.size());
  if (isNew)
    module.image.constants.push_back(calc::encode(value));
  return make(value.tag(),
              load(load(state, State::Constants, ptr), 2 * entry->second + 1));
}

Dynamic Emitter::applyInRuntime(ApplyOp op, ArrayRef<Dynamic> arguments,
                                Kinds kinds) {
  if (inKernel)
    return giveUp();
  if (speculation)
    return tryInRuntime(op, arguments);
  Value row = rowOf(op.getBuiltin());
  if (arguments.empty() || arguments.size() > 2)
    return ask("apply", kinds,
               {row, spill(arguments), builder.integer(arguments.size())});

  int64_t spent = 0;
  for (auto [i, operand] : llvm::enumerate(op.getOperands())) {
    auto source = operand.getDefiningOp<ApplyOp>();
    if (source && operand.hasOneUse() && source->getBlock() == op->getBlock())
      spent |= 1 << i;
  }
  Dynamic right = arguments.size() == 2 ? arguments[1]
                                        : make(Tag::None, builder.integer(0));
  return ask("apply2", kinds,
             {row, builder.integer(spent), arguments[0].tag,
              arguments[0].payload, right.tag, right.payload});
}

Value Emitter::truthOf(const Dynamic &value) {
  if (value.is(Kinds::real))
    return arith::CmpFOp::create(builder, arith::CmpFPredicate::UNE,
                                 realOf(value), builder.number(0));
  if (speculation && !isWithin(value.kinds, Kinds::boolean | Kinds::integer))
    return arith::CmpFOp::create(builder, arith::CmpFPredicate::UNE,
                                 widen(narrowTo(value, registerKinds)),
                                 builder.number(0));
  Dynamic word = unless(
      has(value, Kinds::boolean | Kinds::integer),
      make(Tag::Integer, value.payload), Kinds::integer, [&] {
        return make(Tag::Integer,
                    callRuntime("truth", i64,
                                {state, where(), value.tag, value.payload})[0]);
      });
  return compare(IntPredicate::ne, word.payload, 0);
}

Dynamic Emitter::callClone(FuncOp callee, ArrayRef<Dynamic> arguments) {
  SmallVector<Value> operands = {
      state, arith::SubIOp::create(builder, room, builder.integer(1))};
  for (auto [i, argument] : llvm::enumerate(arguments))
    operands.append(pack(argument, argumentKinds(callee, i)));
  poolCalls += !isWithin(kindsOf(callee), flatKinds);
  return unpack(func::CallOp::create(builder, module.lowered[callee], operands)
                    .getResults(),
                kindsOf(callee));
}

Dynamic Emitter::lowerCall(CallOp op) {
  SmallVector<Dynamic> arguments = operandsOf(op.getOperands());
  FuncOp wide = module.functions[op.getCalleeAttr()];
  FuncOp narrow = module.narrowestCallee(op);
  if (inKernel) {
    for (auto [parameter, argument] :
         llvm::zip_equal(narrow.getBody().getArguments(), arguments))
      values[parameter] = argument;
    return lowerAndYield(narrow.getBody());
  }

  ensure(compare(IntPredicate::ne, room, 0), [&] {
    callRuntime("too_deep", {}, {state, where()});
    common::UnreachableOp::create(builder);
  });
  Type i32 = builder.getI32Type();
  LLVM::StoreOp::create(
      builder, builder.integer(module.sites[op], 32),
      LLVM::GEPOp::create(builder, ptr, i32,
                          builder.offset(state, i64, State::Sites),
                          ValueRange(room), LLVM::GEPNoWrapFlags::inbounds));
  Value fits;
  for (auto [i, argument] : llvm::enumerate(arguments))
    if (narrow != wide && argumentKinds(narrow, i) == Kinds::integer)
      fits = both(fits, has(argument, Kinds::integer));
  if (narrow == wide || !fits)
    return callClone(narrow, arguments);
  return choose(
      LLVM::ExpectOp::create(builder, fits, builder.integer(1, 1)), kindsOf(op),
      [&] { return callClone(narrow, arguments); },
      [&] { return callClone(wide, arguments); });
}

Value Emitter::cellOf(Attribute global) {
  return builder.offset(load(state, State::Cells, ptr), i64,
                        module.cells[global] * sizeof(calc::Cell) / 8);
}

Dynamic Emitter::lower(Operation *op) {
  Kinds kinds = kindsOf(op);
  auto operand = [&](unsigned i) { return values.lookup(op->getOperand(i)); };
  auto statement = [](auto) { return Dynamic(); };
  bool mayTry = module.inlines && !inKernel && !function->hasAttr(coldAttr);
  if (speculation &&
      isa<ForeignOp, FailOp, StoreOp, BoxOp, GetOp, SetOp, ClosureOp, InvokeOp>(
          op))
    return bailOut();
  return TypeSwitch<Operation *, Dynamic>(op)
      .Case([&](ConstantOp literal) { return constant(literal.getValue()); })
      .Case([&](ApplyOp apply) { return lowerApply(apply); })
      .Case([&](CallOp call) {
        if (speculation)
          return lowerSpeculativeCall(call);
        auto ordinary = [&] { return lowerCall(call); };
        return mayTry && module.lengthy.contains(module.narrowestCallee(call))
                   ? speculate(call, ordinary)
                   : ordinary();
      })
      .Case([&](ForeignOp call) { return lowerForeign(call); })
      .Case([&](GatherOp gather) {
        if (speculation)
          return lowerSpeculativeGather(gather);
        if (!mayTry || wasTried || !suitsSpeculation(gather))
          return lowerGather(gather);
        return speculate(gather, [&] {
          llvm::SaveAndRestore tried(wasTried, true);
          return lowerGather(gather);
        });
      })
      .Case([&](SoFarOp) {
        return partial(speculation ? gathering->kinds : kinds);
      })
      .Case([&](IfOp branch) {
        return choose(
            truthOf(operand(0)), kinds,
            [&] { return lowerAndYield(branch.getWhenTrue()); },
            [&] { return lowerAndYield(branch.getWhenFalse()); });
      })
      .Case([&](FailOp fail) {
        callRuntime("fail", {},
                    {state, where(),
                     builder.integer(static_cast<int64_t>(*fail.getKind())),
                     builder.string(fail.getMessage())});
        return Dynamic{builder.integer(0), builder.integer(0), Kinds::never};
      })
      .Case([&](LoadOp global) {
        Dynamic value = loadValue(cellOf(global.getGlobalAttr()), kinds);
        if (!speculation && !module.stable.contains(global.getGlobalAttr()))
          hold(value);
        return value;
      })
      .Case([&](IsSetOp test) {
        return makeBoolean(compare(IntPredicate::ne,
                                   load(cellOf(test.getGlobalAttr()), 0), 0));
      })
      .Case([&](StampOp stamp) {
        return make(Tag::Integer, stamp.getGlobal()
                                      ? load(cellOf(stamp.getGlobalAttr()), 2)
                                      : load(state, State::Clock));
      })
      .Case([&](StoreOp store) {
        return statement(callRuntime(
            "store", {},
            {state, builder.integer(module.cells[store.getGlobalAttr()]),
             builder.integer(function.isMain()), operand(0).tag,
             operand(0).payload}));
      })
      .Case<BoxOp, GetOp>([&](auto) {
        ++poolCalls;
        ValueRange parts =
            isa<BoxOp>(op)
                ? callRuntime("box", {i64, i64},
                              {state, operand(0).tag, operand(0).payload})
                : callRuntime("get", {i64, i64}, {state, operand(0).payload});
        return Dynamic{parts[0], parts[1]};
      })
      .Case([&](SetOp) {
        return statement(callRuntime(
            "set", {},
            {operand(0).payload, operand(1).tag, operand(1).payload}));
      })
      .Case([&](ClosureOp closure) {
        FuncOp target = module.functions[closure.getFunctionAttr()];
        return ask("closure", Kinds::function,
                   {builder.addressOf(entryOf(target)),
                    builder.string(target.getSignature()),
                    builder.integer(target.getArity()),
                    spill(operandsOf(op->getOperands())),
                    builder.integer(op->getNumOperands())});
      })
      .Case([&](CaptureOp capture) {
        Value closure =
            LLVM::IntToPtrOp::create(builder, ptr, operand(0).payload, nullptr);
        return loadValue(
            builder.offset(load(closure, calc::closureCapturesOffset / 8, ptr),
                           i64, 2 * capture.getIndex()),
            kinds);
      })
      .Case([&](IsFunctionOp) {
        return makeBoolean(compare(IntPredicate::eq, operand(0).tag,
                                   static_cast<int64_t>(Tag::Function)));
      })
      .Case([&](InvokeOp call) {
        return ask("call", kinds,
                   {operand(0).tag, operand(0).payload,
                    spill(operandsOf(call.getArguments())),
                    builder.integer(call.getArguments().size())});
      })
      .Default([&](Operation *) {
        if (auto loop = dyn_cast<ForOp>(op))
          speculation ? lowerSpeculativeFor(loop) : lowerFor(loop);
        else if (auto filter = dyn_cast<WhenOp>(op))
          when(truthOf(operand(0)), [&] { lower(*filter.getBody()); });
        else if (isa<EmitOp>(op))
          emit(operand(0));
        return Dynamic();
      });
}

void Emitter::lower(Block &block) {
  Location outer = builder.getLoc();
  for (Operation &op : block) {
    llvm::SaveAndRestore restore(current, &op);
    builder.setLoc(op.getLoc());
    // A kernel's caller has read its globals, and it makes no vector.
    if (inKernel && isa<LoadOp, EmitOp>(op))
      continue;
    // A clone's loop reads the bounds of its range itself.
    if (speculation && isa<ApplyOp>(op) && isOnlyWalked(cast<ApplyOp>(op)))
      continue;
    Dynamic result = lower(&op);
    if (op.getNumResults() > 0)
      values[op.getResult(0)] = result;
  }
  builder.setLoc(outer);
}

Dynamic Emitter::lowerAndYield(Region &region) {
  lower(region.front());
  return values.lookup(yielded(region));
}

void Emitter::lowerBody() {
  Block *entry = &module.lowered[function].front();
  builder.setLoc(function.getLoc());
  builder.setInsertionPointToEnd(entry);
  state = entry->getArgument(0);
  room = entry->getArgument(1);
  ValueRange parts = entry->getArguments().drop_front(2);
  for (BlockArgument argument : function.getBody().getArguments()) {
    Kinds kinds = argumentKinds(function, argument.getArgNumber());
    values[argument] = unpack(parts, kinds);
    parts = parts.drop_front(typesOf(kinds, builder).size());
  }

  isHot = module.inlines && !function.isMain() && !function->hasAttr(coldAttr);
  Value mark = load(state, State::PoolSize);
  Dynamic result = lowerAndYield(function.getBody());
  if (poolCalls > 0)
    releaseTo(mark, result);
  func::ReturnOp::create(builder, pack(result, kindsOf(function)));
}

func::FuncOp Emitter::entryOf(FuncOp target) {
  if (func::FuncOp known = module.entries.lookup(target))
    return known;
  OpBuilder::InsertionGuard guard(builder);
  func::FuncOp entry =
      builder.define(target.getSymName() + ".entry", {ptr, i64, ptr, ptr},
                     {i64, i64}, /*isPublic=*/target.isMain());
  SmallVector<Value> operands = {entry.getArgument(0), entry.getArgument(1)};
  for (unsigned i = 0; i < target.getBody().getNumArguments(); ++i) {
    bool isCapture = i < target.getCaptures();
    Value address =
        builder.offset(entry.getArgument(isCapture ? 2 : 3), i64,
                       2 * (isCapture ? i : i - target.getCaptures()));
    operands.append(
        pack(loadValue(address, anyKind), argumentKinds(target, i)));
  }
  Dynamic result =
      unpack(func::CallOp::create(builder, module.lowered[target], operands)
                 .getResults(),
             kindsOf(target));
  func::ReturnOp::create(builder, ValueRange{result.tag, result.payload});
  return module.entries[target] = entry;
}

} // namespace toolc::expr
