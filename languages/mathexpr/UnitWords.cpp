// Where a word is a unit.

#include "languages/mathexpr/Resolver.h"
#include "runtime/units/Words.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::mathexpr {

using TokenKind = Token::Kind;

using units::Edition;

/// In the REPL, a later entry may define any name that a function reads.
bool Resolver::namesNothing(std::string_view word) const {
  return !isOpen() && !isNamed(word) &&
         !assignedAnywhere.contains(std::string(word)) && !isReserved(word) &&
         split(word, /*isCalled=*/true).empty();
}

/// Such as `°C` or `kΩ`, which the grammar gives in pieces.
std::optional<Resolver::Word> Resolver::findSymbol(size_t ahead) const {
  constexpr size_t mostPieces = 4;
  std::optional<Word> longest;
  std::string text;
  bool hasSign = false;
  for (size_t count = 0; count < mostPieces; ++count) {
    const Token &piece = tokens->peek(ahead + count);
    bool isSign =
        piece.is(TokenKind::Symbol) &&
        (!llvm::isASCII(piece.text) || (hasSign && piece.text == "_"));
    if ((count > 0 && piece.afterSpace) || piece.isPiece ||
        !(isSign ? !isDeclared(ahead + count) : piece.is(TokenKind::Word)))
      break;
    text += piece.text;
    hasSign |= isSign;
    // A power or a product is not part of a word, but the digit of `µm2` is.
    if (hasSign && (units::findWord(text) ||
                    (!isSign && llvm::isDigit(text.back()) &&
                     units::findWord(text.substr(0, text.size() - 1)) &&
                     calc::parseUnit(text))))
      longest = {text, count + 1};
  }
  return longest;
}

std::optional<Resolver::Word> Resolver::findWord(size_t ahead) const {
  if (std::optional<Word> symbol = findSymbol(ahead))
    return symbol;
  const Token &token = tokens->peek(ahead);
  return token.is(TokenKind::Word) && !token.isPiece
             ? std::optional(Word{std::string(token.text), 1})
             : std::nullopt;
}

/// As in `square meters`, `degrees C` or `tons of refrigeration`.
std::optional<Resolver::UnitWord> Resolver::findLongName(const Word &first,
                                                         size_t ahead) const {
  // Words that each have a meaning are a product, as `acre feet` are.
  auto isNew = [&](std::string_view word) {
    return namesNothing(word) && !calc::parseUnit(word, Edition::First);
  };
  auto isJoiner = [](std::string_view word) {
    return llvm::is_contained<std::string_view>(
        {"per", "square", "cubic", "squared", "cubed"}, word);
  };
  constexpr int mostWords = 4;
  std::optional<UnitWord> longest;
  Word whole = first;
  std::vector<std::string> words = {first.text};
  while (words.size() < mostWords && !isVariable(words.back())) {
    std::optional<Word> next = findWord(ahead + whole.tokens);
    if (!next || tokens->peek(ahead + whole.tokens).afterBreak ||
        (isReserved(next->text) && next->text != "of"))
      break;
    words.push_back(next->text);
    whole = {concat(whole.text, '_', next->text), whole.tokens + next->tokens};

    std::optional<calc::Unit> unit;
    if (words.size() == 2) {
      bool isDegree = calc::parseUnit(first.text, Edition::First) ==
                          calc::parseUnit("deg") &&
                      !isVariable(next->text);
      bool isFree = isDegree || isNew(first.text) || isNew(next->text);
      unit = calc::parseUnit(whole.text,
                             isFree ? Edition::Second : Edition::First);
    } else if (units::findWord(whole.text, {.hasHostUnits = true}) &&
               !isVariable(next->text) &&
               llvm::any_of(words, [&](const std::string &word) {
                 return isNew(word) && !isJoiner(word);
               })) {
      unit = calc::parseUnit(whole.text);
    }
    if (unit)
      longest = {*unit, whole.tokens};
  }
  return longest;
}

std::optional<Resolver::UnitWord> Resolver::findUnit(size_t ahead,
                                                     bool mustBeUnit) const {
  auto spelt = [&](const Word &word, size_t marks) -> std::optional<UnitWord> {
    bool isFree =
        mustBeUnit || !llvm::isASCII(word.text) || namesNothing(word.text);
    std::optional<calc::Unit> unit =
        calc::parseUnit(word.text, isFree ? Edition::Second : Edition::First);
    return unit ? std::optional(UnitWord{*unit, marks + word.tokens})
                : std::nullopt;
  };
  const Token &second = tokens->peek(ahead + 1);
  if (tokens->match("@", ahead) && !second.afterSpace) {
    if (second.is(TokenKind::String)) {
      mustBeUnit = true;
      return spelt(
          {std::string(second.text.substr(1, second.text.size() - 2)), 1}, 1);
    }
    std::optional<Word> marked = findWord(ahead + 1);
    return marked ? spelt(*marked, 1) : std::nullopt;
  }
  std::optional<Word> first = findWord(ahead);
  if (!first)
    return std::nullopt;
  if (std::optional<UnitWord> name = findLongName(*first, ahead))
    return name;
  // A number times a function means nothing, so `5 percent` is free.
  mustBeUnit |= ahead == 0 && tokens->previous().is(TokenKind::Number) &&
                findBuiltin(first->text) && !isVariable(first->text) &&
                !tokens->peek(1).is(TokenKind::Group);
  return spelt(*first, 0);
}

