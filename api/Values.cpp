#include "api/Values.h"

#include "api/Report.h"
#include "runtime/expr/Containers.h"
#include "runtime/expr/Error.h"
#include "runtime/expr/Literals.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Units.h"

#include <mutex>

using namespace toolc;
using calc::Tag;
using library::orNull;

namespace {
/// A closure means nothing outside the call that made it.
struct Departed : calc::Function {
  explicit Departed(std::string name) : name(std::move(name)) {}
  calc::Value call(const calc::Settings &, calc::Arguments) const override {
    fail(calc::ErrorKind::Type, quote(name),
         " came from another call, and cannot be called");
  }
  std::string signature() const override { return name; }

  std::string name;
};
} // namespace

toolc_value toolc_value::from(const calc::Value &value) {
  switch (value.tag()) {
  case Tag::None:
  case Tag::Internal:
    return {};
  case Tag::Integer:
    return from(plan::Scalar(value.asInteger()));
  case Tag::Double:
    return from(plan::Scalar(value.asDouble()));
  case Tag::Boolean:
    return from(plan::Scalar(value.asBoolean()));
  case Tag::String:
    return from(plan::Scalar(value.as<calc::String>().text));
  case Tag::BigInteger:
  case Tag::Fraction:
  case Tag::Percent:
    return {value.isExact() ? TOOLC_RATIONAL : TOOLC_PERCENT,
            toDouble(toPlain(value)), 0, encode(value)};
  case Tag::Quantity:
    return {TOOLC_QUANTITY, toDouble(value.as<calc::Quantity>().magnitude), 0,
            encode(value)};
  case Tag::Function:
    return {.kind = TOOLC_FUNCTION,
            .data = value.as<calc::Function>().signature()};
  case Tag::Vector:
  case Tag::Matrix:
  case Tag::Range:
    break;
  }
  toolc_value container{value.is(Tag::Matrix) ? TOOLC_MATRIX : TOOLC_VECTOR};
  for (const calc::Value &element : elementsOf(toSequence(value)))
    container.elements.push_back(from(element));
  return container;
}

toolc_value toolc_value::from(const plan::Scalar &scalar) {
  if (const auto *number = std::get_if<double>(&scalar))
    return {TOOLC_DOUBLE, *number};
  if (const auto *integer = std::get_if<int64_t>(&scalar))
    return {TOOLC_INTEGER, static_cast<double>(*integer), *integer};
  if (const auto *truth = std::get_if<bool>(&scalar))
    return {TOOLC_BOOLEAN, static_cast<double>(*truth), *truth};
  return {.kind = TOOLC_STRING, .data = std::get<std::string>(scalar)};
}

calc::Value toolc_value::toRuntime() const {
  switch (kind) {
  case TOOLC_NOTHING:
    fail(calc::ErrorKind::Domain, isFailure ? data : "the host gave no value");
  case TOOLC_INTEGER:
    return calc::Value::integer(integer);
  case TOOLC_DOUBLE:
    return calc::Value::real(number);
  case TOOLC_BOOLEAN:
    return calc::Value::boolean(integer != 0);
  case TOOLC_STRING:
    return calc::makeString(data);
  case TOOLC_FUNCTION:
    return calc::Value::adopt(Tag::Function, new Departed(data));
  case TOOLC_RATIONAL:
  case TOOLC_PERCENT:
  case TOOLC_QUANTITY:
    return *calc::decode(data);
  case TOOLC_VECTOR:
  case TOOLC_MATRIX:
    break;
  }
  std::vector<calc::Value> all;
  all.reserve(elements.size());
  for (const toolc_value &element : elements)
    all.push_back(element.toRuntime());
  return kind == TOOLC_MATRIX ? makeMatrix(all) : makeVector(all);
}

static toolc_value *create(const plan::Scalar &scalar) {
  return orNull([&] { return new toolc_value(toolc_value::from(scalar)); });
}

/// Bytes that are not UTF-8 become U+FFFD.
static std::string validText(const char *text) {
  std::string valid;
  for (std::string_view rest = text ? text : ""; !rest.empty();
       rest.remove_prefix(decodeUtf8(rest).size))
    appendUtf8(valid, decodeUtf8(rest).value);
  return valid;
}

toolc_value *toolc_new_integer(int64_t integer) { return create(integer); }
toolc_value *toolc_new_double(double number) { return create(number); }
toolc_value *toolc_new_boolean(bool truth) { return create(truth); }
toolc_value *toolc_new_string(const char *text) {
  return orNull([&] { return create(validText(text)); });
}

toolc_value *toolc_new_vector(const toolc_value *const *elements,
                              size_t count) {
  return orNull([&] {
    toolc_value vector{TOOLC_VECTOR};
    for (const toolc_value *element : std::span(elements, count))
      vector.elements.push_back(element ? *element : toolc_value());
    return new toolc_value(std::move(vector));
  });
}

toolc_value *toolc_new_failure(const char *message) {
  return orNull([&] {
    return new toolc_value{.data = validText(message), .isFailure = true};
  });
}

toolc_value *toolc_value_copy(const toolc_value *value) {
  return value ? orNull([&] { return new toolc_value(*value); }) : nullptr;
}
void toolc_value_free(toolc_value *value) { delete value; }

toolc_kind toolc_value_kind(const toolc_value *value) {
  return value ? value->kind : TOOLC_NOTHING;
}
double toolc_value_double(const toolc_value *value) {
  return value ? value->number : NAN;
}
int64_t toolc_value_integer(const toolc_value *value) {
  return value ? value->integer : 0;
}

const char *toolc_value_text(const toolc_value *value) {
  static std::mutex textMutex;
  if (!value || value->kind == TOOLC_STRING || value->kind == TOOLC_NOTHING)
    return value ? value->data.c_str() : "";
  std::lock_guard lock(textMutex);
  std::optional<std::string> &text = value->printed.text;
  const char *printed = orNull([&] {
    try {
      if (!text)
        text = textOf(value->toRuntime());
    } catch (const calc::Error &error) {
      text = error.message;
    }
    return text->c_str();
  });
  return printed ? printed : notEnoughMemory.begin();
}

const toolc_value *toolc_value_at(const toolc_value *value, size_t index) {
  return value && index < value->elements.size() ? &value->elements[index]
                                                 : nullptr;
}

const toolc_value *toolc_value_find(const toolc_value *value,
                                    const char *name) {
  for (size_t i = 0; const toolc_value *element = toolc_value_at(value, i); ++i)
    if (name && *name && element->name == name)
      return element;
  return nullptr;
}
