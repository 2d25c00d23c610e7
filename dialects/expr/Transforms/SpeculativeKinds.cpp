#include "dialects/expr/Transforms/SpeculativeKinds.h"

#include "dialects/expr/FastPaths.h"
#include "dialects/expr/IR/KindRules.h"
#include "dialects/expr/IR/Reductions.h"

#include "mlir/Transforms/RegionUtils.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using toolc::calc::Primitive;

namespace toolc::expr {

FuncOp narrowestCallee(CallOp call, const SymbolTable &symbols) {
  return symbols.lookup<FuncOp>(call.getNarrow().value_or(call.getCallee()));
}

bool reducesInRegister(GatherOp gather) {
  return gather.isFold() ||
         (gather.getNumOperands() == 0 && !gather.getRows() &&
          findReduction(gather.getPrimitive()));
}

ApplyOp writtenRangeOf(ForOp loop) {
  auto range = loop.getSequence().getDefiningOp<ApplyOp>();
  if (!range || range.getPrimitive() != Primitive::Range || !range->hasOneUse())
    return nullptr;
  Operation *owner = loop->getParentOp();
  bool follows =
      loop->getBlock() == range->getBlock() ||
      (isa<GatherOp>(owner) && owner->getBlock() == range->getBlock());
  return follows ? range : nullptr;
}

bool isWrittenRange(ApplyOp op) {
  auto loop = op->hasOneUse() ? dyn_cast<ForOp>(*op->user_begin()) : nullptr;
  return loop && writtenRangeOf(loop) == op;
}

Fact Speculation::factAt(Value value) const {
  if (const calc::Value *constant = constantOf(value))
    return Fact::of(*constant);
  return factOf(value).only(kinds.lookup(value));
}

/// What a value that may be of `kinds` is expected to be.
static Kinds likely(Kinds kinds) {
  return mayBe(kinds, registerKinds) ? kinds & ~(Kinds::big | Kinds::fraction)
                                     : kinds;
}

Speculation *SpeculativeKinds::find(Operation *root, ValueRange inputs,
                                    ArrayRef<Kinds> given) {
  SmallVector<Kinds> parameters;
  for (auto [input, kinds] : llvm::zip_equal(inputs, given))
    parameters.push_back(likely(kinds & kindsOf(input)));
  // Past this many, a program would spend longer compiling than it could save.
  constexpr size_t mostSpeculations = 200;
  if (llvm::is_contained(parameters, Kinds::never) ||
      (speculations.size() >= mostSpeculations &&
       !speculations.contains({root, parameters})))
    return nullptr;
  auto [entry, isNew] =
      speculations.try_emplace({root, parameters}, root, inputs, parameters);
  if (isNew)
    pending.insert(&entry->second);
  return &entry->second;
}

Speculation *SpeculativeKinds::findCallee(CallOp call,
                                          ArrayRef<Kinds> arguments) {
  FuncOp callee = narrowestCallee(call, symbols);
  return find(callee, callee.getBody().getArguments(), arguments);
}

Speculation *SpeculativeKinds::solve(CallOp call) {
  Speculation *found = findCallee(
      call, llvm::map_to_vector(call.getArguments(), [](Value argument) {
        return kindsOf(unwidened(argument));
      }));
  solvePending();
  return found;
}

Speculation *SpeculativeKinds::solve(GatherOp gather) {
  llvm::SetVector<Value> inputs(llvm::from_range, gather->getOperands());
  getUsedValuesDefinedAbove(gather.getRegion(), inputs);
  inputs.remove_if([](Value input) { return constantOf(input) != nullptr; });
  Speculation *found = find(gather, inputs.getArrayRef(),
                            SmallVector<Kinds>(inputs.size(), anyKind));
  solvePending();
  return found;
}

void SpeculativeKinds::solvePending() {
  while (!pending.empty()) {
    current = pending.pop_back_val();
    for (auto [input, kinds] :
         llvm::zip_equal(current->inputs, current->parameters))
      current->kinds[input] = kinds;
    Operation *root = current->root;
    auto function = dyn_cast<FuncOp>(root);
    Kinds found = function ? visit(function.getBody().front()) : visit(root);
    if (found == Kinds::never)
      continue;
    Value result = function ? yielded(function.getBody()) : root->getResult(0);
    found = require(function ? &function.getBody().front().back()
                             : emitOf(root).getOperation(),
                    found & kindsOf(result) & registerKinds);
    if (!isWithin(found, current->result)) {
      current->result |= found;
      pending.insert_range(current->callers);
    }
  }
}

Kinds SpeculativeKinds::require(Operation *op, Kinds kinds) {
  if (kinds == Kinds::never)
    current->obstacle = op;
  return kinds;
}

Kinds SpeculativeKinds::visit(Block &block) {
  Kinds last = Kinds::never;
  for (Operation &op : block)
    if ((last = visit(&op)) == Kinds::never)
      break;
  return last;
}

Kinds SpeculativeKinds::visit(Operation *op) {
  Kinds kinds = infer(op);
  if (kinds != Kinds::never && op->getNumResults() > 0)
    kinds = require(op, kinds & kindsOf(op->getResult(0)));
  if (kinds == Kinds::never)
    return kinds;
  current->viable.insert(op);
  return op->getNumResults() > 0 ? current->kinds[op->getResult(0)] |= kinds
                                 : kinds;
}

Kinds SpeculativeKinds::inferApply(ApplyOp op) {
  SmallVector<Fact> facts;
  SmallVector<Kinds> operands;
  for (Value operand : op.getOperands())
    operands.push_back(facts.emplace_back(current->factAt(operand)).kinds);
  if (isWrittenRange(op)) {
    auto mayBeInteger = [](Kinds each) { return mayBe(each, Kinds::integer); };
    return llvm::all_of(operands, mayBeInteger) ? Kinds::range : Kinds::never;
  }
  if (op.getBuiltin().traits.callsBack)
    return Kinds::never;

  FastPaths found(Operator::of(op, settings), operands, kindsOf(op));
  if (!found.needsRuntime())
    return found.gives();
  Kinds otherwise = resultOf(op.getBuiltin(), facts, settings).kinds;
  // Only a zero to a negative power gives a double, which is not worth a tag.
  if (op.getPrimitive() == Primitive::Power &&
      (operands[0] | operands[1]) == Kinds::integer)
    otherwise &= Kinds::integer;
  return found.gives() | (otherwise & registerKinds);
}

Kinds SpeculativeKinds::inferCall(CallOp op) {
  Speculation *callee = findCallee(
      op, llvm::map_to_vector(op.getArguments(),
                              [&](Value argument) { return known(argument); }));
  current->callees[op] = callee;
  if (!callee)
    return require(op, Kinds::never);
  callee->callers.insert(current);
  if (callee->result != Kinds::never)
    return callee->result;
  // The callee's own obstacle is the one to report, once it has been found.
  return require(callee->obstacle ? callee->obstacle : op.getOperation(),
                 Kinds::never);
}

Kinds SpeculativeKinds::inferGather(GatherOp op) {
  if (!reducesInRegister(op))
    return require(op, Kinds::never);
  if (!op.isFold()) {
    visit(*op.getBody());
    Kinds emitted = current->emitted.lookup(op);
    return emitted == Kinds::never
               ? emitted
               : require(emitOf(op),
                         findReduction(op.getPrimitive())->result(emitted));
  }
  Kinds running = require(emitOf(op), known(op.getOperand(0)) & registerKinds);
  if (running == Kinds::never)
    return running;
  do {
    running = current->kinds[op] |= running | current->emitted.lookup(op);
    visit(*op.getBody());
  } while (!isWithin(current->emitted.lookup(op), running));
  return current->emitted.lookup(op) == Kinds::never ? Kinds::never : running;
}

Kinds SpeculativeKinds::inferFor(ForOp op) {
  ApplyOp range = writtenRangeOf(op);
  Kinds elements = range && current->viable.contains(range)
                       ? Kinds::integer
                       : current->factAt(op.getSequence())
                             .only(Kinds::vector | Kinds::range)
                             .elements;
  Value element = op.getBody()->getArgument(0);
  elements &= registerKinds & kindsOf(element);
  if (require(emitOf(op), elements) != Kinds::never) {
    current->kinds[element] |= elements;
    visit(*op.getBody());
  }
  return elements;
}

Kinds SpeculativeKinds::inferEmit(EmitOp op) {
  auto gather = op->getParentOfType<GatherOp>();
  Kinds given = known(op.getValue()) & registerKinds;
  if (!gather.isFold())
    given = findReduction(gather.getPrimitive())->accepted(given);
  // Booleans are taken only alone, so what is taken can shrink as well as grow.
  return require(op, current->emitted[gather] = given);
}

Kinds SpeculativeKinds::infer(Operation *op) {
  auto canBranch = [&] {
    return require(op, known(op->getOperand(0)) & registerKinds) !=
           Kinds::never;
  };
  return TypeSwitch<Operation *, Kinds>(op)
      .Case([&](ApplyOp apply) { return require(op, inferApply(apply)); })
      .Case([&](CallOp call) { return inferCall(call); })
      .Case([&](InlinedOp call) { return visit(call.getBody().front()); })
      .Case([&](GatherOp gather) { return inferGather(gather); })
      .Case([&](ForOp loop) { return inferFor(loop); })
      .Case([&](EmitOp emit) { return inferEmit(emit); })
      .Case([&](SoFarOp) { return known(op->getParentOfType<GatherOp>()); })
      .Case([&](IfOp branch) {
        if (!canBranch())
          return Kinds::never;
        Kinds whenTrue = visit(branch.getWhenTrue().front());
        return whenTrue | visit(branch.getWhenFalse().front());
      })
      .Case([&](WhenOp filter) {
        return canBranch() ? visit(*filter.getBody()) : Kinds::never;
      })
      .Case<WidenOp, YieldOp>([&](auto) { return known(op->getOperand(0)); })
      .Case<ConstantOp, LoadOp, CaptureOp, IsSetOp, IsFunctionOp, MayAssignOp,
            StampOp>([&](auto) {
        return require(
            op, resultOf(op, factsOf(op->getOperands()), settings).kinds);
      })
      .Default([&](Operation *) { return require(op, Kinds::never); });
}

} // namespace toolc::expr
