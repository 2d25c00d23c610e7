#include "dialects/plan/Tracing/Tracing.h"

#include "dialects/plan/IR/Describe.h"
#include "dialects/plan/Tracing/FormulaReader.h"
#include "dialects/plan/Tracing/Items.h"
#include "dialects/plan/Tracing/Plots.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::plan {

using Kind = Outline::Item::Kind;

static std::optional<Origin> originOf(DefOp plan) {
  OriginAttr attribute = plan.getOriginAttr();
  if (!attribute || attribute.getFingerprint() != fingerprintOf(plan))
    return std::nullopt;
  Origin origin{attribute.getFile().str(), attribute.getSha256().str()};
  if (ArrayAttr includes = plan.getIncludesAttr())
    for (auto file : includes.getAsRange<EntryAttr>())
      origin.includes.emplace_back(file.getKey().str(), file.getText().str());
  return origin;
}

static bool hasUnits(DefOp plan) {
  auto anyQuantity = [](TypeRange types) {
    return llvm::any_of(types, llvm::IsaPred<QuantityType>);
  };
  return anyQuantity(plan.getArgumentTypes()) ||
         plan.walk([&](Operation *op) {
               return anyQuantity(op->getResultTypes())
                          ? WalkResult::interrupt()
                          : WalkResult::advance();
             })
             .wasInterrupted();
}

namespace {
/// Outlines a copy of a plan, which it makes into that plan's trace.
class Outliner {
public:
  Outliner(DefOp original, const CallRecord &record, SymbolTable &symbols,
           TracedPlan &traced)
      : original(original), record(record), traced(traced),
        outline(traced.outline), prober(traced.trace, outline.probes),
        reader(outline, prober, symbols), items(outline, record),
        plots(symbols) {}

  void run();

private:
  void add(Operation *op);
  Outline::Variable &addVariable(Value value);
  void addBinding(Operation *op, std::optional<StringRef> note);
  void addFunction(FnOp function);
  void addRange(RangeOp range);
  void addAssertion(AssertOp assertion);
  void addVerification(VerifyOp verification);
  void addPlot(PlotOp plot);
  bool hasCheckedUnit(PlotOp plot);

  DefOp original;
  const CallRecord &record;
  TracedPlan &traced;
  Outline &outline;
  Prober prober;
  FormulaReader reader;
  ItemSorter items;
  PlotExtractor plots;
  DenseMap<Value, size_t> functions;
  DenseMap<Operation *, bool> plansWithUnits;
};
} // namespace

Outline::Variable &Outliner::addVariable(Value value) {
  reader.name(value, outline.variables.size());
  return outline.variables.emplace_back(nameOf(value).str(), typeOf(value),
                                        Formula(), unitTextOf(value.getType()));
}

void Outliner::addBinding(Operation *op, std::optional<StringRef> note) {
  size_t index = outline.variables.size();
  outline.steps.push_back({false, index});
  if (isa<ArgumentOp>(op))
    items.addArgument(op, index);
  else
    items.add(op, {Kind::Variable, index});
  Value value = op->getOperand(0);
  // As in the plan's own inputs, rounding to an `f32` goes without saying.
  if (auto rounding = value.getDefiningOp<arith::TruncFOp>())
    value = rounding.getIn();
  Outline::Variable &variable = addVariable(op->getResult(0));
  variable.formula = reader.read(value, op);
  variable.note = note.value_or("");
  variable.declaresUnit =
      isa<ArgumentOp>(op) || op->getDiscardableAttr(declaredAttr);
}

void Outliner::addFunction(FnOp function) {
  functions[function] = outline.functions.size();
  items.add(function, {Kind::Function, outline.functions.size()});
  Outline::Function &outlined =
      outline.functions.emplace_back(function.getName().str());
  for (auto [name, type] : llvm::zip_equal(
           function.getParameterNames().getAsValueRange<StringAttr>(),
           function.getArgumentTypes()))
    outlined.parameters.emplace_back(name.str(), unitTextOf(type));
  Operation *yield = &function.getBody()->back();
  outlined.formula = reader.read(yield->getOperand(0), yield);
  if (auto note = function->getAttrOfType<StringAttr>(noteAttr))
    outlined.note = note.str();
}