std::optional<Resolver::UnitWord> Resolver::findUnitAfterNumber() {
  std::optional<UnitWord> word =
      tokens->peek().afterBreak ? std::nullopt : findUnit(0);
  if (!word || meansUnit(*word, /*isAfterNumber=*/true))
    return word;
  const Token &name = tokens->peek(), &next = tokens->peek(1);
  bool isUsedAsVariable =
      (next.is(TokenKind::Group) || next.is(TokenKind::Brackets)) &&
      !next.afterSpace;
  bool startsCompound = !next.afterSpace && tokens->match("/", 1) &&
                        !tokens->peek(2).afterSpace && findUnit(2) &&
                        !isVariable(tokens->peek(2).text);
  if (!isUsedAsVariable && (name.afterSpace || startsCompound))
    warnOfHiddenUnit(name);
  return std::nullopt;
}

bool Resolver::isConversion(size_t ahead) const {
  const Token &word = tokens->peek(ahead), &next = tokens->peek(ahead + 1);
  if (word.afterBreak || !word.isWord("in"))
    return !word.afterBreak && (word.isWord("to") || word.isWord("as"));
  // At the end of a line it is the inch, unless the next starts with a target.
  if (next.afterBreak) {
    const Token &before =
        ahead > 0 ? tokens->peek(ahead - 1) : tokens->previous();
    bool hasBrackets = tokens->peek(ahead + 2).is(TokenKind::Group);
    if (tokens->match(":=", ahead + 2 + hasBrackets))
      return false;
    if (isVariable(next.text) ||
        assignedAnywhere.contains(std::string(next.text)))
      return !before.is(TokenKind::Number);
    return findUnit(ahead + 1) && !(hasBrackets && isFunction(next.text));
  }
  // In `5 in in cm` the first `in` is the inch.
  bool isInch = next.isWord("in") && !tokens->peek(ahead + 2).afterBreak &&
                findUnit(ahead + 2);
  return !isInch && (findUnit(ahead + 1) || startsReciprocal(ahead + 1) ||
                     (next.is(TokenKind::Word) && !isReserved(next.text)));
}

bool Resolver::isInchFactor() const {
  const Token &next = tokens->peek(1);
  if (isConversion(0) || next.is(TokenKind::Group) || tokens->match("@", 1))
    return false;
  if (!next.isWord("in"))
    return true;
  // `5 lbf in in N m` starts with a torque, and `5 N m in in lbf` ends with
  // one.
  std::optional<calc::Unit> before = calc::parseUnit(tokens->previous().text);
  return before && isWeight(*before);
}

/// In `5 / s` and `n / min`, nothing but a rate can be meant.
bool Resolver::isRateOf(const UnitWord &word) const {
  if (!divisor || divisor->begin != tokens->peek().range.begin)
    return false;
  units::Dimension dimension = dimensionOf(word.unit);
  return tokens->peek().text.size() > 1 ||
         (divisor->followsNumber && !isOpen() &&
          (dimension == dimensionOf(*calc::parseUnit("s")) ||
           tokens->peek().text == "K"));
}

bool Resolver::meansUnit(const UnitWord &word, bool isAfterNumber) {
  const Token &token = tokens->peek();
  std::string_view name = token.text;
  if (word.tokens > 1 || !token.is(TokenKind::Word))
    return true;
  if (name == "in")
    return !isConversion(0);
  bool isCalled =
      tokens->peek(1).is(TokenKind::Group) && !tokens->peek(1).afterBreak;
  if (findLocal(name) || isReserved(name) ||
      (isCalled && (isFunction(name) || !isAfterNumber)))
    return false;

  // A variable is likelier than a unit of one letter, and so is a mistake.
  bool isLetter = name.size() == 1 && name != "m";
  bool isDefined = isGlobal(std::string(name));
  if (!isAfterNumber) {
    bool isAmongUnits = afterUnit || isConversion(1) || isRateOf(word);
    if (isDefined || isGlobal(concat(name, "()")) ||
        (isFunction(name) && !isAmongUnits))
      return false;
    const Token &before = tokens->previous();
    // Of the signs, only those such as `π` and `³` end an operand.
    bool followsOperand =
        !(before.is(TokenKind::Symbol) && llvm::isASCII(before.text)) &&
        !before.is(TokenKind::End) && !isReserved(before.text) &&
        !token.afterBreak;
    if (isLetter && !isAmongUnits && !followsOperand)
      return false;
  } else if (isDefined && isLetter && !isConversion(1)) {
    return false;
  }

  if (isDefined)
    warnOfHiddenVariable(token, concat('$', name), "variable");
  else if (std::vector<std::string_view> pieces = split(name, false);
           !pieces.empty() &&
           llvm::all_of(pieces,
                        [&](auto piece) { return isVariable(piece); }) &&
           !isAfterNumber)
    warnOfHiddenVariable(token, llvm::join(pieces, " * "), "product");
  return true;
}

} // namespace toolc::mathexpr
