#pragma once

#include "runtime/plan/Plan.h"
#include "tools/toolc/serve/ResultCache.h"

#include <memory>

namespace toolc::serve {

/// The routes, for one set of plans.
class Service {
public:
  /// `code` is whatever keeps the plans' functions in memory.
  Service(std::vector<plan::Plan> plans, std::shared_ptr<const void> code);

  Reply handle(const Request &request);

private:
  Reply execute(std::string_view body);
  Reply health() const;

  std::shared_ptr<const void> code;
  std::vector<plan::Plan> plans;
  std::vector<plan::Description> descriptions;
  std::string listing, openApi;
  ResultCache cache;
};

/// An OpenAPI 3.1 description of the routes.
std::string describeRoutes(std::span<const plan::Description> plans);

} // namespace toolc::serve
