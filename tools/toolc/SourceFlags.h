// The flags that say how source is read and compiled.

#pragma once

#include "backend/Linker.h"
#include "driver/Compilation.h"
#include "runtime/expr/Machine.h"
#include "tools/toolc/Commands.h"

namespace toolc {

struct SourceFlags {
  /// `-x` and `--compat`.
  void declareReading(Flags &flags);
  /// `-O`, and MLIR's flags for debugging passes.
  void declareCompiling(Flags &flags);
  void declareMathexpr(Flags &flags);
  void declareTarget(Flags &flags);
  void declareLinking(Flags &flags);

  CompileOptions options() const;

  /// Adds a file to `compilation`.
  Unit *load(Compilation &compilation, const std::string &path) const;
  /// Adds sources to `compilation`, and objects and libraries to `link`.
  bool loadAll(Compilation &compilation, Operands paths);

  /// Adds the files of `--with`.
  bool loadCallees(Compilation &compilation);
  /// The same, for a command that takes any language and has loaded its files.
  bool prepareMathexpr(Compilation &compilation);

  /// Warns of each flag that is for a language which neither `compilation` nor
  /// the files `others` hold. Returns false, having reported it, if such a flag
  /// names a file that cannot be read.
  bool warnOfIgnored(Compilation &compilation, Operands others,
                     Console &console) const;

  /// `operands`, and the files that flags name.
  std::vector<std::string> inputsWith(Operands operands) const;

  /// Applies `--target` and `--cpu`. `triple` is the default for the first.
  bool selectTarget(Compilation &compilation,
                    const std::string &triple = "") const;

  std::optional<std::string> language, target, cpu;
  bool compat = false;
  std::optional<int64_t> optLevel;
  Instrumentation instrumentation;
  std::set<std::string> printedPasses;
  LinkInputs link;

  std::optional<std::string> angle;
  bool floating = false, noImplicit = false;
  std::optional<int64_t> maxDepth = calc::Machine::defaultDepth, decimals;
  std::vector<std::string> callees;
};

/// Whether `path` names an object file or a library.
bool isLinkerInput(std::string_view path);

} // namespace toolc
