#include "driver/Compilation.h"

#include "backend/ReservedNames.h"
#include "driver/Instrumentation.h"
#include "driver/Mlir.h"
#include "frontend/Files.h"
#include "passes/Passes.h"
#include "passes/Pipelines.h"
#include "runtime/support/Stack.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Support/Timing.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Export.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/Module.h"

#include <sys/mman.h>

using namespace mlir;

namespace toolc {

/// Checkers, importers and MLIR itself all recurse as deep as a source nests.
template <typename Work>
static auto withDeepStack(const Work &work) {
  std::invoke_result_t<Work> result{};
  runWithDeepStack([&] { result = work(); });
  return result;
}

/// What a compilation shares with its forks.
struct Compilation::Contexts {
  explicit Contexts(bool time) {
    DialectRegistry registry;
    registerSharedDialects(registry);
    registerBuiltinDialectTranslation(registry);
    registerLLVMDialectTranslation(registry);
    mlir.appendDialectRegistry(registry);
    // Such a warning, as of a huge frame, would name nothing that the user
    // wrote.
    struct NoWarnings : llvm::DiagnosticHandler {
      bool handleDiagnostics(const llvm::DiagnosticInfo &info) override {
        return info.getSeverity() != llvm::DS_Error;
      }
    };
    llvm.setDiagnosticHandler(std::make_unique<NoWarnings>());
    timer.setEnabled(time);
    timing = timer.getRootScope();
  }

