#include "dialects/plan/IR/Describe.h"

#include "dialects/plan/IR/Choices.h"
#include "dialects/plan/IR/LoopChecks.h"
#include "dialects/plan/IR/TableKeys.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::plan {

ValueType typeOf(Value value) {
  Type type = value.getType();
  if (isa<FloatType, QuantityType>(type))
    return type.isF32() ? ValueType::F32 : ValueType::F64;
  if (isa<StrType>(type))
    return ValueType::Str;
  return type.isInteger(1) ? ValueType::Bool : ValueType::I64;
}

static bool isFloat(Value value) {
  return isa<FloatType, QuantityType>(value.getType());
}

Scalar toScalar(Attribute value) {
  return TypeSwitch<Attribute, Scalar>(value)
      .Case([](FloatAttr number) { return number.getValueAsDouble(); })
      .Case([](BoolAttr flag) { return flag.getValue(); })
      .Case([](IntegerAttr integer) { return integer.getInt(); })
      .Case([](StringAttr text) { return text.str(); });
}

static TextPairs toPairs(ArrayAttr entries) {
  TextPairs pairs;
  for (auto entry : entries.getAsRange<EntryAttr>())
    pairs.emplace_back(entry.getKey().str(), entry.getText().str());
  return pairs;
}

StringRef unitTextOf(OpOperand &operand) {
  if (auto quantity = dyn_cast<QuantityType>(operand.get().getType()))
    return quantity.getText();
  auto units = operand.getOwner()->getAttrOfType<ArrayAttr>(unitsAttr);
  return units ? cast<StringAttr>(units[operand.getOperandNumber()]).getValue()
               : StringRef();
}

bool isConverted(OutputOp output) {
  auto convert = output.getValue().getDefiningOp<ConvertOp>();
  return convert && !convert.getConversion().changesNothing();
}

std::string conversionTextOf(OutputOp output) {
  if (!output.getIsQuantity())
    return (output.getName() + " as a pure number").str();
  return (output.getName() + " in " + *output.getUnit()).str();
}

static void addMathCheck(Description &plan, const Twine &reason, StringRef text,
                         OpOperand &atFault) {
  plan.checks.emplace_back(Check::Kind::Math, reason.str(), text.str())
      .subjectUnit = unitTextOf(atFault);
}

/// `subject` may be null.
static void addAssertion(Description &plan, const Twine &message,
                         StringRef text, OpOperand *subject) {
  Check &check = plan.checks.emplace_back(Check::Kind::Assertion, message.str(),
                                          text.str());
  if (!subject)
    return;
  check.subject = nameOf(subject->get()).str();
  check.subjectType = typeOf(subject->get());
  check.subjectUnit = unitTextOf(*subject);
}

static void describeRange(RangeOp range, Description &plan) {
  // The text is such as `L in [0.5..20] m`.
  StringRef bounds = range.getText().split(" in ").second;
  addAssertion(plan,
               nameOf(range.getParameter()).getValue() +
                   " is outside its range" + (bounds.empty() ? "" : " ") +
                   bounds,
               range.getText(), &range.getParameterMutable());
}

static void describeOutput(OutputOp output, Description &plan) {
  if (isConverted(output))
    addMathCheck(plan, output.getName() + " is not finite",
                 conversionTextOf(output), output.getValueMutable());
  Output &described = plan.outputs.emplace_back(output.getName().str(),
                                                typeOf(output.getValue()),
                                                output.getLabel().str());
  if (output.getUnit())
    described.unit = output.getUnit()->str();
  described.isQuantity = output.getIsQuantity();
}

TableOp DescribedPlan::tableOf(Operation *read) const {
  return symbols.lookup<TableOp>(
      read->getAttrOfType<FlatSymbolRefAttr>("table").getAttr());
}

static void describeOp(Operation *op, DescribedPlan &described,
                       TableChecks &tables) {
  Description &plan = described.description;
  TypeSwitch<Operation *>(op)
      .Case([&](CallOp call) {
        for (const DomainRule &rule : call.getBuiltin().domain)
          addMathCheck(plan, rule.reason, call.getText(),
                       op->getOpOperand(rule.argument));
      })
      .Case<LookupOp, BandOp, InterpOp>([&](auto) {
        tables.describe(op, described.tableOf(op), plan.checks);
      })
      .Case<SolveOp, SumOp>([&](auto loop) { describeLoop(loop, plan.checks); })
      .Case([&](NarrowOp narrow) {
        addMathCheck(plan, "not a whole number that an i64 holds",
                     narrow.getText(), narrow.getValueMutable());
      })
      .Case<ConstOp, LetOp, ArgumentOp, FiniteOp>([&](auto binding) {
        if (isFloat(binding.getValue()))
          addMathCheck(plan, binding.getName() + " is not finite",
                       binding.getText(), binding.getValueMutable());
      })
      .Case([&](AssertOp assertion) {
        addAssertion(plan, assertion.getMessage(), assertion.getText(),
                     assertion.getSubject() ? &op->getOpOperand(1) : nullptr);
      })
      .Case([&](RangeOp range) { describeRange(range, plan); })
      .Case([&](OutputOp output) { describeOutput(output, plan); });
}

