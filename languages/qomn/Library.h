// The standard library of plans, from `stdlib/`.

#pragma once

#include "frontend/SourceFile.h"

#include <span>

namespace toolc::qomn {

struct LibraryPlan {
  SourceFile source() const { return {std::string(name), std::string(text)}; }

  /// Such as `plan_pump_sizing`.
  std::string_view name;
  std::string_view text;
};

/// By domain, and then by name.
std::span<const LibraryPlan> libraryPlans();

/// Null if there is none. The `plan_` of `name` may be left out.
const LibraryPlan *findLibraryPlan(std::string_view name);
/// The plan that a wrong name most likely meant, or nothing.
std::string closestLibraryPlan(std::string_view name);

} // namespace toolc::qomn
