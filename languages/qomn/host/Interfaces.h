// What goes beside built plans, so that other languages can call them.

#pragma once

#include "driver/CHeader.h"
#include "runtime/plan/Description.h"

#include <span>

namespace toolc {

/// Adds the structs and functions of the C ABI.
void declarePlans(CHeader &header, std::span<const plan::Description> plans);

/// The ES module that loads the WebAssembly file `fileName`.
std::string writeEsModule(std::span<const plan::Description> plans,
                          std::string_view fileName);
/// The table of units, as JSON, for a module whose plans declare any.
std::string writeUnitData();
/// The module's TypeScript declarations.
std::string writeEsModuleTypes(std::span<const plan::Description> plans);

} // namespace toolc
