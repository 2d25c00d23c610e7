#include "tools/toolc/serve/Service.h"

#include "runtime/plan/Invocation.h"
#include "tools/toolc/serve/SheetPages.h"

namespace toolc::embedded {
std::string_view formPage();
} // namespace toolc::embedded

namespace toolc::serve {

Service::Service(std::vector<plan::Description> all, Loader load,
                 SheetLoader loadSheets)
    : descriptions(std::move(all)), load(std::move(load)),
      plans(descriptions.size()), loadSheets(std::move(loadSheets)),
      sheets(descriptions.size()) {
  JsonWriter list(listing);
  writeDescriptions(list, descriptions);
  openApi = describeRoutes(descriptions);
}

static Reply replyWith(const plan::Response &response) {
  Reply reply;
  if (const auto *failure = std::get_if<plan::Failure>(&response)) {
    bool didRun =
        failure->error == "assertion_failed" || failure->error == "math_error";
    reply.status = didRun                               ? 422
                   : failure->error == "plan_not_found" ? 404
                                                        : 400;
  }
  JsonWriter json(reply.body);
  writeResponse(json, response);
  return reply;
}

/// Each value's bits, or its text and a NUL, which no text holds.
static std::string keyOf(const plan::Description &plan,
                         std::span<const plan::Scalar> inputs) {
  std::string key = plan.name + '\0';
  for (const plan::Scalar &value : inputs) {
    plan::Slot slot = plan::toSlot(value);
    if (const auto *text = std::get_if<std::string>(&value))
      (key += *text) += '\0';
    else
      key.append(reinterpret_cast<const char *>(&slot), sizeof slot);
  }
  return key;
}

Reply Service::execute(std::string_view body) {
  auto refuse = [](const plan::Malformed &why) {
    return errorReply(400, "bad_request", why.message);
  };
  auto parsed = plan::parseRequest(body);
  if (auto *malformed = std::get_if<plan::Malformed>(&parsed))
    return refuse(*malformed);
  const auto &request = std::get<plan::Request>(parsed);
  if (!request.plan)
    return refuse({R"(the body must be {"plan": NAME, "params": {…}})"});
  auto selected = selectPlan(descriptions, request.plan);
  if (auto *failure = std::get_if<plan::Failure>(&selected))
    return replyWith(*failure);

  size_t index = std::get<size_t>(selected);
  if (!plans[index])
    plans[index] = load(index);
  if (!plans[index])
    return errorReply(500, "internal_error", "the plan could not be compiled");
  const plan::Plan &plan = *plans[index];
  if (std::optional<plan::Malformed> malformed =
          checkRequest(plan.description, request))
    return refuse(*malformed);
  auto bound = bind(plan.description, request.arguments);
  if (auto *failure = std::get_if<plan::Failure>(&bound))
    return replyWith(*failure);
  const auto &inputs = std::get<std::vector<plan::Scalar>>(bound);
  std::string key = keyOf(plan.description, inputs);
  if (const Reply *known = cache.find(key))
    return *known;
  Reply reply = replyWith(plan.execute(inputs));
  cache.insert(key, reply);
  return reply;
}

Reply Service::sheet(std::string_view name, std::string_view query) {
  auto selected = selectPlan(descriptions, std::string(name));
  if (auto *failure = std::get_if<plan::Failure>(&selected))
    return refusalPage(404, failure->summary);
  size_t index = std::get<size_t>(selected);
  auto parsed = SheetQuery::parse(descriptions[index], query);
  if (auto *refusal = std::get_if<Reply>(&parsed))
    return *refusal;
  if (!sheets[index])
    sheets[index] = loadSheets(index);
  return sheets[index]->answer(descriptions[index].name,
                               std::get<SheetQuery>(parsed));
}

Reply Service::health() const {
  Reply reply;
  JsonWriter json(reply.body);
  json.object([&] {
    json.key("status").string("ok");
    json.key("plans").integer(std::ssize(plans));
    json.key("cache_hits").integer(cache.hits);
    json.key("cache_misses").integer(cache.misses);
  });
  return reply;
}

Reply Service::handle(const Request &request) {
  auto route = [&](std::string_view method, const auto &respond) -> Reply {
    if (request.method == method)
      return respond();
    Reply reply = errorReply(405, "method_not_allowed",
                             concat(request.path, " takes ", method));
    reply.allow = method == "GET" ? "GET, HEAD" : method;
    return reply;
  };
  if (request.path == "/api/plan/execute")
    return route("POST", [&] { return execute(request.body); });
  if (constexpr std::string_view folder = "/sheet/";
      request.path.starts_with(folder))
    return route("GET", [&] {
      return sheet(request.path.substr(folder.size()), request.query);
    });
  if (request.path == "/health")
    return route("GET", [&] { return health(); });
  if (request.path == "/api/plans")
    return route("GET", [&] { return Reply{200, listing}; });
  if (request.path == "/openapi.json")
    return route("GET", [&] { return Reply{200, openApi}; });
  if (request.path == "/")
    return route("GET", [] {
      return Reply{200, std::string(embedded::formPage()), htmlType};
    });
  return errorReply(
      404, "not_found",
      concat("there is no route ", quote(request.path), "; see /openapi.json"));
}

} // namespace toolc::serve
