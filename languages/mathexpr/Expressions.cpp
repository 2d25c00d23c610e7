// Operators by precedence, and implicit products.

#include "languages/mathexpr/Resolver.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace toolc::mathexpr {

using TokenKind = Token::Kind;
using calc::Precedence;

static Precedence tighter(Precedence precedence) {
  return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

Node *Resolver::add(Kind kind, SourceRange range, Nodes operands,
                    size_t index) {
  return &program.nodes.emplace_back(kind, range, std::move(operands), index);
}

const Node *Resolver::constant(calc::Value value, SourceRange range) {
  Node *node = add(Kind::Constant, range);
  node->constant = std::move(value);
  return node;
}

const Node *Resolver::apply(std::string_view builtin, SourceRange range,
                            Nodes operands) {
  Node *node = add(Kind::Apply, range, std::move(operands));
  node->name = builtin;
  return node;
}

const Node *Resolver::failure(calc::ErrorKind kind, SourceRange range,
                              std::string message) {
  Node *node = add(Kind::Fail, range);
  node->name = errorName(kind);
  node->message = std::move(message);
  return node;
}

const Node *Resolver::bind(const Node *value) {
  program.locals.push_back({"", function});
  return add(Kind::Bind, value->range, {value}, program.locals.size() - 1);
}

Resolver::Match Resolver::matchOperator(Position position) const {
  Match best;
  if (!tokens->peek().is(TokenKind::Symbol) &&
      !tokens->peek().is(TokenKind::Word))
    return best;
  // Of equal spellings, the latest declaration wins.
  for (const Operator &op : operators)
    if (!op.isReplaced && (op.precedence == Precedence::Prefix) ==
                              (position == Position::BeforeOperand))
      if (size_t count = tokens->match(op.spelling);
          count > 0 && count >= best.tokens)
        // `5!==120` compares a factorial.
        if (op.spelling != "!=" || !tokens->match("!=="))
          best = {&op, count};
  return tokens->match("->") >= best.tokens ? Match() : best;
}

const Node *Resolver::operate(const Operator &op, SourceRange range,
                              Nodes operands) {
  if (op.global) {
    // The left operand must come first, so it waits in a local.
    const Node *first = bind(operands.front());
    operands.front() = add(Kind::Local, first->range, {}, first->index);
    operands.insert(operands.begin(), add(Kind::Load, range, {}, *op.global));
    return add(Kind::Sequence, range,
               {first, add(Kind::Invoke, range, std::move(operands))});
  }
  if (!op.builtin.empty())
    return apply(op.builtin, range, std::move(operands));
  const Node *yes = constant(calc::Value::boolean(true), range),
             *no = constant(calc::Value::boolean(false), range);
  const Node *right = add(Kind::If, operands[1]->range, {operands[1], yes, no});
  bool isAnd = op.precedence == Precedence::And;
  return add(Kind::If, range,
             {operands[0], isAnd ? right : yes, isAnd ? no : right});
}

const Node *Resolver::infix(const Node *left, const Match &match) {
  const Operator &op = *match.op;
  bool followsNumber = tokens->previous().is(TokenKind::Number) ||
                       tokens->previous().is(TokenKind::Group);
  SourceRange sign = tokens->take(match.tokens).range;
  if (op.precedence == Precedence::Postfix)
    return operate(op, left->range.through(sign), {left});
  if (op.precedence < Precedence::Multiplicative)
    afterUnit = false;
  if (op.builtin == "in")
    return conversion(left);
  if (op.builtin == "/")
    divisor = {tokens->peek().range.begin, followsNumber};

  bool isComparison = op.precedence == Precedence::Ordering ||
                      op.precedence == Precedence::Equality;
  auto comparisonBefore = lastComparison;
  Nodes operands = {left, binary(tighter(op.precedence))};
  if (op.builtin == ".." && !tokens->peek().afterBreak &&
      tokens->accept("step"))
    operands.push_back(binary(tighter(op.precedence)));
  if (const Node *converted = convertSum(op, left, operands[1]))
    return converted;
  if (isComparison && left == comparisonBefore.node &&
      op.precedence == comparisonBefore.precedence)
    warnOfChain(op, left, operands[1], sign);
  SourceRange range = left->range.through(operands.back()->range);
  const Node *result = operate(op, range, std::move(operands));
  if (isComparison && !op.global)
    lastComparison = {result, op.precedence};
  return result;
}

bool Resolver::startsFactor() {
  const Token &next = tokens->peek(), &after = tokens->peek(1);
  if (next.is(TokenKind::Symbol))
    return ((next.text == "$" || next.text == "#") &&
            after.is(TokenKind::Word) && !after.afterSpace) ||
           (next.text == "@" &&
            (after.is(TokenKind::String) || next.afterSpace) && findUnit(0)) ||
           startsPi() || findSymbol(0);
  // `if` with three arguments is the function. Otherwise it starts a filter.
  if (next.isWord("if"))
    return after.is(TokenKind::Group) && partsOf(after.node).size() == 3;
  if (next.isWord("in"))
    return isInchFactor();
  return !next.is(TokenKind::End) &&
         !(next.is(TokenKind::Word) && isReserved(next.text));
}

const Node *Resolver::settle(const Node *value, size_t firstPending) {
  for (const Juxtaposition &each : std::span(pending).subspan(firstPending)) {
    const Node *kept = bind(value);
    auto read = [&](size_t local) {
      return add(Kind::Local, value->range, {}, local);
    };
    const Node *product =
        apply("*", value->range, {read(kept->index), read(each.factor)});
    value = add(Kind::Sequence, value->range,
                {kept, add(Kind::If, value->range,
                           {read(each.isCall), read(kept->index), product})});
  }
  pending.resize(firstPending);
  return value;
}

const Node *Resolver::binary(Precedence loosest) {
  size_t firstPending = pending.size();
  const Node *left = prefix();
  while (loosest <= Precedence::Multiplicative) {
    left = settle(left, firstPending);
    const Token &next = tokens->peek();
    if (next.afterBreak)
      break;
    Match match = matchOperator(Position::AfterOperand);
    bool isFactor = startsFactor() && (!match.op || !match.op->global);
    if (!isFactor && (match.op || !matchOperator(Position::BeforeOperand).op)) {
      if (!match.op || match.op->precedence < loosest)
        break;
      left = infix(left, match);
      continue;
    }
    if (next.isWord("not"))
      break;
    if (next.is(TokenKind::Number) &&
        tokens->previous().is(TokenKind::Number) && !next.isPiece)
      refuse(diag::implicitProduct, next.range,
             "two numbers cannot stand side by side; put an operator between "
             "them");
    if (!program.options.implicitProducts && !findUnit(0))
      refuse(diag::implicitProduct, next.range,
             "expected an operator here, since `--no-implicit` is given; write "
             "`*`");
    warnOfRemainder(left);
    if (tokens->previous().range.end == endOfUnit &&
        calc::parseUnit(next.text, units::Edition::First))
      warnOfHiddenUnit(next);
    const Node *right = prefix();
    left = apply("*", left->range.through(right->range), {left, right});
  }
  return left;
}

const Node *Resolver::prefix() {
  Match match = matchOperator(Position::BeforeOperand);
  if (!match.op)
    return power();
  Token token = tokens->take(match.tokens);
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  checkNesting(token.range);
  // The sign of a root covers one number: `√3/2` is half of a root.
  bool isRoot = match.op->builtin == "sqrt" || match.op->builtin == "cbrt";
  llvm::SaveAndRestore within(inExponent, inExponent || isRoot);
  const Node *operand = prefix();
  return operate(*match.op, token.range.through(operand->range), {operand});
}

static bool mayBeFunction(const Node *node) {
  if (node->kind == Node::Kind::Constant)
    return node->constant.is(calc::Tag::Function);
  return node->kind != Node::Kind::Apply ||
         llvm::is_contained<std::string_view>(
             {"[]", "[:]", "get", "first", "last", "reduce"}, node->name);
}

const Node *Resolver::juxtapose(const Node *callee,
                                std::vector<Juxtaposition> &open) {
  Token brackets = tokens->take();
  SourceRange range = callee->range.through(brackets.range);
  Nodes arguments = listOf(brackets);
  if (arguments.size() != 1 || callee->kind == Kind::Closure ||
      !program.options.implicitProducts) {
    arguments.insert(arguments.begin(), callee);
    return add(Kind::Invoke, range, std::move(arguments));
  }
  auto read = [&](const Node *bound) {
    return add(Kind::Local, bound->range, {}, bound->index);
  };
  const Node *held = bind(callee), *argument = bind(arguments[0]);
  const Node *isCall = bind(add(Kind::IsFunction, range, {read(held)}));
  open.push_back({held->index, isCall->index});
  const Node *call = add(Kind::Invoke, range, {read(held), read(argument)});
  return add(
      Kind::Sequence, range,
      {held, argument, add(Kind::If, range, {isCall, call, read(argument)})});
}

const Node *Resolver::power() {
  bool isLiteral = tokens->peek().is(TokenKind::Number);
  const Node *value = primary();
  std::vector<Juxtaposition> open;
  size_t firstPending = pending.size();
  for (; !tokens->peek().afterBreak; isLiteral = false) {
    Match match = matchOperator(Position::AfterOperand);
    if (tokens->peek().is(TokenKind::Group) && mayBeFunction(value)) {
      value = juxtapose(value, open);
    } else if (tokens->peek().is(TokenKind::Brackets) &&
               (!isLiteral || isSubscriptOfNumber())) {
      value = subscript(value, tokens->take());
    } else if (match.op && match.op->precedence == Precedence::Postfix) {
      value = operate(*match.op,
                      value->range.through(tokens->take(match.tokens).range),
                      {value});
    } else if (const Node *raised = raiseBySuperscript(value)) {
      value = raised;
    } else if (match.op && match.op->precedence == Precedence::Power) {
      llvm::SaveAndRestore taller(towerHeight, towerHeight + 1);
      if (SourceRange range = tokens->take(match.tokens).range;
          towerHeight > maxPowerChain)
        refuse(diag::nestingTooDeep, range, std::string(longPowerChain));
      llvm::SaveAndRestore within(inExponent, true);
      const Node *exponent = prefix();
      value = operate(*match.op, value->range.through(exponent->range),
                      {value, exponent});
      break;
    } else {
      break;
    }
  }

  for (Juxtaposition &each : llvm::reverse(open)) {
    const Node *kept = bind(value);
    each.factor = kept->index;
    auto read = [&](size_t local) {
      return add(Kind::Local, value->range, {}, local);
    };
    value = add(
        Kind::Sequence, value->range,
        {kept, add(Kind::If, value->range,
                   {read(each.isCall), read(each.factor), read(each.callee)})});
  }
  pending.insert(pending.begin() + firstPending, open.begin(), open.end());
  return value;
}

const Node *Resolver::primary() {
  const Token &next = tokens->peek();
  if ((next.is(TokenKind::Word) || next.is(TokenKind::Group)) &&
      tokens->match("->", 1)) {
    llvm::SaveAndRestore deeper(nesting, nesting + 1);
    Token head = tokens->take();
    checkNesting(head.range);
    tokens->accept("->");
    return closure("lambda", head.range,
                   head.is(TokenKind::Word) ? std::vector{head}
                                            : parametersOf(head));
  }
  switch (next.kind) {
  case TokenKind::Number:
    return number();
  case TokenKind::String: {
    Token text = tokens->take();
    return constant(calc::makeString(
                        std::string(text.text.substr(1, text.text.size() - 2))),
                    text.range);
  }
  case TokenKind::Word:
    return name();
  case TokenKind::Group:
    noteBracketedUnit();
    return group(tokens->take());
  case TokenKind::Braces:
    return braces(tokens->take());
  case TokenKind::Brackets:
    return matrix(tokens->take());
  default:
    return reference();
  }
}

} // namespace toolc::mathexpr
