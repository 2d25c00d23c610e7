#include "passes/VectorKernel.h"

#include "dialects/common/IR/Common.h"
#include "passes/LaneMask.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"
#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace toolc {

static constexpr StringLiteral hasNoLanes =
    "it uses a value that no vector can hold, such as a struct";

static StringRef findObstacle(Block &block, SymbolTable &symbols);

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
  if (auto call = dyn_cast<func::CallOp>(op))
    return symbols.lookup(call.getCallee())
                   ->hasAttr(common::CommonDialect::perLaneAttrName)
               ? ""
               : "it calls a function that was not inlined";
  if (op.getNumRegions() > 0)
    return isa<LoopLikeOpInterface>(op) ? "it holds a loop"
                                        : "it holds nested control flow";
  return isPure(&op) ? "" : "it uses memory, or an operation that can fault";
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
  Widener(ImplicitLocOpBuilder &builder, Block &body, unsigned lanes)
      : mask(body), builder(builder), lanes(lanes) {}

  /// `active` tells the lanes that reach `block`; null means all.
  void widen(Block &block, Value active) {
    for (Operation &op : block.without_terminator()) {
      builder.setLoc(op.getLoc());
      if (auto check = dyn_cast<common::CheckOp>(op))
        widenCheck(check, active);
      else if (auto branch = dyn_cast<scf::IfOp>(op))
        widenIf(branch, active);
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

  IRMapping mapping;
  LaneMask mask;

private:
  bool varies(Value original) const {
    return isa<VectorType>(mapping.lookup(original).getType());
  }

  VectorType widened(Type type) const { return VectorType::get(lanes, type); }

  Value broadcast(Value value) {
    if (isa<VectorType>(value.getType()))
      return value;
    Value &vector = broadcasts[value];
    if (!vector)
      vector =
          vector::BroadcastOp::create(builder, widened(value.getType()), value);
    return vector;
  }

  Value negate(Value mask) {
    return arith::XOrIOp::create(
        builder, mask, broadcast(arith::ConstantIntOp::create(builder, 1, 1)));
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

  void widenElementwise(Operation &op) {
    IRMapping operands;
    for (Value operand : op.getOperands())
      operands.map(operand, vectorOf(operand));
    Operation *wide = builder.clone(op, operands);
    for (Value result : wide->getResults())
      result.setType(widened(result.getType()));
    mapping.map(op.getResults(), wide->getResults());
  }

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
  DenseMap<Value, Value> broadcasts;
};

} // namespace

VectorResults buildVectorKernel(ImplicitLocOpBuilder &builder,
                                func::FuncOp kernel, ValueRange arguments,
                                unsigned lanes) {
  Location loc = builder.getLoc();
  Block &body = kernel.front();
  Widener widener(builder, body, lanes);
  widener.mapping.map(body.getArguments(), arguments);
  widener.widen(body, /*active=*/nullptr);
  builder.setLoc(loc);

  ValueRange returned = body.getTerminator()->getOperands();
  VectorResults results{widener.mask.build(
      builder, [&](Value original) { return widener.vectorOf(original); })};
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
