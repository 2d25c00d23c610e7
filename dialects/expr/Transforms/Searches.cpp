// A search may leave its loop early only if the rest would assign nothing. That
// is decided here, before any optimisation, so that every level agrees. Where
// it depends on which functions the loop is given, it is asked as the program
// runs:
//
//                                  %may = expr.may_assign (%f, %xs) []
//   %0 = expr.gather "any"() {     %0 = expr.if %may {
//     expr.for %xs {                 ... the same ...
//       ... expr.invoke %f ...  =>  } else {
//     }                              %1 = expr.gather "any"() stops { ... }
//   }                                expr.yield %1
//                                  }

#include "dialects/common/Remarks.h"
#include "dialects/expr/Transforms/Fuse.h"
#include "runtime/expr/Search.h"

#include "mlir/IR/IRMapping.h"
#include "llvm/ADT/SetVector.h"

using namespace mlir;

namespace toolc::expr {

static constexpr StringLiteral passName = "expr-fuse";

TOOLC_STATISTIC(numStopped, "expr-fuse", "Searches that may stop early");

namespace {
/// What some ops and their lambdas do, apart from the functions that they are
/// given.
class Footprint {
public:
  Footprint(ArrayRef<Operation *> ops, const SymbolTable &symbols)
      : symbols(symbols) {
    for (Operation *op : ops)
      op->walk<WalkOrder::PreOrder>([&](Operation *each) {
        own.insert(each);
        for (Value operand : each->getOperands())
          addInput(operand);
        visit(each);
      });
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (size_t i = 0; i < functions.size(); ++i)
      functions[i]->walk([&](Operation *each) { visit(each); });
  }

  /// Whether they assign a variable that outlives them, or call omm, which may
  /// print.
  bool assigns = false;
  bool calls = false;
  /// The values from outside that they use, and the globals that they read.
  llvm::SetVector<Value> inputs;
  llvm::SetVector<Attribute> globals;

private:
  void addInput(Value value) {
    Operation *source = value.getDefiningOp();
    if (constantOf(value) ||
        own.contains(source ? source : value.getParentBlock()->getParentOp()))
      return;
    // Looking into a closure leaves later passes free not to make it.
    auto closure = dyn_cast_if_present<ClosureOp>(source);
    if (!closure) {
      inputs.insert(value);
      return;
    }
    visit(closure);
    for (Value capture : closure.getCaptures())
      addInput(capture);
  }

  /// Whether `box` is made by the ops, or by the call of a lambda that sets it.
  bool isLocal(SetOp set) const {
    auto box = set.getBox().getDefiningOp<BoxOp>();
    return box && (own.contains(box) || !own.contains(set));
  }

  void visit(Operation *op) {
    auto apply = dyn_cast<ApplyOp>(op);
    calls |= isa<CallOpInterface>(op) ||
             (apply && apply.getBuiltin().traits.callsBack);
    if (isa<StoreOp>(op))
      assigns = true;
    else if (auto set = dyn_cast<SetOp>(op))
      assigns |= !isLocal(set);
    else if (auto call = dyn_cast<ForeignOp>(op))
      assigns |= !call.getMessages();
    else if (auto load = dyn_cast<LoadOp>(op))
      globals.insert(load.getGlobalAttr());
    else if (auto closure = dyn_cast<ClosureOp>(op))
      functions.insert(symbols.lookup(closure.getFunction()));
    else if (auto call = dyn_cast<CallOp>(op))
      functions.insert(symbols.lookup(call.getCallee()));
  }

  const SymbolTable &symbols;
  DenseSet<Operation *> own;
  llvm::SetVector<Operation *> functions;
};

/// A search, and the loop that gives it elements.
struct Candidate {
  /// The ops from the loop to the search, which compute its other arguments.
  SmallVector<Operation *> ops() const {
    return llvm::map_to_vector(
        llvm::make_range(loop->getIterator(), std::next(search->getIterator())),
        [](Operation &op) { return &op; });
  }

