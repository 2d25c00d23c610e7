#include "languages/omm/Checker.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <ranges>

namespace toolc::omm {

using Kind = Node::Kind;

Node *Checker::add(Kind kind, const Type *type, SourceRange range,
                   std::vector<const Node *> operands) {
  Node &node = program.nodes.emplace_back(kind, checkValueType(type, range),
                                          range, std::move(operands));
  node.diverges = std::ranges::any_of(node.operands, &Node::diverges);
  return &node;
}

std::string Checker::textOf(SourceRange range) const {
  std::string_view text = source.text(range);
  return std::string(
      text.size() > 50 || text.find('\n') != std::string_view::npos ? "…"
                                                                    : text);
}

void Checker::suggestConversion(Diagnostic &error, const Node *value,
                                const Type *wanted) {
  std::string text = textOf(value->range), name = wanted->spelling();
  const Type *found = value->type;
  if (found->pointee == wanted)
    error.fix(concat("this is an address; write `load<", name, ">(", text,
                     ")` for the value there"));
  else if (found == i64 && wanted == f64)
    error.fix(value->kind == Kind::Literal && llvm::isDigit(text.back()) &&
                      text.find('x') == std::string::npos
                  ? concat("write `", text, ".0`")
                  : concat("write `f64_of_i64(", text, ")`"));
  else if (found == f64 && wanted == i64)
    error.fix(concat("write `i64_of_f64(", text, ")`"));
  else if (found->pointee && wanted->pointee)
    error.fix(concat("write `ptr_cast<", found->pointee->spelling(), ", ",
                     wanted->pointee->spelling(), ">(", text,
                     ")` if that is meant"));
  else if ((found == i64 && wanted->pointee) ||
           (found->pointee && wanted == i64))
    error.fix(concat("write `bitcast<", found->spelling(), ", ", name, ">(",
                     text, ")` if that is meant"));
}

bool Checker::expect(const Node *value, const Type *wanted,
                     std::string_view place) {
  if (value->type == invalid || wanted == invalid)
    return false;
  if (value->type == wanted)
    return true;
  suggestConversion(
      report(diag::typeMismatch, value->range,
             concat("expected ", quote(wanted->spelling()), ' ', place,
                    ", found ", quote(value->type->spelling()))),
      value, wanted);
  return false;
}

const Node *Checker::checkAs(SyntaxNode node, const Type *wanted,
                             std::string_view place) {
  const Node *value = checkExpression(node);
  expect(value, wanted, place);
  return value;
}

const Node *Checker::checkNumber(SyntaxNode literal, SourceRange range,
                                 bool isNegated) {
  llvm::StringRef text = literal.text();
  auto refuse = [&](std::string_view problem) {
    report(diag::invalidNumber, range,
           concat(quote(source.text(range)), ' ', problem));
    return mistake(literal);
  };
  Node *node =
      add(Kind::Literal, literal.is("float_literal") ? f64 : i64, range);
  if (node->type == f64) {
    std::optional<double> value = parseDecimal(text);
    if (!value || std::isinf(*value))
      return refuse(value ? "is too large for an `f64`" : "is not a number");
    node->number = std::bit_cast<int64_t>(isNegated ? -*value : *value);
    return node;
  }

  bool isHex = text.consume_front_insensitive("0x");
  if (text.empty() ||
      !llvm::all_of(text, isHex ? llvm::isHexDigit : llvm::isDigit))
    return refuse("is not a number; omm has decimal and `0x` hexadecimal, with "
                  "no suffix or `_`");
  uint64_t value = 0;
  if (text.getAsInteger(isHex ? 16 : 10, value) ||
      (isHex ? text.size() > 16 : value > uint64_t{INT64_MAX} + isNegated))
    return refuse("is outside the range of an `i64`");
  node->number = static_cast<int64_t>(isNegated ? 0 - value : value);
  return node;
}

const Node *Checker::checkVariable(SyntaxNode node) {
  std::string_view name = node.text();
  if (name == "_") {
    report(diag::undefinedName, node.range(),
           "`_` discards a value, and cannot be read");
    return mistake(node);
  }
  if (auto found = localsByName.find(name);
      found != localsByName.end() && !found->second.empty()) {
    const Variable &local = function->locals[found->second.back()];
    noteUse(local.range, node);
    Node *use = add(Kind::Local, local.type, node.range());
    use->number = found->second.back();
    use->holdsSlot = local.value && local.value->holdsSlot;
    return use;
  }
  if (auto found = globalByName.find(name); found != globalByName.end()) {
    noteUse(program.globals[found->second].range, node);
    Node *use =
        add(Kind::Global, program.globals[found->second].type, node.range());
    use->number = found->second;
    return use;
  }

  SpellingSuggester suggester(name);
  if (!diagnostics.isFull()) {
    for (std::string_view local : std::views::reverse(scope))
      suggester.consider(local);
    for (const Variable &global : program.globals)
      suggester.consider(global.name);
  }
  std::string message = quote(name) + " is not defined";
  if (functionByName.contains(name))
    message =
        concat(quote(name), " is a function, which is no value; call it as `",
               name, "(…)`");
  else if (name == "true" || name == "false")
    message += name == "true" ? "; write `1`" : "; write `0`";
  else if (toLowerAscii(name) == "null" || name == "nullptr")
    message += "; write `bitcast<i64, t ptr>(0)` for a null pointer";
  else if (name == "break" || name == "continue")
    message += "; a loop ends only by its condition or by `return`";
  else if (suggester.best())
    message += concat("; did you mean ", quote(*suggester.best()), '?');
  report(diag::undefinedName, node.range(), message);
  return mistake(node);
}

const Node *Checker::checkStruct(SyntaxNode node) {
  rejectForeignParts(node);
  SyntaxNode name = node.field("type");
  const Type *record = resolveType(name);
  if (record->isNumber()) {
    report(diag::typeMismatch, name.range(),
           quote(name.text()) + " is not a struct");
    record = invalid;
  }

  Node *literal = add(Kind::Struct, record, node.range());
  Table<SourceRange> given;
  bool allKnown = true;
  for (SyntaxNode initializer : node.children()) {
    if (!initializer.is("field_initializer"))
      continue;
    SyntaxNode field = initializer.field("name");
    std::optional<size_t> index = findField(record, field);
    const Node *value = checkAs(initializer.field("value"),
                                index ? record->fields[*index].type : invalid,
                                "for the field " + quote(field.text()));
    allKnown &= index.has_value();
    if (!index || !checkUnique(given, field, "field"))
      continue;
    literal->operands.push_back(value);
    literal->order.push_back(*index);
    literal->holdsSlot |= value->holdsSlot;
  }

  std::vector<std::string> missing;
  for (const Type::Field &field : record->fields)
    if (!given.contains(field.name))
      missing.push_back(quote(field.name));
  if (!missing.empty() && allKnown)
    report(diag::missingField, node.range(),
           concat("this ", quote(record->name), " must also give ",
                  llvm::join(missing, ", ")));
  return literal;
}

const Node *Checker::checkPrimary(SyntaxNode node) {
  std::string_view kind = node.kind();
  if (kind == "identifier")
    return checkVariable(node);
  if (kind == "integer_literal" || kind == "float_literal")
    return checkNumber(node, node.range(), /*isNegated=*/false);
  if (kind == "intrinsic_call")
    return checkIntrinsic(node);
  if (kind == "call_expression")
    return checkCall(node);
  if (kind == "unit_literal")
    return add(Kind::Struct, unit, node.range());
  if (kind == "struct_literal")
    return checkStruct(node);
  if (kind == "unary_expression")
    return checkUnary(node);
  if (kind == "if_expression")
    return checkIf(node, /*isStatement=*/false);
  if (kind == "while_expression")
    return checkWhile(node);
  if (kind == "block")
    return checkSequence(node, node.children());
  if (kind == "return_statement")
    return checkReturn(node);
  if (kind == "assignment")
    return rejectAssignment(node);
  if (kind == "parenthesized_expression") {
    Node &inner =
        program.nodes.emplace_back(*checkExpression(node.children().front()));
    inner.range = node.range();
    return &inner;
  }
  if (kind == "string_literal") {
    report(diag::typeMismatch, node.range(),
           "omm has no strings; one only names an external's symbol");
    return mistake(node);
  }

  // What is left is OCaml's `let … in`, which is read as the statement it
  // should be.
  for (SyntaxNode token : node.allChildren())
    if (token.is("in"))
      report(diag::foreignSyntax, token.range(),
             "omm has no `let … in`; write `;` in place of `in`");
  checkLet(node);
  return checkStatement(node.field("body"));
}

const Node *Checker::checkExpression(SyntaxNode node) {
  warnOfUnclearComparison(node);
  std::vector<SyntaxNode> links;
  while (node.is("binary_expression") || node.is("field_expression") ||
         node.is("arrow_expression") || node.is("index_expression")) {
    links.push_back(node);
    node = node.field(node.is("binary_expression") ? "left" : "operand");
  }
  const Node *value = checkPrimary(node);
  for (SyntaxNode link : std::views::reverse(links)) {
    if (link.is("binary_expression"))
      value = checkBinary(link, value);
    else
      value = link.is("index_expression") ? checkIndex(link, value)
                                          : checkField(link, value);
  }
  return value;
}

} // namespace toolc::omm
