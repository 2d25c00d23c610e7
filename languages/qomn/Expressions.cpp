// Checks literals, names and operators.

#include "languages/qomn/ExpressionChecker.h"
#include "languages/qomn/Layout.h"
#include "runtime/support/Spelling.h"

#include <algorithm>
#include <cmath>

namespace toolc::qomn {

using plan::Builtin;
using plan::Typing;

Operand ExpressionChecker::add(Term term, Operand operand) {
  term.type = {operand.type, operand.unit()};
  term.range = operand.range;
  operand.term = terms.size();
  terms.push_back(std::move(term));
  return operand;
}

Operand ExpressionChecker::addUnknown(SourceRange range) {
  return add({.kind = Term::Kind::Literal, .literal = 0.0},
             {ValueType::F64, range, Measure::unknown()});
}

void ExpressionChecker::noteTested(const Operand &operand) {
  if (const Term &term = terms[operand.term]; term.kind == Term::Kind::Name)
    context.plan.variables[term.variable].isChecked = true;
}

void ExpressionChecker::requireNumber(Operand &operand, std::string_view use) {
  if (operand.type != ValueType::Str)
    return;
  context
      .report(diag::typeMismatch, operand.range,
              concat("this is a `str`, which cannot be used as ", use))
      .fix("strings can only be compared, with `==` and `!=`");
  operand.measure = Measure::unknown();
}

void ExpressionChecker::requirePlainValue(const Operand &operand) {
  if (operand.isCondition)
    context.requireCompat(operand.range, "a comparison or logic as a value",
                          "make it the condition of an assert");
}

void ExpressionChecker::requireArithmetic(Operand &operand) {
  requireNumber(operand, "a number");
  requirePlainValue(operand);
}

Operand ExpressionChecker::check(SyntaxNode root) {
  root.walk([&](SyntaxNode node) { return enter(node); },
            [&](SyntaxNode node) { leave(node); });
  Operand result = stack.back();
  stack.pop_back();
  return result;
}

Operand ExpressionChecker::checkValue(SyntaxNode root) {
  Operand value = check(root);
  requirePlainValue(value);
  return value;
}

Operand ExpressionChecker::checkCondition(SyntaxNode root) {
  Operand condition = check(root);
  requireNumber(condition, "a condition");
  if (condition.unit() && !units::isPure(condition.unit()->terms))
    context
        .report(diag::dimensionMismatch, condition.range,
                concat("this is ", describe(condition.measure),
                       ", which cannot be used as a condition"))
        .fix("compare it with a limit");
  else
    dimensions.makePure(condition, "a condition");
  return condition;
}

Measure ExpressionChecker::give(Operand &operand, ValueType base,
                                const Destination &destination) {
  if (operand.measure.isUnknown || destination.measure.isUnknown)
    return Measure::unknown();
  if (isNumber(base) ? operand.type == ValueType::Str : operand.type != base) {
    context
        .report(diag::typeMismatch, operand.range,
                concat(destination.name, " has the type `", nameOf(base),
                       "`, but this has the type `", nameOf(operand.type), '`'))
        .note(*destination.source, destination.range, "it is declared here");
    return Measure::unknown();
  }
  if (!isNumber(base))
    return {};
  if (base == ValueType::I64 && operand.literal &&
      std::trunc(*operand.literal) != *operand.literal) {
    context
        .report(diag::typeMismatch, operand.range,
                concat(destination.name,
                       " is an `i64`, and this is not a whole number"))
        .note(*destination.source, destination.range, "it is declared here");
    return Measure::unknown();
  }
  Measure result = dimensions.give(operand, destination);
  Term &term = terms[operand.term];
  if (base != (term.conversions.empty() ? operand.type : ValueType::F64))
    term.conversions.push_back({base});
  return result;
}

Expression ExpressionChecker::finish(SyntaxNode root) {
  dimensions.finish();
  size_t size = 2;
  for (const Term &term : terms)
    size += 1 + term.conversions.size() + (term.type.base != ValueType::F64);
  (context.function ? context.function->expansion : context.plan.expansion)
      .size += size;

  Expression expression{std::exchange(terms, {}), root.range()};
  spell(root, expression);
  return expression;
}

//===----------------------------------------------------------------------===//
// Literals and names
//===----------------------------------------------------------------------===//

Operand ExpressionChecker::checkQuantity(SyntaxNode node) {
  bool hasUnit = node.is("quantity");
  SyntaxNode number = hasUnit ? node.field("value") : node;
  double value = checkNumber(context, number);
  Measure measure =
      hasUnit ? checkUnit(context, node.field("unit"))
              : measureOfBareNumber(value, number.text(), node.range());
  Operand operand{ValueType::F64, node.range(), measure};
  // A unit may cancel, as `m/m` does, and then the number is still not bare.
  if (!hasUnit || measure.unit)
    operand.literal = value;
  return add({.kind = Term::Kind::Literal, .literal = value}, operand);
}

Operand ExpressionChecker::checkName(SyntaxNode node) {
  std::optional<size_t> index = context.resolve(node, place);
  if (!index)
    return addUnknown(node.range());
  const Variable &variable = context.plan.variables[*index];
  if (const Plan *callee = variable.callee) {
    std::string_view output =
        callee->outputs.empty()
            ? std::string_view("OUTPUT")
            : callee->variables[callee->outputs[0].variable].name;
    context
        .report(diag::typeMismatch, node.range(),
                concat(quote(variable.name), " is a call of ",
                       quote(callee->name), ", and not a value"))
        .fix(concat("name one of its outputs, such as `", variable.name, '.',
                    output, '`'));
    return addUnknown(node.range());
  }
  return add({.kind = Term::Kind::Name, .variable = *index},
             {.type = variable.type.base,
              .range = node.range(),
              .measure = variable.measure,
              .declaresUnit = !variable.declaredUnit.empty()});
}

static void reportUnknownOutput(PlanContext &context, const Variable &call,
                                SyntaxNode name) {
  const Plan &callee = *call.callee;
  std::string_view wanted = name.text();
  std::string message =
      concat(quote(callee.name), " has no output ", quote(wanted));
  SpellingSuggester suggester(wanted);
  for (const Output &output : callee.outputs)
    suggester.consider(callee.variables[output.variable].name);
  if (wanted.ends_with("_ratio") && !callee.verificationByName.contains(wanted))
    wanted.remove_suffix(6);
  if (callee.verificationByName.contains(wanted))
    message += concat("; its verification is this plan's too, as `", call.name,
                      '_', wanted, '`');
  else if (callee.variableByName.contains(name.text()))
    message += "; only what it outputs can be seen from here";
  else if (suggester.best())
    message += concat("; did you mean ", quote(*suggester.best()), '?');
  context.report(diag::undefinedName, name.range(), message);
}

Operand ExpressionChecker::checkMember(SyntaxNode node) {
  SyntaxNode owner = node.field("owner"), name = node.field("name");
  std::optional<size_t> index = context.resolve(owner, place);
  if (!index)
    return addUnknown(node.range());
  const Variable &call = context.plan.variables[*index];
  if (!call.callee) {
    if (!call.measure.isUnknown)
      context.report(diag::typeMismatch, owner.range(),
                     concat(quote(call.name),
                            " is not a call of a plan, so "
                            "it has no ",
                            quote(name.text())));
    return addUnknown(node.range());
  }
  auto found = call.callee->outputByName.find(name.text());
  if (found == call.callee->outputByName.end()) {
    reportUnknownOutput(context, call, name);
    return addUnknown(node.range());
  }
  const Output &output = call.callee->outputs[found->second];
  context.noteUse(call.callee->source,
                  call.callee->variables[output.variable].range, name.range());
  return add(
      {.kind = Term::Kind::Member, .variable = *index, .member = found->second},
      {.type = output.type.base,
       .range = node.range(),
       .measure = {output.type.unit, output.temperature},
       .declaresUnit = true});
}

//===----------------------------------------------------------------------===//
// Operators
//===----------------------------------------------------------------------===//

/// The row of an operator's token. Null if it never has that many operands.
static const Builtin *operatorOf(SyntaxNode token, size_t operands) {
  return plan::findOperator(token.text(), operands);
}

bool ExpressionChecker::enter(SyntaxNode node) {
  std::string_view kind = node.kind();
  auto push = [&](const Operand &operand) { stack.push_back(operand); };
  if (node.isExtra())
    return false;
  if (kind == "number" || kind == "quantity") {
    push(checkQuantity(node));
  } else if (kind == "identifier") {
    push(checkName(node));
  } else if (kind == "string") {
    push(add(
        {.kind = Term::Kind::Literal, .literal = checkString(context, node)},
        {ValueType::Str, node.range()}));
  } else if (kind == "boolean") {
    push(add({.kind = Term::Kind::Literal, .literal = node.text() == "true"},
             {ValueType::Bool, node.range()}));
  } else if (kind == "member") {
    push(checkMember(node));
  } else if (kind == "call") {
    push(checkCall(node));
  } else if (kind == "ternary_expression") {
    reportForeignChoice(context, node);
    push(addUnknown(node.range()));
  } else if (!node.isLeaf()) {
    return true;
  } else if (kind != "(" && kind != ")") {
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
  if (kind == "parenthesized_expression") {
    stack.back().range = node.range();
    stack.back().isBareComparison = false;
    return;
  }
  finishOperator(node, operators.back(), kind == "binary_expression" ? 2 : 1);
  operators.pop_back();
}

/// The ratio that a verification of this comparison has.
static Verification::Ratio ratioOf(const Builtin &builtin, const Operand &left,
                                   const Operand &right) {
  if (builtin.typing != Typing::Ordering || left.is(Temperature::Point) ||
      right.is(Temperature::Point))
    return Verification::Ratio::None;
  return builtin.symbol.starts_with('<') ? Verification::Ratio::LeftOverRight
                                         : Verification::Ratio::RightOverLeft;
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
  // The sign belongs to the number, so `-40[degC]` is a point and `-0` a zero.
  bool isSign = node.is("unary_expression");
  if (Operand &last = operands.back(); isSign && last.literal &&
                                       (last.unit() || last.isZero()) &&
                                       context.compat) {
    terms[last.term].literal = *(last.literal = -*last.literal);
    terms[last.term].range = last.range = node.range();
    return;
  }

  Operand result{.type = ValueType::F64, .range = node.range()};
  result.isCondition = builtin.typing != Typing::Arithmetic;
  result.isBareComparison =
      builtin.typing == Typing::Ordering || builtin.typing == Typing::Equality;
  bool isTyped = true;
  if (result.isBareComparison) {
    isTyped = checkComparison(token, builtin.typing, operands[0], operands[1]);
    result.ratio = ratioOf(builtin, operands[0], operands[1]);
  } else {
    for (Operand &operand : operands)
      builtin.typing == Typing::Logic ? requireNumber(operand, "a condition")
                                      : requireArithmetic(operand);
  }
  if (result.isCondition)
    result.type = ValueType::Bool;
  if (isTyped)
    result.measure =
        dimensions.apply(builtin, operands, {spelling, node.range()});
  if (isSign && operands[0].literal)
    result.literal = -*operands[0].literal;
  stack.resize(stack.size() - count);
  stack.push_back(add({.kind = Term::Kind::Operation,
                       .operands = count,
                       .builtin = &builtin,
                       .spelling = spelling},
                      result));
}

bool ExpressionChecker::checkComparison(SyntaxNode token, Typing typing,
                                        Operand &left, Operand &right) {
  if (left.isBareComparison) {
    context
        .report(diag::chainedComparison, token.range(),
                "comparisons cannot be chained")
        .fix("join two of them with `&&`, as in `0.0 < x && x < 1.0`");
    return false;
  }
  if (typing == Typing::Ordering) {
    requireArithmetic(left);
    if (left.type != ValueType::Str)
      requireArithmetic(right);
  } else if ((left.type == ValueType::Str) != (right.type == ValueType::Str)) {
    if (!left.measure.isUnknown && !right.measure.isUnknown)
      context.report(diag::typeMismatch, left.range.through(right.range),
                     concat("cannot compare `", nameOf(left.type), "` with `",
                            nameOf(right.type), '`'));
    return false;
  } else {
    requirePlainValue(left);
    requirePlainValue(right);
  }
  return true;
}

} // namespace toolc::qomn
