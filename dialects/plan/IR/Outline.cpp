#include "dialects/plan/IR/Outline.h"

#include "dialects/plan/IR/Describe.h"

#include "mlir/IR/Matchers.h"
#include "llvm/Support/MathExtras.h"

using namespace mlir;

namespace toolc::plan {

/// Looks through the conversion that a source implies wherever an `f32`, an
/// `i64` or a `bool` stands for a number.
static Value withoutWidening(Value value) {
  Operation *op = value.getDefiningOp();
  if (!isa_and_present<arith::ExtFOp, arith::SIToFPOp, arith::UIToFPOp>(op) ||
      !value.getType().isF64())
    return value;
  bool isFromBool = op->getOperand(0).getType().isInteger(1);
  return isFromBool == isa<arith::UIToFPOp>(op) ? op->getOperand(0) : value;
}

/// Looks through the test that a source implies wherever a number stands for a
/// condition.
static Value withoutZeroTest(Value condition) {
  auto test = condition.getDefiningOp<arith::CmpFOp>();
  return test && test.getPredicate() == arith::CmpFPredicate::ONE &&
                 matchPattern(test.getRhs(), m_AnyZeroFloat())
             ? test.getLhs()
             : condition;
}

/// `select` for an `arith.select`, and `cmpi_sgt` for that comparison.
static std::string nameOfOther(OpResult result) {
  Operation *op = result.getOwner();
  std::string name = op->getName().stripDialect().str();
  if (auto comparison = dyn_cast<arith::CmpFOp>(op))
    return name + '_' + stringifyEnum(comparison.getPredicate()).str();
  if (auto comparison = dyn_cast<arith::CmpIOp>(op))
    return name + '_' + stringifyEnum(comparison.getPredicate()).str();
  if (op->getNumResults() > 1)
    return name + '_' + std::to_string(result.getResultNumber());
  return name;
}

namespace {
/// Reads formulas from the values of one plan. Passes make formulas share
/// values, so that one may be exponentially longer than its ops are many. Each
/// is therefore measured before it is written out.
class FormulaReader {
public:
  void name(Value value, size_t variable) { variables[value] = variable; }
  std::optional<size_t> variableOf(Value value) const {
    auto found = variables.find(withoutWidening(value));
    return found == variables.end() ? std::nullopt
                                    : std::optional(found->second);
  }

  /// Call it on the results of ops in the order that they run.
  void measure(Value value) {
    SmallVector<Value> operands;
    Term term = termOf(value, operands);
    size_t size = term.builtin && term.builtin->shortCircuits ? 2 : 1;
    for (Value operand : operands)
      size = llvm::SaturatingAdd(size, sizeOf(operand));
    sizes[value] = size;
  }

  Formula read(Value value) const {
    Formula formula{.size = sizeOf(value)};
    if (formula.size <= Formula::mostTerms)
      append(value, formula.terms);
    return formula;
  }

private:
  size_t sizeOf(Value value) const {
    return sizes.lookup_or(withoutWidening(value), size_t{1});
  }

  void append(Value value, std::vector<Term> &terms) const {
    SmallVector<Value> operands;
    Term term = termOf(withoutWidening(value), operands);
    for (Value operand : operands)
      append(operand, terms);
    term.operands = operands.size();
    terms.push_back(std::move(term));
  }

  Term termOf(Value value, SmallVectorImpl<Value> &operands) const {
    if (auto found = variables.find(value); found != variables.end())
      return {.kind = Term::Kind::Name, .variable = found->second};
    Operation *op = value.getDefiningOp();
    if (auto constant = dyn_cast<arith::ConstantOp>(op))
      return {Term::Kind::Literal, toScalar(constant.getValue())};
    if (auto text = dyn_cast<StringOp>(op))
      return {Term::Kind::Literal, text.getValue().str()};

    Term term{Term::Kind::Operation};
    for (const Builtin &row : builtins()) {
      if (row.isCall() || !row.form->match(op, operands))
        continue;
      if (row.typing == Typing::Logic)
        llvm::transform(operands, operands.begin(), withoutZeroTest);
      term.builtin = &row;
      return term;
    }
    llvm::append_range(operands, op->getOperands());
    if (auto call = dyn_cast<CallOp>(op))
      term.builtin = &call.getBuiltin();
    else
      term.opName = nameOfOther(cast<OpResult>(value));
    return term;
  }

  DenseMap<Value, size_t> variables;
  /// Of the values that have no name.
  DenseMap<Value, size_t> sizes;
};
} // namespace

Outline outlineOf(const DefOp &definition) {
  DefOp plan = definition;
  Outline outline;
  FormulaReader reader;
  auto addVariable = [&](Value value, Formula formula) {
    reader.name(value, outline.variables.size());
    outline.variables.push_back(
        {nameOf(value).str(), typeOf(value), std::move(formula)});
  };
  for (Value parameter : plan.getBody()->getArguments())
    addVariable(parameter, {});

  plan.getBody()->walk([&](Operation *op) {
    if (auto assertion = dyn_cast<AssertOp>(op)) {
      outline.steps.push_back({true, outline.assertions.size()});
      outline.assertions.push_back(
          {reader.read(withoutZeroTest(assertion.getCondition())),
           assertion.getMessage().str()});
    } else if (isStep(op)) {
      outline.steps.push_back({false, outline.variables.size()});
      addVariable(op->getResult(0), reader.read(op->getOperand(0)));
    } else if (auto output = dyn_cast<OutputOp>(op)) {
      outline.outputs.push_back(reader.variableOf(output.getValue()));
    } else {
      for (Value result : op->getResults())
        reader.measure(result);
    }
  });

  if (OriginAttr origin = plan.getOriginAttr();
      origin && origin.getFingerprint() == fingerprintOf(plan))
    outline.origin = {origin.getFile().str(), origin.getSha256().str()};
  return outline;
}

} // namespace toolc::plan
