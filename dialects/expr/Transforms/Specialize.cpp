// Writes each instance that `KindInference` found as a function of its own,
// with its facts as types.
//
//   %f = expr.closure @square()        %1 = expr.call @square.1(%x)
//   %1 = expr.invoke %f(%x)       =>       : (!expr.value<real>)
//                                          -> !expr.value<real>

#include "dialects/common/Remarks.h"
#include "dialects/expr/FastPaths.h"
#include "dialects/expr/Passes.h"
#include "dialects/expr/Transforms/Casts.h"
#include "dialects/expr/Transforms/KindInference.h"
#include "dialects/expr/Transforms/Wording.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Iterators.h"
#include "llvm/ADT/MapVector.h"

using namespace mlir;

namespace toolc::expr {

#define GEN_PASS_DEF_SPECIALIZEPASS
#include "dialects/expr/Passes.h.inc"

static constexpr StringLiteral passName = "expr-specialize";

TOOLC_STATISTIC(numClones, "expr-specialize",
                "Clones of functions for known kinds");
TOOLC_STATISTIC(numDirectCalls, "expr-specialize", "Calls of a known function");
TOOLC_STATISTIC(numIndirectCalls, "expr-specialize",
                "Calls that are left to find their function as they run");

/// How the only use of `quotient` would round it, if it would.
static Rounding roundingOf(ApplyOp quotient, const calc::Settings &settings) {
  auto user = quotient->hasOneUse() ? dyn_cast<ApplyOp>(*quotient->user_begin())
                                    : nullptr;
  if (!user)
    return Rounding::exact;
  if (user.getPrimitive() == calc::Primitive::Floor)
    return settings.floating ? Rounding::exact : Rounding::floor;
  SmallVector<Kinds, 2> operands;
  for (Value operand : user.getOperands()) {
    if (operand != quotient && kindsOf(operand) != Kinds::real)
      return Rounding::exact;
    operands.push_back(Kinds::real);
  }
  FastPaths found(Operator::of(user, settings), operands, Kinds::real);
  if (found.paths.empty() || !found.paths.front()->traits.roundsFractions)
    return Rounding::exact;
  // A use that may need the exact quotient after all divides again, so the two
  // must stay together when a loop is copied.
  bool mayDivideAgain = found.paths.front()->survivesRounding != nullptr;
  return mayDivideAgain && user->getBlock() != quotient->getBlock()
             ? Rounding::exact
             : Rounding::nearest;
}

/// Marks each quotient of integers whose fraction need not be made.
static void roundQuotients(FuncOp function, const calc::Settings &settings) {
  function.walk([&](ApplyOp op) {
    if (op.getPrimitive() != calc::Primitive::Divide ||
        op.getRounding() != Rounding::exact ||
        !mayBe(kindsOf(op.getOperand(0)), wordKinds) ||
        !mayBe(kindsOf(op.getOperand(1)), wordKinds))
      return;
    Rounding rounding = roundingOf(op, settings);
    if (rounding == Rounding::exact)
      return;
    op.setRounding(rounding);
    Fact fact = factOf(op.getType());
    if (rounding == Rounding::nearest)
      fact.kinds |= Kinds::real;
    op.getResult().setType(ValueType::get(op.getContext(), fact));
  });
}

static bool isGeneral(const Instance &instance) {
  return llvm::all_of(instance.arguments, [](const Fact &fact) {
    return fact == Fact::anything();
  });
}

static void remarkOn(const Instance &instance) {
  FuncOp function = instance.function;
  if (!common::remarksEnabled(function.getContext()))
    return;
  auto parameters = llvm::map_to_vector(
      ArrayRef(instance.arguments).take_back(function.getArity()),
      [](const Fact &fact) { return inWords(fact.kinds); });
  common::remarkPassed(function.getLoc(), passName,
                       "`" + function.getSignature() +
                           "` is specialised for (" +
                           llvm::join(parameters, ", ") + "), and gives " +
                           inWords(instance.result.fact.kinds));
}

namespace {
class Cloner {
public:
  Cloner(const SymbolTable &symbols, KindInference &inference)
      : symbols(symbols), inference(inference),
        builder(symbols.getOp()->getLoc(), symbols.getOp()->getContext()) {}

