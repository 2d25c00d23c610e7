// The `main` of an executable built from plans.

#include "runtime/plan/Invocation.h"
#include "runtime/plan/Plan.h"
#include "runtime/support/Memory.h"
#include "runtime/support/Process.h"
#include "runtime/support/Text.h"

#include <cstring>
#include <fstream>
#include <unistd.h>

using namespace toolc;
using namespace toolc::plan;

namespace {

/// A row of the table that the compiler builds.
struct Entry {
  const char *(*describe)();
  ExplainFunction explain;
  HintFunction hint;
};

struct Options {
  Invocation invocation;
  bool json = !isatty(STDOUT_FILENO);
  bool help = false;
};

std::optional<Malformed> parseOptions(std::span<char *> words,
                                      Options &options) {
  bool flagsEnded = false;
  for (size_t i = 0; i < words.size(); ++i) {
    std::string word = words[i], name = word.substr(0, word.find('='));
    if (flagsEnded || (!word.starts_with("--") && word != "-h")) {
      options.invocation.words.push_back(word);
    } else if (word == "--") {
      flagsEnded = true;
    } else if (word == "--json" || word == "--text") {
      options.json = word == "--json";
    } else if (word == "--help" || word == "-h") {
      options.help = true;
    } else if (name != "--plan" && name != "--input") {
      return Malformed{
          concat("there is no flag ", quote(word), "; see `--help`")};
    } else if (name == word && i + 1 == words.size()) {
      return Malformed{quote(word) + " needs a value"};
    } else {
      (name == "--plan" ? options.invocation.plan
                        : options.invocation.inputPath) =
          name == word ? words[++i] : word.substr(name.size() + 1);
    }
  }
  return std::nullopt;
}

std::optional<Malformed> loadInput(Invocation &invocation) {
  if (!invocation.inputPath)
    return std::nullopt;
  const std::string &path = *invocation.inputPath;
  std::ifstream file(path == "-" ? "/dev/stdin" : path, std::ios::binary);
  for (char block[1 << 16];
       file && invocation.inputBytes.size() < maxInputBytes;)
    invocation.inputBytes.append(block,
                                 file.read(block, sizeof block).gcount());
  if (file.good())
    return Malformed{quote(path) + " is larger than the limit of 16 MiB"};
  if (!file.eof())
    return Malformed{
        concat("cannot read ", quote(path), ": ", strerror(errno))};
  return std::nullopt;
}

std::string helpText(std::string_view program,
                     std::span<const Description> plans) {
  std::string text =
      concat("Usage: ", program,
             " [--plan NAME] [--json | --text] [--input FILE.json] [VALUE…] "
             "[NAME=VALUE…]\n\nPlans:\n");
  for (const Description &plan : plans) {
    text += concat("  ", formatSignature(plan), '\n');
    for (const Parameter &parameter : plan.parameters)
      if (!parameter.choices.empty())
        text += concat("    ", parameter.name, " is one of ",
                       listChoices(parameter), '\n');
  }
  return text;
}

int respond(std::string_view program, const Response &response, bool asJson) {
  bool failed = std::holds_alternative<Failure>(response);
  std::string text;
  if (asJson) {
    JsonWriter json(text, JsonWriter::Style::Indented);
    writeResponse(json, response);
    text += '\n';
  } else if (failed) {
    writeText(stderr, formatResponse(response));
  } else {
    text = formatResponse(response);
  }
  return finishWith(program, text,
                    isSuccess(response) ? ExitStatus::Success
                                        : ExitStatus::Failed);
}

} // namespace

static int runProgram(int argc, char **argv, const Entry *entries,
                      int64_t count) {
  std::vector<Description> plans;
  for (const Entry &entry : std::span(entries, count))
    plans.push_back(parseDescription(entry.describe()));

  Options options;
  std::optional<Malformed> problem =
      parseOptions({argv + 1, argv + argc}, options);
  if (options.help)
    return finishWith(argv[0], helpText(argv[0], plans), ExitStatus::Success);
  if (!problem)
    problem = loadInput(options.invocation);
  if (!problem) {
    auto resolved = resolve(plans, options.invocation);
    if (auto *failure = std::get_if<Failure>(&resolved))
      return respond(argv[0], *failure, options.json);
    if (auto *call = std::get_if<Call>(&resolved)) {
      const Entry &entry = entries[call->plan];
      Plan plan{plans[call->plan], entry.explain, entry.hint};
      return respond(argv[0], plan.execute(call->arguments), options.json);
    }
    problem = std::get<Malformed>(resolved);
  }
  writeText(stderr,
            concat(argv[0], ": error: ", problem->message, " [usage]\n"));
  return static_cast<int>(ExitStatus::Usage);
}

extern "C" int toolc_plan_main(int argc, char **argv, const Entry *entries,
                               int64_t count) {
  return runAsMain(argv[0],
                   [&] { return runProgram(argc, argv, entries, count); });
}
