// The standard library, as the driver sees it.

#include "driver/Job.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/host/Host.h"
#include "languages/qomn/host/PlanRequest.h"

namespace toolc::qomn {
namespace {

class PlanLibrary : public SourceLibrary {
  std::vector<std::string_view> names() const override {
    std::vector<std::string_view> all;
    for (const LibraryPlan &plan : libraryPlans())
      all.push_back(plan.name);
    return all;
  }

  std::optional<SourceFile> find(std::string_view name) const override {
    const LibraryPlan *plan = findLibraryPlan(name);
    return plan ? std::optional(plan->source()) : std::nullopt;
  }

  std::optional<std::string> suggest(std::string_view name) const override {
    std::string closest = closestLibraryPlan(name);
    if (closest.empty())
      return std::nullopt;
    return plan::planNotFound(std::string(name), closest).summary;
  }

  std::optional<ExitStatus>
  answerMissing(const std::string &name, const RunRequest &request,
                Transcript &transcript) const override {
    if (!name.starts_with("plan_") ||
        name.find_first_of("./") != std::string::npos || findLibraryPlan(name))
      return std::nullopt;
    return PlanRequest{.json = request.json, .text = request.text}.respond(
        plan::planNotFound(name, closestLibraryPlan(name)), transcript);
  }
};

} // namespace

const SourceLibrary &sourceLibrary() {
  static const PlanLibrary instance;
  return instance;
}

} // namespace toolc::qomn
