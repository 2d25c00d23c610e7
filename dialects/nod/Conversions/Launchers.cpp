#include "dialects/nod/Conversions/Launchers.h"

#include "dialects/common/ModuleBuilder.h"

using namespace mlir;

namespace toolc::nod {

std::string addEntryPoint(FuncOp function) {
  ImplicitLocOpBuilder builder(UnknownLoc::get(function.getContext()),
                               function);
  Type i64 = builder.getI64Type(), words = PtrType::to(i64);
  StructType unit = unitType(builder.getContext());
  auto entry = FuncOp::create(builder, (function.getSymName() + ".entry").str(),
                              builder.getFunctionType({words, words}, unit));
  builder.setInsertionPointToStart(entry.addEntryBlock());
  auto addressOf = [&](Value base, int64_t word, Type type) -> Value {
    Value address = PtrAddOp::create(
        builder, base, arith::ConstantIntOp::create(builder, word, 64), i64);
    return BitcastOp::create(builder, PtrType::to(type), address);
  };

  SmallVector<Value> arguments;
  int64_t word = 0;
  for (Type type : function.getArgumentTypes()) {
    arguments.push_back(LoadOp::create(
        builder, type, addressOf(entry.getArgument(0), word, type)));
    word += sizeOf(type) / 8;
  }
  Type type = function.getResultTypes().front();
  Value result =
      CallOp::create(builder, type, function.getSymName(), arguments);
  StoreOp::create(builder, addressOf(entry.getArgument(1), 0, type), result);
  ReturnOp::create(builder, ZeroOp::create(builder, unit));
  return entry.getSymName().str();
}

void addMain(ModuleOp module, StringRef name) {
  common::ModuleBuilder builder(module);
  Type i32 = builder.getI32Type();
  builder.define("main", {}, i32, /*isPublic=*/true);
  builder.call("toolc_omm_start", {}, builder.string(name));
  Operation *call = builder.callExisting(mainSymbol, {});
  // Inlined here, it would lose its debug information.
  call->setAttr("no_inline", builder.getUnitAttr());
  func::ReturnOp::create(
      builder, call->getNumResults() == 0
                   ? builder.integer(0, 32)
                   : arith::TruncIOp::create(builder, i32, call->getResult(0)));
}

void addCallingMain(ModuleOp module, StringRef name, StringRef entry,
                    ArrayRef<uint64_t> arguments, size_t resultWords,
                    int descriptor) {
  common::ModuleBuilder builder(module);
  Type i64 = builder.getI64Type();
  builder.define("__wrap_main", {}, builder.getI32Type(), /*isPublic=*/true);
  builder.call("toolc_omm_start", {}, builder.string(name));
  Value in = builder.stackSlot(i64, std::ssize(arguments)),
        out = builder.stackSlot(i64, resultWords);
  for (auto [i, word] : llvm::enumerate(arguments))
    LLVM::StoreOp::create(builder, builder.integer(word),
                          builder.offset(in, i64, i));
  builder.call(entry, {}, {in, out});
  builder.call(
      "toolc_omm_answer", {},
      {builder.integer(descriptor, 32), out, builder.integer(resultWords)});
  func::ReturnOp::create(builder, builder.integer(0, 32));
}

} // namespace toolc::nod
