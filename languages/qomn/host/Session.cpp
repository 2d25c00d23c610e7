// QOMN in the REPL. An entry defines plans or tables, uses files, or calls a
// plan and shows its table. Any other entry is the calculator's, as are a
// call's arguments.

#include "driver/Conversation.h"
#include "frontend/TrialParse.h"
#include "languages/qomn/Includes.h"
#include "languages/qomn/Library.h"
#include "languages/qomn/Qomn.h"
#include "languages/qomn/host/Host.h"
#include "languages/qomn/host/PlanRequest.h"
#include "runtime/expr/PlanValues.h"
#include "runtime/expr/Print.h"
#include "runtime/plan/InputUnits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::qomn {
namespace {

struct Entry {
  enum class Form : uint8_t { Calculation, Definition, Call };

  Form form = Form::Calculation;
  /// For a definition: whether the parser accepts all of it, and wants more.
  bool stopsShort = false;
  WrittenCall call;
};

class QomnSession : public Session {
public:
  explicit QomnSession(Conversation &conversation)
      : conversation(conversation), transcript(conversation.transcript),
        calculator(conversation.calculator()) {}

  bool isUnfinished(const std::string &text) override {
    Entry entry = read(text);
    return entry.form == Entry::Form::Calculation
               ? calculator.isUnfinished(text)
               : entry.stopsShort;
  }

  bool evaluate(const SourceFile &source) override {
    Entry entry = read(std::string(source.text()));
    if (entry.form == Entry::Form::Calculation)
      return calculator.evaluate(source);
    return entry.form == Entry::Form::Call ? run(entry.call, source)
                                           : define(source);
  }

  void configure(LanguageOptions &options) const override;

  bool load(const SourceFile &file) override {
    return conversation.define(file, language());
  }

  std::vector<std::string> names() override { return calculator.names(); }
  std::string help(const std::string &name) override {
    return calculator.help(name);
  }

private:
  Entry read(const std::string &text) const;
  bool isQuantity(std::string_view text,
                  const plan::Parameter &parameter) const;
  bool namesRatio(std::string_view text) const;
  std::optional<std::string> wordFor(const WrittenCall::Argument &argument,
                                     const plan::Parameter *parameter,
                                     const SourceFile &source);
  bool run(const WrittenCall &call, const SourceFile &source);
  bool define(const SourceFile &entry);

  Conversation &conversation;
  Transcript &transcript;
  Calculator &calculator;
};

} // namespace

Entry QomnSession::read(const std::string &text) const {
  TrialParse plans(text, language().info.syntax);
  Entry definition{Entry::Form::Definition, plans.stopsShort};
  if (!plans.items.empty())
    return definition;

  std::optional<WrittenCall> call = calculator.readCall(text);
  // Only a plan's own parameters or body get QOMN's parser past one of these.
  if (!call)
    return text.find_first_of(":{") < plans.reached ? definition : Entry();
  if ((call->callee == "table" || call->callee == "use") && plans.stopsShort &&
      trim(text) != call->callee && !calculator.isBound(call->callee))
    return definition;
  if (!call->callee.starts_with("plan_"))
    return {};
  if (call->hasBody || (call->hasAnnotation && plans.stopsShort))
    return definition;
  if (!call->arguments || calculator.isBound(call->callee))
    return {};
  return {.form = Entry::Form::Call, .call = std::move(*call)};
}

/// An entry sees all the definitions, but a file means what it does anywhere.
void QomnSession::configure(LanguageOptions &options) const {
  options.get<Options>().findDefinition =
      [&all = conversation.definitions](
          std::string_view name, const SourceFile &user) -> const SourceFile * {
    if (user.name() != Conversation::entryName)
      return nullptr;
    for (const Definitions::File &file : all.files)
      if (file.language == &language() &&
          std::ranges::count(file.symbols, name, &Symbol::name))
        return &file.source;
    return nullptr;
  };
}

/// An entry that only uses files loads them, for the entries that follow.
bool QomnSession::define(const SourceFile &entry) {
  TrialParse parse(std::string(entry.text()), language().info.syntax);
  if (parse.items.empty() || !llvm::all_of(parse.items, [](SyntaxNode item) {
        return item.is("use");
      }))
    return load(entry);
  return llvm::all_of(parse.items, [&](SyntaxNode item) {
    std::string_view quoted = item.field("path").text();
    std::vector<std::string> tried;
    std::optional<std::string> path = resolveInclude(
        entry, item.field("path").range(), quoted.substr(1, quoted.size() - 2),
        conversation.options.language.get<Options>(), transcript.diagnostics,
        tried);
    std::optional<SourceFile> file =
        path ? SourceFile::load(*path, transcript.diagnostics) : std::nullopt;
    return file ? load(*file) : conversation.finish();
  });
}

/// Whether `text` is a number with a unit, as in `6[m]` or `20 kN/m`, and not a
/// calculation, as `2 h` is once `h` has a value.
bool QomnSession::isQuantity(std::string_view text,
                             const plan::Parameter &parameter) const {
  std::optional<plan::WrittenQuantity> written = plan::splitQuantity(text);
  if (!written)
    return false;
  if (text.substr(written->number.size()).starts_with('['))
    return true;
  if (parameter.unit.empty() ||
      !std::holds_alternative<units::Unit>(units::parse(written->unit)))
    return false;
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(written->unit, words, " \t\n*/^()-.");
  return llvm::none_of(
      words, [&](llvm::StringRef word) { return calculator.isBound(word); });
}

