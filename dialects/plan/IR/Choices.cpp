#include "dialects/plan/IR/Choices.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallBitVector.h"

using namespace mlir;

namespace toolc::plan {

/// The values, of any type, that `op` may give unchanged as its result.
static SmallVector<Value> passedOnBy(Operation *op) {
  if (isa<ConstOp, LetOp, ArgumentOp, arith::SelectOp>(op))
    return op->getOperands();
  SmallVector<Value> values;
  if (isa<CondOp, MaskedOp>(op))
    for (Region &region : op->getRegions())
      values.push_back(yieldedBy(region).front());
  return values;
}

void addChoices(DefOp plan, const SymbolTable &symbols,
                std::vector<Parameter> &parameters) {
  // For each string, the parameters that it may be.
  DenseMap<Value, llvm::SmallBitVector> sources;
  for (BlockArgument parameter : plan.getBody()->getArguments()) {
    if (!isa<StrType>(parameter.getType()))
      continue;
    sources[parameter].resize(parameter.getArgNumber() + 1);
    sources[parameter].set(parameter.getArgNumber());
  }
  if (sources.empty())
    return;

  std::vector<llvm::SetVector<Attribute>> columns(parameters.size());
  plan.getBody()->walk([&](Operation *op) {
    if (auto lookup = dyn_cast<LookupOp>(op)) {
      auto table = symbols.lookup<TableOp>(lookup.getTableAttr().getAttr());
      for (auto [index, key] : llvm::enumerate(lookup.getKeys())) {
        llvm::SmallBitVector keyed = sources.lookup(key);
        for (unsigned parameter : keyed.set_bits())
          columns[parameter].insert(table.getColumn(index).getCells());
      }
    } else if (op->getNumResults() == 1 &&
               isa<StrType>(op->getResult(0).getType())) {
      llvm::SmallBitVector all;
      for (Value value : passedOnBy(op))
        all |= sources.lookup(value);
      sources[op->getResult(0)] = std::move(all);
    }
  });

  for (auto [parameter, lists] : llvm::zip_equal(parameters, columns)) {
    DenseSet<StringAttr> seen;
    for (Attribute cells : lists)
      for (auto key : cast<ArrayAttr>(cells).getAsRange<StringAttr>())
        if (seen.insert(key).second)
          parameter.choices.push_back(key.str());
  }
}

} // namespace toolc::plan
