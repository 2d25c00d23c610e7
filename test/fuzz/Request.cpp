// Any request gets JSON with one of the documented statuses, and any query for
// a sheet gets a page with no script.

#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Plans.h"
#include "test/fuzz/Fuzz.h"
#include "tools/toolc/serve/Service.h"
#include "tools/toolc/serve/SheetPages.h"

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
    return serve::Service(
        std::move(descriptions),
        [loaded](size_t index) {
          return std::shared_ptr<const plan::Plan>(loaded,
                                                   &loaded->plans[index]);
        },
        [](size_t index) {
          auto sheets = std::make_shared<serve::SheetPages>(
              CompileOptions{.optLevel = 0});
          sheets->sources().add(qomn::libraryPlans()[index].source(),
                                qomn::language());
          return sheets;
        });
  }();
  if (input.starts_with("/sheet/")) {
    auto [path, query] = llvm::StringRef(input).split('?');
    serve::Reply page = service.handle({"GET", path, "", query});
    require(llvm::is_contained({200U, 400U, 404U}, page.status) &&
                page.body.find("<script") == std::string::npos,
            page.body);
    return;
  }
  serve::Reply reply = service.handle(
      {"POST", input.starts_with('/') ? input : "/api/plan/execute", input});
  require(llvm::is_contained({200U, 400U, 404U, 405U, 422U}, reply.status) &&
              nlohmann::json::accept(reply.body),
          reply.body);
}
