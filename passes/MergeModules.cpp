#include "passes/MergeModules.h"

#include "mlir/IR/SymbolTable.h"
#include "mlir/Interfaces/FunctionInterfaces.h"

using namespace mlir;

namespace toolc {

static bool isDeclaration(Operation *symbol) {
  auto function = dyn_cast<FunctionOpInterface>(symbol);
  return function && function.isExternal();
}

/// Whether no other module can refer to `symbol`. Globals never cross modules.
static bool isLocal(Operation *symbol) {
  return !isa<FunctionOpInterface>(symbol) ||
         (!isDeclaration(symbol) &&
          cast<SymbolOpInterface>(symbol).isPrivate());
}

static LogicalResult reportConflict(Operation *second, Operation *first,
                                    StringRef problem) {
  InFlightDiagnostic error = emitError(second->getLoc());
  error << "`" << SymbolTable::getSymbolName(second).getValue() << "` "
        << problem;
  error.attachNote(first->getLoc()) << "the other is here";
  return error;
}

LogicalResult mergeModules(ModuleOp destination, ModuleOp source) {
  SymbolTable into(destination), from(source);
  for (Operation &op : llvm::make_early_inc_range(source)) {
    auto symbol = dyn_cast<SymbolOpInterface>(op);
    Operation *existing = symbol ? into.lookup(symbol.getNameAttr()) : nullptr;
    if (!existing)
      continue;

    if (isLocal(&op) || isLocal(existing)) {
      if (failed(isLocal(&op) ? from.renameToUnique(&op, {&into})
                              : into.renameToUnique(existing, {&from})))
        return reportConflict(&op, existing, "cannot be renamed");
    } else if (!isDeclaration(&op) && !isDeclaration(existing)) {
      return reportConflict(&op, existing, "is defined twice");
    } else if (cast<FunctionOpInterface>(op).getFunctionType() !=
               cast<FunctionOpInterface>(existing).getFunctionType()) {
      return reportConflict(&op, existing, "has another type in another file");
    } else if (isDeclaration(&op)) {
      from.erase(&op);
    } else {
      into.erase(existing);
    }
  }
  destination.getBody()->getOperations().splice(
      destination.end(), source.getBody()->getOperations());
  return success();
}

} // namespace toolc
