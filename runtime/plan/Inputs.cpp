#include "runtime/plan/Inputs.h"

#include "runtime/plan/InputUnits.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Spelling.h"
#include "runtime/support/Text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace toolc::plan {

static std::optional<int64_t> toWhole(double number) {
  if (number >= -0x1p63 && number < 0x1p63 && number == std::trunc(number))
    return static_cast<int64_t>(number);
  return std::nullopt;
}

std::optional<int64_t> parseWhole(std::string_view text) {
  int64_t value = 0;
  auto [end, error] =
      std::from_chars(text.begin() + text.starts_with('+'), text.end(), value);
  std::string_view rest(end, text.end());
  if (error == std::errc() && !text.starts_with("+-") &&
      (rest.empty() || (rest[0] == '.' && rest.find_first_not_of('0', 1) ==
                                              std::string_view::npos)))
    return value;
  if (text.find_first_of("eE") == std::string_view::npos)
    return std::nullopt;
  std::optional<double> number = parseDecimal(text);
  return number ? toWhole(*number) : std::nullopt;
}

/// What a word means where a value of `type` is wanted.
static Scalar interpret(const Word &word, ValueType type) {
  if (type == ValueType::Str)
    return word.text;
  std::string text = toLowerAscii(trim(word.text));
  if (text == "true" || text == "false")
    return text == "true";
  if (type == ValueType::Bool && (text == "1" || text == "0"))
    return text == "1";
  if (type == ValueType::I64)
    if (std::optional<int64_t> whole = parseWhole(text))
      return *whole;
  if (std::optional<double> number = parseDecimal(text))
    // One that was not exactly whole must not pass for it once rounded.
    if (type != ValueType::I64 || !toWhole(*number))
      return *number;
  return word.text;
}

static std::optional<Scalar> coerce(const Scalar &value, ValueType type) {
  const auto *number = std::get_if<double>(&value);
  const auto *integer = std::get_if<int64_t>(&value);
  switch (type) {
  case ValueType::F64:
  case ValueType::F32: {
    if (!number && !integer)
      return std::nullopt;
    double result = number ? *number : static_cast<double>(*integer);
    if (type == ValueType::F32)
      result = static_cast<float>(result);
    return std::isfinite(result) ? std::optional<Scalar>(result) : std::nullopt;
  }
  case ValueType::I64:
    if (number)
      return toWhole(*number);
    return integer ? std::optional(value) : std::nullopt;
  case ValueType::Bool:
    return std::holds_alternative<bool>(value) ? std::optional(value)
                                               : std::nullopt;
  case ValueType::Str:
    const auto *text = std::get_if<std::string>(&value);
    return text && text->find('\0') == std::string::npos ? std::optional(value)
                                                         : std::nullopt;
  }
  return std::nullopt;
}

static std::string jsonTypeOf(const Scalar &value) {
  if (std::holds_alternative<std::string>(value))
    return "string";
  if (std::holds_alternative<bool>(value))
    return "boolean";
  const auto *number = std::get_if<double>(&value);
  return number && !std::isfinite(*number) ? formatShortest(*number) : "number";
}

static std::string_view describe(ValueType type) {
  switch (type) {
  case ValueType::F64:
    return "a finite number";
  case ValueType::F32:
    return "a number within the range of f32";
  case ValueType::I64:
    return "a whole number within the range of i64";
  case ValueType::Bool:
    return "true or false";
  case ValueType::Str:
    break;
  }
  return "text";
}

std::string explainWrongType(const Parameter &parameter,
                             std::string_view shown) {
  return concat(parameter.name, " must be ", describe(parameter.type),
                parameter.unit.empty()
                    ? ""
                    : concat(", in ", parameter.unit, " or with its own unit"),
                ", not ", shown);
}

