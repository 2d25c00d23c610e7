// The one dynamic value type of mathexpr, and the heap objects behind it that
// compiled code may touch.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace toolc::calc {

/// The most elements in a materialised vector, matrix or string.
inline constexpr int64_t maxElements = 100'000'000;
/// The most bits in an exact integer, numerator or denominator.
inline constexpr int64_t maxIntegerBits = 100'000'000;

/// What the command line may change about evaluation.
struct Settings {
  /// `--angle deg`: plain numbers that stand for angles are in degrees.
  bool degrees = false;
  /// `--float`: number literals are doubles, and so is any quotient or power
  /// that would have been an exact fraction.
  bool floating = false;
  /// `--decimals N`: places shown in the printed result; negative when unset.
  int32_t decimals = -1;
};

/// The kind of a value. The numbers are part of compiled programs.
enum class Tag : uint8_t {
  None = 0,    ///< No value: an unset variable or an omitted operand.
  Integer = 1, ///< The payload is an int64.
  Double = 2,  ///< The payload is the bits of a double.
  Boolean = 3, ///< The payload is 0 or 1.
  // From here on the payload points to an Object.
  BigInteger = 4, ///< Never in the range of int64.
  Fraction = 5,   ///< In lowest terms, and never whole.
  Percent = 6,
  Quantity = 7,
  String = 8,
  Vector = 9,
  Matrix = 10,
  Range = 11,
  Function = 12,
  Error = 13,
};
inline constexpr Tag firstHeapTag = Tag::BigInteger;

/// The start of every heap value. Counts are not atomic: a value belongs to
/// one thread. Objects do not change once a second reference exists.
struct Object {
  mutable uint64_t references = 1;
};

/// A value as it crosses the C ABI, in two registers. It manages nothing.
struct RawValue {
  uint64_t tag;
  uint64_t payload;
};

/// Frees a heap value whose count has reached zero, and whatever only it held,
/// in bounded stack space.
void destroy(RawValue value);

/// An owning handle with the layout of RawValue, so an array of one can be
/// read as an array of the other.
class Value {
public:
  Value() = default;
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
      destroy(raw);
  }

  static Value integer(int64_t value) {
    return {Tag::Integer, static_cast<uint64_t>(value)};
  }
  static Value real(double value) {
    return {Tag::Double, std::bit_cast<uint64_t>(value)};
  }
  static Value boolean(bool value) { return {Tag::Boolean, value ? 1U : 0U}; }
  /// Takes over the reference that `raw` stands for.
  static Value adopt(RawValue raw) {
    return {static_cast<Tag>(raw.tag), raw.payload};
  }
  /// Takes over a freshly allocated object.
  static Value adopt(Tag tag, const Object *object) {
    return {tag, std::bit_cast<uint64_t>(object)};
  }
  /// Makes a new reference to a borrowed value.
  static Value retain(RawValue raw) {
    Value value = adopt(raw);
    if (value.isHeap())
      ++value.object()->references;
    return value;
  }

  /// Hands this reference to the caller and leaves None behind.
  RawValue release() { return std::exchange(raw, {}); }
  RawValue borrow() const { return raw; }

  Tag tag() const { return static_cast<Tag>(raw.tag); }
  bool is(Tag other) const { return tag() == other; }
  bool isHeap() const { return tag() >= firstHeapTag; }
  bool isNone() const { return is(Tag::None); }
  bool isError() const { return is(Tag::Error); }
  /// An integer of any size, or a fraction.
  bool isExact() const { return isInteger() || is(Tag::Fraction); }
  bool isInteger() const { return is(Tag::Integer) || is(Tag::BigInteger); }
  /// Exact or a double.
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

  RawValue raw{};
};
static_assert(sizeof(Value) == sizeof(RawValue));

/// Borrowed arguments. None of them is ever an Error.
using Arguments = std::span<const Value>;

enum class ErrorKind : uint8_t {
  Syntax,
  UndefinedName,
  Type,
  Arity,
  Domain,
  Index,
  RecursionLimit,
  LimitExceeded,
};

/// The public name of an error, such as `type_error`.
std::string_view errorName(ErrorKind kind);

/// A failure. It is returned like any value, and never stored in a container.
struct Error : Object {
  ErrorKind kind = ErrorKind::Type;
  /// Lowercase, with no final period.
  std::string message;
  /// When the two operands of an operator clash, what each one is ("a length",
  /// "a mass"), so that both can be marked. Otherwise empty.
  std::string leftLabel, rightLabel;
  /// For the compiler: where it happened, or negative while that is unknown.
  mutable int64_t site = -1;
  /// For the compiler: the calls it has left so far, innermost first.
  mutable std::vector<int64_t> callSites;

  bool concernsBothOperands() const { return !leftLabel.empty(); }
};

Value makeError(ErrorKind kind, std::string message);

/// Valid UTF-8.
struct String : Object {
  std::string text;
  /// In code points.
  int64_t length = 0;
};

/// A string, or an error when `text` is past the limit.
Value makeString(std::string text);

/// Anything callable. Make one with `Value::adopt(Tag::Function, new T)`. The
/// payload points to the Object base, which is not the start of the object.
class Function : public Object {
public:
  Function() = default;
  Function(const Function &) = delete;
  Function &operator=(const Function &) = delete;
  virtual ~Function() = default;

  /// Checks the number of arguments, then calls.
  virtual Value call(const Settings &settings, Arguments arguments) const = 0;
  /// The printed form, such as `<function f(x)>`.
  virtual std::string text() const = 0;
};

/// The result of `typeof`.
std::string_view typeName(const Value &value);

/// What a value is, for messages: "a string", "a 2x3 matrix", "a length".
std::string describe(const Value &value);

} // namespace toolc::calc
