#include "driver/Conversation.h"
#include "languages/Linked.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/repl/Checkpoints.h"
#include "tools/toolc/repl/LineEditor.h"

#include "llvm/Support/Regex.h"

namespace toolc::repl {
namespace {

constexpr std::string_view overview =
    R"(Type an expression or a definition. An unfinished one goes on to the next line.
`ans` is the last value. Tab completes a name, and Ctrl-C stops an entry.

  :help NAME    describe a function, constant, unit or plan
  :vars         list the variables and functions
  :load FILE    run mathexpr, or make plans or omm functions callable
  :emit STAGE   show the last entry's IR, as `toolc emit` does
  :quit         leave; so does Ctrl-D

`help`, `quit` and `exit` need no colon, unless you have defined that name.
)";

/// The command that `entry` is, with its colon, or else nothing. A bare word is
/// one only where it would otherwise be an error.
std::optional<std::string> commandIn(std::string_view entry,
                                     Conversation &conversation) {
  llvm::StringRef text = trim(entry);
  if (text.starts_with(':'))
    return text.str();
  static const llvm::Regex bare(
      R"(^((help|quit|exit)(\(\))?|(help) +([^[:space:](){}:=>]+))$)");
  llvm::SmallVector<llvm::StringRef> groups;
  if (!bare.match(text, &groups))
    return std::nullopt;
  std::string word = (groups[2] + groups[4]).str();
  if (conversation.understands(word))
    return std::nullopt;
  return std::string(trim(concat(':', word, ' ', groups[5].str())));
}

bool obey(Conversation &conversation, llvm::StringRef line, Console &console) {
  auto [command, rest] = line.split(' ');
  std::string operand = rest.trim().str();
  if (command == ":help" && operand.empty())
    return console.write(overview), true;
  if (command == ":help")
    return conversation.help(operand);
  if (command == ":vars" && operand.empty())
    return conversation.listDefinitions(), true;
  if (command == ":emit")
    return conversation.emit(operand.empty() ? "mlir" : operand);
  if (command == ":load" && !operand.empty())
    return conversation.load(llvm::StringRef(operand).trim("\"'").str());
  console.failUsage("the commands are `:help NAME`, `:vars`, `:load FILE`, "
                    "`:emit STAGE` and `:quit`");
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
      names.insert(names.end(), {":help", ":vars", ":load", ":emit", ":quit"});
      return names;
    });
    if (editor.isTerminal())
      console.writeError(
          concat("toolc ", version(),
                 "; `help` explains, and `quit` or Ctrl-D leaves\n"));
    using enum LineEditor::Input;
    std::string entry;
    for (auto input = Line; input != End;) {
      input = editor.read(entry.empty()
                              ? concat(language, "> ")
                              : std::string(language.size() + 1, '.') + ' ',
                          entry);
      std::string_view text = trim(entry);
      std::optional<std::string> command = commandIn(text, conversation);
      if (command == ":quit" || command == ":q" || command == ":exit")
        return;
      if (input == Line && !text.empty() && !command &&
          conversation.isUnfinished(entry))
        continue;
      if (input != Interrupt && !text.empty()) {
        auto outcome = checkpoints.attempt([&] {
          return command ? obey(conversation, *command, console)
                         : conversation.evaluate(entry);
        });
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
