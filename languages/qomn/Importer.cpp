#include "languages/qomn/Importer.h"

#include "dialects/plan/IR/Plan.h"
#include "frontend/Locations.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace mlir;

namespace toolc::qomn {
namespace {

class PlanImporter {
public:
  PlanImporter(const Plan &plan, const SourceFile &source, ModuleOp module)
      : plan(plan), locate(module.getContext(), source),
        builder(ImplicitLocOpBuilder::atBlockEnd(locate(plan.range),
                                                 module.getBody())),
        values(plan.variables.size()) {}

  plan::DefOp import();

private:
  Type typeOf(ValueType type);
  Attribute attributeOf(const Scalar &value, ValueType type);
  ArrayAttr entriesOf(const plan::TextPairs &pairs);

  template <typename Op>
  void bindAll(Variable::Kind kind);
  Value import(const Expression &expression);
  Value importLiteral(const Term &term);
  Value importOperation(const Expression &expression, const Term &term,
                        ArrayRef<Value> operands);
  void openRightSide(const Term &term, Value left);

  Value toNumber(Value value);
  Value toCondition(Value value);
  /// An `f32` widens; every other value keeps its type.
  Value toStored(Value value) {
    return value.getType().isF32() ? toNumber(value) : value;
  }

  const Plan &plan;
  Locations locate;
  ImplicitLocOpBuilder builder;
  std::vector<Value> values;
};

} // namespace

Type PlanImporter::typeOf(ValueType type) {
  switch (type) {
  case ValueType::F64:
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

Attribute PlanImporter::attributeOf(const Scalar &value, ValueType type) {
  if (const auto *number = std::get_if<double>(&value))
    return builder.getFloatAttr(typeOf(type), *number);
  if (const auto *integer = std::get_if<int64_t>(&value))
    return builder.getI64IntegerAttr(*integer);
  if (const auto *flag = std::get_if<bool>(&value))
    return builder.getBoolAttr(*flag);
  return builder.getStringAttr(std::get<std::string>(value));
}

ArrayAttr PlanImporter::entriesOf(const plan::TextPairs &pairs) {
  return builder.getArrayAttr(
      llvm::map_to_vector(pairs, [&](auto &pair) -> Attribute {
        return builder.getAttr<plan::EntryAttr>(
            builder.getStringAttr(pair.first),
            builder.getStringAttr(pair.second));
      }));
}

/// Source text for an error to quote, on one line. Only the end of a long text
/// is kept, or a chain of divisions would take quadratic space.
static std::string textOf(const Expression &expression, SourceRange range) {
  constexpr size_t longest = 240;
  StringRef text = expression.textOf(range);
  StringRef kept = text.take_back(longest).drop_while(
      [](char c) { return (c & 0xC0) == 0x80; });
  return (text.size() > longest ? "…" : "") + withoutControls(kept);
}

Value PlanImporter::toNumber(Value value) {
  Type type = value.getType(), f64 = builder.getF64Type();
  if (type.isF32())
    return arith::ExtFOp::create(builder, f64, value);
  if (type.isInteger(1))
    return arith::UIToFPOp::create(builder, f64, value);
  return type.isF64() ? value : arith::SIToFPOp::create(builder, f64, value);
}

Value PlanImporter::toCondition(Value value) {
  if (value.getType().isInteger(1))
    return value;
  Value number = toNumber(value);
  return arith::CmpFOp::create(
      builder, arith::CmpFPredicate::ONE, number,
      arith::ConstantOp::create(builder, builder.getF64FloatAttr(0)));
}

Value PlanImporter::importLiteral(const Term &term) {
  Attribute value = attributeOf(term.literal, term.type);
  if (term.type == ValueType::Str)
    return plan::StringOp::create(builder, cast<StringAttr>(value));
  return arith::ConstantOp::create(builder, cast<TypedAttr>(value));
}

void PlanImporter::openRightSide(const Term &term, Value left) {
  Value result = term.builtin->form->build(builder, toCondition(left));
  builder.createBlock(&result.getDefiningOp()->getRegion(0));
}

Value PlanImporter::importOperation(const Expression &expression,
                                    const Term &term,
                                    ArrayRef<Value> operands) {
  const plan::Builtin &builtin = *term.builtin;
  if (builtin.shortCircuits) {
    Operation *op =
        plan::YieldOp::create(builder, toCondition(operands[1]))->getParentOp();
    builder.setInsertionPointAfter(op);
    return op->getResult(0);
  }
  auto converted = llvm::map_to_vector(operands, [&](Value value) {
    if (builtin.typing == plan::Typing::Logic)
      return toCondition(value);
    return isa<plan::StrType>(value.getType()) ? value : toNumber(value);
  });
  if (!builtin.isCall())
    return builtin.form->build(builder, converted);
  return plan::CallOp::create(builder, StringRef(builtin.name), converted,
                              textOf(expression, term.range));
}

Value PlanImporter::import(const Expression &expression) {
  SmallVector<Value> stack;
  for (const Term &term : expression.terms) {
    if (term.kind == Term::Kind::Name) {
      stack.push_back(values[term.variable]);
      continue;
    }
    builder.setLoc(locate(term.range));
    if (term.kind == Term::Kind::ShortCircuit) {
      openRightSide(term, stack.back());
    } else if (!term.builtin) {
      stack.push_back(importLiteral(term));
    } else {
      size_t arity = term.builtin->arity();
      Value result =
          importOperation(expression, term, ArrayRef(stack).take_back(arity));
      stack.pop_back_n(arity);
      stack.push_back(result);
    }
  }
  builder.setLoc(locate(expression.range));
  return stack.back();
}

template <typename Op>
void PlanImporter::bindAll(Variable::Kind kind) {
  for (auto [variable, value] : llvm::zip_equal(plan.variables, values))
    if (variable.kind == kind)
      value = Op::create(builder, locate(variable.range), variable.name,
                         toStored(import(variable.value)),
                         textOf(variable.value, variable.value.range));
}

plan::DefOp PlanImporter::import() {
  auto block = std::make_unique<Block>();
  SmallVector<Attribute> parameters;
  for (auto [variable, value] : llvm::zip_equal(plan.variables, values)) {
    if (variable.kind != Variable::Kind::Parameter)
      break;
    value = block->addArgument(typeOf(variable.type), locate(variable.range));
    parameters.push_back(builder.getAttr<plan::ParameterAttr>(
        builder.getStringAttr(variable.name),
        variable.defaultValue
            ? attributeOf(*variable.defaultValue, variable.type)
            : Attribute(),
        variable.comment.empty() ? StringAttr()
                                 : builder.getStringAttr(variable.comment)));
  }
  auto op = plan::DefOp::create(
      builder, plan.name, builder.getArrayAttr(parameters),
      entriesOf(plan.meta), entriesOf(plan.formulas), /*origin=*/nullptr,
      /*arg_attrs=*/nullptr, /*res_attrs=*/nullptr);
  op.getBodyRegion().push_back(block.release());
  builder.setInsertionPointToEnd(op.getBody());

  bindAll<plan::ConstOp>(Variable::Kind::Const);
  bindAll<plan::LetOp>(Variable::Kind::Let);
  for (const Assertion &assertion : plan.assertions) {
    Value condition = toCondition(import(assertion.condition));
    plan::AssertOp::create(
        builder, condition, assertion.message,
        textOf(assertion.condition, assertion.condition.range),
        assertion.subject ? values[*assertion.subject] : nullptr);
  }
  bindAll<plan::LetOp>(Variable::Kind::Returned);
  for (const Output &output : plan.outputs) {
    builder.setLoc(locate(output.range));
    plan::OutputOp::create(builder, plan.variables[output.variable].name,
                           toStored(values[output.variable]), output.label,
                           output.unit ? builder.getStringAttr(*output.unit)
                                       : nullptr);
  }
  return op;
}

void importPlans(const std::vector<Plan> &plans, const SourceFile &source,
                 const ModuleOp &module) {
  module->getContext()->loadDialect<plan::PlanDialect>();
  std::string sha256 = source.sha256();
  for (const Plan &plan : plans) {
    plan::DefOp op = PlanImporter(plan, source, module).import();
    // The source of a plan of the standard library has the plan's own name.
    StringRef file = source.name() == plan.name
                         ? StringRef()
                         : llvm::sys::path::filename(source.name());
    op.setOriginAttr(plan::OriginAttr::get(op.getContext(), file, sha256,
                                           fingerprintOf(op)));
  }
}

} // namespace toolc::qomn
