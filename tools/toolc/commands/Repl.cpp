#include "driver/Languages.h"
#include "tools/toolc/repl/Checkpoints.h"
#include "tools/toolc/repl/Evaluator.h"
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

bool obey(Evaluator &evaluator, const std::string &entry, Console &console) {
  if (!trim(entry).starts_with(':'))
    return evaluator.evaluate(entry);
  auto [command, rest] = llvm::StringRef(trim(entry)).split(' ');
  std::string operand = rest.trim().str();
  if (command == ":help" && operand.empty())
    return console.write(overview), true;
  if (command == ":help")
    return evaluator.help(operand);
  if (command == ":emit")
    return evaluator.emit(operand.empty() ? "mlir" : operand);
  if (command == ":load" && !operand.empty())
    return evaluator.load(llvm::StringRef(operand).trim("\"'").str());
  console.failUsage(
      "the commands are `:help NAME`, `:load FILE`, `:emit STAGE` and `:quit`");
  return false;
}

class Repl : public Command {
  void declare(Flags &flags) override {
    source.declareReading(flags);
    source.declareMathexpr(flags);
    source.declareLinking(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    const Language *language =
        findLanguage(source.language.value_or("mathexpr"));
    if (!language)
      return console.failUsage("`-x` takes mathexpr, qomn or omm");
    if (language->name() == "omm")
      console.ignore(
          {"--angle", "--float", "--no-implicit", "--max-depth", "--decimals"},
          "the entries are omm");
    // Entries are compiled in other processes, whose passes this one cannot
    // see.
    source.instrumentation.printed = nullptr;
    Evaluator evaluator(*language, source, console);
    for (const std::string &path :
         llvm::concat<const std::string>(source.callees, operands)) {
      if (isLinkerInput(path))
        source.link.files.push_back(path);
      else if (!evaluator.load(path))
        return ExitStatus::Rejected;
    }
    std::optional<ExitStatus> status =
        Checkpoints::supervise([&](const Checkpoints &checkpoints) {
          converse(evaluator, checkpoints, language->name(), console);
          return ExitStatus::Success;
        });
    return status ? *status : console.failForLackOf("process");
  }

  static void converse(Evaluator &evaluator, const Checkpoints &checkpoints,
                       std::string_view language, Console &console) {
    LineEditor editor([&] {
      std::vector<std::string> names = evaluator.names();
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
          evaluator.isUnfinished(entry))
        continue;
      if (input != Interrupt && !text.empty()) {
        auto outcome = checkpoints.attempt(
            [&] { return obey(evaluator, entry, console); });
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
