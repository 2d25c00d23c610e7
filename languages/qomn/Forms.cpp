// Checks the forms that are written as calls, and yet do not just evaluate
// their arguments: `cond`, the reads of tables, `solve` and `sum`.

#include "languages/qomn/ExpressionChecker.h"
#include "runtime/support/Spelling.h"

#include <algorithm>

namespace toolc::qomn {

Operand ExpressionChecker::checkCond(SyntaxNode call) {
  std::vector<SyntaxNode> nodes = argumentsOf(call);
  if (nodes.size() < 3 || nodes.size() % 2 == 0) {
    context
        .report(diag::argumentCount, call.range(),
                concat("`cond` takes conditions with their values, and last a "
                       "value for when none holds, but this has ",
                       countOf(nodes.size(), "argument")))
        .fix(
            "write `cond(p, a, otherwise)` or `cond(p1, a, p2, b, otherwise)`");
    return skipCall(call);
  }

  std::vector<Operand> arms;
  for (size_t i = 0; i < nodes.size(); ++i) {
    terms.push_back({.kind = Term::Kind::Arm, .range = nodes[i].range()});
    if (i % 2 == 1 || i + 1 == nodes.size()) {
      arms.push_back(check(nodes[i]));
    } else if (Operand condition = checkCondition(nodes[i]);
               condition.type != ValueType::Bool) {
      terms[condition.term].conversions.push_back({ValueType::Bool});
    }
  }

  ValueType type = arms.front().type;
  for (const Operand &arm : arms) {
    if (arm.measure.isUnknown)
      return addUnknown(call.range());
    if (arm.type != type && !(isNumber(arm.type) && isNumber(type))) {
      context
          .report(diag::typeMismatch, arm.range,
                  concat("the arms of `cond` must all be numbers, bools or "
                         "strings, but this one has the type `",
                         nameOf(arm.type), '`'))
          .note(context.source, arms.front().range,
                concat("the first has the type `", nameOf(type), '`'));
      return addUnknown(call.range());
    }
  }
  Measure measure = dimensions.agree(arms, {"cond", call.range()});
  if (isNumber(type) && std::ranges::any_of(arms, [](const Operand &arm) {
        return arm.type != ValueType::I64;
      }))
    type = ValueType::F64;
  for (const Operand &arm : arms)
    if (Term &term = terms[arm.term];
        arm.type != type && term.conversions.empty())
      term.conversions.push_back({type});
  return add({.kind = Term::Kind::Cond,
              .operands = static_cast<unsigned>(nodes.size()),
              .spelling = "cond"},
             {type, call.range(), measure});
}

//===----------------------------------------------------------------------===//
// Tables
//===----------------------------------------------------------------------===//

static std::optional<size_t> findColumn(PlanContext &context,
                                        const Table &table, SyntaxNode name) {
  auto found =
      std::ranges::find(table.columns, name.text(), &Table::Column::name);
  if (found != table.columns.end()) {
    context.noteUse(table.source, found->range, name.range());
    return found - table.columns.begin();
  }
  SpellingSuggester suggester(name.text());
  for (const Table::Column &column : table.columns)
    suggester.consider(column.name);
  context
      .report(diag::undefinedName, name.range(),
              concat(quote(table.name), " has no column ", quote(name.text()),
                     suggester.best() ? concat("; did you mean ",
                                               quote(*suggester.best()), '?')
                                      : ""))
      .note(*table.source, table.range, "it is defined here");
  return std::nullopt;
}

/// Whether `keys` of them suit a read of `column`.
static bool suitsRead(PlanContext &context, SyntaxNode call, TableRead read,
                      const Table &table, size_t column, size_t keys) {
  std::string name = quote(call.field("function").text());
  if (keys > table.columns.size()) {
    context.report(diag::argumentCount, call.range(),
                   concat("this lookup gives ", countOf(keys, "key"), ", but ",
                          quote(table.name), " has only ",
                          countOf(table.columns.size(), "column")));
    return false;
  }
  auto requireNumbers = [&](const Table::Column &each, std::string_view what) {
    if (!isNumber(each.type.base))
      context
          .report(diag::typeMismatch, call.range(),
                  concat(name, " needs numbers in ", what, ", but ",
                         quote(each.name), " has the type `",
                         nameOf(each.type.base), '`'))
          .note(*table.source, each.range, "it is defined here");
    return isNumber(each.type.base);
  };
  return (read == TableRead::Lookup ||
          requireNumbers(table.columns.front(), "a table's first column")) &&
         (read != TableRead::Interp ||
          requireNumbers(table.columns[column], "the column that it reads"));
}

Operand ExpressionChecker::checkRead(SyntaxNode call, TableRead read) {
  std::string_view name = call.field("function").text();
  std::vector<SyntaxNode> nodes = argumentsOf(call);
  std::string form = concat("write `", name, "(table.column, ",
                            read == TableRead::Lookup ? "key" : "x", ")`");
  if ((read != TableRead::Lookup || nodes.size() < 2) &&
      !requireCount(call, nodes.size(), 2, form))
    return addUnknown(call.range());
  if (!nodes[0].is("member")) {
    context
        .report(diag::invalidCall, nodes[0].range(),
                concat("the first argument of ", quote(name),
                       " must be a column of a table"))
        .fix(form);
    return addUnknown(call.range());
  }

  const Table *table = context.resolveTable(nodes[0].field("owner"));
  std::optional<size_t> column =
      table ? findColumn(context, *table, nodes[0].field("name"))
            : std::nullopt;
  std::vector<Operand> keys;
  for (SyntaxNode key : std::span(nodes).subspan(1))
    keys.push_back(check(key));
  if (!column || !table->isSound ||
      !suitsRead(context, call, read, *table, *column, keys.size()))
    return addUnknown(call.range());

  checkKeys(context, *table, read, keys.size(), call.range());
  for (size_t i = 0; i < keys.size(); ++i) {
    const Table::Column &key = table->columns[i];
    give(keys[i], isNumber(key.type.base) ? ValueType::F64 : key.type.base,
         {Destination::Kind::Key,
          concat("a key for ", quote(concat(table->name, '.', key.name))),
          Measure::of(key.type.unit), table->source, key.range});
    noteTested(keys[i]);
  }
  context.plan.hasUnits |= std::ranges::any_of(
      table->columns, [](const Table::Column &each) { return each.type.unit; });
  Type type = table->columns[*column].type;
  return add({.kind = Term::Kind::Read,
              .read = read,
              .operands = static_cast<unsigned>(keys.size()),
              .spelling = name,
              .table = table,
              .member = *column},
             {read == TableRead::Interp ? ValueType::F64 : type.base,
              call.range(), Measure::of(type.unit)});
}

//===----------------------------------------------------------------------===//
// Equations and series
//===----------------------------------------------------------------------===//

static constexpr std::string_view
    solveForm = "write `solve(x, low, high, LEFT == RIGHT)`",
    sumForm = "write `sum(i, first, last, EXPRESSION)`";

static bool requireVariable(PlanContext &context, SyntaxNode node,
                            std::string_view form) {
  if (!node.is("identifier"))
    context
        .report(diag::invalidCall, node.range(),
                "this must be a new name, which the last argument uses")
        .fix(std::string(form));
  return node.is("identifier");
}

size_t ExpressionChecker::bind(SyntaxNode name, const Measure &measure) {
  context.checkName(name);
  std::deque<Variable> &variables = context.plan.variables;
  if (std::optional<size_t> earlier = context.findVisible(name.text()))
    context
        .report(diag::duplicateName, name.range(),
                concat(quote(name.text()),
                       " is already defined, and this must be a new name"))
        .note(context.source, variables[*earlier].range, "it is defined here");
  variables.push_back({Variable::Kind::Bound,
                       std::string(name.text()),
                       name.range(),
                       {ValueType::F64, measure.unit},
                       measure});
  context.bound.push_back(variables.size() - 1);
  terms.push_back({.kind = Term::Kind::Binder,
                   .range = name.range(),
                   .variable = context.bound.back()});
  return context.bound.back();
}

/// The two sides of `LEFT == RIGHT`; nothing if `node` is something else.
static std::optional<std::pair<SyntaxNode, SyntaxNode>>
sidesOf(PlanContext &context, SyntaxNode node) {
  while (node.is("parenthesized_expression"))
    node = node.children().front();
  SyntaxNode token = node.field("operator");
  bool isNamed = node.is("named_argument");
  if (isNamed || (node.is("binary_expression") && token.text() == "="))
    context.report(diag::foreignSyntax, isNamed ? node.range() : token.range(),
                   "`=` is not an operator here; write `==`");
  else if (!node.is("binary_expression") || token.text() != "==")
    context
        .report(diag::invalidCall, node.range(),
                "the last argument of `solve` must be an equation")
        .fix(std::string(solveForm));
  else
    return std::pair(node.field("left"), node.field("right"));
  return std::nullopt;
}

Operand ExpressionChecker::checkSolve(SyntaxNode call) {
  std::vector<SyntaxNode> nodes = call.field("arguments").children();
  if (!requireCount(call, nodes.size(), 4, solveForm) ||
      !requireVariable(context, nodes[0], solveForm))
    return addUnknown(call.range());
  auto equation = sidesOf(context, nodes[3]);
  if (!equation)
    return addUnknown(call.range());
  nodes = argumentsOf(call);

  auto checkNumbers = [&](SyntaxNode first, SyntaxNode second,
                          std::string_view verb) {
    Operand both[] = {check(first), check(second)};
    for (Operand &operand : both)
      requireArithmetic(operand);
    Measure measure = dimensions.agree(both, {"solve", call.range(), verb});
    // Units that cancel, as in `m/mm`, are no unit for a name.
    if (measure.unit && measure.unit->terms.size() > 1 &&
        units::isPure(measure.unit->terms)) {
      for (Operand &operand : both)
        terms[operand.term].conversions.push_back({});
      measure = {};
    }
    return measure;
  };
  Measure measure = checkNumbers(nodes[1], nodes[2], "combine");
  size_t variable = bind(nodes[0], measure);
  context.addSolves(1, call.field("function").range());
  ++context.openSolves;
  checkNumbers(equation->first, equation->second, "equate");
  --context.openSolves;
  context.bound.pop_back();
  return add({.kind = Term::Kind::Solve,
              .operands = 4,
              .spelling = "solve",
              .variable = variable},
             {ValueType::F64, call.range(), measure});
}

Operand ExpressionChecker::checkSum(SyntaxNode call) {
  std::vector<SyntaxNode> nodes = argumentsOf(call);
  if (!requireCount(call, nodes.size(), 4, sumForm) ||
      !requireVariable(context, nodes[0], sumForm))
    return addUnknown(call.range());
  for (SyntaxNode node : {nodes[1], nodes[2]}) {
    Operand limit = check(node);
    requireArithmetic(limit);
    dimensions.makePure(limit, "a bound of `sum`");
  }
  size_t variable = bind(nodes[0], {});
  Operand term = check(nodes[3]);
  context.bound.pop_back();
  requireArithmetic(term);
  if (term.measure.isUnknown ||
      dimensions.refusePoint(term, {"sum", call.range()}))
    return addUnknown(call.range());
  Measure measure{term.unit(), term.is(Temperature::None)
                                   ? Temperature::None
                                   : multipleOf(term.measure.temperature)};
  return add({.kind = Term::Kind::Sum,
              .operands = 3,
              .spelling = "sum",
              .variable = variable},
             {ValueType::F64, call.range(), measure});
}

} // namespace toolc::qomn
