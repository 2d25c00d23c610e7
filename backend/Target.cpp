#include "backend/Target.h"

#include "runtime/support/CpuLevel.h"
#include "runtime/support/Spelling.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/TargetParser/Host.h"
#include "llvm/TargetParser/SubtargetFeature.h"

using namespace llvm;

namespace toolc {

using Architecture = Target::Architecture;

/// Registers an architecture with LLVM on its first use.
static const llvm::Target &load(Architecture architecture,
                                const std::string &triple) {
#define INITIALIZE(name)                                                       \
  [[maybe_unused]] static const bool once =                                    \
      (LLVMInitialize##name##TargetInfo(), LLVMInitialize##name##Target(),     \
       LLVMInitialize##name##TargetMC(), LLVMInitialize##name##AsmPrinter(),   \
       true)
  if (architecture == Architecture::X86_64) {
    INITIALIZE(X86);
    // For the `cpuid` in the code that picks a batch function.
    [[maybe_unused]] static const bool parser =
        (LLVMInitializeX86AsmParser(), true);
  } else if (architecture == Architecture::AArch64) {
    INITIALIZE(AArch64);
  } else {
    INITIALIZE(WebAssembly);
  }
  std::string unused;
  return *TargetRegistry::lookupTarget(Triple(triple), unused);
}

static Target oldestOf(Architecture architecture) {
  if (architecture == Architecture::X86_64)
    return {architecture, "x86_64-unknown-linux-gnu", "x86-64", "",
            math::Flavor::X86_64};
  if (architecture == Architecture::AArch64)
    return {architecture, "aarch64-unknown-linux-gnu", "generic", "",
            math::Flavor::AArch64};
  return {architecture, "wasm32-unknown-unknown", "generic", "+simd128",
          math::Flavor::Wasm32};
}

static constexpr Architecture hostArchitecture =
#if defined(__aarch64__)
    Architecture::AArch64;
#else
    Architecture::X86_64;
#endif

Target Target::host() {
  static const Target detected = [] {
    Target target = oldestOf(hostArchitecture);
    SubtargetFeatures features;
    for (const auto &feature : sys::getHostCPUFeatures())
      features.AddFeature(feature.first(), feature.second);
    target.cpu = sys::getHostCPUName();
    target.features = features.getString();
    if (cpuLevel() > 1)
      target.flavor = cpuLevel() == 4 ? math::Flavor::X86_64_Avx512
                                      : math::Flavor::X86_64_Avx2;
    return target;
  }();
  return detected;
}

static Expected<Architecture> architectureOf(const std::string &name) {
  if (name.empty())
    return hostArchitecture;
  Triple triple(Triple::normalize(name == "wasm" ? "wasm32" : name));
  bool isBare = triple.getOSName().empty() || triple.getOSName() == "unknown";
  bool isLinux =
      (triple.isOSLinux() || isBare) && !triple.isX32() && !triple.isAndroid();
  if (triple.getArch() == Triple::x86_64 && isLinux)
    return Architecture::X86_64;
  if (triple.getArch() == Triple::aarch64 && isLinux)
    return Architecture::AArch64;
  if (triple.getArch() == Triple::wasm32)
    return Architecture::Wasm32;
  return createStringError(
      concat(quote(name), " is not a target; the targets are x86_64-linux-gnu, "
                          "aarch64-linux-gnu and wasm32"));
}

static Error chooseCpu(Target &target, const std::string &cpu) {
  auto describe = [&](const std::string &name) {
    return std::unique_ptr<MCSubtargetInfo>(
        load(target.architecture, target.triple)
            .createMCSubtargetInfo(Triple(target.triple), name, ""));
  };
  if (auto oldest = describe(target.cpu); !oldest->isCPUStringValid(cpu)) {
    SpellingSuggester suggester(cpu);
    for (const auto &known : oldest->getAllProcessorDescriptions())
      suggester.consider(known.Key);
    return createStringError(
        concat(quote(cpu), " is not a CPU of ", target.triple,
               suggester.best()
                   ? concat("; did you mean ", quote(*suggester.best()), '?')
                   : ""));
  }
  target.cpu = cpu;
  if (target.architecture != Architecture::X86_64)
    return Error::success();

  auto chosen = describe(cpu);
  if (!chosen->checkFeatures("+64bit"))
    return createStringError(concat(quote(cpu), " is not a 64-bit CPU"));
  // Each flavour is compiled for a whole level of the psABI.
  if (chosen->checkFeatures("+cx16,+sahf,+popcnt,+sse4.2,+avx2,+bmi,+bmi2,"
                            "+f16c,+fma,+lzcnt,+movbe,+xsave"))
    target.flavor = chosen->checkFeatures(
                        "+avx512f,+avx512bw,+avx512cd,+avx512dq,+avx512vl")
                        ? math::Flavor::X86_64_Avx512
                        : math::Flavor::X86_64_Avx2;
  return Error::success();
}

Expected<Target> Target::select(const std::string &triple,
                                const std::string &cpu) {
  Expected<Architecture> architecture = architectureOf(triple);
  if (!architecture)
    return architecture.takeError();
  Target target = oldestOf(*architecture);
  if (cpu == "native") {
    if (!target.isHostSystem())
      return createStringError(
          concat("`--cpu native` is this machine's CPU, which does not run ",
                 target.triple));
    return host();
  }
  if (!cpu.empty())
    if (Error error = chooseCpu(target, cpu))
      return error;
  return target;
}

bool Target::isHostSystem() const { return architecture == hostArchitecture; }

unsigned Target::vectorLanes() const {
  if (flavor == math::Flavor::X86_64_Avx512)
    return 16;
  return flavor == math::Flavor::X86_64_Avx2 ? 8 : 4;
}

std::unique_ptr<TargetMachine> Target::createMachine(unsigned optLevel) const {
  TargetOptions options;
  options.AllowFPOpFusion = FPOpFusion::Strict;
  options.UseInitArray = true;
  // So that a host that links one plan of many does not get them all.
  options.FunctionSections = options.DataSections = true;
  return std::unique_ptr<TargetMachine>(
      load(architecture, triple)
          .createTargetMachine(Triple(triple), cpu, features, options,
                               architecture == Architecture::Wasm32
                                   ? Reloc::Static
                                   : Reloc::PIC_,
                               std::nullopt, *CodeGenOpt::getLevel(optLevel)));
}

} // namespace toolc
