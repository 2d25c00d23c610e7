#pragma once

#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/BuiltinOps.h"

namespace toolc::common {

/// A builder that also adds functions and constants to its module, as each
/// dialect's lowering needs to.
class ModuleBuilder : public mlir::ImplicitLocOpBuilder {
public:
  explicit ModuleBuilder(mlir::ModuleOp module)
      : ImplicitLocOpBuilder(module.getLoc(), module.getContext()),
        symbols(module) {}

  /// Goes on building where `rewriter` is, and tells it of each new op, as a
  /// rewrite pattern must. Call it again before any use outside that pattern.
  ModuleBuilder &follow(mlir::OpBuilder &rewriter, mlir::Location location) {
    setListener(rewriter.getListener());
    restoreInsertionPoint(rewriter.saveInsertionPoint());
    setLoc(location);
    return *this;
  }

  mlir::Type ptrType() { return getType<mlir::LLVM::LLVMPointerType>(); }

  /// Adds a function, and moves to its entry block. If the name is taken, the
  /// function gets another.
  mlir::func::FuncOp define(const llvm::Twine &name, mlir::TypeRange parameters,
                            mlir::TypeRange results, bool isPublic = false);

  /// Returns the function `name`, declaring it if there is none.
  mlir::func::FuncOp declare(llvm::StringRef name, mlir::TypeRange parameters,
                             mlir::TypeRange results);

  /// Calls the function `name`, declaring it if there is none.
  mlir::func::CallOp call(llvm::StringRef name, mlir::TypeRange results,
                          mlir::ValueRange arguments);

  mlir::Value addressOf(mlir::func::FuncOp function);

  /// These are for a function that the module must have already, as a
  /// `func.func` or, in IR that is lowered further, as an `llvm.func`.
  mlir::Operation *callExisting(llvm::StringRef name,
                                mlir::ValueRange arguments);
  mlir::Value addressOfExisting(llvm::StringRef name);

  /// The address of `text` and a final NUL. Equal texts share their storage.
  mlir::Value string(llvm::StringRef text);

  mlir::Value integer(int64_t value, unsigned bits = 64);
  mlir::Value number(double value);

  /// The address of the element `index` of an array of `element`s.
  mlir::Value offset(mlir::Value base, mlir::Type element, int32_t index);
  /// Reserves stack for `count` `element`s, once for each call of the function.
  mlir::Value stackSlot(mlir::Type element, int64_t count = 1);

  mlir::SymbolTable symbols;

private:
  llvm::DenseMap<mlir::StringAttr, mlir::LLVM::GlobalOp> strings;
};

} // namespace toolc::common
