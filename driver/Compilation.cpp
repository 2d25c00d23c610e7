#include "driver/Compilation.h"

#include "backend/ReservedNames.h"
#include "driver/Bytecode.h"
#include "driver/Instrumentation.h"
#include "driver/IrFiles.h"
#include "driver/Mlir.h"
#include "driver/Remarks.h"
#include "frontend/Files.h"
#include "passes/Passes.h"
#include "passes/Pipelines.h"
#include "runtime/support/Stack.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/Support/Timing.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Export.h"
#include "llvm/ADT/Statistic.h"
#include "llvm/IR/DebugInfo.h"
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
  explicit Contexts(const Instrumentation &debug) {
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
    if (debug.remarks)
      remarks.emplace(mlir);
    if (debug.statistics)
      llvm::EnableStatistics(/*DoPrintOnExit=*/false);
    timer.setEnabled(debug.time);
    timing = timer.getRootScope();
  }

  MLIRContext mlir{MLIRContext::Threading::DISABLED};
  llvm::LLVMContext llvm;
  std::optional<RemarkLog> remarks;
  /// Prints its report when it is destroyed.
  DefaultTimingManager timer;
  TimingScope timing;
};

struct Compilation::Modules {
  DenseMap<const Unit *, OwningOpRef<ModuleOp>> ofUnits;
  /// IR that was read in lowered, under the first unit that it gave.
  DenseMap<const Unit *, OwningOpRef<ModuleOp>> lowered;
  OwningOpRef<ModuleOp> merged;
  std::unique_ptr<CodeGenerator> generator;
  std::unique_ptr<llvm::Module> llvm;
  PipelineLog pipeline;
  bool hasShownReports = false;
};

Compilation::Compilation(CompileOptions options, Diagnostics &diagnostics)
    : options(std::move(options)), diagnostics(diagnostics),
      modules(std::make_unique<Modules>()) {}
Compilation::Compilation(Compilation &&) noexcept = default;
/// A compilation may end early, by failing or by folding to a constant.
Compilation::~Compilation() { showReports(); }

MLIRContext &Compilation::context() {
  if (!contexts)
    contexts = std::make_shared<Contexts>(options.instrumentation);
  return contexts->mlir;
}

const Target &Compilation::target() {
  if (!options.target)
    options.target = Target::host();
  return *options.target;
}

