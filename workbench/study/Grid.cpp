#include "workbench/study/Grid.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "table/Numerals.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace toolc::workbench {

using Wide = __int128;
using llvm::StringRef;
using plan::ValueType;

namespace {
/// digits × 10^exponent.
struct Decimal {
  /// Multiplies the digits by ten, unless there would be more than 36.
  bool shift() {
    constexpr Wide limit =
        Wide{100'000'000'000'000'000} * 1'000'000'000'000'000'000;
    if (digits >= limit || digits <= -limit)
      return false;
    digits *= 10;
    --exponent;
    return true;
  }

  Wide digits = 0;
  int exponent = 0;
};
} // namespace

static std::optional<Decimal> parseExactly(StringRef text) {
  std::string lower = toLowerAscii(trim(text));
  std::optional<double> rounded = parseDecimal(lower);
  auto [mantissa, power] = StringRef(lower).split('e');
  int16_t exponent = 0;
  if (!rounded || !std::isfinite(*rounded) ||
      (!power.empty() && power.ltrim('+').getAsInteger(10, exponent)))
    return std::nullopt;
  Decimal number;
  for (char c : mantissa) {
    if (llvm::isDigit(c) && !number.shift())
      return std::nullopt;
    number.digits += llvm::isDigit(c) ? c - '0' : 0;
  }
  return Decimal{mantissa.starts_with("-") ? -number.digits : number.digits,
                 exponent -
                     static_cast<int>(mantissa.split('.').second.size())};
}

static std::string spell(Wide digits, int exponent) {
  uint64_t words[] = {static_cast<uint64_t>(digits),
                      static_cast<uint64_t>(digits >> 64)};
  return concat(llvm::toString(llvm::APInt(128, words), 10, /*Signed=*/true),
                exponent ? 'e' + std::to_string(exponent) : "");
}

static constexpr double powersOfTen[] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/// Whether both sides of digits / 10^-exponent are doubles, so that the
/// division is the one rounding.
static bool isOneDivision(Wide digits, int exponent) {
  return digits < Wide{1} << 53 && -digits < Wide{1} << 53 && exponent >= -22 &&
         exponent <= 0;
}

plan::Slot Axis::at(int64_t index) const {
  if (index < std::ssize(slots))
    return slots[index];
  Wide digits = first + index * step;
  if (type == ValueType::I64)
    return {.integer = static_cast<int64_t>(digits)};
  double value = isOneDivision(digits, exponent)
                     ? static_cast<double>(static_cast<int64_t>(digits)) /
                           powersOfTen[-exponent]
                     : *parseDecimal(spell(digits, exponent));
  return {type == ValueType::F32 ? static_cast<float>(value) : value};
}

/// Returns what is wrong with the range, if anything.
static std::string readRange(StringRef text, Axis &axis) {
  constexpr int64_t mostPoints = int64_t{1} << 62, mostKept = 1 << 16;
  std::vector<Decimal> parts;
  for (StringRef part : llvm::split(text, ':')) {
    std::optional<Decimal> number = parseExactly(part);
    if (!number)
      return quote(part) + " is not a number of at most 36 digits";
    while (number->exponent < 0 && number->digits % 10 == 0)
      number = {number->digits / 10, number->exponent + 1};
    parts.push_back(*number);
  }
  if (parts.size() != 3)
    return "a range is FROM:TO:STEP";
  axis.exponent = std::ranges::min(parts, {}, &Decimal::exponent).exponent;
  if (axis.exponent < 0 && axis.type == ValueType::I64)
    return "the parameter takes only whole numbers";
  if (axis.exponent <= 15 || axis.type == ValueType::I64)
    axis.exponent = std::min(axis.exponent, 0);
  for (Decimal &part : parts)
    while (part.exponent > axis.exponent)
      if (!part.shift())
        return "its points would need more than 36 digits";

  Wide span = parts[1].digits - (axis.first = parts[0].digits);
  axis.step = parts[2].digits;
  if (axis.step == 0 || (span != 0 && (span < 0) != (axis.step < 0)))
    return axis.step == 0 ? "the step is zero"
                          : "the step leads away from the end";
  if (span / axis.step >= mostPoints)
    return "it passes the limit of 2^62 points";
  axis.size = static_cast<int64_t>(span / axis.step) + 1;
  for (int64_t i = 0; axis.size <= mostKept && i < axis.size; ++i)
    axis.slots.push_back(axis.at(i));
  return "";
}

static bool isRange(const plan::Parameter &parameter, std::string_view text) {
  return isNumeric(parameter.type) && text.find(':') != std::string_view::npos;
}

bool isSwept(const plan::Parameter &parameter, std::string_view text) {
  return isRange(parameter, text) || text.find(',') != std::string_view::npos;
}

std::optional<std::string> explainUnclearList(std::string_view name,
                                              std::string_view text) {
  std::vector<std::string> numbers;
  for (char mark : {'.', ','})
    if (std::optional<table::Numeral> numeral = table::parseNumeral(text, mark))
      numbers.push_back(quote(
          concat(name, '=', formatShortest(*parseDecimal(numeral->value())))));
  if (numbers.empty() || !StringRef(text).contains(','))
    return std::nullopt;
  return concat(quote(concat(name, '=', text)), " is read as a sweep of ",
                llvm::join(llvm::split(text, ','), " and "),
                "; for one number, write ", llvm::join(numbers, " or "));
}

std::variant<Grid, plan::Failure, plan::Malformed>
Grid::create(const plan::Description &plan, const plan::Arguments &arguments) {
  Grid grid;
  for (const auto &[name, given] : arguments.named) {
    auto parameter =
        std::ranges::find(plan.parameters, name, &plan::Parameter::name);
    if (parameter == plan.parameters.end())
      return unknownInput(plan, name);
    Axis &axis = grid.axes.emplace_back(Axis{
        .parameter = static_cast<size_t>(parameter - plan.parameters.begin()),
        .type = parameter->type});
    if (const auto *value = std::get_if<plan::Scalar>(&given)) {
      axis.listed = {*value};
      continue;
    }
    StringRef text = std::get<plan::Word>(given).text;
    llvm::SmallVector<StringRef> values;
    if (!isRange(*parameter, text)) {
      text.split(values, ',');
    } else if (std::string problem = readRange(text, axis); !problem.empty()) {
      return plan::Malformed{
          concat("in ", quote(concat(name, '=', text)), ", ", problem)};
    } else {
      // If the ends suit the type, so does all between.
      values = {text.split(':').first, text.split(':').second.split(':').first};
    }
    for (StringRef value : values) {
      auto converted = convert(plan, *parameter, plan::Word{value.str()});
      if (auto *failure = std::get_if<plan::Failure>(&converted))
        return *failure;
      if (axis.size == 0)
        axis.listed.push_back(std::get<plan::Scalar>(converted));
    }
  }
  grid.namedCount = grid.axes.size();
  for (auto [i, parameter] : llvm::enumerate(plan.parameters)) {
    if (std::ranges::count(grid.named(), i, &Axis::parameter) > 0)
      continue;
    if (!parameter.defaultValue)
      return missingInput(plan, parameter);
    grid.axes.push_back({.parameter = i,
                         .type = parameter.type,
                         .listed = {*parameter.defaultValue}});
  }
  for (Axis &axis : llvm::reverse(grid.axes)) {
    for (const plan::Scalar &value : axis.listed)
      axis.slots.push_back(plan::toSlot(value));
    axis.size += std::ssize(axis.listed);
    axis.stride = grid.size;
    if (__builtin_mul_overflow(grid.size, axis.size, &grid.size) ||
        grid.size >> 62)
      return plan::Malformed{"the grid passes the limit of 2^62 points"};
  }
  return grid;
}

void Axis::copyValues(int64_t index, int count, plan::Slot *out) const {
  Wide start = first + index * step;
  if (!slots.empty()) {
    std::copy_n(&slots[index], count, out);
  } else if (type == ValueType::F64 && isOneDivision(start, exponent) &&
             isOneDivision(start + count * step, exponent) &&
             isOneDivision(count * step, 0)) {
    auto base = static_cast<double>(start), apart = static_cast<double>(step);
    double divisor = powersOfTen[-exponent];
    for (int i = 0; i < count; ++i)
      out[i].number = (base + i * apart) / divisor;
  } else {
    for (int i = 0; i < count; ++i)
      out[i] = at(index + i);
  }
}

void warnOfGroupedNumbers(const Grid &grid, const plan::Arguments &arguments,
                          Diagnostics &diagnostics) {
  for (auto [axis, argument] : llvm::zip_equal(grid.named(), arguments.named)) {
    const auto *word = std::get_if<plan::Word>(&argument.second);
    if (!word || !isNumeric(axis.type))
      continue;
    StringRef rest = StringRef(word->text).split(",0").second;
    if (auto warning = explainUnclearList(argument.first, word->text);
        warning && !rest.empty() && llvm::isDigit(rest[0]))
      diagnostics.report(diag::unclearList, *warning);
  }
}

} // namespace toolc::workbench
