#include "languages/qomn/Layout.h"
#include "languages/qomn/PlanContext.h"
#include "runtime/support/Spelling.h"

#include <algorithm>
#include <map>
#include <utility>

namespace toolc::qomn {

using plan::Builtin;
using plan::Typing;

/// The row of an operator's token. Null if it never has that many operands.
static const Builtin *operatorOf(SyntaxNode token, size_t operands) {
  return plan::findOperator(token.text(), operands);
}

namespace {
/// Turns a syntax tree into terms in one walk, with a stack of operands.
class ExpressionChecker {
public:
  ExpressionChecker(PlanContext &context, Place place)
      : context(context), place(place) {}

  Expression check(SyntaxNode root) {
    root.walk([&](SyntaxNode node) { return enter(node); },
              [&](SyntaxNode node) { leave(node); });
    if (place == Place::Assert)
      requireNumber(pop(), "a condition");
    else
      requirePlainValue(pop());
    return {std::move(terms), root.range()};
  }

private:
  struct Operand {
    ValueType type;
    SourceRange range;
    /// Set for the result of a comparison or of logic.
    bool isCondition = false;
    bool isBareComparison = false;
  };

  bool enter(SyntaxNode node);
  void leave(SyntaxNode node);
  void finishOperator(SyntaxNode node, SyntaxNode token, unsigned count);
  void checkComparison(SyntaxNode token, Typing typing, const Operand &left,
                       const Operand &right);
  void finishCall(SyntaxNode node);
  void reportUnknownFunction(SyntaxNode name);

  void push(Term term, Operand operand) {
    term.type = operand.type;
    term.range = operand.range;
    terms.push_back(std::move(term));
    stack.push_back(operand);
  }
  void pushLiteral(SyntaxNode node, Scalar value, ValueType type) {
    push({.kind = Term::Kind::Literal, .literal = std::move(value)},
         {type, node.range()});
  }
  Operand pop() {
    Operand top = stack.back();
    stack.pop_back();
    return top;
  }

  void requireNumber(const Operand &operand, std::string_view use) {
    if (operand.type == ValueType::Str)
      context
          .report(diag::typeMismatch, operand.range,
                  concat("this is a `str`, which cannot be used as ", use))
          .fix("strings can only be compared, with `==` and `!=`");
  }
  void requirePlainValue(const Operand &operand) {
    if (operand.isCondition)
      context.requireCompat(operand.range, "a comparison or logic as a value",
                            "make it the condition of an assert");
  }
  void requireArithmetic(const Operand &operand) {
    requireNumber(operand, "a number");
    requirePlainValue(operand);
  }

