// Most loops and recursions only ever meet small integers and doubles, and have
// no effects. So each is first tried as a speculative clone, which allocates
// nothing, records no call stack, and bails out of whatever it cannot do in
// registers. The ordinary code then starts over.
//
//                                %1 = expr.speculate call @f.speculative(%n) {
//   %1 = expr.call @f(%n)   =>     %2 = expr.call @f(%n)
//                                  expr.yield %2
//                                }

#include "dialects/common/Remarks.h"
#include "dialects/expr/IR/Reductions.h"
#include "dialects/expr/Passes.h"
#include "dialects/expr/Transforms/Casts.h"
#include "dialects/expr/Transforms/SpeculativeKinds.h"
#include "dialects/expr/Transforms/Wording.h"

#include "mlir/IR/IRMapping.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::expr {

#define GEN_PASS_DEF_SPECULATEPASS
#include "dialects/expr/Passes.h.inc"

static constexpr StringLiteral passName = "expr-speculate";

TOOLC_STATISTIC(numSpeculated, "expr-speculate",
                "Loops and calls that are tried in registers first");
TOOLC_STATISTIC(numRefused, "expr-speculate", "Loops and calls that are not");
TOOLC_STATISTIC(numClones, "expr-speculate", "Speculative functions");

/// The functions that may loop or recurse, themselves or through a call. They
/// are what is left when loop-free functions that call only such are taken
/// away.
static DenseSet<Operation *> findLengthyFunctions(ModuleOp module,
                                                  const SymbolTable &symbols) {
  DenseSet<Operation *> lengthy;
  DenseMap<Operation *, SmallVector<FuncOp>> callers;
  DenseMap<Operation *, size_t> obstacles;
  SmallVector<FuncOp> brief;
  for (FuncOp function : module.getOps<FuncOp>()) {
    function.walk([&](Operation *op) {
      obstacles[function] += isa<GatherOp, CallOp>(op);
      if (auto call = dyn_cast<CallOp>(op))
        callers[narrowestCallee(call, symbols)].push_back(function);
    });
    if (obstacles[function] == 0)
      brief.push_back(function);
    else
      lengthy.insert(function);
  }
  while (!brief.empty())
    for (FuncOp caller : callers[brief.pop_back_val()])
      if (--obstacles[caller] == 0) {
        lengthy.erase(caller);
        brief.push_back(caller);
      }
  return lengthy;
}

/// Whether `function` is small and makes more than one call. Half of the calls
/// in such a recursion return at once, so it pays to inline it in itself.
static bool branchesOut(Operation *function) {
  constexpr unsigned mostOps = 48;
  unsigned ops = 0, calls = 0;
  function->walk([&](Operation *op) {
    ops += isa<GatherOp>(op) ? mostOps : !isa<WidenOp>(op);
    calls += isa<CallOp>(op);
  });
  return ops <= mostOps && calls > 1;
}

namespace {
/// The `expr.speculative_func` of each speculation that is used.
class Clones {
public:
  explicit Clones(SymbolTable &symbols) : symbols(symbols) {}

  SpeculativeFuncOp declare(Speculation &speculation);
  /// Writes the body of each that is declared, and of those that they call.
  void define();

private:
  SymbolTable &symbols;
  llvm::MapVector<Speculation *, SpeculativeFuncOp> functions;
};

/// Writes the speculative form of one function's or gather's ops.
class Writer {
public:
  /// Calls of `inlinedCallee`, which may be null, are inlined.
  Writer(Clones &clones, ImplicitLocOpBuilder &builder,
         const Speculation &speculation, ValueRange inputs,
         Operation *inlinedCallee)
      : clones(clones), builder(builder), speculation(speculation),
        inlinedCallee(inlinedCallee) {
    mapping.map(speculation.inputs, inputs);
  }

