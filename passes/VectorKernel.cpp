#include "passes/VectorKernel.h"

#include "dialects/common/IR/Common.h"
#include "passes/Divergence.h"
#include "passes/LaneMask.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"
#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;

namespace toolc {

static constexpr StringLiteral hasNoLanes =
    "it uses a value that no vector can hold, such as a struct";

bool isSafeOnAnyRow(Operation &op, SymbolTable &symbols) {
  constexpr StringLiteral mark = common::CommonDialect::perLaneAttrName;
  if (auto call = dyn_cast<func::CallOp>(op)) {
    Operation *callee = symbols.lookup(call.getCallee());
    return callee && callee->hasAttr(mark);
  }
  return isa<LLVM::LoadOp>(op) ? op.hasAttr(mark) : isPure(&op);
}

static StringRef findObstacle(Block &block, SymbolTable &symbols);

static StringRef findObstacle(scf::WhileOp loop, SymbolTable &symbols) {
  if (!llvm::all_of(loop.getOperandTypes(), VectorType::isValidElementType))
    return hasNoLanes;
  // The lanes that have stopped go on running this region.
  for (Operation &op : loop.getBeforeBody()->without_terminator())
    if (op.getNumRegions() > 0)
      return "it holds a loop that works before it tests its condition";
  StringRef obstacle = findObstacle(*loop.getBeforeBody(), symbols);
  return obstacle.empty() ? findObstacle(*loop.getAfterBody(), symbols)
                          : obstacle;
}

static StringRef findObstacle(Operation &op, SymbolTable &symbols) {
  if (!llvm::all_of(op.getResultTypes(), VectorType::isValidElementType))
    return hasNoLanes;
  if (isa<common::CheckOp>(op))
    return {};
  if (isa<scf::IfOp>(op)) {
    for (Region &arm : op.getRegions())
      for (Block &block : arm)
        if (StringRef obstacle = findObstacle(block, symbols);
            !obstacle.empty())
          return obstacle;
    return {};
  }
  if (auto loop = dyn_cast<scf::WhileOp>(op))
    return findObstacle(loop, symbols);
  if (op.getNumRegions() > 0)
    return isa<LoopLikeOpInterface>(op) ? "it holds a loop"
                                        : "it holds nested control flow";
  if (isSafeOnAnyRow(op, symbols))
    return {};
  return isa<func::CallOp>(op)
             ? "it calls a function that was not inlined"
             : "it uses memory, or an operation that can fault";
}

static StringRef findObstacle(Block &block, SymbolTable &symbols) {
  for (Operation &op : block.without_terminator())
    if (StringRef obstacle = findObstacle(op, symbols); !obstacle.empty())
      return obstacle;
  return {};
}

StringRef findObstacle(func::FuncOp kernel, SymbolTable &symbols) {
  if (kernel.isExternal())
    return "its body is in another module";
  if (!kernel.getBody().hasOneBlock() ||
      !isa<func::ReturnOp>(kernel.front().getTerminator()))
    return "it holds unstructured branches";
  if (!llvm::all_of(kernel.getArgumentTypes(), VectorType::isValidElementType))
    return hasNoLanes;
  return findObstacle(kernel.front(), symbols);
}

namespace {

/// Copies a kernel's ops, widened. A value that all lanes share stays scalar
/// until a vector op needs it.
class Widener {
public:
  Widener(ImplicitLocOpBuilder &builder, Block &body, ValueRange arguments,
          unsigned lanes)
      : builder(builder), lanes(lanes), mask(body) {
    mapping.map(body.getArguments(), arguments);
  }

  /// `active` tells the lanes that reach `block`; null means all.
  void widen(Block &block, Value active) {
    for (Operation &op : block.without_terminator()) {
      builder.setLoc(op.getLoc());
      if (auto check = dyn_cast<common::CheckOp>(op))
        widenCheck(check, active);
      else if (auto branch = dyn_cast<scf::IfOp>(op))
        widenIf(branch, active);
      else if (auto loop = dyn_cast<scf::WhileOp>(op))
        widenLoop(loop, active);
      else if (llvm::none_of(op.getOperands(),
                             [&](Value operand) { return varies(operand); }))
        builder.clone(op, mapping);
      else if (op.hasTrait<OpTrait::Vectorizable>())
        widenElementwise(op);
      else
        repeatPerLane(op);
    }
  }

  /// The vector for a value of the kernel.
  Value vectorOf(Value original) { return broadcast(mapping.lookup(original)); }

  Value both(Value maybe, Value other) {
    return maybe ? arith::AndIOp::create(builder, maybe, other) : other;
  }

  /// The lanes that have passed every check so far; null means all.
  Value passedSoFar() {
    return mask.build(builder,
                      [&](Value original) { return vectorOf(original); });
  }

private:
  bool varies(Value original) const {
    return isa<VectorType>(mapping.lookup(original).getType());
  }

