#include "runtime/expr/Call.h"

#include "runtime/expr/Print.h"

namespace toolc::calc {

void Call::failType(std::string_view wanted, const Value &found) const {
  fail(ErrorKind::Type, '`', builtin.name, "` needs ", wanted, ", not ",
       describe(found));
}

void Call::require(bool condition, std::string_view wanted) const {
  if (!condition)
    fail(ErrorKind::Domain, '`', builtin.name, "` needs ", wanted);
}

void Call::require(bool condition, std::string_view wanted,
                   const Value &found) const {
  if (!condition)
    require(false, concat(wanted, ", not ", briefText(found)));
}

Value Call::asNumber(const Value &value) const {
  Value plain = toPlain(value);
  if (!plain.isNumber())
    failType("a plain number", value);
  return plain;
}

Value Call::asAmount(const Value &value) const {
  Value plain = toPlain(value);
  if (!plain.isNumber() && !plain.is(Tag::Quantity))
    failType("a number", value);
  return plain;
}

Value Call::asWhole(const Value &value) const {
  Value plain = asNumber(value);
  require(isWhole(plain), "a whole number", value);
  return roundNumber(plain, Rounding::Floor);
}

int64_t Call::small(size_t i) const {
  Value value = whole(i);
  return value.is(Tag::Integer) ? std::max(value.asInteger(), -INT64_MAX)
                                : signOf(value) * INT64_MAX;
}

int64_t Call::count(size_t i) const {
  require(small(i) >= 0, "a count from 0 up", arguments[i]);
  return small(i);
}

const String &Call::string(size_t i) const {
  if (!arguments[i].is(Tag::String))
    failType("a string", arguments[i]);
  return arguments[i].as<String>();
}

Value Call::sequence(size_t i) const {
  const Value &value = arguments[i];
  if (!value.isContainer())
    failType("a vector", value);
  return value.isSequence() ? value
                            : generateVector(sizeOf(value), [&](int64_t k) {
                                return elementOf(value, k);
                              });
}

const Array &Call::matrix(size_t i) const {
  if (!arguments[i].is(Tag::Matrix))
    failType("a matrix", arguments[i]);
  return arguments[i].as<Array>();
}

const Function &Call::function(size_t i) const {
  if (!arguments[i].is(Tag::Function))
    failType(concat("a function as argument ", std::to_string(i + 1)),
             arguments[i]);
  return arguments[i].as<Function>();
}

Value Call::values() const {
  if (size() == 1 && arguments[0].isContainer())
    return arguments[0];
  ArrayBuilder builder;
  for (const Value &argument : arguments) {
    if (!argument.isContainer())
      builder.append(argument);
    else
      for (const Value &element : elementsOf(argument))
        builder.append(element);
  }
  return builder.finishVector();
}

Value Call::reduce(const Value &elements) const {
  std::unique_ptr<Accumulator> accumulator = builtin.traits.accumulate(*this);
  accumulator->addEach(elements);
  return accumulator->finish(sizeOf(elements));
}

} // namespace toolc::calc
