// mathexpr, an entry at a time. Each is a module of its own, and they share one
// machine's variables.

#include "dialects/expr/IR/Expr.h"
#include "driver/Conversation.h"
#include "driver/Digits.h"
#include "frontend/TrialParse.h"
#include "languages/mathexpr/Mathexpr.h"
#include "languages/mathexpr/host/Host.h"
#include "languages/mathexpr/host/Loading.h"
#include "languages/mathexpr/host/WrittenCall.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Constants.h"
#include "runtime/expr/Display.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/expr/Units.h"
#include "runtime/units/Words.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc::mathexpr {
namespace {

class MathexprSession : public Calculator {
public:
  explicit MathexprSession(Conversation &conversation)
      : conversation(conversation),
        machine(conversation.options.language.get<RunOptions>().maxDepth) {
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
  std::optional<WrittenCall> readCall(const std::string &text) const override {
    return mathexpr::readCall(text);
  }
  std::optional<HostValue> computeArgument(const SourceFile &source) override;

private:
  using LibrarySources = std::vector<std::pair<SourceFile, const Language *>>;
  /// Whether an entry's value becomes `ans`.
  enum class Answer : bool { Dropped, Kept };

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

bool MathexprSession::isUnfinished(const std::string &text) {
  if (TrialParse(text, language().info.syntax).stopsShort)
    return true;
  // Only the checker knows that a line ends in an operator.
  Diagnostics found;
  Compilation compilation(conversation.options, found);
  compilation.options.language.get<Options>().environment = known;
  const SourceFile &source =
      compilation.add({Conversation::entryName, text}, language()).source;
  compilation.advanceTo(Stage::Checked);
  return llvm::any_of(found.take(), [&](const Diagnostic &each) {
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
  auto shown = formatResult(
      *value,
      {.decimals = conversation.options.language.decimals,
       .digits = conversation.options.language.get<DigitsOption>().count});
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
  for (const calc::Builtin *builtin : calc::allBuiltins())
    all.emplace_back(builtin->name);
  for (const calc::Constant &constant : calc::constants())
    all.emplace_back(constant.name);
  for (auto edition : {units::Edition::First, units::Edition::Second})
    llvm::append_range(all, units::commonWords(edition));
  return all;
}

std::string MathexprSession::help(const std::string &name) {
  std::string text;
  if (const calc::Builtin *builtin = calc::findBuiltin(name))
    text += concat(builtin->signature(), "\n  ", builtin->help, '\n');
  if (const calc::Constant *constant = calc::findConstant(name))
    text += concat(name, ", a constant\n  ", constant->help, '\n');
  if (std::optional<calc::Unit> unit = calc::parseUnit(name);
      unit && !unit->empty())
    text += concat(calc::nameOf(*unit), ", a unit\n  It measures ",
                   calc::describeDimension(*unit), ".\n");
  for (const Environment::Global &global : known.globals)
    if (global.isSet && (global.name == name || global.name == name + "()"))
      text +=
          concat(name, global.name == name ? ", a variable" : ", a function",
                 " of this session\n");
  return text;
}

std::unique_ptr<Session> startSession(Conversation &conversation) {
  return std::make_unique<MathexprSession>(conversation);
}

} // namespace toolc::mathexpr
