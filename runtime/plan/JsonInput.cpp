#include "runtime/plan/JsonInput.h"

#include "runtime/support/Text.h"

#include <nlohmann/json.hpp>

#include <set>

namespace toolc::plan {

using Json = nlohmann::ordered_json;

static Given toGiven(const Json &value) {
  if (value.is_string())
    return Scalar(value.get<std::string>());
  if (value.is_boolean())
    return Scalar(value.get<bool>());
  if (value.is_number_integer() &&
      !(value.is_number_unsigned() && value.get<uint64_t>() > INT64_MAX))
    return Scalar(value.get<int64_t>());
  if (value.is_number())
    return Scalar(value.get<double>());
  return Unusable{value.type_name()};
}

/// Parses `text`, refusing what a request has no use for and would be costly or
/// misleading: deep nesting, a crowd of keys, or a key that is repeated.
static Json parseStrictly(std::string_view text) {
  constexpr int maxDepth = 16;
  constexpr size_t maxKeys = 20000;
  std::vector<std::set<std::string>> keys;
  return Json::parse(
      text, [&](int depth, Json::parse_event_t event, Json &item) {
        if (depth > maxDepth)
          throw Malformed{"the JSON nests deeper than 16 levels"};
        if (event == Json::parse_event_t::object_start)
          keys.emplace_back();
        else if (event == Json::parse_event_t::object_end)
          keys.pop_back();
        else if (event != Json::parse_event_t::key)
          return true;
        else if (!keys.back().insert(item.get<std::string>()).second)
          throw Malformed{quote(item.get<std::string>()) + " is given twice"};
        else if (keys.back().size() > maxKeys)
          throw Malformed{"an object has more than 20,000 members"};
        return true;
      });
}

static Request toRequest(const Json &root) {
  if (!root.is_structured())
    throw Malformed{concat("expected an object of inputs, found a JSON ",
                           root.type_name())};
  Request request;
  const Json *parameters = &root;
  for (const char *key : {"params", "inputs"}) {
    if (!root.contains(key) || !root[key].is_structured())
      continue;
    if (parameters != &root)
      throw Malformed{"`params` and `inputs` are the same; give only one"};
    parameters = &root[key];
  }
  bool namesPlanAlone = root.size() == 1 && root.contains("plan");
  if ((parameters != &root || namesPlanAlone) && root.contains("plan")) {
    if (!root["plan"].is_string())
      throw Malformed{"`plan` must be a string"};
    request.plan = root["plan"];
  }
  if (namesPlanAlone)
    return request;
  for (const auto &member : parameters->items()) {
    if (parameters->is_array())
      request.arguments.positional.push_back(toGiven(member.value()));
    else
      request.arguments.named.emplace_back(member.key(),
                                           toGiven(member.value()));
  }
  return request;
}

std::variant<Request, Malformed> parseRequest(std::string_view json) {
  try {
    return toRequest(parseStrictly(json));
  } catch (const Malformed &malformed) {
    return malformed;
  } catch (const Json::exception &error) {
    // The library's messages start with a code in brackets.
    std::string_view message = error.what();
    constexpr size_t longest = 200;
    return Malformed{concat("not valid JSON: ",
                            message.substr(message.find(']') + 2, longest))};
  }
}

static TextPairs toPairs(const Json &object) {
  TextPairs pairs;
  for (const auto &member : object.items())
    pairs.emplace_back(member.key(), member.value());
  return pairs;
}

Description parseDescription(std::string_view json) {
  const Json root = Json::parse(json);
  auto typeOf = [](const Json &item) {
    return *findType(item.value("type", "f64"));
  };
  Description plan{.name = root["plan"],
                   .formulas = toPairs(root["formulas"]),
                   .meta = toPairs(root["meta"])};
  for (const Json &item : root["parameters"]) {
    plan.parameters.push_back({item["name"], typeOf(item)});
    if (item.contains("default"))
      plan.parameters.back().defaultValue =
          std::get<Scalar>(toGiven(item["default"]));
  }
  for (const Json &item : root["outputs"]) {
    plan.outputs.push_back({item["name"], typeOf(item), item["label"]});
    if (item.contains("unit"))
      plan.outputs.back().unit = item["unit"];
  }
  for (const Json &item : root["checks"]) {
    Check check{Check::Kind::Input, item["message"], item["expression"],
                item.value("input", ""), typeOf(item)};
    for (Check::Kind kind : {Check::Kind::Math, Check::Kind::Assertion})
      if (Check{kind}.errorName() == item["error"].get<std::string>())
        check.kind = kind;
    plan.checks.push_back(std::move(check));
  }
  return plan;
}

} // namespace toolc::plan
