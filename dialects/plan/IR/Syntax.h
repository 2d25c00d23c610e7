// The custom directives of the ops' assembly formats.

#pragma once

#include "mlir/IR/OpImplementation.h"

namespace toolc::plan {

using Operands = llvm::ArrayRef<mlir::OpAsmParser::UnresolvedOperand>;

/// A built-in's name, with no quotes.
mlir::ParseResult parseCallee(mlir::OpAsmParser &parser,
                              mlir::StringAttr &name);
void printCallee(mlir::OpAsmPrinter &printer, mlir::Operation *,
                 mlir::StringAttr name);

/// Such as `private`, or nothing.
mlir::ParseResult parseVisibility(mlir::OpAsmParser &parser,
                                  mlir::StringAttr &visibility);
void printVisibility(mlir::OpAsmPrinter &printer, mlir::Operation *,
                     mlir::StringAttr visibility);

/// A colon and a function type, or nothing if all the types are `f64`.
mlir::ParseResult parseCallTypes(mlir::OpAsmParser &parser, Operands operands,
                                 llvm::SmallVectorImpl<mlir::Type> &arguments,
                                 mlir::Type &result);
void printCallTypes(mlir::OpAsmPrinter &printer, mlir::Operation *,
                    mlir::ValueRange, mlir::TypeRange arguments,
                    mlir::Type result);

/// The function's type, and then `as` and the call's if they differ.
mlir::ParseResult parseApplyTypes(mlir::OpAsmParser &parser,
                                  mlir::Type &function,
                                  llvm::SmallVectorImpl<mlir::Type> &arguments,
                                  mlir::Type &result);
void printApplyTypes(mlir::OpAsmPrinter &printer, mlir::Operation *,
                     mlir::Type function, mlir::TypeRange arguments,
                     mlir::Type result);

/// A colon and the types, or nothing for a single `i1`.
mlir::ParseResult parseYieldTypes(mlir::OpAsmParser &parser, Operands operands,
                                  llvm::SmallVectorImpl<mlir::Type> &types);
void printYieldTypes(mlir::OpAsmPrinter &printer, mlir::Operation *,
                     mlir::ValueRange, mlir::TypeRange types);

/// `if {…} then {…}`, any number of times, and then `else {…}`.
mlir::ParseResult
parseCases(mlir::OpAsmParser &parser,
           llvm::SmallVectorImpl<std::unique_ptr<mlir::Region>> &regions);
void printCases(mlir::OpAsmPrinter &printer, mlir::Operation *,
                llvm::MutableArrayRef<mlir::Region> regions);

} // namespace toolc::plan
