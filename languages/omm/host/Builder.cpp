// The part that omm plays in a build.

#include "backend/ReservedNames.h"
#include "dialects/nod/Conversions/Launchers.h"
#include "driver/LanguageBuilder.h"
#include "driver/Mlir.h"
#include "languages/omm/Omm.h"
#include "languages/omm/host/Header.h"
#include "languages/omm/host/Host.h"
#include "runtime/omm/Bitcode.h"

#include <dlfcn.h>

namespace toolc::omm {
namespace {

class OmmBuilder : public LanguageBuilder {
public:
  explicit OmmBuilder(Compilation &compilation)
      : call(compilation.options.language.get<BuiltCall>()) {
    for (const Unit &unit : compilation.units()) {
      if (!unit.is(language()))
        continue;
      modules.push_back(compilation.moduleOf(unit));
      if (auto main = modules.back().lookupSymbol<nod::FuncOp>("main");
          main && !main.isExternal())
        programName = unit.source.name();
    }
  }

  bool hasProgram() const override { return programName.has_value(); }

  bool prepare(BuildState &build, bool isProgram) override {
    const BuildOptions &options = build.options;
    if (options.artifact == Artifact::Wasm)
      return build.refuse(
          "omm needs 64-bit pointers, so it cannot be built as WebAssembly");
    bool hasInputs = options.inputs.mayCallBack();
    if (isProgram && !programName && !hasInputs) {
      build.compilation.diagnostics.report(
          diag::undefinedSymbol,
          "an executable needs a `main`; to build a library, end the output's "
          "name in `.so` or `.a`");
      return false;
    }

    addsMain = programName && call.symbol.empty() &&
               (isProgram || options.artifact != Artifact::Executable);
    if (addsMain)
      build.exports.emplace_back("main");
    if (options.artifact != Artifact::Executable || hasInputs)
      for (nod::FuncOp function : topLevelOps<nod::FuncOp>(build.compilation))
        if (function.isPublic())
          addExport(build, function);
    declareOmm(build.header, modules);
    if (!call.symbol.empty())
      for (nod::FuncOp function : topLevelOps<nod::FuncOp>(build.compilation))
        if (!function.isExternal() && entry.empty() &&
            function.getSymName() == call.symbol)
          entry = nod::addEntryPoint(function);
    addRuntime(build, hasInputs);
    return true;
  }

  bool finish(BuildState &build) override {
    if (addsMain)
      nod::addMain(build.compilation.module(), *programName);
    if (!call.symbol.empty())
      nod::addCallingMain(build.compilation.module(),
                          build.compilation.units().front().source.name(),
                          entry, call.arguments, call.resultWords,
                          call.descriptor);
    return true;
  }

private:
  static void addExport(BuildState &build, nod::FuncOp function) {
    std::string name = function.getSymName().str();
    // Our C++ runtime may call anything in the C library. It is linked only for
    // this machine, whose C library is the one that this process has.
    if (build.link.needs == LinkJob::Needs::CAndCxx &&
        dlsym(RTLD_DEFAULT, name.c_str()))
      return;
    build.exports.push_back(name);
    if (build.options.artifact != Artifact::Executable &&
        symbolForName(name) != name)
      build.compilation.diagnostics
          .report(diag::renamedSymbol,
                  concat("the C library needs the name ", quote(name),
                         ", so the header calls this function ",
                         quote(name + '_')))
          .span = spanOf(build.compilation, function.getLoc());
  }

  static void addRuntime(BuildState &build, bool hasInputs) {
    build.link.needs = std::max(build.link.needs, LinkJob::Needs::C);
    const Target &target = build.compilation.target();
    auto runtime =
        runtimeBitcode(target.architecture == Target::Architecture::AArch64);
    build.compilation.options.runtimeBitcode.push_back(runtime.traps);
    // A weak definition in our own object would win over a library's.
    Artifact artifact = build.options.artifact;
    if (hasInputs &&
        (artifact == Artifact::Executable || artifact == Artifact::Shared))
      build.link.fallbackObject =
          CodeGenerator(target, 1).compile(runtime.printing);
    else
      build.compilation.options.runtimeBitcode.push_back(runtime.printing);
  }

  BuiltCall call;
  llvm::SmallVector<mlir::ModuleOp> modules;
  /// The file that has `main`.
  std::optional<std::string> programName;
  bool addsMain = false;
  /// The function through which `call` is made.
  std::string entry;
};

} // namespace

std::unique_ptr<LanguageBuilder> createBuilder(Compilation &compilation) {
  return std::make_unique<OmmBuilder>(compilation);
}

} // namespace toolc::omm
