#include "api/Failures.h"
#include "api/Handles.h"

using namespace toolc;
using namespace toolc::library;

static toolc_value *create(const plan::Scalar &scalar) {
  return orNull([&] { return wrap(new HostValue(HostValue::from(scalar))); });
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
    HostValue vector{HostValue::Kind::Vector};
    for (const toolc_value *element : std::span(elements, count))
      vector.elements.push_back(element ? *unwrap(element) : HostValue());
    return wrap(new HostValue(std::move(vector)));
  });
}

toolc_value *toolc_new_failure(const char *message) {
  return orNull([&] {
    return wrap(new HostValue{.data = validText(message), .isFailure = true});
  });
}

toolc_value *toolc_value_copy(const toolc_value *value) {
  return value ? orNull([&] { return wrap(new HostValue(*unwrap(value))); })
               : nullptr;
}
void toolc_value_free(toolc_value *value) { delete unwrap(value); }

toolc_kind toolc_value_kind(const toolc_value *value) {
  switch (value ? unwrap(value)->kind : HostValue::Kind::Nothing) {
  case HostValue::Kind::Integer:
    return TOOLC_INTEGER;
  case HostValue::Kind::Double:
    return TOOLC_DOUBLE;
  case HostValue::Kind::Boolean:
    return TOOLC_BOOLEAN;
  case HostValue::Kind::Rational:
    return TOOLC_RATIONAL;
  case HostValue::Kind::Percent:
    return TOOLC_PERCENT;
  case HostValue::Kind::Quantity:
    return TOOLC_QUANTITY;
  case HostValue::Kind::String:
    return TOOLC_STRING;
  case HostValue::Kind::Vector:
    return TOOLC_VECTOR;
  case HostValue::Kind::Matrix:
    return TOOLC_MATRIX;
  case HostValue::Kind::Function:
    return TOOLC_FUNCTION;
  case HostValue::Kind::Nothing:
    break;
  }
  return TOOLC_NOTHING;
}
double toolc_value_double(const toolc_value *value) {
  return value ? unwrap(value)->number : NAN;
}
int64_t toolc_value_integer(const toolc_value *value) {
  return value ? unwrap(value)->integer : 0;
}

bool toolc_value_is_verified(const toolc_value *value) {
  return value && unwrap(value)->isVerified;
}

const char *toolc_value_text(const toolc_value *value) {
  if (!value)
    return "";
  const char *text = orNull([&] { return unwrap(value)->text().c_str(); });
  return text ? text : notEnoughMemory.begin();
}

const toolc_value *toolc_value_at(const toolc_value *value, size_t index) {
  return value && index < unwrap(value)->elements.size()
             ? wrap(&unwrap(value)->elements[index])
             : nullptr;
}

const toolc_value *toolc_value_find(const toolc_value *value,
                                    const char *name) {
  for (size_t i = 0; const toolc_value *element = toolc_value_at(value, i); ++i)
    if (name && *name && unwrap(element)->name == name)
      return element;
  return nullptr;
}
