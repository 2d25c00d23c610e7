#include "dialects/plan/IR/Plan.h"

#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "mlir/Transforms/InliningUtils.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace toolc::plan;

//===----------------------------------------------------------------------===//
// What the generated code calls
//===----------------------------------------------------------------------===//

static ParseResult parseCallee(OpAsmParser &parser, StringAttr &name) {
  StringRef keyword;
  if (parser.parseKeyword(&keyword))
    return failure();
  name = parser.getBuilder().getStringAttr(keyword);
  return success();
}

static void printCallee(OpAsmPrinter &printer, Operation *, StringAttr name) {
  printer << name.getValue();
}

static LogicalResult verifyRightSide(Operation *op) {
  if (!isa<YieldOp>(op->getRegion(0).front().back()))
    return op->emitOpError("must end with plan.yield");
  return success();
}

/// Whether a condition may have `value`. `constant` is null if it is unknown.
static bool mayBe(Attribute constant, bool value) {
  auto known = dyn_cast_if_present<BoolAttr>(constant);
  return !known || known.getValue() == value;
}

static void addSuccessors(Operation *op, bool mayEnter, bool mayLeave,
                          SmallVectorImpl<RegionSuccessor> &successors) {
  if (mayEnter)
    successors.emplace_back(&op->getRegion(0));
  if (mayLeave)
    successors.emplace_back(op, op->getResults());
}

#include "dialects/plan/IR/PlanDialect.cpp.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/plan/IR/PlanTypes.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "dialects/plan/IR/PlanAttrs.cpp.inc"
#define GET_OP_CLASSES
#include "dialects/plan/IR/PlanOps.cpp.inc"

//===----------------------------------------------------------------------===//
// The dialect
//===----------------------------------------------------------------------===//

namespace {
/// An expression may be inlined anywhere. A statement may not, since it takes
/// its place in its own plan's response.
struct PlanInliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  bool isLegalToInline(Operation *op, Region *, bool,
                       IRMapping &) const override {
    return !isStep(op) && !isa<DefOp, OutputOp>(op);
  }
};
} // namespace

void PlanDialect::initialize() {
  addInterfaces<PlanInliner>();
  addTypes<StrType>();
  addAttributes<EntryAttr, OriginAttr, ParameterAttr>();
  addOperations<
#define GET_OP_LIST
#include "dialects/plan/IR/PlanOps.cpp.inc"
      >();
}

StringAttr toolc::plan::nameOf(Value value) {
  if (auto argument = dyn_cast<BlockArgument>(value)) {
    auto plan = dyn_cast<DefOp>(argument.getOwner()->getParentOp());
    return plan ? cast<ParameterAttr>(
                      plan.getParameters()[argument.getArgNumber()])
                      .getName()
                : nullptr;
  }
  return TypeSwitch<Operation *, StringAttr>(value.getDefiningOp())
      .Case<ConstOp, LetOp>([](auto binding) { return binding.getNameAttr(); })
      .Default(StringAttr());
}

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

static bool isValueType(Type type) {
  return isa<Float64Type, Float32Type, StrType>(type) ||
         type.isSignlessInteger(64) || type.isSignlessInteger(1);
}

static bool hasType(Attribute value, Type type) {
  if (isa<StrType>(type))
    return isa<StringAttr>(value);
  return isa<FloatAttr, IntegerAttr>(value) &&
         cast<TypedAttr>(value).getType() == type;
}

/// Whether `op` is safe to run whatever its operands, as the right side of a
/// `plan.and` is when it is lowered without a branch.
static bool belongsInPlan(Operation *op) {
  return isa<PlanDialect>(op->getDialect()) ||
         (isa<arith::ArithDialect>(op->getDialect()) && isPure(op) &&
          llvm::all_of(op->getResultTypes(), isValueType));
}

LogicalResult DefOp::verifyRegions() {
  if (getParameters().size() != getBody()->getNumArguments())
    return emitOpError("must have one parameter for each block argument");
  for (auto [parameter, type] :
       llvm::zip_equal(getParameters().getAsRange<ParameterAttr>(),
                       getBody()->getArgumentTypes())) {
    if (!isValueType(type))
      return emitOpError() << "parameter " << parameter.getName()
                           << " must be f64, f32, i64, i1 or !plan.str";
    if (parameter.getDefaultValue() &&
        !hasType(parameter.getDefaultValue(), type))
      return emitOpError() << "default of " << parameter.getName()
                           << " must have its type";
  }

  DenseSet<StringAttr> outputs;
  for (OutputOp output : getOps<OutputOp>())
    if (!outputs.insert(output.getNameAttr()).second)
      return output.emitOpError("repeats an output's name");

  return failure(getBody()
                     ->walk([](Operation *op) -> WalkResult {
                       if (op->getDialect() && belongsInPlan(op))
                         return WalkResult::advance();
                       return op->emitOpError("cannot be part of a plan");
                     })
                     .wasInterrupted());
}

//===----------------------------------------------------------------------===//
// Statements and expressions
//===----------------------------------------------------------------------===//

LogicalResult AssertOp::verify() {
  if (getSubject() && !isa<BlockArgument>(getSubject()) &&
      !nameOf(getSubject()))
    return emitOpError("must be about a parameter, a const or a let");
  return success();
}

LogicalResult CallOp::verify() {
  const Builtin *builtin = findCallee(getFunction());
  if (!builtin)
    return emitOpError() << getFunctionAttr() << " is not a built-in function";
  if (getNumOperands() != builtin->arity())
    return emitOpError() << getFunction() << " takes " << builtin->arity()
                         << " argument(s)";
  return success();
}
