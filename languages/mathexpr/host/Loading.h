// Compiles mathexpr into this process, and explains its errors.

#pragma once

#include "backend/Jit.h"
#include "driver/Compilation.h"
#include "driver/Program.h"
#include "runtime/expr/Machine.h"

namespace toolc::mathexpr {

/// Whether a program at `Stage::Dialect` has a loop or a call.
bool mayTakeLong(Compilation &compilation);

struct LoadedCode {
  calc::Entry entry;
  calc::Image image;
};

/// Compiles a program from `Stage::Dialect` into `jit`.
std::optional<LoadedCode> loadCode(Compilation &compilation,
                                   const LinkInputs &inputs, Jit &jit);

/// Compiles a program whose first `count` arguments are doubles to a function
/// that needs no machine. Gives null if the program does more than arithmetic.
toolc::Program::Formula loadFormula(Compilation &compilation, size_t count,
                                    Jit &jit);

/// An error of `machine`, with its spans in the source of each site. Printed IR
/// keeps the places of its `origin`, which is then named but not quoted.
Diagnostic
explainError(const calc::Error &error, const calc::Machine &machine,
             llvm::function_ref<const SourceFile &(size_t site)> sourceOf,
             std::string_view origin = {});

} // namespace toolc::mathexpr
