// The flags that say how source is read and compiled.

#pragma once

#include "driver/Compilation.h"
#include "driver/Job.h"
#include "tools/toolc/Commands.h"

namespace toolc {

struct SourceFlags {
  /// `-x`, and the languages' options of `Scope::Reading`.
  void declareReading(Flags &flags);
  /// The languages' options of one scope. Those of `Scope::Compiling` are
  /// listed under each language's name.
  void declareOptions(Flags &flags, LanguageOption::Scope scope);
  /// `-O`, and MLIR's flags for debugging passes.
  void declareCompiling(Flags &flags);
  void declareTarget(Flags &flags);
  void declareLinking(Flags &flags);

  CompileOptions options() const;
  /// With no arguments, and no form of output.
  RunRequest request() const {
    return {.link = link, .isHurried = !optLevel && !remarks};
  }

  /// Adds a file to `compilation`.
  Unit *load(Compilation &compilation, const std::string &path) const;
  /// The same, for a file that is to be run. A wrong name of a library's source
  /// gets that library's answer. On failure, prints why.
  std::variant<Unit *, ExitStatus> loadProgram(Compilation &compilation,
                                               const std::string &path,
                                               const RunRequest &request,
                                               Console &console) const;
  /// Adds sources to `compilation`, and objects and libraries to `link`.
  bool loadAll(Compilation &compilation, Operands paths);
  /// The same, whatever `-x` says: that is about the program.
  bool loadFurther(Compilation &compilation, Operands paths);
  /// Adds the files of `--with`, if the compilation has a language that calls
  /// others.
  bool loadCallees(Compilation &compilation);

  /// Warns of each flag that is for a language which neither `compilation` nor
  /// the files `others` hold. Returns false, having reported it, if such a flag
  /// names a file that cannot be read.
  bool warnOfIgnored(Compilation &compilation, Operands others,
                     Console &console) const;
  /// Warns of each of the languages' options that has `effect`.
  void ignoreOptions(LanguageOption::Effect effect, std::string_view reason,
                     Console &console) const;

  /// `operands`, and the files that flags and checked sources name.
  std::vector<std::string> inputsWith(Operands operands,
                                      Compilation &compilation) const;

  /// Applies `--target` and `--cpu`. `triple` is the default for the first.
  bool selectTarget(Compilation &compilation,
                    const std::string &triple = "") const;

  std::optional<std::string> language, target, cpu;
  std::optional<int64_t> optLevel;
  bool remarks = false;
  Instrumentation instrumentation;
  std::set<std::string> printedPasses;
  LinkInputs link;
  LanguageOptions languageOptions;

  /// A row of a language's table that the command takes.
  struct Declared {
    const Language *language;
    const LanguageOption *option;
    /// What it has been given.
    std::vector<std::string> values;
  };
  std::deque<Declared> declared;
};

/// `--json` and `--text`.
void declareForms(Flags &flags, bool &json, bool &text);

/// Whether `path` names an object file or a library.
bool isLinkerInput(std::string_view path);

/// The files that the checked sources of `compilation` name, whether or not
/// they exist.
std::vector<std::string> includedPaths(Compilation &compilation);

} // namespace toolc