static Failure typeError(const Description &plan, const Parameter &parameter,
                         std::string received, std::string summary) {
  return {"type_error",
          plan.name,
          {{"parameter", parameter.name},
           {"expected", std::string(nameOf(parameter.type))},
           {"received", std::move(received)}},
          std::move(summary)};
}

/// The number and the unit of a string that is given for a number, if it has
/// both. Where no unit is expected, a mere slip such as `12x` has neither.
static std::optional<WrittenQuantity> quantityIn(const Scalar &value,
                                                 const Parameter &parameter) {
  const auto *text = std::get_if<std::string>(&value);
  if (!text || parameter.type == ValueType::Str ||
      parameter.type == ValueType::Bool)
    return std::nullopt;
  std::optional<WrittenQuantity> quantity = splitQuantity(*text);
  if (quantity && parameter.unit.empty() &&
      std::holds_alternative<units::ParseError>(units::parse(quantity->unit)))
    return std::nullopt;
  return quantity;
}

std::variant<Scalar, Failure> convert(const Description &plan,
                                      const Parameter &parameter,
                                      const Given &value) {
  std::string received, shown;
  if (const auto *unusable = std::get_if<Unusable>(&value)) {
    shown = received = unusable->typeName;
  } else {
    const auto *word = std::get_if<Word>(&value);
    Scalar scalar =
        word ? interpret(*word, parameter.type) : std::get<Scalar>(value);
    if (std::optional<Scalar> result = coerce(scalar, parameter.type))
      return *result;
    received = jsonTypeOf(scalar);
    shown = concat(received == "string" && !word ? "the string " : "",
                   quote(word ? word->text : formatScalar(scalar)));
    if (auto quantity = quantityIn(scalar, parameter)) {
      auto read = readQuantity(parameter, quantity->number, quantity->unit);
      if (const auto *reason = std::get_if<std::string>(&read)) {
        Failure failure = typeError(plan, parameter, received, *reason);
        failure.details.emplace_back("message", *reason);
        return failure;
      }
      if (auto result = coerce(std::get<double>(read), parameter.type))
        return *result;
    }
  }
  return typeError(plan, parameter, received,
                   explainWrongType(parameter, shown));
}

Failure missingInput(const Description &plan, const Parameter &parameter) {
  return {"missing_input",
          plan.name,
          {{"parameter", parameter.name}},
          parameter.name + " needs a value"};
}

Failure unknownInput(const Description &plan, const std::string &name) {
  Failure failure{"unknown_input",
                  plan.name,
                  {{"parameter", name}},
                  "there is no input " + quote(name)};
  SpellingSuggester suggester(name);
  for (const Parameter &parameter : plan.parameters)
    suggester.consider(parameter.name);
  if (const auto &closest = suggester.best()) {
    failure.details.emplace_back("suggestion", *closest);
    failure.summary += concat("; did you mean ", quote(*closest), '?');
  }
  return failure;
}

std::variant<std::vector<Scalar>, Failure> bind(const Description &plan,
                                                const Arguments &arguments) {
  std::vector<const Given *> given(plan.parameters.size());
  for (size_t i = 0; i < arguments.positional.size(); ++i)
    given[i] = &arguments.positional[i];
  for (const auto &[name, value] : arguments.named) {
    auto found = std::ranges::find(plan.parameters, name, &Parameter::name);
    if (found == plan.parameters.end())
      return unknownInput(plan, name);
    given[found - plan.parameters.begin()] = &value;
  }

  std::vector<Scalar> values;
  for (const Parameter &parameter : plan.parameters) {
    const Given *value = given[values.size()];
    if (!value && !parameter.defaultValue)
      return missingInput(plan, parameter);
    auto converted = convert(plan, parameter,
                             value ? *value : Given(*parameter.defaultValue));
    if (auto *failure = std::get_if<Failure>(&converted))
      return std::move(*failure);
    values.push_back(std::get<Scalar>(std::move(converted)));
  }
  return values;
}

} // namespace toolc::plan
