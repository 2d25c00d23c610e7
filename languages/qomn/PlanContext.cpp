#include "languages/qomn/PlanContext.h"

#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>

namespace toolc::qomn {

PlanContext::PlanContext(FileContext &outer, Plan &plan)
    : outer(outer), source(outer.file.tree.source()),
      diagnostics(outer.diagnostics), units(outer.all.units), plan(plan),
      compat(outer.options.compat) {}

void PlanContext::requireCompat(SourceRange range, std::string_view form,
                                std::string_view fix) {
  if (!compat)
    report(diag::needsCompat, range,
           concat("QOMN 2.2 does not allow ", form, "; ", fix,
                  ", or use `--compat`"));
}

void PlanContext::requireExtension(SourceRange range, std::string_view form) {
  if (!compat && refusedForms.emplace(form).second)
    requireCompat(range, form, "write `version: \"2.3\"` in `meta`");
}

void PlanContext::reportDuplicate(std::string_view what, std::string_view name,
                                  SourceRange second, SourceRange first) {
  report(diag::duplicateName, second,
         concat(quote(name), " is already defined as ", what))
      .note(source, first, "it is first defined here");
}

static bool isReserved(std::string_view name) {
  constexpr std::string_view words[] = {
      "plan_", "const", "let",  "formula", "assert", "msg",    "output",
      "label", "unit",  "meta", "true",    "false",  "version"};
  return std::ranges::count(words, name) > 0;
}

void PlanContext::checkName(SyntaxNode node) {
  std::string_view name = node.text();
  if (isReserved(name))
    report(diag::invalidName, node.range(),
           concat(quote(name), " is a reserved word, and cannot be a name"))
        .fix(concat("call it something else, such as `", name, "_value`"));
  else if (name.starts_with('_'))
    report(diag::invalidName, node.range(), "a name must start with a letter");
  else if (countCodePoints(name) != name.size())
    requireCompat(node.range(), "letters beyond ASCII in a name",
                  "write it with a to z");
}

void PlanContext::noteUse(const SourceFile *home, SourceRange definition,
                          SourceRange use) {
  if (home == &source)
    outer.file.references.push_back({definition.begin, use});
}

void PlanContext::addCall(const Expansion &callee, SourceRange call) {
  Expansion &caller = function ? function->expansion : plan.expansion;
  size_t &counted = function ? caller.size : inlinedSize;
  size_t limit = plan::mostInlinedOps;
  // A callee that is over the limit through its own calls has been reported.
  if (counted <= limit && !callee.isRefused && counted + callee.size > limit)
    report(diag::callsTooLarge, call,
           concat("with this call, the calls in ",
                  quote(function ? function->name : plan.name),
                  " multiply out to more than the limit of ",
                  std::to_string(limit), " operations"))
        .note("each call is a copy of what it calls; a value that is needed "
              "twice can be named with `let`, and a series written with `sum`");
  caller.isRefused |= callee.isRefused || counted + callee.size > limit;
  counted = std::min(counted + callee.size, limit + 1);
}

void PlanContext::addSolves(unsigned depth, SourceRange range) {
  constexpr size_t limit = plan::mostNestedSolves;
  if (openSolves <= limit && depth <= limit && openSolves + depth > limit)
    report(diag::callsTooLarge, range,
           concat("solves may nest only ", std::to_string(limit),
                  " deep, since their steps multiply"));
  if (function && depth > 0)
    function->expansion.solveDepth =
        std::max(function->expansion.solveDepth, openSolves + depth);
}

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

static void reportUndefined(PlanContext &context, SyntaxNode node) {
  std::string_view name = node.text();
  SpellingSuggester suggester(name);
  if (!context.diagnostics.isFull()) {
    for (size_t index : context.bound)
      suggester.consider(context.plan.variables[index].name);
    for (const Variable &variable : context.plan.variables)
      if (variable.kind < Variable::Kind::Returned)
        suggester.consider(variable.name);
  }

  std::string message = quote(name) + " is not defined";
  std::string lower = toLowerAscii(name);
  // A single capital is far likelier to be a variable, as `E` is a modulus.
  const plan::Builtin *builtin =
      plan::findFunction(name.size() > 1 ? lower : name);
  if (context.functionByName.contains(name))
    message =
        concat(quote(name), " is a fn; to call it, write `", name, "(…)`");
  else if (context.tableByName.contains(name) ||
           context.outer.tables.contains(name))
    message = concat(quote(name), " is a table; to read it, write `lookup(",
                     name, ".COLUMN, KEY)`");
  else if (builtin && builtin->constant)
    message += concat("; write `", lower, "()` for the constant");
  else if (lower == "true" || lower == "false")
    message += concat("; write `", lower, '`');
  else if (suggester.best())
    message += concat("; did you mean ", quote(*suggester.best()), '?');
  else if (plan::findFunction(name))
    message += concat("; to call the function, write `", name, "(…)`");
  else if (context.plan.hasUnits && name.size() > 1 &&
           std::holds_alternative<units::Unit>(units::parse(name)))
    message += concat("; for the unit, write `1[", name, "]`");
  context.report(diag::undefinedName, node.range(), message);
}

std::optional<size_t> PlanContext::findVisible(std::string_view name) const {
  for (size_t index : llvm::reverse(bound))
    if (plan.variables[index].name == name)
      return index;
  auto found = plan.variableByName.find(name);
  if (found == plan.variableByName.end() || found->second >= declared)
    return std::nullopt;
  return found->second;
}

std::optional<size_t> PlanContext::resolve(SyntaxNode node, Place place) {
  std::optional<size_t> visible = findVisible(node.text());
  auto later = visible ? plan.variableByName.end()
                       : plan.variableByName.find(node.text());
  if (!visible && later == plan.variableByName.end()) {
    reportUndefined(*this, node);
    return std::nullopt;
  }

  size_t index = visible ? *visible : later->second;
  const Variable &variable = plan.variables[index];
  noteUse(&source, variable.range, node.range());
  bool varies = variable.kind == Variable::Kind::Parameter ||
                variable.kind == Variable::Kind::Let;
  if (function && varies)
    function->isConstant = false;
  if (place == Place::Const && varies) {
    report(diag::notConstant, node.range(),
           concat("a const may use only earlier consts, and ",
                  quote(variable.name),
                  variable.kind == Variable::Kind::Let ? " is a let"
                                                       : " is a parameter"))
        .fix("write `let` in place of `const`");
  } else if (!visible) {
    report(diag::undefinedName, node.range(),
           quote(variable.name) + " is used before it is defined")
        .note(source, variable.range, "it is defined here");
  }
  return index;
}

bool PlanContext::mayCall(SyntaxNode name, size_t index, Place place) {
  const Function &callee = plan.functions[index];
  noteUse(&source, callee.range, name.range());
  if (&callee == function) {
    report(diag::recursiveCall, name.range(),
           concat(quote(callee.name), " calls itself, which a fn may not do"))
        .note("a plan always ends; `sum` adds a series, and `solve` finds "
              "what an iteration would");
    return false;
  }
  if (index >= declaredFunctions) {
    report(diag::undefinedName, name.range(),
           quote(callee.name) + " is used before it is defined")
        .note(source, callee.range, "it is defined here");
    return false;
  }
  if (function && !callee.isConstant)
    function->isConstant = false;
  if (place == Place::Const && !callee.isConstant)
    report(diag::notConstant, name.range(),
           concat("a const may use only earlier consts, and ",
                  quote(callee.name), " uses a parameter or a let"))
        .fix("write `let` in place of `const`");
  return true;
}

/// The only definition of `name` in `scope`, which has one or more.
template <typename Definition>
static const Definition *choose(PlanContext &context, SyntaxNode name,
                                const Scope<Definition> &scope) {
  const std::vector<Definition *> &found = scope.at(name.text());
  if (found.size() == 1) {
    context.noteUse(found[0]->source, found[0]->range, name.range());
    return found[0];
  }
  Diagnostic &error = context.report(
      diag::duplicateName, name.range(),
      concat("more than one of the files that this one uses defines ",
             quote(name.text())));
  for (const Definition *definition : found)
    error.note(*definition->source, definition->range, "it is defined here");
  return nullptr;
}

const Table *PlanContext::resolveTable(SyntaxNode name) {
  if (auto own = tableByName.find(name.text()); own != tableByName.end()) {
    noteUse(&source, own->second->range, name.range());
    return own->second;
  }
  if (outer.tables.contains(name.text()))
    return choose(*this, name, outer.tables);
  if (outer.lacksUsedFile || diagnostics.isFull())
    return nullptr;

  SpellingSuggester suggester(name.text());
  for (const Table &table : plan.tables)
    suggester.consider(table.name);
  for (const File &file : outer.all.files)
    for (const Table &table : file.tables)
      if (outer.tables.contains(table.name))
        suggester.consider(table.name);
  report(diag::undefinedName, name.range(),
         concat("there is no table ", quote(name.text()),
                suggester.best()
                    ? concat("; did you mean ", quote(*suggester.best()), '?')
                    : ""));
  return nullptr;
}

const Plan *PlanContext::resolvePlan(SyntaxNode name) {
  if (outer.plans.contains(name.text()))
    return choose(*this, name, outer.plans);
  if (outer.lacksUsedFile || diagnostics.isFull())
    return nullptr;

  SpellingSuggester suggester(name.text());
  for (const File &file : outer.all.files)
    for (const Plan &other : file.plans)
      if (&other != &plan && outer.plans.contains(other.name))
        suggester.consider(other.name);
  std::string closest =
      suggester.best() ? *suggester.best() : closestLibraryPlan(name.text());
  report(diag::undefinedName, name.range(),
         concat("there is no plan ", quote(name.text()),
                closest.empty()
                    ? "; for one in another file, write `use \"FILE.qomn\";` "
                      "at the top of this one"
                    : concat("; did you mean ", quote(closest), '?')));
  return nullptr;
}

} // namespace toolc::qomn
