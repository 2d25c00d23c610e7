// Compiles mathexpr into this process, and explains its errors and warnings.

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

/// Turns what a machine reports into diagnostics.
struct Explainer {
  Diagnostic explain(const calc::Error &error) const;
  Diagnostic explain(const calc::Warning &warning) const;

  const calc::Machine &machine;
  /// The source of each of its modules. An error with no site is in the last.
  std::span<const SourceFile> sources;
  /// Printed IR keeps the places of its origin, which is then named but not
  /// quoted.
  std::string_view origin;
};

} // namespace toolc::mathexpr
