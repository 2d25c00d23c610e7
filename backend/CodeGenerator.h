#pragma once

#include "backend/Target.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace llvm {
class Module;
} // namespace llvm

namespace toolc {

/// Optimises LLVM modules for one target, and turns them into its code.
class CodeGenerator {
public:
  CodeGenerator(Target target, unsigned optLevel);
  ~CodeGenerator();

  std::string dataLayout() const;

  /// Adds those definitions in `bitcode` that `module` refers to. They become
  /// private to it, unless they are weak.
  static void linkNeeded(llvm::Module &module, std::string_view bitcode);

  /// Moves all of `source` into `module`, and makes its functions private.
  static void absorb(llvm::Module &module,
                     std::unique_ptr<llvm::Module> source);

  /// Ties each function of `module` to the target's CPU, and optimises it. In
  /// `freestanding` code no loop becomes a call of the C library.
  void optimize(llvm::Module &module, bool freestanding) const;

  enum class Output : bool { Object, Assembly };
  std::string emit(llvm::Module &module, Output output) const;

  /// The object code of a module that is already optimised.
  std::string compile(std::string_view bitcode) const;
  /// The object code of some assembly.
  std::string assemble(std::string_view text) const;

private:
  Target target;
  unsigned optLevel;
  std::unique_ptr<llvm::TargetMachine> machine;
};

} // namespace toolc
