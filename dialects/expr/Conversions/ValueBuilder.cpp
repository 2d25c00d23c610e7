#include "dialects/expr/Conversions/ValueBuilder.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Tag;

namespace toolc::expr {

SmallVector<Type, 2> typesOf(Kinds kinds, MLIRContext *context) {
  if (kinds == Kinds::real)
    return {Float64Type::get(context)};
  return SmallVector<Type, 2>(onlyTag(kinds) ? 1 : 2,
                              IntegerType::get(context, 64));
}

Value TagConstants::get(common::ModuleBuilder &builder, Tag tag) {
  Value &constant = made[static_cast<unsigned>(tag)];
  if (!constant) {
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPointToStart(entry);
    constant = builder.integer(static_cast<int64_t>(tag));
  }
  return constant;
}

Tagged ValueBuilder::make(Tag tag, Value payload) {
  return {tags ? tags->get(builder, tag)
               : builder.integer(static_cast<int64_t>(tag)),
          payload, kindOf(tag)};
}
Tagged ValueBuilder::makeReal(Value number) {
  return make(Tag::Double, arith::BitcastOp::create(builder, i64, number));
}
Tagged ValueBuilder::makeBoolean(Value bit) {
  return make(Tag::Boolean, arith::ExtUIOp::create(builder, i64, bit));
}
Tagged ValueBuilder::makeNever() { return makeNone().as(Kinds::never); }

SmallVector<Value, 2> ValueBuilder::pack(const Tagged &value, Kinds kinds) {
  if (kinds == Kinds::real) {
    auto made = value.payload.getDefiningOp<arith::BitcastOp>();
    return {made ? made.getIn()
                 : arith::BitcastOp::create(builder, f64, value.payload)};
  }
  if (onlyTag(kinds))
    return {value.payload};
  return {value.tag, value.payload};
}

Tagged ValueBuilder::unpack(ValueRange parts, Kinds kinds) {
  if (kinds == Kinds::real)
    return makeReal(parts[0]);
  std::optional<Tag> tag = onlyTag(kinds);
  return tag ? make(*tag, parts[0]) : Tagged{parts[0], parts[1], kinds};
}

Tagged ValueBuilder::loadValue(Value address, Kinds kinds) {
  Value payload = load(address, 1);
  std::optional<Tag> tag = onlyTag(kinds);
  return tag ? make(*tag, payload) : Tagged{load(address, 0), payload, kinds};
}

Value ValueBuilder::toDouble(const Tagged &value) {
  if (!mayBe(value.kinds, wordKinds))
    return pack(value, Kinds::real)[0];
  Value converted = arith::SIToFPOp::create(builder, f64, value.payload);
  if (!mayBe(value.kinds, Kinds::real))
    return converted;
  Value isReal = has(value, Kinds::real);
  return arith::SelectOp::create(builder, isReal, pack(value, Kinds::real)[0],
                                 converted);
}

Value ValueBuilder::has(const Tagged &value, Kinds kinds) {
  if (isWithin(value.kinds, kinds))
    return nullptr;
  if (kinds == flatKinds)
    return compare(IntPredicate::ult, value.tag,
                   static_cast<int64_t>(calc::firstHeapTag));
  Value any;
  for (Tag tag : tagsOf(kinds & value.kinds)) {
    Value is = compare(IntPredicate::eq, value.tag, static_cast<int64_t>(tag));
    any = any ? arith::OrIOp::create(builder, any, is) : is;
  }
  return any ? any : builder.integer(0, 1);
}

Value ValueBuilder::both(Value a, Value b) {
  if (!a || !b)
    return a ? a : b;
  return arith::AndIOp::create(builder, a, b);
}

Value ValueBuilder::compare(IntPredicate predicate, Value a, int64_t b) {
  return arith::CmpIOp::create(builder, predicate, a, builder.integer(b));
}

Value ValueBuilder::likely(Value condition) {
  if (!condition)
    return nullptr;
  return LLVM::ExpectOp::create(builder, condition, builder.integer(1, 1));
}

Value ValueBuilder::load(Value base, int word, Type type) {
  return LLVM::LoadOp::create(builder, type ? type : i64,
                              builder.offset(base, i64, word));
}

void ValueBuilder::store(Value value, Value base, int word) {
  LLVM::StoreOp::create(builder, value, builder.offset(base, i64, word));
}

Value ValueBuilder::loadElement(Value base, Value index, Type type) {
  return load(LLVM::GEPOp::create(builder, ptr, type, base, ValueRange(index)),
              0, type);
}

Value ValueBuilder::toPointer(Value word) {
  return LLVM::IntToPtrOp::create(builder, ptr, word, nullptr);
}

scf::IfOp ValueBuilder::branch(Value condition, Kinds kinds) {
  return scf::IfOp::create(builder, typesOf(kinds, builder.getContext()),
                           condition, /*addThenBlock=*/true,
                           /*addElseBlock=*/true);
}

void ValueBuilder::fill(Block *block, Kinds kinds, Thunk value) {
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToEnd(block);
  scf::YieldOp::create(builder, pack(value(), kinds));
}

Tagged ValueBuilder::choose(Value condition, Kinds kinds, Thunk whenTrue,
                            Thunk whenFalse) {
  if (!condition)
    return whenTrue();
  scf::IfOp op = branch(condition, kinds);
  fill(op.thenBlock(), kinds, whenTrue);
  fill(op.elseBlock(), kinds, whenFalse);
  return unpack(op.getResults(), kinds);
}

void ValueBuilder::when(Value condition, function_ref<void()> body) {
  if (!condition)
    return body();
  auto op = scf::IfOp::create(builder, condition, /*withElseRegion=*/false);
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPoint(op.thenYield());
  body();
}

void ValueBuilder::loop(Value begin, Value end, int64_t step,
                        function_ref<void(Value)> body) {
  auto op = scf::ForOp::create(builder, begin, end, builder.integer(step));
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToStart(op.getBody());
  body(op.getInductionVar());
}

void ValueBuilder::loopWhile(Value begin, Value end,
                             function_ref<Value()> goesOn,
                             function_ref<void(Value)> body) {
  auto op = scf::WhileOp::create(builder, i64, begin, nullptr, nullptr);
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToStart(op.getBeforeBody());
  Value index = op.getBeforeArguments()[0];
  Value isWithin =
      arith::CmpIOp::create(builder, IntPredicate::slt, index, end);
  scf::ConditionOp::create(builder, both(isWithin, goesOn()), index);

  builder.setInsertionPointToStart(op.getAfterBody());
  index = op.getAfterArguments()[0];
  body(index);
  Value next = arith::AddIOp::create(builder, index, builder.integer(1));
  scf::YieldOp::create(builder, next);
}

Tagged ValueBuilder::unless(Value condition, const Tagged &quick, Kinds kinds,
                            Thunk slow) {
  if (!condition)
    return quick;
  auto check = common::CheckOp::create(builder, condition, pack(quick, kinds),
                                       [](auto &, auto) {});
  {
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPointToEnd(&check.getOnFailure().front());
    common::ResumeOp::create(builder, pack(slow(), kinds));
  }
  return unpack(check.getResults(), kinds);
}

void ValueBuilder::ensure(Value condition, function_ref<void()> slow) {
  if (!condition)
    return;
  auto check = common::CheckOp::create(builder, condition, ValueRange(),
                                       [](auto &, auto) {});
  OpBuilder::InsertionGuard guard(builder);
  Block &cold = check.getOnFailure().front();
  builder.setInsertionPointToEnd(&cold);
  slow();
  if (!cold.mightHaveTerminator())
    common::ResumeOp::create(builder, ValueRange());
}

} // namespace toolc::expr
