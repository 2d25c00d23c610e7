#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "passes/Passes.h"
#include "passes/VectorKernel.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"
#include "mlir/Transforms/LoopInvariantCodeMotionUtils.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_VECTORIZEMAPSPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numVectorized, "vectorize-maps", "Maps with a vector loop");
TOOLC_STATISTIC(numScalar, "vectorize-maps", "Maps with a scalar loop alone");

namespace {

/// Builds the loops of one `common.map`. Each of its methods that takes the
/// count of failed rows so far returns the new count.
class MapLowering {
public:
  MapLowering(common::MapOp map, func::FuncOp kernel, SymbolTable &symbols,
              unsigned lanes)
      : builder(map.getLoc(), map), map(map), kernel(kernel), symbols(symbols),
        lanes(lanes) {}

  Value lower() {
    Value failures = constant(0), vectorEnd = constant(0);
    if (lanes > 1) {
      Value rows = arith::MaxSIOp::create(builder, map.getRows(), constant(0));
      vectorEnd = arith::AndIOp::create(builder, rows, constant(-lanes));
      failures = loop(constant(0), vectorEnd, lanes, failures,
                      &MapLowering::runVector);
    }
    return loop(vectorEnd, map.getRows(), 1, failures, &MapLowering::runScalar);
  }

private:
  Value constant(int64_t value) {
    return arith::ConstantIntOp::create(builder, value, 64);
  }

  Value loop(Value begin, Value end, int64_t step, Value failures,
             Value (MapLowering::*body)(Value row, Value failures)) {
    auto op = scf::ForOp::create(builder, begin, end, constant(step), failures);
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPointToStart(op.getBody());
    scf::YieldOp::create(
        builder, (this->*body)(op.getInductionVar(), op.getRegionIterArg(0)));
    moveLoopInvariantCode(
        &op.getRegion(),
        [&](Value value, Region *) { return op.isDefinedOutsideOfLoop(value); },
        [&](Operation *inner, Region *) {
          return isSafeOnAnyRow(*inner, symbols);
        },
        [&](Operation *inner, Region *) { op.moveOutOfLoop(inner); });
    return op.getResult(0);
  }

  static unsigned sizeOf(Type element) { return element.isInteger(32) ? 4 : 8; }

  Value address(Value column, Type element, Value row) {
    return LLVM::GEPOp::create(builder, column.getType(), element, column,
                               ValueRange(row), LLVM::GEPNoWrapFlags::inbounds);
  }

  /// The kernel's arguments for `count` rows from `row`.
  SmallVector<Value> loadArguments(Value row, int64_t count) {
    SmallVector<Value> arguments = map.getUniforms();
    for (auto [column, element] : llvm::zip_equal(
             map.getInputs(),
             kernel.getArgumentTypes().take_back(map.getInputs().size()))) {
      Type type = count == 1 ? element : VectorType::get(count, element);
      arguments.push_back(LLVM::LoadOp::create(
          builder, type, address(column, element, row), sizeOf(element)));
    }
    return arguments;
  }

  /// Stores a row or a vector of rows; with a `mask`, only those lanes change.
  void storeResults(Value row, Value status, ValueRange outputs,
                    Value mask = nullptr) {
    auto store = [&](Value value, Value column) {
      Type element = getElementTypeOrSelf(value);
      Value target = address(column, element, row);
      // A masked store is many times slower than this on most CPUs.
      if (mask) {
        Value old = LLVM::LoadOp::create(builder, value.getType(), target,
                                         sizeOf(element));
        value = arith::SelectOp::create(builder, mask, value, old);
      }
      LLVM::StoreOp::create(builder, value, target, sizeOf(element));
    };
    for (auto [value, column] : llvm::zip_equal(outputs, map.getOutputs()))
      store(value, column);
    if (map.getStatus())
      store(status, map.getStatus());
  }

  Value runScalar(Value row, Value failures) {
    auto call = func::CallOp::create(builder, kernel, loadArguments(row, 1));
    Value status = call.getResult(0);
    storeResults(row,
                 arith::TruncIOp::create(builder, builder.getI32Type(), status),
                 call.getResults().drop_front());
    Value failed = arith::CmpIOp::create(builder, arith::CmpIPredicate::ne,
                                         status, constant(0));
    return arith::AddIOp::create(
        builder, failures,
        arith::ExtUIOp::create(builder, failures.getType(), failed));
  }

