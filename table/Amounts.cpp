#include "table/Amounts.h"

#include "runtime/support/Folding.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <bit>
#include <charconv>

namespace toolc::table {

using llvm::StringRef;

static bool takeAny(StringRef &text, std::initializer_list<StringRef> marks) {
  return llvm::any_of(marks,
                      [&](StringRef mark) { return text.consume_front(mark); });
}

static bool takeDash(StringRef &text) {
  return takeAny(text, {"-", "−", "–", "—", "‑", "‒"});
}

/// Takes a fraction that is one character, such as `½`.
static StringRef takeFractionSign(StringRef &text) {
  if (text.empty())
    return {};
  auto [value, size, isValid] = decodeUtf8(text);
  if ((value < U'¼' || value > U'¾') && (value < U'⅐' || value > U'⅞'))
    return {};
  return std::exchange(text, text.drop_front(size)).take_front(size);
}

/// Takes a whole number that is short enough for a part of a fraction.
static std::optional<int64_t> takeWhole(StringRef &text) {
  constexpr size_t mostDigits = 7;
  size_t size = text.take_while(llvm::isDigit).size();
  int64_t value = 0;
  if (size == 0 || size > mostDigits || (size > 1 && text[0] == '0'))
    return std::nullopt;
  std::from_chars(text.begin(), text.begin() + size, value);
  text = text.drop_front(size);
  return value;
}

namespace {
struct Fraction {
  /// A bare one might be a date, as `3/15` is, or a pair, as `230/400` is.
  bool isPlausible() const {
    if (whole || below == 0)
      return above < below;
    if (above >= below)
      return above < 10 && (below == 2 || below == 4 || below == 8);
    bool isYear = below > 1900 && below < 2100 && below != 2000;
    return (above == 1 && !isYear) || below <= 10 || below == 100 ||
           (below <= 128 && std::has_single_bit(static_cast<size_t>(below)));
  }

