#include "dialects/plan/IR/Describe.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::plan {

ValueType typeOf(Value value) {
  Type type = value.getType();
  if (isa<FloatType>(type))
    return type.isF32() ? ValueType::F32 : ValueType::F64;
  if (isa<StrType>(type))
    return ValueType::Str;
  return type.isInteger(1) ? ValueType::Bool : ValueType::I64;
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

static void describeOp(Operation *op, Description &plan) {
  TypeSwitch<Operation *>(op)
      .Case([&](CallOp call) {
        for (const DomainRule &rule : call.getBuiltin().domain)
          plan.checks.push_back({Check::Kind::Math, std::string(rule.reason),
                                 call.getText().str()});
      })
      .Case<ConstOp, LetOp>([&](auto binding) {
        if (binding.getType().isF64())
          plan.checks.push_back({Check::Kind::Math,
                                 binding.getName().str() + " is not finite",
                                 binding.getText().str()});
      })
      .Case([&](AssertOp assertion) {
        Check &check = plan.checks.emplace_back(Check::Kind::Assertion,
                                                assertion.getMessage().str(),
                                                assertion.getText().str());
        if (Value subject = assertion.getSubject()) {
          check.subject = nameOf(subject).str();
          check.subjectType = typeOf(subject);
        }
      })
      .Case([&](OutputOp output) {
        plan.outputs.push_back({output.getName().str(),
                                typeOf(output.getValue()),
                                output.getLabel().str()});
        if (output.getUnit())
          plan.outputs.back().unit = output.getUnit()->str();
      });
}

DescribedPlan::DescribedPlan(DefOp plan)
    : description{.name = plan.getSymName().str(),
                  .formulas = toPairs(plan.getFormulas()),
                  .meta = toPairs(plan.getMeta())} {
  for (auto [parameter, argument] :
       llvm::zip_equal(plan.getParameters().getAsRange<ParameterAttr>(),
                       plan.getBody()->getArguments())) {
    std::string name = parameter.getName().str();
    Parameter &described =
        description.parameters.emplace_back(name, typeOf(argument));
    if (Attribute value = parameter.getDefaultValue())
      described.defaultValue = toScalar(value);
    if (StringAttr note = parameter.getNote())
      described.note = note.str();
    if (isa<FloatType>(argument.getType()))
      description.checks.push_back({Check::Kind::Input,
                                    "must be a finite number", name, name,
                                    typeOf(argument)});
    parameterStatus.push_back(
        isa<FloatType>(argument.getType()) ? description.checks.size() : 0);
  }
  plan.getBody()->walk([&](Operation *op) {
    size_t before = description.checks.size();
    describeOp(op, description);
    if (description.checks.size() > before)
      firstStatus[op] = before + 1;
  });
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