  /// Writes the root, and yields its value as `type`.
  void writeRoot(Type type) {
    Operation *root = speculation.root;
    if (auto function = dyn_cast<FuncOp>(root))
      return writeYielding(function.getBody().front(), type);
    YieldOp::create(builder, convert(builder, write(root), type));
  }

private:
  Type typeAt(Value value) {
    return builder.getType<ValueType>(speculation.factAt(value));
  }
  Value lookup(Value value) {
    return constantOf(value) ? copyConstant(builder, value)
                             : mapping.lookup(value);
  }
  SmallVector<Value> lookupEach(ValueRange values) {
    return llvm::map_to_vector(values,
                               [&](Value value) { return lookup(value); });
  }
  Value bail() {
    return BailOp::create(builder, builder.getType<ValueType>(Fact()));
  }

  /// Writes the ops of `block` up to the first that always bails out, and then
  /// returns false.
  bool writeViable(Block &block) {
    for (Operation &op : block) {
      builder.setLoc(op.getLoc());
      if (!speculation.viable.contains(&op))
        return false;
      if (Value result = write(&op))
        mapping.map(op.getResult(0), result);
    }
    return true;
  }

  void writeYielding(Block &block, Type type) {
    Value result =
        writeViable(block) ? lookup(block.back().getOperand(0)) : bail();
    YieldOp::create(builder, convert(builder, result, type));
  }

  /// Gives `op` a block, with an `element` if that is not null, and writes the
  /// body of a gather, a loop or a filter there.
  void writeEmitting(Block &block, Operation *op, Type element = nullptr) {
    OpBuilder::InsertionGuard guard(builder);
    Block *body = builder.createBlock(&op->getRegion(0));
    if (element)
      mapping.map(Value(block.getArgument(0)),
                  Value(body->addArgument(element, op->getLoc())));
    if (!writeViable(block))
      EmitOp::create(builder, bail());
  }

  Value conditionOf(Operation *op) {
    return narrow(builder, lookup(op->getOperand(0)), registerKinds);
  }

  Value writeIf(IfOp op) {
    auto branch = IfOp::create(builder, typeAt(op), conditionOf(op));
    OpBuilder::InsertionGuard guard(builder);
    for (auto [from, to] : llvm::zip(op->getRegions(), branch->getRegions())) {
      builder.createBlock(&to);
      writeYielding(from.front(), branch.getType());
    }
    return branch;
  }

  Value writeInlined(Type type, function_ref<void()> writeBody) {
    auto inlined = TryInlinedOp::create(builder, type);
    OpBuilder::InsertionGuard guard(builder);
    builder.createBlock(&inlined.getBody());
    writeBody();
    return inlined;
  }

  Value writeCall(CallOp op) {
    Speculation *callee = speculation.callees.lookup(op);
    // Its arguments may have grown, since it was viable, to need another
    // callee.
    if (!callee || callee->result == Kinds::never)
      return bail();
    SmallVector<Value> arguments;
    for (auto [argument, parameter] :
         llvm::zip_equal(op.getArguments(), callee->inputs))
      arguments.push_back(
          convert(builder, lookup(argument),
                  builder.getType<ValueType>(callee->factAt(parameter))));
    Type type = builder.getType<ValueType>(Fact::of(callee->result));
    if (callee->root == inlinedCallee)
      return writeInlined(type, [&] {
        Writer(clones, builder, *callee, arguments, nullptr).writeRoot(type);
      });
    return TryCallOp::create(builder, type,
                             FlatSymbolRefAttr::get(clones.declare(*callee)),
                             arguments, ArrayAttr(), ArrayAttr());
  }

  Value writeGather(GatherOp op) {
    SmallVector<Value, 1> first;
    Type type = typeAt(op);
    if (op.isFold())
      first.push_back(convert(builder, lookup(op.getOperand(0)), type));
    auto gather = TryGatherOp::create(builder, type, op.getReductionAttr(),
                                      first, op.getStopsAttr());
    writeEmitting(*op.getBody(), gather);
    if (!op.isFold())
      gather.getResult().setType(builder.getType<ValueType>(
          Fact::of(findReduction(op.getPrimitive())
                       ->result(kindsOf(emitOf(gather).getValue())))));
    return convert(builder, gather, type);
  }

