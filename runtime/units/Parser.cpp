// Reads compound units.
//
//   unit    = ["1"] factor… , joined by * · ⋅ × . - or a space, or by / or per
//   factor  = (name | "(" unit ")") power…
//   power   = ^2 | ^-0.5 | ^(2/3) | ² | ⁻¹ | 2 | -1
//
// A name may be several words, and the longest one wins: `foot pound` is one
// unit, and `newton metre` is two.

#include "runtime/support/Text.h"
#include "runtime/units/Words.h"

#include <algorithm>

namespace toolc::units {

static constexpr size_t longestText = 2000, mostWordsInName = 12,
                        mostDepth = 16;

static constexpr std::string_view superscripts[] = {"⁰", "¹", "²", "³", "⁴",
                                                    "⁵", "⁶", "⁷", "⁸", "⁹"};
static constexpr std::string_view productSigns[] = {"·", "⋅", "×", "∙", "•"};
/// No-break, thin and narrow spaces come with text that is pasted.
static constexpr std::string_view wideSpaces[] = {"\u00a0", "\u2009", "\u202f"};

static bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// In mathexpr, a word such as `t2` is likelier a variable than a unit.
static bool takesDigit(const Unit &unit) {
  return haveOneDimension(unit, *findWord("m")) || unit == findWord("s");
}

namespace {
class Parser {
public:
  /// It is strict for all but mathexpr, which needs no messages.
  Parser(std::string_view text, Vocabulary vocabulary, bool isStrict)
      : text(text), vocabulary(vocabulary), isStrict(isStrict) {}

  std::variant<Unit, ParseError> run();

  /// Whether the error for an unknown word looks for a near one, which is slow.
  bool suggests = true;

private:
  enum class Joint : uint8_t { None, Times, Over };

  std::optional<Unit> product(size_t depth);
  Joint joint();
  std::optional<Unit> factor(size_t depth);
  std::optional<Unit> name();
  std::optional<Rational> exponent();
  std::optional<Rational> superscript();
  std::optional<Rational> number();

  /// How many bytes at `place` are one of `signs`, or 0.
  size_t sizeAt(size_t place, std::span<const std::string_view> signs) const;
  size_t endOfSpaces(size_t place) const;
  size_t endOfWord(size_t place) const;
  bool accept(std::string_view sign);
  bool acceptPer();
  bool isFirstEdition() const { return vocabulary.edition == Edition::First; }
  std::nullopt_t refuse(size_t begin, size_t end, std::string message);
  std::string explainUnknown(std::string_view word) const {
    return suggests ? explainUnknownWord(word) : "";
  }
  std::nullopt_t expected(std::string_view what);
  std::nullopt_t refuseTwoReadings(size_t begin, size_t slash, size_t depth);

