#include "dialects/common/ModuleBuilder.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

using namespace mlir;

namespace toolc::common {

func::FuncOp ModuleBuilder::define(const Twine &name, TypeRange parameters,
                                   TypeRange results, bool isPublic) {
  auto function = func::FuncOp::create(getLoc(), name.str(),
                                       getFunctionType(parameters, results));
  if (!isPublic)
    function.setPrivate();
  symbols.insert(function);
  setInsertionPointToStart(function.addEntryBlock());
  return function;
}

func::FuncOp ModuleBuilder::declare(StringRef name, TypeRange parameters,
                                    TypeRange results) {
  auto function = symbols.lookup<func::FuncOp>(name);
  if (!function) {
    function = func::FuncOp::create(getLoc(), name,
                                    getFunctionType(parameters, results));
    function.setPrivate();
    symbols.insert(function);
  }
  return function;
}

func::CallOp ModuleBuilder::call(StringRef name, TypeRange results,
                                 ValueRange arguments) {
  return func::CallOp::create(
      *this, declare(name, arguments.getTypes(), results), arguments);
}

Value ModuleBuilder::addressOf(func::FuncOp function) {
  // The cast disappears once the function is in the `llvm` dialect too.
  Value reference = func::ConstantOp::create(*this, function.getFunctionType(),
                                             function.getSymName());
  return UnrealizedConversionCastOp::create(*this, ptrType(), reference)
      .getResult(0);
}

Operation *ModuleBuilder::callExisting(StringRef name, ValueRange arguments) {
  if (auto lowered = symbols.lookup<LLVM::LLVMFuncOp>(name))
    return LLVM::CallOp::create(*this, lowered, arguments);
  return func::CallOp::create(*this, symbols.lookup<func::FuncOp>(name),
                              arguments);
}

Value ModuleBuilder::addressOfExisting(StringRef name) {
  if (auto lowered = symbols.lookup<LLVM::LLVMFuncOp>(name))
    return LLVM::AddressOfOp::create(*this, lowered);
  return addressOf(symbols.lookup<func::FuncOp>(name));
}

Value ModuleBuilder::string(StringRef text) {
  StringAttr bytes = getStringAttr(text.str() + '\0');
  LLVM::GlobalOp &global = strings[bytes];
  if (!global) {
    OpBuilder detached(getContext());
    global = LLVM::GlobalOp::create(
        detached, getLoc(), LLVM::LLVMArrayType::get(getI8Type(), bytes.size()),
        /*isConstant=*/true, LLVM::Linkage::Private,
        ("str." + Twine(strings.size())).str(), bytes);
    global.setUnnamedAddr(LLVM::UnnamedAddr::Global);
    global.setPrivate();
    symbols.insert(global);
  }
  return LLVM::AddressOfOp::create(*this, global);
}

Value ModuleBuilder::integer(int64_t value, unsigned bits) {
  return arith::ConstantOp::create(*this,
                                   getIntegerAttr(getIntegerType(bits), value));
}

Value ModuleBuilder::number(double value) {
  return arith::ConstantOp::create(*this, getF64FloatAttr(value));
}

Value ModuleBuilder::offset(Value base, Type element, int32_t index) {
  if (index == 0)
    return base;
  return LLVM::GEPOp::create(*this, ptrType(), element, base,
                             ArrayRef<LLVM::GEPArg>{index},
                             LLVM::GEPNoWrapFlags::inbounds);
}

Value ModuleBuilder::stackSlot(Type element, int64_t count) {
  Region *region = getInsertionBlock()->getParent();
  while (!isa<FunctionOpInterface>(region->getParentOp()))
    region = region->getParentRegion();
  InsertionGuard guard(*this);
  setInsertionPointToStart(&region->front());
  return LLVM::AllocaOp::create(*this, ptrType(), element, integer(count));
}

} // namespace toolc::common
