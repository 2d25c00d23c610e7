// The one interface that a language implements. docs/extending.md walks through
// an implementation.

#pragma once

#include "driver/Options.h"
#include "frontend/Diagnostics.h"
#include "frontend/SymbolIndex.h"
#include "runtime/support/Process.h"

namespace mlir {
class ModuleOp;
} // namespace mlir

namespace toolc {

class Compilation;
class Conversation;
class Job;
class LanguageBuilder;
class Program;
class Session;
class Transcript;
struct DialectPipeline;
struct LayoutRules;
struct RunRequest;

/// A source whose names and types are resolved, as far as its mistakes allow.
class CheckedUnit {
public:
  virtual ~CheckedUnit() = default;

  /// What the source defines, with each thing's type, unit and uses. Only this
  /// method and the next may be called if the source has errors.
  virtual SymbolIndex symbols() const = 0;

  /// The other files that checking it read, or tried to.
  virtual std::vector<std::string> includedPaths() const { return {}; }

  /// The checked AST, as `toolc emit --stage ast` shows it.
  virtual std::string print() const = 0;

  /// Fills the empty `module` with the language's own dialect, loading the
  /// dialects that it needs. Mistakes are the checker's to find, so this cannot
  /// fail.
  virtual void import(const mlir::ModuleOp &module) const = 0;
};

/// Sources that are part of toolc, whose names stand wherever a file may.
class SourceLibrary {
public:
  virtual ~SourceLibrary() = default;

  virtual std::vector<std::string_view> names() const = 0;
  /// `name` may be shortened. The result has its full name.
  virtual std::optional<SourceFile> find(std::string_view name) const = 0;
  /// A message for a name that it lacks, if that is close to one that it has.
  virtual std::optional<std::string> suggest(std::string_view name) const = 0;
  /// Answers a request to run `name`, if that is spelt as one of the library's
  /// but is none of them.
  virtual std::optional<ExitStatus>
  answerMissing(const std::string &name, const RunRequest &request,
                Transcript &transcript) const = 0;
};

/// What shared code may ask about a language, in place of which one it is.
struct LanguageTraits {
  /// Its programs call the functions of other languages' files.
  bool callsOthers = false;
  /// Other languages can call its functions.
  bool isCallable = false;
  /// Its code calls C libraries, the system's own among them.
  bool callsC = false;
  bool hasDebugInfo = false;
  /// Its loops reach LLVM as they were written, so `--remarks` gives the
  /// verdicts of LLVM's vectoriser on them.
  bool leavesLoopsToLLVM = false;
  /// Among the arguments of `run`, names of files are more of the program.
  bool takesFurtherFiles = false;
  /// A host names variables when it compiles a program, and binds them in each
  /// call.
  bool hasVariables = false;
  /// It is the language of `toolc eval`, and the REPL's by default. Its session
  /// is a `Calculator`.
  bool isCalculator = false;
  /// In its REPL, an entry may be the calculator's.
  bool takesCalculations = false;
};

/// What is known of a language before any source is read.
struct LanguageInfo {
  /// As written after `-x`.
  std::string_view name;
  /// What the overview of the commands calls its sources, as "QOMN plans".
  std::string_view title;
  /// What a message calls its functions, as "plans". Needed if it is callable.
  std::string_view noun;
  /// In lowercase, each with its dot.
  std::span<const std::string_view> extensions;
  const SyntaxRules &syntax;
  const LayoutRules &layout;
  /// Null if it imports straight to the shared dialects.
  const DialectPipeline *dialect = nullptr;
  std::span<const LanguageOption> options;
  const SourceLibrary *library = nullptr;
  LanguageTraits traits;
};

/// A symbol that a program declares, and leaves for the link to find.
struct External {
  std::string symbol;
  Span declaration;
};

/// A job that is ready to run, or the status of a failure that has been shown.
using PreparedJob = std::variant<std::unique_ptr<Job>, ExitStatus>;

/// A method that is given a `Compilation` looks only at the units in its own
/// language, and reports failures to that compilation's diagnostics.
class Language {
public:
  explicit Language(const LanguageInfo &info) : info(info) {}
  virtual ~Language() = default;

  // Reading source.

  /// A language overrides this to refuse a source before it is parsed.
  virtual std::unique_ptr<SyntaxTree> parse(const SourceFile &source,
                                            Diagnostics &diagnostics) const {
    return SyntaxTree::parse(source, info.syntax, diagnostics);
  }

  /// Reports every mistake in `tree`, which outlives the result. There is a
  /// result even then.
  virtual std::unique_ptr<CheckedUnit>
  check(const SyntaxTree &tree, const LanguageOptions &options,
        Diagnostics &diagnostics) const = 0;

  /// Fills the empty `declarations` with whatever the methods below need to
  /// know of `lowered`, which is printed IR that its dialect's pipeline has
  /// been run on. That then stands as a unit's module. Returns false, having
  /// emitted an MLIR error, if it cannot; that is the default.
  virtual bool declareLowered(const mlir::ModuleOp &lowered,
                              const mlir::ModuleOp &declarations) const;

  // Linking. The first two need `Stage::Dialect`.

  /// The functions that a callable language offers to others.
  virtual std::vector<Signature> signatures(Compilation &compilation) const {
    return {};
  }
  virtual std::vector<External> externals(Compilation &compilation) const {
    return {};
  }
  /// The address in this process of a function that its code calls, or null.
  virtual void *findRuntimeFunction(std::string_view name) const {
    return nullptr;
  }
  /// Its part in an ahead-of-time build. Null if it has nothing to build.
  virtual std::unique_ptr<LanguageBuilder>
  createBuilder(Compilation &compilation) const = 0;

  // Running. The first unit of the compilation is in this language.

  /// Compiles a program into this process, for a host to call. `variables` is
  /// empty unless the language has them. Returns null on failure.
  virtual std::unique_ptr<Program>
  load(Compilation &compilation,
       std::span<const std::string> variables) const = 0;

  /// Compiles a program for `run` or `bench`. By default, the job calls the
  /// first function of the `Program` with the request's words as numbers, and
  /// shows the result.
  virtual PreparedJob prepareJob(Compilation &compilation,
                                 const RunRequest &request,
                                 Transcript &transcript) const;
  /// Shows what has been reported about a program that could not be loaded. A
  /// language overrides this if a request for JSON promises an answer in JSON.
  virtual ExitStatus reject(const RunRequest &request,
                            Transcript &transcript) const;

  /// What its entries mean in the REPL. By default, each runs as a job does.
  virtual std::unique_ptr<Session>
  startSession(Conversation &conversation) const;

  const LanguageInfo info;
};

} // namespace toolc
