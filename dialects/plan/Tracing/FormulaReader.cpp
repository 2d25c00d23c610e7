#include "dialects/plan/Tracing/FormulaReader.h"

#include "dialects/plan/IR/Describe.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/MathExtras.h"

using namespace mlir;

namespace toolc::plan {

using Kind = FormulaTerm::Kind;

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
  if (withoutZeroTest(result) != result) {
    term.builtin = findOperator("!=", 2);
    return term;
  }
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

/// Whether a sheet shows the values of the operands of `term` that are not
/// within its regions.
static bool showsOperands(const FormulaTerm &term) {
  if (term.kind != Kind::Operation)
    return term.kind != Kind::Conversion;
  using enum Dimensions;
  return term.builtin && llvm::is_contained({Comparison, Selection, Rounding},
                                            term.builtin->dimensions);
}

static Outline::Table outlineOf(TableOp table) {
  Outline::Table outlined{table.getTitle().str()};
  for (auto column : table.getColumns().getAsRange<ColumnAttr>()) {
    std::vector<Scalar> &cells =
        outlined.columns
            .emplace_back(column.getName().str(), column.getUnitText().str())
            .cells;
    TypeSwitch<Attribute>(column.getCells())
        .Case<DenseF64ArrayAttr, DenseI64ArrayAttr, DenseBoolArrayAttr>(
            [&](auto array) { llvm::append_range(cells, array.asArrayRef()); })
        .Case([&](ArrayAttr texts) {
          llvm::append_range(cells, llvm::map_range(texts, toScalar));
        });
  }
  return outlined;
}

FormulaTerm FormulaReader::tableReadOf(Operation *read, FlatSymbolRefAttr name,
                                       StringRef column) {
  auto table = symbols.lookup<TableOp>(name.getAttr());
  auto [place, isNew] = tables.try_emplace(table, outline.tables.size());
  if (isNew)
    outline.tables.push_back(outlineOf(table));
  return {.kind = Kind::TableRead,
          .opName = read->getName().stripDialect().str(),
          .name = (table.getTitle() + "." + column).str(),
          .table = place->second};
}

FormulaTerm FormulaReader::termOf(Value value, Operands &operands) {
  if (auto found = variables.find(value); found != variables.end())
    return {.kind = Kind::Name, .variable = found->second};
  if (auto found = locals.find(value); found != locals.end())
    return {.kind = Kind::Local, .name = found->second.name};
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
      .Case([&](CondOp) { return holding({Kind::Choice}, {}); })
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

void FormulaReader::measure(Operation *op) {
  op->walk([&](Operation *inner) {
    if (isStep(inner) || isa<FnOp>(inner))
      return;
    for (Value result : inner->getResults()) {
      SmallVector<Value> operands;
      FormulaTerm term = termOf(result, operands);
      size_t size = term.builtin && term.builtin->shortCircuits ? 2 : 1;
      for (Value operand : operands)
        size = llvm::SaturatingAdd(size, sizeOf(operand));
      sizes[result] = size;
    }
  });
}

void FormulaReader::addProbes(Use use, FormulaTerm &term,
                              ArrayRef<size_t> operandProbes) {
  Value value = asWritten(use.value);
  std::optional<size_t> source;
  if (auto local = locals.find(value); local != locals.end())
    term.probe = source = local->second.probe;
  bool hasValueShown = term.kind >= Kind::Operation && showsOperands(term);
  if (!(use.isShown || hasValueShown) || !runsOnce(use.user))
    return;

  auto [probe, isNew] = probes.try_emplace({use.user, use.number});
  if (isNew)
    probe->second = prober.probe(use.isShown ? use.value : value, use.user);
  term.probe = probe->second;
  outline.probes[probe->second].source = source;

  Operation *op = value.getDefiningOp();
  if (term.kind == Kind::TableRead) {
    if (!rowProbes.contains(op))
      rowProbes[op] = prober.probeFinding(op);
    term.rowProbe = rowProbes.lookup(op);
  } else if (term.kind == Kind::Apply &&
             sizeOf(yieldedBy(regionWorkedBy(op)).front()) <=
                 Formula::mostTerms) {
    term.working = workings.request(op, operandProbes);
  } else if (term.kind == Kind::Solve) {
    term.working = workings.request(op, *term.probe);
  }
}

void FormulaReader::append(Use use, std::vector<FormulaTerm> &terms) {
  Value value = asWritten(use.value);
  SmallVector<Value> operands;
  FormulaTerm term = termOf(value, operands);
  Operation *op = value.getDefiningOp();
  SmallVector<size_t> operandProbes;
  for (auto [i, operand] : llvm::enumerate(operands)) {
    Use inner{operand, op, static_cast<unsigned>(i), showsOperands(term)};
    // After an op's own operands come the values that its regions yield.
    if (op->getNumRegions() && i >= op->getNumOperands()) {
      auto choice = dyn_cast<CondOp>(op);
      Region &region = op->getRegion(choice ? i : 0);
      inner.user = &region.front().back();
      inner.isShown = choice && choice.isCondition(region);
    }
    append(inner, terms);
    terms.back().unitMatters = dependsOnUnit(term, operand);
    if (terms.back().probe)
      operandProbes.push_back(*terms.back().probe);
  }
  term.operands = operands.size();
  addProbes(use, term, operandProbes);
  terms.push_back(std::move(term));
}

Formula FormulaReader::read(Value value, Operation *user) {
  Formula formula{.size = sizeOf(value)};
  if (formula.size <= Formula::mostTerms)
    append({value, user}, formula.terms);
  return formula;
}

Formula FormulaReader::readCondition(Value condition, Operation *user) {
  return read(withoutZeroTest(condition), user);
}

size_t FormulaReader::probeSides(VerifyOp verification) {
  ValueRange sides = verification.getSides();
  size_t first = prober.probe(sides[0], verification);
  prober.probe(sides[1], verification);
  Operation *comparison = verification.getCondition().getDefiningOp();
  if (!isa_and_present<arith::CmpFOp, OperatorOp>(comparison))
    return first;
  for (unsigned numerator : {0, 1}) {
    if (comparison->getOperand(numerator) != sides[0] ||
        comparison->getOperand(1 - numerator) != sides[1])
      continue;
    probes[{comparison, numerator}] = first;
    probes[{comparison, 1 - numerator}] = first + 1;
  }
  return first;
}

Formula FormulaReader::readEquation(Operation *sides) {
  Formula formula{.size = llvm::SaturatingAdd(sizeOf(sides->getOperand(0)),
                                              sizeOf(sides->getOperand(1)),
                                              size_t{1})};
  for (unsigned i : {0, 1})
    append({sides->getOperand(i), sides, i, /*isShown=*/true}, formula.terms);
  formula.terms.push_back({.kind = Kind::Operation,
                           .builtin = findOperator("==", 2),
                           .operands = 2});
  return formula;
}

void FormulaReader::readWorkings() {
  while (const Workings::Working *working = workings.makeNext()) {
    for (auto [argument, local, probe] :
         llvm::zip_equal(regionWorkedBy(working->op).getArguments(),
                         working->locals, working->argumentProbes))
      locals[local] = {nameOfLocal(argument),
                       outline.probes[probe].source.value_or(probe)};
    for (Operation *op : working->ops)
      measure(op);
    outline.workings.push_back(
        isa<SolveOp>(working->op)
            ? readEquation(working->end)
            : read(working->end->getOperand(0), working->end));
  }
  workings.finish();
}

} // namespace toolc::plan
