// Most loops and recursions only ever meet small integers and doubles, and have
// no effects. So each is first tried as a speculative clone, which allocates
// nothing, records no call stack, and bails out of whatever it cannot do in
// registers. The ordinary code then starts over, and that site never tries
// again.
//
// A clone bails out by raising the state's floor and returning a meaningless
// number. Its caller does not look, so tail calls become loops. Rather, each
// later call, loop or request to the runtime finds no room, and bails out too.

#include "dialects/expr/Conversions/Emitter.h"
#include "dialects/expr/Transforms/Kinds.h"

#include "mlir/Transforms/RegionUtils.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Primitive;
using toolc::calc::State;
using toolc::calc::Tag;

namespace toolc::expr {

Dynamic Emitter::bailOut() {
  Value never = builder.integer(0, 1);
  ensure(never, nullptr);
  return {builder.integer(0), builder.integer(0), Kinds::never};
}

void Emitter::requireRoom(int64_t calls) {
  ensure(arith::CmpIOp::create(
             builder, IntPredicate::sge,
             arith::SubIOp::create(builder, room, builder.integer(calls)),
             load(state, State::Floor)),
         nullptr);
}

Dynamic Emitter::narrowTo(const Dynamic &value, Kinds kinds) {
  kinds &= value.kinds;
  if (kinds == Kinds::never)
    return bailOut();
  ensure(has(value, kinds), nullptr);
  return unpack(pack(value, kinds), kinds);
}

/// What a value that may be of `kinds` is expected to be.
static Kinds likely(Kinds kinds) {
  return mayBe(kinds, registerKinds) ? kinds & ~(Kinds::big | Kinds::fraction)
                                     : kinds;
}

Dynamic Emitter::tryInRuntime(ApplyOp op, ArrayRef<Dynamic> arguments) {
  SmallVector<Fact> facts;
  Kinds all = Kinds::never;
  for (const Dynamic &argument : arguments) {
    facts.push_back(Fact::of(argument.kinds));
    all |= argument.kinds;
  }
  Kinds kinds = resultOf(op.getBuiltin(), facts, module.image.settings).kinds &
                kindsOf(op) & registerKinds;
  if (op.getPrimitive() == Primitive::Power && all == Kinds::integer)
    kinds &= Kinds::integer;
  if (op.getBuiltin().traits.callsBack || kinds == Kinds::never)
    return bailOut();
  requireRoom(0);
  ValueRange parts =
      callRuntime("try", {i64, i64},
                  {state, rowOf(op.getBuiltin()), spill(arguments),
                   builder.integer(arguments.size())});
  return narrowTo({parts[0], parts[1]}, kinds);
}

Kinds Emitter::assumed(Operation *op, Kinds atFirst) {
  return speculation->assumptions.try_emplace(op, atFirst).first->second;
}

void Emitter::confirm(Operation *op, Kinds found) {
  auto entry = speculation->assumptions.find(op);
  if (entry != speculation->assumptions.end() &&
      !isWithin(found, entry->second)) {
    entry->second |= found;
    speculation->isRefuted = true;
  }
}

/// Lowers `root`, a function or a gather, given `inputs` of these kinds.
void Emitter::lowerClone(Speculation &clone, Operation *root, ValueRange inputs,
                         ArrayRef<Kinds> kinds) {
  SmallVector<Type> parameters = {ptr, i64};
  for (Kinds each : kinds)
    parameters.append(typesOf(each, builder));
  speculation = &clone;
  isHot = true;
  clone.function =
      builder.define(function.getSymName() + ".speculative", parameters, {});
  module.clones.push_back(&clone);
  state = clone.function.getArgument(0);
  room = clone.function.getArgument(1);
  ValueRange parts = clone.function.getArguments().drop_front(2);
  for (auto [input, each] : llvm::zip_equal(inputs, kinds)) {
    auto literal = input.getDefiningOp<ConstantOp>();
    values[input] =
        literal ? constant(literal.getValue()) : unpack(parts, each);
    parts = parts.drop_front(typesOf(each, builder).size());
  }
  Dynamic result = narrowTo(root == function ? lowerAndYield(function.getBody())
                                             : lower(root),
                            registerKinds);
  confirm(function, root == function ? result.kinds : Kinds::never);
  clone.result =
      root == function ? assumed(function, result.kinds) : result.kinds;

  SmallVector<Type, 2> types = typesOf(clone.result, builder);
  func::ReturnOp::create(builder, pack(result, clone.result));
  clone.function.setType(builder.getFunctionType(parameters, types));
  clone.function.walk([&](common::ExitOp exit) {
    builder.setInsertionPoint(exit);
    LLVM::StoreOp::create(builder, builder.integer(INT64_MAX),
                          builder.offset(state, i64, State::Floor));
    exit->setOperands(
        pack(make(Tag::Integer, builder.integer(0)), clone.result));
  });
}

Speculation &Emitter::cloneOf(Operation *root, ValueRange inputs,
                              ArrayRef<Dynamic> arguments) {
  auto kinds = llvm::map_to_vector(
      arguments, [](const Dynamic &argument) { return argument.kinds; });
  Speculation &clone = module.speculations[{root, kinds}];
  // Past this many, a program would spend longer compiling than it could save.
  constexpr size_t mostAttempts = 200;
  OpBuilder::InsertionGuard guard(builder);
  Location location = builder.getLoc();
  while (!clone.function && module.attempts++ < mostAttempts) {
    size_t mark = module.clones.size();
    auto owner = dyn_cast<FuncOp>(root);
    clone.isOpen = true;
    clone.isRefuted = false;
    Emitter(module, owner ? owner : function)
        .lowerClone(clone, root, inputs, kinds);
    clone.isOpen = false;
    // Any clone made since may have relied on the wrong assumption.
    while (clone.isRefuted && module.clones.size() > mark) {
      Speculation *stale = module.clones.pop_back_val();
      builder.symbols.erase(std::exchange(stale->function, {}));
      stale->result = Kinds::never;
    }
  }
  builder.setLoc(location);
  return clone;
}

Dynamic Emitter::callSpeculative(Speculation &clone, Kinds result, Value left,
                                 ArrayRef<Dynamic> arguments) {
  SmallVector<Value> operands = {state, left};
  for (const Dynamic &argument : arguments)
    operands.append(pack(argument, argument.kinds));
  return unpack(func::CallOp::create(builder, clone.function.getSymName(),
                                     typesOf(result, builder), operands)
                    .getResults(),
                result);
}

/// Whether `function` is small and calls itself more than once. Half of such
/// calls return at once, so it pays to inline it in itself.
static bool branchesOut(FuncOp function) {
  constexpr unsigned mostOps = 48;
  unsigned ops = 0, calls = 0;
  function.walk([&](Operation *op) {
    ops += isa<GatherOp>(op) ? mostOps : 1;
    calls += isa<CallOp>(op);
  });
  return ops <= mostOps && calls > 1;
}

Dynamic Emitter::lowerSpeculativeCall(CallOp op) {
  FuncOp callee = module.narrowestCallee(op);
  SmallVector<Dynamic> arguments = operandsOf(op.getOperands());
  for (auto [i, argument] : llvm::enumerate(arguments)) {
    argument =
        narrowTo(argument, likely(argument.kinds & argumentKinds(callee, i)));
    if (argument.is(Kinds::never))
      return argument;
  }
  requireRoom(1);
  Value left = arith::SubIOp::create(builder, room, builder.integer(1));
  ValueRange parameters = callee.getBody().getArguments();
  if (callee == function && !isInlined && !gathering && branchesOut(callee)) {
    llvm::SaveAndRestore ownValues(values);
    llvm::SaveAndRestore ownRoom(room, left);
    llvm::SaveAndRestore once(isInlined, true);
    for (auto [parameter, argument] : llvm::zip_equal(parameters, arguments))
      values[parameter] = argument;
    return lowerAndYield(callee.getBody());
  }
  Speculation &clone = cloneOf(callee, parameters, arguments);
  Kinds result =
      clone.isOpen
          ? clone.assumptions.try_emplace(callee, Kinds::never).first->second
          : clone.result;
  return result == Kinds::never
             ? bailOut()
             : callSpeculative(clone, result, left, arguments);
}

Dynamic Emitter::speculate(Operation *op, Thunk ordinary) {
  llvm::SetVector<Value> inputs;
  SmallVector<Dynamic> arguments = operandsOf(op->getOperands());
  Operation *root = op;
  if (auto call = dyn_cast<CallOp>(op)) {
    FuncOp callee = module.narrowestCallee(call);
    root = callee;
    inputs.insert_range(callee.getBody().getArguments());
    for (auto [i, argument] : llvm::enumerate(arguments))
      if (!mayBe(argument.kinds, argumentKinds(callee, i)))
        return ordinary();
  } else {
    inputs.insert_range(op->getOperands());
    getUsedValuesDefinedAbove(op->getRegions(), inputs);
    arguments = operandsOf(inputs.getArrayRef());
  }

  Value site = builder.integer(int64_t{1} << module.speculationSites++ % 63);
  Value refuted = load(state, State::Refuted);
  Value applies = compare(IntPredicate::eq,
                          arith::AndIOp::create(builder, refuted, site), 0);
  for (auto [i, argument] : llvm::enumerate(arguments)) {
    Kinds kinds =
        likely(argument.kinds &
               (root == op ? anyKind : argumentKinds(cast<FuncOp>(root), i)));
    applies = both(applies, has(argument, kinds));
    argument.kinds = kinds;
  }
  Speculation &clone = cloneOf(root, inputs.getArrayRef(), arguments);
  if (clone.result == Kinds::never)
    return ordinary();

  Kinds orNone = clone.result | Kinds::none;
  auto none = [&] { return make(Tag::None, builder.integer(0)); };
  auto attempt = [&] {
    Value left = arith::SubIOp::create(builder, room,
                                       builder.integer(root == op ? 0 : 1));
    Dynamic result = callSpeculative(clone, clone.result, left, arguments);
    Value held = compare(IntPredicate::eq, load(state, State::Floor), 0);
    return unless(held, result, orNone, [&] {
      LLVM::StoreOp::create(builder, builder.integer(0),
                            builder.offset(state, i64, State::Floor));
      LLVM::StoreOp::create(builder,
                            arith::OrIOp::create(builder, refuted, site),
                            builder.offset(state, i64, State::Refuted));
      return none();
    });
  };
  Dynamic tried = choose(both(applies, compare(IntPredicate::ne, room, 0)),
                         orNone, attempt, none);
  return choose(
      compare(IntPredicate::ne, tried.tag, static_cast<int64_t>(Tag::None)),
      kindsOf(op),
      [&] { return unpack(pack(tried, clone.result), clone.result); },
      ordinary);
}

} // namespace toolc::expr