/// Whether a calculation holds a unit that cancels, as `2 * 3 mm/m` does. The
/// plain number that it gives may then not be in its parameter's unit.
bool QomnSession::namesRatio(std::string_view text) const {
  llvm::SmallVector<llvm::StringRef> words;
  llvm::SplitString(text, words, " \t\n*+-(),%");
  return llvm::any_of(words, [&](llvm::StringRef word) {
    word = word.ltrim("0123456789./").rtrim("0123456789./");
    return !calculator.isBound(word) && calc::isScale(word);
  });
}

/// An argument as a command line would give it. `parameter` may be null. On
/// failure, this has shown why.
std::optional<std::string>
QomnSession::wordFor(const WrittenCall::Argument &argument,
                     const plan::Parameter *parameter,
                     const SourceFile &source) {
  using Kind = WrittenCall::Argument::Kind;
  if (argument.kind == Kind::Literal || !parameter ||
      isQuantity(argument.text, *parameter) ||
      (argument.kind == Kind::Word && !calculator.isBound(argument.text) &&
       (parameter->type == plan::ValueType::Str ||
        llvm::is_contained({"true", "false"}, toLowerAscii(argument.text)))))
    return argument.text;

  // It keeps its place in the entry, for errors to point to. In brackets, it
  // may go over lines.
  std::string alone(source.text().substr(0, argument.range.begin));
  std::ranges::replace_if(alone, [](char c) { return c != '\n'; }, ' ');
  alone[0] = '(';
  std::optional<HostValue> value = calculator.computeArgument(
      {source.name(), concat(alone, argument.text, ')')});
  if (!value)
    return std::nullopt;
  if (value->kind != HostValue::Kind::Percent &&
      calc::isScale(parameter->unit) && namesRatio(argument.text)) {
    transcript.diagnostics.report(diag::typeMismatch, source, argument.range,
                                  calc::explainUnclearRatio(parameter->unit));
    conversation.finish();
    return std::nullopt;
  }
  if (value->kind == HostValue::Kind::String)
    return value->data;
  if (value->kind == HostValue::Kind::Quantity ||
      (value->kind == HostValue::Kind::Percent && !parameter->unit.empty()))
    return calc::inputTextOf(value->toRuntime(), parameter->unit);

  plan::PercentReading reading = value->kind == HostValue::Kind::Percent
                                     ? percentReadingOf(*parameter)
                                     : plan::PercentReading::Fraction;
  if (reading == plan::PercentReading::AsWritten)
    return formatShortest(writtenNumberOf(value->toRuntime()));
  if (reading == plan::PercentReading::Unclear) {
    transcript.diagnostics.report(
        diag::typeMismatch, source, argument.range,
        plan::explainUnclearPercent(quote(parameter->name)));
    conversation.finish();
    return std::nullopt;
  }
  return formatShortest(value->number);
}

bool QomnSession::run(const WrittenCall &call, const SourceFile &source) {
  auto addPlans = [this, name = call.callee](Compilation &target) {
    conversation.addDefinitions(target);
    if (conversation.definitions.contains(name))
      return;
    if (const LibraryPlan *plan = findLibraryPlan(name))
      target.add(plan->source(), language());
    else if (conversation.definitions.files.empty())
      addLibraryPlans(target);
  };
  Compilation compilation(conversation.options, transcript.diagnostics);
  addPlans(compilation);
  if (!compilation.advanceTo(Stage::Dialect))
    return conversation.finish();
  conversation.finish();
  std::vector<plan::Description> all = describePlans(compilation);
  auto callee = std::ranges::find(all, call.callee, &plan::Description::name);
  std::span<const plan::Parameter> parameters;
  if (callee != all.end())
    parameters = callee->parameters;

  PlanRequest plans{.invocation = {.plan = call.callee},
                    .text = true,
                    .precision = precisionOf(conversation.options.language)};
  size_t byPosition =
      std::ranges::count(*call.arguments, "", &WrittenCall::Argument::name);
  if (auto tooMany =
          callee == all.end()
              ? std::nullopt
              : checkCount(*callee, {std::vector<plan::Given>(byPosition)})) {
    transcript.failUsage(tooMany->message);
    return false;
  }
  std::vector<std::string> words;
  for (size_t position = 0;
       const WrittenCall::Argument &argument : *call.arguments) {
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

  // This comes last, since each argument was an entry of the calculator's.
  conversation.remember(addPlans);
  auto prepared =
      plans.prepare(compilation, words, LoadedPlans::Use::Single, transcript);
  auto *loaded = std::get_if<PlanCall>(&prepared);
  return loaded && plans.respond(loaded->plan().execute(loaded->arguments),
                                 transcript) == ExitStatus::Success;
}

std::unique_ptr<Session> startSession(Conversation &conversation) {
  return std::make_unique<QomnSession>(conversation);
}

} // namespace toolc::qomn
