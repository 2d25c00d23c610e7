#include "languages/qomn/Library.h"

#include "runtime/support/Spelling.h"

namespace toolc::qomn {

std::span<const LibraryPlan> libraryPlans() {
  static constexpr LibraryPlan all[] = {
#include "languages/qomn/Library.inc"
  };
  return all;
}

static std::string_view stemOf(std::string_view name) {
  return name.substr(name.starts_with("plan_") ? 5 : 0);
}

const LibraryPlan *findLibraryPlan(std::string_view name) {
  for (const LibraryPlan &plan : libraryPlans())
    if (stemOf(plan.name) == stemOf(name))
      return &plan;
  return nullptr;
}

std::string closestLibraryPlan(std::string_view name) {
  SpellingSuggester suggester(stemOf(name));
  for (const LibraryPlan &plan : libraryPlans())
    suggester.consider(stemOf(plan.name));
  if (suggester.best())
    return "plan_" + *suggester.best();
  // Part of a name will do, as `pump` for `plan_pump_sizing`.
  for (const LibraryPlan &plan : libraryPlans())
    if (stemOf(name).size() > 3 &&
        plan.name.find(stemOf(name)) != std::string_view::npos)
      return std::string(plan.name);
  return "";
}

} // namespace toolc::qomn
