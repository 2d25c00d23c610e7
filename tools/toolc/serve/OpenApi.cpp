#include "runtime/support/Process.h"
#include "tools/toolc/serve/Service.h"

namespace toolc::serve {

static void writeRequestSchema(JsonWriter &json,
                               const plan::Description &plan) {
  static constexpr std::string_view types[] = {"number", "number", "integer",
                                               "boolean", "string"};
  json.key("title").string(plan.name);
  json.key("type").string("object");
  json.key("required").array([&] {
    json.string("plan");
    json.string("params");
  });
  json.key("properties").object([&] {
    json.key("plan").object([&] { json.key("const").string(plan.name); });
    json.key("params").object([&] {
      json.key("type").string("object");
      json.key("additionalProperties").boolean(false);
      json.key("required").array([&] {
        for (const plan::Parameter &parameter : plan.parameters)
          if (!parameter.defaultValue)
            json.string(parameter.name);
      });
      json.key("properties").object([&] {
        for (const plan::Parameter &parameter : plan.parameters)
          json.key(parameter.name).object([&] {
            json.key("type").string(types[static_cast<int>(parameter.type)]);
            if (parameter.defaultValue)
              plan::writeScalar(json.key("default"), *parameter.defaultValue);
          });
      });
    });
  });
}

template <typename Schema>
static void writeContent(JsonWriter &json, std::string_view type,
                         const Schema &schema) {
  json.key("content").object([&] {
    json.key(type).object([&] { json.key("schema").object(schema); });
  });
}

/// A reply that is a JSON object with at least these members.
static void writeReply(JsonWriter &json, std::string_view status,
                       std::string_view description, std::string_view members) {
  json.key(status).object([&] {
    json.key("description").string(description);
    writeContent(json, "application/json", [&] {
      json.key("type").string("object");
      json.key("required").array([&] {
        for (std::string_view member : splitWords(members))
          json.string(member);
      });
    });
  });
}

static void writeExecute(JsonWriter &json,
                         std::span<const plan::Description> plans) {
  json.key("summary").string("Runs a plan. `inputs` may stand for `params`.");
  json.key("requestBody").object([&] {
    json.key("required").boolean(true);
    writeContent(json, "application/json", [&] {
      json.key("oneOf").array([&] {
        for (const plan::Description &plan : plans)
          json.object([&] { writeRequestSchema(json, plan); });
      });
    });
  });
  json.key("responses").object([&] {
    writeReply(
        json, "200", "The plan's results",
        "plan status outputs formulas meta execution_ms assertions_passed");
    writeReply(json, "400",
               "bad_request, missing_input, unknown_input or type_error",
               "error");
    writeReply(json, "404", "plan_not_found", "error plan");
    writeReply(json, "413", "payload_too_large: the body is over 1 MiB",
               "error message");
    writeReply(json, "422", "assertion_failed or math_error", "error plan");
  });
}

void writeOpenApi(JsonWriter &json, std::span<const plan::Description> plans) {
  auto get = [&](std::string_view path, const auto &reply) {
    json.key(path).object([&] {
      json.key("get").object([&] { json.key("responses").object(reply); });
    });
  };
  json.object([&] {
    json.key("openapi").string("3.1.0");
    json.key("info").object([&] {
      json.key("title").string("toolc plans");
      json.key("version").string(version());
    });
    json.key("paths").object([&] {
      json.key("/api/plan/execute").object([&] {
        json.key("post").object([&] { writeExecute(json, plans); });
      });
      get("/api/plans",
          [&] { writeReply(json, "200", "Each plan's description", "plans"); });
      get("/health", [&] {
        writeReply(json, "200", "The server is up",
                   "status plans cache_hits cache_misses");
      });
      get("/openapi.json",
          [&] { writeReply(json, "200", "This description", "openapi"); });
      get("/", [&] {
        json.key("200").object([&] {
          json.key("description").string("A page with a form for each plan");
          writeContent(json, "text/html",
                       [&] { json.key("type").string("string"); });
        });
      });
    });
  });
}

} // namespace toolc::serve
