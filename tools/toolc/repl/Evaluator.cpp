#include "tools/toolc/repl/Evaluator.h"

#include "languages/omm/Omm.h"
#include "languages/omm/host/Functions.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Report.h"
#include "runtime/expr/Units.h"
#include "runtime/plan/Percent.h"
#include "runtime/support/Spelling.h"
#include "tools/toolc/OmmCall.h"
#include "tools/toolc/PlanFlags.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::repl {

using llvm::StringRef;

static const std::string entryName = "<repl>", ommFunction = "repl_entry";

bool Evaluator::isGlobal(std::string_view name) const {
  return llvm::any_of(session.environment().globals, [&](const auto &global) {
    return global.isSet &&
           (global.name == name || global.name == concat(name, "()"));
  });
}

bool Evaluator::isDefined(std::string_view name) const {
  return llvm::any_of(definitions.files, [&](const Definitions::File &file) {
    return std::ranges::count(file.items, name, &Definitions::Item::name) > 0;
  });
}

Entry Evaluator::read(const std::string &text) const {
  return {text, language,
          [&](std::string_view name) { return isGlobal(name); }};
}

static std::string wrapOmm(std::string_view expression, std::string_view type) {
  return concat("let ", ommFunction, "() : ", type, " = begin return\n",
                expression, "\nend\n");
}

static bool leavesNoCode(StringRef rest) {
  return llvm::all_of(llvm::split(rest, '\n'), [](StringRef line) {
    return line.trim().empty() || line.trim().starts_with("//") ||
           line.trim().starts_with("#");
  });
}

