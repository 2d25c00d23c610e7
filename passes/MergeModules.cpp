#include "dialects/common/Remarks.h"
#include "passes/Passes.h"

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/BuiltinOps.h"
#include "llvm/ADT/SetVector.h"

using namespace mlir;

namespace toolc {

#define GEN_PASS_DEF_MERGEMODULESPASS
#include "passes/Passes.h.inc"

TOOLC_STATISTIC(numModules, "merge-modules", "Modules merged");
TOOLC_STATISTIC(numRenamed, "merge-modules", "Private symbols renamed");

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

/// Compares parameters and results, so that a `func.func` can match an
/// `llvm.func`.
static bool haveOneType(FunctionOpInterface first, FunctionOpInterface second) {
  return first.getArgumentTypes() == second.getArgumentTypes() &&
         first.getResultTypes() == second.getResultTypes();
}

static LogicalResult reportConflict(Operation *second, Operation *first,
                                    StringRef problem) {
  InFlightDiagnostic error = emitError(second->getLoc());
  error << "`" << SymbolTable::getSymbolName(second).getValue() << "` "
        << problem;
  error.attachNote(first->getLoc()) << "the other is here";
  return error;
}

/// Settles the clash of `op` in `from` with `existing` in `into`.
static LogicalResult resolve(Operation *op, SymbolTable &from,
                             Operation *existing, SymbolTable &into) {
  if (isLocal(op) || isLocal(existing)) {
    ++numRenamed;
    if (failed(isLocal(op) ? from.renameToUnique(op, {&into})
                           : into.renameToUnique(existing, {&from})))
      return reportConflict(op, existing, "cannot be renamed");
  } else if (!isDeclaration(op) && !isDeclaration(existing)) {
    return reportConflict(op, existing, "is defined twice");
  } else if (!haveOneType(cast<FunctionOpInterface>(op),
                          cast<FunctionOpInterface>(existing))) {
    return reportConflict(op, existing, "has another type in another file");
  } else if (isDeclaration(op) &&
             !(isDeclaration(existing) && isa<LLVM::LLVMFuncOp>(op))) {
    // Of two declarations, an `llvm.func` is kept: see `retargetCalls`.
    from.erase(op);
  } else {
    into.erase(existing);
  }
  return success();
}

/// Arrays are joined. Any other attribute must be the same in both.
static LogicalResult mergeAttributes(ModuleOp destination, ModuleOp source) {
  for (NamedAttribute attribute : source->getDiscardableAttrs()) {
    Attribute merged = attribute.getValue();
    Attribute existing = destination->getAttr(attribute.getName());
    if (existing && existing != merged) {
      auto first = dyn_cast<ArrayAttr>(existing);
      auto second = dyn_cast<ArrayAttr>(merged);
      if (!first || !second)
        return source.emitError() << '`' << attribute.getName().getValue()
                                  << "` has another value in another file";
      SetVector<Attribute> all(first.begin(), first.end());
      all.insert_range(second);
      merged = ArrayAttr::get(source.getContext(), all.getArrayRef());
    }
    destination->setAttr(attribute.getName(), merged);
  }
  return success();
}

/// Empties `source` into `destination`, whose symbols are `into`.
static LogicalResult merge(ModuleOp source, ModuleOp destination,
                           SymbolTable &into) {
  SymbolTable from(source);
  for (Operation &op : llvm::make_early_inc_range(source)) {
    auto symbol = dyn_cast<SymbolOpInterface>(op);
    Operation *existing = symbol ? into.lookup(symbol.getNameAttr()) : nullptr;
    if (existing && failed(resolve(&op, from, existing, into)))
      return failure();
  }
  for (Operation &op : llvm::make_early_inc_range(source)) {
    op.moveBefore(destination.getBody(), destination.end());
    if (auto symbol = dyn_cast<SymbolOpInterface>(op);
        symbol && symbol.getNameAttr())
      into.insert(symbol);
  }
  return mergeAttributes(destination, source);
}

/// Lets a module call into one that is lowered further than it is.
static void retargetCalls(ModuleOp module, const SymbolTable &symbols) {
  if (module.getOps<LLVM::LLVMFuncOp>().empty())
    return;
  module.walk([&](func::CallOp call) {
    auto callee = symbols.lookup<LLVM::LLVMFuncOp>(call.getCallee());
    if (!callee)
      return;
    OpBuilder builder(call);
    auto lowered = LLVM::CallOp::create(builder, call.getLoc(), callee,
                                        call.getOperands());
    lowered.setArgAttrsAttr(call.getArgAttrsAttr());
    call.replaceAllUsesWith(lowered);
    call.erase();
  });
}

namespace {
struct MergeModules : impl::MergeModulesPassBase<MergeModules> {
  void runOnOperation() override {
    ModuleOp destination = getOperation();
    SmallVector<OwningOpRef<ModuleOp>> sources;
    for (ModuleOp nested : llvm::to_vector(destination.getOps<ModuleOp>())) {
      nested->remove();
      sources.emplace_back(nested);
    }
    SymbolTable symbols(destination);
    for (OwningOpRef<ModuleOp> &source : sources) {
      ++numModules;
      if (failed(merge(*source, destination, symbols)))
        return signalPassFailure();
    }
    retargetCalls(destination, symbols);
  }
};
} // namespace

} // namespace toolc
