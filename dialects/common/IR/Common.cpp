#include "dialects/common/IR/Common.h"

#include "runtime/math/Math.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/Builders.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/Interfaces/FunctionInterfaces.h"
#include "mlir/Transforms/InliningUtils.h"

using namespace mlir;
using namespace toolc::common;

#include "dialects/common/IR/CommonDialect.cpp.inc"
#include "dialects/common/IR/CommonEnums.cpp.inc"

#define GET_OP_CLASSES
#include "dialects/common/IR/CommonOps.cpp.inc"

namespace {
struct Inliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  /// An inlined exit would leave the caller.
  bool isLegalToInline(Operation *op, Region *, bool, IRMapping &) const final {
    return !isa<ExitOp>(op);
  }
  /// A failure path may hold anything, in any number of blocks.
  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const final {
    return true;
  }
};
} // namespace

void CommonDialect::initialize() {
  addInterfaces<Inliner>();
  addOperations<
#define GET_OP_LIST
#include "dialects/common/IR/CommonOps.cpp.inc"
      >();
}

Operation *CommonDialect::materializeConstant(OpBuilder &builder,
                                              Attribute value, Type type,
                                              Location loc) {
  return arith::ConstantOp::materialize(builder, value, type, loc);
}

//===----------------------------------------------------------------------===//
// Checks
//===----------------------------------------------------------------------===//

void CheckOp::build(OpBuilder &builder, OperationState &state, Value condition,
                    ValueRange passed,
                    function_ref<void(OpBuilder &, Location)> onFailure,
                    StringRef hazard) {
  if (!hazard.empty())
    state.getOrAddProperties<Properties>().hazard =
        builder.getStringAttr(hazard);
  state.addOperands(condition);
  state.addOperands(passed);
  state.addTypes(passed.getTypes());
  OpBuilder::InsertionGuard guard(builder);
  builder.createBlock(state.addRegion());
  onFailure(builder, state.location);
}

bool CheckOp::canResume() {
  return llvm::any_of(getOnFailure(),
                      [](Block &block) { return isa<ResumeOp>(block.back()); });
}

void CheckOp::getSuccessorRegions(
    RegionBranchPoint point, SmallVectorImpl<RegionSuccessor> &successors) {
  successors.emplace_back(getOperation(), getResults());
  if (point.isParent())
    successors.emplace_back(&getOnFailure());
}

void CheckOp::getEntrySuccessorRegions(
    ArrayRef<Attribute> operands,
    SmallVectorImpl<RegionSuccessor> &successors) {
  auto known = dyn_cast_if_present<BoolAttr>(operands.front());
  if (!known || known.getValue())
    successors.emplace_back(getOperation(), getResults());
  if (!known || !known.getValue())
    successors.emplace_back(&getOnFailure());
}

OperandRange CheckOp::getEntrySuccessorOperands(RegionSuccessor successor) {
  return successor.isParent() ? getPassed() : getPassed().take_front(0);
}

void CheckOp::getRegionInvocationBounds(
    ArrayRef<Attribute> operands, SmallVectorImpl<InvocationBounds> &bounds) {
  auto known = dyn_cast_if_present<BoolAttr>(operands.front());
  bounds.emplace_back(known && !known.getValue(), !known || !known.getValue());
}

LogicalResult ResumeOp::verify() {
  if (getValues().getTypes() != (*this)->getParentOp()->getResultTypes())
    return emitOpError("must give the result types of its check");
  return success();
}

LogicalResult ExitOp::verify() {
  auto function = (*this)->getParentOfType<FunctionOpInterface>();
  if (!function)
    return emitOpError("must be inside a function");
  if (getValues().getTypes() != function.getResultTypes())
    return emitOpError("must give the result types of its function");
  return success();
}

//===----------------------------------------------------------------------===//
// MathOp
//===----------------------------------------------------------------------===//

static unsigned arityOf(MathFunction function) {
  switch (function) {
#define TOOLC_MATH_FUNCTION(name, arity)                                       \
  case MathFunction::name:                                                     \
    return arity;
#include "runtime/math/Functions.def"
  }
  llvm_unreachable("the switch covers every function");
}

static double invoke(double (*function)(double), ArrayRef<double> arguments) {
  return function(arguments[0]);
}

static double invoke(double (*function)(double, double),
                     ArrayRef<double> arguments) {
  return function(arguments[0], arguments[1]);
}

static double evaluate(MathFunction function, ArrayRef<double> arguments) {
  switch (function) {
#define TOOLC_MATH_FUNCTION(name, arity)                                       \
  case MathFunction::name:                                                     \
    return invoke(toolc_##name, arguments);
#include "runtime/math/Functions.def"
  }
  llvm_unreachable("the switch covers every function");
}

LogicalResult MathOp::verify() {
  if (unsigned arity = arityOf(getFunction()); getNumOperands() != arity)
    return emitOpError() << stringifyEnum(getFunction()) << " takes " << arity
                         << " argument(s)";
  return success();
}

OpFoldResult MathOp::fold(FoldAdaptor adaptor) {
  SmallVector<double, 2> arguments;
  for (Attribute argument : adaptor.getArguments()) {
    auto constant = dyn_cast_if_present<FloatAttr>(argument);
    if (!constant)
      return {};
    arguments.push_back(constant.getValueAsDouble());
  }
  return FloatAttr::get(getType(), evaluate(getFunction(), arguments));
}

//===----------------------------------------------------------------------===//
// MapOp
//===----------------------------------------------------------------------===//

static bool isColumnElement(Type type) {
  return type.isF64() || type.isSignlessInteger(64) ||
         isa<LLVM::LLVMPointerType>(type);
}

LogicalResult MapOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto kernel =
      symbols.lookupNearestSymbolFrom<func::FuncOp>(*this, getKernelAttr());
  if (!kernel)
    return emitOpError() << getKernelAttr() << " is not a function";

  ArrayRef<Type> parameters = kernel.getArgumentTypes();
  size_t uniforms = getUniforms().size();
  if (parameters.size() != uniforms + getInputs().size() ||
      parameters.take_front(uniforms) != getUniforms().getTypes() ||
      !llvm::all_of(parameters.drop_front(uniforms), isColumnElement))
    return emitOpError("kernel must take the uniforms and then an 8-byte "
                       "element of each input");

  ArrayRef<Type> results = kernel.getResultTypes();
  if (results.size() != 1 + getOutputs().size() ||
      !results.front().isSignlessInteger(64) ||
      !llvm::all_of(results, isColumnElement))
    return emitOpError("kernel must return an i64 status and then an 8-byte "
                       "element of each output");
  return success();
}
