#include "dialects/plan/IR/Verification.h"

using namespace mlir;

namespace toolc::plan {

//===----------------------------------------------------------------------===//
// FnOp
//===----------------------------------------------------------------------===//

void FnOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  setName(getResult(), getName());
}

void FnOp::getAsmBlockArgumentNames(Region &region,
                                    OpAsmSetValueNameFn setName) {
  for (auto [argument, name] :
       llvm::zip(region.getArguments(),
                 getParameterNames().getAsValueRange<StringAttr>()))
    setName(argument, name);
}

Region *FnOp::getCallableRegion() { return &getBodyRegion(); }
ArrayRef<Type> FnOp::getArgumentTypes() { return getType().getInputs(); }
ArrayRef<Type> FnOp::getResultTypes() { return getType().getResults(); }

LogicalResult FnOp::verifyRegions() {
  if (!llvm::equal(getBody()->getArgumentTypes(), getArgumentTypes()) ||
      getParameterNames().size() != getArgumentTypes().size())
    return emitOpError(
        "must have a name and a block argument for each parameter of its type");
  if (!llvm::all_of(getArgumentTypes(), isInputType) ||
      getResultTypes().size() != 1)
    return emitOpError("must take a plan's values, and give one");
  return verifyYields(getBodyRegion(), getResultTypes());
}

//===----------------------------------------------------------------------===//
// ApplyOp
//===----------------------------------------------------------------------===//

FnOp ApplyOp::getFn() { return getFunction().getDefiningOp<FnOp>(); }

CallInterfaceCallable ApplyOp::getCallableForCallee() { return getFunction(); }

void ApplyOp::setCalleeFromCallable(CallInterfaceCallable callee) {
  getFunctionMutable().assign(cast<Value>(callee));
}

OperandRange ApplyOp::getArgOperands() { return getArguments(); }

MutableOperandRange ApplyOp::getArgOperandsMutable() {
  return getArgumentsMutable();
}

LogicalResult ApplyOp::verify() {
  if (!getFn())
    return emitOpError("must call a plan.fn");
  FunctionType type = getFunction().getType();
  if (!areAllAlike(getArguments().getTypes(), type.getInputs()) ||
      !areAllAlike(getType(), type.getResults()))
    return emitOpError() << "must have the types of its function, " << type;
  return success();
}

//===----------------------------------------------------------------------===//
// InvokeOp
//===----------------------------------------------------------------------===//

void InvokeOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  if (getNumResults())
    setName(getResult(0), getName());
}

LogicalResult InvokeOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto callee = symbols.lookupNearestSymbolFrom<DefOp>(*this, getCalleeAttr());
  if (!callee)
    return emitOpError() << "calls " << getCalleeAttr() << ", which is no plan";
  SmallVector<Type> outputs;
  for (OutputOp output : callee.getOps<OutputOp>())
    outputs.push_back(output.getValue().getType());
  if (!areAllAlike(getArguments().getTypes(), callee.getArgumentTypes()) ||
      !areAllAlike(getResultTypes(), outputs))
    return emitOpError() << "must have the types of its callee, "
                         << FunctionType::get(getContext(),
                                              callee.getArgumentTypes(),
                                              outputs);
  return success();
}

} // namespace toolc::plan
