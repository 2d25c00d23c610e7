#include "dialects/plan/Conversions/BodyLowering.h"

#include "dialects/common/IR/Common.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

#include <limits>

using namespace mlir;
using Predicate = arith::CmpFPredicate;

namespace toolc::plan {

Type slotType(ValueType type, common::ModuleBuilder &builder) {
  if (type == ValueType::Str)
    return builder.ptrType();
  if (type == ValueType::I64 || type == ValueType::Bool)
    return builder.getI64Type();
  return builder.getF64Type();
}

SmallVector<Value> blanksOf(TypeRange types, common::ModuleBuilder &builder) {
  Value nan = builder.number(std::numeric_limits<double>::quiet_NaN());
  return llvm::map_to_vector(types, [&](Type type) -> Value {
    if (type == builder.ptrType())
      return LLVM::ZeroOp::create(builder, type);
    return type.isF64() ? nan : builder.integer(0);
  });
}

void ExitingBody::check(const Test &test) {
  common::CheckOp::create(
      builder, test.passes, ValueRange(), [&](auto &, auto) {
        SmallVector<Value> results = {builder.integer(test.status)};
        results.append(
            onFailure(test.witness ? toSlot(test.witness) : nullptr));
        common::ExitOp::create(builder, results);
      });
}

/// Returns a function that compares two C strings, since a built plan has no C
/// library to call.
static func::FuncOp stringComparison(common::ModuleBuilder &builder) {
  constexpr StringLiteral name = "plan.equal";
  if (auto existing = builder.symbols.lookup<func::FuncOp>(name))
    return existing;

  OpBuilder::InsertionGuard guard(builder);
  Type ptr = builder.ptrType(), byte = builder.getI8Type();
  Location loc = builder.getLoc();
  func::FuncOp function = builder.define(name, {ptr, ptr}, builder.getI1Type());
  function->setAttr(common::CommonDialect::perLaneAttrName,
                    builder.getUnitAttr());
  Block *entry = builder.getBlock();
  Block *done = builder.createBlock(&function.getBody(), {});
  Block *loop = builder.createBlock(done, {ptr, ptr}, {loc, loc});
  entry->moveBefore(loop);

  Value left = LLVM::LoadOp::create(builder, byte, loop->getArgument(0));
  Value right = LLVM::LoadOp::create(builder, byte, loop->getArgument(1));
  Value same =
      arith::CmpIOp::create(builder, arith::CmpIPredicate::eq, left, right);
  Value more = arith::CmpIOp::create(builder, arith::CmpIPredicate::ne, left,
                                     builder.integer(0, 8));
  SmallVector<Value> next = {builder.offset(loop->getArgument(0), byte, 1),
                             builder.offset(loop->getArgument(1), byte, 1)};
  cf::CondBranchOp::create(builder, arith::AndIOp::create(builder, same, more),
                           loop, next, done, ValueRange());
  builder.setInsertionPointToEnd(done);
  func::ReturnOp::create(builder, same);
  builder.setInsertionPointToEnd(entry);
  cf::BranchOp::create(builder, loop, entry->getArguments());
  return function;
}

Value BodyLowering::negate(Value condition) {
  return arith::XOrIOp::create(builder, condition, builder.integer(1, 1));
}

Value BodyLowering::toSlot(Value value) {
  if (value.getType().isInteger(1))
    return arith::ExtUIOp::create(builder, builder.getI64Type(), value);
  if (value.getType().isF32())
    return arith::ExtFOp::create(builder, builder.getF64Type(), value);
  return value;
}

Value BodyLowering::fromSlot(Value slot, Type type) {
  if (type.isInteger(1))
    return arith::CmpIOp::create(builder, arith::CmpIPredicate::ne, slot,
                                 builder.integer(0));
  if (isa<StrType>(type)) {
    // A null pointer counts as the empty string.
    Value address =
        LLVM::PtrToIntOp::create(builder, builder.getI64Type(), slot);
    Value isNull = arith::CmpIOp::create(builder, arith::CmpIPredicate::eq,
                                         address, builder.integer(0));
    return arith::SelectOp::create(builder, isNull, builder.string(""), slot);
  }
  return type.isF32() ? arith::TruncFOp::create(builder, type, slot) : slot;
}

void BodyLowering::bind(Value value, Value slot) {
  builder.setLoc(value.getLoc());
  mapping.map(value, fromSlot(slot, value.getType()));
}

void BodyLowering::bindParameter(BlockArgument parameter, Value slot) {
  bind(parameter, slot);
  if (int64_t status = described.parameterStatus[parameter.getArgNumber()])
    check({nullptr, status,
           mlir::math::IsFiniteOp::create(builder, slotFor(parameter)), slot});
}

SmallVector<Value> BodyLowering::lower(ValueRange inputs) {
  for (auto [parameter, slot] :
       llvm::zip_equal(plan.getBody()->getArguments(), inputs))
    bindParameter(parameter, slot);
  for (Operation &op : *plan.getBody())
    lowerStatement(op);
  builder.setLoc(plan.getLoc());
  return outputs;
}

void BodyLowering::require(Test test) {
  if (skipped)
    test.passes = arith::OrIOp::create(builder, skipped, test.passes);
  check(test);
}

void BodyLowering::lowerOp(Operation &op) {
  builder.setLoc(op.getLoc());
  int64_t status = described.firstStatus.lookup(&op);
  auto operand = [&](unsigned i) { return mapping.lookup(op.getOperand(i)); };
  auto give = [&](Value result) { mapping.map(op.getResult(0), result); };
  TypeSwitch<Operation *>(&op)
      .Case<ConstOp, LetOp>([&](auto) {
        if (status)
          require({&op, status,
                   mlir::math::IsFiniteOp::create(builder, operand(0)),
                   operand(0)});
        give(operand(0));
      })
      .Case([&](AssertOp assertion) {
        require({&op, status, operand(0),
                 assertion.getSubject() ? operand(1) : nullptr});
      })
      .Case([&](OutputOp) { outputs.push_back(toSlot(operand(0))); })
      .Case([&](CallOp call) { give(lowerCall(call)); })
      .Case<AndOp, OrOp>([&](auto) { give(lowerLogic(op, isa<AndOp>(op))); })
      .Case([&](StringOp text) { give(builder.string(text.getValue())); })
      .Case([&](EqualOp) {
        give(func::CallOp::create(builder, stringComparison(builder),
                                  ValueRange{operand(0), operand(1)})
                 .getResult(0));
      })
      .Default([&](Operation *) {
        Operation *copy = builder.clone(op, mapping);
        // Only `arith.select` can have a string as its result.
        if (isa<StrType>(copy->getResult(0).getType()))
          copy->getResult(0).setType(builder.ptrType());
      });
}

Value BodyLowering::lowerLogic(Operation &op, bool isAnd) {
  Value lhs = mapping.lookup(op.getOperand(0));
  Value settled = isAnd ? negate(lhs) : lhs;
  if (skipped)
    settled = arith::OrIOp::create(builder, skipped, settled);
  llvm::SaveAndRestore restore(skipped, settled);

  Block &right = op.getRegion(0).front();
  for (Operation &inner : right.without_terminator())
    lowerOp(inner);
  Value rhs = mapping.lookup(right.getTerminator()->getOperand(0));
  if (isAnd)
    return arith::AndIOp::create(builder, lhs, rhs);
  return arith::OrIOp::create(builder, lhs, rhs);
}

Value BodyLowering::lowerCall(CallOp call) {
  auto arguments =
      llvm::map_to_vector(call.getArguments(), [&](Value argument) {
        return mapping.lookup(argument);
      });
  int64_t status = described.firstStatus.lookup(call);
  for (const DomainRule &rule : domainOf(call.getFunction()))
    require(
        {call, status++, passes(rule, arguments), arguments[rule.argument]});
  return compute(call.getFunction(), arguments);
}

/// A NaN passes every rule. It is reported where it is bound to a name.
Value BodyLowering::passes(const DomainRule &rule, ValueRange arguments) {
  auto compare = [&](Predicate predicate, Value x, double bound) -> Value {
    return arith::CmpFOp::create(builder, predicate, x, builder.number(bound));
  };
  auto isWhole = [&](Value x) -> Value {
    return arith::CmpFOp::create(builder, Predicate::UEQ,
                                 mlir::math::FloorOp::create(builder, x), x);
  };
  Value x = arguments[rule.argument];
  switch (rule.fault) {
  case DomainRule::Fault::Zero:
    return compare(Predicate::UNE, x, 0);
  case DomainRule::Fault::Negative:
    return compare(Predicate::UGE, x, 0);
  case DomainRule::Fault::NotPositive:
    return compare(Predicate::UGT, x, 0);
  case DomainRule::Fault::BeyondOne:
    return compare(Predicate::ULE, mlir::math::AbsFOp::create(builder, x), 1);
  case DomainRule::Fault::Fractional:
    return isWhole(x);
  case DomainRule::Fault::NegativeToFraction: {
    Value notNegative = compare(Predicate::UGE, x, 0);
    return arith::OrIOp::create(builder, notNegative, isWhole(arguments[1]));
  }
  case DomainRule::Fault::ZeroToNegative:
    break;
  }
  Value notZero = compare(Predicate::UNE, x, 0);
  return arith::OrIOp::create(builder, notZero,
                              compare(Predicate::UGE, arguments[1], 0));
}

Value BodyLowering::compute(Function function, ValueRange arguments) {
  auto choose = [&](Predicate predicate, Value a, Value b) -> Value {
    return arith::SelectOp::create(
        builder, arith::CmpFOp::create(builder, predicate, b, a), b, a);
  };
  Value x = arguments[0];
  switch (function) {
  case Function::abs:
    return mlir::math::AbsFOp::create(builder, x);
  case Function::sqrt:
    return mlir::math::SqrtOp::create(builder, x);
  case Function::floor:
    return mlir::math::FloorOp::create(builder, x);
  case Function::ceil:
    return mlir::math::CeilOp::create(builder, x);
  case Function::div:
    return arith::DivFOp::create(builder, x, arguments[1]);
  case Function::min:
    return choose(Predicate::OLT, x, arguments[1]);
  case Function::max:
    return choose(Predicate::OGT, x, arguments[1]);
  case Function::clamp:
    return choose(Predicate::OGT, arguments[1],
                  choose(Predicate::OLT, x, arguments[2]));
  default:
    StringRef name =
        function == Function::rem ? "fmod" : stringifyEnum(function);
    return common::MathOp::create(
        builder, x.getType(), *common::symbolizeMathFunction(name), arguments);
  }
}

} // namespace toolc::plan
