// Takes the files of one program, stage by stage, to machine code.

#pragma once

#include "backend/CodeGenerator.h"
#include "driver/Languages.h"

#include <deque>
#include <set>

namespace mlir {
class MLIRContext;
class OpPassManager;
} // namespace mlir

namespace toolc {

class Jit;
struct LinkInputs;

enum class Stage : uint8_t {
  Loaded,
  Parsed,
  Checked,
  /// Each unit is a module in its language's dialect.
  Dialect,
  /// The units are one module, in the shared dialects.
  Shared,
  Optimized,
  LLVMDialect,
  /// Optimised LLVM IR.
  LLVM,
};

/// As `toolc emit --stage` takes them.
std::vector<std::string> stageNames();
Stage stageCalled(std::string_view name);

/// The passes that a compilation in any of `languages` may run.
std::set<std::string> passNames(const Languages &languages);

/// MLIR's aids to debugging passes. They write to the standard error.
struct Instrumentation {
  bool printBeforeAll = false, printAfterAll = false, printOnlyChanges = false;
  /// Names of passes.
  std::vector<std::string> printBefore, printAfter;
  /// If set, gets those of them that have run.
  std::set<std::string> *printed = nullptr;
  bool printLocations = false, printGeneric = false;
  bool time = false, statistics = false;
  bool verifyEach = false;
  /// Prints all the passes that were run, as one pipeline for `toolc-opt`.
  bool dumpPipeline = false;
  /// Where to write the IR and the pipeline if a pass fails or crashes.
  std::optional<std::string> reproducerPath;
  /// Cuts that pipeline down to the one pass.
  bool localReproducer = false;
  /// If set, is shown what was optimised and what was not.
  Transcript *remarks = nullptr;
};

struct CompileOptions {
  /// Those that `Compilation::load` knows.
  Languages languages;
  LanguageOptions language;
  unsigned optLevel = 2;
  /// This machine by default.
  std::optional<Target> target;
  /// Bitcode that supplies what the program calls. Code for the JIT needs none.
  std::vector<std::string_view> runtimeBitcode;
  /// The code may call nothing in the C library, not even `memcpy`.
  bool freestanding = false;
  Instrumentation instrumentation;
};

/// One file of a program.
struct Unit {
  bool is(const Language &other) const { return language == &other; }

  SourceFile source;
  /// Null for IR that uses no language's dialect.
  const Language *language = nullptr;
  Stage stage = Stage::Loaded;
  /// Both are null for IR.
  std::unique_ptr<SyntaxTree> tree;
  std::unique_ptr<CheckedUnit> checked;
  /// It is IR from beyond `Stage::Dialect`, so its module holds only what
  /// `Language::declareLowered` put there.
  bool isLowered = false;
};

/// Each method that can fail reports why to the `Diagnostics`.
class Compilation {
public:
  Compilation(CompileOptions options, Diagnostics &diagnostics);
  Compilation(Compilation &&) noexcept;
  ~Compilation();

  /// Reads a file, in `language` or else the one that its extension names. With
  /// neither, `path` may name a source in a language's library.
  Unit *load(const std::string &path, std::string_view language = {});
  Unit &add(SourceFile source, const Language &language);

  /// Takes one unit as far as `Stage::Dialect` at most.
  bool advance(Unit &unit, Stage stage);
  /// Takes the whole program on. Every unit is checked, whichever fail.
  bool advanceTo(Stage stage);

  /// Hides every function but `symbols`, so that only what they need is
  /// compiled. For use at `Stage::Shared`.
  void keepOnly(std::span<const std::string> symbols);
  /// A copy at `Stage::Shared`, to be compiled on for another target.
  Compilation fork(const Target &target);

  /// The program as text, at one of `stageNames()`.
  std::optional<std::string> printStage(std::string_view name);
  /// The program as MLIR bytecode, at a stage that is MLIR.
  std::optional<std::string> writeBytecode(Stage stage);

  /// These compile the rest of the way first.
  std::optional<std::string> emit(CodeGenerator::Output output);
  /// Links the code into `jit`, with `inputs` and the languages' runtimes, and
  /// gives the address of each of `symbols`. `Stage::Shared` must not have been
  /// passed.
  std::optional<std::vector<void *>>
  loadInto(Jit &jit, const LinkInputs &inputs,
           std::span<const std::string> symbols);
  /// Adds the functions of a `fork`, as private ones.
  bool absorb(Compilation &other);

  mlir::MLIRContext &context();
  /// Valid at `Stage::Dialect`.
  mlir::ModuleOp moduleOf(const Unit &unit);
  /// Valid from `Stage::Shared`, until `Stage::LLVM`.
  mlir::ModuleOp module();

  /// Runs on `module` the passes that `build` adds. Their errors are reported
  /// as of the kind `failure`.
  bool runPasses(mlir::ModuleOp module,
                 llvm::function_ref<void(mlir::OpPassManager &)> build,
                 DiagnosticKind failure = diag::invalidIr);

  const Target &target();
  std::deque<Unit> &units() { return allUnits; }
  /// The languages of the units, each once, in the order of
  /// `options.languages`.
  std::vector<const Language *> languagesInUse() const;
  /// Whether the language of any unit has `trait`.
  bool anyLanguage(bool LanguageTraits::*trait) const;

  /// Reports why a link failed. A symbol that nothing defines is reported where
  /// it is declared.
  void reportLinkFailure(llvm::Error error);

  /// May be changed until the stage that reads them.
  CompileOptions options;
  Diagnostics &diagnostics;

private:
  struct Contexts;
  struct Modules;

  Unit *addIr(const std::string &path);
  bool runFrontend(Unit &unit, Stage stage);
  bool gatherCallees();
  std::string print();
  bool merge();
  bool optimize();
  bool translate();
  bool step();
  std::vector<mlir::ModuleOp> currentModules();
  void showReports();

  std::deque<Unit> allUnits;
  Stage reached = Stage::Loaded;
  bool hasGatheredCallees = false;
  std::vector<External> externals;
  std::shared_ptr<Contexts> contexts;
  std::unique_ptr<Modules> modules;
};

/// Runs all the life of a `Compilation` for a host that must survive a lack of
/// memory. A compilation cannot be unwound then, so it is abandoned, and this
/// throws `std::bad_alloc`.
void runCompiler(const std::function<void()> &work);

} // namespace toolc
