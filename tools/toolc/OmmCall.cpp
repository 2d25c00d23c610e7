#include "tools/toolc/OmmCall.h"

#include "backend/SharedLibraries.h"
#include "backend/Subprocess.h"
#include "driver/Build.h"
#include "driver/Languages.h"
#include "runtime/omm/Libc.h"
#include "runtime/support/Guard.h"
#include "runtime/support/NumberText.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

#include <bit>
#include <cmath>
#include <ranges>

namespace toolc {

std::optional<uint64_t> parseOmmWord(std::string_view text,
                                     const OmmType &type) {
  llvm::StringRef digits = text;
  bool isNegative = digits.consume_front("-");
  if (type.kind == OmmType::Kind::F64) {
    std::optional<double> number = parseDecimal(text);
    if (digits == "inf" || digits == "nan")
      number = std::copysign(digits == "inf" ? INFINITY : NAN,
                             isNegative ? -1.0 : 1.0);
    return number ? std::optional(std::bit_cast<uint64_t>(*number))
                  : std::nullopt;
  }
  bool isHex = digits.consume_front("0x");
  uint64_t value = 0;
  if (digits.getAsInteger(isHex ? 16 : 10, value) ||
      (!isHex && value > uint64_t{INT64_MAX} + isNegative))
    return std::nullopt;
  return isNegative ? 0 - value : value;
}

/// Returns what is wrong, if anything.
static std::string bindArguments(const OmmSignature &function,
                                 std::vector<std::string> words,
                                 std::vector<uint64_t> &arguments) {
  std::erase(words, "()");
  std::vector<std::string> wanted;
  for (const auto &[name, type] : function.parameters) {
    if (type.wordCount() == 0)
      continue;
    if (type.kind != OmmType::Kind::I64 && type.kind != OmmType::Kind::F64)
      return concat(
          "`--entry` can pass only `i64` and `f64`, and the parameter ",
          quote(name), " of ", quote(function.name), " is neither");
    if (wanted.size() < words.size()) {
      std::optional<uint64_t> word = parseOmmWord(words[wanted.size()], type);
      if (!word)
        return concat(quote(name), " is an `", type.name, "`, and ",
                      quote(words[wanted.size()]), " is not one");
      arguments.push_back(*word);
    }
    wanted.push_back(concat(name, " : ", type.name));
  }
  if (wanted.size() == words.size())
    return "";
  return concat('`', function.name, '(', llvm::join(wanted, ", "), ")` takes ",
                countOf(wanted.size(), "argument"), ", not ",
                std::to_string(words.size()));
}

static std::string explainMissing(const std::vector<OmmSignature> &functions,
                                  const std::optional<std::string> &entry) {
  if (!entry)
    return "there is no `main` to run; call another function with `--entry "
           "NAME`";
  auto closest = closestSpelling(
      *entry, functions | std::views::transform(&OmmSignature::name));
  return concat("there is no function ", quote(*entry),
                closest ? concat("; did you mean ", quote(*closest), '?') : "");
}

std::variant<OmmCall, ExitStatus>
OmmCall::prepare(Compilation &compilation, SourceFlags &source,
                 const std::optional<std::string> &entry, Operands words,
                 Console &console, Place place) {
  std::vector<std::string> files, values;
  for (const std::string &word : words) {
    std::string extension = extensionOf(word);
    (findLanguage(extension) || extension == "mlir" || isLinkerInput(word)
         ? files
         : values)
        .push_back(word);
  }
  // `-x` is about the first file.
  source.language.reset();
  if (!source.loadAll(compilation, files) ||
      !compilation.advanceTo(Stage::Dialect))
    return console.printDiagnostics();
  console.printDiagnostics();

  std::vector<OmmSignature> functions = describeFunctions(compilation);
  auto function =
      std::ranges::find(functions, entry.value_or("main"), &OmmSignature::name);
  if (function == functions.end())
    return console.failUsage(explainMissing(functions, entry));
  OmmCall call{nullptr, compilation.units().front().source.name(),
               function->result};
  if (std::string problem = bindArguments(*function, values, call.arguments);
      !problem.empty())
    return console.failUsage(problem);
  call.results.resize(function->result.wordCount() + 1);
  if (place == Place::Anywhere && !SharedLibraries::open(source.link)) {
    if (!call.build(compilation, source.link, *function))
      return console.printDiagnostics();
    return call;
  }
  call.loaded =
      LoadedFunctions::load(compilation, source.link, {&function->name, 1});
  if (!call.loaded)
    return console.printDiagnostics();
  return call;
}

bool OmmCall::build(Compilation &compilation, const LinkInputs &inputs,
                    const OmmSignature &function) {
  if (llvm::Error error = MemoryFile::create().moveInto(answer)) {
    reportLinkFailure(std::move(error), compilation.diagnostics);
    return false;
  }
  std::vector<BuiltFile> files =
      toolc::build(compilation, {.artifact = Artifact::Executable,
                                 .inputs = inputs,
                                 .call = BuiltCall{function.symbol, arguments,
                                                   resultType.wordCount(),
                                                   answer->descriptor}});
  if (!files.empty())
    executable = std::move(files.front().bytes);
  return !files.empty();
}

std::optional<ExitStatus> OmmCall::runApart(Console &console) {
  int status = 0;
  std::string text;
  llvm::Error error = runExecutable(executable, fileName).moveInto(status);
  if (error || (error = answer->read().moveInto(text))) {
    reportLinkFailure(std::move(error), console.diagnostics);
    return console.printDiagnostics();
  }
  if (status != 0 || !text.ends_with('.'))
    return static_cast<ExitStatus>(status);
  for (auto [word, digits] : llvm::zip(results, splitWords(text)))
    llvm::to_integer(digits, word, 16);
  return std::nullopt;
}

std::optional<ExitStatus> OmmCall::run(Console &console) {
  if (!loaded)
    return runApart(console);
  omm::libc::boundMainStack();
  std::optional<Fault> fault = runGuarded(
      [&] { loaded->entries.front()(arguments.data(), results.data()); });
  if (fault)
    console.writeError(concat(
        fault->isTrap ? "" : fileName + ": trap: ", fault->message, '\n'));
  return fault ? std::optional(ExitStatus::Failed) : std::nullopt;
}

} // namespace toolc
