#include "backend/LoopRemarks.h"

#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/LLVMContext.h"

using namespace llvm;

namespace toolc {

/// Puts the commonest of LLVM's reasons, which it names, in a source's terms.
static std::string explain(const DiagnosticInfoIROptimization &remark) {
  static constexpr std::pair<StringRef, StringRef> reasons[] = {
      {"CantVectorizeLibcall", "it calls a function"},
      {"CantVectorizeCall", "it calls a function"},
      {"CantReorderFPOps", "that would reorder its floating-point arithmetic"},
      {"NonReductionValueUsedOutsideLoop",
       "a round needs a value from the round before"},
      {"UnsafeDep", "a round may use memory that another writes"},
      {"CantIdentifyArrayBounds", "the addresses that it uses are not known"},
      {"CantComputeNumberOfIterations", "the number of rounds is not known"},
      {"UnsupportedUncountableLoop", "the number of rounds is not known"},
      {"TooManyUncountableEarlyExits", "it has several ways to end"},
      {"VectorizationNotBeneficial", "it would be no faster"}};
  for (auto [name, reason] : reasons)
    if (remark.getRemarkName() == name)
      return ", because " + reason.str();
  std::string message = remark.getMsg();
  StringRef text = StringRef(message).split('\n').first;
  text.consume_front("loop not vectorized: ");
  return "; LLVM says: " + text.rtrim('.').str();
}

static StringRef argumentOf(const DiagnosticInfoIROptimization &remark,
                            StringRef key) {
  for (const auto &argument : remark.getArgs())
    if (argument.Key == key)
      return argument.Val;
  return {};
}

namespace {
/// The vectoriser gives its reasons, each at an instruction, and then its
/// verdict at the loop.
class Listener : public DiagnosticHandler {
public:
  explicit Listener(std::vector<LoopRemark> &verdicts) : verdicts(verdicts) {}

  bool isAnyRemarkEnabled() const override { return true; }
  bool isAnalysisRemarkEnabled(StringRef pass) const override {
    return pass == vectorizer;
  }
  bool isMissedOptRemarkEnabled(StringRef pass) const override {
    return pass == vectorizer;
  }
  bool isPassedOptRemarkEnabled(StringRef pass) const override {
    return pass == vectorizer;
  }

  bool handleDiagnostics(const DiagnosticInfo &info) override {
    const auto *remark = dyn_cast<DiagnosticInfoIROptimization>(&info);
    if (remark && remark->getPassName() == vectorizer)
      handle(*remark);
    return info.getSeverity() != DS_Error;
  }

private:
  static constexpr StringLiteral vectorizer = "loop-vectorize";

  void handle(const DiagnosticInfoIROptimization &remark) {
    StringRef name = remark.getRemarkName();
    if (name == "Vectorized") {
      conclude(remark, true,
               ("loop vectorised, with " +
                argumentOf(remark, "VectorizationFactor") + " lanes")
                   .str());
    } else if (name == "MissedDetails") {
      conclude(remark, false, "loop not vectorised" + firstReason);
    } else if (name == "VectorizationNotBeneficial") {
      conclude(remark, false, "loop not vectorised" + explain(remark));
    } else if (remark.isAnalysis() && firstReason.empty() &&
               StringRef(remark.getMsg()).starts_with("loop not vectorized")) {
      firstReason = explain(remark);
    } else if (remark.isPassed()) {
      firstReason.clear();
    }
  }

  void conclude(const DiagnosticInfoIROptimization &remark, bool isVectorized,
                std::string message) {
    firstReason.clear();
    if (const DiagnosticLocation &place = remark.getLocation(); place.isValid())
      verdicts.push_back({place.getAbsolutePath(), place.getLine(),
                          place.getColumn(), isVectorized, std::move(message)});
  }

  std::vector<LoopRemark> &verdicts;
  std::string firstReason;
};
} // namespace

std::vector<LoopRemark> collectLoopRemarks(LLVMContext &context,
                                           function_ref<void()> optimize) {
  std::vector<LoopRemark> verdicts;
  std::unique_ptr<DiagnosticHandler> usual = context.getDiagnosticHandler();
  context.setDiagnosticHandler(std::make_unique<Listener>(verdicts));
  optimize();
  context.setDiagnosticHandler(std::move(usual));
  return verdicts;
}

} // namespace toolc
