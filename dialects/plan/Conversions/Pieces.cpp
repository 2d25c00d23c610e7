#include "dialects/plan/Conversions/Pieces.h"

#include "dialects/plan/Conversions/Preparation.h"

#include <bit>

using namespace mlir;

namespace toolc::plan {

/// Roughly what each costs to compile.
static constexpr size_t opWeight = 1, checkWeight = 2, columnWeight = 8;
static constexpr size_t pieceWeight = 256;

/// LLVM takes time that is quadratic in the length of a loop beyond this.
static constexpr size_t mostOptimizedOps = 2000;

/// How many ops the loops within `root` hold.
static size_t countOpsInLoops(Operation *root) {
  size_t count = 0;
  root->walk<WalkOrder::PreOrder>([&](LoopLikeOpInterface loop) {
    loop->walk([&](Operation *) { ++count; });
    return WalkResult::skip();
  });
  return count;
}

/// What `op` costs to compile beyond an ordinary op and its checks.
static size_t searchWeightOf(Operation *op) {
  constexpr size_t solveWeight = 64, readWeight = 16;
  if (isa<SolveOp>(op))
    return solveWeight;
  return isa<LookupOp, BandOp, InterpOp>(op) ? readWeight : 0;
}

bool Pieces::areNeeded(DefOp plan, const DescribedPlan &described) {
  constexpr size_t mostOutputs = 32, mostWeight = 6 * pieceWeight;
  const Description &whole = described.description;
  size_t searchWeight = 0;
  for (Operation *op : llvm::make_first_range(described.firstStatus))
    searchWeight += searchWeightOf(op);
  return whole.outputs.size() > mostOutputs ||
         countOpsInLoops(plan) > mostOptimizedOps ||
         searchWeight + columnWeight * whole.parameters.size() +
                 checkWeight * whole.checks.size() +
                 opWeight * plan.getBody()->getOperations().size() >
             mostWeight;
}

int64_t Pieces::blockRows() const {
  constexpr uint64_t mostBytes = 256 << 10, mostRows = 64;
  uint64_t fit = mostBytes / sizeof(Slot) / std::max(slotCount, 1);
  return std::clamp<uint64_t>(std::bit_floor(fit), 1, mostRows);
}

size_t Pieces::frameBytesOf(ModuleOp module) {
  OwningOpRef<ModuleOp> copy = module.clone();
  if (failed(prepareForLowering(*copy)))
    return 0;
  SymbolTable symbols(*copy);
  size_t most = 0;
  for (DefOp plan : copy->getOps<DefOp>()) {
    DescribedPlan described(plan, symbols);
    addVerdictOutputs(plan);
    if (!areNeeded(plan, described))
      continue;
    Pieces pieces(plan, described);
    most = std::max(most, pieces.slotCount * pieces.blockRows() * sizeof(Slot));
  }
  return most;
}

static bool isConstant(Operation *op) {
  return isa_and_present<arith::ConstantOp, StringOp>(op);
}

Pieces::Pieces(DefOp plan, const DescribedPlan &described) {
  DenseSet<Value> outputs;
  for (OutputOp output : plan.getOps<OutputOp>())
    outputs.insert(output.getValue());

  size_t weight = pieceWeight;
  DenseMap<Value, size_t> owners;
  auto pieceWithRoom = [&]() -> Piece & {
    if (weight >= pieceWeight) {
      all.emplace_back();
      weight = 0;
    }
    return all.back();
  };
  for (BlockArgument parameter : plan.getBody()->getArguments()) {
    pieceWithRoom().parameters.push_back(parameter);
    owners[parameter] = all.size() - 1;
    weight += 2 * columnWeight;
  }

  slotCount = static_cast<int32_t>(described.description.outputs.size());
  SmallVector<Value> imported;
  for (Operation &op : *plan.getBody()) {
    if (isa<OutputOp>(op) ||
        (isConstant(&op) && !outputs.contains(op.getResult(0))))
      continue;
    Piece &piece = pieceWithRoom();
    piece.ops.push_back(&op);
    piece.isOversized |= countOpsInLoops(&op) > mostOptimizedOps;
    op.walk([&](Operation *inner) {
      weight += opWeight + searchWeightOf(inner) +
                checkWeight * described.firstStatus.count(inner);
      for (Value operand : inner->getOperands()) {
        auto owner = owners.find(operand);
        if (owner == owners.end()) {
          if (operand.getParentBlock() == plan.getBody())
            piece.constants.insert(operand.getDefiningOp());
        } else if (owner->second + 1 < all.size() &&
                   piece.imports.insert(operand)) {
          imported.push_back(operand);
          weight += columnWeight;
        }
      }
    });
    for (Value result : op.getResults()) {
      owners[result] = all.size() - 1;
      weight += columnWeight * outputs.count(result);
    }
  }

  auto place = [&](Value value, int32_t slot) {
    slotOf.try_emplace(value, slot);
    all[owners.lookup(value)].exports.emplace_back(value, slot);
  };
  for (auto [index, output] : llvm::enumerate(plan.getOps<OutputOp>()))
    place(OutputOp(output).getValue(), static_cast<int32_t>(index));
  for (Value value : imported)
    if (!slotOf.contains(value))
      place(value, slotCount++);
}

} // namespace toolc::plan
