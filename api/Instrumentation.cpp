#include "api/Instrumentation.h"

#include "mlir/Pass/Pass.h"

using namespace mlir;

namespace toolc {

OpPrintingFlags printingFlags(const Instrumentation &options) {
  return OpPrintingFlags().enableDebugInfo(options.printLocations);
}

void enablePrinting(PassManager &passes, const Instrumentation &options) {
  using Filter = std::function<bool(Pass *, Operation *)>;
  auto filter = [](bool all, const std::vector<std::string> &names) -> Filter {
    if (!all && names.empty())
      return nullptr;
    return [all, &names](Pass *pass, Operation *) {
      return all || llvm::is_contained(names, pass->getArgument());
    };
  };
  Filter before = filter(options.printBeforeAll, options.printBefore);
  Filter after = filter(options.printAfterAll, options.printAfter);
  if (before || after)
    passes.enableIRPrinting(before, after, /*printModuleScope=*/false,
                            options.printOnlyChanges,
                            /*printAfterOnlyOnFailure=*/false, llvm::errs(),
                            printingFlags(options));
}

} // namespace toolc
