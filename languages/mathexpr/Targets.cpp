// What follows `in`, `to` or `as`.

#include "languages/mathexpr/Resolver.h"
#include "runtime/units/Words.h"

#include "llvm/Support/SaveAndRestore.h"

namespace toolc::mathexpr {

using TokenKind = Token::Kind;

bool Resolver::startsReciprocal(size_t ahead) const {
  return tokens->peek(ahead).text == "1" && tokens->match("/", ahead + 1) &&
         (findUnit(ahead + 2) || tokens->peek(ahead + 2).is(TokenKind::Group));
}

/// Takes the rest of a unit such as `L/100 km`, whose start is `above`.
std::optional<calc::Unit> Resolver::takePerHundred(const calc::Unit &above) {
  if (tokens->peek().afterBreak ||
      !(tokens->match("/") || tokens->match("per")))
    return std::nullopt;
  std::vector<SyntaxNode> runs;
  if (tokens->peek(1).is(TokenKind::Group))
    runs = tokens->peek(1).node.children();
  bool isBracketed = runs.size() == 1;
  Tokens below =
      isBracketed ? Tokens(runs[0], /*isTopLevel=*/false) : tokens->preview(1);
  if (below.peek().text != "100" ||
      (isBracketed && !below.peek(2).is(TokenKind::End)))
    return std::nullopt;
  std::optional<calc::Unit> distance = calc::parseUnit(below.peek(1).text);
  if (!distance)
    return std::nullopt;
  std::optional<calc::Unit> unit = calc::parseUnit(
      concat(calc::nameOf(above), " per 100 ", symbolOf(*distance)));
  if (unit)
    tokens->take(isBracketed ? 2 : 3);
  return unit;
}

const Node *Resolver::conversionTarget() {
  SourceRange range = tokens->peek().range;
  bool isLoose = tokens->peek().is(TokenKind::Word) &&
                 !isVariable(tokens->peek().text) &&
                 !isReserved(tokens->peek().text);
  std::optional<UnitWord> word = startsReciprocal(0)
                                     ? UnitWord{{}, 1}
                                     : findUnit(0, /*mustBeUnit=*/isLoose);
  if (!word && !firstVariableIn(tokens->peek()))
    word = findBracketedUnit(tokens->peek());
  if (!word)
    return isLoose ? undefined(tokens->take(), "unit") : prefix();

  calc::Unit unit = compoundUnit(*word, UnitPlace::Target);
  if (!unit.empty())
    unit = takePerHundred(unit).value_or(unit);
  afterUnit = true;
  return constant(calc::makeQuantity(1, unit),
                  range.through(tokens->previous().range));
}

/// The base that the next word names, as `hex` does, or 0.
int Resolver::findRadix() const {
  static const std::map<std::string_view, int> bases = {
      {"hex", 16},   {"hexadecimal", 16}, {"bin", 2},
      {"binary", 2}, {"oct", 8},          {"octal", 8}};
  auto found = bases.find(tokens->peek().text);
  return found == bases.end() || isVariable(found->first) || findUnit(0)
             ? 0
             : found->second;
}

const Node *Resolver::conversion(const Node *value) {
  int base = findRadix();
  const Node *target =
      base ? constant(base, tokens->take().range) : conversionTarget();
  return lastConversion =
             apply(base ? "in-radix" : "in",
                   value->range.through(target->range), {value, target});
}

const Node *Resolver::convertSum(const Operator &op, const Node *left,
                                 const Node *right) {
  if (right != lastConversion || (op.builtin != "+" && op.builtin != "-"))
    return nullptr;
  if (Match next = matchOperator(Position::AfterOperand);
      next.op && next.op->precedence == Precedence::Additive &&
      !tokens->peek().afterBreak)
    return nullptr;
  const Node *term = right->operands[0], *target = right->operands[1];
  SourceRange range = left->range.through(right->range);
  if (right->name == "in")
    return apply(op.builtin == "+" ? "+in" : "-in", range,
                 {left, term, target});
  return apply(
      right->name, range,
      {apply(op.builtin, left->range.through(term->range), {left, term}),
       target});
}

} // namespace toolc::mathexpr