  /// Returns a function, in no module, for each instance that can be reached.
  SmallVector<FuncOp> run() {
    reach(inference.root());
    SmallVector<FuncOp> functions;
    // Filling one clone may reach others.
    while (functions.size() < clones.size()) {
      auto [instance, clone] = clones.begin()[functions.size()];
      fill(*instance, clone);
      functions.push_back(clone);
    }
    return functions;
  }

  ValueType typeOf(Fact fact) {
    // Only `expr.capture` needs to know which function a value is.
    if (fact.function &&
        symbols.lookup<FuncOp>(fact.function).getCaptures() == 0)
      fact.function = nullptr;
    return builder.getType<ValueType>(fact);
  }

private:
  /// The general instance keeps the name, which is the one that facts hold.
  std::string nameOf(const Instance &instance) {
    FuncOp function = instance.function;
    std::string name = function.getSymName().str();
    if (function.isMain() || isGeneral(instance))
      return name;
    ++numClones;
    remarkOn(instance);
    do
      name += '.' + std::to_string(clones.size());
    while (symbols.lookup(name));
    return name;
  }

  /// A clone is cold until it is reached as more than a narrow one's fallback.
  FuncOp declare(Instance &instance) {
    if (FuncOp known = clones.lookup(&instance))
      return known;
    FuncOp function = instance.function, clone = function.cloneWithoutRegions();
    clone.setSymName(nameOf(instance));
    clone.setResultType(typeOf(instance.result.fact));
    clone.setCold(true);
    Block &block = clone.getBody().emplaceBlock();
    bool isClosure = isGeneral(instance);
    for (auto [i, fact] : llvm::enumerate(instance.arguments))
      block.addArgument(typeOf(isClosure && i < function.getCaptures()
                                   ? inference.factOfCapture(function, i)
                                   : fact),
                        function.getBody().getArgument(i).getLoc());
    return clones[&instance] = clone;
  }

  FuncOp reach(Instance &instance) {
    FuncOp clone = declare(instance);
    clone.setCold(false);
    return clone;
  }

  void fill(Instance &instance, FuncOp clone) {
    mapping.clear();
    Region &body = instance.function.getBody();
    mapping.map(body.getArguments(), clone.getBody().getArguments());
    builder.setInsertionPointToEnd(&clone.getBody().front());
    copy(instance, body.front(), clone.getReturnType());
    clone.walk<WalkOrder::PostOrder, ReverseIterator>([](Operation *op) {
      if (isa<ClosureOp, IsFunctionOp>(op) && op->use_empty())
        op->erase();
    });
    clone.walk([&](Operation *op) {
      StringAttr name;
      if (auto closure = dyn_cast<ClosureOp>(op))
        name = closure.getFunctionAttr().getAttr();
      else if (auto capture = dyn_cast<CaptureOp>(op))
        name = factOf(Value(capture.getClosure())).function;
      if (name)
        reach(inference.generalInstanceOf(symbols.lookup<FuncOp>(name)));
    });
    roundQuotients(clone, settingsOf(instance.function));
  }

  /// Copies the ops of `block`, and makes its yield, if any, give `result`.
  void copy(Instance &instance, Block &block, Type result) {
    for (Operation &op : block) {
      builder.setLoc(op.getLoc());
      if (auto yield = dyn_cast<YieldOp>(op))
        YieldOp::create(
            builder,
            widen(builder, mapping.lookup(Value(yield.getValue())), result));
      else if (Value made = copy(instance, op))
        mapping.map(op.getResult(0), made);
    }
  }

