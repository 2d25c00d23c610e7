#include "dialects/plan/IR/CallSizes.h"
#include "dialects/plan/IR/Verification.h"

#include "llvm/ADT/StringSet.h"

using namespace mlir;

namespace toolc::plan {

//===----------------------------------------------------------------------===//
// DefOp
//===----------------------------------------------------------------------===//

void DefOp::getAsmBlockArgumentNames(Region &region,
                                     OpAsmSetValueNameFn setName) {
  for (auto [argument, parameter] : llvm::zip(
           region.getArguments(), getParameters().getAsRange<ParameterAttr>()))
    setName(argument, parameter.getName());
}

Region *DefOp::getCallableRegion() { return &getBodyRegion(); }

ArrayRef<Type> DefOp::getArgumentTypes() {
  // The context keeps the types, as the block has no array of them.
  return FunctionType::get(getContext(), getBody()->getArgumentTypes(), {})
      .getInputs();
}

ArrayRef<Type> DefOp::getResultTypes() { return {}; }

bool isInputType(Type type) {
  return isNumber(type) || isa<Float32Type, StrType>(type) ||
         type.isSignlessInteger(64) || type.isSignlessInteger(1);
}

static bool hasType(Attribute value, Type type) {
  if (isa<StrType>(type))
    return isa<StringAttr>(value);
  if (isa<QuantityType>(type))
    type = Float64Type::get(type.getContext());
  return isa<FloatAttr, IntegerAttr>(value) &&
         cast<TypedAttr>(value).getType() == type;
}

/// Whether `op` is safe to run whatever its operands, as the right side of a
/// `plan.and` is when it is lowered without a branch.
static bool belongsInPlan(Operation *op) {
  return isa<PlanDialect>(op->getDialect()) ||
         (isa<arith::ArithDialect>(op->getDialect()) && isPure(op) &&
          llvm::all_of(op->getResultTypes(), isInputType));
}

/// Checks the record that `plan-erase-units` leaves of a value's unit.
static LogicalResult verifyErasedUnit(Operation *op, Type type,
                                      StringRef unit) {
  if (!type.isF64())
    return op->emitOpError()
           << "must have an f64 for the unit `" << unit << '`';
  return QuantityType::verify([&] { return op->emitOpError(); }, unit);
}

static LogicalResult verifyParameter(DefOp plan, ParameterAttr parameter,
                                     Type type) {
  if (!isInputType(type))
    return plan.emitOpError()
           << "parameter " << parameter.getName()
           << " must be f64, f32, i64, i1 or !plan.str, or a quantity";
  if (parameter.getDefaultValue() &&
      !hasType(parameter.getDefaultValue(), type))
    return plan.emitOpError()
           << "default of " << parameter.getName() << " must have its type";
  if (StringAttr unit = parameter.getUnit())
    return verifyErasedUnit(plan, type, unit);
  return success();
}

LogicalResult verifyOutputNames(DefOp plan) {
  llvm::StringSet<> names;
  for (OutputOp output : plan.getOps<OutputOp>())
    if (!names.insert(output.getName()).second)
      return output.emitOpError("repeats an output's name");
  for (VerifyOp verification : plan.getOps<VerifyOp>())
    for (const std::string &name :
         {verification.getName().str(), verification.getRatioName()})
      if (!names.insert(name).second)
        return verification.emitOpError()
               << "repeats the output's name `" << name << '`';
  return success();
}

LogicalResult DefOp::verifyRegions() {
  if (getParameters().size() != getBody()->getNumArguments())
    return emitOpError("must have one parameter for each block argument");
  for (auto [parameter, type] :
       llvm::zip_equal(getParameters().getAsRange<ParameterAttr>(),
                       getBody()->getArgumentTypes()))
    if (failed(verifyParameter(*this, parameter, type)))
      return failure();
  if (failed(verifyOutputNames(*this)))
    return failure();

  DenseSet<Value> bounded;
  for (RangeOp range : getOps<RangeOp>())
    if (!bounded.insert(range.getParameter()).second)
      return range.emitOpError("repeats a parameter's range");

  return failure(getBody()
                     ->walk([](Operation *op) -> WalkResult {
                       if (op->getDialect() && belongsInPlan(op))
                         return WalkResult::advance();
                       return op->emitOpError("cannot be part of a plan");
                     })
                     .wasInterrupted());
}

/// The first plan of a module checks what takes a view of them all. For each to
/// check its own callees and tables would take quadratic time.
LogicalResult DefOp::verifySymbolUses(SymbolTableCollection &tables) {
  for (Operation *op = (*this)->getPrevNode(); op; op = op->getPrevNode())
    if (isa<DefOp>(op))
      return success();
  auto module = cast<ModuleOp>((*this)->getParentOp());
  const SymbolTable &symbols = tables.getSymbolTable(module);
  CallSizes sizes(symbols);
  for (DefOp plan : module.getOps<DefOp>())
    if (failed(sizes.check(plan)))
      return failure();
  return verifyKeys(module, symbols);
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

LogicalResult RangeOp::verify() {
  if (!isa<BlockArgument>(getParameter()) &&
      !getParameter().getDefiningOp<ArgumentOp>())
    return emitOpError("must be about a parameter");
  for (Attribute end : {getLowAttr(), getHighAttr()}) {
    if (end && !hasType(end, getParameter().getType()))
      return emitOpError("must have ends of its parameter's type");
    if (auto number = dyn_cast_if_present<FloatAttr>(end);
        number && !number.getValue().isFinite())
      return emitOpError("must have finite ends");
  }
  if (!getLow() || !getHigh())
    return success();
  bool isEmpty = isa<FloatAttr>(*getLow())
                     ? cast<FloatAttr>(*getLow()).getValue() >
                           cast<FloatAttr>(*getHigh()).getValue()
                     : cast<IntegerAttr>(*getLow()).getInt() >
                           cast<IntegerAttr>(*getHigh()).getInt();
  if (isEmpty)
    return emitOpError("must not start above its end");
  return success();
}

LogicalResult AssertOp::verify() {
  if (getSubject() && !isa<BlockArgument>(getSubject()) &&
      !nameOf(getSubject()))
    return emitOpError("must be about a parameter, a const or a let");
  return success();
}

LogicalResult VerifyOp::verify() {
  TypeRange sides = getSides().getTypes();
  if (sides.empty())
    return success();
  if (sides.size() != 2 || !areAlike(sides[0], sides[1]))
    return emitOpError("must have two sides in one unit, or none");
  if (isPoint(sides[0]))
    return emitOpError("cannot have a ratio of temperature points");
  return success();
}

LogicalResult OutputOp::verify() {
  auto quantity = dyn_cast<QuantityType>(getValue().getType());
  if (!quantity && !getIsQuantity())
    return success();
  if (!getIsQuantity() || !getUnit())
    return emitOpError("must have a checked unit for a quantity");
  if (!quantity)
    return verifyErasedUnit(*this, getValue().getType(), *getUnit());
  auto stated = QuantityType::getChecked([&] { return emitOpError(); },
                                         getContext(), *getUnit());
  if (stated && !areAlike(stated, quantity))
    return emitOpError("must state the unit of its value");
  return success(stated != nullptr);
}

LogicalResult PlotOp::verifyRegions() {
  FunctionType type = getFunction().getType();
  if (!getFunction().getDefiningOp<FnOp>() || type.getNumInputs() != 1 ||
      type.getNumResults() != 1 || !isNumber(type.getInput(0)) ||
      !(isNumber(type.getResult(0)) || type.getResult(0).isSignlessInteger(64)))
    return emitOpError("must draw a plan.fn from one number to another");
  return verifyYields(getEnds(), {type.getInput(0), type.getInput(0)});
}

} // namespace toolc::plan
