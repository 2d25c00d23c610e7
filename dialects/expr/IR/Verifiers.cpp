// The conversion reads a value's bits as its type says, so these rules are what
// stand between a wrong type and a wrong answer.

#include "dialects/expr/IR/Verifiers.h"

#include "dialects/expr/IR/KindRules.h"
#include "dialects/expr/IR/Reductions.h"
#include "runtime/expr/Search.h"
#include "runtime/units/Unit.h"

using namespace mlir;
using namespace toolc;
using namespace toolc::expr;

/// Checks that `type`, which is that of `what`, holds each value of `given`.
static LogicalResult verifyHolds(Operation *op, const Twine &what, Type type,
                                 const Fact &given) {
  if (factOf(type).holds(given))
    return success();
  return op->emitOpError() << what << " may be "
                           << ValueType::get(op->getContext(), given)
                           << ", which " << type << " does not hold";
}

static LogicalResult verifyResult(Operation *op, const Fact &given) {
  return verifyHolds(op, "result", op->getResult(0).getType(), given);
}

LogicalResult expr::verifyResultKinds(Operation *op) {
  if (factOf(op->getResult(0)) == Fact::anything())
    return success();
  return verifyResult(op,
                      resultOf(op, factsOf(op->getOperands()), settingsOf(op)));
}

static bool fitsRegister(Type type) {
  return isWithin(factOf(type).kinds, registerKinds);
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

LogicalResult expr::verifyYields(Operation *op) {
  for (Region &region : op->getRegions())
    if (!isa<YieldOp>(region.front().back()))
      return op->emitOpError("must end with expr.yield");
  return success();
}

LogicalResult YieldOp::verify() {
  Operation *owner = (*this)->getParentOp();
  auto function = dyn_cast<FunctionOpInterface>(owner);
  Type wanted =
      function ? function.getResultTypes()[0] : owner->getResult(0).getType();
  if (getValue().getType() == wanted)
    return success();
  return emitOpError() << "gives " << getValue().getType() << ", but its "
                       << owner->getName() << " gives " << wanted;
}

static bool takesValues(Region &body) {
  return llvm::all_of(body.getArgumentTypes(), llvm::IsaPred<ValueType>);
}

/// Checks that `function` holds only the ops that it `admits`.
static LogicalResult verifyOpsOf(Operation *function,
                                 function_ref<bool(Operation *)> admits) {
  WalkResult walked =
      function->getRegion(0).walk([&](Operation *op) -> WalkResult {
        if (admits(op))
          return WalkResult::advance();
        return op->emitOpError("cannot be part of an ") << function->getName();
      });
  return walked.wasInterrupted() ? failure() : verifyYields(function);
}

static bool isSpeculative(Operation *op) {
  return isa<NarrowOp, BailOp, TryApplyOp, TryCallOp, TryInlinedOp, TryGatherOp,
             TryForOp, TryCountOp>(op);
}

LogicalResult FuncOp::verifyRegions() {
  if (getCaptures() > getBody().getNumArguments() || !takesValues(getBody()) ||
      (isMain() && getCaptures() > 0))
    return emitOpError(
        "must take an !expr.value for each capture and parameter");
  if (isMain())
    for (auto [type, given] :
         llvm::zip_equal(getArgumentTypes(), argumentsOfMain(*this)))
      if (failed(verifyHolds(*this, "argument", type, given)))
        return failure();
  return verifyOpsOf(*this, [](Operation *op) {
    return isa_and_present<ExprDialect>(op->getDialect()) &&
           !isSpeculative(op) && !isa<LaneApplyOp>(op);
  });
}

LogicalResult SpeculativeFuncOp::verifyRegions() {
  if (!takesValues(getBody()) || !fitsRegister(getReturnType()))
    return emitOpError("must take values, and give one that fits a register");
  WalkResult walked = getBody().walk([](Operation *op) -> WalkResult {
    if (!isa<IfOp, WhenOp>(op) || fitsRegister(op->getOperand(0).getType()))
      return WalkResult::advance();
    return op->emitOpError("must have a condition that fits a register");
  });
  if (walked.wasInterrupted())
    return failure();
  return verifyOpsOf(*this, [](Operation *op) {
    return isSpeculative(op) ||
           isa<ConstantOp, WidenOp, IfOp, YieldOp, LoadOp, IsSetOp, StampOp,
               CaptureOp, IsFunctionOp, MayAssignOp, WhenOp, EmitOp, SoFarOp>(
               op);
  });
}

LogicalResult KernelOp::verifyRegions() {
  auto isParameter = [&](Type type) {
    Kinds kinds = factOf(type).kinds;
    return kinds == Kinds::real || (kinds == Kinds::integer && !getFormula());
  };
  if (!takesValues(getBody()) ||
      !llvm::all_of(getArgumentTypes(), isParameter) ||
      getReturnType().getFact().kinds != Kinds::real)
    return emitOpError("must take reals, or for a loop integers too, and give "
                       "a real");
  return verifyOpsOf(*this, [](Operation *op) {
    return isa<ConstantOp, WidenOp, NarrowOp, LaneApplyOp, IfOp, YieldOp>(op) &&
           llvm::all_of(op->getResultTypes(), fitsRegister);
  });
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

/// Checks a call that passes its operands, and takes its result, as they are.
static LogicalResult verifyDirectCall(Operation *op,
                                      FunctionOpInterface callee) {
  auto type = FunctionType::get(op->getContext(), op->getOperandTypes(),
                                op->getResultTypes());
  if (type == callee.getFunctionType())
    return success();
  return op->emitOpError() << "has the type " << type << ", but @"
                           << callee.getName() << " has the type "
                           << callee.getFunctionType();
}

/// Checks a call that is made only if each operand's tag suits its parameter.
static LogicalResult verifyGuardedCall(Operation *op,
                                       FunctionOpInterface callee) {
  for (auto [given, parameter] :
       llvm::zip_equal(op->getOperandTypes(), callee.getArgumentTypes()))
    if (!factOf(parameter).holdsByTag(factOf(given)))
      return op->emitOpError()
             << "cannot tell by its tag whether " << given << " is the "
             << parameter << " that @" << callee.getName() << " takes";
  return verifyResult(op, factOf(callee.getResultTypes()[0]));
}

/// Reports an error, and returns null, unless `op` can call `name`.
template <typename Function>
static Function findCallee(Operation *op, FlatSymbolRefAttr name,
                           SymbolTableCollection &symbols) {
  auto function = symbols.lookupNearestSymbolFrom<Function>(op, name);
  if (function && name.getValue() != FuncOp::mainName &&
      function.getBody().getNumArguments() == op->getNumOperands())
    return function;
  op->emitOpError() << "must name an " << Function::getOperationName()
                    << " with this many arguments";
  return nullptr;
}

LogicalResult CallOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto callee = findCallee<FuncOp>(*this, getCalleeAttr(), symbols);
  if (!callee || failed(verifyDirectCall(*this, callee)))
    return failure();
  if (!getNarrow())
    return success();
  auto narrow = findCallee<FuncOp>(*this, getNarrowAttr(), symbols);
  // Upstream's analyses see one callee for each call, and would take a private
  // function's other calls for all that it has.
  if (narrow && !narrow.isPublic())
    return emitOpError("must name a narrow clone that is public");
  return narrow ? verifyGuardedCall(*this, narrow) : failure();
}

LogicalResult TryCallOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto callee = findCallee<SpeculativeFuncOp>(*this, getCalleeAttr(), symbols);
  return callee ? verifyDirectCall(*this, callee) : failure();
}

