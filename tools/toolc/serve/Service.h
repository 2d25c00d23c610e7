#pragma once

#include "runtime/plan/Plan.h"
#include "tools/toolc/serve/ResultCache.h"

#include <functional>
#include <memory>

namespace toolc::serve {

class SheetPages;

/// The routes, for one set of plans.
class Service {
public:
  /// Gives a plan that can run, or null if it cannot be compiled. The pointer
  /// keeps the plan's code in memory.
  using Loader = std::function<std::shared_ptr<const plan::Plan>(size_t index)>;

  /// Gives the sheets that a plan's is among.
  using SheetLoader = std::function<std::shared_ptr<SheetPages>(size_t index)>;

  /// Each loader is asked for a plan when a request first needs it.
  Service(std::vector<plan::Description> descriptions, Loader load,
          SheetLoader loadSheets);

  Reply handle(const Request &request);

private:
  Reply execute(std::string_view body);
  Reply sheet(std::string_view name, std::string_view query);
  Reply health() const;

  std::vector<plan::Description> descriptions;
  Loader load;
  std::vector<std::shared_ptr<const plan::Plan>> plans;
  SheetLoader loadSheets;
  std::vector<std::shared_ptr<SheetPages>> sheets;
  std::string listing, openApi;
  ResultCache cache;
};

/// An OpenAPI 3.1 description of the routes.
std::string describeRoutes(std::span<const plan::Description> plans);

} // namespace toolc::serve