  VectorType widened(Type type) const { return VectorType::get(lanes, type); }

  Value broadcast(Value value) {
    if (isa<VectorType>(value.getType()))
      return value;
    Value &vector = broadcasts[value];
    if (!vector) {
      // A later use may be outside the loop that this one is in.
      OpBuilder::InsertionGuard guard(builder);
      builder.setInsertionPointAfterValue(value);
      vector =
          vector::BroadcastOp::create(builder, widened(value.getType()), value);
    }
    return vector;
  }

  Value splat(TypedAttr value) {
    return arith::ConstantOp::create(
        builder, DenseElementsAttr::get(widened(value.getType()), value));
  }

  Value allLanes() { return splat(builder.getBoolAttr(true)); }

  Value negate(Value mask) {
    return arith::XOrIOp::create(builder, mask, allLanes());
  }

  /// As `both`, but `other` may be poison in a lane that is not in `first`.
  Value thenAlso(Value first, Value other) {
    if (!other)
      return first;
    return arith::SelectOp::create(builder, first, other,
                                   splat(builder.getBoolAttr(false)));
  }

  void widenCheck(common::CheckOp check, Value active) {
    for (auto [result, value] :
         llvm::zip_equal(check.getResults(), check.getPassed()))
      mapping.map(result, mapping.lookup(value));
    if (!active)
      return mask.require(check.getCondition());
    Value holds = vectorOf(check.getCondition());
    mask.requireVector(arith::OrIOp::create(builder, negate(active), holds));
  }

  void widenIf(scf::IfOp branch, Value active) {
    Value taken = vectorOf(branch.getCondition());
    widen(*branch.thenBlock(), both(active, taken));
    if (!branch.elseBlock())
      return;
    widen(*branch.elseBlock(), both(active, negate(taken)));
    for (auto [result, ifTaken, otherwise] :
         llvm::zip_equal(branch.getResults(), branch.thenYield().getResults(),
                         branch.elseYield().getResults())) {
      Value first = vectorOf(ifTaken), second = vectorOf(otherwise);
      mapping.map(result,
                  arith::SelectOp::create(builder, taken, first, second));
    }
  }

  /// The vector loop carries the lanes that are running, those that have passed
  /// its checks, and then the values that `loop` carries.
  void widenLoop(scf::WhileOp loop, Value active) {
    if (!divergence)
      findDivergence(loop->getParentOfType<func::FuncOp>().front());
    Value starting = running ? running : allLanes();
    starting = thenAlso(thenAlso(starting, passedSoFar()), active);
    SmallVector<Value> initial = {starting, allLanes()};
    for (auto [argument, value] :
         llvm::zip_equal(loop.getBeforeArguments(), loop.getInits()))
      initial.push_back(carried(argument, value));

    Block *before = new Block, *after = new Block;
    OpBuilder::InsertPoint outside = builder.saveInsertionPoint();
    for (Value value : initial)
      before->addArgument(value.getType(), loop.getLoc());
    builder.setInsertionPointToStart(before);
    SmallVector<Value> forwarded = widenTest(loop, before->getArguments());
    for (Value value : forwarded)
      after->addArgument(value.getType(), loop.getLoc());

    builder.restoreInsertionPoint(outside);
    auto wide = scf::WhileOp::create(builder, ValueRange(forwarded).getTypes(),
                                     initial);
    wide.getBefore().push_back(before);
    wide.getAfter().push_back(after);
    builder.setInsertionPointToStart(after);
    widenRound(loop, after->getArguments());

    builder.setInsertionPointAfter(wide);
    mapping.map(loop.getResults(),
                wide.getResults().drop_front(initial.size()));
    mask.requireVector(wide.getResult(1));
  }

  void findDivergence(Block &kernel) {
    SmallVector<Value> arguments;
    for (Value argument : kernel.getArguments())
      if (varies(argument))
        arguments.push_back(argument);
    divergence.emplace(kernel, arguments);
  }

  /// The form that `value` takes as this `argument` of a loop.
  Value carried(Value argument, Value value) {
    return divergence->varies(argument) ? vectorOf(value)
                                        : mapping.lookup(value);
  }

  /// Builds the first region of a vector loop. It forwards its `state`, with
  /// fewer lanes running, and then what `loop` forwards. Returns those values.
  SmallVector<Value> widenTest(scf::WhileOp loop, ValueRange state) {
    mapping.map(loop.getBeforeArguments(), state.drop_front(2));
    {
      llvm::SaveAndRestore restore(running, state[0]);
      widen(*loop.getBeforeBody(), /*active=*/nullptr);
    }
    builder.setLoc(loop.getLoc());
    scf::ConditionOp test = loop.getConditionOp();
    SmallVector<Value> forwarded = state;
    forwarded[0] = thenAlso(state[0], vectorOf(test.getCondition()));
    for (Value value : test.getArgs())
      forwarded.push_back(mapping.lookup(value));
    Value isAnyRunning = vector::ReductionOp::create(
        builder, vector::CombiningKind::OR, forwarded[0]);
    scf::ConditionOp::create(builder, isAnyRunning, forwarded);
    return forwarded;
  }