  MLIRContext mlir{MLIRContext::Threading::DISABLED};
  llvm::LLVMContext llvm;
  /// Prints its report when it is destroyed.
  DefaultTimingManager timer;
  TimingScope timing;
};

struct Compilation::Modules {
  DenseMap<const Unit *, OwningOpRef<ModuleOp>> ofUnits;
  OwningOpRef<ModuleOp> merged;
  std::unique_ptr<CodeGenerator> generator;
  std::unique_ptr<llvm::Module> llvm;
};

Compilation::Compilation(CompileOptions options, Diagnostics &diagnostics)
    : options(std::move(options)), diagnostics(diagnostics),
      modules(std::make_unique<Modules>()) {}
Compilation::Compilation(Compilation &&) noexcept = default;
Compilation::~Compilation() = default;

MLIRContext &Compilation::context() {
  if (!contexts)
    contexts = std::make_shared<Contexts>(options.instrumentation.time);
  return contexts->mlir;
}

const Target &Compilation::target() {
  if (!options.target)
    options.target = Target::host();
  return *options.target;
}

ModuleOp Compilation::moduleOf(const Unit &unit) {
  return *modules->ofUnits[&unit];
}
ModuleOp Compilation::module() { return *modules->merged; }

Unit *Compilation::load(const std::string &path,
                        std::string_view languageName) {
  if (languageName.empty() && extensionOf(path).empty()) {
    if (auto found = options.languages.findInLibraries(path))
      return &add(std::move(found->first), *found->second);
    for (const Language *language : options.languages) {
      const SourceLibrary *library = language->info.library;
      if (auto message = library ? library->suggest(path) : std::nullopt) {
        diagnostics.report(diag::unknownLanguage, std::move(*message));
        return nullptr;
      }
    }
  }
  std::string name =
      languageName.empty() ? extensionOf(path) : toLowerAscii(languageName);
  const Language *language = options.languages.find(name);
  if (!language && name != "mlir") {
    std::string known;
    for (const Language *each : options.languages)
      known += concat(each->info.name, ", ");
    diagnostics.report(
        diag::unknownLanguage,
        languageName.empty()
            ? concat("cannot tell the language of ", quote(displayName(path)),
                     " from its name; give `-x` and one of ", known, "mlir")
            : concat(quote(name), " is not one of ", known, "mlir"));
    return nullptr;
  }
  std::optional<SourceFile> source = SourceFile::load(path, diagnostics);
  if (!source)
    return nullptr;
  return language ? &add(std::move(*source), *language)
                  : addIr(std::move(*source));
}

Unit &Compilation::add(SourceFile source, const Language &language) {
  return allUnits.emplace_back(std::move(source), &language);
}

std::vector<const Language *> Compilation::languagesInUse() const {
  std::vector<const Language *> used;
  for (const Unit &unit : allUnits)
    if (unit.language && !llvm::is_contained(used, unit.language))
      used.push_back(unit.language);
  std::ranges::stable_sort(used, {}, [&](const Language *language) {
    return llvm::find(options.languages, language);
  });
  return used;
}

bool Compilation::anyLanguage(bool LanguageTraits::*trait) const {
  return llvm::any_of(allUnits, [&](const Unit &unit) {
    return unit.language && unit.language->info.traits.*trait;
  });
}

Unit *Compilation::addIr(SourceFile source) {
  Unit &unit =
      allUnits.emplace_back(std::move(source), nullptr, Stage::Dialect);
  auto parsed = withDeepStack([&] { return parseIr(*this, unit); });
  if (!parsed) {
    allUnits.pop_back();
    return nullptr;
  }
  modules->ofUnits[&unit] = std::move(parsed);
  // Our own IR is right by construction, but this may be anything.
  options.instrumentation.verifyEach = true;
  return &unit;
}

bool Compilation::advance(Unit &unit, Stage stage) {
  return withDeepStack([&] { return runFrontend(unit, stage); });
}

bool Compilation::runFrontend(Unit &unit, Stage stage) {
  size_t errors = diagnostics.errorCount();
  if (unit.stage == Stage::Loaded && stage >= Stage::Parsed) {
    unit.tree = unit.language->parse(unit.source, diagnostics);
    if (!unit.tree)
      return false;
    unit.stage = Stage::Parsed;
  }
  if (unit.stage == Stage::Parsed && stage >= Stage::Checked) {
    unit.checked =
        unit.language->check(*unit.tree, options.language, diagnostics);
    unit.stage = Stage::Checked;
  }
  diagnostics.unmute();
  if (diagnostics.errorCount() > errors)
    return false;
  if (unit.stage == Stage::Checked && stage >= Stage::Dialect) {
    registerDialect(*unit.language, context());
    ModuleOp module = ModuleOp::create(UnknownLoc::get(&context()));
    TimingScope timing = contexts->timing.nest("Import");
    modules->ofUnits[&unit] = module;
    unit.checked->import(module);
    unit.stage = Stage::Dialect;
  }
  return true;
}

bool Compilation::runPasses(ModuleOp module,
                            function_ref<void(OpPassManager &)> build,
                            DiagnosticKind failure) {
  ReportMlirErrors reporter(*this, failure);
  PassManager passes(&context());
  passes.enableVerifier(options.instrumentation.verifyEach);
  if (options.instrumentation.time)
    passes.enableTiming(contexts->timing);
  enablePrinting(passes, options.instrumentation);
  build(passes);
  return withDeepStack([&] { return succeeded(passes.run(module)); });
}

/// A language that calls others is checked after them, and is given what they
/// define.
bool Compilation::gatherCallees() {
  if (hasGatheredCallees || !anyLanguage(&LanguageTraits::callsOthers))
    return true;
  for (Unit &unit : allUnits)
    if (unit.language && !unit.language->info.traits.callsOthers &&
        !advance(unit, Stage::Dialect))
      return false;
  for (const Language *language : languagesInUse())
    if (language->info.traits.isCallable)
      llvm::append_range(options.language.callees, language->signatures(*this));
  hasGatheredCallees = true;
  return true;
}

bool Compilation::merge() {
  for (const Language *language : languagesInUse())
    llvm::append_range(externals, language->externals(*this));
  for (const Unit &unit : allUnits) {
    OwningOpRef<ModuleOp> &module = modules->ofUnits[&unit];
    // A lowering that follows a C ABI reads the target from here.
    module.get()->setAttr("llvm.target_triple",
                          StringAttr::get(&context(), target().triple));
    const DialectPipeline *dialect =
        unit.language ? unit.language->info.dialect : nullptr;
    if (dialect && !runPasses(*module, [&](OpPassManager &passes) {
          dialect->build(passes, options.optLevel);
        }))
      return false;
  }
  if (allUnits.size() == 1) {
    modules->merged = std::move(modules->ofUnits[&allUnits.front()]);
    return true;
  }
  modules->merged = ModuleOp::create(UnknownLoc::get(&context()));
  for (const Unit &unit : allUnits)
    module().push_back(modules->ofUnits[&unit].release());
  return runPasses(
      module(),
      [](OpPassManager &passes) { passes.addPass(createMergeModulesPass()); },
      diag::conflictingSymbol);
}

bool Compilation::translate() {
  TimingScope timing = contexts->timing.nest("Optimise in LLVM");
  ReportMlirErrors reporter(*this, diag::invalidIr);
  modules->generator =
      std::make_unique<CodeGenerator>(target(), options.optLevel);
  module()->setAttr(
      "llvm.data_layout",
      StringAttr::get(&context(), modules->generator->dataLayout()));
  modules->llvm = translateModuleToLLVMIR(module(), contexts->llvm, "toolc",
                                          !options.instrumentation.verifyEach);
  if (!modules->llvm)
    return false;
  modules->merged = nullptr;
  yieldReservedNames(*modules->llvm);
  for (std::string_view bitcode : options.runtimeBitcode)
    CodeGenerator::linkNeeded(*modules->llvm, bitcode);
  modules->generator->optimize(*modules->llvm, options.freestanding);
  return true;
}

bool Compilation::step() {
  switch (reached) {
  case Stage::Dialect:
    return merge();
  case Stage::Shared:
    return runPasses(module(), [&](OpPassManager &passes) {
      buildOptimizePipeline(passes, options.optLevel, target().vectorLanes());
    });
  case Stage::Optimized:
    return runPasses(module(), [&](OpPassManager &passes) {
      buildToLLVMPipeline(passes, target().hasRounding());
    });
  default:
    return translate();
  }
}

bool Compilation::advanceTo(Stage stage) {
  if (reached < Stage::Dialect) {
    if (!gatherCallees())
      return false;
    bool allValid = true;
    for (Unit &unit : allUnits)
      allValid &= advance(unit, std::min(stage, Stage::Dialect));
    if (!allValid)
      return false;
    reached = std::min(stage, Stage::Dialect);
  }
  while (reached < stage) {
    if (!withDeepStack([&] { return step(); }))
      return false;
    reached = static_cast<Stage>(static_cast<int>(reached) + 1);
  }
  return true;
}

void Compilation::keepOnly(std::span<const std::string> symbols) {
  DenseSet<StringRef> kept(symbols.begin(), symbols.end());
  for (auto function : module().getOps<FunctionOpInterface>())
    if (!kept.contains(function.getName()))
      function.setPrivate();
}

Compilation Compilation::fork(const Target &target) {
  Compilation copy(options, diagnostics);
  copy.options.target = target;
  copy.reached = reached;
  copy.contexts = contexts;
  copy.modules->merged = module().clone();
  return copy;
}

bool Compilation::absorb(Compilation &other) {
  if (!advanceTo(Stage::LLVM) || !other.advanceTo(Stage::LLVM))
    return false;
  CodeGenerator::absorb(*modules->llvm, std::move(other.modules->llvm));
  return true;
}

static constexpr std::pair<std::string_view, Stage> stages[] = {
    {"cst", Stage::Parsed},         {"ast", Stage::Checked},
    {"mlir", Stage::Dialect},       {"mlir-shared", Stage::Shared},
    {"mlir-opt", Stage::Optimized}, {"mlir-llvm", Stage::LLVMDialect},
    {"llvm", Stage::LLVM},          {"asm", Stage::LLVM}};

std::vector<std::string> stageNames() {
  auto names = llvm::make_first_range(stages);
  return {names.begin(), names.end()};
}

Stage stageCalled(std::string_view name) {
  return llvm::find_if(stages, [&](auto &row) { return row.first == name; })
      ->second;
}

std::optional<std::string> Compilation::printStage(std::string_view name) {
  if (name == "asm")
    return emit(CodeGenerator::Output::Assembly);
  if (!advanceTo(stageCalled(name)))
    return std::nullopt;
  return withDeepStack([&] { return print(); });
}

std::string Compilation::print() {
  std::string text;
  llvm::raw_string_ostream stream(text);
  OpPrintingFlags flags = printingFlags(options.instrumentation);
  if (reached == Stage::LLVM) {
    stream << *modules->llvm;
  } else if (reached >= Stage::Shared) {
    module().print(stream, flags);
  } else {
    for (const Unit &unit : allUnits) {
      if (reached == Stage::Dialect)
        moduleOf(unit).print(stream, flags);
      else if (unit.tree)
        text += reached == Stage::Checked ? unit.checked->print()
                                          : unit.tree->print();
    }
  }
  return text;
}

std::optional<std::string> Compilation::emit(CodeGenerator::Output output) {
  if (!advanceTo(Stage::LLVM))
    return std::nullopt;
  TimingScope timing = contexts->timing.nest("Generate code");
  return withDeepStack(
      [&] { return modules->generator->emit(*modules->llvm, output); });
}

void runCompiler(const std::function<void()> &work) {
  runWithDeepStack([&] {
    // What is abandoned is never freed, so a job with no hope is not started.
    constexpr size_t leastBytes = size_t{24} << 20;
    void *room = mmap(nullptr, leastBytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (room == MAP_FAILED)
      throw std::bad_alloc();
    munmap(room, leastBytes);
    work();
  });
}

} // namespace toolc
