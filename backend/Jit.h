#pragma once

#include "backend/Linker.h"

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace toolc {

/// Links object code into this process. The code lives as long as the `Jit`.
///
/// A name is sought in the program, then in the libraries that it names, then
/// among the functions provided, and last in the process itself.
class Jit {
public:
  Jit();
  ~Jit();

  /// Loads the program, once, after any `provide`. With objects or archives
  /// among `inputs`, that is the work of the system's linker and loader.
  llvm::Error add(std::string object, const LinkInputs &inputs);

  /// Returns the address of the function with a name, or null.
  using Provider = std::function<void *(std::string_view name)>;
  void provide(Provider provider);

  /// Links whatever `name` needs, and returns its address. The error may be
  /// `UndefinedSymbols`.
  llvm::Expected<void *> lookup(const std::string &name);

private:
  struct State;
  std::unique_ptr<State> state;
};

} // namespace toolc
