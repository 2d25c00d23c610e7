// Answers calls of functions that QOMN lacks with what to write instead.

#include "languages/qomn/ExpressionChecker.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::qomn {

/// For a spreadsheet's names, and those that only look like a built-in's. It
/// holds in v2.2 too.
static std::string_view adviceOn(std::string_view name) {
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
      {"atanh", "write `log((1.0 + x) / (1.0 - x)) / 2.0`"}};
  auto found = habits.find(name);
  return found == habits.end() ? "" : found->second;
}

/// The same, for what only a plan with the switch on can write.
static std::string_view laterAdviceOn(std::string_view name) {
  static const std::map<std::string_view, std::string_view> habits = {
      {"exp", "write `exp(x)`"},
      {"sign", "write `sign(x)`"},
      {"radians", "write `x * 1[deg]`, or declare `x: f64(deg)`"},
      {"degrees", "give the result the unit `deg`, or write `x / 1[deg]`"},
      {"sind", "write `sin(x)` with `x: f64(deg)`, or `sin(x * 1[deg])`"},
      {"cosd", "write `cos(x)` with `x: f64(deg)`, or `cos(x * 1[deg])`"},
      {"tand", "write `tan(x)` with `x: f64(deg)`, or `tan(x * 1[deg])`"},
      {"vlookup", "write `lookup(table.column, key)` for an equal key, or "
                  "`band(table.column, x)` for the last that is at most x"},
      {"xlookup", "write `lookup(table.column, key)`"},
      {"linterp", "write `interp(table.column, x)`"},
      {"root", "write `solve(x, low, high, LEFT == RIGHT)`"},
      {"switch", "write `cond(x == 1, a, x == 2, b, otherwise)`"}};
  auto found = habits.find(name);
  return found == habits.end() ? "" : found->second;
}

std::string_view fixWithoutExtension(std::string_view builtin) {
  return builtin == "lerp" ? "write `a + (b - a) * t`" : adviceOn(builtin);
}

void reportUnknownFunction(PlanContext &context, SyntaxNode call) {
  SyntaxNode name = call.field("function");
  std::string lower = toLowerAscii(name.text());
  if (lower == "if" || lower == "ifs" || lower == "iif")
    return reportForeignChoice(context, call);

  SpellingSuggester suggester(name.text());
  for (const Function &function : context.plan.functions)
    suggester.consider(function.name);
  for (const plan::Builtin &builtin : plan::builtins())
    if (builtin.isFunction && (context.compat || !builtin.isExtension))
      suggester.consider(builtin.name);
  if (context.compat)
    for (std::string_view form :
         {"cond", "lookup", "band", "interp", "solve", "sum"})
      suggester.consider(form);

  std::string_view advice = context.compat ? laterAdviceOn(lower) : "";
  if (advice.empty())
    advice = adviceOn(lower);
  std::string message = "there is no function " + quote(name.text());
  if (!advice.empty())
    message += concat("; ", advice);
  else if (context.plan.variableByName.contains(name.text()))
    message += concat("; to multiply, write `", name.text(), " * (…)`");
  else if (context.tableByName.contains(name.text()) ||
           context.outer.tables.contains(name.text()))
    message += concat("; to read the table, write `lookup(", name.text(),
                      ".COLUMN, KEY)`");
  else if (suggester.best())
    message += concat("; did you mean ", quote(*suggester.best()), '?');
  context.report(diag::undefinedName, name.range(), message);
}

static bool isForeignChoice(SyntaxNode node) {
  return node.is("ternary_expression") ||
         (node.is("call") &&
          toLowerAscii(node.field("function").text()) == "if");
}

/// The arguments of the `cond` that `choice` stands for. A choice in the place
/// of the last gives further conditions and arms.
static std::vector<SyntaxNode> argumentsOfChoice(SyntaxNode choice) {
  std::vector<SyntaxNode> arguments;
  while (true) {
    std::vector<SyntaxNode> parts =
        (choice.is("call") ? choice.field("arguments") : choice).children();
    arguments.insert(arguments.end(), parts.begin(), parts.end());
    if (parts.size() != 3)
      return arguments;
    for (choice = parts.back(); choice.is("parenthesized_expression");)
      choice = choice.children().front();
    if (!isForeignChoice(choice))
      return arguments;
    arguments.pop_back();
  }
}

void reportForeignChoice(PlanContext &context, SyntaxNode node) {
  std::vector<SyntaxNode> arguments = argumentsOfChoice(node);
  std::string written;
  for (SyntaxNode argument : arguments) {
    // `x = 1` is a spreadsheet's comparison, and reads here as a name for 1.
    std::string text(argument.text());
    if (argument.is("named_argument"))
      text = concat(argument.field("name").text(),
                    " == ", argument.field("value").text());
    written += concat(written.empty() ? "" : ", ",
                      llvm::join(splitWords(withoutControls(text)), " "));
  }
  if (arguments.size() < 2 || written.size() > 400)
    written = "CONDITION, VALUE, OTHERWISE";
  else if (arguments.size() % 2 == 0)
    written += ", OTHERWISE";

  Diagnostic &error = context.report(
      diag::foreignSyntax,
      node.is("call") ? node.field("function").range() : node.range(),
      concat("QOMN has no ",
             node.is("call") ? quote(node.field("function").text()) : "`?:`",
             "; write `cond(", written, ")`"));
  if (!context.compat)
    error.note("`cond` needs `version: \"2.3\"` in `meta`, or `--compat`");
}

} // namespace toolc::qomn