  /// Builds the second region, from what `widenTest` forwards.
  void widenRound(scf::WhileOp loop, ValueRange forwarded) {
    ValueRange earlier = forwarded.slice(2, loop.getInits().size());
    mapping.map(loop.getAfterArguments(),
                forwarded.drop_front(2 + earlier.size()));
    llvm::SaveAndRestore restore(running, forwarded[0]);
    LaneMask outer = std::exchange(mask, LaneMask(*loop.getAfterBody()));
    widen(*loop.getAfterBody(), /*active=*/nullptr);
    builder.setLoc(loop.getLoc());
    SmallVector<Value> next = {running, forwarded[1]};
    if (Value passed = passedSoFar()) {
      next[0] = thenAlso(running, passed);
      next[1] = arith::SelectOp::create(builder, running, passed, next[1]);
    }
    mask = std::move(outer);

    for (auto [argument, value, old] :
         llvm::zip_equal(loop.getBeforeArguments(),
                         loop.getYieldOp().getResults(), earlier)) {
      next.push_back(carried(argument, value));
      if (divergence->isKept(argument))
        next.back() =
            arith::SelectOp::create(builder, running, next.back(), old);
    }
    scf::YieldOp::create(builder, next);
  }

  /// What a stopped lane holds could send an elementary function down its slow
  /// path in every round. No function is slow on 0.5, or on 0.5 and 2.
  void calmStoppedLanes(Operation *function) {
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPoint(function);
    for (OpOperand &operand : function->getOpOperands()) {
      double ordinary = operand.getOperandNumber() == 0 ? 0.5 : 2;
      Value others = splat(builder.getF64FloatAttr(ordinary));
      operand.set(
          arith::SelectOp::create(builder, running, operand.get(), others));
    }
  }

  void widenElementwise(Operation &op) {
    IRMapping operands;
    for (Value operand : op.getOperands())
      operands.map(operand, vectorOf(operand));
    Operation *wide = builder.clone(op, operands);
    if (running && isa<common::MathOp>(op))
      calmStoppedLanes(wide);
    for (Value result : wide->getResults())
      result.setType(widened(result.getType()));
    mapping.map(op.getResults(), wide->getResults());
  }

  /// This also gathers a load. The columns of a table then share the work of
  /// taking their row numbers out of a vector, which LLVM's gathers repeat.
  void repeatPerLane(Operation &op) {
    SmallVector<SmallVector<Value>> elements(op.getNumResults());
    for (int64_t lane = 0; lane < lanes; ++lane) {
      IRMapping operands;
      for (Value operand : op.getOperands()) {
        Value value = mapping.lookup(operand);
        if (varies(operand))
          value = vector::ExtractOp::create(builder, value, lane);
        operands.map(operand, value);
      }
      for (OpResult result : builder.clone(op, operands)->getResults())
        elements[result.getResultNumber()].push_back(result);
    }
    for (auto [result, values] : llvm::zip_equal(op.getResults(), elements))
      mapping.map(result, vector::FromElementsOp::create(
                              builder, widened(result.getType()), values));
  }

  ImplicitLocOpBuilder &builder;
  int64_t lanes;
  IRMapping mapping;
  /// The checks of the innermost loop's round, or else those of the kernel.
  LaneMask mask;
  /// The lanes that are in this round of the innermost loop; null outside one.
  Value running;
  std::optional<Divergence> divergence;
  DenseMap<Value, Value> broadcasts;
};

} // namespace

VectorResults buildVectorKernel(ImplicitLocOpBuilder &builder,
                                func::FuncOp kernel, ValueRange arguments,
                                unsigned lanes) {
  Location loc = builder.getLoc();
  Block &body = kernel.front();
  Widener widener(builder, body, arguments, lanes);
  widener.widen(body, /*active=*/nullptr);
  builder.setLoc(loc);

  ValueRange returned = body.getTerminator()->getOperands();
  VectorResults results{widener.passedSoFar()};
  if (!results.passed || !matchPattern(returned.front(), m_Zero())) {
    Value status = widener.vectorOf(returned.front());
    Value zero = arith::ConstantOp::create(
        builder, builder.getZeroAttr(status.getType()));
    results.passed = widener.both(
        results.passed,
        arith::CmpIOp::create(builder, arith::CmpIPredicate::eq, status, zero));
  }
  for (Value output : returned.drop_front())
    results.outputs.push_back(widener.vectorOf(output));
  return results;
}

} // namespace toolc
