#include "runtime/expr/Value.h"

#include "runtime/expr/Containers.h"
#include "runtime/expr/Error.h"
#include "runtime/expr/Units.h"

namespace toolc::calc {

void Value::destroy(const Object *object) {
  // Each object that waits holds the address of the next in its spent count.
  static thread_local const Object *waiting = nullptr;
  static thread_local bool isBusy = false;
  object->references = std::bit_cast<uint64_t>(std::exchange(waiting, object));
  if (std::exchange(isBusy, true))
    return;
  while (waiting)
    delete std::exchange(waiting,
                         std::bit_cast<const Object *>(waiting->references));
  isBusy = false;
}

Value makeString(std::string text) {
  auto length = static_cast<int64_t>(countCodePoints(text));
  checkElementCount(length, "string");
  auto *string = new String;
  string->text = std::move(text);
  string->length = length;
  return Value::adopt(Tag::String, string);
}

Value makePercent(Value fraction) {
  auto *percent = new Percent;
  percent->fraction = std::move(fraction);
  return Value::adopt(Tag::Percent, percent);
}

std::string_view typeName(const Value &value) {
  constexpr std::string_view names[] = {
      "nothing", "number",  "number",   "boolean", "number",
      "number",  "percent", "unit",     "string",  "vector",
      "matrix",  "vector",  "function", "nothing"};
  return names[static_cast<int>(value.tag())];
}

std::string describe(const Value &value) {
  if (value.is(Tag::Quantity))
    return describeDimension(value.as<Quantity>().unit);
  if (value.is(Tag::Matrix))
    return concat("a ", std::to_string(value.as<Array>().rows), 'x',
                  std::to_string(value.as<Array>().columns), " matrix");
  return concat("a ", typeName(value));
}

std::string_view errorName(ErrorKind kind) {
  constexpr std::string_view names[] = {
      "syntax_error", "undefined_name", "type_error",      "arity_error",
      "domain_error", "index_error",    "recursion_limit", "limit_exceeded"};
  return names[static_cast<int>(kind)];
}

void checkElementCount(double count, std::string_view what) {
  if (count > maxElements)
    fail(ErrorKind::LimitExceeded, "this ", what,
         " would pass the limit of 10^8 elements");
}

void checkBitCount(double bits) {
  if (bits > maxIntegerBits)
    fail(ErrorKind::LimitExceeded,
         "this exact number would pass the limit of 10^8 bits");
}

} // namespace toolc::calc
