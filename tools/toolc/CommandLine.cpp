#include "tools/toolc/CommandLine.h"

#include "driver/Languages.h"
#include "languages/Linked.h"
#include "runtime/support/Spelling.h"
#include "tools/toolc/Commands.h"

#include "llvm/ADT/StringExtras.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <ranges>

namespace toolc {

static std::string overview() {
  std::vector<std::vector<std::string>> rows;
  for (const CommandEntry &entry : allCommands())
    rows.push_back({"", std::string(entry.name), std::string(entry.summary)});
  std::vector<std::string> languages;
  for (const Language *language : linkedLanguages())
    languages.push_back(concat(language->info.title, " (",
                               llvm::join(language->info.extensions, ", "),
                               ')'));
  return concat(
      "toolc compiles ", listWords(languages, "and"),
      ".\n\n"
      "Usage: toolc COMMAND [OPTIONS] …\n"
      "       toolc FILE [ARGS…]   (short for `toolc run`)\n\nCommands:\n",
      formatColumns(rows), "\n`toolc COMMAND --help` describes each.\n");
}

namespace {
/// One command's command line.
class Parser {
public:
  Parser(const CommandEntry &entry, const Flags &flags, Console &console)
      : entry(entry), console(console),
        app(std::string(entry.summary), concat("toolc ", entry.name)) {
    auto formatter = std::make_shared<Usage>(entry);
    formatter->column_width(34);
    app.formatter(formatter);
    app.footer(concat("Example:\n  ", entry.example));
    for (const Flag &flag : flags.all)
      add(flag);
  }

  /// Throws what CLI11 does.
  std::vector<std::string> parse(std::span<const std::string> words) {
    // CLI11 would take `-5` for a flag and split `[1,2]`, so it sees only
    // flags.
    std::vector<std::string> operands, flagWords;
    for (auto word = words.begin(); word != words.end(); ++word) {
      if (*word == "--") {
        operands.insert(operands.end(), word + 1, words.end());
        break;
      }
      const CLI::Option *option = findOption(*word);
      (option ? flagWords : operands).push_back(*word);
      if (option && option->get_expected_min() > 0 &&
          option->check_name(*word)) {
        if (++word == words.end())
          throw CLI::ValidationError(quote(word[-1]) + " needs a value");
        flagWords.push_back(*word);
      }
    }
    std::ranges::reverse(flagWords);
    app.parse(flagWords);
    return operands;
  }

  std::string help() const { return app.help(); }

private:
  struct Usage : CLI::Formatter {
    explicit Usage(const CommandEntry &entry) : entry(entry) {}
    std::string make_usage(const CLI::App *, std::string name) const override {
      return concat("\nUsage: ", name, " [OPTIONS] ", entry.operands, '\n');
    }
    const CommandEntry &entry;
  };

  void add(const Flag &flag) {
    std::string name = flag.names.substr(flag.names.rfind(',') + 1);
    auto set = [this, &flag, name](const std::string &value) {
      if (std::string problem = flag.set(value); !problem.empty())
        throw CLI::ValidationError(concat(quote(name), ' ', problem));
      console.givenFlags.insert(name);
    };
    CLI::callback_t setAll = [this, &flag, name,
                              set](const CLI::results_t &values) {
      std::ranges::for_each(values, set);
      for (const std::string &value : values)
        if (!flag.isRepeatable && value != values.back())
          console.warn(diag::ignoredFlag,
                       concat(quote(concat(name, ' ', value)),
                              " is ignored, since a later ", quote(name),
                              " replaces it"));
      return true;
    };
    if (flag.valueName.empty())
      app.add_flag_callback(
             flag.names, [set] { set(""); }, flag.help)
          ->group(flag.group);
    else
      app.add_option(flag.names, std::move(setAll), flag.help)
          ->take_all()
          ->type_name(flag.valueName)
          ->group(flag.group);
  }

  /// Returns null if `word` is an operand.
  const CLI::Option *findOption(const std::string &word) const {
    if (word.size() < 2 || word[0] != '-')
      return nullptr;
    bool isLong = word[1] == '-';
    std::string name = word.substr(0, isLong ? word.find('=') : 2);
    const CLI::Option *option = app.get_option_no_throw(name);
    if (option &&
        (isLong || word.size() == 2 || option->get_expected_min() > 0))
      return option;

    // `-5` is a value to any command, and `-pi` or `--2` is source to `eval`.
    bool isWordy = std::isalpha(static_cast<unsigned char>(word[1 + isLong]));
    bool isInfinity = toLowerAscii(word).starts_with("-inf");
    if (!isWordy || isInfinity ||
        (!isLong && entry.operands.starts_with("SOURCE")))
      return nullptr;
    SpellingSuggester suggester(name.substr(1 + isLong));
    for (const CLI::Option *known : app.get_options())
      for (const std::string &longName : known->get_lnames())
        suggester.consider(longName);
    throw CLI::ValidationError(concat(
        '`', app.get_name(), "` has no flag ", quote(name), "; ",
        suggester.best() ? concat("did you mean `--", *suggester.best(), "`?")
                         : "see `--help`"));
  }

  const CommandEntry &entry;
  Console &console;
  CLI::App app;
};
} // namespace

static ExitStatus run(const CommandEntry &entry,
                      std::span<const std::string> words, Console &console) {
  std::unique_ptr<Command> command = entry.create();
  Flags flags;
  command->declare(flags);
  Parser parser(entry, flags, console);
  std::vector<std::string> operands;
  try {
    operands = parser.parse(words);
  } catch (const CLI::CallForHelp &) {
    console.write(parser.help());
    return ExitStatus::Success;
  } catch (const CLI::Error &error) {
    return console.failUsage(error.what());
  }
  if (operands.empty() && !entry.operands.starts_with('['))
    return console.failUsage(concat("`toolc ", entry.name, "` needs ",
                                    entry.operands, ", as in `", entry.example,
                                    '`'));
  if (console.givenFlags.contains("--digits") &&
      console.givenFlags.contains("--decimals"))
    return console.failUsage("give `--digits` or `--decimals`, not both");
  for (const auto &step : flags.beforehand)
    step(console);
  ExitStatus status = command->run(operands, console);
  if (status == ExitStatus::Success || status == ExitStatus::Failed)
    for (const auto &step : flags.afterwards)
      step(console);
  return status;
}

ExitStatus runCommandLine(std::vector<std::string> words, Console &console) {
  if (words.empty()) {
    console.writeError(overview());
    return ExitStatus::Usage;
  }
  if (words.size() == 2 && words[0] == "help")
    words = {words[1], "--help"};
  const std::string &first = words[0];
  if (first == "--version" || first == "--help" || first == "-h" ||
      first == "help") {
    console.write(first == "--version" ? concat("toolc ", version(), '\n')
                                       : overview());
    return ExitStatus::Success;
  }

  std::span<const CommandEntry> commands = allCommands();
  if (auto entry = std::ranges::find(commands, first, &CommandEntry::name);
      entry != commands.end())
    return run(*entry, std::span(words).subspan(1), console);
  if (first.find_first_of("./-_") == std::string::npos)
    if (auto closest = closestSpelling(
            first, commands | std::views::transform(&CommandEntry::name)))
      return console.failUsage(concat("there is no command ", quote(first),
                                      "; did you mean ", quote(*closest), '?'));
  return run(commands.front(), words, console);
}

} // namespace toolc
