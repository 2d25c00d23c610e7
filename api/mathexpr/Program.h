// Runs mathexpr in this process.

#pragma once

#include "api/Compilation.h"
#include "backend/Jit.h"
#include "runtime/expr/Machine.h"

namespace toolc {

/// Makes the plans and the omm functions of scalars in `compilation` callable
/// from its mathexpr, which must not have been checked yet.
bool exposeToMathexpr(Compilation &compilation);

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