ModuleOp Compilation::moduleOf(const Unit &unit) {
  auto found = modules->ofUnits.find(&unit);
  return found == modules->ofUnits.end() ? nullptr : *found->second;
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
  if (!language && !namesIr(name)) {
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
  if (!language)
    return withDeepStack([&] { return addIr(path); });
  std::optional<SourceFile> source = SourceFile::load(path, diagnostics);
  return source ? &add(std::move(*source), *language) : nullptr;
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

Unit *Compilation::addIr(const std::string &path) {
  std::optional<SourceFile> source = loadIr(*this, path);
  if (!source)
    return nullptr;
  // Errors are placed in the units' sources, so this is a unit before it
  // parses.
  Unit &first =
      allUnits.emplace_back(std::move(*source), nullptr, Stage::Dialect);
  std::vector<IrPart> parts = parseIr(*this, first.source);
  if (parts.empty()) {
    allUnits.pop_back();
    return nullptr;
  }
  for (IrPart &part : parts) {
    Unit &unit =
        &part == &parts.front()
            ? first
            : allUnits.emplace_back(first.source, nullptr, Stage::Dialect);
    unit.language = part.language;
    unit.isLowered = part.isLowered;
    modules->ofUnits[&unit] = std::move(part.module);
    if (part.lowered)
      modules->lowered[&unit] = std::move(part.lowered);
  }
  // Our own IR is right by construction, but this may be anything.
  options.instrumentation.verifyEach = true;
  return &first;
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
  const Instrumentation &debug = options.instrumentation;
  ReportMlirErrors reporter(*this, failure);
  PassManager passes(&context(), ModuleOp::getOperationName());
  passes.enableVerifier(debug.verifyEach);
  if (debug.time)
    passes.enableTiming(contexts->timing);
  if (debug.reproducerPath)
    passes.enableCrashReproducerGeneration(*debug.reproducerPath,
                                           debug.localReproducer);
  enablePrinting(passes, debug);
  build(passes);
  if (debug.dumpPipeline) {
    auto unit = llvm::find_if(
        allUnits, [&](const Unit &each) { return moduleOf(each) == module; });
    if (unit == allUnits.end())
      modules->pipeline.add(passes, nullptr);
    else if (!unit->isLowered)
      modules->pipeline.add(passes, &*unit);
  }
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
  // A lowering that follows a C ABI reads the target from here.
  auto setTarget = [&](ModuleOp module) {
    module->setAttr("llvm.target_triple",
                    StringAttr::get(&context(), target().triple));
  };
  SmallVector<OwningOpRef<ModuleOp>> shared;
  for (const Unit &unit : allUnits) {
    if (OwningOpRef<ModuleOp> &lowered = modules->lowered[&unit]) {
      if (!suitsTarget(*this, *lowered))
        return false;
      setTarget(*lowered);
      shared.push_back(std::move(lowered));
    }
    OwningOpRef<ModuleOp> &module = modules->ofUnits[&unit];
    if (unit.isLowered && module->getBody()->empty())
      continue;
    setTarget(*module);
    const DialectPipeline *dialect =
        unit.language ? unit.language->info.dialect : nullptr;
    if (dialect && !runPasses(*module, [&](OpPassManager &passes) {
          dialect->build(passes, options.optLevel);
        }))
      return false;
    shared.push_back(std::move(module));
  }
  if (shared.size() == 1) {
    modules->merged = std::move(shared.front());
    return true;
  }
  modules->merged = ModuleOp::create(UnknownLoc::get(&context()));
  for (OwningOpRef<ModuleOp> &each : shared)
    module().push_back(each.release());
  return runPasses(
      module(),
      [](OpPassManager &passes) { passes.addPass(createMergeModulesPass()); },
      diag::conflictingSymbol);
}

bool Compilation::optimize() {
  if (!runPasses(module(), [&](OpPassManager &passes) {
        buildOptimizePipeline(passes, options.optLevel, target().vectorLanes());
      }))
    return false;
  if (contexts->remarks)
    contexts->remarks->noteKeptChecks(module());
  return true;
}

bool Compilation::translate() {
  TimingScope timing = contexts->timing.nest("Optimise in LLVM");
  ReportMlirErrors reporter(*this, diag::invalidIr);
  modules->generator =
      std::make_unique<CodeGenerator>(target(), options.optLevel);
  module()->setAttr(
      "llvm.data_layout",
      StringAttr::get(&context(), modules->generator->dataLayout()));
  bool remarksOnLoops =
      contexts->remarks && anyLanguage(&LanguageTraits::leavesLoopsToLLVM);
  if (remarksOnLoops)
    trackLocations(module());
  modules->llvm = translateModuleToLLVMIR(module(), contexts->llvm, "toolc",
                                          !options.instrumentation.verifyEach);
  if (!modules->llvm)
    return false;
  modules->merged = nullptr;
  yieldReservedNames(*modules->llvm);
  for (std::string_view bitcode : options.runtimeBitcode)
    CodeGenerator::linkNeeded(*modules->llvm, bitcode);
  auto runLLVM = [&] {
    modules->generator->optimize(*modules->llvm, options.freestanding);
  };
  if (!remarksOnLoops) {
    runLLVM();
    return true;
  }
  contexts->remarks->add(collectLoopRemarks(contexts->llvm, runLLVM), *this);
  if (!options.language.debugInfo)
    llvm::StripDebugInfo(*modules->llvm);
  return true;
}

bool Compilation::step() {
  switch (reached) {
  case Stage::Dialect:
    return merge();
  case Stage::Shared:
    return optimize();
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
  showReports();
  return withDeepStack([&] { return print(); });
}

/// The program, at a stage that is MLIR.
std::vector<ModuleOp> Compilation::currentModules() {
  if (reached > Stage::Dialect)
    return {module()};
  std::vector<ModuleOp> all;
  for (const Unit &unit : allUnits)
    if (ModuleOp own =
            unit.isLowered ? *modules->lowered[&unit] : moduleOf(unit))
      all.push_back(own);
  return all;
}

std::string Compilation::print() {
  std::string text;
  llvm::raw_string_ostream stream(text);
  if (reached == Stage::LLVM) {
    stream << *modules->llvm;
  } else if (reached >= Stage::Dialect) {
    for (ModuleOp module : currentModules())
      module.print(stream, printingFlags(options.instrumentation));
  } else {
    for (const Unit &unit : allUnits)
      if (unit.tree)
        text += reached == Stage::Checked ? unit.checked->print()
                                          : unit.tree->print();
  }
  return text;
}

std::optional<std::string> Compilation::writeBytecode(Stage stage) {
  if (!advanceTo(stage))
    return std::nullopt;
  showReports();
  return withDeepStack([&] { return toolc::writeBytecode(currentModules()); });
}

std::optional<std::string> Compilation::emit(CodeGenerator::Output output) {
  if (!advanceTo(Stage::LLVM))
    return std::nullopt;
  showReports();
  TimingScope timing = contexts->timing.nest("Generate code");
  return withDeepStack(
      [&] { return modules->generator->emit(*modules->llvm, output); });
}

/// Shows what the instrumentation has gathered, before any program runs. A fork
/// has no units, and leaves that to the compilation that it came from.
void Compilation::showReports() {
  if (!contexts || allUnits.empty() ||
      std::exchange(modules->hasShownReports, true))
    return;
  if (std::string pipeline = modules->pipeline.take(); !pipeline.empty())
    llvm::errs() << pipeline << '\n';
  if (contexts->remarks)
    contexts->remarks->show(*this, reached);
  if (options.instrumentation.statistics) {
    llvm::PrintStatistics(llvm::errs());
    llvm::ResetStatistics();
  }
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
