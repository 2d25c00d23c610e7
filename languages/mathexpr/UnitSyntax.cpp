// Where a word is a unit, and how far a unit reaches.

#include "languages/mathexpr/Resolver.h"
#include "runtime/expr/Arithmetic.h"
#include "runtime/expr/PlanValues.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc::mathexpr {

using TokenKind = Token::Kind;

using units::Edition;

/// In the REPL, a later entry may define any name that a function reads.
bool Resolver::namesNothing(std::string_view word) const {
  return !isOpen() && !isVariable(word) && !isFunction(word) &&
         !assignedAnywhere.contains(std::string(word)) && !findConstant(word) &&
         !isReserved(word) && split(word, /*isCalled=*/true).empty();
}

std::optional<Resolver::UnitWord> Resolver::findUnit(size_t ahead,
                                                     bool mustBeUnit) const {
  const Token &first = tokens->peek(ahead), &second = tokens->peek(ahead + 1);
  auto spelt = [](std::string_view text, size_t count,
                  bool isFree) -> std::optional<UnitWord> {
    std::optional<calc::Unit> unit =
        calc::parseUnit(text, isFree ? Edition::Second : Edition::First);
    return unit ? std::optional(UnitWord{*unit, count}) : std::nullopt;
  };
  auto isFree = [&](std::string_view word) {
    return mustBeUnit || namesNothing(word);
  };
  if (first.is(TokenKind::Symbol) && first.text == "@" && !second.afterSpace) {
    if (second.is(TokenKind::String))
      return spelt(second.text.substr(1, second.text.size() - 2), 2, true);
    return second.is(TokenKind::Word)
               ? spelt(second.text, 2, isFree(second.text))
               : std::nullopt;
  }
  if (!first.is(TokenKind::Word) || first.isPiece)
    return std::nullopt;
  // As in `square meters` or `degrees celsius`.
  if (second.is(TokenKind::Word) && !second.afterBreak &&
      !isVariable(first.text) && !isReserved(second.text)) {
    // Two words that each have a meaning are a product, as `acre feet` are.
    auto isNew = [&](std::string_view word) {
      return namesNothing(word) && !calc::parseUnit(word, Edition::First);
    };
    if (auto both = spelt(concat(first.text, '_', second.text), 2,
                          isNew(first.text) || isNew(second.text)))
      return both;
  }
  return spelt(first.text, 1, isFree(first.text));
}

bool Resolver::isConversion(size_t ahead) const {
  const Token &word = tokens->peek(ahead);
  if (word.afterBreak || !word.isWord("in"))
    return !word.afterBreak && (word.isWord("to") || word.isWord("as"));
  // In `5 in in cm` the first `in` is the inch.
  bool isInch = tokens->peek(ahead + 1).isWord("in") &&
                tokens->peek(ahead + 2).is(TokenKind::Word) &&
                !tokens->peek(ahead + 2).afterBreak && findUnit(ahead + 2);
  return !isInch &&
         (findUnit(ahead + 1) || (tokens->peek(ahead + 1).is(TokenKind::Word) &&
                                  !isReserved(tokens->peek(ahead + 1).text)));
}

bool Resolver::meansUnit(const UnitWord &word, bool isAfterNumber) {
  const Token &token = tokens->peek();
  std::string_view name = token.text;
  if (word.tokens > 1)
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
    if (isDefined || isGlobal(concat(name, "()")) ||
        (isFunction(name) && !afterUnit && !isConversion(1)))
      return false;
    bool followsOperand = !tokens->previous().is(TokenKind::Symbol) &&
                          !tokens->previous().is(TokenKind::End) &&
                          !isReserved(tokens->previous().text) &&
                          !token.afterBreak;
    if (isLetter && !afterUnit && !followsOperand && !isConversion(1))
      return false;
  } else if (isDefined && isLetter && !isConversion(1)) {
    return false;
  }

  if (isDefined)
    diagnostics.report(diag::unitHidesVariable, source, token.range,
                       concat(quote(name), " is the unit here; write `$", name,
                              "` for the variable"));
  else if (std::vector<std::string_view> pieces = split(name, false);
           !pieces.empty() &&
           llvm::all_of(pieces,
                        [&](auto piece) { return isVariable(piece); }) &&
           !isAfterNumber)
    diagnostics.report(diag::unitHidesVariable, source, token.range,
                       concat(quote(name), " is a unit; write ",
                              quote(llvm::join(pieces, " * ")),
                              " for the product"));
  return true;
}

