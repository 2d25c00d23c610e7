#include "runtime/plan/Description.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <array>

namespace toolc::plan {

static constexpr std::array<std::string_view, 5> typeNames = {
    "f64", "f32", "i64", "bool", "str"};

std::string_view nameOf(ValueType type) {
  return typeNames[static_cast<size_t>(type)];
}

std::optional<ValueType> findType(std::string_view name) {
  const auto *found = std::ranges::find(typeNames, name);
  if (found == typeNames.end())
    return std::nullopt;
  return static_cast<ValueType>(found - typeNames.begin());
}

std::string formatScalar(const Scalar &value) {
  if (const auto *number = std::get_if<double>(&value))
    return formatShortest(*number);
  if (const auto *integer = std::get_if<int64_t>(&value))
    return std::to_string(*integer);
  if (const auto *flag = std::get_if<bool>(&value))
    return *flag ? "true" : "false";
  return std::get<std::string>(value);
}

void writeScalar(JsonWriter &json, const Scalar &value) {
  if (const auto *number = std::get_if<double>(&value))
    json.number(*number);
  else if (const auto *integer = std::get_if<int64_t>(&value))
    json.integer(*integer);
  else if (const auto *flag = std::get_if<bool>(&value))
    json.boolean(*flag);
  else
    json.string(std::get<std::string>(value));
}

Slot toSlot(const Scalar &value) {
  if (const auto *number = std::get_if<double>(&value))
    return {.number = *number};
  if (const auto *integer = std::get_if<int64_t>(&value))
    return {.integer = *integer};
  if (const auto *flag = std::get_if<bool>(&value))
    return {.integer = *flag};
  return {.text = std::get<std::string>(value).c_str()};
}

Scalar fromSlot(Slot slot, ValueType type) {
  switch (type) {
  case ValueType::I64:
    return slot.integer;
  case ValueType::Bool:
    return slot.integer != 0;
  case ValueType::Str:
    return std::string(slot.text ? slot.text : "");
  default:
    return slot.number;
  }
}

std::string_view Check::errorName() const {
  if (kind == Kind::Input)
    return "type_error";
  return kind == Kind::Math ? "math_error" : "assertion_failed";
}

std::string Check::summary() const {
  if (kind == Kind::Input)
    return concat(subject, ' ', message);
  return kind == Kind::Math ? concat(message, " in ", expression) : message;
}

size_t Description::assertionCount() const {
  return std::ranges::count(checks, Check::Kind::Assertion, &Check::kind);
}

std::string_view Description::metaField(std::string_view key) const {
  auto found = std::ranges::find(meta, key, &TextPairs::value_type::first);
  return found == meta.end() ? std::string_view() : found->second;
}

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

void writeDescription(JsonWriter &json, const Description &plan) {
  json.object([&] {
    json.key("plan").string(plan.name);
    writeObjects(json.key("parameters"), plan.parameters,
                 [&](const Parameter &parameter) {
                   json.key("name").string(parameter.name);
                   json.key("type").string(nameOf(parameter.type));
                   if (parameter.defaultValue)
                     writeScalar(json.key("default"), *parameter.defaultValue);
                   if (!parameter.note.empty())
                     json.key("note").string(parameter.note);
                 });
    writeObjects(json.key("outputs"), plan.outputs, [&](const Output &output) {
      json.key("name").string(output.name);
      json.key("type").string(nameOf(output.type));
      json.key("label").string(output.label);
      if (output.unit)
        json.key("unit").string(*output.unit);
    });
    writeObjects(json.key("checks"), plan.checks, [&](const Check &check) {
      json.key("id").integer(&check - plan.checks.data() + 1);
      json.key("error").string(check.errorName());
      json.key("message").string(check.message);
      json.key("expression").string(check.expression);
      if (!check.subject.empty()) {
        json.key("input").string(check.subject);
        json.key("type").string(nameOf(check.subjectType));
      }
    });
    writePairs(json.key("formulas"), plan.formulas);
    writePairs(json.key("meta"), plan.meta);
  });
}

std::string formatSignature(const Description &plan) {
  std::string text = plan.name + '(';
  for (const Parameter &parameter : plan.parameters) {
    text += concat(text.ends_with('(') ? "" : ", ", parameter.name, ": ",
                   nameOf(parameter.type));
    if (parameter.defaultValue) {
      JsonWriter json(text += " = ");
      writeScalar(json, *parameter.defaultValue);
    }
  }
  return text + ')';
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

} // namespace toolc::plan
