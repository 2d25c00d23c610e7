#include "backend/Jit.h"

#include "runtime/math/Math.h"
#include "runtime/support/CpuLevel.h"

#include "llvm/ExecutionEngine/Orc/AbsoluteSymbols.h"
#include "llvm/ExecutionEngine/Orc/ExecutionUtils.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h"

#include <dlfcn.h>

using namespace llvm;
using namespace llvm::orc;

namespace toolc {

static void *findInProcess(std::string_view name) {
  if (void *function = math::findHostFunction(name, cpuLevel()))
    return function;
  // The C library keeps this one in an archive, where `dlsym` does not look.
  if (name == "atexit")
    return reinterpret_cast<void *>(&::atexit);
  return dlsym(RTLD_DEFAULT, std::string(name).c_str());
}

namespace {
class HostSymbols : public DefinitionGenerator {
public:
  Error tryToGenerate(LookupState &, LookupKind, JITDylib &library,
                      JITDylibLookupFlags,
                      const SymbolLookupSet &names) override {
    SymbolMap found;
    for (const auto &[name, flags] : names)
      if (void *address = find(*name))
        found[name] = {ExecutorAddr::fromPtr(address),
                       JITSymbolFlags::Exported};
    return found.empty() ? Error::success()
                         : library.define(absoluteSymbols(std::move(found)));
  }

  SmallVector<Jit::Provider> providers;

private:
  void *find(std::string_view name) const {
    for (Jit::Provider provider : providers)
      if (void *address = provider(name))
        return address;
    return findInProcess(name);
  }
};
} // namespace

struct Jit::State {
  State() {
    program.addToLinkOrder(fallback);
    session.setErrorReporter(
        [this](Error error) { reported = toString(std::move(error)); });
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
};

Jit::Jit() : state(std::make_unique<State>()) {}
Jit::~Jit() = default;

Error Jit::addObject(std::string_view bytes, const std::string &name) {
  return state->linker.add(state->program,
                           MemoryBuffer::getMemBufferCopy(bytes, name));
}

template <typename Generator>
static Error addGenerator(JITDylib &library, Expected<Generator> generator) {
  if (!generator)
    return generator.takeError();
  library.addGenerator(std::move(*generator));
  return Error::success();
}

Error Jit::addArchive(const std::string &path) {
  return addGenerator(state->program, StaticLibraryDefinitionGenerator::Load(
                                          state->linker, path.c_str()));
}

Error Jit::addSharedLibrary(const std::string &path) {
  return addGenerator(state->program,
                      DynamicLibrarySearchGenerator::Load(path.c_str(), '\0'));
}

void Jit::provide(Provider provider) {
  state->host.providers.push_back(provider);
}

Expected<void *> Jit::lookup(const std::string &name) {
  Expected<ExecutorSymbolDef> symbol = state->session.lookup(
      makeJITDylibSearchOrder({&state->program, &state->fallback},
                              JITDylibLookupFlags::MatchAllSymbols),
      state->session.intern(name));
  if (symbol)
    return symbol->getAddress().toPtr<void *>();
  if (state->reported.empty())
    return symbol.takeError();
  consumeError(symbol.takeError());
  return createStringError(std::exchange(state->reported, {}));
}

} // namespace toolc
