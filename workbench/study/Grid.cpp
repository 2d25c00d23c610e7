#include "workbench/study/Grid.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "table/Numerals.h"
#include "workbench/study/RangeUnits.h"

#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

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
  value = conversion.apply(value);
  return {type == ValueType::F32 ? static_cast<float>(value) : value};
}

/// Returns what is wrong with the range, if anything.
static std::string readRange(const PlainRange &range, Axis &axis) {
  constexpr int64_t mostPoints = int64_t{1} << 62, mostKept = 1 << 16;
  std::vector<Decimal> parts;
  for (const std::string &part : range.parts) {
    std::optional<Decimal> number = parseExactly(part);
    if (!number)
      return quote(part) + " is not a number of at most 36 digits";
    while (number->exponent < 0 && number->digits % 10 == 0)
      number = {number->digits / 10, number->exponent + 1};
    parts.push_back(*number);
  }
  axis.conversion = range.conversion;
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
  return isRange(parameter, text) ||
         (!llvm::is_contained(parameter.choices, text) &&
          (text.find(',') != std::string_view::npos ||
           (text == "*" && !parameter.choices.empty())));
}

std::optional<std::string> explainUnclearList(std::string_view name,
                                              std::string_view text) {
  std::vector<std::string> numbers;
  auto [number, unit] = table::splitUnit(text);
  for (char mark : {'.', ','})
    if (std::optional<table::Numeral> numeral =
            table::parseNumeral(number, mark))
      numbers.push_back(quote(concat(
          name, '=', formatShortest(*parseDecimal(numeral->value())), unit)));
  if (numbers.empty() || !StringRef(number).contains(',') ||
      StringRef(unit).contains(','))
    return std::nullopt;
  return concat(quote(concat(name, '=', text)), " is read as a sweep of ",
                llvm::join(llvm::split(text, ','), " and "),
                "; for one number, write ", llvm::join(numbers, " or "));
}

/// Cuts a list at its commas, but for those within one of the choices.
static std::vector<std::string> splitList(const plan::Parameter &parameter,
                                          StringRef text) {
  llvm::StringSet<> choices;
  size_t longest = 0;
  for (const std::string &choice : parameter.choices) {
    choices.insert(choice);
    longest = std::max(longest, choice.size());
  }
  std::vector<std::string> values;
  for (size_t start = 0; start <= text.size();) {
    auto nextCut = [&](size_t from) {
      return std::min(text.find(',', from), text.size());
    };
    size_t end = nextCut(start);
    for (size_t cut = end; cut < text.size() && cut - start <= longest;)
      if (cut = nextCut(cut + 1); choices.contains(text.slice(start, cut)))
        end = cut;
    StringRef value = text.slice(start, end);
    bool isPadded = !choices.contains(value) && choices.contains(value.trim());
    values.emplace_back(isPadded ? value.trim() : value);
    start = end + 1;
  }
  return values;
}

using Refusal = std::variant<plan::Failure, plan::Malformed>;

static plan::Malformed malformed(const plan::Parameter &parameter,
                                 StringRef text, std::string_view problem) {
  return {
      concat("in ", quote(concat(parameter.name, '=', text)), ", ", problem)};
}

static std::optional<Refusal> fillFromRange(const plan::Description &plan,
                                            const plan::Parameter &parameter,
                                            StringRef text, Axis &axis) {
  if (text.count(':') != 2)
    return malformed(parameter, text, "a range is FROM:TO:STEP");
  RangeParts parts;
  llvm::copy(llvm::split(text, ':'), parts.begin());
  auto refusalOf = [&](size_t part) -> std::optional<Refusal> {
    auto converted =
        convert(plan, part == 2 ? differenceOf(parameter) : parameter,
                plan::Word{parts[part]});
    if (auto *failure = std::get_if<plan::Failure>(&converted))
      return *failure;
    return std::nullopt;
  };
  for (size_t part : {0, 1, 2})
    if (!parameter.unit.empty() && plan::splitQuantity(parts[part]))
      if (auto refusal = refusalOf(part))
        return refusal;
  if (std::string problem = readRange(toOneUnit(parameter, parts), axis);
      !problem.empty())
    return malformed(parameter, text, problem);
  // If the ends suit the type, so does all between.
  std::optional<Refusal> refusal = refusalOf(0);
  return refusal ? refusal : refusalOf(1);
}

static std::optional<Refusal> fillFromWord(const plan::Description &plan,
                                           const plan::Parameter &parameter,
                                           StringRef text, Axis &axis) {
  if (text == "*" && !llvm::is_contained(parameter.choices, "*")) {
    if (parameter.choices.empty())
      return malformed(parameter, text,
                       concat(parameter.name,
                              " has no choices, since it is not a string that "
                              "is a table's key; list its values"));
    axis.listed.assign(parameter.choices.begin(), parameter.choices.end());
    return std::nullopt;
  }
  if (isRange(parameter, text))
    return fillFromRange(plan, parameter, text, axis);
  for (std::string &value : splitList(parameter, text)) {
    auto converted = convert(plan, parameter, plan::Word{std::move(value)});
    if (auto *failure = std::get_if<plan::Failure>(&converted))
      return *failure;
    axis.listed.push_back(std::get<plan::Scalar>(converted));
  }
  return std::nullopt;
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
    std::optional<Refusal> refusal =
        fillFromWord(plan, *parameter, std::get<plan::Word>(given).text, axis);
    if (!refusal)
      continue;
    if (auto *failure = std::get_if<plan::Failure>(&*refusal))
      return *failure;
    return std::get<plan::Malformed>(*refusal);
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
  } else if (type == ValueType::F64 && conversion.changesNothing() &&
             isOneDivision(start, exponent) &&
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
