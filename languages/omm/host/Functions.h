#pragma once

#include "backend/Jit.h"
#include "driver/Compilation.h"
#include "runtime/omm/Runtime.h"

namespace toolc::omm {

/// Functions in memory. Their code lives as long as this does.
struct LoadedFunctions {
  /// Each of `functions` is among the compilation's `signatures`. Returns null
  /// on failure.
  static std::unique_ptr<LoadedFunctions>
  load(Compilation &compilation, const LinkInputs &inputs,
       std::span<const Signature> functions);

  Jit jit;
  std::vector<EntryPoint> entries;
};

} // namespace toolc::omm
