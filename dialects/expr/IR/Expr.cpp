#include "dialects/expr/IR/Expr.h"

#include "runtime/expr/Literals.h"
#include "runtime/plan/Description.h"

#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace toolc;
using namespace toolc::expr;

#include "dialects/expr/IR/ExprDialect.cpp.inc"
#include "dialects/expr/IR/ExprEnums.cpp.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/expr/IR/ExprTypes.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "dialects/expr/IR/ExprAttrs.cpp.inc"
#define GET_OP_CLASSES
#include "dialects/expr/IR/ExprOps.cpp.inc"

void ExprDialect::initialize() {
  addTypes<ValueType>();
  addAttributes<KindsAttr, ValueAttr>();
  addOperations<
#define GET_OP_LIST
#include "dialects/expr/IR/ExprOps.cpp.inc"
      >();
}

Operation *ExprDialect::materializeConstant(OpBuilder &builder, Attribute value,
                                            Type, Location loc) {
  return ConstantOp::create(builder, loc, cast<ValueAttr>(value));
}

const calc::Value &ValueAttr::getValue() const { return getImpl()->held.value; }

Attribute ValueAttr::parse(AsmParser &parser, Type) {
  std::string text;
  if (parser.parseLess() || parser.parseString(&text) || parser.parseGreater())
    return {};
  if (std::optional<calc::Value> value = calc::decode(text))
    return get(parser.getContext(), Held{*value});
  parser.emitError(parser.getNameLoc(), "this is not a mathexpr constant");
  return {};
}

void ValueAttr::print(AsmPrinter &printer) const {
  printer << '<';
  printer.printString(calc::encode(getValue()));
  printer << '>';
}

calc::Settings expr::settingsOf(Operation *op) {
  auto module =
      isa<ModuleOp>(op) ? cast<ModuleOp>(op) : op->getParentOfType<ModuleOp>();
  return {module->hasAttr(degreesAttr), module->hasAttr(floatAttr)};
}

const calc::Value *expr::constantOf(Value value) {
  auto constant = value.getDefiningOp<ConstantOp>();
  return constant ? &constant.getValue().getValue() : nullptr;
}

Kinds expr::kindsOf(Operation *op) {
  auto kinds = op->getAttrOfType<KindsAttr>(kindsAttr);
  return kinds ? kinds.getValue() : anyKind;
}

void ConstantOp::build(OpBuilder &builder, OperationState &state,
                       const calc::Value &value) {
  build(builder, state, builder.getAttr<ValueAttr>(Held{value}));
}

static LogicalResult verifyYields(Operation *op) {
  for (Region &region : op->getRegions())
    if (!isa<YieldOp>(region.front().back()))
      return op->emitOpError("must end with expr.yield");
  return success();
}

LogicalResult FuncOp::verifyRegions() {
  if (getCaptures() > getBody().getNumArguments() ||
      !llvm::all_of(getBody().getArgumentTypes(), llvm::IsaPred<ValueType>) ||
      (isMain() && getCaptures() > 0))
    return emitOpError(
        "must take an !expr.value for each capture and parameter");
  WalkResult walked = getBody().walk([](Operation *op) -> WalkResult {
    if (isa_and_present<ExprDialect>(op->getDialect()))
      return WalkResult::advance();
    return op->emitOpError("cannot be part of an expr.func");
  });
  return walked.wasInterrupted() ? failure() : verifyYields(*this);
}

LogicalResult IfOp::verifyRegions() { return verifyYields(*this); }

const calc::Builtin &ApplyOp::getBuiltin() {
  return *calc::findBuiltin(getName());
}

static bool takes(const calc::Builtin *builtin, int64_t count) {
  return builtin && count >= builtin->minArguments() &&
         count <= builtin->maxArguments();
}

LogicalResult ApplyOp::verify() {
  if (!takes(calc::findBuiltin(getName()), getNumOperands()))
    return emitOpError("must name a built-in that takes this many arguments");
  return success();
}

