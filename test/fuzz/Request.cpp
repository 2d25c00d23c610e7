// Any request gets JSON with one of the documented statuses.

#include "languages/qomn/host/Plans.h"
#include "test/fuzz/Fuzz.h"
#include "tools/toolc/serve/Service.h"

#include <nlohmann/json.hpp>

using namespace toolc;

void fuzz(const std::string &input) {
  static serve::Service service = [] {
    Diagnostics diagnostics;
    Compilation compilation({.optLevel = 0}, diagnostics);
    addLibraryPlans(compilation);
    std::shared_ptr loaded =
        LoadedPlans::load(compilation, LoadedPlans::Use::Single);
    std::vector<plan::Description> descriptions;
    for (const plan::Plan &plan : loaded->plans)
      descriptions.push_back(plan.description);
    return serve::Service(std::move(descriptions), [loaded](size_t index) {
      return std::shared_ptr<const plan::Plan>(loaded, &loaded->plans[index]);
    });
  }();
  serve::Reply reply = service.handle(
      {"POST", input.starts_with('/') ? input : "/api/plan/execute", input});
  require(llvm::is_contained({200U, 400U, 404U, 405U, 422U}, reply.status) &&
              nlohmann::json::accept(reply.body),
          reply.body);
}
