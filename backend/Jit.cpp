#include "backend/Jit.h"

#include "backend/SharedLibraries.h"
#include "runtime/math/Math.h"
#include "runtime/support/CpuLevel.h"

#include "llvm/ExecutionEngine/Orc/AbsoluteSymbols.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h"

#include <dlfcn.h>

using namespace llvm;
using namespace llvm::orc;

namespace toolc {

static void *findInProcess(const std::string &name) {
  // The C library keeps this one in an archive, where `dlsym` does not look.
  if (name == "atexit")
    return reinterpret_cast<void *>(&::atexit);
  return dlsym(RTLD_DEFAULT, name.c_str());
}

namespace {
class HostSymbols : public DefinitionGenerator {
public:
  Error tryToGenerate(LookupState &, LookupKind, JITDylib &library,
                      JITDylibLookupFlags,
                      const SymbolLookupSet &names) override {
    SymbolMap found;
    for (const auto &[name, flags] : names)
      if (void *address = find((*name).str()))
        found[name] = {ExecutorAddr::fromPtr(address),
                       JITSymbolFlags::Exported};
    return found.empty() ? Error::success()
                         : library.define(absoluteSymbols(std::move(found)));
  }

  /// The address of a function that toolc supplies, or null.
  void *provide(std::string_view name) const {
    for (const Jit::Provider &provider : providers)
      if (void *address = provider(name))
        return address;
    return math::findHostFunction(name, cpuLevel());
  }

  SmallVector<Jit::Provider> providers;
  SharedLibraries libraries;

private:
  void *find(const std::string &name) const {
    void *address = libraries.find(name);
    address = address ? address : provide(name);
    return address ? address : findInProcess(name);
  }
};
} // namespace

struct Jit::State {
  State() {
    program.addToLinkOrder(fallback);
    session.setErrorReporter([this](Error error) {
      handleAllErrors(
          std::move(error),
          [&](const SymbolsNotFound &missing) {
            for (const SymbolStringPtr &name : missing.getSymbols())
              undefined.push_back((*name).str());
          },
          [&](const ErrorInfoBase &other) {
            if (reported.empty())
              reported = other.message();
          });
    });
  }
  ~State() { consumeError(session.endSession()); }

  ExecutionSession session{cantFail(SelfExecutorProcessControl::Create(
      nullptr, std::make_unique<InPlaceTaskDispatcher>()))};
  ObjectLinkingLayer linker{session};
  JITDylib &program = session.createBareJITDylib("program");
  JITDylib &fallback = session.createBareJITDylib("process");
  HostSymbols &host = fallback.addGenerator(std::make_unique<HostSymbols>());
  /// The cause of a failed link, which `lookup` itself is not told.
  std::string reported;
  std::vector<std::string> undefined;
};

Jit::Jit() : state(std::make_unique<State>()) {}
Jit::~Jit() = default;

Error Jit::add(std::string object, const LinkInputs &inputs) {
  if (auto libraries = SharedLibraries::open(inputs)) {
    state->host.libraries = std::move(*libraries);
    return state->linker.add(
        state->program, MemoryBuffer::getMemBufferCopy(object, "the program"));
  }
  return SharedLibraries::link(
             std::move(object), inputs,
             [&](std::string_view name) { return state->host.provide(name); })
      .moveInto(state->host.libraries);
}

void Jit::provide(Provider provider) {
  state->host.providers.push_back(std::move(provider));
}

Expected<void *> Jit::lookup(const std::string &name) {
  Expected<ExecutorSymbolDef> symbol = state->session.lookup(
      makeJITDylibSearchOrder({&state->program, &state->fallback},
                              JITDylibLookupFlags::MatchAllSymbols),
      state->session.intern(name));
  if (symbol)
    return symbol->getAddress().toPtr<void *>();
  if (state->undefined.empty() && state->reported.empty())
    return symbol.takeError();
  consumeError(symbol.takeError());
  if (state->undefined.empty())
    return createStringError(std::exchange(state->reported, {}));
  llvm::sort(state->undefined);
  return make_error<UndefinedSymbols>(std::exchange(state->undefined, {}));
}

} // namespace toolc