void Outliner::addRange(RangeOp range) {
  auto endOf = [](Attribute end) {
    return end ? std::optional(toScalar(end)) : std::nullopt;
  };
  outline.ranges.push_back(
      {*reader.variableOf(range.getParameter()), endOf(range.getLowAttr()),
       endOf(range.getHighAttr()), prober.probeFinding(range)});
}

void Outliner::addAssertion(AssertOp assertion) {
  outline.steps.push_back({true, outline.assertions.size()});
  items.add(assertion, {Kind::Assertion, outline.assertions.size()});
  outline.assertions.push_back(
      {reader.readCondition(assertion.getCondition(), assertion),
       assertion.getMessage().str()});
}

void Outliner::addVerification(VerifyOp verification) {
  items.add(verification, {Kind::Verification, outline.verifications.size()});
  Outline::Verification &outlined = outline.verifications.emplace_back();
  if (!verification.getSides().empty())
    outlined.sides = reader.probeSides(verification);
  outlined.condition =
      reader.readCondition(verification.getCondition(), verification);
}

/// The IR of earlier releases has no mark, but a plan with a quantity in it is
/// sure to have had its units checked.
bool Outliner::hasCheckedUnit(PlotOp plot) {
  if (plot->getDiscardableAttr(declaredAttr))
    return true;
  auto call = record.callOf.find(plot);
  DefOp owner = call == record.callOf.end() ? original
                                            : record.calls[call->second].callee;
  auto [known, isNew] = plansWithUnits.try_emplace(owner);
  if (isNew)
    known->second = hasUnits(owner);
  return known->second;
}

void Outliner::addPlot(PlotOp plot) {
  items.add(plot, {Kind::Plot, outline.plots.size()});
  Outline::Plot &outlined = outline.plots.emplace_back(
      plot.getLabel().str(), functions.lookup(plot.getFunction()));
  outlined.resultUnit = unitTextOf(plot.getFunction().getType().getResult(0));
  outlined.unit = plot.getUnit().value_or("");
  outlined.isUnitChecked = hasCheckedUnit(plot);
  SetVector<Value> inputs;
  traced.plots.push_back(plots.extract(plot, inputs));
  for (Value input : inputs)
    outlined.inputs.push_back(*reader.variableOf(input));
}

void Outliner::add(Operation *op) {
  reader.measure(op);
  TypeSwitch<Operation *>(op)
      .Case<ConstOp, LetOp, ArgumentOp>(
          [&](auto binding) { addBinding(op, binding.getNote()); })
      .Case([&](FnOp function) { addFunction(function); })
      .Case([&](RangeOp range) { addRange(range); })
      .Case([&](AssertOp assertion) { addAssertion(assertion); })
      .Case([&](VerifyOp verification) { addVerification(verification); })
      .Case([&](PlotOp plot) { addPlot(plot); })
      .Case([&](ProseOp prose) {
        items.add(op, {Kind::Prose, outline.prose.size()});
        outline.prose.push_back({prose.getMarkdown().str(), fileOf(op)});
      })
      .Case([&](OutputOp output) {
        outline.outputs.push_back(reader.variableOf(output.getValue()));
      });
}

void Outliner::run() {
  Block *body = traced.trace.getBody();
  for (Value parameter : body->getArguments())
    addVariable(parameter);
  // Reading a statement adds probes to the block.
  for (Operation *op : llvm::to_vector(llvm::make_pointer_range(*body)))
    add(op);
  items.finish();
  reader.readWorkings();
}

TracedPlan addTrace(DefOp plan, SymbolTable &symbols) {
  CallRecord record;
  TracedPlan traced{.trace = copyWithCallees(plan, symbols, record).release()};
  traced.trace.setSymName((plan.getSymName() + ".traced").str());
  symbols.insert(traced.trace);
  Outliner(plan, record, symbols, traced).run();
  inlineApplies(traced.trace);
  traced.outline.origin = originOf(plan);
  traced.outline.summary = plan.getSummary().value_or("");
  return traced;
}

} // namespace toolc::plan
