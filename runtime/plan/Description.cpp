#include "runtime/plan/Description.h"

#include "runtime/plan/Percent.h"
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
  std::string way;
  for (const std::string &call : path)
    way += concat("in ", call, &call == &path.back() ? ": " : ", ");
  if (kind == Kind::Input)
    return concat(way, subject, ' ', message);
  return kind == Kind::Math ? concat(way, message, " in ", expression)
                            : way + message;
}

size_t Description::assertionCount() const {
  return std::ranges::count(checks, Check::Kind::Assertion, &Check::kind);
}

std::string_view Description::metaField(std::string_view key) const {
  auto found = std::ranges::find(meta, key, &TextPairs::value_type::first);
  return found == meta.end() ? std::string_view() : found->second;
}

Description withoutComments(Description plan) {
  plan.summary.clear();
  for (Parameter &parameter : plan.parameters) {
    PercentReading reading = percentReadingOf(parameter);
    parameter.note.clear();
    if (reading == PercentReading::Unclear &&
        percentReadingOf(parameter) != reading)
      parameter.mayBePercent = true;
  }
  return plan;
}

std::string formatType(const Parameter &parameter) {
  auto end = [](const std::optional<Scalar> &value) {
    return value ? formatScalar(*value) : "";
  };
  std::string text(nameOf(parameter.type));
  if (!parameter.unit.empty())
    text += concat('(', parameter.unit, ')');
  if (parameter.low || parameter.high)
    text += concat('[', end(parameter.low), "..", end(parameter.high), ']');
  return text;
}

std::string formatSignature(const Description &plan) {
  std::string text = plan.name + '(';
  for (const Parameter &parameter : plan.parameters) {
    text += concat(text.ends_with('(') ? "" : ", ", parameter.name, ": ",
                   formatType(parameter));
    if (parameter.defaultValue) {
      JsonWriter json(text += " = ");
      writeScalar(json, *parameter.defaultValue);
    }
  }
  return text + ')';
}

} // namespace toolc::plan
