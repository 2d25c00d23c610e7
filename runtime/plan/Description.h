// Everything about a plan but its code.

#pragma once

#include "runtime/support/JsonWriter.h"

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace toolc::plan {

enum class ValueType : uint8_t { F64, F32, I64, Bool, Str };

/// As a plan spells it.
std::string_view nameOf(ValueType type);
std::optional<ValueType> findType(std::string_view name);

/// A value of any type. An `f32` is held as a double.
using Scalar = std::variant<double, int64_t, bool, std::string>;

std::string formatScalar(const Scalar &value);
void writeScalar(JsonWriter &json, const Scalar &value);

/// A field of the C ABI's structs, or an element of a column.
union Slot {
  double number;
  int64_t integer;
  const char *text;
};

/// The slot refers to `value` if that is a string.
Slot toSlot(const Scalar &value);
Scalar fromSlot(Slot slot, ValueType type);

struct Parameter {
  std::string name;
  ValueType type;
  std::optional<Scalar> defaultValue;
  /// The comment beside it in the source.
  std::string note;
  /// The unit that it declares, as written. Empty if it declares none.
  std::string unit;
  /// The ends of its range, in its own type and unit.
  std::optional<Scalar> low, high;
  /// For a string that is a key of tables, the keys that they hold.
  std::vector<std::string> choices;
  /// Whether a note that was left out had put the reading of `6.5%` in doubt.
  bool mayBePercent = false;
};

struct Output {
  std::string name;
  ValueType type;
  std::string label;
  std::optional<std::string> unit;
  /// Whether the compiler has checked `unit`. If not, it is only a label.
  bool isQuantity = false;
};

/// A design check, which never stops a plan.
struct Verification {
  std::string name, label;
  std::optional<std::string> source;
  /// The source text of its condition.
  std::string expression;
};

/// One way in which a call can fail.
struct Check {
  enum class Kind : uint8_t { Input, Math, Assertion };

  /// The `error` of the response.
  std::string_view errorName() const;
  /// One line for people, as `plan_x_message` returns it.
  std::string summary() const;

  Kind kind;
  /// An assert's message, or the reason for any other failure.
  std::string message;
  std::string expression;
  /// The name whose value a failed assert or input is reported with, if any.
  std::string subject;
  ValueType subjectType = ValueType::F64;
  /// The calls that lead to it, from the outermost, such as `b = plan_beam`.
  std::vector<std::string> path;
  /// For a string key that a table lacks, the keys that it has. The value at
  /// fault is then that string. The checks on one column share one list.
  std::shared_ptr<const std::vector<std::string>> keys;
  /// The unit of the value at fault. Empty if it has none.
  std::string subjectUnit;
};

using TextPairs = std::vector<std::pair<std::string, std::string>>;

struct Description {
  /// The check that a status other than 0 stands for.
  const Check &check(int64_t status) const { return checks[status - 1]; }
  size_t assertionCount() const;
  /// The value of a meta field, or nothing.
  std::string_view metaField(std::string_view key) const;
  /// How many of `outputs` the plan declares.
  size_t declaredOutputCount() const {
    return outputs.size() - 2 * verifications.size();
  }
  /// Where a verification's verdict is among `outputs`. Its ratio comes next.
  size_t verdictOutput(size_t verification) const {
    return declaredOutputCount() + 2 * verification;
  }

  std::string name;
  std::vector<Parameter> parameters;
  /// The declared outputs, and then two for each verification: `NAME`, a bool,
  /// and `NAME_ratio`, which is NaN if there is no ratio.
  std::vector<Output> outputs;
  std::vector<Check> checks;
  TextPairs formulas, meta;
  std::vector<Verification> verifications;
  /// The `///` comment before the plan.
  std::string summary;
};

/// The same without its notes and its summary, as a built plan holds it.
Description withoutComments(Description plan);

void writePairs(JsonWriter &json, const TextPairs &pairs);

/// Writes what `plan_x_describe` returns.
void writeDescription(JsonWriter &json, const Description &plan);

/// Writes `{"plans": […]}`.
void writeDescriptions(JsonWriter &json, const std::vector<Description> &plans);

/// As a plan spells it, such as `f64(m)[0.5..20]`.
std::string formatType(const Parameter &parameter);

/// `plan_x(a: f64(m), b: f64 = 1.0)`.
std::string formatSignature(const Description &plan);

} // namespace toolc::plan