const Node *Resolver::unitOperand(const UnitWord &word, bool isTarget) {
  SourceRange range = tokens->peek().range;
  calc::Unit unit;
  int sign = 1;
  for (std::optional<UnitWord> next = word; next;) {
    tokens->take(next->tokens);
    int exponent = 1;
    size_t minus = tokens->match("-", 1);
    if (int given = 0;
        tokens->match("^") && !tokens->peek().afterBreak &&
        !tokens->match("^", 2 + minus) &&
        llvm::to_integer(tokens->peek(1 + minus).text, given, 10) &&
        given > 0 && given <= 1000) {
      exponent = minus ? -given : given;
      tokens->take(2 + minus);
    }
    for (units::Term term : next->unit) {
      term.exponent = term.exponent.numerator() * sign * exponent;
      unit.push_back(term);
    }

    // `km/h` is one unit. So is `km / h` where only a unit can stand.
    const Token &joint = tokens->peek(), &after = tokens->peek(1);
    bool isPer = joint.isWord("per") && !isVariable("per"),
         isTight = !joint.afterSpace && !after.afterSpace;
    bool joins = !joint.afterBreak &&
                 (isPer || ((tokens->match("/") || tokens->match("*")) &&
                            (isTight || isTarget)));
    bool isTaken =
        isTarget && isTight
            ? false
            : isVariable(after.text) || tokens->peek(2).is(TokenKind::Group);
    next = joins && !isTaken ? findUnit(1) : std::nullopt;
    if (next)
      sign = tokens->take().text == "*" ? 1 : -1;
  }

  afterUnit = true;
  range.end = tokens->previous().range.end;
  calc::Value one = calc::makeQuantity(1, unit);
  bool cancels = dimensionOf(unit) == units::Dimension();
  if (cancels && !isTarget) {
    one = calc::isRatio(unit) ? calc::makePercent(calc::scaleOf(unit))
                              : calc::scaleOf(unit);
    cancelledUnits.insert(range.begin);
  }
  const Node *node = constant(one, range);
  if (isTarget || tokens->peek().afterBreak || !tokens->accept("^"))
    return node;
  llvm::SaveAndRestore within(inExponent, true);
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  checkNesting(range);
  const Node *exponent = prefix();
  return apply("^", range.through(exponent->range), {node, exponent});
}

/// Whether `node` is a multiple of the constant that stands at `place`.
static bool isMultipleOf(const Node *node, uint32_t place) {
  while (node->kind == Node::Kind::Apply) {
    auto holder = llvm::find_if(node->operands, [&](const Node *operand) {
      return operand->range.begin <= place && place < operand->range.end;
    });
    bool isFirst = holder == node->operands.begin();
    if (holder == node->operands.end() ||
        !(node->name == "*" || node->name == "-x" ||
          (node->name == "/" && isFirst)))
      return false;
    node = *holder;
  }
  return node->kind == Node::Kind::Constant;
}

/// `3 mm/m` is the plain number 0.003, which a parameter in `mm/m` would take
/// for 0.003 mm/m. As a percent, it converts.
const Node *Resolver::keepRatio(const Node *argument,
                                std::string_view declared) {
  auto first = cancelledUnits.lower_bound(argument->range.begin),
       last = cancelledUnits.lower_bound(argument->range.end);
  if (first == last)
    return argument;
  bool isRatio = std::next(first) == last && isMultipleOf(argument, *first);
  // They say nothing of a call that this one is an argument of.
  cancelledUnits.erase(first, last);
  if (!calc::isScale(declared))
    return argument;
  if (!isRatio)
    return failure(calc::ErrorKind::Type, argument->range,
                   calc::explainUnclearRatio(declared));
  return apply("*", argument->range,
               {constant(calc::makePercent(1), argument->range), argument});
}

const Node *Resolver::conversionTarget() {
  bool isLoose = tokens->peek().is(TokenKind::Word) &&
                 !isVariable(tokens->peek().text) &&
                 !isReserved(tokens->peek().text);
  if (std::optional<UnitWord> word = findUnit(0, /*mustBeUnit=*/isLoose))
    return unitOperand(*word, /*isTarget=*/true);
  if (isLoose)
    return undefined(tokens->take(), "unit");
  return prefix();
}

} // namespace toolc::mathexpr