LogicalResult SpeculateOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto callee = findCallee<SpeculativeFuncOp>(*this, getCalleeAttr(), symbols);
  return callee ? verifyGuardedCall(*this, callee) : failure();
}

LogicalResult SpeculateOp::verifyRegions() { return verifyYields(*this); }

LogicalResult ClosureOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto function =
      symbols.lookupNearestSymbolFrom<FuncOp>(*this, getFunctionAttr());
  if (!function || function.isMain() ||
      function.getCaptures() != getNumOperands())
    return emitOpError("must name an expr.func with this many captures");
  for (auto [i, type] : llvm::enumerate(function.getArgumentTypes())) {
    bool isCapture = i < getNumOperands();
    if (failed(
            verifyHolds(*this, isCapture ? "capture" : "argument", type,
                        isCapture ? factOf(getOperand(i)) : Fact::anything())))
      return failure();
  }
  return success();
}

LogicalResult CaptureOp::verifySymbolUses(SymbolTableCollection &symbols) {
  Fact closure = factOf(getClosure());
  if (closure.isNever())
    return success();
  auto function =
      closure.kinds == Kinds::function && closure.function
          ? symbols.lookupNearestSymbolFrom<FuncOp>(*this, closure.function)
          : nullptr;
  if (!function || getIndex() >= function.getCaptures())
    return emitOpError("must be given a known function that has this capture");
  return verifyResult(*this, factOf(function.getArgument(getIndex())));
}

