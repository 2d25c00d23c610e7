#include "dialects/plan/IR/FormulaReader.h"

#include "dialects/plan/IR/Describe.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/MathExtras.h"

using namespace mlir;

namespace toolc::plan {

std::string unitTextOf(Type type) {
  auto quantity = dyn_cast<QuantityType>(type);
  return quantity ? quantity.getText().str() : "";
}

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

/// Also looks through the other ops that a source does not show, and that leave
/// a value as it is.
static Value asWritten(Value value) {
  while (Operation *op = value.getDefiningOp()) {
    if (auto masked = dyn_cast<MaskedOp>(op))
      value = yieldedBy(masked.getBodyRegion()).front();
    else if (isa<NarrowOp>(op) ||
             (isa<ConvertOp>(op) &&
              areAlike(op->getOperand(0).getType(), value.getType())))
      value = op->getOperand(0);
    else
      break;
  }
  return withoutWidening(value);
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

static std::string nameOfLocal(BlockArgument local) {
  Operation *owner = local.getOwner()->getParentOp();
  if (auto function = dyn_cast<FnOp>(owner))
    return cast<StringAttr>(function.getParameterNames()[local.getArgNumber()])
        .str();
  auto solve = dyn_cast<SolveOp>(owner);
  return (solve ? solve.getVariable() : cast<SumOp>(owner).getVariable()).str();
}

static FormulaTerm operationOf(OpResult result,
                               SmallVectorImpl<Value> &operands) {
  Operation *op = result.getOwner();
  FormulaTerm term{FormulaTerm::Kind::Operation};
  for (const Builtin &row : builtins()) {
    if (row.isCall() || isa<OperatorOp>(op) || !row.form->match(op, operands))
      continue;
    if (row.typing == Typing::Logic)
      llvm::transform(operands, operands.begin(), withoutZeroTest);
    term.builtin = &row;
    return term;
  }
  llvm::append_range(operands, op->getOperands());
  TypeSwitch<Operation *>(op)
      .Case<CallOp, OperatorOp>(
          [&](auto call) { term.builtin = &call.getBuiltin(); })
      .Default([&](Operation *) { term.opName = nameOfOther(result); });
  return term;
}

/// Whether `operation` gives another quantity if `operand` is in another unit.
static bool dependsOnUnit(const FormulaTerm &operation, Value operand) {
  Dimensions rule =
      operation.builtin ? operation.builtin->dimensions : Dimensions::Pure;
  if (rule == Dimensions::Rounding)
    return isa<QuantityType>(operand.getType());
  return rule == Dimensions::Quotient &&
         units::thermalOf(unitOf(operand.getType())) == units::Thermal::Point;
}

FormulaTerm FormulaReader::tableReadOf(Operation *read, FlatSymbolRefAttr table,
                                       StringRef column) {
  StringRef title =
      symbols.lookupNearestSymbolFrom<TableOp>(read, table).getTitle();
  FormulaTerm term{.kind = FormulaTerm::Kind::TableRead,
                   .opName = read->getName().stripDialect().str(),
                   .name = (title + "." + column).str()};
  if (auto found = probes.find(read->getResult(0)); found != probes.end())
    term.probe = found->second;
  return term;
}

FormulaTerm FormulaReader::termOf(Value value, Operands &operands) {
  using Kind = FormulaTerm::Kind;
  if (auto found = variables.find(value); found != variables.end())
    return {.kind = Kind::Name, .variable = found->second};
  if (auto local = dyn_cast<BlockArgument>(value))
    return {.kind = Kind::Local, .name = nameOfLocal(local)};

  Operation *op = value.getDefiningOp();
  auto holding = [&](FormulaTerm term, ValueRange values) {
    llvm::append_range(operands, values);
    for (Region &region : op->getRegions())
      llvm::append_range(operands, yieldedBy(region));
    return term;
  };
  return TypeSwitch<Operation *, FormulaTerm>(op)
      .Case([](arith::ConstantOp constant) {
        return FormulaTerm{Kind::Literal, toScalar(constant.getValue())};
      })
      .Case([](StringOp text) {
        return FormulaTerm{Kind::Literal, text.getValue().str()};
      })
      .Case([&](QuantityOp quantity) {
        return FormulaTerm{.kind = Kind::Literal,
                           .literal = toScalar(quantity.getValueAttr()),
                           .unit = unitTextOf(value.getType())};
      })
      .Case([&](ConvertOp) {
        return holding(
            {.kind = Kind::Conversion, .unit = unitTextOf(value.getType())},
            op->getOperands());
      })
      .Case([&](CondOp) {
        FormulaTerm term = holding({Kind::Choice}, {});
        for (size_t i = 0; i + 1 < operands.size(); i += 2)
          operands[i] = withoutZeroTest(operands[i]);
        return term;
      })
      .Case<SolveOp, SumOp>([&](auto loop) {
        return holding({.kind = isa<SolveOp>(op) ? Kind::Solve : Kind::Sum,
                        .name = loop.getVariable().str()},
                       op->getOperands());
      })
      .Case([&](ApplyOp apply) {
        return holding(
            {.kind = Kind::Apply, .name = apply.getFn().getName().str()},
            apply.getArguments());
      })
      .Case<LookupOp, BandOp, InterpOp>([&](auto read) {
        return holding(tableReadOf(op, read.getTableAttr(), read.getColumn()),
                       read.getKeys());
      })
      .Default([&](Operation *) {
        return operationOf(cast<OpResult>(value), operands);
      });
}

std::optional<size_t> FormulaReader::variableOf(Value value) const {
  value = asWritten(value);
  while (auto conversion = value.getDefiningOp<ConvertOp>())
    value = asWritten(conversion.getValue());
  auto found = variables.find(value);
  return found == variables.end() ? std::nullopt : std::optional(found->second);
}

size_t FormulaReader::sizeOf(Value value) const {
  return sizes.lookup_or(asWritten(value), size_t{1});
}

void FormulaReader::measure(Value value) {
  SmallVector<Value> operands;
  FormulaTerm term = termOf(value, operands);
  size_t size = term.builtin && term.builtin->shortCircuits ? 2 : 1;
  for (Value operand : operands)
    size = llvm::SaturatingAdd(size, sizeOf(operand));
  sizes[value] = size;
}

void FormulaReader::append(Value value, std::vector<FormulaTerm> &terms) {
  SmallVector<Value> operands;
  FormulaTerm term = termOf(asWritten(value), operands);
  for (Value operand : operands) {
    append(operand, terms);
    terms.back().unitMatters = dependsOnUnit(term, operand);
  }
  term.operands = operands.size();
  terms.push_back(std::move(term));
}

Formula FormulaReader::read(Value value) {
  Formula formula{.size = sizeOf(value)};
  if (formula.size <= Formula::mostTerms)
    append(value, formula.terms);
  return formula;
}

Formula FormulaReader::readCondition(Value condition) {
  return read(withoutZeroTest(condition));
}

} // namespace toolc::plan
