// Runs mathexpr in this process.

#pragma once

#include "backend/Jit.h"
#include "driver/Compilation.h"
#include "runtime/expr/Machine.h"

namespace toolc {

/// Makes the plans and the omm functions of scalars in `compilation` callable
/// from its mathexpr, which must not have been checked yet.
bool exposeToMathexpr(Compilation &compilation);

/// Whether a program at `Stage::Dialect` has a loop or a call.
bool mayTakeLong(Compilation &compilation);

struct CompiledProgram {
  calc::Entry entry;
  calc::Image image;
};

/// Compiles a program from `Stage::Dialect` into `jit`.
std::optional<CompiledProgram> loadProgram(Compilation &compilation,
                                           const LinkInputs &inputs, Jit &jit);

/// Compiles a program whose first `count` arguments are doubles to a function
/// that needs no machine. That returns 0, unless the program must be run
/// instead. Gives null if the program does more than arithmetic.
using Formula = int64_t (*)(const double *arguments, double *result);
Formula loadFormula(Compilation &compilation, size_t count, Jit &jit);

/// An error of `machine`, with its spans in the source of each site.
Diagnostic
explainError(const calc::Error &error, const calc::Machine &machine,
             llvm::function_ref<const SourceFile &(size_t site)> sourceOf);

/// A program that is ready to run.
class LoadedProgram {
public:
  /// With `isHurried`, a program that can take no time to run gets none for
  /// optimisation either. Returns null on failure.
  static std::unique_ptr<LoadedProgram> load(Compilation &compilation,
                                             const LinkInputs &inputs,
                                             int64_t maxDepth, bool isHurried);
  explicit LoadedProgram(int64_t maxDepth) : machine(maxDepth) {}

  /// Runs it from the start, with no variable set.
  calc::Outcome run();

  /// An error of `run`, with its spans in `source`.
  Diagnostic explain(const calc::Error &error, const SourceFile &source) const;

private:
  /// A program that folds to a constant has no code.
  std::optional<Jit> code;
  calc::Machine machine;
  calc::Entry entry = nullptr;
  calc::Value constant;
};

} // namespace toolc
