// Groups, vectors, matrices, comprehensions and subscripts.

#include "languages/mathexpr/Resolver.h"

#include "llvm/Support/SaveAndRestore.h"

#include <utility>

namespace toolc::mathexpr {

std::vector<Resolver::Part> Resolver::partsOf(SyntaxNode brackets) {
  std::vector<Part> parts;
  for (SyntaxNode child : brackets.allChildren()) {
    if (child.is("run") || child.is("comprehension"))
      parts.push_back({child});
    else if (child.is(",") || child.is(";"))
      parts.back().separator = child;
  }
  return parts;
}

void Resolver::expectEnd() {
  if (!tokens->peek().is(Token::Kind::End))
    refuseNext(Position::AfterOperand);
}

const Node *Resolver::whole(SyntaxNode run) {
  Tokens own(run, /*isTopLevel=*/false);
  llvm::SaveAndRestore restore(tokens, &own);
  const Node *value = expression();
  expectEnd();
  return value;
}

Resolver::Nodes Resolver::listOf(const Token &brackets, bool hasBranches) {
  std::vector<Part> parts = partsOf(brackets.node);
  if (brackets.is(Token::Kind::Group) && !parts.empty() &&
      parts[0].separator.is(";"))
    return {group(brackets)};
  Scope locals(*this);
  Nodes values;
  for (const Part &part : parts) {
    if (part.separator.is(";") || (part.separator && &part == &parts.back()))
      refuse(diag::unexpectedToken, part.separator.range(),
             concat("did not expect ", quote(part.separator.text()), " here"));
    size_t mark = scope.size();
    values.push_back(whole(part.run));
    if (hasBranches && values.size() > 1)
      leaveScope(mark);
  }
  return values;
}

const Node *Resolver::group(const Token &token) {
  Scope locals(*this);
  Nodes statements;
  for (const Part &part : partsOf(token.node)) {
    if (part.separator.is(","))
      refuse(diag::unexpectedToken, part.separator.range(),
             "did not expect `,` here; a vector is written `{a, b}`");
    statements.push_back(whole(part.run));
  }
  if (statements.empty())
    refuse(diag::missingToken, token.range,
           "expected a value between these parentheses");
  if (statements.size() > 1)
    return add(Kind::Sequence, token.range, std::move(statements));
  Node &copy = program.nodes.emplace_back(*statements.front());
  copy.range = token.range;
  return &copy;
}

const Node *Resolver::clauses(SyntaxNode element,
                              std::span<const SyntaxNode> rest) {
  if (rest.empty())
    return add(Kind::Emit, element.range(), {whole(element)});
  llvm::SaveAndRestore deeper(nesting, nesting + 1);
  checkNesting(rest[0].range());
  Tokens own(rest[0].field("source"), /*isTopLevel=*/false);
  llvm::SaveAndRestore restore(tokens, &own);
  const Node *sequence = expression();

  SyntaxNode variable = rest[0].field("variable");
  checkName({Token::Kind::Word, variable.text(), variable.range()});
  size_t mark = scope.size(),
         local =
             addLocal(variable.text(), variable.range(), /*isParameter=*/false);
  Nodes conditions;
  while (own.accept("if")) {
    ++nesting;
    checkNesting(own.previous().range);
    conditions.push_back(expression());
  }
  expectEnd();
  const Node *body = clauses(element, rest.subspan(1));
  leaveScope(mark);
  for (; !conditions.empty(); conditions.pop_back())
    body = add(Kind::When, conditions.back()->range, {conditions.back(), body});
  return add(Kind::For, sequence->range, {sequence, body}, local);
}

const Node *Resolver::braces(const Token &token) {
  std::vector<SyntaxNode> inside = token.node.children();
  if (inside.empty() || !inside[0].is("comprehension"))
    return apply("{}", token.range, listOf(token));
  Scope locals(*this);
  return add(Kind::Gather, token.range,
             {clauses(inside[0].field("element"), inside[0].fields("clause"))});
}

const Node *Resolver::matrix(const Token &token) {
  std::vector<Part> parts = partsOf(token.node);
  if (parts.empty())
    refuse(diag::missingToken, token.range,
           "a matrix cannot be empty; the empty vector is `{}`");
  if (parts[0].run.is("comprehension"))
    return apply("[;]", token.range, {braces(token)});
  Scope locals(*this);
  Nodes rows, row;
  for (const Part &part : parts) {
    row.push_back(whole(part.run));
    if (!part.separator.is(","))
      rows.push_back(apply("{}", token.range, std::exchange(row, {})));
  }
  return apply("[;]", token.range, std::move(rows));
}

bool Resolver::isSubscriptOfNumber() const {
  std::vector<Part> parts = partsOf(tokens->peek().node);
  return tokens->previous().is(Token::Kind::Number) &&
         !tokens->peek().afterSpace && parts.size() == 1 &&
         parts[0].run.is("run");
}

const Node *Resolver::subscript(const Node *target, const Token &token) {
  SourceRange range = target->range.through(token.range);
  std::vector<Part> parts = partsOf(token.node);
  if (parts.empty() || parts.size() > 2 || parts[0].separator.is(";") ||
      !parts[0].run.is("run"))
    refuse(diag::unexpectedToken, token.range,
           "a subscript holds one or two indices or slices; to multiply, write "
           "`*`");

  Scope locals(*this);
  Nodes operands = {target};
  for (const Part &part : parts) {
    Tokens own(part.run, /*isTopLevel=*/false);
    llvm::SaveAndRestore restore(tokens, &own);
    auto bound = [&] {
      return own.match(":") || own.peek().is(Token::Kind::End)
                 ? constant({}, range)
                 : expression();
    };
    const Node *first = bound();
    bool isSlice = own.accept(":");
    const Node *last = isSlice ? bound() : constant({}, range);
    expectEnd();
    if (!isSlice && parts.size() == 1)
      return apply("[]", range, {target, first});
    operands.insert(
        operands.end(),
        {constant(calc::Value::boolean(isSlice), range), first, last});
  }
  return apply("[:]", range, std::move(operands));
}

} // namespace toolc::mathexpr