LogicalResult ForeignOp::verify() {
  auto isType = [](StringRef name) { return plan::findType(name).has_value(); };
  if (getParameters().size() != getNumOperands() ||
      (!getMessages() && getOutputs().size() > 1) ||
      !llvm::all_of(getParameters().getAsValueRange<StringAttr>(), isType) ||
      !llvm::all_of(getOutputs().getAsValueRange<StringAttr>(), isType))
    return emitOpError("must give a type for each argument and output");
  auto fit = [&](ArrayAttr list, ArrayRef<plan::ValueType> types) {
    auto fits = [](Attribute unit, plan::ValueType type) {
      StringRef text = cast<StringAttr>(unit).getValue();
      return text.empty() ||
             (type == plan::ValueType::F64 &&
              std::holds_alternative<units::Unit>(units::parse(text)));
    };
    return !list || (getMessages() && llvm::equal(list, types, fits));
  };
  if (!fit(getParameterUnitsAttr(), getParameterTypes()) ||
      !fit(getOutputUnitsAttr(), getOutputTypes()))
    return emitOpError("must give a unit or nothing for each f64 of a plan, "
                       "and nothing for the rest");
  return verifyResultKinds(*this);
}

//===----------------------------------------------------------------------===//
// Computing
//===----------------------------------------------------------------------===//

static bool takes(const calc::Builtin *builtin, int64_t count) {
  return builtin && count >= builtin->minArguments() &&
         count <= builtin->maxArguments();
}

static LogicalResult verifyRow(ApplyOpInterface op, StringRef name) {
  if (!takes(calc::findBuiltin(name), op->getNumOperands()))
    return op.emitOpError(
        "must name a built-in that takes this many arguments");
  if (op.getRounding() != Rounding::exact &&
      op.getBuiltin().traits.primitive != calc::Primitive::Divide)
    return op.emitOpError("can round only a quotient");
  return success();
}

/// These ops check their results as they run, so any kinds in a register do.
static LogicalResult verifyAttempt(ApplyOpInterface op, StringRef name) {
  if (failed(verifyRow(op, name)))
    return failure();
  if (op.getBuiltin().traits.callsBack ||
      !fitsRegister(op->getResult(0).getType()))
    return op.emitOpError(
        "must call no function, and give a value that fits a register");
  return success();
}

LogicalResult ApplyOp::verify() {
  return failed(verifyRow(*this, getName())) ? failure()
                                             : verifyResultKinds(*this);
}
LogicalResult TryApplyOp::verify() { return verifyAttempt(*this, getName()); }
LogicalResult LaneApplyOp::verify() { return verifyAttempt(*this, getName()); }

LogicalResult NarrowOp::verify() {
  return verifyResult(*this, factOf(getValue()).only(kindsOf(getResult())));
}

LogicalResult FailOp::verify() {
  return getKind() ? success() : emitOpError("must name an error");
}

//===----------------------------------------------------------------------===//
// Globals
//===----------------------------------------------------------------------===//

LogicalResult GlobalOp::verify() {
  if (getType() && (*this)->getParentOp()->hasAttr(openAttr))
    return emitOpError("cannot have a type, since other modules store to it");
  return success();
}

/// Reports an error, and returns null, if there is none.
static GlobalOp findGlobal(Operation *op, FlatSymbolRefAttr name,
                           SymbolTableCollection &symbols) {
  auto global = symbols.lookupNearestSymbolFrom<GlobalOp>(op, name);
  if (!global)
    op->emitOpError() << name << " is not an expr.global";
  return global;
}

static LogicalResult verifyGlobals(Operation *op, ArrayAttr names,
                                   SymbolTableCollection &symbols) {
  return success(llvm::all_of(
      names.getAsRange<FlatSymbolRefAttr>(),
      [&](FlatSymbolRefAttr name) { return findGlobal(op, name, symbols); }));
}

LogicalResult FuncOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return getOnlyReads() ? verifyGlobals(*this, getOnlyReadsAttr(), symbols)
                        : success();
}

LogicalResult MayAssignOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyGlobals(*this, getGlobals(), symbols);
}

LogicalResult LoadOp::verifySymbolUses(SymbolTableCollection &symbols) {
  GlobalOp global = findGlobal(*this, getGlobalAttr(), symbols);
  return global ? verifyResult(*this, global.getFact()) : failure();
}

LogicalResult StoreOp::verifySymbolUses(SymbolTableCollection &symbols) {
  GlobalOp global = findGlobal(*this, getGlobalAttr(), symbols);
  if (!global)
    return failure();
  return verifyHolds(*this, "value",
                     ValueType::get(getContext(), global.getFact()),
                     factOf(getValue()));
}

LogicalResult IsSetOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return success(findGlobal(*this, getGlobalAttr(), symbols));
}

LogicalResult StampOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return success(!getGlobal() || findGlobal(*this, getGlobalAttr(), symbols));
}

