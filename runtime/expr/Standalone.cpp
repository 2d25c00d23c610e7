// The `main` of an executable built from mathexpr.

#include "runtime/expr/Display.h"
#include "runtime/support/Memory.h"
#include "runtime/support/Process.h"
#include "runtime/support/Terminal.h"

#include <cstdio>

using namespace toolc;
using namespace toolc::calc;

static std::string describePlace(const std::string &file, Place place) {
  return concat(file, ':', std::to_string(place.line), ':',
                std::to_string(place.column), ": ");
}

static std::string describeError(const Error &error, const Machine &machine,
                                 const std::string &file, Place place) {
  std::string text =
      concat(describePlace(file, place), "error: ", error.message, " [",
             errorName(error.kind), "]\n");
  for (const Frame &frame : callStack(error, machine))
    text += concat(describePlace(file, machine.site(frame.site).place),
                   "note: ", frame.note, '\n');
  return text;
}

static int runProgram(int argc, char **argv, Entry entry, const char *imageText,
                      int64_t maxDepth, Display display) {
  for (std::string_view word : std::span(argv + 1, argv + argc)) {
    if (word != "--json" && word != "--text") {
      std::fprintf(stderr, "Usage: %s [--json | --text]\n", argv[0]);
      return static_cast<int>(word == "--help" ? ExitStatus::Success
                                               : ExitStatus::Usage);
    }
    display.json = word == "--json";
  }

  Image image = Image::decode(imageText);
  Machine machine(maxDepth);
  machine.load(image);
  machine.isWatched = terminalWidthOf(stderr).has_value();
  machine.onWarning = [&](const Warning &warning) {
    writeText(
        stderr,
        concat(describePlace(image.file, machine.site(warning.site).place),
               "warning: ", warning.message, " [", warning.name, "]\n"));
  };
  Outcome outcome = machine.run(entry);
  std::variant<std::string, Error> shown =
      outcome.index() == 0 ? formatResult(std::get<Value>(outcome), display)
                           : std::get<Error>(outcome);
  if (const auto *text = std::get_if<std::string>(&shown))
    return finishWith(argv[0], *text, ExitStatus::Success);

  const Error &error = std::get<Error>(shown);
  Place place = error.sites.empty() ? Place{1, 1}
                                    : machine.site(error.sites.front()).place;
  if (display.json)
    return finishWith(argv[0],
                      formatJsonError(errorName(error.kind), error.message,
                                      place.line, place.column),
                      ExitStatus::Failed);
  writeText(stderr, describeError(error, machine, image.file, place));
  return static_cast<int>(ExitStatus::Failed);
}

/// `decimals` and `digits` are negative if the build did not set them.
extern "C" int toolc_expr_main(int argc, char **argv, Entry entry,
                               const char *imageText, int64_t maxDepth,
                               int64_t decimals, int64_t digits) {
  auto ifSet = [](int64_t count) {
    return count < 0 ? std::nullopt : std::optional(count);
  };
  return runAsMain(argv[0], [&] {
    return runProgram(argc, argv, entry, imageText, maxDepth,
                      {.decimals = ifSet(decimals),
                       .digits = ifSet(digits),
                       .terminalWidth = terminalWidthOf(stdout)});
  });
}