static void describeVerification(VerifyOp op, Description &plan) {
  Verification &verification =
      plan.verifications.emplace_back(op.getName().str(), op.getLabel().str());
  if (op.getSource())
    verification.source = op.getSource()->str();
  verification.expression = op.getText();
  plan.outputs.push_back(
      {verification.name, ValueType::Bool, verification.label});
  plan.outputs.push_back(
      {op.getRatioName(), ValueType::F64, verification.label + " ratio"});
}

Description describeHead(DefOp plan) {
  Description description{.name = plan.getSymName().str(),
                          .formulas = toPairs(plan.getFormulas()),
                          .meta = toPairs(plan.getMeta()),
                          .summary = plan.getSummary().value_or("").str()};
  for (auto [parameter, argument] :
       llvm::zip_equal(plan.getParameters().getAsRange<ParameterAttr>(),
                       plan.getBody()->getArguments())) {
    Parameter &described = description.parameters.emplace_back(
        parameter.getName().str(), typeOf(argument));
    if (Attribute value = parameter.getDefaultValue())
      described.defaultValue = toScalar(value);
    if (StringAttr note = parameter.getNote())
      described.note = note.str();
    if (auto quantity = dyn_cast<QuantityType>(argument.getType()))
      described.unit = quantity.getText();
    else if (StringAttr unit = parameter.getUnit())
      described.unit = unit.str();
  }
  for (RangeOp range : plan.getOps<RangeOp>()) {
    auto argument = dyn_cast<BlockArgument>(range.getParameter());
    if (!argument)
      continue;
    Parameter &described = description.parameters[argument.getArgNumber()];
    if (range.getLow())
      described.low = toScalar(*range.getLow());
    if (range.getHigh())
      described.high = toScalar(*range.getHigh());
  }
  return description;
}

DescribedPlan::DescribedPlan(DefOp plan, const SymbolTable &symbols)
    : symbols(symbols), description(describeHead(plan)) {
  std::vector<Check> &checks = description.checks;
  for (auto [parameter, argument] : llvm::zip_equal(
           description.parameters, plan.getBody()->getArguments())) {
    if (isFloat(argument))
      checks.push_back({.kind = Check::Kind::Input,
                        .message = "must be a finite number",
                        .expression = parameter.name,
                        .subject = parameter.name,
                        .subjectType = parameter.type,
                        .subjectUnit = parameter.unit});
    parameterStatus.push_back(isFloat(argument) ? checks.size() : 0);
  }
  TableChecks tables;
  plan.getBody()->walk([&](Operation *op) {
    size_t before = checks.size();
    describeOp(op, *this, tables);
    if (checks.size() == before)
      return;
    firstStatus[op] = before + 1;
    if (auto path = op->getAttrOfType<ArrayAttr>(pathAttr))
      for (Check &check : llvm::drop_begin(checks, before))
        for (StringRef call : path.getAsValueRange<StringAttr>())
          check.path.emplace_back(call);
  });
  for (VerifyOp verification : plan.getOps<VerifyOp>())
    describeVerification(verification, description);
  addChoices(plan, symbols, description.parameters);
  int32_t steps = 0;
  for (Operation &op : *plan.getBody()) {
    stepsBefore[&op] = steps;
    steps += isStep(&op);
  }
}

std::string symbolOf(StringRef plan, EntryPoint entry,
                     const llvm::StringSet<> &plans) {
  auto inAbi = [&](StringRef suffix) {
    std::string spelt = (plan + "_" + suffix).str();
    return plans.contains(spelt) ? (plan + "." + suffix).str() : spelt;
  };
  switch (entry) {
  case EntryPoint::Call:
    return plan.str();
  case EntryPoint::Batch:
    return inAbi("batch");
  case EntryPoint::Message:
    return inAbi("message");
  case EntryPoint::Describe:
    return inAbi("describe");
  case EntryPoint::Explain:
    return (plan + ".explain").str();
  case EntryPoint::Hint:
    return (plan + ".hint").str();
  case EntryPoint::Trace:
    break;
  }
  return (plan + ".trace").str();
}

} // namespace toolc::plan