  void writeFor(ForOp op) {
    ApplyOp range = writtenRangeOf(op);
    if (!range || !speculation.viable.contains(range)) {
      Value sequence = narrow(builder, lookup(op.getSequence()),
                              Kinds::vector | Kinds::range);
      return writeEmitting(*op.getBody(),
                           TryForOp::create(builder, sequence, ValueRange(),
                                            FlatSymbolRefAttr()),
                           builder.getType<ValueType>(
                               factOf(sequence).element().only(registerKinds)));
    }
    Type integer = builder.getType<ValueType>(Fact::of(Kinds::integer));
    SmallVector<Value> bounds = lookupEach(range.getOperands());
    for (Value &bound : bounds)
      bound = convert(builder, bound, integer);
    if (bounds.size() == 2)
      bounds.push_back(
          ConstantOp::create(builder, integer, calc::Value::integer(1)));
    writeEmitting(*op.getBody(),
                  TryCountOp::create(builder, bounds[0], bounds[1], bounds[2],
                                     ValueRange(), FlatSymbolRefAttr()),
                  integer);
  }

  /// Returns what stands for the result, if anything needs to.
  Value write(Operation *op) {
    return TypeSwitch<Operation *, Value>(op)
        .Case<ConstantOp, YieldOp>([](auto) { return Value(); })
        .Case([&](WidenOp cast) { return lookup(cast.getValue()); })
        .Case([&](ApplyOp apply) -> Value {
          if (isWrittenRange(apply))
            return nullptr;
          return TryApplyOp::create(builder, typeAt(apply), apply.getNameAttr(),
                                    lookupEach(apply.getOperands()),
                                    apply.getRoundingAttr());
        })
        .Case([&](IfOp branch) { return writeIf(branch); })
        .Case([&](CallOp call) { return writeCall(call); })
        .Case([&](InlinedOp call) {
          return writeInlined(typeAt(call), [&] {
            writeYielding(call.getBody().front(), typeAt(call));
          });
        })
        .Case([&](GatherOp gather) { return writeGather(gather); })
        .Case([&](ForOp loop) {
          writeFor(loop);
          return Value();
        })
        .Case([&](WhenOp filter) {
          writeEmitting(*filter.getBody(),
                        WhenOp::create(builder, conditionOf(filter)));
          return Value();
        })
        .Case([&](EmitOp emit) {
          Kinds taken =
              speculation.emitted.lookup(op->getParentOfType<GatherOp>());
          EmitOp::create(builder,
                         narrow(builder, lookup(emit.getValue()), taken));
          return Value();
        })
        .Default([&](Operation *) {
          SmallVector<Value> operands = lookupEach(op->getOperands());
          Operation *copy = builder.clone(*op);
          copy->setOperands(operands);
          copy->getResult(0).setType(typeAt(op->getResult(0)));
          return copy->getResult(0);
        });
  }

  Clones &clones;
  ImplicitLocOpBuilder &builder;
  const Speculation &speculation;
  Operation *inlinedCallee;
  IRMapping mapping;
};
} // namespace

SpeculativeFuncOp Clones::declare(Speculation &speculation) {
  if (SpeculativeFuncOp known = functions.lookup(&speculation))
    return known;
  ++numClones;
  Operation *root = speculation.root;
  auto owner =
      isa<FuncOp>(root) ? cast<FuncOp>(root) : root->getParentOfType<FuncOp>();
  ImplicitLocOpBuilder builder(root->getLoc(), root->getContext());
  auto function = SpeculativeFuncOp::create(
      builder, builder.getStringAttr(owner.getSymName() + ".speculative"),
      TypeAttr::get(builder.getType<ValueType>(Fact::of(speculation.result))),
      ArrayAttr(), ArrayAttr());
  Block &block = function.getBody().emplaceBlock();
  for (Value input : speculation.inputs)
    block.addArgument(builder.getType<ValueType>(speculation.factAt(input)),
                      input.getLoc());
  symbols.insert(function);
  return functions[&speculation] = function;
}