  std::optional<int64_t> whole;
  int64_t above = 0, below = 1;
};
} // namespace

/// Takes `1/2` or `½`.
static std::optional<Fraction> takeBareFraction(StringRef &text) {
  StringRef rest = text;
  if (StringRef sign = takeFractionSign(text); !sign.empty()) {
    std::string spelt = toPlainLetters(sign);
    return takeBareFraction(rest = spelt);
  }
  std::optional<int64_t> above = takeWhole(rest);
  if (!above || !takeAny(rest, {"/", "⁄"}))
    return std::nullopt;
  std::optional<int64_t> below = takeWhole(rest);
  if (!below)
    return std::nullopt;
  text = rest;
  return Fraction{std::nullopt, *above, *below};
}

/// Takes one of those, or `2 1/2`, `2-1/2` or `2½`.
static std::optional<Fraction> takeFraction(StringRef &text) {
  if (std::optional<Fraction> bare = takeBareFraction(text))
    return bare;
  StringRef rest = text;
  std::optional<int64_t> whole = takeWhole(rest);
  if (!whole || rest.starts_with("."))
    return std::nullopt;
  if (!rest.consume_front("-"))
    rest = trimSpaces(rest);
  std::optional<Fraction> fraction = takeBareFraction(rest);
  if (fraction) {
    fraction->whole = whole;
    text = rest;
  }
  return fraction;
}

std::optional<Numeral> Amount::numeral(char decimalMark) const {
  constexpr int inchesInFoot = 12;
  std::optional<Numeral> number =
      isDash() ? Numeral{"0"} : parseNumeral(digits, decimalMark);
  if (number && feet > 0) {
    if (number->exponent != 0)
      return std::nullopt;
    number = Numeral{
        formatShortest(*parseDecimal(number->value()) + inchesInFoot * feet)};
  }
  if (!number) {
    StringRef rest = digits;
    std::optional<Fraction> fraction = takeFraction(rest);
    if (!fraction || !rest.empty() || !fraction->isPlausible())
      return std::nullopt;
    int64_t whole = fraction->whole.value_or(0) + inchesInFoot * feet;
    // Both are exact as doubles, so the division is the only rounding.
    number = parseNumeral(
        formatShortest(
            static_cast<double>(whole * fraction->below + fraction->above) /
            static_cast<double>(fraction->below)),
        '.');
  }
  if (isNegative && !isDash())
    number->digits.insert(0, 1, '-');
  number->isPercent = isPercent;
  return number;
}

static bool startsNumber(StringRef text) {
  text = text.drop_front(text.starts_with(".") || text.starts_with(","));
  return !text.empty() &&
         (llvm::isDigit(text[0]) || !takeFractionSign(text).empty());
}

static const Currency *takeCurrency(StringRef &text) {
  constexpr size_t longest = 7;
  for (size_t size = std::min(longest, text.find_if(llvm::isDigit)); size > 0;
       --size)
    if (const Currency *currency = findCurrency(text.take_front(size))) {
      text = text.substr(size);
      return currency;
    }
  return nullptr;
}

/// Takes the `5'-` of `5'-6"`.
static int takeFeet(StringRef &text) {
  StringRef rest = text;
  if (llvm::isAlnum(text.back()) || text.back() == '%')
    return 0;
  std::optional<int64_t> feet = takeWhole(rest);
  if (!feet || !takeAny(rest, {"'", "′", "’"}) ||
      llvm::none_of(std::array{"\"", "″", "”", "''"},
                    [&](StringRef mark) { return rest.ends_with(mark); }))
    return 0;
  rest = trimSpaces(rest);
  takeDash(rest);
  rest = trimSpaces(rest);
  // Three digits make a number with Swiss grouping, as in `1'200"`.
  if (!startsNumber(rest) || rest.take_while(llvm::isDigit).size() > 2)
    return 0;
  text = rest;
  return static_cast<int>(*feet);
}

static StringRef takeDigits(StringRef &text) {
  // Most cells have a plain number, and then nothing or a word.
  StringRef plain = text.take_while(
      [](char c) { return llvm::isDigit(c) || c == '.' || c == ','; });
  StringRef after = text.drop_front(plain.size());
  after.consume_front(" ");
  if (after.empty() || after == "%" ||
      (llvm::isAlpha(after[0]) && llvm::toLower(after[0]) != 'e')) {
    text = after;
    return plain;
  }
  StringRef all = text;
  if (takeFraction(text))
    return all.drop_back(text.size());
  // A last apostrophe is the mark of feet.
  StringRef digits = trimSpaces(splitUnit(text).number);
  digits.consume_back("%");
  digits.consume_back("’");
  digits = digits.rtrim('\'');
  text = text.drop_front(digits.size());
  return trimSpaces(digits);
}

/// Takes in what follows the number. Returns false if that cannot be.
static bool addSuffix(StringRef suffix, Amount &amount) {
  suffix = trimSpaces(suffix);
  if (suffix.empty())
    return true;
  if (amount.isPercent || !amount.unit.empty())
    return false;
  amount.isPercent = suffix == "%";
  if (amount.isPercent)
    return !amount.currency;
  if (const Currency *currency = findCurrency(suffix)) {
    const Currency *first = std::exchange(amount.currency, currency);
    return !first || first->agreesWith(*currency);
  }
  amount.unit = suffix;
  return !amount.currency;
}

/// Where the bracket that is open at the start of `text` closes.
static size_t findCloser(StringRef text) {
  for (size_t depth = 1, i = 0; i < text.size(); ++i)
    if ((depth += (text[i] == '(') - (text[i] == ')')) == 0)
      return i;
  return StringRef::npos;
}

std::optional<Amount> splitAmount(std::string_view cell) {
  StringRef text = trimSpaces(cell), outside;
  // This is how a table of results keeps `-5 mm` from being run as a formula.
  if (text.consume_front("'") && text.ltrim().find_first_of("+-") != 0)
    return std::nullopt;
  Amount amount;
  bool isSigned = false, isBracketed = false;
  while (!startsNumber(text = trimSpaces(text)) && !text.empty()) {
    if (!amount.currency && (amount.currency = takeCurrency(text))) {
      amount.isCurrencyFirst = true;
      continue;
    }
    if (std::exchange(isSigned, true))
      return std::nullopt;
    isBracketed = text.consume_front("(");
    amount.isNegative = isBracketed || takeDash(text);
    size_t end = isBracketed ? findCloser(text) : text.size();
    if (end == StringRef::npos)
      return std::nullopt;
    outside = text.substr(end + 1);
    text = text.take_front(end);
    if (!amount.isNegative && !text.consume_front("+"))
      return std::nullopt;
  }
  if (text.empty())
    return amount.isNegative && !isBracketed ? std::optional(amount)
                                             : std::nullopt;
  amount.feet = takeFeet(text);
  amount.digits = takeDigits(text);
  if (amount.isDash() || !addSuffix(text, amount) ||
      !addSuffix(outside, amount))
    return std::nullopt;
  return amount;
}

bool isDashes(std::string_view cell) {
  StringRef text = trimSpaces(cell);
  if (text.consume_front("'-"))
    return text.ltrim('-').empty();
  bool hasDash = false;
  while (takeDash(text))
    hasDash = true;
  return hasDash && text.empty();
}

bool isErrorText(std::string_view cell) {
  StringRef text = trim(cell);
  if (text.consume_front("Err:"))
    return text.size() == 3 && llvm::all_of(text, llvm::isDigit);
  // The names differ by language, as `#VALUE!` and `#¡VALOR!` do.
  return text.size() > 2 && text.consume_front("#") &&
         (llvm::is_contained({"N/A", "N/D", "NV", "N/B"}, text) ||
          text.ltrim('#').empty() ||
          ((text.back() == '!' || text.back() == '?') &&
           llvm::none_of(text, llvm::isLower)));
}

} // namespace toolc::table
