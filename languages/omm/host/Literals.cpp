#include "languages/omm/host/Literals.h"

#include "runtime/omm/Runtime.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::omm {

using Kind = HostType::Kind;

/// Reads a literal of `type`, which is `i64` or `f64`.
static std::optional<HostValue> readLiteral(std::string_view text,
                                            const HostType &type) {
  llvm::StringRef digits = text;
  bool isNegative = digits.consume_front("-");
  if (type.kind == Kind::F64) {
    std::optional<double> number = parseDecimal(text);
    if (digits == "inf" || digits == "nan")
      number = std::copysign(digits == "inf" ? INFINITY : NAN,
                             isNegative ? -1.0 : 1.0);
    return number ? std::optional(HostValue::from(*number)) : std::nullopt;
  }
  bool isHex = digits.consume_front("0x");
  uint64_t value = 0;
  if (digits.getAsInteger(isHex ? 16 : 10, value) ||
      (!isHex && value > uint64_t{INT64_MAX} + isNegative))
    return std::nullopt;
  return HostValue::from(static_cast<int64_t>(isNegative ? 0 - value : value));
}

std::variant<std::vector<HostValue>, std::string>
readArguments(const Signature &function, std::span<const std::string> words) {
  std::vector<std::string> given(words.begin(), words.end()), wanted;
  std::erase(given, "()");
  std::vector<HostValue> values;
  for (const Signature::Parameter &parameter : function.parameters) {
    const HostType &type = parameter.type;
    if (type.wordCount() == 0)
      continue;
    if (type.kind != Kind::I64 && type.kind != Kind::F64)
      return concat(
          "`--entry` can pass only `i64` and `f64`, and the parameter ",
          quote(parameter.name), " of ", quote(function.name), " is neither");
    if (wanted.size() < given.size()) {
      std::optional<HostValue> value = readLiteral(given[wanted.size()], type);
      if (!value)
        return concat(quote(parameter.name), " is an `", type.name, "`, and ",
                      quote(given[wanted.size()]), " is not one");
      values.push_back(std::move(*value));
    }
    wanted.push_back(concat(parameter.name, " : ", type.name));
  }
  if (wanted.size() == given.size())
    return values;
  return concat('`', function.name, '(', llvm::join(wanted, ", "), ")` takes ",
                countOf(wanted.size(), "argument"), ", not ",
                std::to_string(given.size()));
}

std::string spell(const HostValue &value, const HostType &type) {
  if (type.kind == Kind::I64)
    return std::to_string(value.integer);
  if (type.kind == Kind::Pointer)
    return "0x" + llvm::utohexstr(value.integer, /*LowerCase=*/true);
  if (type.kind == Kind::F64) {
    char text[f64TextSize];
    return {text, formatF64(value.number, text)};
  }
  if (type.name == "unit")
    return "()";
  std::vector<std::string> parts;
  parts.reserve(type.fields.size());
  for (auto [field, fieldType] : llvm::zip_equal(value.elements, type.fields))
    parts.push_back(concat(field.name, " = ", spell(field, fieldType)));
  return concat(type.name, " { ", llvm::join(parts, "; "), " }");
}

} // namespace toolc::omm