//===----------------------------------------------------------------------===//
// Loops
//===----------------------------------------------------------------------===//

static LogicalResult verifyIsLast(Operation *op) {
  return op->getNextNode() ? op->emitOpError("must be the last op of its block")
                           : success();
}

LogicalResult EmitOp::verify() { return verifyIsLast(*this); }
LogicalResult WhenOp::verify() { return verifyIsLast(*this); }

static LogicalResult verifyEmits(Operation *gather) {
  if (emitOf(gather))
    return success();
  return gather->emitOpError(
      "must end, through its loops and conditions, with expr.emit");
}

static LogicalResult verifyFold(Operation *gather) {
  Fact running = factOf(gather->getOperand(0));
  running.join(factOf(emitOf(gather).getValue()));
  return verifyResult(gather, running);
}

static LogicalResult verifyStops(GatherOpInterface gather) {
  const calc::Builtin *row = gather.getReducer();
  if (!gather.getStops() || (row && calc::isSearch(*row)))
    return success();
  return gather.emitOpError("can stop only if it names a search");
}

LogicalResult GatherOp::verifyRegions() {
  if (failed(verifyEmits(*this)) || failed(verifyStops(*this)))
    return failure();
  if (getRows() && !getStops())
    return emitOpError("can take rows only if it stops");
  if (isFold() && getNumOperands() == 1)
    return verifyFold(*this);
  if (getReduction() ? !takes(getReducer(), getNumOperands() + 1) ||
                           (!getReducer()->traits.accumulate && !getStops())
                     : getNumOperands() > 0)
    return emitOpError("must name a reduction that takes these arguments");
  return verifyResult(*this, resultOf(*this, factsOf(getOperands()),
                                      factOf(emitOf(*this).getValue()),
                                      settingsOf(*this)));
}

LogicalResult TryGatherOp::verifyRegions() {
  if (failed(verifyEmits(*this)) || failed(verifyStops(*this)))
    return failure();
  if (isFold() && getNumOperands() == 1 && fitsRegister(getType()))
    return verifyFold(*this);
  const Reduction *reduction = findReduction(getPrimitive());
  Kinds emitted = kindsOf(emitOf(*this).getValue());
  if (!reduction || getNumOperands() > 0 ||
      reduction->accepted(emitted) != emitted)
    return emitOpError("must name a reduction that can take what is emitted "
                       "in a register");
  return verifyResult(*this, Fact::of(reduction->result(emitted)));
}

LogicalResult SoFarOp::verify() {
  auto gather = (*this)->getParentOfType<GatherOpInterface>();
  if (!gather.isFold())
    return emitOpError("must be in a fold");
  return verifyResult(*this, factOf(gather->getResult(0)));
}

static LogicalResult verifyLoop(LoopOpInterface loop, const Fact &element) {
  Region &body = loop->getRegion(0);
  if (body.getNumArguments() != 1 || !takesValues(body))
    return loop.emitOpError("must take one !expr.value");
  if (failed(verifyIsLast(loop)))
    return failure();
  return verifyHolds(loop, "element", body.getArgument(0).getType(), element);
}

LogicalResult ForOp::verifyRegions() {
  return verifyLoop(*this, factOf(getSequence()).element());
}

LogicalResult TryForOp::verifyRegions() {
  return verifyLoop(*this, factOf(getSequence()).element().only(registerKinds));
}

LogicalResult TryCountOp::verifyRegions() {
  for (Value bound : getOperands().take_front(3))
    if (kindsOf(bound) != Kinds::integer)
      return emitOpError("must have integers for its bounds and step");
  return verifyLoop(*this, Fact::of(Kinds::integer));
}

LogicalResult expr::verifyKernelUse(LoopOpInterface loop,
                                    SymbolTableCollection &symbols) {
  if (!loop.getKernelAttr() && loop.getUniforms().empty())
    return success();
  auto kernel = loop.getKernelAttr()
                    ? symbols.lookupNearestSymbolFrom<KernelOp>(
                          loop, loop.getKernelAttr())
                    : nullptr;
  if (!kernel || kernel.getNumArguments() != loop.getUniforms().size() + 1)
    return loop.emitOpError(
        "must name an expr.kernel that takes the uniforms and an element");
  auto emit = dyn_cast<EmitOp>(loop.getBody()->back());
  if (!emit || !mayBe(kindsOf(emit.getValue()), Kinds::real) ||
      loop->getParentOfType<GatherOpInterface>().isFold())
    return loop.emitOpError("can have a kernel only if it emits a real for "
                            "each element, and not to a fold");
  if (loop->getParentOfType<GatherOpInterface>().getStops())
    return loop.emitOpError("cannot have a kernel in a gather that stops");
  return success();
}
