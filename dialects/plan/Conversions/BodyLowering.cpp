#include "dialects/plan/Conversions/BodyLowering.h"

#include "dialects/common/IR/Common.h"
#include "dialects/plan/Conversions/Strings.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

#include <limits>

using namespace mlir;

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

/// What remarks call a check.
static std::string hazardOf(const Check &check) {
  return check.kind == Check::Kind::Assertion ? "assert" : check.message;
}

void ExitingBody::check(const Test &test) {
  common::CheckOp::create(
      builder, test.passes, ValueRange(),
      [&](auto &, auto) {
        SmallVector<Value> results = {builder.integer(test.status)};
        results.append(
            onFailure(test.witness ? toSlot(test.witness) : nullptr));
        common::ExitOp::create(builder, results);
      },
      hazardOf(described.description.check(test.status)));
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
      .Case<ConstOp, LetOp, ArgumentOp, FiniteOp, ProbeOp>([&](auto) {
        if (status)
          require({&op, status,
                   mlir::math::IsFiniteOp::create(builder, operand(0)),
                   operand(0)});
        if (op.getNumResults())
          give(operand(0));
      })
      .Case([&](RangeOp range) {
        Value holds = isInRange(range);
        record(op, holds, skipped);
        require({&op, status, holds, operand(0)});
      })
      // `addVerdictOutputs` has given it its outputs.
      .Case([](VerifyOp) {})
      .Case([&](NarrowOp narrow) { give(lowerNarrow(narrow)); })
      .Case([&](MaskedOp masked) {
        give(lowerUnless(negate(operand(0)), masked.getBodyRegion()));
      })
      .Case([&](AssertOp assertion) {
        require({&op, status, operand(0),
                 assertion.getSubject() ? operand(1) : nullptr});
      })
      .Case([&](OutputOp) { outputs.push_back(toSlot(operand(0))); })
      .Case([&](CallOp call) { give(lowerCall(call)); })
      .Case<AndOp, OrOp>([&](auto) { give(lowerLogic(op, isa<AndOp>(op))); })
      .Case<LookupOp, BandOp, InterpOp>([&](auto) { give(lowerRead(op)); })
      .Case([&](SolveOp solve) { give(lowerSolve(solve)); })
      .Case([&](SumOp sum) { give(lowerSum(sum)); })
      .Case([&](StringOp text) { give(builder.string(text.getValue())); })
      .Case<EqualOp, UnequalOp>([&](auto) {
        Value equal = func::CallOp::create(builder, stringComparison(builder),
                                           ValueRange{operand(0), operand(1)})
                          .getResult(0);
        give(isa<EqualOp>(op) ? equal : negate(equal));
      })
      .Default([&](Operation *) {
        Operation *copy = builder.clone(op, mapping);
        // Only `arith.select` can have a string as its result.
        if (isa<StrType>(copy->getResult(0).getType()))
          copy->getResult(0).setType(builder.ptrType());
      });
  if (isa<ProbeOp>(op))
    record(op, operand(0), skipped);
}

/// Gives what `region` yields. Its checks pass wherever `isSkipped` holds.
Value BodyLowering::lowerUnless(Value isSkipped, Region &region) {
  if (skipped)
    isSkipped = arith::OrIOp::create(builder, skipped, isSkipped);
  llvm::SaveAndRestore restore(skipped, isSkipped);
  for (Operation &inner : region.front().without_terminator())
    lowerOp(inner);
  return mapping.lookup(yieldedBy(region).front());
}

Value BodyLowering::lowerLogic(Operation &op, bool isAnd) {
  Value lhs = mapping.lookup(op.getOperand(0));
  Value rhs = lowerUnless(isAnd ? negate(lhs) : lhs, op.getRegion(0));
  if (isAnd)
    return arith::AndIOp::create(builder, lhs, rhs);
  return arith::OrIOp::create(builder, lhs, rhs);
}

Value BodyLowering::lowerCall(CallOp call) {
  auto arguments =
      llvm::map_to_vector(call.getArguments(), [&](Value argument) {
        return mapping.lookup(argument);
      });
  const Builtin &builtin = call.getBuiltin();
  int64_t status = described.firstStatus.lookup(call);
  for (const DomainRule &rule : builtin.domain) {
    Value subject = arguments[rule.argument];
    require({call, status++, rule.isMet(builder, subject, arguments), subject});
  }
  return builtin.constant ? builder.number(*builtin.constant)
                          : builtin.lower(builder, arguments);
}

Value BodyLowering::lowerNarrow(NarrowOp narrow) {
  Value value = mapping.lookup(narrow.getValue());
  auto is = [&](arith::CmpFPredicate predicate, Value other) {
    return arith::CmpFOp::create(builder, predicate, value, other);
  };
  using enum arith::CmpFPredicate;
  Value isWhole = is(OEQ, mlir::math::FloorOp::create(builder, value));
  Value notTooLow = is(OGE, builder.number(-0x1p63));
  Value notTooHigh = is(OLT, builder.number(0x1p63));
  Value fits = arith::AndIOp::create(
      builder, isWhole, arith::AndIOp::create(builder, notTooLow, notTooHigh));
  require({narrow, described.firstStatus.lookup(narrow), fits, value});
  // A lane that fails goes on, and must not hold poison.
  return arith::FPToSIOp::create(
      builder, builder.getI64Type(),
      arith::SelectOp::create(builder, fits, value, builder.number(0)));
}

Value BodyLowering::isInRange(RangeOp range) {
  Value value = mapping.lookup(range.getParameter());
  auto isAtMost = [&](Value a, Value b) -> Value {
    if (isa<FloatType>(value.getType()))
      return arith::CmpFOp::create(builder, arith::CmpFPredicate::OLE, a, b);
    return arith::CmpIOp::create(builder, arith::CmpIPredicate::sle, a, b);
  };
  auto end = [&](Attribute number) -> Value {
    return arith::ConstantOp::create(builder, cast<TypedAttr>(number));
  };
  Value holds = range.getLow() ? isAtMost(end(*range.getLow()), value)
                               : builder.integer(1, 1);
  if (!range.getHigh())
    return holds;
  return arith::AndIOp::create(builder, holds,
                               isAtMost(value, end(*range.getHigh())));
}

Value BodyLowering::lowerRead(Operation &read) {
  TableOp table = described.tableOf(&read);
  SmallVector<const void *> search = {read.getName().getAsOpaquePointer(),
                                      table.getAsOpaquePointer()};
  SmallVector<Value> keys;
  for (Value key : read.getOperands())
    search.push_back(
        keys.emplace_back(mapping.lookup(key)).getAsOpaquePointer());
  TableLowering::Found &found = searches[search];
  if (!found.row)
    found = builder.tables.search(&read, table, keys);

  int64_t status = described.firstStatus.lookup(&read);
  for (auto [i, passes] : llvm::enumerate(found.passes))
    require({&read, status++, passes, keys[std::min(i, keys.size() - 1)]});
  record(read, found.row, skipped);
  return builder.tables.resultOf(&read, table, keys, found.row);
}

} // namespace toolc::plan