  /// An `expr.apply`, or the loop itself if the two have been fused.
  Operation *search;
  GatherOp loop;
  /// What makes a matrix of the loop's vector, or null.
  ApplyOp matrix;
};
} // namespace

static std::optional<Candidate> candidateAt(Operation *op) {
  if (auto gather = dyn_cast<GatherOp>(op)) {
    auto loop = dyn_cast<ForOp>(emitOf(gather)->getParentOp());
    if (!gather.getReducer() || !calc::isSearch(*gather.getReducer()) ||
        gather.getStops() || (loop && loop.getKernel()))
      return std::nullopt;
    return Candidate{op, gather};
  }
  auto search = dyn_cast<ApplyOp>(op);
  if (!search || !calc::isSearch(search.getBuiltin()) ||
      std::cmp_not_equal(op->getNumOperands(),
                         search.getBuiltin().minArguments()))
    return std::nullopt;
  Value elements = op->getOperand(0);
  auto matrix = elements.getDefiningOp<ApplyOp>();
  if (matrix && matrix.getName() == "[;]" && matrix.getNumOperands() == 1 &&
      matrix->hasOneUse() && matrix->getBlock() == op->getBlock())
    elements = matrix.getOperand(0);
  GatherOp loop = producerOf(elements, op);
  return loop ? std::optional(Candidate{op, loop, matrix}) : std::nullopt;
}

static void stop(Candidate candidate) {
  ++numStopped;
  common::remarkPassed(candidate.search->getLoc(), passName,
                       "this search stops once its answer is known");
  if (auto search = dyn_cast<ApplyOp>(candidate.search))
    fuseInto(search, candidate.loop);
  if (candidate.matrix) {
    candidate.matrix.erase();
    candidate.loop.setRows(true);
  }
  candidate.loop.setStops(true);
}

/// Stops `root`, and every search within it.
static void stopAll(Operation *root) {
  SmallVector<Candidate> candidates;
  root->walk([&](Operation *op) {
    if (std::optional<Candidate> candidate = candidateAt(op))
      candidates.push_back(*candidate);
  });
  llvm::for_each(candidates, stop);
}

/// Whether only the last of `ops`, which follow each other, is used after them.
static bool isSelfContained(ArrayRef<Operation *> ops) {
  Operation *last = ops.back();
  return llvm::all_of(ops.drop_back(), [&](Operation *op) {
    return llvm::none_of(op->getUsers(), [&](Operation *user) {
      return last->isBeforeInBlock(
          last->getBlock()->findAncestorOpInBlock(*user));
    });
  });
}

/// Runs `ops` if they may assign, and otherwise a copy whose searches all stop.
static void stopUnlessAssigning(ArrayRef<Operation *> ops,
                                const Footprint &footprint) {
  Value result = ops.back()->getResult(0);
  ImplicitLocOpBuilder builder(result.getLoc(), ops.front());
  Value test = MayAssignOp::create(
      builder, builder.getType<ValueType>(), footprint.inputs.getArrayRef(),
      builder.getArrayAttr(footprint.globals.getArrayRef()));
  auto branch = IfOp::create(builder, result.getType(), test);
  result.replaceAllUsesWith(branch);

  builder.createBlock(&branch.getWhenFalse());
  IRMapping copies;
  for (Operation *op : ops)
    builder.clone(*op, copies);
  YieldOp::create(builder, copies.lookup(result));
  stopAll(branch);

  builder.createBlock(&branch.getWhenTrue());
  Operation *yield = YieldOp::create(builder, result);
  for (Operation *op : ops)
    op->moveBefore(yield);
}

void stopSearches(ModuleOp module) {
  SymbolTable symbols(module);
  // An earlier module, or a host through the top level's arguments, may give a
  // function that is not seen here.
  bool isOpen = module->hasAttr(openAttr), anyMayAssign = isOpen;
  SmallVector<std::pair<FuncOp, ArrayAttr>> readers;
  for (FuncOp function : module.getOps<FuncOp>()) {
    if (function.isMain()) {
      anyMayAssign |= function.getArity() > 0;
      continue;
    }
    Footprint footprint({function}, symbols);
    anyMayAssign |= footprint.assigns;
    if (!footprint.assigns)
      readers.emplace_back(
          function,
          ArrayAttr::get(module.getContext(), footprint.globals.getArrayRef()));
  }

  // In this order a search comes before those within its ops, which are then
  // copied once for each search around them, and no more.
  SmallVector<Operation *> searches;
  module.walk([&](Operation *op) {
    if (candidateAt(op))
      searches.push_back(op);
  });
  bool asks = false;
  for (Operation *search : llvm::reverse(searches)) {
    std::optional<Candidate> candidate = candidateAt(search);
    if (!candidate)
      continue;
    SmallVector<Operation *> ops = candidate->ops();
    Footprint footprint(ops, symbols);
    if (footprint.assigns) {
      common::remarkMissed(search->getLoc(), passName,
                           "this search runs to its end, because it assigns");
    } else if (!anyMayAssign || !footprint.calls ||
               (footprint.inputs.empty() && footprint.globals.empty())) {
      stop(*candidate);
    } else if (isSelfContained(ops)) {
      stopUnlessAssigning(ops, footprint);
      asks = true;
    }
  }
  if (asks || isOpen)
    for (auto [function, globals] : readers)
      function.setOnlyReadsAttr(globals);
}

} // namespace toolc::expr
