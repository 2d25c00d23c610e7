#include "driver/Conversation.h"
#include "languages/Linked.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/repl/Checkpoints.h"
#include "tools/toolc/repl/LineEditor.h"

namespace toolc::repl {
namespace {

constexpr std::string_view overview =
    R"(Type an expression or a definition. An unfinished one goes on to the next line.
`ans` is the last value. Tab completes a name, and Ctrl-C stops an entry.

  :help NAME    describe a function, constant, unit or plan
  :load FILE    run mathexpr, or make plans or omm functions callable
  :emit STAGE   show the last entry's IR, as `toolc emit` does
  :quit         leave; so does Ctrl-D
)";

bool obey(Conversation &conversation, const std::string &entry,
          Console &console) {
  if (!trim(entry).starts_with(':'))
    return conversation.evaluate(entry);
  auto [command, rest] = llvm::StringRef(trim(entry)).split(' ');
  std::string operand = rest.trim().str();
  if (command == ":help" && operand.empty())
    return console.write(overview), true;
  if (command == ":help")
    return conversation.help(operand);
  if (command == ":emit")
    return conversation.emit(operand.empty() ? "mlir" : operand);
  if (command == ":load" && !operand.empty())
    return conversation.load(llvm::StringRef(operand).trim("\"'").str());
  console.failUsage(
      "the commands are `:help NAME`, `:load FILE`, `:emit STAGE` and `:quit`");
  return false;
}

class Repl : public Command {
  void declare(Flags &flags) override {
    source.declareReading(flags);
    source.declareOptions(flags, LanguageOption::Scope::Compiling);
    source.declareLinking(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    const Languages &all = linkedLanguages();
    const Language *language =
        source.language ? all.find(*source.language) : &all.calculator();
    if (!language)
      return console.failUsage("`-x` takes " +
                               listWords(all.namesFromCalculator(), "or"));
    if (!language->info.traits.takesCalculations)
      for (const LanguageOption &option : all.calculator().info.options)
        if (option.effect != LanguageOption::Effect::NamesFile)
          console.ignore({option.name},
                         concat("the entries are ", language->info.name));
    // Entries are compiled in other processes, whose passes this one cannot
    // see.
    source.instrumentation.printed = nullptr;
    Conversation conversation(*language, source.options(), source.request(),
                              console);
    for (const std::string &path : llvm::concat<const std::string>(
             source.languageOptions.calleePaths, operands)) {
      if (isLinkerInput(path))
        conversation.request.link.files.push_back(path);
      else if (!conversation.load(path))
        return ExitStatus::Rejected;
    }
    std::optional<ExitStatus> status =
        Checkpoints::supervise([&](const Checkpoints &checkpoints) {
          converse(conversation, checkpoints, language->info.name, console);
          return ExitStatus::Success;
        });
    return status ? *status : console.failForLackOf("process");
  }

  static void converse(Conversation &conversation,
                       const Checkpoints &checkpoints,
                       std::string_view language, Console &console) {
    LineEditor editor([&] {
      std::vector<std::string> names = conversation.names();
      names.insert(names.end(), {":help", ":load", ":emit", ":quit"});
      return names;
    });
    if (editor.isTerminal())
      console.writeError(concat("toolc ", version(),
                                "; `:help` explains, and Ctrl-D leaves\n"));
    using enum LineEditor::Input;
    std::string entry;
    for (auto input = Line; input != End;) {
      input = editor.read(entry.empty()
                              ? concat(language, "> ")
                              : std::string(language.size() + 1, '.') + ' ',
                          entry);
      std::string_view text = trim(entry);
      if (text == ":quit" || text == ":q")
        return;
      if (input == Line && !text.empty() && text[0] != ':' &&
          conversation.isUnfinished(entry))
        continue;
      if (input != Interrupt && !text.empty()) {
        auto outcome = checkpoints.attempt(
            [&] { return obey(conversation, entry, console); });
        if (outcome == Checkpoints::Outcome::Interrupted)
          console.writeError("\ninterrupted\n");
        else if (outcome == Checkpoints::Outcome::NotStarted)
          console.failForLackOf("process");
        else if (outcome == Checkpoints::Outcome::Crashed)
          console.writeError("toolc: the entry was killed, perhaps for lack of "
                             "memory; nothing has changed\n");
      }
      entry.clear();
    }
  }

  SourceFlags source;
};

} // namespace
} // namespace toolc::repl

std::unique_ptr<toolc::Command> toolc::createRepl() {
  return std::make_unique<repl::Repl>();
}