  std::string_view text;
  Vocabulary vocabulary;
  bool isStrict;
  size_t at = 0;
  ParseError error;
};
} // namespace

size_t Parser::sizeAt(size_t place,
                      std::span<const std::string_view> signs) const {
  for (std::string_view sign : signs)
    if (text.substr(place).starts_with(sign))
      return sign.size();
  return 0;
}

size_t Parser::endOfSpaces(size_t place) const {
  while (place < text.size()) {
    size_t size =
        std::string_view(" \t\r\n").find(text[place]) != std::string_view::npos
            ? 1
            : sizeAt(place, wideSpaces);
    if (size == 0)
      break;
    place += size;
  }
  return place;
}

size_t Parser::endOfWord(size_t place) const {
  for (; place < text.size(); ++place) {
    char c = text[place];
    if (isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
        c == '%')
      continue;
    if (static_cast<unsigned char>(c) < 0x80 || sizeAt(place, superscripts) ||
        sizeAt(place, productSigns) || sizeAt(place, wideSpaces) ||
        text.substr(place).starts_with("⁻"))
      break;
  }
  return place;
}

bool Parser::accept(std::string_view sign) {
  bool isThere = text.substr(at).starts_with(sign);
  at += isThere ? sign.size() : 0;
  return isThere;
}

/// Takes `per`, and the `_` that may follow it.
bool Parser::acceptPer() {
  if (text.substr(at, endOfWord(at) - at) != "per")
    return false;
  at += 3;
  accept("_");
  return true;
}

std::nullopt_t Parser::refuse(size_t begin, size_t end, std::string message) {
  error = {std::move(message), begin, end};
  return std::nullopt;
}

std::nullopt_t Parser::expected(std::string_view what) {
  if (!isStrict)
    return std::nullopt;
  if (at == text.size())
    return refuse(
        0, at,
        concat("the unit ", quote(text), " needs ", what, " at its end"));
  size_t end = std::max(endOfWord(at), at + decodeUtf8(text.substr(at)).size);
  return refuse(at, end,
                concat("expected ", what, " in the unit ", quote(text),
                       ", but found ", quote(text.substr(at, end - at))));
}

std::optional<Rational> Parser::number() {
  bool isNegative = accept("-") || accept("−");
  if (!isNegative)
    accept("+");
  size_t begin = at;
  auto isDigitAt = [&](size_t place) {
    return place < text.size() && isDigit(text[place]);
  };
  while (isDigitAt(at) || (isDigitAt(at + 1) && text[at] == '.'))
    ++at;
  if (at == begin)
    return expected("a number");
  std::string_view digits = text.substr(begin, at - begin);
  std::optional<Rational> value = parseRational(digits);
  if (!value)
    return refuse(begin, at, quote(digits) + " cannot be the power of a unit");
  return isNegative ? negate(*value) : *value;
}

std::optional<Rational> Parser::superscript() {
  size_t begin = at;
  std::string digits = accept("⁻") ? "-" : "";
  while (size_t size = sizeAt(at, superscripts)) {
    digits += static_cast<char>(
        '0' + (std::ranges::find(superscripts, text.substr(at, size)) -
               superscripts));
    at += size;
  }
  std::optional<Rational> value = parseRational(digits);
  if (!value || (isFirstEdition() && digits != "2" && digits != "3"))
    return refuse(begin, at,
                  quote(text.substr(begin, at - begin)) +
                      " cannot be the power of a unit");
  return value;
}

/// Reads what follows a `^`.
std::optional<Rational> Parser::exponent() {
  auto skipSpaces = [&] { at = endOfSpaces(at); };
  skipSpaces();
  if (!accept("("))
    return number();
  size_t begin = at;
  skipSpaces();
  std::optional<Rational> above = number(), below = 1;
  skipSpaces();
  if (above && accept("/")) {
    skipSpaces();
    below = number();
    skipSpaces();
  }
  if (!above || !below)
    return std::nullopt;
  std::optional<Rational> value = divide(*above, *below);
  if (!value)
    return refuse(begin, at,
                  quote(text.substr(begin, at - begin)) +
                      " cannot be the power of a unit");
  return accept(")") ? value : expected("a `)`");
}

std::optional<Unit> Parser::name() {
  if (endOfWord(at) == at || isDigit(text[at]))
    return expected("a name");
  // Where each word ends, in the text and in the words joined by `_`.
  std::vector<std::pair<size_t, size_t>> ends;
  std::string joined;
  for (size_t start = at; ends.size() < mostWordsInName;) {
    size_t end = endOfWord(start);
    joined += text.substr(start, end - start);
    ends.emplace_back(end, joined.size());
    joined += '_';
    start = text.substr(end).starts_with('_') ? end + 1 : endOfSpaces(end);
    if (start == end)
      break;
  }
  for (size_t i = ends.size(); i-- > 0;) {
    auto [end, size] = ends[i];
    if (auto unit =
            findWord(std::string_view(joined).substr(0, size), vocabulary)) {
      at = end;
      return unit;
    }
  }

  // As in `m2`, `mm4` and `m2K`.
  size_t digit = std::min(text.find_first_of("0123456789", at), text.size());
  if (!isFirstEdition() && digit < ends[0].first && text[digit] >= '2' &&
      (digit + 1 == text.size() || !isDigit(text[digit + 1])))
    if (auto unit = findWord(text.substr(at, digit - at), vocabulary);
        unit && (isStrict || takesDigit(*unit))) {
      at = digit;
      return unit;
    }
  if (!isStrict)
    return std::nullopt;
  size_t end = endOfWord(at);
  while (text.substr(end).starts_with('_') &&
         !text.substr(end).starts_with("_per_"))
    end = endOfWord(end + 1);
  return refuse(at, end, explainUnknown(text.substr(at, end - at)));
}

std::optional<Unit> Parser::factor(size_t depth) {
  size_t begin = at = endOfSpaces(at);
  bool isBracketed = accept("(");
  if (depth > mostDepth)
    return refuse(begin, at, "this unit has too many brackets");
  std::optional<Unit> unit = isBracketed ? product(depth + 1) : name();
  if (!unit)
    return std::nullopt;
  if (isBracketed && !accept(")"))
    return expected("a `)`");

  size_t end = at;
  std::string_view rest = text.substr(at);
  std::optional<Rational> raised = 1;
  if (sizeAt(at, superscripts) || rest.starts_with("⁻"))
    raised = superscript();
  else if (!isBracketed && rest.size() > rest.starts_with('-') &&
           isDigit(rest[rest.starts_with('-')]))
    raised = number();
  if (size_t caret = endOfSpaces(at);
      raised && text.substr(caret).starts_with('^')) {
    at = caret + 1;
    std::optional<Rational> further = exponent();
    if (!further)
      return std::nullopt;
    raised = multiply(*raised, *further).value_or(INT32_MAX);
  }
  if (!raised || at == end)
    return raised ? unit : std::nullopt;

  std::string_view word = text.substr(begin, end - begin),
                   written = text.substr(begin, at - begin),
                   powerText = text.substr(end, at - end);
  // `kNm2` is how a stiffness is written, and `Nm3` is a normal cubic metre.
  if (isStrict && !isBracketed && unit->size() == 2 &&
      unit->back().exponent == 1)
    return refuse(
        begin, at,
        concat(
            quote(written), " has two readings; write ",
            quote(concat(symbolOf(*unit), powerText)), " or ",
            quote(concat('(', symbolOf(*unit), ")^", formatExponent(*raised))),
            word == "Nm" && raised == 3 ? ", or `m^3` for a normal cubic metre"
                                        : ""));
  if (!isStrict && (*raised == 0 || !raised->isWhole()))
    return std::nullopt;
  for (Term &term : *unit) {
    std::optional<Rational> exponent = multiply(term.exponent, *raised);
    // mathexpr limits what is written, and `square m^1000` is within that.
    if (!exponent || std::abs(raised->toDouble()) > mostPower ||
        std::abs(exponent->toDouble()) > 4 * mostPower)
      return refuse(begin, at,
                    concat("the power in ", quote(written), " is too large"));
    term.exponent = *exponent;
  }
  return unit;
}

Parser::Joint Parser::joint() {
  size_t begin = at;
  if (text.substr(at).starts_with("_per_"))
    ++at;
  at = endOfSpaces(at);
  if (accept("/") || acceptPer())
    return Joint::Over;
  if (accept("*"))
    return Joint::Times;
  if (isFirstEdition() || at == text.size())
    return Joint::None;
  if (size_t size = sizeAt(at, productSigns)) {
    at += size;
    return Joint::Times;
  }
  // As in `kip-ft` and `kN.m`.
  if (at == begin && (text[at] == '-' || text[at] == '.') &&
      endOfWord(at + 1) > at + 1) {
    ++at;
    return Joint::Times;
  }
  return text[at] == '(' || endOfWord(at) > at ? Joint::Times : Joint::None;
}

/// Refuses a product that follows the `/` of `begin` to `slash`, as in `W/m*K`.
/// Arithmetic puts the kelvin above the line, and an engineer means it below.
std::nullopt_t Parser::refuseTwoReadings(size_t begin, size_t slash,
                                         size_t depth) {
  std::string above(trim(text.substr(begin, slash - begin)));
  at = slash;
  joint();
  std::vector<std::string_view> factors;
  Joint next = Joint::Times;
  size_t end = at;
  for (; next == Joint::Times; next = joint()) {
    size_t start = endOfSpaces(at);
    if (!factor(depth))
      return std::nullopt;
    end = at;
    factors.push_back(text.substr(start, end - start));
  }
  std::string others;
  for (std::string_view other : std::span(factors).subspan(1))
    others += concat('*', other);
  bool isOne = above.empty() || above == "1";
  return refuse(
      begin, end,
      concat(quote(text.substr(begin, end - begin)),
             " has two readings; write ",
             quote(concat(isOne ? "1" : above, "/(", factors[0], others, ')')),
             " or ",
             quote(concat(isOne ? others.substr(1)
                          : above.find('/') == std::string::npos
                              ? above + others
                              : concat('(', above, ')', others),
                          '/', factors[0]))));
}

std::optional<Unit> Parser::product(size_t depth) {
  size_t begin = at = endOfSpaces(at), slash = at;
  Joint next = Joint::Times;
  if (text.substr(at, endOfWord(at) - at) == "1") {
    slash = ++at;
    next = joint();
    if (next == Joint::Times)
      return refuse(begin, begin + 1, "a unit cannot hold a number");
  } else if (!isFirstEdition() && (accept("/") || acceptPer())) {
    // `per cent` is a name, and `per hour` is not.
    at = begin;
    bool isName = name().has_value();
    at = begin;
    next = isName ? Joint::Times : joint();
  }

  Unit unit;
  while (next != Joint::None) {
    std::optional<Unit> piece = factor(depth);
    if (!piece)
      return std::nullopt;
    bool isBelow = next == Joint::Over;
    for (Term term : *piece) {
      term.exponent = isBelow ? negate(term.exponent) : term.exponent;
      unit.push_back(term);
    }
    size_t end = at;
    next = joint();
    if (!isFirstEdition() && isBelow && next == Joint::Times)
      return refuseTwoReadings(begin, slash, depth);
    slash = end;
  }
  return unit;
}

std::variant<Unit, ParseError> Parser::run() {
  if (text.size() > longestText)
    return ParseError{"this unit is too long", 0, text.size()};
  std::optional<Unit> unit = product(0);
  if (unit && at == text.size())
    return *unit;
  if (unit && isStrict && text[at] == '_')
    return ParseError{explainUnknown(trim(text)), 0, text.size()};
  if (unit)
    expected("`*` or `/`");
  return error;
}

std::variant<Unit, ParseError> parse(std::string_view text) {
  if (trim(text).empty())
    return Unit();
  std::variant<Unit, ParseError> read =
      Parser(text, {}, /*isStrict=*/true).run();
  auto *written = std::get_if<Unit>(&read);
  if (!written || (written->size() == 1 && written->front().exponent == 1))
    return read;
  for (Term &term : *written)
    if (!term.row->step.empty())
      term.row = findWord(term.row->step)->front().row;
  if (std::optional<Unit> combined = multiply({}, *written))
    return *combined;
  return ParseError{concat("the powers in ", quote(text),
                           " are too large, or have too many digits"),
                    0, text.size()};
}

bool isUnit(std::string_view text) {
  Parser parser(text, {}, /*isStrict=*/true);
  parser.suggests = false;
  return !trim(text).empty() && trim(text) != "1" &&
         std::holds_alternative<Unit>(parser.run());
}

std::optional<Unit> parseAsWritten(std::string_view text, Edition edition) {
  std::variant<Unit, ParseError> read =
      Parser(text, {edition, /*hasHostUnits=*/true}, /*isStrict=*/false).run();
  auto *unit = std::get_if<Unit>(&read);
  return unit && !unit->empty() ? std::optional(std::move(*unit))
                                : std::nullopt;
}

} // namespace toolc::units
