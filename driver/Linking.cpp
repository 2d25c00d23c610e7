// The methods of `Compilation` that link its code into this process.

#include "backend/Jit.h"
#include "driver/Compilation.h"
#include "runtime/support/Memory.h"

#include <cstring>

namespace toolc {

std::optional<std::vector<void *>>
Compilation::loadInto(Jit &jit, const LinkInputs &inputs,
                      std::span<const std::string> symbols) {
  if (!advanceTo(Stage::Shared))
    return std::nullopt;
  // An object may call any function back.
  if (!inputs.mayCallBack())
    keepOnly(symbols);
  std::optional<std::string> object = emit(CodeGenerator::Output::Object);
  if (!object)
    return std::nullopt;

  // The program's own language is asked first, so that it decides what becomes
  // of a failure in a language that it calls.
  std::vector<const Language *> languages = languagesInUse();
  std::ranges::stable_partition(languages, [&](const Language *language) {
    return allUnits.front().is(*language);
  });
  for (const Language *language : languages)
    jit.provide([language](std::string_view name) {
      return language->findRuntimeFunction(name);
    });

  llvm::Error error = jit.add(std::move(*object), inputs);
  std::vector<void *> addresses;
  for (size_t i = 0; i < symbols.size() && !error; ++i)
    error = jit.lookup(symbols[i]).moveInto(addresses.emplace_back());
  if (!error)
    return addresses;
  reportLinkFailure(std::move(error));
  return std::nullopt;
}

void Compilation::reportLinkFailure(llvm::Error error) {
  auto reportUndefined = [&](const std::string &symbol) {
    bool isDeclared = false;
    for (const External &external : externals) {
      if (external.symbol != symbol)
        continue;
      isDeclared = true;
      diagnostics
          .report(diag::undefinedSymbol,
                  "no file or library defines the symbol " + quote(symbol))
          .fix("give the file that defines it, or its library with `-l` and "
               "`-L`")
          .span = external.declaration;
    }
    if (!isDeclared)
      diagnostics.report(diag::undefinedSymbol,
                         "nothing defines " + quote(symbol));
  };
  handleAllErrors(
      std::move(error),
      [&](const UndefinedSymbols &undefined) {
        llvm::for_each(undefined.names, reportUndefined);
      },
      [&](const llvm::ErrorInfoBase &other) {
        if (tellsOfShortage(other.message()))
          failForLackOfMemory();
        if (llvm::StringRef(other.message()).contains(std::strerror(EAGAIN)))
          diagnostics.report(diag::noRoom,
                             "there is no room for another process");
        else
          diagnostics.report(diag::linkFailed, other.message());
      });
}

} // namespace toolc