  PlanContext &context;
  Place place;
  std::vector<Term> terms;
  std::vector<Operand> stack;
  /// The token of each operator whose operands are being walked.
  std::vector<SyntaxNode> operators;
  /// How many of those associate to the right, as `^` does.
  unsigned openPowers = 0;
  /// Set from the start of a call until its function's name has been passed.
  bool atCallee = false;
};
} // namespace

bool ExpressionChecker::enter(SyntaxNode node) {
  std::string_view kind = node.kind();
  if (node.isExtra() || std::exchange(atCallee, kind == "call"))
    return false;
  if (kind == "number") {
    pushLiteral(node, checkNumber(context, node), ValueType::F64);
  } else if (kind == "string") {
    pushLiteral(node, checkString(context, node), ValueType::Str);
  } else if (kind == "boolean") {
    pushLiteral(node, node.text() == "true", ValueType::Bool);
  } else if (kind == "identifier") {
    if (std::optional<size_t> index = context.resolve(node, place))
      push({.kind = Term::Kind::Name, .variable = *index},
           {context.plan.variables[*index].type, node.range()});
    else
      pushLiteral(node, 0.0, ValueType::F64);
  } else if (!node.isLeaf()) {
    return true;
  } else if (kind != "(" && kind != ")" && kind != ",") {
    operators.push_back(node);
    const Builtin *infix = operatorOf(node, 2);
    if (infix && infix->isRightAssociative && ++openPowers == maxPowerChain + 1)
      context.report(diag::nestingTooDeep, node.range(),
                     std::string(longPowerChain));
    if (infix && infix->shortCircuits)
      terms.push_back({.kind = Term::Kind::ShortCircuit,
                       .builtin = infix,
                       .range = node.range()});
  }
  return false;
}

void ExpressionChecker::leave(SyntaxNode node) {
  std::string_view kind = node.kind();
  if (kind == "call") {
    finishCall(node);
  } else if (kind == "parenthesized_expression") {
    stack.back().range = node.range();
    stack.back().isBareComparison = false;
  } else if (kind != "arguments") {
    finishOperator(node, operators.back(), kind == "binary_expression" ? 2 : 1);
    operators.pop_back();
  }
}

void ExpressionChecker::finishOperator(SyntaxNode node, SyntaxNode token,
                                       unsigned count) {
  const Builtin &builtin = *operatorOf(token, count);
  std::string_view spelling = builtin.symbol;
  openPowers -= builtin.isRightAssociative;
  if (token.is("foreign_operator"))
    context.report(diag::foreignSyntax, token.range(),
                   concat(quote(token.text()),
                          " is not an operator here; write ", quote(spelling)));
  else if (spelling != token.text())
    context.requireCompat(token.range(), quote(token.text()),
                          "write " + quote(spelling));

  std::span operands(stack.end() - count, count);
  bool isComparison =
      builtin.typing == Typing::Ordering || builtin.typing == Typing::Equality;
  if (isComparison)
    checkComparison(token, builtin.typing, operands[0], operands[1]);
  else
    for (const Operand &operand : operands)
      builtin.typing == Typing::Logic ? requireNumber(operand, "a condition")
                                      : requireArithmetic(operand);
  stack.resize(stack.size() - count);

  bool isCondition = builtin.typing != Typing::Arithmetic;
  push({Term::Kind::Operation, &builtin, spelling},
       {isCondition ? ValueType::Bool : ValueType::F64, node.range(),
        isCondition, isComparison});
}

void ExpressionChecker::checkComparison(SyntaxNode token, Typing typing,
                                        const Operand &left,
                                        const Operand &right) {
  if (left.isBareComparison) {
    context
        .report(diag::chainedComparison, token.range(),
                "comparisons cannot be chained")
        .fix("join two of them with `&&`, as in `0.0 < x && x < 1.0`");
  } else if (typing == Typing::Ordering) {
    requireArithmetic(left);
    if (left.type != ValueType::Str)
      requireArithmetic(right);
  } else if ((left.type == ValueType::Str) != (right.type == ValueType::Str)) {
    context.report(diag::typeMismatch, left.range.through(right.range),
                   concat("cannot compare `", nameOf(left.type), "` with `",
                          nameOf(right.type), '`'));
  } else {
    requirePlainValue(left);
    requirePlainValue(right);
  }
}

void ExpressionChecker::reportUnknownFunction(SyntaxNode name) {
  // A spreadsheet's names, and those that only look like a built-in's.
  static const std::map<std::string_view, std::string_view> habits = {
      {"log", "a spreadsheet's LOG is `log10(x)`, or with a base `log(x) / "
              "log(base)`; `log(x)` here is its LN"},
      {"atan2", "a spreadsheet's ATAN2(x, y) is `atan2(y, x)` here, with the "
                "arguments the other way round"},
      {"mod", "a spreadsheet's MOD is `x - y * floor(x / y)`; `x % y` agrees "
              "unless their signs differ"},
      {"ln", "write `log(x)`, which is the natural logarithm"},
      {"exp", "write `pow(e(), x)`"},
      {"log2", "write `log(x) / log(2.0)`"},
      {"log1p", "write `log(1.0 + x)`"},
      {"power", "write `pow(x, n)`"},
      {"fmod", "write `x % y`"},
      {"ceiling", "write `ceil(x)`, or for a multiple `step * ceil(x / step)`"},
      {"floor", "write `floor(x)`, or for a multiple `step * floor(x / step)`"},
      {"mround", "write `step * round(x / step, 0)`"},
      {"int", "a spreadsheet's INT is `floor(x)`"},
      {"trunc", "write `x - x % 1.0`"},
      {"roundup", "for a positive x, write `ceil(x * 10.0 ^ n) / 10.0 ^ n`"},
      {"rounddown", "for a positive x, write `floor(x * 10.0 ^ n) / 10.0 ^ n`"},
      {"sign", "for an x that is not 0, write `x / abs(x)`"},
      {"sqrtpi", "write `sqrt(x * pi())`"},
      {"cbrt", "for a positive x, write `x ^ (1.0 / 3.0)`"},
      {"radians", "write `x * pi() / 180.0`"},
      {"degrees", "write `x * 180.0 / pi()`"},
      {"sind", "write `sin(x * pi() / 180.0)`"},
      {"cosd", "write `cos(x * pi() / 180.0)`"},
      {"tand", "write `tan(x * pi() / 180.0)`"},
      {"cot", "write `1.0 / tan(x)`"},
      {"sec", "write `1.0 / cos(x)`"},
      {"csc", "write `1.0 / sin(x)`"},
      {"acot", "a spreadsheet's ACOT is `atan2(1.0, x)`"},
      {"sinh", "write `(e() ^ x - e() ^ -x) / 2.0`"},
      {"cosh", "write `(e() ^ x + e() ^ -x) / 2.0`"},
      {"tanh", "write `1.0 - 2.0 / (e() ^ (2.0 * x) + 1.0)`"},
      {"asinh", "write `log(x + sqrt(x * x + 1.0))`"},
      {"acosh", "write `log(x + sqrt(x * x - 1.0))`"},
      {"atanh", "write `log((1.0 + x) / (1.0 - x)) / 2.0`"},
      {"if", "QOMN has no conditional; use `min`, `max` or `clamp`"}};

  SpellingSuggester suggester(name.text());
  for (const Builtin &builtin : plan::builtins())
    if (builtin.isFunction)
      suggester.consider(builtin.name);

  std::string message = "there is no function " + quote(name.text());
  if (auto habit = habits.find(toLowerAscii(name.text()));
      habit != habits.end())
    message += concat("; ", habit->second);
  else if (context.variableByName.contains(name.text()))
    message += concat("; to multiply, write `", name.text(), " * (…)`");
  else if (name.text().starts_with("plan_"))
    message += "; a plan cannot call another";
  else if (suggester.best())
    message += concat("; did you mean ", quote(*suggester.best()), '?');
  context.report(diag::undefinedName, name.range(), message);
}

void ExpressionChecker::finishCall(SyntaxNode node) {
  SyntaxNode name = node.field("function");
  auto count = static_cast<unsigned>(node.field("arguments").children().size());
  for (const Operand &argument : std::span(stack.end() - count, count))
    requireArithmetic(argument);
  stack.resize(stack.size() - count);

  const Builtin *builtin = plan::findFunction(name.text());
  if (!builtin) {
    reportUnknownFunction(name);
    return pushLiteral(node, 0.0, ValueType::F64);
  }
  if (count != builtin->arity()) {
    Diagnostic &error =
        context.report(diag::argumentCount, node.range(),
                       concat(quote(builtin->name), " takes ",
                              countOf(builtin->arity(), "argument"), ", not ",
                              std::to_string(count)));
    if (builtin->usualMistake && builtin->usualMistake->first == count)
      error.fix(std::string(builtin->usualMistake->second));
  }
  push({.kind = builtin->constant ? Term::Kind::Literal : Term::Kind::Operation,
        .builtin = builtin,
        .spelling = builtin->name,
        .literal = builtin->constant.value_or(0)},
       {ValueType::F64, node.range()});
}

Expression checkExpression(PlanContext &context, SyntaxNode root, Place place) {
  Expression expression = ExpressionChecker(context, place).check(root);
  spell(root, expression);
  return expression;
}

} // namespace toolc::qomn
