#include "dialects/common/Remarks.h"
#include "dialects/expr/Passes.h"
#include "dialects/expr/Transforms/Casts.h"
#include "runtime/expr/Containers.h"
#include "runtime/expr/Numbers.h"

#include "mlir/IR/Iterators.h"
#include "mlir/IR/PatternMatch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;

namespace toolc::expr {

#define GEN_PASS_DEF_PROPAGATEPASS
#include "dialects/expr/Passes.h.inc"

TOOLC_STATISTIC(numFolded, "expr-propagate", "Ops that became constants");
TOOLC_STATISTIC(numForwarded, "expr-propagate",
                "Reads of a global that became its value");

/// About how many bytes a constant takes.
static double bytesOf(const calc::Value &value) {
  if (value.is(calc::Tag::Vector) || value.is(calc::Tag::Matrix))
    return 8.0 * static_cast<double>(value.as<calc::Array>().weight);
  if (value.is(calc::Tag::String))
    return static_cast<double>(value.as<calc::String>().text.size());
  return value.isExact() ? calc::bitLength(value) / 8 : 0;
}

namespace {
class Propagator {
public:
  explicit Propagator(ModuleOp module)
      : module(module), symbols(module), rewriter(module.getContext()),
        isOpen(module->hasAttr(openAttr)) {}

  void run() {
    auto main = symbols.lookup<FuncOp>(FuncOp::mainName);
    // The order in which functions can run is read from their closures, which
    // specialisation drops.
    if (!main || isSpecialized(module))
      return;
    top = &main.getBody().front();
    module.walk([&](StoreOp store) {
      Global &global = globals[store.getGlobalAttr()];
      ++global.stores;
      global.isVolatile |= store->getBlock() != top;
    });
    simplify(*top);
    for (Operation &op : *top)
      noteClosures(op);
    isCertain = false;
    // A function comes after the one that makes it.
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (size_t i = 0; i < made.size(); ++i) {
      position = made[i].second;
      simplify(made[i].first.getBody().front());
      made[i].first.getBody().walk(
          [&](ClosureOp closure) { noteMade(closure, position); });
    }
    dropUnused();
  }

private:
  struct Global {
    unsigned stores = 0;
    /// It is stored to where the order is not known.
    bool isVolatile = false;
    /// The latest value that the top level stored, and when it first did.
    Value value;
    size_t setAt = SIZE_MAX;
  };

  void replace(Operation *op, const calc::Value &value) {
    ++numFolded;
    rewriter.setInsertionPoint(op);
    rewriter.replaceOp(op, ConstantOp::create(rewriter, op->getLoc(),
                                              op->getResultTypes()[0], value));
  }

  void forward(LoadOp op, Value value) {
    ++numForwarded;
    ImplicitLocOpBuilder builder(op.getLoc(), op);
    rewriter.replaceOp(op, widen(builder, value, op.getType()));
  }

  bool isInMain(Operation *op) const {
    return op->getParentOfType<FuncOp>() == top->getParentOp();
  }

  bool simplify(IsSetOp op) {
    const Global &global = globals[op.getGlobalAttr()];
    bool isSet = global.setAt <= position;
    if (!isSet &&
        (isOpen || global.isVolatile || (global.stores > 0 && !isInMain(op))))
      return false;
    replace(op, calc::Value::boolean(isSet));
    return true;
  }

  bool simplify(LoadOp op) {
    const Global &global = globals[op.getGlobalAttr()];
    if (!global.value || global.isVolatile || isOpen)
      return false;
    if (isInMain(op)) {
      forward(op, global.value);
      return true;
    }
    Operation *source = global.value.getDefiningOp();
    if (global.stores > 1 || !isa_and_present<ConstantOp, ClosureOp>(source) ||
        source->getNumOperands() > 0)
      return false;
    rewriter.setInsertionPoint(op);
    forward(op, rewriter.clone(*source)->getResult(0));
    return true;
  }

  bool simplify(ApplyOp op) {
    auto arguments =
        llvm::map_to_vector(op.getOperands(), [](Value operand) -> Attribute {
          auto constant = operand.getDefiningOp<ConstantOp>();
          return constant ? constant.getValue() : nullptr;
        });
    constexpr double memoryBudget = 256e6, largestContainer = 1e6,
                     bytesPerOperand = 256;
    bool mayCall = op.getBuiltin().traits.callsBack &&
                   llvm::any_of(op.getOperands(), [](Value operand) {
                     return constantOf(operand) &&
                            constantOf(operand)->is(calc::Tag::Function);
                   });
    Attribute folded = isCertain && spent < memoryBudget && !mayCall
                           ? op.evaluate(arguments)
                           : dyn_cast_if_present<Attribute>(
                                 op.fold(ApplyOp::FoldAdaptor(arguments, op)));
    if (!folded)
      return false;
    const calc::Value &value = cast<ValueAttr>(folded).getValue();
    spent += bytesOf(value);
    // Making a large one again is quicker than writing it into the program,
    // unless that would take an instruction for each element.
    if (!value.isExact() &&
        bytesOf(value) > largestContainer + bytesPerOperand * arguments.size())
      return false;
    replace(op, value);
    return true;
  }

