// A number as it is written, with whatever makes one operand with it: the rest
// of a fraction, a word such as `million`, a unit, and smaller units after
// that.

#include "runtime/expr/Numbers.h"
#include "languages/mathexpr/Resolver.h"
#include "runtime/expr/Print.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc::mathexpr {

using TokenKind = Token::Kind;

static std::string withoutSeparators(std::string_view text) {
  std::string digits(text);
  std::erase(digits, '_');
  return digits;
}

/// The value of a literal such as `0xff`, if `text` is one.
static std::optional<calc::Value> parseRadix(std::string_view text) {
  constexpr std::pair<char, int> marks[] = {{'x', 16}, {'b', 2}, {'o', 8}};
  for (auto [mark, base] : marks)
    if (mpz_class value;
        text.size() > 2 && text[0] == '0' && llvm::toLower(text[1]) == mark &&
        !text.ends_with('_') &&
        value.set_str(withoutSeparators(text.substr(2)), base) == 0)
      return calc::makeExact(std::move(value));
  return std::nullopt;
}

static calc::Value parseLiteral(std::string_view text) {
  if (std::optional<calc::Value> value = parseRadix(text))
    return *value;
  std::string digits = withoutSeparators(text);
  if (size_t minus = digits.find(minusSign); minus != std::string::npos)
    digits.replace(minus, minusSign.size(), "-");
  return calc::parseNumber(digits);
}

static bool isWholeLiteral(const Token &token) {
  return token.isInteger() ||
         (token.is(TokenKind::Number) && parseRadix(token.text));
}

void Resolver::joinNumber(size_t ahead) {
  auto touches = [&](size_t i) { return !tokens->peek(ahead + i).afterSpace; };
  auto at = [&](size_t i) { return tokens->peek(ahead + i); };
  if (!at(0).is(TokenKind::Number) || at(0).isPiece)
    return;

  if (Token digits = at(1); at(0).text == "0" && digits.is(TokenKind::Word) &&
                            touches(1) &&
                            parseRadix(concat('0', digits.text))) {
    if (!isNamed(digits.text) && split(digits.text, false).empty())
      return tokens->join(ahead, 2);
    warnOnce(
        diag::twoReadings, digits.range, digits.text,
        concat("this is 0 times ", quote(digits.text),
               ", which names a variable or a product of some; write `0 * ",
               digits.text, "` for that, or ",
               quote(calc::textOf(*parseRadix(concat('0', digits.text)))),
               " for the number"));
    return;
  }

  size_t count = 1;
  bool hasPoint = !at(0).isInteger(),
       hasExponent = at(0).text.find_first_of("eE") != std::string_view::npos;
  for (; at(count).text == "_" && touches(count) && touches(count + 1) &&
         at(count + 1).is(TokenKind::Number) && !isDeclared(ahead + count);
       count += 2) {
    std::string_view group = at(count + 1).text;
    if (hasExponent || group[0] == '.' ||
        (hasPoint && group.find('.') != std::string_view::npos))
      break;
    hasPoint |= group.find('.') != std::string_view::npos;
    hasExponent = group.find_first_of("eE") != std::string_view::npos;
  }
  // As in `1e−3`, whose sign is not a hyphen.
  if (!hasExponent && (at(count).isWord("e") || at(count).isWord("E")) &&
      at(count + 1).text == minusSign && at(count + 2).isInteger() &&
      touches(count) && touches(count + 1) && touches(count + 2) &&
      !isDeclared(ahead + count + 1))
    count += 3;
  tokens->join(ahead, count);
}

const Node *Resolver::literal(const calc::Value &value, SourceRange range) {
  return constant(program.options.settings.floating && value.isExact()
                      ? calc::Value::real(calc::toDouble(value))
                      : value,
                  range);
}

