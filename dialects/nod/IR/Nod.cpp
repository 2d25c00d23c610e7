#include "dialects/nod/IR/Nod.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/Builders.h"
#include "mlir/Interfaces/FunctionImplementation.h"

using namespace mlir;
using namespace toolc::nod;

#include "dialects/nod/IR/NodDialect.cpp.inc"
#include "dialects/nod/IR/NodEnums.cpp.inc"

#define GET_OP_CLASSES
#include "dialects/nod/IR/NodOps.cpp.inc"

void NodDialect::initialize() {
  registerTypes();
  registerInliner();
  addOperations<
#define GET_OP_LIST
#include "dialects/nod/IR/NodOps.cpp.inc"
      >();
}

Operation *NodDialect::materializeConstant(OpBuilder &builder, Attribute value,
                                           Type type, Location loc) {
  return arith::ConstantOp::materialize(builder, value, type, loc);
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

ParseResult FuncOp::parse(OpAsmParser &parser, OperationState &result) {
  auto buildType = [](Builder &builder, ArrayRef<Type> parameters,
                      ArrayRef<Type> results,
                      function_interface_impl::VariadicFlag, std::string &) {
    return builder.getFunctionType(parameters, results);
  };
  return function_interface_impl::parseFunctionOp(
      parser, result, /*allowVariadic=*/false,
      getFunctionTypeAttrName(result.name), buildType,
      getArgAttrsAttrName(result.name), getResAttrsAttrName(result.name));
}

void FuncOp::print(OpAsmPrinter &printer) {
  function_interface_impl::printFunctionOp(
      printer, *this, /*isVariadic=*/false, getFunctionTypeAttrName(),
      getArgAttrsAttrName(), getResAttrsAttrName());
}

StringRef FuncOp::getArgumentName(unsigned index) {
  auto name = getArgAttrOfType<StringAttr>(index, argumentNameAttr);
  return name ? name.getValue() : "";
}

bool FuncOp::isPrebuilt() {
  return !isExternal() && isa<PrebuiltOp>(front().front());
}

LogicalResult FuncOp::verify() {
  if (getResultTypes().size() != 1 || !isValueType(getResultTypes().front()) ||
      !llvm::all_of(getArgumentTypes(), isValueType))
    return emitOpError("must take nod values and return exactly one");
  if (getSymbol() && !isExternal())
    return emitOpError("can name a symbol only if it is external");
  return success();
}

LogicalResult CallOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto callee = symbols.lookupNearestSymbolFrom<FuncOp>(*this, getCalleeAttr());
  if (!callee)
    return emitOpError() << getCalleeAttr() << " is not a nod.func";
  if (callee.getFunctionType() !=
      FunctionType::get(getContext(), getOperandTypes(), getType()))
    return emitOpError("must have the type of its callee");
  return success();
}

LogicalResult ReturnOp::verify() {
  if ((*this)->getParentOfType<FuncOp>().getResultTypes().front() !=
      getValue().getType())
    return emitOpError("must give the result type of its function");
  return success();
}

LogicalResult PrebuiltOp::verify() {
  if (!llvm::hasSingleElement((*this)->getParentRegion()->getOps()))
    return emitOpError("must be all of its function's body");
  return success();
}

LogicalResult DebugOp::verify() {
  if (!isa<LLVM::DILocalVariableAttr>(getVariable()))
    return emitOpError("must name an #llvm.di_local_variable");
  return success();
}

//===----------------------------------------------------------------------===//
// Values and memory
//===----------------------------------------------------------------------===//

void DivOp::getEffects(
    SmallVectorImpl<MemoryEffects::EffectInstance> &effects) {
  if (!getType().isF64())
    effects.emplace_back(MemoryEffects::Write::get());
}

arith::CmpIPredicate CompareOp::getIntPredicate() {
  using enum arith::CmpIPredicate;
  return std::array{
      eq, ne, slt, sle, sgt, sge}[static_cast<int>(getPredicate())];
}

arith::CmpFPredicate CompareOp::getFloatPredicate() {
  using enum arith::CmpFPredicate;
  return std::array{
      OEQ, UNE, OLT, OLE, OGT, OGE}[static_cast<int>(getPredicate())];
}

LogicalResult BitcastOp::verify() {
  if (sizeOf(getOperand().getType()) != sizeOf(getType()))
    return emitOpError("must keep the size");
  return success();
}

static Type fieldType(StructType record, uint32_t index) {
  return index < record.getFieldTypes().size() ? record.getFieldTypes()[index]
                                               : nullptr;
}

LogicalResult FieldOp::verify() {
  if (fieldType(getOperand().getType(), getIndex()) != getType())
    return emitOpError("must give the type of a field");
  return success();
}

static LogicalResult verifyPointsTo(Operation *op, Type pointer, Type element) {
  if (pointer != PtrType::to(element))
    return op->emitOpError() << pointer << " must point to " << element;
  return success();
}

LogicalResult AllocaOp::verify() {
  return verifyPointsTo(*this, getType(), getElement());
}
LogicalResult AllocaArrayOp::verify() {
  return verifyPointsTo(*this, getType(), getElement());
}
LogicalResult PtrAddOp::verify() {
  return verifyPointsTo(*this, getType(), getElement());
}

LogicalResult FieldAddrOp::verify() {
  Type field = fieldType(getElement(), getIndex());
  if (!field)
    return emitOpError("must select a field");
  return success(
      succeeded(verifyPointsTo(*this, getBase().getType(), getElement())) &&
      succeeded(verifyPointsTo(*this, getType(), field)));
}
