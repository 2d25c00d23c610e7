#include "dialects/plan/IR/Outline.h"

#include "dialects/plan/IR/Describe.h"
#include "dialects/plan/IR/FormulaReader.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::plan {

static std::vector<std::string> callsTo(Operation *op) {
  std::vector<std::string> calls;
  if (auto path = op->getAttrOfType<ArrayAttr>(pathAttr))
    for (StringRef call : path.getAsValueRange<StringAttr>())
      calls.push_back(call.str());
  return calls;
}

/// Gives `b.` for `b.M`, and nothing for a name of the plan's own.
static StringRef ownerOf(StringRef name) {
  return name.take_front(name.rfind('.') + 1);
}

std::optional<Origin> originOf(const DefOp &definition) {
  DefOp plan = definition;
  OriginAttr attribute = plan.getOriginAttr();
  if (!attribute || attribute.getFingerprint() != fingerprintOf(plan))
    return std::nullopt;
  Origin origin{attribute.getFile().str(), attribute.getSha256().str()};
  if (ArrayAttr includes = plan.getIncludesAttr())
    for (auto file : includes.getAsRange<EntryAttr>())
      origin.includes.emplace_back(file.getKey().str(), file.getText().str());
  return origin;
}

/// Whether `op` gives one value at most in a call of its plan.
static bool runsOnce(Operation *op) {
  return !op->getParentOfType<FnOp>() && !op->getParentOfType<PlotOp>() &&
         !op->getParentOfType<LoopLikeOpInterface>();
}

namespace {
class Outliner {
public:
  explicit Outliner(DefOp plan)
      : stepCount(llvm::count_if(*plan.getBody(),
                                 [](Operation &op) { return isStep(&op); })) {
    for (Value parameter : plan.getBody()->getArguments())
      addVariable(parameter);
    plan.getBody()->walk([&](Operation *op) { add(op); });
  }

  Outline outline;

private:
  void add(Operation *op);
  Outline::Variable &addVariable(Value value);
  void addBinding(Operation *op, std::optional<StringRef> note);
  void addFunction(FnOp function);
  void addRange(RangeOp range);
  void addVerification(VerifyOp verification);
  /// Gives the place of the next probe, which is to be the first of `op`.
  size_t startProbes(Operation *op);

  FormulaReader reader;
  size_t stepCount;
  /// A function has no path of its own, so it takes that of its neighbours.
  llvm::StringMap<std::vector<std::string>> pathsByOwner;
};
} // namespace

size_t Outliner::startProbes(Operation *op) {
  op->setDiscardableAttr(probeAttr, Builder(op).getI64IntegerAttr(
                                        stepCount + outline.probes.size()));
  return outline.probes.size();
}

Outline::Variable &Outliner::addVariable(Value value) {
  reader.name(value, outline.variables.size());
  return outline.variables.emplace_back(nameOf(value).str(), typeOf(value),
                                        Formula(), unitTextOf(value.getType()));
}

void Outliner::addBinding(Operation *op, std::optional<StringRef> note) {
  outline.steps.push_back({false, outline.variables.size()});
  Value value = op->getOperand(0);
  // As in the plan's own inputs, rounding to an `f32` goes without saying.
  if (auto rounding = value.getDefiningOp<arith::TruncFOp>())
    value = rounding.getIn();
  Outline::Variable &variable = addVariable(op->getResult(0));
  variable.formula = reader.read(value);
  variable.note = note.value_or("");
  variable.declaresUnit =
      isa<ArgumentOp>(op) || op->getDiscardableAttr(declaredAttr);
  variable.path = callsTo(op);
  pathsByOwner.try_emplace(ownerOf(variable.name), variable.path);
}

void Outliner::addFunction(FnOp function) {
  Region &body = function.getBodyRegion();
  TextPairs parameters;
  for (auto [name, type] : llvm::zip_equal(
           function.getParameterNames().getAsValueRange<StringAttr>(),
           body.getArgumentTypes()))
    parameters.emplace_back(name.str(), unitTextOf(type));
  outline.functions.push_back({function.getName().str(), std::move(parameters),
                               reader.read(yieldedBy(body).front()),
                               pathsByOwner.lookup(ownerOf(function.getName())),
                               outline.variables.size()});
}

void Outliner::addRange(RangeOp range) {
  auto endOf = [](Attribute end) {
    return end ? std::optional(toScalar(end)) : std::nullopt;
  };
  outline.ranges.push_back({*reader.variableOf(range.getParameter()),
                            endOf(range.getLowAttr()),
                            endOf(range.getHighAttr()), startProbes(range)});
  outline.probes.push_back({ValueType::Bool});
}

void Outliner::addVerification(VerifyOp verification) {
  Outline::Verification &outlined = outline.verifications.emplace_back(
      reader.readCondition(verification.getCondition()));
  if (!verification.getSides().empty())
    outlined.sides = startProbes(verification);
  for (Value side : verification.getSides())
    outline.probes.push_back(
        {ValueType::F64, unitTextOf(side.getType()), reader.variableOf(side),
         matchPattern(side, m_Constant()) || side.getDefiningOp<QuantityOp>()});
}

void Outliner::add(Operation *op) {
  // A mark in edited IR would have the trace write to any slot.
  op->removeDiscardableAttr(probeAttr);
  if (isa<LookupOp, BandOp, InterpOp>(op) && runsOnce(op)) {
    Value cell = op->getResult(0);
    reader.probe(cell, startProbes(op));
    outline.probes.push_back({.type = typeOf(cell),
                              .unit = unitTextOf(cell.getType()),
                              .isWritten = !isa<InterpOp>(op)});
  }
  TypeSwitch<Operation *>(op)
      .Case<ConstOp, LetOp, ArgumentOp>(
          [&](auto binding) { addBinding(op, binding.getNote()); })
      .Case([&](FnOp function) { addFunction(function); })
      .Case([&](RangeOp range) { addRange(range); })
      .Case([&](VerifyOp verification) { addVerification(verification); })
      .Case([&](AssertOp assertion) {
        outline.steps.push_back({true, outline.assertions.size()});
        outline.assertions.push_back(
            {reader.readCondition(assertion.getCondition()),
             assertion.getMessage().str()});
      })
      .Case([&](OutputOp output) {
        outline.outputs.push_back(reader.variableOf(output.getValue()));
      })
      .Default([&](Operation *) {
        for (Value result : op->getResults())
          reader.measure(result);
      });
}

Outline outlineForTrace(const DefOp &plan) { return Outliner(plan).outline; }

} // namespace toolc::plan
