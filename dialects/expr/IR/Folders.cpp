#include "dialects/expr/IR/Expr.h"
#include "runtime/expr/Arithmetic.h"
#include "runtime/expr/FractionMeter.h"
#include "runtime/expr/Warnings.h"
#include "runtime/support/Memory.h"

#include "mlir/IR/PatternMatch.h"

using namespace mlir;
using namespace toolc;
using namespace toolc::expr;
using calc::Primitive;

OpFoldResult ConstantOp::fold(FoldAdaptor) { return getValue(); }

bool expr::mayBeFused(Value value) {
  auto apply = value.getDefiningOp<ApplyOp>();
  if (!value.getDefiningOp<GatherOp>() &&
      !(apply && apply.getBuiltin().traits.callsBack))
    return false;
  auto module = value.getDefiningOp()->getParentOfType<ModuleOp>();
  return module && !module->hasAttr(fusedAttr);
}

OpFoldResult WidenOp::fold(FoldAdaptor adaptor) {
  if (getValue().getType() == getType() && !mayBeFused(getValue()))
    return Value(getValue());
  return adaptor.getValue();
}

ValueAttr ApplyOp::evaluate(ArrayRef<Attribute> arguments) {
  SmallVector<calc::Value> values;
  for (Attribute argument : arguments) {
    auto constant = dyn_cast_if_present<ValueAttr>(argument);
    if (!constant)
      return {};
    values.push_back(constant.getValue());
  }
  // An op that warns is left to do so when it runs. So is one that may be slow
  // with huge fractions, which a run would warn of.
  struct Warned {};
  try {
    calc::Value result = [&] {
      OnShortage throws(nullptr);
      calc::WarningListener listener(
          [](std::string_view, const calc::Wording &) { throw Warned(); });
      calc::FractionMeter meter(std::chrono::milliseconds(20),
                                calc::FractionMeter::Charge::Estimate,
                                [](int64_t) { throw Warned(); });
      return callChecked(settingsOf(*this), getBuiltin(), values);
    }();
    return ValueAttr::get(getContext(), Held{std::move(result)});
  } catch (const calc::Error &) {
    return {};
  } catch (const Warned &) {
    return {};
  } catch (const std::bad_alloc &) {
    return {};
  }
}

/// The op may never run, so it is worth only a moment's work.
static bool isQuick(ApplyOp op, ArrayRef<Attribute> arguments) {
  Primitive primitive = op.getPrimitive();
  if (primitive == Primitive::Vector)
    return true;
  if (primitive == Primitive::None || op.getBuiltin().traits.callsBack)
    return false;
  return llvm::all_of(arguments, [&](Attribute argument) {
    auto constant = dyn_cast_if_present<ValueAttr>(argument);
    if (!constant || constant.getValue().isContainer())
      return false;
    const calc::Value &value = constant.getValue();
    if (primitive == Primitive::Power && argument == arguments.back())
      return value.isNumber() && std::abs(calc::toDouble(value)) <= 1000;
    return !value.isExact() || calc::bitLength(value) <= 1000;
  });
}

OpFoldResult ApplyOp::fold(FoldAdaptor adaptor) {
  return isQuick(*this, adaptor.getArguments())
             ? evaluate(adaptor.getArguments())
             : nullptr;
}

OpFoldResult IsFunctionOp::fold(FoldAdaptor) {
  auto answer = [&](bool is) {
    return ValueAttr::get(getContext(), Held{calc::Value::boolean(is)});
  };
  if (const calc::Value *constant = constantOf(getValue()))
    return answer(constant->is(calc::Tag::Function));
  return getValue().getDefiningOp<ClosureOp>() ? answer(true) : nullptr;
}

LogicalResult IfOp::canonicalize(IfOp op, PatternRewriter &rewriter) {
  const calc::Value *condition = constantOf(op.getCondition());
  if (!condition || !calc::toPlain(*condition).isNumber())
    return failure();
  Region &taken =
      calc::isTrue(*condition) ? op.getWhenTrue() : op.getWhenFalse();
  Value result = yielded(taken);
  rewriter.eraseOp(&taken.front().back());
  rewriter.inlineBlockBefore(&taken.front(), op);
  rewriter.replaceOp(op, result);
  return success();
}

LogicalResult InvokeOp::canonicalize(InvokeOp op, PatternRewriter &rewriter) {
  const calc::Value *callee = constantOf(op.getCallee());
  const calc::Builtin *row = callee ? calc::builtinOf(*callee) : nullptr;
  int64_t count = op.getArguments().size();
  if (!row || count < row->minArguments() || count > row->maxArguments())
    return failure();
  rewriter.replaceOpWithNewOp<ApplyOp>(op, op.getType(), StringRef(row->name),
                                       op.getArguments());
  return success();
}
