#include "dialects/expr/Transforms/Casts.h"

using namespace mlir;

namespace toolc::expr {

Value widen(ImplicitLocOpBuilder &builder, Value value, Type type) {
  return value.getType() == type ? value
                                 : WidenOp::create(builder, type, value);
}

Value narrow(ImplicitLocOpBuilder &builder, Value value, Kinds kinds) {
  Type type = builder.getType<ValueType>(factOf(value).only(kinds));
  return value.getType() == type ? value
                                 : NarrowOp::create(builder, type, value);
}

Value convert(ImplicitLocOpBuilder &builder, Value value, Type type) {
  return widen(builder, narrow(builder, value, factOf(type).kinds), type);
}

Value copyConstant(ImplicitLocOpBuilder &builder, Value value) {
  const calc::Value &constant = *constantOf(value);
  return ConstantOp::create(
      builder, builder.getType<ValueType>(Fact::of(constant)), constant);
}

} // namespace toolc::expr
