#include "tools/toolc/repl/Evaluator.h"

#include "api/omm/Functions.h"
#include "languages/common/SyntaxProbe.h"
#include "languages/omm/Omm.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Report.h"
#include "runtime/expr/Units.h"
#include "runtime/support/Spelling.h"
#include "tools/toolc/OmmCall.h"
#include "tools/toolc/PlanFlags.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

namespace toolc::repl {

using llvm::StringRef;

static const std::string entryName = "<repl>", ommFunction = "repl_entry";

Evaluator::Form Evaluator::formOf(std::string_view text) const {
  auto matches = [&](StringRef pattern) {
    return llvm::Regex(pattern).match(StringRef(trim(text)));
  };
  if (&language == &omm::language())
    return matches(R"(^((let|type|external)[[:space:]]|//|\(\*))")
               ? Form::Definition
               : Form::OmmExpression;
  if (&language != &qomn::language() || !matches("^(plan_|//)"))
    return Form::Mathexpr;
  if (matches(R"(^//|^[^"]*(:|\{|\([[:space:]]*$))"))
    return Form::Definition;
  // Anything more than plain arguments is mathexpr's to work out.
  return matches(
             R"(^[[:alnum:]_]+( [^(]*|\((("[^"]*"|[-[:alnum:]_.= ]+),?)*\))?$)")
             ? Form::PlanCall
             : Form::Mathexpr;
}

static std::string wrapOmm(std::string_view expression, std::string_view type) {
  return concat("let ", ommFunction, "() : ", type, " = begin return\n",
                StringRef(expression).rtrim("; \n"), "\nend\n");
}

static bool leavesNoCode(StringRef rest) {
  return llvm::all_of(llvm::split(rest, '\n'), [](StringRef line) {
    return line.trim().empty() || line.trim().starts_with("//") ||
           line.trim().starts_with("#");
  });
}

bool Evaluator::isUnfinished(const std::string &text) const {
  Form form = formOf(text);
  if (form == Form::PlanCall || text.size() > SourceFile::maxBytes)
    return false;
  const Language &reader =
      form == Form::Mathexpr ? mathexpr::language() : language;
  auto stopsAtEnd = [&](const std::string &source) {
    Probe probe = probeSyntax(reader.syntax().grammar, source);
    return probe.error &&
           trim(std::string_view(source).substr(probe.error->begin)).empty();
  };
  if (form == Form::OmmExpression)
    return stopsAtEnd(concat("let x() = ", text));
  if (&reader == &omm::language() &&
      StringRef(text).count("(*") > StringRef(text).count("*)"))
    return true;
  if (stopsAtEnd(text))
    return &reader != &omm::language() ||
           !parseIfValid(reader.syntax().grammar, text + ';');
  if (form != Form::Mathexpr)
    return false;

  // Only the resolver knows that a line ends in an operator.
  Diagnostics found;
  Compilation compilation(flags.options(), found);
  const SourceFile &source = compilation.add({entryName, text}, reader).source;
  session.prepare(compilation);
  compilation.advanceTo(Stage::Checked);
  return llvm::any_of(found.take(), [&](const Diagnostic &each) {
    return each.kind.name == diag::missingToken.name &&
           leavesNoCode(source.text().substr(source.offsetOf(each.span->end)));
  });
}

bool Evaluator::evaluate(const std::string &bytes) {
  std::optional<SourceFile> source =
      SourceFile::decode(entryName, bytes, console.diagnostics);
  if (!source)
    return finish();
  std::string text(source->text());
  switch (formOf(text)) {
  case Form::Mathexpr:
    return runMathexpr(*source);
  case Form::OmmExpression:
    return runOmm(text);
  case Form::PlanCall:
    return runPlan(trim(text));
  case Form::Definition:
    break;
  }
  const TSLanguage *grammar = language.syntax().grammar;
  bool lacksEnd =
      !parseIfValid(grammar, text) && parseIfValid(grammar, text + ';');
  return define({entryName, lacksEnd ? text + ';' : text}, language);
}