  Value runVector(Value row, Value failures) {
    VectorResults results =
        buildVectorKernel(builder, kernel, loadArguments(row, lanes), lanes);
    Value zeros = arith::ConstantOp::create(
        builder,
        builder.getZeroAttr(VectorType::get(lanes, builder.getI32Type())));
    Value allPassed = vector::ReductionOp::create(
        builder, vector::CombiningKind::AND, results.passed);

    auto branch = scf::IfOp::create(builder, failures.getType(), allPassed,
                                    /*withElseRegion=*/true);
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPointToStart(branch.thenBlock());
    storeResults(row, zeros, results.outputs);
    scf::YieldOp::create(builder, failures);

    // The mask keeps the failed lanes' inputs, if they are overwritten in
    // place.
    builder.setInsertionPointToStart(branch.elseBlock());
    storeResults(row, zeros, results.outputs, results.passed);
    scf::YieldOp::create(builder, redoFailed(row, results.passed, failures));
    return branch.getResult(0);
  }

  /// Runs the scalar kernel on each lane that is not in `passed`.
  Value redoFailed(Value row, Value passed, Value failures) {
    Type i64 = builder.getI64Type();
    Value bits =
        LLVM::BitcastOp::create(builder, builder.getIntegerType(lanes), passed);
    Value failed = arith::XOrIOp::create(
        builder, arith::ExtUIOp::create(builder, i64, bits),
        constant((int64_t{1} << lanes) - 1));

    auto op =
        scf::WhileOp::create(builder, TypeRange{i64, i64},
                             ValueRange{failed, failures}, nullptr, nullptr);
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPointToStart(op.getBeforeBody());
    Value left = op.getBeforeArguments()[0];
    Value lane = mlir::math::CountTrailingZerosOp::create(builder, left);
    Value count = runScalar(arith::AddIOp::create(builder, row, lane),
                            op.getBeforeArguments()[1]);
    left = arith::AndIOp::create(
        builder, left, arith::SubIOp::create(builder, left, constant(1)));
    Value more = arith::CmpIOp::create(builder, arith::CmpIPredicate::ne, left,
                                       constant(0));
    scf::ConditionOp::create(builder, more, ValueRange{left, count});
    builder.setInsertionPointToStart(op.getAfterBody());
    scf::YieldOp::create(builder, op.getAfterArguments());
    return op.getResult(1);
  }

  ImplicitLocOpBuilder builder;
  common::MapOp map;
  func::FuncOp kernel;
  SymbolTable &symbols;
  int64_t lanes;
};

struct VectorizeMaps : impl::VectorizeMapsPassBase<VectorizeMaps> {
  using Base::Base;

  void runOnOperation() override {
    if (!llvm::isPowerOf2_32(lanes) || lanes > 16) {
      getOperation().emitError("lanes must be 1, 2, 4, 8 or 16");
      return signalPassFailure();
    }
    SymbolTable symbols(getOperation());
    getOperation().walk([&](common::MapOp map) {
      auto kernel = symbols.lookup<func::FuncOp>(map.getKernel());
      unsigned width = chooseWidth(map, kernel, symbols);
      // Copies of the kernel in the cold paths would only slow compilation.
      if (width > 1)
        kernel.setNoInline(true);
      map.replaceAllUsesWith(MapLowering(map, kernel, symbols, width).lower());
      map.erase();
    });
  }

  unsigned chooseWidth(common::MapOp map, func::FuncOp kernel,
                       SymbolTable &symbols) {
    StringRef obstacle = lanes == 1 ? "only one lane is allowed for this target"
                                    : findObstacle(kernel, symbols);
    if (!obstacle.empty()) {
      ++numScalar;
      common::remarkMissed(map.getLoc(), getArgument(),
                           "not vectorised, because " + obstacle);
      return 1;
    }
    ++numVectorized;
    common::remarkPassed(map.getLoc(), getArgument(),
                         "vectorised, with " + Twine(lanes.getValue()) +
                             " lanes");
    return lanes;
  }
};

} // namespace
} // namespace toolc
