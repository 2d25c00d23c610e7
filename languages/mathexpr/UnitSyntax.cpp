// How far a unit reaches.

#include "languages/mathexpr/Resolver.h"
#include "runtime/expr/Arithmetic.h"
#include "runtime/expr/PlanValues.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc::mathexpr {

using TokenKind = Token::Kind;

bool isWeight(const calc::Unit &unit) {
  return dimensionOf(unit) == dimensionOf(*calc::parseUnit("N")) ||
         dimensionOf(unit) == dimensionOf(*calc::parseUnit("kg"));
}

static bool isPoint(const calc::Unit &unit) {
  return thermalOf(unit) == units::Thermal::Point;
}

std::optional<Token> Resolver::firstVariableIn(const Token &brackets) const {
  std::optional<Token> found;
  if (brackets.is(TokenKind::Group) && brackets.text.size() <= longestBrackets)
    brackets.node.walk([&](SyntaxNode node) {
      if (!found && node.is("identifier") && isVariable(node.text()))
        found = Token{TokenKind::Word, node.text(), node.range()};
      return true;
    });
  return found;
}

std::optional<Resolver::UnitWord>
Resolver::findBracketedUnit(const Token &brackets) {
  if (!brackets.is(TokenKind::Group) || brackets.text.size() > longestBrackets)
    return std::nullopt;
  std::vector<SyntaxNode> runs = brackets.node.children();
  if (runs.size() != 1)
    return std::nullopt;
  Tokens inside(runs[0], /*isTopLevel=*/false);
  llvm::SaveAndRestore restore(tokens, &inside);
  std::optional<UnitWord> first =
      startsReciprocal(0) ? UnitWord{{}, 1} : findUnit(0);
  if (!first)
    return std::nullopt;
  calc::Unit unit = compoundUnit(*first, UnitPlace::Brackets);
  return inside.peek().is(TokenKind::End) ? std::optional(UnitWord{unit, 1})
                                          : std::nullopt;
}

void Resolver::noteBracketedUnit() {
  const Token &slash = tokens->previous(), &brackets = tokens->peek();
  bool isTight = !slash.afterSpace && !brackets.afterSpace;
  if (!afterUnit || slash.text != "/" || (isOpen() && !isTight) ||
      !findBracketedUnit(brackets))
    return;
  std::optional<Token> variable = firstVariableIn(brackets);
  if (variable && slash.range.begin == endOfUnit && isTight)
    warnOfHiddenUnit(*variable);
  opensUnit = !variable;
}

/// Takes the whole power that follows a unit, and gives 1 if there is none.
int Resolver::takeUnitPower() {
  std::optional<Exponent> found = findSuperscript(0);
  size_t minus = tokens->match("-", 1) + tokens->match(minusSign, 1);
  if (int given = 0; tokens->match("^") && !tokens->peek().afterBreak &&
                     !tokens->match("^", 2 + minus) &&
                     llvm::to_integer(tokens->peek(1 + minus).text, given, 10))
    found = {minus ? -given : given, 2 + minus};
  if (!found || found->value == 0 || std::abs(found->value) > units::mostPower)
    return 1;
  tokens->take(found->tokens);
  return found->value;
}

Resolver::Joint Resolver::findJoint() const {
  const Token &sign = tokens->peek();
  if (sign.afterBreak)
    return Joint::None;
  if (tokens->match("/") || (sign.isWord("per") && !isVariable("per")))
    return Joint::Over;
  if (tokens->match("*") ||
      (llvm::is_contained<std::string_view>({"·", "⋅", "×"}, sign.text) &&
       !isDeclared(0)))
    return Joint::Times;
  if (tokens->match("-"))
    return !sign.afterSpace && !tokens->peek(1).afterSpace ? Joint::Hyphen
                                                           : Joint::None;
  return sign.isWord("in") ? (isInchFactor() ? Joint::Space : Joint::None)
         : isReserved(sign.text) || sign.is(TokenKind::Group) ? Joint::None
                                                              : Joint::Space;
}