void Clones::define() {
  // NOLINTNEXTLINE(modernize-loop-convert): writing one may declare others.
  for (size_t i = 0; i < functions.size(); ++i) {
    auto [speculation, function] = functions.begin()[i];
    Operation *root = speculation->root;
    auto builder = ImplicitLocOpBuilder::atBlockEnd(
        root->getLoc(), &function.getBody().front());
    Writer(*this, builder, *speculation, function.getBody().getArguments(),
           isa<FuncOp>(root) && branchesOut(root) ? root : nullptr)
        .writeRoot(function.getReturnType());
  }
}

/// Reports what became of `op`, and returns whether it is speculated.
static bool report(Operation *op, const Speculation *speculation) {
  StringRef subject = isa<CallOp>(op) ? "this call" : "this loop";
  if (speculation && speculation->result != Kinds::never) {
    ++numSpeculated;
    common::remarkPassed(op->getLoc(), passName,
                         subject + " is tried with small integers and doubles "
                                   "alone first");
    return true;
  }
  ++numRefused;
  if (!common::remarksEnabled(op->getContext()))
    return false;
  std::string reason;
  if (auto gather = dyn_cast<GatherOp>(op);
      gather && !reducesInRegister(gather))
    reason = gather.getReduction()
                 ? "`" + gather.getReduction()->str() + "` needs the runtime"
                 : "it makes a vector";
  else
    reason = speculation ? explainObstacle(speculation->obstacle)
                         : "it cannot be reached, or the program has too many";
  common::remarkMissed(op->getLoc(), passName,
                       subject + " is not speculated, because " + reason);
  return false;
}

/// Puts `op` in the region of an `expr.speculate`.
static void wrap(Operation *op, SpeculativeFuncOp clone, ValueRange arguments) {
  ImplicitLocOpBuilder builder(op->getLoc(), op);
  Value result = op->getResult(0);
  auto attempt = SpeculateOp::create(builder, result.getType(), isa<CallOp>(op),
                                     clone.getSymName(), arguments);
  result.replaceAllUsesWith(attempt);
  builder.createBlock(&attempt.getFallback());
  op->moveBefore(YieldOp::create(builder, result));
}

namespace {
struct Speculate : impl::SpeculatePassBase<Speculate> {
  void runOnOperation() override {
    SymbolTable symbols(getOperation());
    DenseSet<Operation *> lengthy =
        findLengthyFunctions(getOperation(), symbols);
    SpeculativeKinds kinds(symbols);
    llvm::MapVector<Operation *, Speculation *> sites;
    // A loop within one that is speculated runs only after that has bailed out,
    // and would most likely bail out too.
    auto isTried = [&](Operation *gather) {
      for (Operation *op = gather; op; op = op->getParentOp())
        if (sites.contains(op) || isa<SpeculateOp>(op))
          return true;
      return false;
    };
    auto consider = [&](Operation *op) {
      Speculation *found = nullptr;
      if (auto gather = dyn_cast<GatherOp>(op); gather && !isTried(op))
        found = reducesInRegister(gather) ? kinds.solve(gather) : nullptr;
      else if (auto call = dyn_cast<CallOp>(op);
               call && !isa<SpeculateOp>(op->getParentOp()) &&
               lengthy.contains(narrowestCallee(call, symbols)))
        found = kinds.solve(call);
      else
        return;
      if (report(op, found))
        sites[op] = found;
    };
    for (FuncOp function : getOperation().getOps<FuncOp>())
      if (!function.getCold())
        function.walk<WalkOrder::PreOrder>(consider);

    // The clones are copied from the ops as they were analysed.
    Clones clones(symbols);
    for (auto [op, speculation] : sites)
      clones.declare(*speculation);
    clones.define();
    // An input may be the result of an earlier site, which changes its uses.
    for (auto [op, speculation] : llvm::reverse(sites))
      wrap(op, clones.declare(*speculation),
           isa<CallOp>(op) ? llvm::map_to_vector(op->getOperands(), unwidened)
                           : speculation->inputs);
  }
};
} // namespace

} // namespace toolc::expr
