// The ways into an omm program from outside it.

#pragma once

#include "dialects/nod/IR/Nod.h"

namespace toolc::nod {

/// What the function `main` is called once it is lowered.
constexpr llvm::StringLiteral mainSymbol = "omm.main";

/// Holds an external's symbol from `nod-to-common` until `nod-c-abi`.
constexpr llvm::StringLiteral linkNameAttr = "nod.symbol";

/// Adds a function that calls `function` as `omm::EntryPoint` describes, and
/// returns its name.
std::string addEntryPoint(FuncOp function);

/// Adds a C `main` to a lowered program. `name` is for its messages.
void addMain(mlir::ModuleOp module, llvm::StringRef name);

} // namespace toolc::nod
