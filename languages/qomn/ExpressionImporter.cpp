#include "languages/qomn/ExpressionImporter.h"

#include "runtime/support/Text.h"

using namespace mlir;

namespace toolc::qomn {

mlir::Type importType(Builder &builder, Type type) {
  switch (type.base) {
  case ValueType::F64:
    if (type.unit)
      return plan::QuantityType::get(builder.getContext(), type.unit->text);
    return builder.getF64Type();
  case ValueType::F32:
    return builder.getF32Type();
  case ValueType::I64:
    return builder.getI64Type();
  case ValueType::Bool:
    return builder.getI1Type();
  case ValueType::Str:
    break;
  }
  return builder.getType<plan::StrType>();
}

Attribute importScalar(Builder &builder, const Scalar &value, ValueType type) {
  if (const auto *number = std::get_if<double>(&value))
    return builder.getFloatAttr(importType(builder, {type}), *number);
  if (const auto *integer = std::get_if<int64_t>(&value))
    return builder.getI64IntegerAttr(*integer);
  if (const auto *flag = std::get_if<bool>(&value))
    return builder.getBoolAttr(*flag);
  return builder.getStringAttr(std::get<std::string>(value));
}

std::string quotedText(const Expression &expression, SourceRange range) {
  constexpr size_t longest = 240;
  StringRef text = expression.textOf(range);
  StringRef kept = text.take_back(longest).drop_while(
      [](char c) { return (c & 0xC0) == 0x80; });
  return (text.size() > longest ? "…" : "") + withoutControls(kept);
}

//===----------------------------------------------------------------------===//
// Conversions
//===----------------------------------------------------------------------===//

static bool isQuantity(Value value) {
  return isa<plan::QuantityType>(value.getType());
}

Value ExpressionImporter::toNumber(Value value) {
  mlir::Type type = value.getType(), f64 = builder.getF64Type();
  if (type.isF32())
    return arith::ExtFOp::create(builder, f64, value);
  if (type.isInteger(1))
    return arith::UIToFPOp::create(builder, f64, value);
  return type.isInteger() ? arith::SIToFPOp::create(builder, f64, value)
                          : value;
}

Value ExpressionImporter::toCondition(Value value) {
  if (value.getType().isInteger(1))
    return value;
  Value number = toNumber(value);
  return arith::CmpFOp::create(
      builder, arith::CmpFPredicate::ONE, number,
      arith::ConstantOp::create(builder, builder.getF64FloatAttr(0)));
}

Value ExpressionImporter::toUnit(Value value, Type type) {
  Value number = toNumber(value);
  mlir::Type wanted = importType(builder, type);
  return number.getType() == wanted
             ? number
             : plan::ConvertOp::create(builder, wanted, number);
}

Value ExpressionImporter::convert(Value value, Type type,
                                  const Expression &expression,
                                  const Term &term) {
  builder.setLoc(locate(term.range));
  if (type.base == ValueType::Bool)
    return toCondition(value);
  if (type.base == ValueType::F32)
    return arith::TruncFOp::create(builder, builder.getF32Type(),
                                   toNumber(value));
  if (type.base == ValueType::I64)
    return plan::NarrowOp::create(builder, builder.getI64Type(),
                                  toNumber(value),
                                  quotedText(expression, term.range));
  return toUnit(value, type);
}

//===----------------------------------------------------------------------===//
// Regions
//===----------------------------------------------------------------------===//

void ExpressionImporter::open(const Term &term) {
  openBlocks.push_back(
      {std::make_unique<Block>(), builder.saveInsertionPoint()});
  Block *block = openBlocks.back().block.get();
  if (term.kind == Term::Kind::Binder)
    values[term.variable] = block->addArgument(
        importType(builder, plan.variables[term.variable].type),
        builder.getLoc());
  builder.setInsertionPointToEnd(block);
}

Value ExpressionImporter::close(size_t count, ArrayRef<Value> yielded,
                                function_ref<Operation *()> build) {
  MutableArrayRef<OpenBlock> blocks =
      MutableArrayRef(openBlocks).take_back(count);
  size_t share = yielded.size() / count;
  for (auto [i, each] : llvm::enumerate(blocks)) {
    builder.setInsertionPointToEnd(each.block.get());
    plan::YieldOp::create(builder, ValueRange(yielded.slice(i * share, share)));
  }
  builder.restoreInsertionPoint(blocks.front().outside);
  Operation *op = build();
  for (auto [region, each] : llvm::zip_equal(op->getRegions(), blocks))
    region.push_back(each.block.release());
  openBlocks.resize(openBlocks.size() - count);
  return op->getResult(0);
}

//===----------------------------------------------------------------------===//
// Terms
//===----------------------------------------------------------------------===//

Value ExpressionImporter::importLiteral(const Scalar &value, Type type) {
  Attribute attribute = importScalar(builder, value, type.base);
  if (type.unit)
    return plan::QuantityOp::create(builder, importType(builder, type),
                                    cast<FloatAttr>(attribute));
  if (type.base == ValueType::Str)
    return plan::StringOp::create(builder, cast<StringAttr>(attribute));
  return arith::ConstantOp::create(builder, cast<TypedAttr>(attribute));
}

Value ExpressionImporter::importOperation(const Expression &expression,
                                          const Term &term,
                                          ArrayRef<Value> given) {
  const plan::Builtin &builtin = *term.builtin;
  if (builtin.shortCircuits) {
    Value right = toCondition(given[1]);
    return close(1, right, [&] {
      return builtin.form->build(builder, toCondition(given[0]))
          .getDefiningOp();
    });
  }
  operands.clear();
  for (Value value : given)
    operands.push_back(builtin.typing == plan::Typing::Logic
                           ? toCondition(value)
                           : toNumber(value));
  if (builtin.isCall())
    return plan::CallOp::create(builder, importType(builder, term.type),
                                StringRef(builtin.name), operands,
                                quotedText(expression, term.range));
  if (llvm::any_of(operands, isQuantity))
    return plan::OperatorOp::create(builder, importType(builder, term.type),
                                    StringRef(builtin.name), operands);
  return builtin.form->build(builder, operands);
}

Value ExpressionImporter::importRead(const Term &term, ArrayRef<Value> keys,
                                     StringRef text) {
  auto build = [&]<typename Op>() -> Value {
    return Op::create(
        builder, importType(builder, term.type), findTable(*term.table),
        builder.getStringAttr(term.table->columns[term.member].name), keys,
        builder.getStringAttr(text));
  };
  if (term.read == TableRead::Lookup)
    return build.operator()<plan::LookupOp>();
  return term.read == TableRead::Band ? build.operator()<plan::BandOp>()
                                      : build.operator()<plan::InterpOp>();
}

Value ExpressionImporter::importValue(const Expression &expression,
                                      const Term &term, ArrayRef<Value> given) {
  if (term.builtin)
    return importOperation(expression, term, given);
  if (term.kind == Term::Kind::Literal)
    return importLiteral(term.literal, term.type);

  mlir::Type type = importType(builder, term.type);
  std::string text = quotedText(expression, term.range);
  if (term.kind == Term::Kind::Read)
    return importRead(term, given, text);
  if (term.kind == Term::Kind::Apply)
    return plan::ApplyOp::create(builder, type, functions[term.variable], given,
                                 text);
  if (term.kind == Term::Kind::Cond)
    return close(given.size(), given, [&] {
      return plan::CondOp::create(builder, type, given.size());
    });

  // The bounds come first, and then what the region yields.
  StringRef variable = plan.variables[term.variable].name;
  auto yielded = llvm::map_to_vector(
      given.drop_front(2), [&](Value value) { return toNumber(value); });
  return close(1, yielded, [&]() -> Operation * {
    Value low = toNumber(given[0]), high = toNumber(given[1]);
    if (term.kind == Term::Kind::Solve)
      return plan::SolveOp::create(builder, type, variable, low, high, text);
    return plan::SumOp::create(builder, type, variable, low, high, text);
  });
}

SmallVector<Value> ExpressionImporter::importAll(const Expression &expression) {
  SmallVector<Value> stack;
  for (const Term &term : expression.terms) {
    Value value;
    switch (term.kind) {
    case Term::Kind::Name:
      value = values[term.variable];
      break;
    case Term::Kind::Member:
      value = calls.find(term.variable)->second[term.member];
      break;
    case Term::Kind::ShortCircuit:
      builder.setLoc(locate(term.range));
      stack.back() = toCondition(stack.back());
      open(term);
      continue;
    case Term::Kind::Arm:
    case Term::Kind::Binder:
      builder.setLoc(locate(term.range));
      open(term);
      continue;
    default:
      builder.setLoc(locate(term.range));
      value = importValue(expression, term,
                          ArrayRef(stack).take_back(term.operands));
      stack.pop_back_n(term.operands);
    }
    for (Type type : term.conversions)
      value = convert(value, type, expression, term);
    stack.push_back(value);
  }
  builder.setLoc(locate(expression.range));
  return stack;
}

} // namespace toolc::qomn