bool Evaluator::isUnfinished(const std::string &text) const {
  if (text.size() > SourceFile::maxBytes)
    return false;
  Entry entry = read(text);
  bool isOmm = &language == &omm::language();
  if (entry.stopsShort || (!isOmm && entry.form != Entry::Form::Mathexpr))
    return entry.stopsShort;

  // Only a checker knows that a comment is open, or a line ends in an operator.
  Diagnostics found;
  Compilation compilation(flags.options(), found);
  const SourceFile &source =
      compilation
          .add({entryName, entry.form == Entry::Form::OmmExpression
                               ? "let f() : i64 = " + text
                               : text},
               isOmm ? language : mathexpr::language())
          .source;
  session.prepare(compilation);
  compilation.advanceTo(Stage::Checked);
  return llvm::any_of(found.take(), [&](const Diagnostic &each) {
    if (isOmm)
      return each.kind.name == diag::unclosedComment.name;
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
  Entry entry = read(text);
  switch (entry.form) {
  case Entry::Form::Mathexpr:
    return runMathexpr(*source);
  case Entry::Form::PlanCall:
    return runPlan(entry.call, *source);
  case Entry::Form::Definition:
    return define({entryName, entry.code}, language);
  case Entry::Form::OmmExpression:
    break;
  }
  if (!entry.code.empty())
    return runOmm(entry.code);
  // In brackets, the parser takes one expression and explains anything else.
  language.parse({entryName, concat("let ", ommFunction, "() = (\n",
                                    StringRef(text).rtrim("; \n"), "\n)")},
                 console.diagnostics);
  console.diagnostics.unmute();
  if (!console.diagnostics.hasErrors())
    console.diagnostics.report(diag::unexpectedToken,
                               "an entry is one expression, or definitions");
  return finish();
}

std::optional<std::string> Evaluator::ommEntry(std::string text) const {
  return &language == &omm::language() ? std::optional(std::move(text))
                                       : std::nullopt;
}

std::optional<calc::Value> Evaluator::compute(const SourceFile &source,
                                              Session::Answer answer) {
  Compilation compilation(flags.options(), console.diagnostics);
  session.prepare(compilation);
  std::vector<const qomn::LibraryPlan *> borrowed;
  for (const std::string &name : planNamesIn(source))
    if (const qomn::LibraryPlan *plan = qomn::findLibraryPlan(name);
        plan && !isDefined(name) && !isGlobal(name))
      borrowed.push_back(plan);
  repeatLast = [this, source, borrowed,
                options = compilation.options](Compilation &target) {
    target.options = options;
    target.add(source, mathexpr::language());
    definitions.addTo(target, ommEntry(""));
    for (const qomn::LibraryPlan *plan : borrowed)
      target.add(plan->source(), qomn::language());
  };
  repeatLast(compilation);
  std::optional<calc::Value> value = session.run(
      compilation, flags.link, /*isHurried=*/!flags.optLevel, answer);
  return finish() ? value : std::nullopt;
}

bool Evaluator::runMathexpr(const SourceFile &source) {
  std::optional<calc::Value> value = compute(source, Session::Answer::Kept);
  if (!value)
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

/// An argument as a command line would give it. `parameter` may be null.
std::optional<std::string>
Evaluator::wordFor(const PlanEntry::Argument &argument,
                   const plan::Parameter *parameter, const SourceFile &source) {
  using Kind = PlanEntry::Argument::Kind;
  if (argument.kind == Kind::Literal || !parameter ||
      (argument.kind == Kind::Word && !isGlobal(argument.text) &&
       (parameter->type == plan::ValueType::Str ||
        llvm::is_contained({"true", "false"}, toLowerAscii(argument.text)))))
    return argument.text;

  // It keeps its place in the entry, for errors to point to. In brackets, it
  // may go over lines.
  std::string alone(source.text().substr(0, argument.range.begin));
  std::ranges::replace_if(alone, [](char c) { return c != '\n'; }, ' ');
  alone[0] = '(';
  std::optional<calc::Value> value = compute(
      {entryName, concat(alone, argument.text, ')')}, Session::Answer::Dropped);
  if (!value)
    return std::nullopt;

  plan::PercentReading reading = value->is(calc::Tag::Percent)
                                     ? percentReadingOf(*parameter)
                                     : plan::PercentReading::Fraction;
  if (reading == plan::PercentReading::AsWritten)
    return formatShortest(writtenNumberOf(*value));
  if (reading == plan::PercentReading::Unclear) {
    console.diagnostics.report(
        diag::typeMismatch, source, argument.range,
        plan::explainUnclearPercent(quote(parameter->name)));
    finish();
    return std::nullopt;
  }
  if (value->is(calc::Tag::String))
    return value->as<calc::String>().text;
  if (value->is(calc::Tag::Boolean) || value->is(calc::Tag::Integer) ||
      !toPlain(*value).isNumber())
    return briefText(*value);
  return formatShortest(toDouble(toPlain(*value)));
}

bool Evaluator::runPlan(const PlanEntry &call, const SourceFile &source) {
  auto addPlans = [this, name = call.plan](Compilation &target) {
    definitions.addTo(target, std::nullopt);
    if (const qomn::LibraryPlan *plan = qomn::findLibraryPlan(name);
        plan && !isDefined(name))
      target.add(plan->source(), qomn::language());
    else if (!isDefined(name) && definitions.files.empty())
      addLibraryPlans(target);
  };
  Compilation compilation(flags.options(), console.diagnostics);
  addPlans(compilation);
  if (!compilation.advanceTo(Stage::Dialect))
    return finish();
  finish();
  std::vector<plan::Description> all = describePlans(compilation);
  auto callee = std::ranges::find(all, call.plan, &plan::Description::name);
  std::span<const plan::Parameter> parameters;
  if (callee != all.end())
    parameters = callee->parameters;

  PlanFlags plans{.invocation = {.plan = call.plan},
                  .text = true,
                  .decimals = flags.decimals};
  size_t byPosition =
      std::ranges::count(call.arguments, "", &PlanEntry::Argument::name);
  if (auto tooMany =
          callee == all.end()
              ? std::nullopt
              : checkCount(*callee, {std::vector<plan::Given>(byPosition)})) {
    console.failUsage(tooMany->message);
    return false;
  }
  std::vector<std::string> words;
  for (size_t position = 0;
       const PlanEntry::Argument &argument : call.arguments) {
    std::string name = argument.name;
    if (name.empty() && position < parameters.size())
      name = parameters[position++].name;
    auto parameter =
        std::ranges::find(parameters, name, &plan::Parameter::name);
    std::optional<std::string> word =
        wordFor(argument, parameter == parameters.end() ? nullptr : &*parameter,
                source);
    if (!word)
      return false;
    words.push_back(concat(name, '=', *word));
  }

  repeatLast = addPlans;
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
