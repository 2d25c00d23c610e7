// Calls omm functions in this process.

#pragma once

#include "backend/Jit.h"
#include "backend/Linker.h"
#include "driver/Compilation.h"
#include "runtime/omm/Runtime.h"

#include <unordered_map>

namespace toolc {

/// An omm type, as far as a caller outside the language needs to know it.
struct OmmType {
  enum class Kind : uint8_t { I64, F64, Pointer, Struct };

  /// How many 8-byte words a value takes.
  size_t wordCount() const;
  /// Prints the value at `words` as source would spell it, and moves past it.
  std::string format(const uint64_t *&words) const;

  Kind kind;
  std::string name;
  std::vector<std::string> fieldNames;
  std::vector<OmmType> fields;
};

struct OmmSignature {
  std::string name, symbol;
  std::vector<std::pair<std::string, OmmType>> parameters;
  OmmType result;
};

/// The functions that a compilation at `Stage::Dialect` defines.
std::vector<OmmSignature> describeFunctions(Compilation &compilation);

/// Reports `symbol`, which nothing defines, at the external that names it.
class Externals {
public:
  /// Needs `Stage::Dialect`.
  explicit Externals(Compilation &compilation);
  /// Returns false if no external names `symbol`.
  bool reportUndefined(const std::string &symbol,
                       Diagnostics &diagnostics) const;

private:
  std::unordered_multimap<std::string, Span> declarations;
};

/// Loads a compilation, with what its omm units link with, and returns the
/// address of each of `symbols`. `Stage::Shared` must not have been passed.
std::optional<std::vector<void *>>
loadLinked(Compilation &compilation, const Externals &externals,
           const LinkInputs &inputs, std::span<const std::string> symbols,
           Jit &jit);

/// Functions in memory. Their code lives as long as this does.
struct LoadedFunctions {
  /// Each of `names` is a function of the compilation. Returns null on failure.
  static std::unique_ptr<LoadedFunctions>
  load(Compilation &compilation, const LinkInputs &inputs,
       std::span<const std::string> names);

  Jit jit;
  std::vector<omm::EntryPoint> entries;
};

} // namespace toolc
