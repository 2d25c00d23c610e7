// What a language gets if it supplies no more than a `Program`.

#include "driver/Conversation.h"
#include "driver/Program.h"
#include "runtime/plan/Inputs.h"
#include "runtime/support/NumberText.h"

#include "llvm/ADT/StringExtras.h"

namespace toolc {
namespace {

/// Calls a program's first function.
class CallJob : public Job {
public:
  CallJob(std::unique_ptr<Program> program, std::vector<HostValue> values,
          Transcript &transcript)
      : program(std::move(program)), values(std::move(values)),
        transcript(transcript) {
    for (const HostValue &value : this->values)
      arguments.push_back(&value);
  }

  ExitStatus run() override {
    std::optional<HostValue> result = call();
    if (!result)
      return ExitStatus::Failed;
    // A value's own text is rounded for people, and would not read back.
    bool isDouble = result->kind == HostValue::Kind::Double;
    transcript.write(concat(
        isDouble ? formatShortest(result->number) : result->text(), '\n'));
    return ExitStatus::Success;
  }

  std::vector<Workload> workloads() override {
    return {{[this] { return call().has_value(); }}};
  }

private:
  std::optional<HostValue> call() {
    std::optional<HostValue> result = program->call(
        program->signatures().front().name, arguments, transcript.diagnostics);
    if (!result)
      transcript.printDiagnostics();
    return result;
  }

  std::unique_ptr<Program> program;
  std::vector<HostValue> values;
  std::vector<const HostValue *> arguments;
  Transcript &transcript;
};

/// Each entry is a whole program.
class ProgramSession : public Session {
public:
  ProgramSession(const Language &language, Conversation &conversation)
      : language(language), conversation(conversation) {}

  bool evaluate(const SourceFile &entry) override {
    Compilation compilation = conversation.startEntry(
        [this, entry](Compilation &target) { target.add(entry, language); });
    return runJob(language.prepareJob(compilation, conversation.request,
                                      conversation.transcript)) ==
           ExitStatus::Success;
  }

  bool load(const SourceFile &file) override { return evaluate(file); }

private:
  const Language &language;
  Conversation &conversation;
};

} // namespace

static std::optional<HostValue> readNumber(const std::string &word,
                                           const HostType &type) {
  if (type.kind == HostType::Kind::I64) {
    std::optional<int64_t> whole = plan::parseWhole(word);
    return whole ? std::optional(HostValue::from(*whole)) : std::nullopt;
  }
  std::optional<double> number = parseDecimal(word);
  return number ? std::optional(HostValue::from(*number)) : std::nullopt;
}

PreparedJob Language::prepareJob(Compilation &compilation,
                                 const RunRequest &request,
                                 Transcript &transcript) const {
  if (!request.isMeasured)
    transcript.ignore({"--json"}, concat(info.name, " prints only text"));
  std::unique_ptr<Program> program = load(compilation, {});
  if (!program)
    return reject(request, transcript);
  transcript.printDiagnostics();
  std::span<const Signature> functions = program->signatures();
  if (functions.empty())
    return transcript.failUsage("this program has no function to run");

  const auto &parameters = functions.front().parameters;
  if (request.words.size() != parameters.size()) {
    auto names = llvm::map_range(parameters, [](const auto &parameter) {
      return llvm::StringRef(parameter.name);
    });
    return transcript.failUsage(concat(
        "this program takes ", countOf(parameters.size(), "argument"),
        parameters.empty() ? "" : concat(" (", llvm::join(names, ", "), ')'),
        ", not ", std::to_string(request.words.size())));
  }
  std::vector<HostValue> values;
  for (auto [word, parameter] : llvm::zip_equal(request.words, parameters)) {
    std::optional<HostValue> value = readNumber(word, parameter.type);
    if (!value)
      return transcript.failUsage(
          concat(quote(parameter.name), " is a",
                 parameter.type.kind == HostType::Kind::I64 ? " whole" : "",
                 " number, and ", quote(word), " is not one"));
    values.push_back(std::move(*value));
  }
  return std::make_unique<CallJob>(std::move(program), std::move(values),
                                   transcript);
}

ExitStatus Language::reject(const RunRequest &, Transcript &transcript) const {
  return transcript.printDiagnostics();
}

std::unique_ptr<Session>
Language::startSession(Conversation &conversation) const {
  return std::make_unique<ProgramSession>(*this, conversation);
}

} // namespace toolc
