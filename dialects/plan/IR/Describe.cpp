#include "dialects/plan/IR/Describe.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::plan {

SmallVector<DomainRule, 2> domainOf(Function function) {
  using enum DomainRule::Fault;
  switch (function) {
  case Function::div:
    return {{Zero, 1, "division by zero"}};
  case Function::rem:
    return {{Zero, 1, "modulo by zero"}};
  case Function::sqrt:
    return {{Negative, 0, "sqrt of negative number"}};
  case Function::log:
    return {{NotPositive, 0, "log of non-positive number"}};
  case Function::log10:
    return {{NotPositive, 0, "log10 of non-positive number"}};
  case Function::asin:
    return {{BeyondOne, 0, "asin of number outside [-1, 1]"}};
  case Function::acos:
    return {{BeyondOne, 0, "acos of number outside [-1, 1]"}};
  case Function::round:
    return {{Fractional, 1, "round to a fractional number of places"}};
  case Function::pow:
    return {{NegativeToFraction, 0, "negative base to a non-integer power"},
            {ZeroToNegative, 0, "zero to a negative power"}};
  default:
    return {};
  }
}

ValueType typeOf(Value value) {
  Type type = value.getType();
  if (isa<FloatType>(type))
    return type.isF32() ? ValueType::F32 : ValueType::F64;
  if (isa<StrType>(type))
    return ValueType::Str;
  return type.isInteger(1) ? ValueType::Bool : ValueType::I64;
}

static std::optional<Scalar> toScalar(Attribute value) {
  if (!value)
    return std::nullopt;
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
        for (const DomainRule &rule : domainOf(call.getFunction()))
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
    description.parameters.push_back(
        {name, typeOf(argument), toScalar(parameter.getDefaultValue())});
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
}

std::string symbolOf(StringRef plan, EntryPoint entry,
                     const llvm::StringSet<> &plans) {
  if (entry == EntryPoint::Call)
    return plan.str();
  static constexpr StringLiteral suffixes[] = {"",         "batch",   "message",
                                               "describe", "explain", "hint"};
  StringRef suffix = suffixes[static_cast<int>(entry)];
  std::string spelt = (plan + "_" + suffix).str();
  if (entry <= EntryPoint::Describe && !plans.contains(spelt))
    return spelt;
  return (plan + "." + suffix).str();
}

} // namespace toolc::plan