std::optional<std::string> Evaluator::ommEntry(std::string text) const {
  return &language == &omm::language() ? std::optional(std::move(text))
                                       : std::nullopt;
}

bool Evaluator::runMathexpr(const SourceFile &source) {
  Compilation compilation(flags.options(), console.diagnostics);
  session.prepare(compilation);
  repeatLast = [this, source,
                options = compilation.options](Compilation &target) {
    target.options = options;
    target.add(source, mathexpr::language());
    definitions.addTo(target, ommEntry(""));
  };
  repeatLast(compilation);
  std::optional<calc::Value> value =
      session.run(compilation, flags.link, /*isHurried=*/!flags.optLevel);
  if (!finish() || !value)
    return false;
  auto shown = formatResult(*value, {.decimals = flags.decimals});
  if (const auto *error = std::get_if<calc::Error>(&shown))
    console.diagnostics.report({errorName(error->kind), Severity::Error},
                               error->message);
  else
    console.write(std::get<std::string>(shown));
  return finish();
}

bool Evaluator::define(const SourceFile &source, const Language &of) {
  if (!definitions.add(source, of, console.diagnostics))
    return finish();
  if (definitions.files.front().items.empty()) {
    definitions.files.erase(definitions.files.begin());
    return true;
  }
  repeatLast = [this](Compilation &target) {
    definitions.addTo(target, ommEntry(""));
  };
  Compilation compilation(flags.options(), console.diagnostics);
  repeatLast(compilation);
  compilation.advanceTo(Stage::Shared);
  return finish();
}

bool Evaluator::load(const std::string &path) {
  Compilation reader(flags.options(), console.diagnostics);
  const Unit *unit = reader.load(path);
  if (unit && unit->stage > Stage::Loaded)
    console.diagnostics.report(diag::usage, "`:load` takes source, not IR");
  if (!finish() || !unit)
    return false;
  return unit->is(mathexpr::language()) ? runMathexpr(unit->source)
                                        : define(unit->source, *unit->language);
}

bool Evaluator::runOmm(std::string_view expression) {
  // omm infers no types, so the expression's is whichever one checks.
  std::vector<std::string> types = {"i64", "f64", "unit"};
  for (const Definitions::File &file : definitions.files)
    for (const Definitions::Item &item : file.items)
      if (item.kind == "type_definition")
        types.push_back(item.name);
  for (size_t i = 0, plain = types.size(); i < plain; ++i)
    types.push_back(types[i] + " ptr");
  auto mistakesWith = [&](const std::string &type) {
    Diagnostics found;
    Compilation trial(flags.options(), found);
    definitions.addTo(trial, wrapOmm(expression, type));
    trial.advanceTo(Stage::Checked);
    return found.errorCount();
  };
  std::vector<size_t> mistakes;
  while (mistakes.size() < types.size() &&
         (mistakes.empty() || mistakes.back() > 0))
    mistakes.push_back(mistakesWith(types[mistakes.size()]));
  repeatLast =
      [this,
       entry = wrapOmm(expression,
                       types[llvm::min_element(mistakes) - mistakes.begin()])](
          Compilation &target) { definitions.addTo(target, entry); };

  Compilation compilation(flags.options(), console.diagnostics);
  repeatLast(compilation);
  SourceFlags linking = flags;
  auto prepared =
      OmmCall::prepare(compilation, linking, ommFunction, {}, console);
  auto *call = std::get_if<OmmCall>(&prepared);
  if (!call)
    return false;
  call->fileName = entryName;
  if (call->run(console))
    return false;
  const uint64_t *words = call->results.data();
  console.write(call->resultType.format(words) + '\n');
  return true;
}

