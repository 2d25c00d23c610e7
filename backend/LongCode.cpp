#include "backend/LongCode.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/CodeExtractor.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"

using namespace llvm;

namespace toolc {

static void extractLoops(Function &function) {
  DominatorTree dominators(function);
  // An extracted loop would otherwise reach its variables through pointers.
  SmallVector<AllocaInst *> slots;
  for (Instruction &instruction : function.getEntryBlock())
    if (auto *slot = dyn_cast<AllocaInst>(&instruction);
        slot && isAllocaPromotable(slot))
      slots.push_back(slot);
  PromoteMemToReg(slots, dominators);

  LoopInfo loops(dominators);
  CodeExtractorAnalysisCache cache(function);
  for (Loop *loop : loops)
    CodeExtractor(loop->getBlocks()).extractCodeRegion(cache);
}

void spareLongTopLevels(Module &module) {
  constexpr unsigned longFunction = 2000;
  SmallVector<Function *> chosen;
  for (Function &function : module)
    if (function.hasFnAttribute("runs-once") &&
        function.getInstructionCount() > longFunction)
      chosen.push_back(&function);
  for (Function *function : chosen) {
    extractLoops(*function);
    function->addFnAttr(Attribute::NoInline);
    function->addFnAttr(Attribute::OptimizeNone);
  }
}

void splitLongBlocks(Module &module) {
  constexpr unsigned piece = 200;
  SmallVector<Constant *> addresses;
  for (Function &function : module) {
    for (BasicBlock &block : make_early_inc_range(function)) {
      if (block.size() < 5 * piece)
        continue;
      SmallVector<Instruction *> starts;
      unsigned length = 0;
      for (Instruction &instruction : block) {
        // These belong at the start of a block.
        if (isa<PHINode, AllocaInst>(instruction))
          starts.clear();
        else if (++length % piece == 0)
          starts.push_back(&instruction);
      }
      for (Instruction *start : reverse(starts))
        addresses.push_back(BlockAddress::get(block.splitBasicBlock(start)));
    }
  }
  if (addresses.empty())
    return;
  // LLVM would join the pieces again, unless their addresses are in use. This
  // table of them is never emitted. docs/rationale/common.md has the figures.
  auto *type = ArrayType::get(addresses.front()->getType(), addresses.size());
  module.insertGlobalVariable(new GlobalVariable(
      type, /*isConstant=*/true, GlobalValue::AvailableExternallyLinkage,
      ConstantArray::get(type, addresses), "toolc.blocks"));
}

} // namespace toolc