/// The factor that `joint` adds to the unit `soFar`, whose latest is `last`.
std::optional<Resolver::UnitWord> Resolver::findFactor(Joint joint,
                                                       UnitPlace place,
                                                       const calc::Unit &soFar,
                                                       const calc::Unit &last) {
  size_t ahead = joint != Joint::Space;
  const Token &sign = tokens->peek(), &name = tokens->peek(ahead);
  bool isTight = ahead && !sign.afterSpace && !name.afterSpace;
  // `km/h` is one unit. So is `km / h` where only a unit can stand, and so is
  // `degC / min`, which would otherwise divide a point.
  if (place == UnitPlace::Operand && !isTight && !sign.isWord("per") &&
      !(isPoint(soFar) && joint != Joint::Times))
    return std::nullopt;
  if (name.is(TokenKind::Group))
    return place == UnitPlace::Operand || joint == Joint::Hyphen ||
                   (place == UnitPlace::Target && !isTight &&
                    firstVariableIn(name))
               ? std::nullopt
               : findBracketedUnit(name);

  bool mustBeUnit =
      place == UnitPlace::Brackets ||
      (place == UnitPlace::Target && isTight && joint != Joint::Hyphen);
  bool isCalled = tokens->peek(ahead + 1).is(TokenKind::Group);
  if (!mustBeUnit && !findSymbol(ahead) &&
      (isVariable(name.text) || isCalled)) {
    if (isTight && !isCalled && calc::parseUnit(name.text) &&
        (joint != Joint::Hyphen || isWeight(last)))
      warnOfHiddenUnit(name);
    return std::nullopt;
  }
  std::optional<UnitWord> factor = findUnit(ahead);
  if (!factor || joint != Joint::Hyphen)
    return factor;
  // A hyphen subtracts wherever it could.
  units::Dimension dimension = dimensionOf(factor->unit);
  bool subtracts = dimension == dimensionOf(soFar) ||
                   dimension == dimensionOf(last) ||
                   (isOpen() && name.text.size() == 1 && name.text != "m");
  return subtracts ? std::nullopt : factor;
}

calc::Unit Resolver::compoundUnit(const UnitWord &first, UnitPlace place) {
  calc::Unit unit;
  int sign = 1;
  Joint joint = Joint::None;
  for (std::optional<UnitWord> next = first; next;) {
    tokens->take(next->tokens);
    int exponent = takeUnitPower();
    for (units::Term term : next->unit) {
      std::optional<units::Rational> power =
          multiply(term.exponent, sign * exponent);
      if (!power)
        refuse(diag::unexpectedToken, tokens->previous().range,
               "the power of this unit is too large");
      term.exponent = *power;
      unit.push_back(term);
    }
    // The pounds of `ft-lb` are a force.
    if (joint == Joint::Hyphen)
      unit = calc::asTorque(unit);

    joint = findJoint();
    next = joint == Joint::None ? std::nullopt
                                : findFactor(joint, place, unit, next->unit);
    if (next && joint != Joint::Space)
      tokens->take();
    // In `W/m-K`, the kelvin is below the line too.
    if (joint != Joint::Hyphen)
      sign = joint == Joint::Over ? -1 : 1;
  }
  return unit;
}

const Node *Resolver::unitOperand(const UnitWord &word, bool isBare) {
  SourceRange range = tokens->peek().range;
  calc::Unit unit = compoundUnit(word, UnitPlace::Operand);
  afterUnit = true;
  endOfUnit = range.end = tokens->previous().range.end;
  calc::Value one = calc::makeQuantity(
      1, unit,
      isBare && isPoint(unit) ? calc::Origin::Degree : calc::Origin::Written);
  if (dimensionOf(unit) == units::Dimension()) {
    one = calc::isRatio(unit) ? calc::makePercent(calc::scaleOf(unit))
                              : calc::scaleOf(unit);
    cancelledUnits.insert(range.begin);
  }
  const Node *node = constant(one, range);
  if (tokens->peek().afterBreak || !tokens->accept("^"))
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

} // namespace toolc::mathexpr
