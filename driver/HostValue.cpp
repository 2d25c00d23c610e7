#include "driver/HostValue.h"

#include "runtime/expr/Containers.h"
#include "runtime/expr/Error.h"
#include "runtime/expr/Literals.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Units.h"

#include <mutex>

namespace toolc {

using calc::Tag;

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

HostValue HostValue::fromRuntime(const calc::Value &value) {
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
    return {value.isExact() ? Kind::Rational : Kind::Percent,
            toDouble(toPlain(value)), 0, encode(value)};
  case Tag::Quantity:
    return {Kind::Quantity, toDouble(value.as<calc::Quantity>().magnitude), 0,
            encode(value)};
  case Tag::Function:
    return {.kind = Kind::Function,
            .data = value.as<calc::Function>().signature()};
  case Tag::Vector:
  case Tag::Matrix:
  case Tag::Range:
    break;
  }
  HostValue container{value.is(Tag::Matrix) ? Kind::Matrix : Kind::Vector};
  for (const calc::Value &element : elementsOf(toSequence(value)))
    container.elements.push_back(fromRuntime(element));
  return container;
}

HostValue HostValue::from(const plan::Scalar &scalar) {
  if (const auto *number = std::get_if<double>(&scalar))
    return {Kind::Double, *number};
  if (const auto *integer = std::get_if<int64_t>(&scalar))
    return {Kind::Integer, static_cast<double>(*integer), *integer};
  if (const auto *truth = std::get_if<bool>(&scalar))
    return {Kind::Boolean, static_cast<double>(*truth), *truth};
  return {.kind = Kind::String, .data = std::get<std::string>(scalar)};
}

calc::Value HostValue::toRuntime() const {
  switch (kind) {
  case Kind::Nothing:
    fail(calc::ErrorKind::Domain, isFailure ? data : "the host gave no value");
  case Kind::Integer:
    return calc::Value::integer(integer);
  case Kind::Double:
    return calc::Value::real(number);
  case Kind::Boolean:
    return calc::Value::boolean(integer != 0);
  case Kind::String:
    return calc::makeString(data);
  case Kind::Function:
    return calc::Value::adopt(Tag::Function, new Departed(data));
  case Kind::Rational:
  case Kind::Percent:
  case Kind::Quantity:
    return *calc::decode(data);
  case Kind::Vector:
  case Kind::Matrix:
    break;
  }
  std::vector<calc::Value> all;
  all.reserve(elements.size());
  for (const HostValue &element : elements)
    all.push_back(element.toRuntime());
  return kind == Kind::Matrix ? makeMatrix(all) : makeVector(all);
}

const std::string &HostValue::text() const {
  if (kind == Kind::String || kind == Kind::Nothing)
    return data;
  static std::mutex mutex;
  std::lock_guard lock(mutex);
  try {
    if (!printed.text)
      printed.text = textOf(toRuntime());
  } catch (const calc::Error &error) {
    printed.text = error.message;
  }
  return *printed.text;
}

} // namespace toolc
