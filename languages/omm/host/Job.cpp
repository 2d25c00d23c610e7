// Calls `main`, or the function that `--entry` names, with the arguments of a
// command line.

#include "backend/MemoryFile.h"
#include "backend/SharedLibraries.h"
#include "backend/Subprocess.h"
#include "driver/Build.h"
#include "driver/Conversation.h"
#include "languages/omm/host/Functions.h"
#include "languages/omm/host/Host.h"
#include "languages/omm/host/Literals.h"
#include "languages/omm/host/Words.h"
#include "runtime/omm/Libc.h"
#include "runtime/support/Guard.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

#include <ranges>

namespace toolc::omm {
namespace {

/// A function, and the words that it takes and gives.
struct Call {
  Signature function;
  std::vector<uint64_t> arguments, result;
  /// What `main` returns is the exit status, unless it is called as an entry.
  bool showsResult;
  /// Stands for the program in a fault that has no place in the source.
  std::string programName;
};

class OmmJob : public Job {
public:
  OmmJob(Call call, Transcript &transcript)
      : call(std::move(call)), transcript(transcript) {}

  ExitStatus run() override {
    if (std::optional<ExitStatus> status = makeCall())
      return *status;
    if (!call.showsResult)
      return static_cast<ExitStatus>(call.result.front() & 0xFF);
    transcript.write(spell(unpackResult(call.function, call.result),
                           call.function.results.front()) +
                     '\n');
    return ExitStatus::Success;
  }

  std::vector<Workload> workloads() override {
    return {{[this] { return !makeCall(); }}};
  }

protected:
  /// Fills in the call's result. If the function does not return, as on a trap,
  /// gives the status to exit with instead.
  virtual std::optional<ExitStatus> makeCall() = 0;

  Call call;
  Transcript &transcript;
};

class InProcessJob : public OmmJob {
public:
  InProcessJob(Call call, std::unique_ptr<LoadedFunctions> loaded,
               Transcript &transcript)
      : OmmJob(std::move(call), transcript), loaded(std::move(loaded)) {}

private:
  std::optional<ExitStatus> makeCall() override {
    libc::boundMainStack();
    std::optional<Fault> fault = runGuarded([&] {
      loaded->entries.front()(call.arguments.data(), call.result.data());
    });
    if (!fault)
      return std::nullopt;
    transcript.writeError(concat(
        fault->isTrap ? "" : call.programName + ": trap: ", fault->message,
        '\n'));
    return ExitStatus::Failed;
  }

  std::unique_ptr<LoadedFunctions> loaded;
};

/// Objects and archives get all that `toolc build` gives them, such as
/// thread-locals, only in a process of their own.
class SubprocessJob : public OmmJob {
public:
  SubprocessJob(Call call, std::string executable, MemoryFile answer,
                Compilation &compilation, Transcript &transcript)
      : OmmJob(std::move(call), transcript), executable(std::move(executable)),
        answer(std::move(answer)), compilation(compilation) {}

private:
  std::optional<ExitStatus> makeCall() override {
    int status = 0;
    std::string text;
    llvm::Error error =
        runExecutable(executable, call.programName).moveInto(status);
    if (error || (error = answer.read().moveInto(text))) {
      compilation.reportLinkFailure(std::move(error));
      return transcript.printDiagnostics();
    }
    if (status != 0 || !text.ends_with('.'))
      return static_cast<ExitStatus>(status);
    for (auto [word, digits] : llvm::zip(call.result, splitWords(text)))
      llvm::to_integer(digits, word, 16);
    return std::nullopt;
  }

  std::string executable;
  /// Where the executable writes the words of the result.
  MemoryFile answer;
  Compilation &compilation;
};

} // namespace

static std::string explainMissing(const std::vector<Signature> &functions,
                                  const std::optional<std::string> &entry) {
  if (!entry)
    return "there is no `main` to run; call another function with `--entry "
           "NAME`";
  auto closest = closestSpelling(
      *entry, functions | std::views::transform(&Signature::name));
  return concat("there is no function ", quote(*entry),
                closest ? concat("; did you mean ", quote(*closest), '?') : "");
}

/// Finds the function to call, and reads its arguments. On failure, shows why.
static std::variant<Call, ExitStatus> resolveCall(Compilation &compilation,
                                                  const RunRequest &request,
                                                  Transcript &transcript) {
  if (!compilation.advanceTo(Stage::Dialect))
    return transcript.printDiagnostics();
  transcript.printDiagnostics();

  std::optional<std::string> entry =
      compilation.options.language.get<RunOptions>().entry;
  std::vector<Signature> functions = signatures(compilation);
  auto function =
      std::ranges::find(functions, entry.value_or("main"), &Signature::name);
  if (function == functions.end())
    return transcript.failUsage(explainMissing(functions, entry));

  auto values = readArguments(*function, request.words);
  if (const auto *problem = std::get_if<std::string>(&values))
    return transcript.failUsage(*problem);
  auto arguments = packArguments(
      *function,
      llvm::to_vector_of<const HostValue *>(
          llvm::make_pointer_range(std::get<std::vector<HostValue>>(values))),
      transcript.diagnostics);
  if (!arguments)
    return transcript.printDiagnostics();
  return Call{*function, std::move(*arguments), roomForResult(*function),
              entry.has_value(), compilation.units().front().source.name()};
}

static PreparedJob loadHere(Call call, Compilation &compilation,
                            const LinkInputs &inputs, Transcript &transcript) {
  auto loaded = LoadedFunctions::load(compilation, inputs, {&call.function, 1});
  if (!loaded)
    return transcript.printDiagnostics();
  return std::make_unique<InProcessJob>(std::move(call), std::move(loaded),
                                        transcript);
}

static PreparedJob buildApart(Call call, Compilation &compilation,
                              const LinkInputs &inputs,
                              Transcript &transcript) {
  llvm::Expected<MemoryFile> answer = MemoryFile::create();
  if (!answer) {
    compilation.reportLinkFailure(answer.takeError());
    return transcript.printDiagnostics();
  }
  compilation.options.language.get<BuiltCall>() = {
      call.function.symbol, call.arguments,
      call.function.results.front().wordCount(), answer->descriptor};
  std::vector<BuiltFile> files = build(
      compilation,
      {.artifact = Artifact::Executable, .inputs = inputs, .runsHere = true});
  if (files.empty())
    return transcript.printDiagnostics();
  return std::make_unique<SubprocessJob>(
      std::move(call), std::move(files.front().bytes), std::move(*answer),
      compilation, transcript);
}

PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                       Transcript &transcript) {
  if (!request.isMeasured)
    transcript.ignore({"--json"}, "an omm program prints for itself");
  auto resolved = resolveCall(compilation, request, transcript);
  auto *call = std::get_if<Call>(&resolved);
  if (!call)
    return std::get<ExitStatus>(resolved);
  // Starting a process would be all that a measurement saw.
  bool runsApart = !request.isMeasured && !SharedLibraries::open(request.link);
  return (runsApart ? buildApart : loadHere)(std::move(*call), compilation,
                                             request.link, transcript);
}

PreparedJob prepareEntry(Compilation &compilation, const RunRequest &request,
                         Transcript &transcript) {
  auto resolved = resolveCall(compilation, request, transcript);
  auto *call = std::get_if<Call>(&resolved);
  if (!call)
    return std::get<ExitStatus>(resolved);
  call->programName = Conversation::entryName;
  return loadHere(std::move(*call), compilation, request.link, transcript);
}

} // namespace toolc::omm
