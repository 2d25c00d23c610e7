// Warnings for text that people read in two ways. None changes a value.

#include "languages/mathexpr/Resolver.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::mathexpr {

using TokenKind = Token::Kind;

static bool isApply(const Node *node, std::string_view name) {
  return node->kind == Node::Kind::Apply && node->name == name;
}

void Resolver::warnOnce(DiagnosticKind kind, SourceRange range,
                        std::string_view subject, std::string message) {
  if (warned.emplace(kind.name, subject).second)
    diagnostics.report(kind, source, range, std::move(message));
}

void Resolver::warnOfHiddenUnit(const Token &name) {
  std::optional<size_t> local = findLocal(name.text);
  if (local ? !program.locals[*local].isLet : !isVariable(name.text))
    return;
  // A unit that yields is hidden even from `@`, unless it is quoted.
  std::string unit = calc::parseUnit(name.text, units::Edition::First)
                         ? concat('@', name.text)
                         : concat("@\"", name.text, '"');
  warnOnce(diag::variableHidesUnit, name.range, name.text,
           concat(quote(name.text), " is the variable here; write `$",
                  name.text, "` for that, or ", quote(unit), " for the unit"));
}

void Resolver::warnOfHiddenVariable(const Token &name,
                                    std::string_view spelling,
                                    std::string_view meaning) {
  warnOnce(diag::unitHidesVariable, name.range,
           std::to_string(name.range.begin),
           concat(quote(name.text),
                  meaning == "variable" ? " is the unit here" : " is a unit",
                  "; write ", quote(spelling), " for the ", meaning));
}

void Resolver::warnOfSplit(const Token &name,
                           std::span<const std::string_view> pieces,
                           bool isCalled) {
  const calc::Constant *constant = calc::findConstant(name.text);
  if (isCalled ? !calc::findBuiltin(name.text)
               : !constant || constant->needsMark)
    return;
  warnOnce(diag::twoReadings, name.range, name.text,
           concat(quote(name.text), " is a product of variables here; write ",
                  quote(llvm::join(pieces, " * ")), " for that, or ",
                  isCalled ? "rename one of them for the built-in function"
                           : concat("`#", name.text, "` for the constant")));
}

void Resolver::warnOfRemainder(const Node *left) {
  const Token &sign = tokens->previous(), &next = tokens->peek();
  if (sign.text != "%")
    return;
  // `15% x` is how a share is written, and no remainder is.
  bool isOfLiteral =
      isApply(left, "%") && left->operands[0]->kind == Kind::Constant;
  bool isShare = !sign.afterSpace && next.afterSpace && isOfLiteral;
  if (next.is(TokenKind::Number) || !isShare)
    diagnostics.report(diag::percentProduct, source, sign.range,
                       "this is a percent, times what follows; write `% *` for "
                       "that, or `mod` for a remainder");
}

void Resolver::warnOfChain(const Operator &op, const Node *left,
                           const Node *right, SourceRange sign) {
  bool comparesTruth =
      right->kind == Kind::Constant && right->constant.is(calc::Tag::Boolean);
  if (op.global || comparesTruth)
    return;
  diagnostics.report(
      diag::twoReadings, source, sign,
      concat("this compares true or false with what follows; write `(a ",
             left->name, " b) ", op.builtin, " c` for that, or `a ", left->name,
             " b and b ", op.builtin, " c` for a chain"));
}

/// Whether `node` is written as a product whose first factor may be a percent.
static bool mayScalePercent(const Node *node) {
  bool isProduct = false;
  for (; isApply(node, "*") || isApply(node, "/"); node = node->operands[0]) {
    // The operands of `5 ppm` are in the other order.
    if (node->operands[0]->range.begin > node->operands[1]->range.begin)
      return isProduct;
    isProduct |= node->name == "*" && !isApply(node->operands[1], "%");
  }
  return isProduct && (node->kind != Node::Kind::Constant ||
                       node->constant.is(calc::Tag::Percent));
}

static bool mayHavePercents(const Program &program) {
  const Environment &environment = program.options.environment;
  auto makesPercents = [](const calc::Builtin *row) {
    if (!row)
      return false;
    std::string_view name = (row->original ? row->original : row)->name;
    return name == "%" || name.find("percent") != std::string_view::npos;
  };
  return !environment.globals.empty() || !environment.constants.empty() ||
         !program.options.foreign.empty() ||
         llvm::any_of(program.nodes, [&](const Node &node) {
           return node.constant.is(calc::Tag::Percent) ||
                  makesPercents(node.kind == Node::Kind::Apply
                                    ? calc::findBuiltin(node.name)
                                    : calc::builtinOf(node.constant));
         });
}

void markSumsOfProducts(Program &program) {
  if (!mayHavePercents(program))
    return;
  for (Node &node : program.nodes)
    if ((isApply(&node, "+") || isApply(&node, "-")) &&
        mayScalePercent(node.operands[1]))
      node.name = node.name == "+" ? "+product" : "-product";
}

} // namespace toolc::mathexpr
