#include "backend/Jit.h"

#include "runtime/math/Math.h"
#include "runtime/support/CpuLevel.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ExecutionEngine/Orc/AbsoluteSymbols.h"
#include "llvm/ExecutionEngine/Orc/ExecutionUtils.h"
#include "llvm/ExecutionEngine/Orc/ObjectLinkingLayer.h"
#include "llvm/ExecutionEngine/Orc/SelfExecutorProcessControl.h"
#include "llvm/Support/FileSystem.h"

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

Error Jit::addFile(const std::string &path) {
  if (path.ends_with(".a"))
    return addGenerator(state->program, StaticLibraryDefinitionGenerator::Load(
                                            state->linker, path.c_str()));
  if (!path.ends_with(".o")) {
    // With no slash, the loader would search its own folders.
    std::string spelt =
        path.find('/') == std::string::npos ? "./" + path : path;
    return addGenerator(state->program, DynamicLibrarySearchGenerator::Load(
                                            spelt.c_str(), '\0'));
  }
  auto buffer = MemoryBuffer::getFile(path);
  if (!buffer)
    return createFileError(path, buffer.getError());
  if (Error error = state->linker.add(state->program, std::move(*buffer)))
    return createFileError(path, std::move(error));
  return Error::success();
}

Error Jit::addLibrary(const std::string &name, const LinkInputs &inputs) {
  // These are parts of the C library, which this process has already.
  if (is_contained<StringRef>({"c", "m", "dl", "pthread", "rt"}, name))
    return Error::success();
  std::vector<std::string> folders = inputs.searchPaths;
  if (const char *variable = std::getenv("LIBRARY_PATH"))
    for (StringRef folder : split(variable, ':'))
      folders.push_back(folder.str());
  Triple host(Target::host().triple);
  folders.insert(folders.end(),
                 {"/usr/local/lib",
                  ("/usr/lib/" + host.getArchName() + "-linux-gnu").str(),
                  "/usr/lib"});
  for (const std::string &folder : folders)
    for (const char *extension : {".so", ".a"})
      if (std::string path = concat(folder, "/lib", name, extension);
          sys::fs::exists(path))
        return addFile(path);
  return createStringError(concat("cannot find the library ",
                                  quote("-l" + name),
                                  "; give its folder with `-L`"));
}

Error Jit::add(const LinkInputs &inputs) {
  for (const std::string &path : inputs.files)
    if (Error error = addFile(path))
      return error;
  for (const std::string &name : inputs.libraries)
    if (Error error = addLibrary(name, inputs))
      return error;
  return Error::success();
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
  if (state->undefined.empty() && state->reported.empty())
    return symbol.takeError();
  consumeError(symbol.takeError());
  if (state->undefined.empty())
    return createStringError(std::exchange(state->reported, {}));
  llvm::sort(state->undefined);
  return make_error<UndefinedSymbols>(std::exchange(state->undefined, {}));
}

} // namespace toolc