bool Resolver::bindsTighterThanNumber(size_t ahead) {
  Tokens rest = tokens->preview(ahead);
  llvm::SaveAndRestore restore(tokens, &rest);
  Match next = matchOperator(Position::AfterOperand);
  return !rest.peek().afterBreak &&
         ((next.op && next.op->precedence >= Precedence::Power) ||
          findSuperscript(0));
}

bool Resolver::continuesFraction() {
  if (!tokens->match("/") || tokens->peek().afterSpace ||
      tokens->peek(1).afterSpace)
    return false;
  joinNumber(1);
  return isWholeLiteral(tokens->peek(1)) && !bindsTighterThanNumber(2);
}

const calc::Constant *Resolver::findMultiplier() {
  const Token &word = tokens->peek();
  const calc::Constant *row = word.is(TokenKind::Word) && !word.afterBreak
                                  ? calc::findConstant(word.text)
                                  : nullptr;
  bool isMultiplier = row && row->yields && !row->needsMark &&
                      row->number.ends_with("00") && !isNamed(word.text) &&
                      split(word.text, false).empty() && !findUnit(0) &&
                      !bindsTighterThanNumber(1);
  return isMultiplier ? row : nullptr;
}

bool Resolver::startsSmallerUnit(const calc::Unit &larger) {
  if (!tokens->peek().is(TokenKind::Number) || tokens->peek().afterBreak ||
      thermalOf(larger) != units::Thermal::None)
    return false;
  Tokens rest = tokens->preview(0);
  llvm::SaveAndRestore restore(tokens, &rest);
  joinNumber(0);
  if (isWholeLiteral(rest.take()) && continuesFraction())
    rest.take(2);
  std::optional<UnitWord> word = findUnitAfterNumber();
  if (!word)
    return false;
  calc::Unit unit = compoundUnit(*word, UnitPlace::Operand);
  return dimensionOf(unit) == dimensionOf(larger) &&
         calc::compareNumbers(calc::scaleOf(unit), calc::scaleOf(larger)) < 0;
}

const Node *Resolver::withUnit(const Node *count, const UnitWord &word) {
  const Node *unit = unitOperand(word, /*isBare=*/false);
  SourceRange range = count->range.through(unit->range);
  // `5 ppm` is a percent, as a percent times a number is.
  if (calc::isRatio(word.unit))
    return apply("*", range, {unit, count});

  bool hasBrackets = tokens->match("/") && !tokens->peek().afterSpace &&
                     !tokens->peek(1).afterSpace &&
                     findBracketedUnit(tokens->peek(1)) &&
                     !firstVariableIn(tokens->peek(1));
  const Node *value = apply("*", range, {count, unit});
  if (hasBrackets) {
    tokens->take();
    const Node *below = power();
    return apply("/", range.through(below->range), {value, below});
  }
  if (unit->kind != Kind::Constant || !unit->constant.is(calc::Tag::Quantity) ||
      !startsSmallerUnit(unit->constant.as<calc::Quantity>().unit))
    return value;
  const Node *rest = number();
  return apply("+", range.through(rest->range), {value, rest});
}

const Node *Resolver::number() {
  bool followsSlash =
      tokens->previous().text == "/" && !tokens->peek().afterSpace;
  auto takeLiteral = [&] {
    Token token = tokens->take();
    return literal(parseLiteral(token.text), token.range);
  };
  joinNumber(0);
  Token first = tokens->peek();
  const Node *value = takeLiteral();
  if (inExponent || first.isPiece)
    return value;

  if (isWholeLiteral(first) && !followsSlash && continuesFraction()) {
    tokens->take();
    const Node *below = takeLiteral();
    value = apply("/", first.range.through(below->range), {value, below});
  }
  while (const calc::Constant *multiplier = findMultiplier()) {
    SourceRange range = tokens->take().range;
    value = apply("*", first.range.through(range),
                  {value, literal(multiplier->value(), range)});
  }
  std::optional<UnitWord> word = findUnitAfterNumber();
  return word ? withUnit(value, *word) : value;
}

} // namespace toolc::mathexpr
