#include "backend/CodeGenerator.h"

#include "backend/LongCode.h"

#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Target/TargetMachine.h"

using namespace llvm;

namespace toolc {

CodeGenerator::CodeGenerator(Target target, unsigned optLevel)
    : target(std::move(target)), optLevel(optLevel),
      machine(this->target.createMachine(optLevel)) {}

CodeGenerator::~CodeGenerator() = default;

std::string CodeGenerator::dataLayout() const {
  return machine->createDataLayout().getStringRepresentation();
}

static void linkPrivately(Module &module, std::unique_ptr<Module> source,
                          Linker::Flags flags) {
  source->setTargetTriple(module.getTargetTriple());
  source->setDataLayout(module.getDataLayout());
  auto internalize = [](Module &linked, const StringSet<> &added) {
    for (StringRef name : added.keys()) {
      GlobalValue *symbol = linked.getNamedValue(name);
      if (!symbol || symbol->isDeclaration() || symbol->hasWeakAnyLinkage())
        continue;
      symbol->setLinkage(GlobalValue::InternalLinkage);
      if (auto *object = dyn_cast<GlobalObject>(symbol))
        object->setComdat(nullptr);
    }
  };
  if (Linker::linkModules(module, std::move(source), flags, internalize))
    reportFatalInternalError("toolc's own modules do not link");
}

void CodeGenerator::linkNeeded(Module &module, std::string_view bitcode) {
  linkPrivately(
      module,
      cantFail(getLazyBitcodeModule({bitcode, "runtime"}, module.getContext())),
      Linker::LinkOnlyNeeded);
}

void CodeGenerator::absorb(Module &module, std::unique_ptr<Module> source) {
  linkPrivately(module, std::move(source), Linker::None);
}

static void configure(Function &function, const Target &target) {
  function.addFnAttr("target-cpu", target.cpu);
  // Runtime bitcode comes with the features that its instructions need.
  StringRef needed =
      function.getFnAttribute("target-features").getValueAsString();
  function.addFnAttr("target-features",
                     needed.empty() || target.features.empty()
                         ? needed.str() + target.features
                         : needed.str() + "," + target.features);
  function.removeFnAttr("tune-cpu");
  function.setDoesNotThrow();
  if (target.architecture == Target::Architecture::Wasm32)
    return;
  function.setUWTableKind(UWTableKind::Default);
  // A large frame must meet the stack's guard page, not step over it.
  function.addFnAttr("probe-stack", "inline-asm");
}

void CodeGenerator::optimize(Module &module, bool freestanding) const {
  for (Function &function : module) {
    if (function.isDeclaration())
      continue;
    configure(function, target);
    if (freestanding)
      function.addFnAttr("no-builtins");
  }

  // The quickest instruction selector calls `memcpy` for even a small copy.
  if (freestanding && optLevel == 0)
    machine->setOptLevel(CodeGenOptLevel::Less);

  if (optLevel > 0)
    spareLongTopLevels(module);

  PipelineTuningOptions tuning;
  tuning.LoopUnrolling = tuning.LoopInterleaving = tuning.LoopVectorization =
      tuning.SLPVectorization = optLevel >= 2;
  PassInstrumentationCallbacks callbacks;
  OptNoneInstrumentation skipsOptNone(/*DebugLogging=*/false);
  skipsOptNone.registerCallbacks(callbacks);
  PassBuilder builder(machine.get(), tuning, std::nullopt, &callbacks);
  LoopAnalysisManager loops;
  FunctionAnalysisManager functions;
  CGSCCAnalysisManager cycles;
  ModuleAnalysisManager modules;
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(cycles);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, cycles, modules);

  const OptimizationLevel levels[] = {
      OptimizationLevel::O0, OptimizationLevel::O1, OptimizationLevel::O2,
      OptimizationLevel::O3};
  builder.buildPerModuleDefaultPipeline(levels[optLevel]).run(module, modules);
}

std::string CodeGenerator::emit(Module &module, Output output) const {
  splitLongBlocks(module);
  SmallString<0> bytes;
  raw_svector_ostream stream(bytes);
  {
    legacy::PassManager passes;
    machine->addPassesToEmitFile(passes, stream, nullptr,
                                 output == Output::Object
                                     ? CodeGenFileType::ObjectFile
                                     : CodeGenFileType::AssemblyFile);
    passes.run(module);
  }
  return std::string(bytes);
}

std::string CodeGenerator::compile(std::string_view bitcode) const {
  LLVMContext context;
  return emit(*cantFail(parseBitcodeFile({bitcode, "runtime"}, context)),
              Output::Object);
}

std::string CodeGenerator::assemble(std::string_view text) const {
  LLVMContext context;
  Module module("assembly", context);
  module.setTargetTriple(machine->getTargetTriple());
  module.setDataLayout(machine->createDataLayout());
  module.setModuleInlineAsm(text);
  return emit(module, Output::Object);
}

} // namespace toolc
