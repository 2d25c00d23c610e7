// Gives code in this process the objects and libraries that a program names.

#pragma once

#include "backend/Linker.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace toolc {

/// Libraries that stay loaded for the life of the process.
class SharedLibraries {
public:
  /// Loads `inputs` as they are. That gives nothing unless each is a shared
  /// library that needs no symbol of the program.
  static std::optional<SharedLibraries> open(const LinkInputs &inputs);

  /// Links `object` and `inputs` into one library with the system's linker, and
  /// loads it, which runs its constructors. `provide` gives the address of each
  /// function that toolc supplies, or null. The error may be
  /// `UndefinedSymbols`.
  static llvm::Expected<SharedLibraries>
  link(std::string object, const LinkInputs &inputs,
       llvm::function_ref<void *(std::string_view)> provide);

  /// Returns null if none defines `name`.
  void *find(const std::string &name) const;

private:
  std::vector<void *> handles;
};

} // namespace toolc