bool Evaluator::runPlan(std::string_view call) {
  PlanFlags plans{.text = true};
  StringRef rest = StringRef(call).substr(call.find_first_of("( "));
  plans.invocation.plan = call.substr(0, call.size() - rest.size());
  const char *separators =
      rest.consume_front("(") && rest.consume_back(")") ? "," : ", ";
  std::vector<std::string> words(1);
  for (bool isQuoted = false; char c : rest) {
    if (c == '"')
      isQuoted = !isQuoted;
    else if (!isQuoted && StringRef(separators).contains(c))
      words.emplace_back();
    else if (isQuoted || c != ' ')
      words.back() += c;
  }
  std::erase(words, "");

  repeatLast = [this, name = *plans.invocation.plan](Compilation &target) {
    definitions.addTo(target, std::nullopt);
    bool isDefined =
        llvm::any_of(definitions.files, [&](const Definitions::File &file) {
          return std::ranges::count(file.items, name,
                                    &Definitions::Item::name) > 0;
        });
    if (const qomn::LibraryPlan *plan = qomn::findLibraryPlan(name);
        plan && !isDefined)
      target.add(plan->source(), qomn::language());
    else if (!isDefined && definitions.files.empty())
      addLibraryPlans(target);
  };
  Compilation compilation(flags.options(), console.diagnostics);
  repeatLast(compilation);
  auto prepared =
      plans.prepare(compilation, words, LoadedPlans::Use::Single, console);
  auto *loaded = std::get_if<PlanCall>(&prepared);
  return loaded && plans.respond(loaded->plan().execute(loaded->arguments),
                                 console) == ExitStatus::Success;
}

bool Evaluator::emit(std::string_view stage) {
  std::vector<std::string> stages = stageNames();
  if (!repeatLast || !llvm::is_contained(stages, stage)) {
    console.failUsage(repeatLast ? "the stages are " + llvm::join(stages, ", ")
                                 : "there has been no entry yet");
    return false;
  }
  Compilation compilation(flags.options(), console.diagnostics);
  repeatLast(compilation);
  if (!compilation.units().front().is(mathexpr::language()) ||
      exposeToMathexpr(compilation))
    console.write(compilation.printStage(stage).value_or(""));
  return finish();
}

std::vector<std::string> Evaluator::names() const {
  std::vector<std::string> all;
  for (const Definitions::File &file : definitions.files)
    for (const Definitions::Item &item : file.items)
      all.push_back(item.name);
  if (&language == &omm::language())
    return all;
  for (const qomn::LibraryPlan &plan : qomn::libraryPlans())
    all.emplace_back(plan.name);
  for (const mathexpr::Environment::Global &global :
       session.environment().globals)
    if (global.isSet && global.name.find(' ') == std::string::npos)
      all.push_back(global.name.substr(0, global.name.find('(')));
  for (const calc::Builtin *builtin : calc::allBuiltins())
    all.emplace_back(builtin->name);
  for (const calc::Constant &constant : calc::constants())
    all.emplace_back(constant.name);
  llvm::append_range(all, calc::commonUnitNames());
  return all;
}

bool Evaluator::help(const std::string &name) {
  std::string text;
  if (const calc::Builtin *builtin = calc::findBuiltin(name))
    text += concat(builtin->signature(), "\n  ", builtin->help, '\n');
  if (const calc::Constant *constant = calc::findConstant(name))
    text += concat(name, ", a constant\n  ", constant->help, '\n');
  if (std::optional<calc::Unit> unit = calc::parseUnit(name);
      unit && !unit->empty())
    text += concat(nameOf(*unit), ", a unit\n  It measures ",
                   describeDimension(*unit), ".\n");
  for (const mathexpr::Environment::Global &global :
       session.environment().globals)
    if (global.isSet && (global.name == name || global.name == name + "()"))
      text +=
          concat(name, global.name == name ? ", a variable" : ", a function",
                 " of this session\n");
  for (const Definitions::File &file : definitions.files)
    for (const Definitions::Item &item : file.items)
      if (item.name == name)
        text += concat(file.source.text(item.range), '\n');
  if (const qomn::LibraryPlan *plan = qomn::findLibraryPlan(name);
      plan && text.empty())
    text = plan->text;
  console.write(text);
  if (!text.empty())
    return true;
  auto closest = closestSpelling(name, names());
  console.failUsage(
      concat(quote(name), " is not defined",
             closest ? concat("; did you mean ", quote(*closest), '?') : ""));
  return false;
}

} // namespace toolc::repl
