#pragma once

#include "runtime/plan/Plan.h"
#include "tools/toolc/serve/ResultCache.h"

#include <functional>
#include <memory>

namespace toolc::serve {

/// The routes, for one set of plans.
class Service {
public:
  /// Gives a plan that can run, or null if it cannot be compiled. The pointer
  /// keeps the plan's code in memory.
  using Loader = std::function<std::shared_ptr<const plan::Plan>(size_t index)>;

  /// `load` is asked for each plan when a request first runs it.
  Service(std::vector<plan::Description> descriptions, Loader load);

  Reply handle(const Request &request);

private:
  Reply execute(std::string_view body);
  Reply health() const;

  std::vector<plan::Description> descriptions;
  Loader load;
  std::vector<std::shared_ptr<const plan::Plan>> plans;
  std::string listing, openApi;
  ResultCache cache;
};

/// An OpenAPI 3.1 description of the routes.
std::string describeRoutes(std::span<const plan::Description> plans);

} // namespace toolc::serve
