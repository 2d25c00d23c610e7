// Describes an omm file to a debugger.

#pragma once

#include "languages/omm/Ast.h"

#include "mlir/Dialect/LLVMIR/LLVMAttrs.h"

namespace toolc::omm {

class DebugInfo {
public:
  DebugInfo(mlir::MLIRContext *context, const SourceFile &source);

  mlir::LLVM::DIScopeAttr describe(const Function &function);

  /// The scope in which a `let` at `range` is visible.
  mlir::LLVM::DIScopeAttr openScope(mlir::LLVM::DIScopeAttr outer,
                                    SourceRange range);

  /// `argument` counts from 1, and is 0 for a `let`.
  mlir::Attribute describe(const Variable &variable,
                           mlir::LLVM::DIScopeAttr scope, unsigned argument);

private:
  /// An attribute cannot be cyclic. So a struct that is `reach` pointers away
  /// is only named, and the debugger looks for its fields by that name.
  mlir::LLVM::DITypeAttr describe(const Type *type, unsigned reach = 3);
  mlir::LLVM::DITypeAttr describeStruct(const Type *type, unsigned reach);

  mlir::MLIRContext *context;
  const SourceFile &source;
  mlir::LLVM::DIFileAttr file;
  mlir::LLVM::DICompileUnitAttr unit;
  llvm::DenseMap<std::pair<const Type *, unsigned>, mlir::LLVM::DITypeAttr>
      types;
};

} // namespace toolc::omm
