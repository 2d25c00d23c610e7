#include "languages/omm/Checker.h"

#include "llvm/Support/SaveAndRestore.h"

namespace toolc::omm {

using Kind = Node::Kind;

size_t Checker::addLocal(SyntaxNode name, const Type *type, const Node *value) {
  checkName(name);
  size_t index = function->locals.size();
  function->locals.push_back(
      {std::string(name.text()), type, name.range(), value});
  localsByName[name.text()].push_back(index);
  scope.push_back(name.text());
  return index;
}

void Checker::leaveScope(size_t mark) {
  for (; scope.size() > mark; scope.pop_back())
    localsByName[scope.back()].pop_back();
}

void Checker::checkBody(size_t index, SyntaxNode node) {
  function = &program.functions[index];
  std::vector<Variable> declared = std::exchange(function->locals, {});
  Table<SourceRange> names;
  for (SyntaxNode parameter : node.field("parameters").children()) {
    SyntaxNode name = parameter.field("name");
    if (name.text() != "_")
      checkUnique(names, name, "parameter");
    addLocal(name, declared[function->locals.size()].type, nullptr);
  }

  SyntaxNode body = node.field("body");
  function->body = checkExpression(body);
  if (!body.is("block"))
    report(diag::missingReturn, body.range(),
           "a function's body must be a block")
        .fix(concat("write `begin return ", textOf(body.range()), "; end`"));
  else if (!function->body->diverges && !tree.isRepaired())
    report(
        diag::missingReturn, body.allChildren().back().range(),
        concat(quote(function->name), " can reach its end without a `return`"))
        .fix(function->result == unit ? "add `return ();`"
                                      : "add `return …;` on every path");
  leaveScope(0);
  function = nullptr;
}

const Node *Checker::checkSequence(SyntaxNode node,
                                   const std::vector<SyntaxNode> &statements) {
  size_t mark = scope.size();
  Node *block = add(Kind::Block, unit, node.range());
  bool mayWarn = true;
  for (SyntaxNode statement : statements) {
    // A `return` after an endless loop is there to satisfy the rule, not by
    // mistake.
    if (block->diverges && std::exchange(mayWarn, false) &&
        block->operands.back()->kind != Kind::While)
      report(diag::unreachableCode, statement.range(), "this is never reached");
    block->operands.push_back(checkStatement(statement));
    block->diverges |= block->operands.back()->diverges;
  }
  leaveScope(mark);
  return block;
}

const Node *Checker::checkStatement(SyntaxNode node) {
  if (node.is("let_statement"))
    return checkLet(node);
  if (node.is("if_expression"))
    return checkIf(node, /*isStatement=*/true);
  if (node.is("binary_expression") && node.field("operator").text() == "=")
    return rejectAssignment(node);
  return checkExpression(node);
}

const Node *Checker::rejectAssignment(SyntaxNode node) {
  const Node *target = checkExpression(node.field("left"));
  const Node *value = checkExpression(node.field("right"));
  std::string place = textOf(target->range), given = textOf(value->range);
  std::string_view spelling = node.field("operator").text();
  const Type *element = target->type->pointee;
  if (spelling != "=" && spelling != ":=")
    given =
        concat(element ? concat("load<", element->spelling(), ">(", place, ')')
                       : place,
               ' ', spelling[0], ' ', given);
  report(diag::foreignSyntax, node.field("operator").range(),
         concat("omm has no assignment",
                spelling == "=" ? ", and `=` only compares" : ""))
      .fix(element
               ? concat("write `store<", element->spelling(), ">(", place, ", ",
                        given, ")`")
               : concat("bindings never change; keep the value in an `alloca<",
                        target->type->spelling(),
                        ">()` and `store` to it, or bind it anew with `let`"));
  return mistake(node);
}

const Node *Checker::checkLet(SyntaxNode node) {
  rejectForeignParts(node);
  SyntaxNode name = node.field("name");
  const Node *value = checkExpression(node.field("value"));
  const Type *type = annotationOf(node, value->type);
  expect(value, type, "for " + quote(name.text()));
  Node *let = add(Kind::Let, unit, node.range(), {value});
  let->number = addLocal(name, type, value);
  return let;
}

/// No bracket or block need stand between an `if` or a loop and one within it,
/// so the parser has not counted them.
bool Checker::isTooDeep(SyntaxNode node) {
  if (nesting > maxNesting)
    reportDeepNesting(source, node.range(), diagnostics);
  return nesting > maxNesting;
}

const Node *Checker::checkIf(SyntaxNode node, bool isStatement) {
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  if (isTooDeep(node))
    return mistake(node);

  Node *result = add(Kind::If, unit, node.range());
  const Node *typical = nullptr;
  auto checkBranch = [&](SyntaxNode syntax) {
    const Node *branch =
        isStatement ? checkStatement(syntax) : checkExpression(syntax);
    result->operands.push_back(branch);
    if (branch->diverges)
      return;
    if (!typical)
      typical = branch;
    else if (!isStatement)
      expect(branch, typical->type, "as in the first branch");
    result->holdsSlot |= branch->holdsSlot;
  };

  SyntaxNode rest = node;
  for (; rest.is("if_expression"); rest = rest.field("alternative")) {
    result->operands.push_back(
        checkAs(rest.field("condition"), i64, "as a condition"));
    checkBranch(rest.field("consequence"));
  }
  if (rest)
    checkBranch(rest);
  result->diverges = result->operands.front()->diverges || (rest && !typical);
  if (!isStatement && typical)
    result->type = typical->type;
  if (rest || result->type == unit)
    return result;
  report(diag::missingElse, node.range(),
         "the value of this `if` is used, so it needs an `else`");
  return mistake(node);
}

const Node *Checker::checkWhile(SyntaxNode node) {
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  if (isTooDeep(node))
    return mistake(node);
  const Node *condition =
      checkAs(node.field("condition"), i64, "as a condition");
  Node *loop = add(Kind::While, unit, node.range(),
                   {condition, checkSequence(node, node.fields("body"))});
  // omm has no `break`.
  loop->diverges = condition->kind == Kind::Literal && condition->number != 0;
  return loop;
}

const Node *Checker::checkReturn(SyntaxNode node) {
  const Node *value = mistake(node);
  if (SyntaxNode syntax = node.field("value"))
    value = checkAs(syntax, function->result,
                    "as the result of " + quote(function->name));
  else
    report(diag::missingReturn, node.range(), "`return` needs a value")
        .fix(function->result == unit ? "write `return ();`"
                                      : "write `return …;`");
  if (value->holdsSlot)
    report(diag::danglingPointer, value->range,
           "this holds the address of an `alloca`, which ends when the "
           "function returns")
        .fix("take the storage from the caller, or from `malloc`");
  Node *exit = add(Kind::Return, unit, node.range(), {value});
  exit->diverges = true;
  return exit;
}

} // namespace toolc::omm
