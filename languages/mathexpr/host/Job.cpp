// Runs a whole mathexpr program, and shows its value.

#include "driver/Job.h"
#include "dialects/common/Remarks.h"
#include "dialects/expr/IR/Expr.h"
#include "dialects/expr/Pipeline.h"
#include "driver/Digits.h"
#include "languages/mathexpr/host/Host.h"
#include "languages/mathexpr/host/Loading.h"
#include "runtime/expr/Display.h"

namespace toolc::mathexpr {

static void writeJsonError(Transcript &transcript, std::string_view name,
                           const Diagnostic &diagnostic) {
  LineColumn place = diagnostic.span ? diagnostic.span->begin : LineColumn();
  transcript.write(calc::formatJsonError(name, diagnostic.message, place.line,
                                         place.column));
}

ExitStatus reject(const RunRequest &request, Transcript &transcript) {
  ExitStatus status = statusFor(transcript.diagnostics);
  bool isWritten = !request.json || status != ExitStatus::Rejected;
  for (const Diagnostic &diagnostic : transcript.diagnostics.take()) {
    transcript.print(diagnostic);
    if (diagnostic.kind.severity != Severity::Error ||
        std::exchange(isWritten, true))
      continue;
    bool isLimit = diagnostic.kind.name == diag::nestingTooDeep.name ||
                   diagnostic.kind.name == diag::sourceTooLarge.name;
    writeJsonError(transcript,
                   errorName(isLimit ? calc::ErrorKind::LimitExceeded
                                     : calc::ErrorKind::Syntax),
                   diagnostic);
  }
  return status;
}

namespace {
class MathexprJob : public Job {
public:
  MathexprJob(Compilation &compilation, bool asJson, Transcript &transcript)
      : source(compilation.units().front().source),
        display{asJson, compilation.options.language.decimals,
                compilation.options.language.get<DigitsOption>().count,
                transcript.outputWidth()},
        transcript(transcript),
        machine(compilation.options.language.get<RunOptions>().maxDepth) {}

  bool compile(Compilation &compilation, const RunRequest &request) {
    if (!compilation.advanceTo(Stage::Dialect))
      return false;
    mlir::ModuleOp module = compilation.moduleOf(compilation.units().front());
    unsigned &level = compilation.options.optLevel;
    if (!compilation.units().front().isLowered &&
        !compilation.runPasses(module, [&](mlir::OpPassManager &passes) {
          expr::buildFolding(passes, level);
        }))
      return false;
    auto main = module.lookupSymbol<expr::FuncOp>(expr::FuncOp::mainName);
    if (main && level > 0 &&
        llvm::all_of(main.getBody().front(),
                     llvm::IsaPred<expr::ConstantOp, expr::YieldOp>)) {
      common::remarkPassed(main.getLoc(), "expr-propagate",
                           "the whole program is worked out as it is compiled");
      constant = *expr::constantOf(expr::yielded(main.getBody()));
      return true;
    }
    if (request.isHurried && !mayTakeLong(compilation))
      level = 0;
    std::optional<LoadedCode> code =
        loadCode(compilation, request.link, jit.emplace());
    if (!code)
      return false;
    entry = code->entry;
    origin = code->image.file;
    machine.load(code->image);
    machine.isWatched = transcript.isErrorTerminal();
    machine.onWarning = [this](const calc::Warning &warning) {
      transcript.print(explainer().explain(warning));
    };
    return true;
  }

  ExitStatus run() override {
    calc::Outcome outcome = evaluate();
    if (const auto *error = std::get_if<calc::Error>(&outcome))
      return fail(*error);
    auto shown = formatResult(std::get<calc::Value>(outcome), display);
    if (const auto *error = std::get_if<calc::Error>(&shown))
      return fail(*error);
    transcript.write(std::get<std::string>(shown));
    return ExitStatus::Success;
  }

  std::vector<Workload> workloads() override {
    return {{[this] {
      calc::Outcome outcome = evaluate();
      // Every later run would give the same warnings.
      machine.onWarning = nullptr;
      machine.isWatched = false;
      const auto *error = std::get_if<calc::Error>(&outcome);
      if (error)
        fail(*error);
      return !error;
    }}};
  }

private:
  /// Runs the program from the start, with no variable set.
  calc::Outcome evaluate() {
    std::ranges::fill(machine.cells, calc::Cell());
    return entry ? machine.run(entry) : constant;
  }

  Explainer explainer() const { return {machine, {&source, 1}, origin}; }

  ExitStatus fail(const calc::Error &error) {
    Diagnostic diagnostic = explainer().explain(error);
    if (display.json)
      writeJsonError(transcript, diagnostic.kind.name, diagnostic);
    else
      transcript.print(diagnostic);
    return ExitStatus::Failed;
  }

  const SourceFile &source;
  std::string origin;
  calc::Display display;
  Transcript &transcript;
  /// A program that folds to a constant has no code.
  std::optional<Jit> jit;
  calc::Machine machine;
  calc::Entry entry = nullptr;
  calc::Value constant;
};
} // namespace

PreparedJob prepareJob(Compilation &compilation, const RunRequest &request,
                       Transcript &transcript) {
  if (!request.words.empty())
    return transcript.failUsage("a mathexpr program takes no arguments");
  auto job =
      std::make_unique<MathexprJob>(compilation, request.json, transcript);
  bool isCompiled = job->compile(compilation, request);
  ExitStatus status = reject(request, transcript);
  return isCompiled ? PreparedJob(std::move(job)) : status;
}

} // namespace toolc::mathexpr
