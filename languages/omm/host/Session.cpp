// omm in the REPL. An entry is definitions, or an expression, which runs as the
// body of a function.

#include "driver/Conversation.h"
#include "frontend/TrialParse.h"
#include "languages/omm/Omm.h"
#include "languages/omm/host/Host.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::omm {
namespace {

constexpr std::string_view entryFunction = "repl_entry";

/// What the parser makes of an entry.
struct Entry {
  explicit Entry(const std::string &text) {
    constexpr std::string_view head = "let f() = ";
    const SyntaxRules &syntax = language().info.syntax;
    TrialParse items(text, syntax), ended(text + "\n;", syntax),
        body(concat(head, text), syntax);
    if (items.tree || ended.tree) {
      isDefinition = true;
      code = (items.tree ? items : ended).source.text();
    } else if (body.items.size() == 1) {
      code = body.items[0].field("body").text();
    } else {
      // It is a mistake, in whichever reading gets further.
      stopsShort = items.stopsShort || body.stopsShort;
      isDefinition =
          items.reached > 0 && head.size() + items.reached >= body.reached;
      code = isDefinition ? text : "";
    }
  }

  bool isDefinition = false;
  /// Whether the parser accepts all of it, and wants more.
  bool stopsShort = false;
  /// A definition with any last `;` supplied, or an expression with none. Empty
  /// for an expression that is not well formed.
  std::string code;
};

class OmmSession : public Session {
public:
  explicit OmmSession(Conversation &conversation)
      : conversation(conversation) {}

  bool isUnfinished(const std::string &text) override {
    Entry entry(text);
    if (entry.stopsShort)
      return true;
    // Only the checker knows that a comment is open.
    Diagnostics found;
    Compilation compilation(conversation.options, found);
    compilation.add({Conversation::entryName,
                     entry.isDefinition ? text : "let f() : i64 = " + text},
                    language());
    compilation.advanceTo(Stage::Checked);
    return llvm::any_of(found.take(), [](const Diagnostic &each) {
      return each.kind.name == diag::unclosedComment.name;
    });
  }

  bool evaluate(const SourceFile &source) override {
    Entry entry{std::string(source.text())};
    if (entry.isDefinition)
      return load({source.name(), entry.code});
    return entry.code.empty() ? explainMistake(source) : run(entry.code);
  }

  bool load(const SourceFile &file) override {
    return conversation.define(file, language());
  }

  /// `:load` may have run a calculation.
  std::string help(const std::string &name) override {
    return conversation.calculator().help(name);
  }

  bool joinsDefinitions() const override { return true; }

private:
  static std::string wrap(std::string_view expression, std::string_view type) {
    return concat("let ", entryFunction, "() : ", type, " = begin return\n",
                  expression, "\nend\n");
  }

  /// In brackets, the parser takes one expression and explains anything else.
  bool explainMistake(const SourceFile &source) {
    Diagnostics &diagnostics = conversation.transcript.diagnostics;
    language().parse(
        {source.name(),
         concat("let ", entryFunction, "() = (\n",
                llvm::StringRef(source.text()).rtrim("; \n"), "\n)")},
        diagnostics);
    diagnostics.unmute();
    if (!diagnostics.hasErrors())
      diagnostics.report(diag::unexpectedToken,
                         "an entry is one expression, or definitions");
    return conversation.finish();
  }

  /// omm infers no types, so an expression's is whichever one checks.
  std::string guessType(std::string_view expression) {
    std::vector<std::string> types = {"i64", "f64", "unit"};
    for (const Definitions::File &file : conversation.definitions.files)
      for (const Symbol &symbol : file.symbols)
        if (symbol.kind == Symbol::Kind::Type)
          types.push_back(symbol.name);
    for (size_t i = 0, plain = types.size(); i < plain; ++i)
      types.push_back(types[i] + " ptr");

    std::vector<size_t> mistakes;
    while (mistakes.size() < types.size() &&
           (mistakes.empty() || mistakes.back() > 0)) {
      Diagnostics found;
      Compilation trial(conversation.options, found);
      conversation.addDefinitions(trial,
                                  wrap(expression, types[mistakes.size()]));
      trial.advanceTo(Stage::Checked);
      mistakes.push_back(found.errorCount());
    }
    return types[llvm::min_element(mistakes) - mistakes.begin()];
  }

  bool run(std::string_view expression) {
    Compilation compilation = conversation.startEntry(
        [this, function = wrap(expression, guessType(expression))](
            Compilation &target) {
          conversation.addDefinitions(target, function);
        });
    compilation.options.language.get<RunOptions>().entry = entryFunction;
    return runJob(prepareEntry(compilation, conversation.request,
                               conversation.transcript)) == ExitStatus::Success;
  }

  Conversation &conversation;
};

} // namespace

std::unique_ptr<Session> startSession(Conversation &conversation) {
  return std::make_unique<OmmSession>(conversation);
}

} // namespace toolc::omm
