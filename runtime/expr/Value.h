// The one dynamic value type of mathexpr.

#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <utility>

namespace toolc::calc {

/// The most elements in a materialised vector, matrix or string.
constexpr int64_t maxElements = 100'000'000;
/// The most bits in an exact integer, numerator or denominator.
constexpr int64_t maxIntegerBits = 100'000'000;

/// What the command line may change about evaluation.
struct Settings {
  /// `--angle deg`: plain numbers that stand for angles are in degrees.
  bool degrees = false;
  /// `--float`: literals are doubles, and so is what would be a fraction.
  bool floating = false;
};

/// The kind of a value. Compiled code relies on the order.
enum class Tag : uint8_t {
  /// An unset variable, or an omitted bound of a slice.
  None,
  Integer,
  Double,
  /// The payload is 0 or 1.
  Boolean,
  /// From here on the payload points to an `Object`. This one is never in the
  /// range of an `Integer`.
  BigInteger,
  /// In lowest terms, and never whole.
  Fraction,
  Percent,
  Quantity,
  String,
  Vector,
  Matrix,
  Range,
  Function,
  /// Something of the runtime's own, which programs never see.
  Internal,
};
constexpr Tag firstHeapTag = Tag::BigInteger;

/// Counts are not atomic: a value belongs to one thread. What a program can see
/// never changes once it is made.
struct Object {
  Object() = default;
  Object(const Object &) = delete;
  virtual ~Object() = default;

  mutable uint64_t references = 1;
};

/// A value as it crosses the C ABI, in two registers. It owns nothing.
struct RawValue {
  uint64_t tag, payload;

  bool operator==(const RawValue &) const = default;
};

/// An owning handle with the layout of `RawValue`.
class Value {
public:
  Value() = default;
  /// So that formulas can be written with plain numbers.
  Value(int value) : Value(integer(value)) {}
  Value(const Value &other) : raw(other.raw) {
    if (isHeap())
      ++object()->references;
  }
  Value(Value &&other) noexcept : raw(std::exchange(other.raw, {})) {}
  Value &operator=(Value other) noexcept {
    std::swap(raw, other.raw);
    return *this;
  }
  ~Value() {
    if (isHeap() && --object()->references == 0)
      destroy(object());
  }

  static Value integer(int64_t value) {
    return {Tag::Integer, static_cast<uint64_t>(value)};
  }
  static Value real(double value) {
    return {Tag::Double, std::bit_cast<uint64_t>(value)};
  }
  static Value boolean(bool value) { return {Tag::Boolean, value}; }
  /// Takes over a new object.
  static Value adopt(Tag tag, const Object *object) {
    return {tag, std::bit_cast<uint64_t>(object)};
  }
  /// Makes a new reference.
  static Value retain(RawValue raw) {
    Value value(static_cast<Tag>(raw.tag), raw.payload);
    if (value.isHeap())
      ++value.object()->references;
    return value;
  }
  RawValue borrow() const { return raw; }

  Tag tag() const { return static_cast<Tag>(raw.tag); }
  bool is(Tag other) const { return tag() == other; }
  bool isHeap() const { return tag() >= firstHeapTag; }
  bool isNone() const { return is(Tag::None); }
  bool isInteger() const { return is(Tag::Integer) || is(Tag::BigInteger); }
  bool isExact() const { return isInteger() || is(Tag::Fraction); }
  bool isNumber() const { return isExact() || is(Tag::Double); }
  /// A vector, materialised or lazy.
  bool isSequence() const { return is(Tag::Vector) || is(Tag::Range); }
  bool isContainer() const { return isSequence() || is(Tag::Matrix); }

  int64_t asInteger() const { return static_cast<int64_t>(raw.payload); }
  double asDouble() const { return std::bit_cast<double>(raw.payload); }
  bool asBoolean() const { return raw.payload != 0; }
  /// The heap object, which must be a `T`.
  template <typename T>
  const T &as() const {
    return *static_cast<const T *>(object());
  }

private:
  Value(Tag tag, uint64_t payload) : raw{static_cast<uint64_t>(tag), payload} {}
  const Object *object() const {
    return std::bit_cast<const Object *>(raw.payload);
  }
  /// Takes bounded stack, however long a chain of objects it frees.
  static void destroy(const Object *object);

  RawValue raw{};
};

using Arguments = std::span<const Value>;

/// Valid UTF-8.
struct String : Object {
  std::string text;
  /// In code points.
  int64_t length = 0;
};

Value makeString(std::string text);

struct Percent : Object {
  /// A number: 1/2 for 50%.
  Value fraction;
};

Value makePercent(Value fraction);

struct Function : Object {
  /// Checks the number of arguments, then calls.
  virtual Value call(const Settings &settings, Arguments arguments) const = 0;
  /// Such as `f(x)`.
  virtual std::string signature() const = 0;
};

/// The result of `typeof`.
std::string_view typeName(const Value &value);

/// What a value is, for messages: "a string", "a 2x3 matrix", "a length".
std::string describe(const Value &value);

} // namespace toolc::calc