std::optional<calc::ErrorKind> FailOp::getKind() {
  for (int kind = 0; kind <= static_cast<int>(calc::ErrorKind::LimitExceeded);
       ++kind)
    if (getError() == StringRef(errorName(static_cast<calc::ErrorKind>(kind))))
      return static_cast<calc::ErrorKind>(kind);
  return std::nullopt;
}

LogicalResult FailOp::verify() {
  return getKind() ? success() : emitOpError("must name an error");
}

static LogicalResult verifyGlobal(Operation *op, FlatSymbolRefAttr name,
                                  SymbolTableCollection &symbols) {
  if (name && !symbols.lookupNearestSymbolFrom<GlobalOp>(op, name))
    return op->emitOpError() << name << " is not an expr.global";
  return success();
}

LogicalResult LoadOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyGlobal(*this, getGlobalAttr(), symbols);
}
LogicalResult IsSetOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyGlobal(*this, getGlobalAttr(), symbols);
}
LogicalResult StampOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyGlobal(*this, getGlobalAttr(), symbols);
}
LogicalResult StoreOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyGlobal(*this, getGlobalAttr(), symbols);
}

LogicalResult ClosureOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto function =
      symbols.lookupNearestSymbolFrom<FuncOp>(*this, getFunctionAttr());
  if (!function || function.isMain() ||
      function.getCaptures() != getNumOperands())
    return emitOpError("must name an expr.func with this many captures");
  return success();
}

LogicalResult CallOp::verifySymbolUses(SymbolTableCollection &symbols) {
  for (FlatSymbolRefAttr name : {getCalleeAttr(), getNarrowAttr()}) {
    auto function =
        name ? symbols.lookupNearestSymbolFrom<FuncOp>(*this, name) : nullptr;
    if (name && (!function || function.isMain() ||
                 function.getBody().getNumArguments() != getNumOperands()))
      return emitOpError("must name an expr.func with this many arguments");
  }
  return success();
}

LogicalResult ForeignOp::verify() {
  auto isType = [](StringRef name) { return plan::findType(name).has_value(); };
  if (getParameters().size() != getNumOperands() ||
      (!getMessages() && getOutputs().size() > 1) ||
      !llvm::all_of(getParameters().getAsValueRange<StringAttr>(), isType) ||
      !llvm::all_of(getOutputs().getAsValueRange<StringAttr>(), isType))
    return emitOpError("must give a type for each argument and output");
  return success();
}

/// Each loop or condition is the last op of its block, and so is the emit.
EmitOp GatherOp::getEmit() {
  Operation *op = *this;
  do
    op = op->getRegion(0).front().empty() ? nullptr
                                          : &op->getRegion(0).front().back();
  while (isa_and_present<ForOp, WhenOp>(op));
  return dyn_cast_if_present<EmitOp>(op);
}

LogicalResult GatherOp::verifyRegions() {
  if (!getEmit())
    return emitOpError(
        "must end, through its loops and conditions, with expr.emit");
  const calc::Builtin *row =
      getReduction() ? calc::findBuiltin(*getReduction()) : nullptr;
  bool isValid = isFold() ? getNumOperands() == 1
                          : (!getReduction() && getNumOperands() == 0) ||
                                (takes(row, getNumOperands() + 1) &&
                                 row->traits.accumulate);
  return isValid
             ? success()
             : emitOpError("must name a reduction that takes these arguments");
}

LogicalResult ForOp::verifyRegions() {
  if (getBody()->getNumArguments() != 1 ||
      !isa<ValueType>(getBody()->getArgumentTypes()[0]))
    return emitOpError("must take one !expr.value");
  return success();
}

LogicalResult SoFarOp::verify() {
  return (*this)->getParentOfType<GatherOp>().isFold()
             ? success()
             : emitOpError("must be in a fold");
}
