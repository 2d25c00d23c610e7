// mathexpr, an entry at a time. Each is a module of its own, and they share one
// machine's variables.

#include "dialects/expr/IR/Expr.h"
#include "driver/Conversation.h"
#include "driver/Digits.h"
#include "frontend/TrialParse.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/mathexpr/Resolver.h"
#include "languages/mathexpr/host/Help.h"
#include "languages/mathexpr/host/Host.h"
#include "languages/mathexpr/host/Loading.h"
#include "languages/mathexpr/host/WrittenCall.h"
#include "runtime/expr/Display.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/TerminalText.h"
#include "runtime/support/Terminal.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::mathexpr {
namespace {

class MathexprSession : public Calculator {
public:
  explicit MathexprSession(Conversation &conversation)
      : conversation(conversation),
        machine(conversation.options.language.get<RunOptions>().maxDepth) {
    machine.isWatched = conversation.transcript.isErrorTerminal();
    machine.onWarning = [this](const calc::Warning &warning) {
      this->conversation.transcript.print(
          Explainer{machine, sources}.explain(warning));
    };
  }

  bool isUnfinished(const std::string &text) override;
  bool evaluate(const SourceFile &entry) override;
  bool load(const SourceFile &file) override { return evaluate(file); }
  std::vector<std::string> names() override;
  std::string help(const std::string &name) override;

  bool isBound(std::string_view name) const override {
    return llvm::any_of(known.globals, [&](const Environment::Global &global) {
      return global.isSet &&
             (global.name == name || global.name == concat(name, "()"));
    });
  }
  bool understands(const std::string &word) const override;
  std::string listBindings() const override;
  std::optional<WrittenCall> readCall(const std::string &text) const override {
    return mathexpr::readCall(text);
  }
  std::optional<HostValue> computeArgument(const SourceFile &source) override;

private:
  using LibrarySources = std::vector<std::pair<SourceFile, const Language *>>;
  /// Whether an entry's value becomes `ans`.
  enum class Answer : bool { Dropped, Kept };

  /// What `toolc check` would say of `source` as the next entry.
  std::vector<Diagnostic> check(const SourceFile &source) const;
  calc::Display display() const {
    const LanguageOptions &options = conversation.options.language;
    return {.decimals = options.decimals,
            .digits = options.get<DigitsOption>().count,
            .terminalWidth = conversation.transcript.outputWidth()};
  }
  /// A line for a global that is set, which fits after `indent` columns.
  std::string describeBinding(size_t global, size_t indent) const;
  LibrarySources librarySourcesNamedIn(const SourceFile &source) const;
  /// On failure, this has shown why.
  std::optional<calc::Value> compute(const SourceFile &source, Answer answer);
  /// On failure, this reports why. What the entry had assigned by then stays
  /// assigned.
  std::optional<calc::Value> run(Compilation &compilation, Answer answer);

  Conversation &conversation;
  Environment known{.globals = {{"ans"}}, .isOpen = true};
  std::deque<Jit> code;
  /// That of each of the machine's modules.
  std::vector<SourceFile> sources;
  calc::Machine machine;
};

} // namespace

static bool leavesNoCode(llvm::StringRef rest) {
  return llvm::all_of(llvm::split(rest, '\n'), [](llvm::StringRef line) {
    return line.trim().empty() || line.trim().starts_with("//") ||
           line.trim().starts_with("#");
  });
}

std::vector<Diagnostic> MathexprSession::check(const SourceFile &source) const {
  Diagnostics found;
  Compilation compilation(conversation.options, found);
  compilation.options.language.advise = true;
  compilation.options.language.get<Options>().environment = known;
  compilation.add(source, language());
  compilation.advanceTo(Stage::Checked);
  return found.take();
}

bool MathexprSession::isUnfinished(const std::string &text) {
  if (TrialParse(text, language().info.syntax).stopsShort)
    return true;
  // Only the checker knows that a line ends in an operator.
  SourceFile source(Conversation::entryName, text);
  return llvm::any_of(check(source), [&](const Diagnostic &each) {
    return each.kind.name == diag::missingToken.name &&
           leavesNoCode(source.text().substr(source.offsetOf(each.span->end)));
  });
}

/// An entry may call a library's source by its full name, with no `:load`.
MathexprSession::LibrarySources
MathexprSession::librarySourcesNamedIn(const SourceFile &source) const {
  std::map<std::string_view, const Language *> unseen;
  for (const Language *other : conversation.options.languages)
    if (other->info.library && other->info.traits.isCallable)
      for (std::string_view name : other->info.library->names())
        if (source.text().find(name) != std::string_view::npos &&
            !conversation.definitions.contains(name) && !isBound(name))
          unseen.emplace(name, other);

  LibrarySources named;
  if (unseen.empty())
    return named;
  if (TrialParse parse(std::string(source.text()), language().info.syntax);
      parse.tree)
    parse.tree->root().walk([&](SyntaxNode node) {
      if (node.is("identifier"))
        if (auto found = unseen.extract(node.text()))
          named.emplace_back(*found.mapped()->info.library->find(found.key()),
                             found.mapped());
      return true;
    });
  return named;
}

