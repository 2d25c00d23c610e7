#include "languages/omm/Checker.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>
#include <map>

namespace toolc::omm {

using Kind = Node::Kind;

const Node *Checker::checkUnary(SyntaxNode node) {
  SyntaxNode token = node.field("operator"), syntax = node.field("operand");
  if (token.is("-") &&
      (syntax.is("integer_literal") || syntax.is("float_literal")))
    return checkNumber(syntax, node.range(), /*isNegated=*/true);

  const Node *operand = checkExpression(syntax);
  if (token.is("-")) {
    if (operand->type->isNumber() || operand->type == invalid)
      return add(Kind::Negate, operand->type, node.range(), {operand});
    expect(operand, operand->type->pointee == f64 ? f64 : i64, "after `-`");
    return mistake(node);
  }

  std::string text = textOf(operand->range), fix;
  if (token.text() == "&")
    fix = "a binding has no address; keep the value in an `alloca`";
  else if (const Type *element = operand->type->pointee;
           element && token.text() != "~")
    fix = concat("write `load<", element->spelling(), ">(", text, ")`");
  else
    fix = concat("write `", text, token.text() == "~" ? " lxor -1`" : " = 0`");
  report(diag::foreignSyntax, token.range(),
         concat("omm has no prefix ", quote(token.text()), "; ", fix));
  return mistake(node);
}

const Node *Checker::checkBinary(SyntaxNode node, const Node *left) {
  static const std::map<std::string_view, std::string_view> habits = {
      {"==", "="},     {"!=", "<>"},  {"&&", "land"}, {"||", "lor"},
      {"and", "land"}, {"or", "lor"}, {"&", "land"},  {"|", "lor"},
      {"^", "lxor"},   {"<<", "lsl"}, {">>", "asr"},  {"+.", "+"},
      {"-.", "-"},     {"*.", "*"},   {"/.", "/"},    {"mod", "%"}};
  SyntaxNode token = node.field("operator");
  std::string_view spelling = token.kind();
  if (token.is("foreign_operator")) {
    spelling = habits.at(token.text());
    Diagnostic &error = report(diag::foreignSyntax, token.range(),
                               concat("omm has no ", quote(token.text()),
                                      "; write ", quote(spelling)));
    if (token.text() == "&&" || token.text() == "||")
      error.note("it evaluates both sides, and each comparison needs brackets; "
                 "`if … then … else` evaluates only one");
  }

  const Node *right = checkExpression(node.field("right"));
  bool isComparison = spelling.find_first_of("<=>") != std::string_view::npos;
  bool takesDoubles =
      isComparison || spelling.find_first_of("+-*/") != std::string_view::npos;
  auto accepts = [&](const Type *type) {
    return type == i64 || (type == f64 && takesDoubles);
  };
  Node *result = add(Kind::Binary, isComparison ? i64 : left->type,
                     node.range(), {left, right});
  result->spelling = spelling;
  if (left->type == right->type && accepts(left->type))
    return result;

  result->type = isComparison ? i64 : invalid;
  if (left->type == invalid || right->type == invalid)
    return result;
  Diagnostic &error =
      report(diag::typeMismatch, node.range(),
             concat(quote(spelling),
                    takesDoubles ? " takes two `i64`s or two `f64`s"
                                 : " takes two `i64`s",
                    ", not ", quote(left->type->spelling()), " and ",
                    quote(right->type->spelling())));
  if (left->type->pointee && left->type == right->type && isComparison)
    error.fix(concat("to compare addresses, write `bitcast<",
                     left->type->spelling(),
                     ", i64>(…)` on "
                     "each side; to compare what is there, `load` it"));
  else if (left->type->pointee && accepts(left->type->pointee))
    suggestConversion(error, left, left->type->pointee);
  else if (right->type->pointee && accepts(right->type->pointee))
    suggestConversion(error, right, right->type->pointee);
  else if (takesDoubles && left->type->isNumber() && right->type->isNumber())
    suggestConversion(error, left->type == i64 ? left : right, f64);
  return result;
}

static std::string_view operatorOf(SyntaxNode node) {
  return node.is("binary_expression") ? node.field("operator").kind() : "";
}
static bool isComparison(SyntaxNode node) {
  return llvm::is_contained({"=", "<>", "<", "<=", ">", ">="},
                            operatorOf(node));
}
static bool isBitwise(SyntaxNode node) {
  return llvm::is_contained({"land", "lor", "lxor"}, operatorOf(node));
}

/// Spells `node` with brackets around each comparison and bitwise operation in
/// it. `tests` gets the same words, split at the bitwise operators.
static std::string showGrouping(SyntaxNode node, std::string &tests) {
  auto show = [&](SyntaxNode side) {
    if (isComparison(side) || isBitwise(side))
      return concat('(', showGrouping(side, tests), ')');
    tests += side.text();
    return std::string(side.text());
  };
  std::string left = show(node.field("left"));
  tests += isBitwise(node) ? concat(") ", operatorOf(node), " (")
                           : concat(' ', operatorOf(node), ' ');
  return concat(left, ' ', operatorOf(node), ' ', show(node.field("right")));
}

/// Comparisons bind loosest and group to the left, so those of one expression
/// are its root and that root's left operands.
void Checker::warnOfUnclearComparison(SyntaxNode root) {
  if (!isComparison(root))
    return;
  SyntaxNode left = root.field("left"), right = root.field("right");
  if (!isComparison(left) && !isBitwise(left) && !isBitwise(right))
    return;
  constexpr size_t longest = 300;
  if (root.text().size() > longest) {
    report(diag::unclearComparison, root.range(),
           "comparisons bind more loosely than `land`, `lor` and `lxor`, and "
           "group to the left; add brackets");
    return;
  }
  std::string tests, reading = showGrouping(root, tests);
  Diagnostic &warning = report(diag::unclearComparison, root.range(),
                               concat("this is read as `", reading, '`'));
  bool joinsTests = isComparison(left) && isBitwise(left.field("right"));
  warning.fix(joinsTests ? concat("to join comparisons, write `(", tests, ")`")
                         : "write the brackets that you mean");
}

const Node *Checker::fieldAddress(SyntaxNode node, const Node *pointer,
                                  const Type *record, size_t field) {
  Node *address = add(Kind::FieldAddress, pointerTo(record->fields[field].type),
                      node.range(), {pointer});
  address->subject = record;
  address->number = field;
  address->holdsSlot = pointer->holdsSlot;
  return address;
}

const Node *Checker::checkField(SyntaxNode node, const Node *operand) {
  SyntaxNode name = node.field("field");
  const Type *record =
      operand->type->pointee ? operand->type->pointee : operand->type;
  std::optional<size_t> field = findField(record, name);
  if (!field)
    return mistake(node);

  const Type *type = record->fields[*field].type;
  bool isArrow = node.is("arrow_expression"),
       isPointer = record != operand->type;
  if (isArrow != isPointer) {
    std::string text = textOf(operand->range);
    report(diag::typeMismatch, node.range(),
           concat(isArrow ? "`->` needs a pointer" : "`.` needs a struct value",
                  ", and this is ", quote(operand->type->spelling())))
        .fix(isArrow ? concat("write `", text, '.', name.text(), '`')
                     : concat("write `load<", type->spelling(), ">(", text,
                              "->", name.text(), ")`, or `", text, "->",
                              name.text(), "` for the field's address"));
    return mistake(node);
  }
  if (isArrow)
    return fieldAddress(node, operand, record, *field);
  Node *value = add(Kind::Field, type, node.range(), {operand});
  value->subject = record;
  value->number = *field;
  return value;
}

const Node *Checker::checkIndex(SyntaxNode node, const Node *operand) {
  const Node *index =
      checkAs(node.field("index").children().front(), i64, "as an index");
  if (!operand->type->pointee) {
    if (operand->type != invalid)
      report(diag::typeMismatch, operand->range,
             "only a pointer can be indexed, and this is " +
                 quote(operand->type->spelling()));
    return mistake(node);
  }
  Node *address =
      add(Kind::PointerAdd, operand->type, node.range(), {operand, index});
  address->subject = operand->type->pointee;
  address->holdsSlot = operand->holdsSlot;
  return address;
}

} // namespace toolc::omm
