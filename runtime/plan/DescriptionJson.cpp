// A description as JSON, written and read back.

#include "runtime/plan/JsonInput.h"

#include <nlohmann/json.hpp>

#include <map>

namespace toolc::plan {

using Json = nlohmann::ordered_json;
using Texts = std::vector<std::string>;

void writePairs(JsonWriter &json, const TextPairs &pairs) {
  json.object([&] {
    for (const auto &[key, text] : pairs)
      json.key(key).string(text);
  });
}

template <typename Item, typename Members>
static void writeObjects(JsonWriter &json, const std::vector<Item> &items,
                         const Members &writeMembers) {
  json.array([&] {
    for (const Item &item : items)
      json.object([&] { writeMembers(item); });
  });
}

static void writeTexts(JsonWriter &json, const Texts &texts) {
  json.array([&] {
    for (const std::string &text : texts)
      json.string(text);
  });
}

static void writeUnlessEmpty(JsonWriter &json, std::string_view key,
                             const std::string &text) {
  if (!text.empty())
    json.key(key).string(text);
}

static void writeParameter(JsonWriter &json, const Parameter &parameter) {
  json.key("name").string(parameter.name);
  // The ES module finds the numbers of an i64 by this order.
  json.key("type").string(nameOf(parameter.type));
  if (parameter.defaultValue)
    writeScalar(json.key("default"), *parameter.defaultValue);
  if (parameter.low)
    writeScalar(json.key("minimum"), *parameter.low);
  if (parameter.high)
    writeScalar(json.key("maximum"), *parameter.high);
  writeUnlessEmpty(json, "unit", parameter.unit);
  if (!parameter.choices.empty())
    writeTexts(json.key("choices"), parameter.choices);
  writeUnlessEmpty(json, "note", parameter.note);
  if (parameter.mayBePercent)
    json.key("may_be_percent").boolean(true);
}

static void writeOutput(JsonWriter &json, const Output &output) {
  json.key("name").string(output.name);
  json.key("type").string(nameOf(output.type));
  json.key("label").string(output.label);
  if (output.unit)
    json.key("unit").string(*output.unit);
  if (output.isQuantity)
    json.key("quantity").boolean(true);
}

/// Each list of keys is written once, and a check gives its place among them.
static void writeChecks(JsonWriter &json, const std::vector<Check> &checks) {
  std::vector<const Texts *> lists;
  std::map<const Texts *, int64_t> places;
  writeObjects(json.key("checks"), checks, [&](const Check &check) {
    json.key("id").integer(&check - checks.data() + 1);
    json.key("error").string(check.errorName());
    json.key("message").string(check.message);
    json.key("expression").string(check.expression);
    writeUnlessEmpty(json, "input", check.subject);
    if (!check.subject.empty() || check.subjectType != ValueType::F64)
      json.key("type").string(nameOf(check.subjectType));
    writeUnlessEmpty(json, "unit", check.subjectUnit);
    if (!check.path.empty())
      writeTexts(json.key("path"), check.path);
    if (!check.keys)
      return;
    auto [place, isNew] = places.emplace(check.keys.get(), lists.size());
    if (isNew)
      lists.push_back(check.keys.get());
    json.key("key_list").integer(place->second);
  });
  if (!lists.empty())
    json.key("key_lists").array([&] {
      for (const Texts *list : lists)
        writeTexts(json, *list);
    });
}

void writeDescription(JsonWriter &json, const Description &plan) {
  json.object([&] {
    json.key("plan").string(plan.name);
    writeUnlessEmpty(json, "summary", plan.summary);
    writeObjects(json.key("parameters"), plan.parameters,
                 [&](const Parameter &each) { writeParameter(json, each); });
    writeObjects(json.key("outputs"), plan.outputs,
                 [&](const Output &each) { writeOutput(json, each); });
    if (!plan.verifications.empty())
      writeObjects(json.key("verifications"), plan.verifications,
                   [&](const Verification &verification) {
                     json.key("name").string(verification.name);
                     json.key("label").string(verification.label);
                     if (verification.source)
                       json.key("source").string(*verification.source);
                     json.key("expression").string(verification.expression);
                   });
    writeChecks(json, plan.checks);
    writePairs(json.key("formulas"), plan.formulas);
    writePairs(json.key("meta"), plan.meta);
  });
}

void writeDescriptions(JsonWriter &json,
                       const std::vector<Description> &plans) {
  json.object([&] {
    json.key("plans").array([&] {
      for (const Description &plan : plans)
        writeDescription(json, plan);
    });
  });
}

static TextPairs toPairs(const Json &object) {
  TextPairs pairs;
  for (const auto &member : object.items())
    pairs.emplace_back(member.key(), member.value());
  return pairs;
}

static ValueType typeOf(const Json &item) {
  // Not `optional::value`, which aborts where LLVM's copy of it is linked.
  if (std::optional<ValueType> type = findType(item.value("type", "f64")))
    return *type;
  throw std::invalid_argument("a type is unknown");
}

static std::optional<Scalar> findScalar(const Json &item, const char *key) {
  if (!item.contains(key))
    return std::nullopt;
  switch (typeOf(item)) {
  case ValueType::I64:
    return item.at(key).get<int64_t>();
  case ValueType::Bool:
    return item.at(key).get<bool>();
  case ValueType::Str:
    return item.at(key).get<std::string>();
  default:
    return item.at(key).get<double>();
  }
}

static std::optional<std::string> findText(const Json &item, const char *key) {
  if (!item.contains(key))
    return std::nullopt;
  return item.at(key).get<std::string>();
}

static std::vector<Check> readChecks(const Json &root) {
  std::vector<std::shared_ptr<const Texts>> lists;
  for (Texts &list : root.value("key_lists", std::vector<Texts>()))
    lists.push_back(std::make_shared<const Texts>(std::move(list)));
  std::vector<Check> checks;
  for (const Json &item : root.at("checks")) {
    Check check{.kind = Check::Kind::Input,
                .message = item.at("message"),
                .expression = item.at("expression"),
                .subject = item.value("input", ""),
                .subjectType = typeOf(item),
                .path = item.value("path", Texts()),
                .subjectUnit = item.value("unit", "")};
    for (Check::Kind kind : {Check::Kind::Math, Check::Kind::Assertion})
      if (Check{kind}.errorName() == item.at("error").get<std::string>())
        check.kind = kind;
    if (item.contains("key_list"))
      check.keys = lists.at(item.at("key_list").get<size_t>());
    checks.push_back(std::move(check));
  }
  return checks;
}

Description parseDescription(std::string_view json) {
  const Json root = Json::parse(json);
  Description plan{.name = root.at("plan"),
                   .checks = readChecks(root),
                   .formulas = toPairs(root.at("formulas")),
                   .meta = toPairs(root.at("meta")),
                   .summary = root.value("summary", "")};
  for (const Json &item : root.at("parameters"))
    plan.parameters.push_back(
        {.name = item.at("name"),
         .type = typeOf(item),
         .defaultValue = findScalar(item, "default"),
         .note = item.value("note", ""),
         .unit = item.value("unit", ""),
         .low = findScalar(item, "minimum"),
         .high = findScalar(item, "maximum"),
         .choices = item.value("choices", Texts()),
         .mayBePercent = item.value("may_be_percent", false)});
  for (const Json &item : root.at("outputs"))
    plan.outputs.push_back({item.at("name"), typeOf(item), item.at("label"),
                            findText(item, "unit"),
                            item.value("quantity", false)});
  for (const Json &item : root.value("verifications", Json::array()))
    plan.verifications.push_back({item.at("name"), item.at("label"),
                                  findText(item, "source"),
                                  item.at("expression")});

  if (plan.outputs.size() < 2 * plan.verifications.size())
    throw std::invalid_argument("a verification lacks its outputs");
  for (size_t i = 0; i < plan.verifications.size(); ++i)
    if (plan.outputs[plan.verdictOutput(i)].type != ValueType::Bool ||
        plan.outputs[plan.verdictOutput(i) + 1].type != ValueType::F64)
      throw std::invalid_argument("a verification's output has another type");
  return plan;
}

} // namespace toolc::plan
