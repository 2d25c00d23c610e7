// RPN needs no dialect of its own: each word is one op of the shared dialects.

#include "dialects/common/ModuleBuilder.h"
#include "examples/rpn/Rpn.h"
#include "frontend/Locations.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;

namespace toolc::rpn {

template <typename Op>
static Value emit(ImplicitLocOpBuilder &builder, ValueRange operands) {
  return Op::create(builder, builder.getF64Type(), operands);
}

const Operation *findOperation(std::string_view spelling) {
  static constexpr Operation operations[] = {
      {"+", 2, emit<arith::AddFOp>},   {"-", 2, emit<arith::SubFOp>},
      {"*", 2, emit<arith::MulFOp>},   {"/", 2, emit<arith::DivFOp>},
      {"neg", 1, emit<arith::NegFOp>}, {"sqrt", 1, emit<mlir::math::SqrtOp>}};
  const auto *found =
      std::ranges::find(operations, spelling, &Operation::spelling);
  return found == std::end(operations) ? nullptr : found;
}

void importFormula(const Formula &formula, const SourceFile &source,
                   ModuleOp module) {
  module.getContext()
      ->loadDialect<arith::ArithDialect, func::FuncDialect, LLVM::LLVMDialect,
                    mlir::math::MathDialect>();
  common::ModuleBuilder builder(module);
  Locations locate(module.getContext(), source);
  Type f64 = builder.getF64Type();

  SmallVector<StringRef> names;
  for (const Symbol &parameter : formula.parameters)
    names.push_back(parameter.name);
  module->setAttr(parametersAttr, builder.getStrArrayAttr(names));

  builder.define(aritySymbol, {}, builder.getI64Type(), /*isPublic=*/true);
  func::ReturnOp::create(builder, builder.integer(std::ssize(names)));

  Value arguments =
      builder.define(evaluateSymbol, builder.ptrType(), f64, /*isPublic=*/true)
          .getArgument(0);
  SmallVector<Value> stack;
  for (const auto &[meaning, range] : formula.words) {
    builder.setLoc(locate(range));
    if (const auto *number = std::get_if<double>(&meaning)) {
      stack.push_back(builder.number(*number));
    } else if (const auto *parameter = std::get_if<size_t>(&meaning)) {
      stack.push_back(LLVM::LoadOp::create(
          builder, f64, builder.offset(arguments, f64, *parameter)));
    } else {
      const Operation *operation = std::get<const Operation *>(meaning);
      Value result = operation->emit(
          builder, ValueRange(stack).take_back(operation->operands));
      stack.pop_back_n(operation->operands);
      stack.push_back(result);
    }
  }
  func::ReturnOp::create(builder, stack);
}

} // namespace toolc::rpn
