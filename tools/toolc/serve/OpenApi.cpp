// `openapi.json` describes the routes. This adds each plan's request and reply.

#include "runtime/support/Process.h"
#include "runtime/support/Text.h"
#include "tools/toolc/serve/Service.h"

#include <nlohmann/json.hpp>

namespace toolc::embedded {
std::string_view openApi();
} // namespace toolc::embedded

namespace toolc::serve {

using Json = nlohmann::ordered_json;

namespace {
/// The schema of an object, member by member.
class ObjectSchema {
public:
  ObjectSchema &add(const std::string &name, Json schema,
                    bool isRequired = true) {
    if (isRequired)
      required.push_back(name);
    // Indexing would search all the earlier members.
    properties.emplace_back(name, std::move(schema));
    return *this;
  }

  Json finish(Json schema = Json::object()) const {
    schema["type"] = "object";
    schema["required"] = required;
    schema["properties"] = properties;
    return schema;
  }

private:
  std::vector<std::string> required;
  Json::object_t properties;
};
} // namespace

static Json schemaOf(plan::ValueType type) {
  static constexpr std::string_view names[] = {"number", "number", "integer",
                                               "boolean", "string"};
  return {{"type", names[static_cast<int>(type)]}};
}

static Json schemaOf(const plan::Parameter &parameter) {
  Json schema = schemaOf(parameter.type);
  std::string description = parameter.note;
  if (!parameter.unit.empty()) {
    schema["type"] = Json::array({"number", "string"});
    schema["pattern"] = R"(^\s*[+-]?\.?[0-9])";
    schema["x-unit"] = parameter.unit;
    description += concat(description.empty() ? "" : "\n\n", "A number in `",
                          parameter.unit,
                          "`, or a string with a number and its own unit.");
  }
  if (!description.empty())
    schema["description"] = description;
  for (const auto &[key, scalar] :
       {std::pair("default", parameter.defaultValue),
        {"minimum", parameter.low},
        {"maximum", parameter.high}})
    if (scalar)
      std::visit([&](const auto &value) { schema[key] = value; }, *scalar);
  if (!parameter.choices.empty())
    schema["enum"] = parameter.choices;
  return schema;
}

static Json requestOf(const plan::Description &plan) {
  ObjectSchema parameters;
  for (const plan::Parameter &parameter : plan.parameters)
    parameters.add(parameter.name, schemaOf(parameter),
                   !parameter.defaultValue);
  Json heading = {{"title", plan.name}};
  std::string_view note = plan.metaField("note");
  if (!plan.summary.empty() || !note.empty())
    heading["description"] = concat(
        plan.summary, plan.summary.empty() || note.empty() ? "" : "\n\n", note);
  return ObjectSchema()
      .add("plan", {{"const", plan.name}})
      .add("params", parameters.finish({{"additionalProperties", false}}))
      .finish(heading);
}

static Json replyOf(const plan::Description &plan) {
  const Json text = schemaOf(plan::ValueType::Str),
             texts = {{"$ref", "#/components/schemas/Texts"}};
  ObjectSchema outputs;
  for (const plan::Output &output :
       std::span(plan.outputs).first(plan.declaredOutputCount())) {
    ObjectSchema schema;
    schema.add("value", schemaOf(output.type)).add("label", text);
    if (output.unit)
      schema.add("unit", {{"const", *output.unit}});
    outputs.add(output.name, schema.finish({{"description", output.label}}));
  }
  ObjectSchema verifications;
  for (const plan::Verification &verification : plan.verifications)
    verifications.add(verification.name,
                      {{"$ref", "#/components/schemas/Verdict"},
                       {"description", verification.label}});

  bool verifies = !plan.verifications.empty();
  ObjectSchema reply;
  reply.add("plan", {{"const", plan.name}})
      .add("status", verifies
                         ? Json{{"enum", Json::array({"ok", "not_verified"})}}
                         : Json{{"const", "ok"}})
      .add("outputs", outputs.finish());
  if (verifies)
    reply.add("verifications", verifications.finish());
  return reply.add("formulas", texts)
      .add("meta", texts)
      .add("execution_ms", schemaOf(plan::ValueType::F64))
      .add("assertions_passed", schemaOf(plan::ValueType::I64))
      .finish({{"title", plan.name + "_result"}});
}

std::string describeRoutes(std::span<const plan::Description> plans) {
  Json document = Json::parse(embedded::openApi());
  document["info"]["version"] = version();
  Json &execute = document["paths"]["/api/plan/execute"]["post"];
  auto choicesOf = [](Json &body) -> Json & {
    return body["content"]["application/json"]["schema"]["oneOf"];
  };
  for (const plan::Description &plan : plans) {
    choicesOf(execute["requestBody"]).push_back(requestOf(plan));
    choicesOf(execute["responses"]["200"]).push_back(replyOf(plan));
  }
  return document.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace toolc::serve
