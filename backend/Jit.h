#pragma once

#include "backend/Linker.h"

#include <memory>
#include <string>
#include <string_view>

namespace toolc {

/// Links object code into this process. The code lives as long as the `Jit`.
///
/// A name is sought in the objects added, then in archives and libraries in the
/// order they were added, then among the functions provided, and last in the
/// process itself.
class Jit {
public:
  Jit();
  ~Jit();

  llvm::Error addObject(std::string_view bytes, const std::string &name);
  llvm::Error add(const LinkInputs &inputs);

  /// Returns the address of the function with a name, or null.
  using Provider = void *(*)(std::string_view name);
  void provide(Provider provider);

  /// Links whatever `name` needs, and returns its address. The error may be
  /// `UndefinedSymbols`.
  llvm::Expected<void *> lookup(const std::string &name);

private:
  llvm::Error addFile(const std::string &path);
  llvm::Error addLibrary(const std::string &name, const LinkInputs &inputs);

  struct State;
  std::unique_ptr<State> state;
};

} // namespace toolc
