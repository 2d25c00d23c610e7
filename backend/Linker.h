// Makes executables and libraries from object code.

#pragma once

#include "backend/Target.h"

#include <vector>

namespace toolc {

enum class Artifact : uint8_t { Executable, Object, Static, Shared, Wasm };

/// Whether `-l` with `name` asks for a part of the C library, as `-lm` does.
bool isPartOfLibc(std::string_view name);

/// What to link with, beside our own object code.
struct LinkInputs {
  /// Paths of objects, archives and shared libraries.
  std::vector<std::string> files;
  /// As after `-l` and `-L`.
  std::vector<std::string> libraries, searchPaths;

  /// Whether any of it might call the program back. The C library never does.
  bool mayCallBack() const;
};

struct LinkJob {
  Artifact artifact;
  std::string object;
  LinkInputs inputs;
  /// An object to use only if nothing else defines what it does.
  std::string fallbackObject;
  /// What the object needs from the system.
  enum class Needs : uint8_t { Nothing, C, CAndCxx } needs = Needs::Nothing;
  bool keepDebugInfo = false;
  /// The result is run or loaded at once, and never kept. It finds libraries
  /// where the link did, and an executable starts at `__wrap_main`.
  bool runsHere = false;
  /// For WebAssembly, whose stack is part of the module.
  size_t stackBytes = 64 << 10;
};

/// The linker found no definition of these symbols.
class UndefinedSymbols : public llvm::ErrorInfo<UndefinedSymbols> {
public:
  explicit UndefinedSymbols(std::vector<std::string> names)
      : names(std::move(names)) {}
  void log(llvm::raw_ostream &stream) const override;
  std::error_code convertToErrorCode() const override {
    return llvm::inconvertibleErrorCode();
  }

  static char ID; // NOLINT(readability-identifier-naming): LLVM's interface
  std::vector<std::string> names;
};

/// Returns the bytes of the artifact. They do not depend on the time, or on
/// where the work is done.
llvm::Expected<std::string> link(const LinkJob &job, const Target &target);

/// Whether a linker's or a loader's message comes of a lack of memory.
bool tellsOfShortage(std::string_view message);

/// The path of one of our runtime archives, such as `plan`. They are installed
/// in `lib/toolc`, beside the folder that holds this program.
llvm::Expected<std::string> findRuntimeArchive(std::string_view name);

} // namespace toolc
