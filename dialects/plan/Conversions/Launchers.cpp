#include "dialects/plan/Conversions/Launchers.h"

#include "dialects/common/IR/Common.h"
#include "dialects/common/ModuleBuilder.h"
#include "dialects/plan/IR/Describe.h"

using namespace mlir;

namespace toolc::plan {

void addMain(ModuleOp module, ArrayRef<std::string> plans) {
  common::ModuleBuilder builder(module);
  Type ptr = builder.ptrType(), i32 = builder.getI32Type();
  ValueRange arguments =
      builder.define("main", {i32, ptr}, i32, /*isPublic=*/true).getArguments();

  llvm::StringSet<> names(llvm::from_range, plans);
  const EntryPoint columns[] = {EntryPoint::Describe, EntryPoint::Explain,
                                EntryPoint::Hint};
  Value table = builder.stackSlot(ptr, std::size(columns) * plans.size());
  int32_t index = 0;
  for (const std::string &plan : plans) {
    for (EntryPoint entry : columns) {
      Value address = builder.addressOfExisting(symbolOf(plan, entry, names));
      LLVM::StoreOp::create(builder, address,
                            builder.offset(table, ptr, index++));
    }
  }
  Value count = builder.integer(plans.size());
  func::ReturnOp::create(builder,
                         builder
                             .call("toolc_plan_main", i32,
                                   {arguments[0], arguments[1], table, count})
                             .getResults());
}

std::string symbolAtLevel(StringRef function, int level) {
  return (function + ".v" + Twine(level)).str();
}

void addDispatch(ModuleOp module, ArrayRef<std::string> symbols,
                 ArrayRef<int> levels) {
  common::ModuleBuilder builder(module);
  for (const std::string &symbol : symbols) {
    auto function = builder.symbols.lookup<func::FuncOp>(symbol);
    builder.setInsertionPointToStart(&function.front());
    Value cpu =
        builder.call("toolc_cpu_level", builder.getI32Type(), {}).getResult(0);
    for (int level : levels) {
      Value isOlder = arith::CmpIOp::create(builder, arith::CmpIPredicate::slt,
                                            cpu, builder.integer(level, 32));
      common::CheckOp::create(
          builder, isOlder, ValueRange(), [&](auto &, auto) {
            common::ExitOp::create(builder,
                                   builder
                                       .call(symbolAtLevel(symbol, level),
                                             function.getResultTypes(),
                                             function.getArguments())
                                       .getResults());
          });
    }
  }
}

} // namespace toolc::plan