  /// Returns whether the op is gone, or has no effect on whether later ones
  /// run.
  bool simplify(Operation *op) {
    if (auto store = dyn_cast<StoreOp>(op); store && op->getBlock() == top) {
      Global &global = globals[store.getGlobalAttr()];
      global.value = store.getValue();
      global.setAt = std::min(global.setAt, position);
      return true;
    }
    if (auto test = dyn_cast<IsSetOp>(op))
      return simplify(test);
    if (auto load = dyn_cast<LoadOp>(op))
      return simplify(load);
    if (auto apply = dyn_cast<ApplyOp>(op))
      return simplify(apply);
    if (auto test = dyn_cast<IsFunctionOp>(op)) {
      if (OpFoldResult known =
              test.fold(IsFunctionOp::FoldAdaptor(ArrayRef<Attribute>(), test)))
        replace(op, cast<ValueAttr>(cast<Attribute>(known)).getValue());
      return true;
    }
    llvm::SaveAndRestore conditional(isCertain, false);
    for (Region &region : op->getRegions())
      simplify(region.front());
    return isa<ConstantOp, ClosureOp, StampOp, YieldOp>(op);
  }

  void simplify(Block &block) {
    for (Operation *done = nullptr; done != &block.back();) {
      Operation *op = done ? done->getNextNode() : &block.front();
      rewriter.setInsertionPoint(op);
      // What takes their place is looked at next.
      if (auto branch = dyn_cast<IfOp>(op);
          branch && succeeded(IfOp::canonicalize(branch, rewriter)))
        continue;
      if (auto call = dyn_cast<InvokeOp>(op);
          call && succeeded(InvokeOp::canonicalize(call, rewriter)))
        continue;
      Operation *next = op->getNextNode();
      if (&block == top && !simplify(op)) {
        isCertain = false;
        leftToRun.insert(op);
        ++position;
      } else if (&block != top) {
        simplify(op);
      }
      done = next ? next->getPrevNode() : &block.back();
    }
  }

  /// A function cannot run before the first op that may call, from where it is
  /// made.
  void noteClosures(Operation &op) {
    op.walk([&](ClosureOp closure) { noteMade(closure, callsPassed); });
    callsPassed += leftToRun.contains(&op);
  }
  void noteMade(ClosureOp closure, size_t when) {
    if (seen.insert(closure.getFunctionAttr()).second)
      made.emplace_back(symbols.lookup<FuncOp>(closure.getFunction()), when);
  }

  void dropUnused() {
    DenseSet<Attribute> read;
    bool hasStamps = false;
    module.walk([&](Operation *op) {
      hasStamps |= isa<StampOp>(op);
      if (isa<LoadOp, IsSetOp>(op))
        read.insert(op->getAttr("global"));
      if (auto test = dyn_cast<MayAssignOp>(op))
        read.insert_range(test.getGlobals());
      if (auto function = dyn_cast<FuncOp>(op);
          function && function.getOnlyReads())
        read.insert_range(function.getOnlyReadsAttr());
    });
    module.walk<WalkOrder::PostOrder, ReverseIterator>([&](Operation *op) {
      auto store = dyn_cast<StoreOp>(op);
      if (store
              ? !isOpen && !hasStamps && !read.contains(store.getGlobalAttr())
              : isa<ConstantOp, ClosureOp, IsFunctionOp, IsSetOp, LoadOp>(op) &&
                    op->use_empty())
        op->erase();
    });
  }

  ModuleOp module;
  SymbolTable symbols;
  PatternRewriter rewriter;
  bool isOpen;
  Block *top = nullptr;
  DenseMap<Attribute, Global> globals;

  /// Whether the op in hand is sure to run.
  bool isCertain = true;
  double spent = 0;
  /// Time is counted in the ops of the top level that are left to run.
  size_t position = 0, callsPassed = 0;
  DenseSet<Operation *> leftToRun;
  SmallVector<std::pair<FuncOp, size_t>> made;
  DenseSet<Attribute> seen;
};

struct Propagate : impl::PropagatePassBase<Propagate> {
  void runOnOperation() override { Propagator(getOperation()).run(); }
};
} // namespace

} // namespace toolc::expr
