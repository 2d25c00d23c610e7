// The ways into an omm program from outside it.

#pragma once

#include "dialects/nod/IR/Nod.h"

namespace toolc::nod {

/// What the function `main` is called once it is lowered.
constexpr llvm::StringLiteral mainSymbol = "omm.main";

/// Holds an external's symbol from `nod-to-common` until `nod-c-abi`.
constexpr llvm::StringLiteral linkNameAttr = "nod.symbol";

/// Marks the module between those two passes, when its calls are not yet C's.
constexpr llvm::StringLiteral awaitsAbiAttr = "nod.awaits_abi";

/// Makes a `func.func` variadic once it is in the `llvm` dialect.
constexpr llvm::StringLiteral variadicAttr = "func.varargs";

/// Adds a function that calls `function` as `omm::EntryPoint` describes, and
/// returns its name.
std::string addEntryPoint(FuncOp function);

/// Adds a C `main` to a lowered program. `name` is for its messages.
void addMain(mlir::ModuleOp module, llvm::StringRef name);

/// Adds `__wrap_main` instead, for a link that wraps `main`. It calls `entry`,
/// from `addEntryPoint`, and gives the result to `toolc_omm_answer`.
void addCallingMain(mlir::ModuleOp module, llvm::StringRef name,
                    llvm::StringRef entry, llvm::ArrayRef<uint64_t> arguments,
                    size_t resultWords, int descriptor);

} // namespace toolc::nod