std::optional<calc::Value> MathexprSession::compute(const SourceFile &source,
                                                    Answer answer) {
  Compilation compilation = conversation.startEntry(
      [this, source, environment = known,
       borrowed = librarySourcesNamedIn(source)](Compilation &target) {
        target.options.language.get<Options>().environment = environment;
        target.add(source, language());
        conversation.addDefinitions(target);
        for (const auto &[callee, itsLanguage] : borrowed)
          target.add(callee, *itsLanguage);
      });
  std::optional<calc::Value> value = run(compilation, answer);
  return conversation.finish() ? value : std::nullopt;
}

std::optional<calc::Value> MathexprSession::run(Compilation &compilation,
                                                Answer answer) {
  if (!compilation.advanceTo(Stage::Dialect))
    return std::nullopt;
  const Unit &unit = compilation.units().front();
  compilation.moduleOf(unit)->setAttr(
      expr::openAttr, mlir::DenseI64ArrayAttr::get(
                          &compilation.context(),
                          {static_cast<int64_t>(machine.constantCount()),
                           static_cast<int64_t>(machine.siteCount())}));
  if (conversation.request.isHurried && !mayTakeLong(compilation))
    compilation.options.optLevel = 0;
  std::optional<LoadedCode> program =
      loadCode(compilation, conversation.request.link, code.emplace_back());
  if (!program)
    return std::nullopt;
  machine.load(program->image);
  sources.push_back(unit.source);
  // The compiler's warnings come before those of the run.
  conversation.finish();

  calc::Outcome outcome = machine.run(program->entry);
  auto *value = std::get_if<calc::Value>(&outcome);
  if (answer == Answer::Kept && value && !value->isNone() &&
      !value->is(calc::Tag::Function))
    machine.cells.front().value = *value;
  known = environmentAfter(*unit.checked);
  for (auto [global, cell] : llvm::zip_equal(known.globals, machine.cells))
    global.isSet = !cell.value.isNone();
  if (value)
    return *value;

  Diagnostic diagnostic =
      Explainer{machine, sources}.explain(std::get<calc::Error>(outcome));
  compilation.diagnostics.report(diagnostic.kind, "") = diagnostic;
  return std::nullopt;
}

bool MathexprSession::evaluate(const SourceFile &entry) {
  std::optional<calc::Value> value = compute(entry, Answer::Kept);
  if (!value)
    return false;
  Transcript &transcript = conversation.transcript;
  auto shown = formatResult(*value, display());
  if (const auto *error = std::get_if<calc::Error>(&shown))
    transcript.diagnostics.report({errorName(error->kind), Severity::Error},
                                  error->message);
  else
    transcript.write(std::get<std::string>(shown));
  return conversation.finish();
}

std::optional<HostValue>
MathexprSession::computeArgument(const SourceFile &source) {
  std::optional<calc::Value> value = compute(source, Answer::Dropped);
  if (!value)
    return std::nullopt;
  if (value->is(calc::Tag::Percent) || value->is(calc::Tag::Quantity) ||
      value->is(calc::Tag::String))
    return HostValue::fromRuntime(*value);
  if (value->is(calc::Tag::Boolean) || value->is(calc::Tag::Integer) ||
      !toPlain(*value).isNumber())
    return HostValue::from(briefText(*value));
  return HostValue::from(toDouble(toPlain(*value)));
}

std::vector<std::string> MathexprSession::names() {
  std::vector<std::string> all;
  for (const Language *other : conversation.options.languages)
    if (other->info.library && other->info.traits.isCallable)
      for (std::string_view name : other->info.library->names())
        all.emplace_back(name);
  for (const Environment::Global &global : known.globals)
    if (global.isSet && global.name.find(' ') == std::string::npos)
      all.push_back(global.name.substr(0, global.name.find('(')));
  llvm::append_range(all, predefinedNames());
  return all;
}

bool MathexprSession::understands(const std::string &word) const {
  return llvm::none_of(check({Conversation::entryName, word}),
                       [](const Diagnostic &each) {
                         return each.kind.name == diag::failsIfReached.name;
                       });
}

std::string MathexprSession::describeBinding(size_t global,
                                             size_t indent) const {
  const std::string &name = known.globals[global].name;
  const calc::Value &value = machine.cells[global].value;
  // The names of functions and operators are not those that a person types.
  if (name.ends_with("()") || name.starts_with("operator "))
    return value.as<calc::Function>().signature() + '\n';
  calc::Display display = this->display();
  size_t width = display.terminalWidth.value_or(usualWidth);
  std::string start = name + " = ";
  width -= std::min(indent + displayWidth(start), width / 2);
  return concat(start, summaryOf(value, display, width), '\n');
}

std::string MathexprSession::listBindings() const {
  std::vector<std::string> lines;
  for (auto [index, global] : llvm::enumerate(known.globals))
    if (global.isSet)
      lines.push_back(describeBinding(index, 0));
  llvm::sort(lines);
  return llvm::join(lines, "");
}

std::string MathexprSession::help(const std::string &name) {
  std::string text = describePredefined(name);
  for (auto [index, global] : llvm::enumerate(known.globals))
    if (global.isSet && (global.name == name || global.name == name + "()"))
      text +=
          concat(name, global.name == name ? ", a variable" : ", a function",
                 " of this session\n  ", describeBinding(index, 2));
  return text;
}

std::unique_ptr<Session> startSession(Conversation &conversation) {
  return std::make_unique<MathexprSession>(conversation);
}

} // namespace toolc::mathexpr