  /// Returns what stands for the result, if `op` has one.
  Value copy(Instance &instance, Operation &op) {
    if (auto branch = dyn_cast<IfOp>(op)) {
      Value condition = branch.getCondition();
      if (instance.facts.lookup(condition).isNever())
        return mapping.lookup(condition);
      if (Region *only = instance.onlyBranchOf(branch)) {
        for (Operation &inner : only->front().without_terminator())
          if (Value made = copy(instance, inner))
            mapping.map(inner.getResult(0), made);
        return mapping.lookup(yielded(*only));
      }
    }
    if (auto targets = instance.calls.find(&op);
        targets != instance.calls.end())
      return call(op, targets->second);
    if (isa<InvokeOp>(op)) {
      ++numIndirectCalls;
      common::remarkMissed(op.getLoc(), passName,
                           "this call is not specialised, because which "
                           "function it calls is not known in advance");
    }

    Operation *made = builder.cloneWithoutRegions(op, mapping);
    Value result = op.getNumResults() > 0 ? made->getResult(0) : Value();
    if (result)
      result.setType(typeOf(instance.facts.lookup(op.getResult(0))));
    OpBuilder::InsertionGuard guard(builder);
    for (auto [from, to] : llvm::zip(op.getRegions(), made->getRegions())) {
      Block *block = builder.createBlock(&to);
      for (Value argument : from.getArguments())
        mapping.map(argument,
                    block->addArgument(typeOf(instance.facts.lookup(argument)),
                                       argument.getLoc()));
      copy(instance, from.front(), result ? result.getType() : Type());
    }
    return result;
  }

  SmallVector<Value> capturesOf(Value closure, FuncOp function) {
    if (auto made = closure.getDefiningOp<ClosureOp>())
      return made.getCaptures();
    SmallVector<Value> captures;
    for (unsigned i = 0; i < function.getCaptures(); ++i)
      captures.push_back(CaptureOp::create(
          builder, typeOf(inference.factOfCapture(function, i)), closure, i));
    return captures;
  }

  Value call(Operation &op, Instance::Targets targets) {
    ++numDirectCalls;
    builder.setLoc(op.getLoc());
    SmallVector<Value> arguments;
    if (auto invoke = dyn_cast<InvokeOp>(op))
      arguments = capturesOf(mapping.lookup(Value(invoke.getCallee())),
                             targets.wide->function);
    for (Value argument : cast<CallOpInterface>(op).getArgOperands())
      arguments.push_back(mapping.lookup(argument));

    FuncOp wide =
        targets.narrow ? declare(*targets.wide) : reach(*targets.wide);
    for (auto [argument, type] :
         llvm::zip_equal(arguments, wide.getArgumentTypes()))
      argument = widen(builder, argument, type);
    return CallOp::create(
        builder, wide.getReturnType(), FlatSymbolRefAttr::get(wide), arguments,
        targets.narrow ? FlatSymbolRefAttr::get(reach(*targets.narrow))
                       : nullptr,
        ArrayAttr(), ArrayAttr());
  }

  const SymbolTable &symbols;
  KindInference &inference;
  ImplicitLocOpBuilder builder;
  IRMapping mapping;
  llvm::MapVector<Instance *, FuncOp> clones;
};

struct Specialize : impl::SpecializePassBase<Specialize> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    SymbolTable symbols(module);
    auto main = symbols.lookup<FuncOp>(FuncOp::mainName);
    if (!main || isSpecialized(module))
      return;
    module->setAttr(specializedAttr, UnitAttr::get(&getContext()));

    KindInference inference(symbols, main);
    Cloner cloner(symbols, inference);
    SmallVector<FuncOp> clones = cloner.run();
    if (!module->hasAttr(openAttr))
      for (GlobalOp global : module.getOps<GlobalOp>())
        global.setType(
            cloner.typeOf(inference.factOfGlobal(global.getSymNameAttr())));
    for (FuncOp function : llvm::make_early_inc_range(module.getOps<FuncOp>()))
      function.erase();
    for (FuncOp clone : clones)
      module.push_back(clone);
  }
};
} // namespace

} // namespace toolc::expr
