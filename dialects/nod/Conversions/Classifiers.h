// How each target's C ABI passes structs.

#pragma once

#include "mlir/IR/BuiltinTypes.h"

namespace toolc::nod {

/// How one argument or result travels.
struct Passing {
  enum class Kind : uint8_t {
    /// As `parts`, which together have its words. Nothing, if it is empty.
    Direct,
    /// An argument copied onto the stack, or a result written to where a hidden
    /// first argument points.
    Memory,
    /// An argument replaced by the address of a copy that the caller makes.
    Reference,
  };

  Kind kind = Kind::Direct;
  llvm::SmallVector<mlir::Type> parts;
};

struct Signature {
  Passing result;
  llvm::SmallVector<Passing> arguments;
};

/// Takes a function of one result, whose types are made of 8-byte words.
using Classifier = Signature (*)(mlir::FunctionType type);

Signature classifySystemV(mlir::FunctionType type);
Signature classifyAapcs64(mlir::FunctionType type);

} // namespace toolc::nod
