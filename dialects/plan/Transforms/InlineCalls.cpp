// Inlines from the outermost call inwards, so that each op is copied just once,
// however deep the chain. MLIR's inliner works from the leaves, and would copy
// a chain's last link into every plan above it.

#include "dialects/plan/Transforms/InlineCalls.h"

#include "dialects/plan/IR/CallSizes.h"
#include "dialects/plan/IR/Describe.h"
#include "dialects/plan/IR/Inlining.h"
#include "dialects/plan/IR/Verification.h"
#include "dialects/plan/Passes.h"

#include "mlir/IR/IRMapping.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::plan {

#define GEN_PASS_DEF_INLINECALLSPASS
#include "dialects/plan/Passes.h.inc"

namespace {

/// A `plan.invoke` that is yet to be inlined.
struct PendingInvoke {
  InvokeOp op;
  /// What the caller's own names start with: `a.b.` for its values, and `a_b_`
  /// for its verifications.
  std::string valuePrefix, verificationPrefix;
  /// The call that it stands within, if calls are recorded.
  std::optional<size_t> caller;
};

/// Copies a callee to where one `plan.invoke` stands.
class InvokeInliner {
public:
  /// `record` is null unless the copy is for a reader.
  InvokeInliner(PendingInvoke pending, DefOp callee, CallRecord *record)
      : invoke(pending.op), callee(callee), record(record), builder(invoke),
        valuePrefix(std::move(pending.valuePrefix)),
        verificationPrefix(std::move(pending.verificationPrefix)),
        path(pathThrough(invoke,
                         builder.getStringAttr(invoke.getName() + " = " +
                                               titleOf(invoke.getCallee())))) {
    std::string name = qualify(invoke.getName());
    if (record) {
      call = record->calls.size();
      record->calls.push_back({pending.caller, name, callee,
                               invoke->getDiscardableAttrDictionary()});
    }
    valuePrefix = name + '.';
    (verificationPrefix += invoke.getName()) += '_';
  }

  /// Adds the callee's own invokes to `pending`.
  void run(SmallVectorImpl<PendingInvoke> &pending) {
    bindArguments();
    SmallVector<Value> outputs;
    for (Operation &op : *callee.getBody()) {
      if (auto output = dyn_cast<OutputOp>(op))
        outputs.push_back(takeOutput(output));
      else if (record || !isa<PlotOp, ProseOp>(op))
        copy(op, pending);
    }
    for (auto [result, output] : llvm::zip_equal(invoke.getOutputs(), outputs))
      result.replaceAllUsesWith(respell(builder, output, result.getType()));
    if (record)
      record->callOf.erase(invoke);
    invoke.erase();
  }

private:
  std::string qualify(StringRef name) const {
    SmallVector<StringRef> parts;
    StringRef(valuePrefix).split(parts, '.');
    parts.back() = name;
    elideMiddle<StringRef>(parts, "…");
    return llvm::join(parts, ".");
  }

  /// Gives an op of the callee its place and its path in the caller.
  void adopt(Operation *op) {
    if (record) {
      record->callOf[op] = *call;
      return;
    }
    prependPath(op, path);
    op->removeDiscardableAttr(placeAttr);
    if (Attribute place = invoke->getDiscardableAttr(placeAttr);
        place && op->hasTrait<OpTrait::HasParent<DefOp>::Impl>())
      op->setDiscardableAttr(placeAttr, place);
  }

  void bindArguments() {
    for (auto [parameter, value] : llvm::zip_equal(
             callee.getBody()->getArguments(), invoke.getArguments())) {
      auto argument = ArgumentOp::create(
          builder, invoke.getLoc(), qualify(nameOf(parameter)),
          respell(builder, value, parameter.getType()), invoke.getText());
      auto declared =
          cast<ParameterAttr>(callee.getParameters()[parameter.getArgNumber()]);
      argument.setNoteAttr(declared.getNote());
      if (declared.getUnit())
        argument->setDiscardableAttr(unitsAttr,
                                     builder.getArrayAttr(declared.getUnit()));
      adopt(argument);
      mapping.map(parameter, argument.getResult());
    }
  }

  Value takeOutput(OutputOp output) {
    Value value = mapping.lookup(output.getValue());
    if (isConverted(output))
      adopt(FiniteOp::create(builder, output.getLoc(),
                             qualify(output.getName()), value,
                             conversionTextOf(output)));
    return value;
  }

  void copy(Operation &original, SmallVectorImpl<PendingInvoke> &pending) {
    Operation *op = builder.clone(original, mapping);
    adopt(op);
    TypeSwitch<Operation *>(op)
        .Case<ConstOp, LetOp, ArgumentOp, FiniteOp, FnOp>(
            [&](auto named) { named.setName(qualify(named.getName())); })
        .Case([&](VerifyOp verification) {
          verification.setName(verificationPrefix +
                               verification.getName().str());
        })
        .Case([&](InvokeOp inner) {
          pending.push_back({inner, valuePrefix, verificationPrefix, call});
        });
  }

  InvokeOp invoke;
  DefOp callee;
  CallRecord *record;
  std::optional<size_t> call;
  OpBuilder builder;
  std::string valuePrefix, verificationPrefix;
  ArrayAttr path;
  IRMapping mapping;
};

} // namespace

static void inlineInvokes(DefOp plan, const SymbolTable &symbols,
                          CallRecord *record) {
  SmallVector<PendingInvoke> pending;
  for (InvokeOp invoke : plan.getOps<InvokeOp>())
    pending.push_back({invoke});
  while (!pending.empty()) {
    PendingInvoke next = pending.pop_back_val();
    auto callee = symbols.lookup<DefOp>(next.op.getCalleeAttr().getAttr());
    InvokeInliner(std::move(next), callee, record).run(pending);
  }
}

/// Adds the applications within the function to `pending`.
static void inlineApply(ApplyOp apply, SmallVectorImpl<ApplyOp> &pending) {
  OpBuilder builder(apply);
  Block &body = *apply.getFn().getBody();
  IRMapping mapping;
  for (auto [parameter, value] :
       llvm::zip_equal(body.getArguments(), apply.getArguments()))
    mapping.map(parameter, respell(builder, value, parameter.getType()));
  ArrayAttr path = pathThrough(apply, apply.getTextAttr());
  for (Operation &original : body.without_terminator()) {
    Operation *op = builder.clone(original, mapping);
    prependPath(op, path);
    op->walk([&](ApplyOp inner) { pending.push_back(inner); });
  }
  Value result = mapping.lookupOrDefault(body.back().getOperand(0));
  apply.replaceAllUsesWith(respell(builder, result, apply.getType()));
  apply.erase();
}

static bool neverRuns(Operation &op) { return isa<FnOp, PlotOp, ProseOp>(op); }

void inlineApplies(DefOp plan) {
  SmallVector<ApplyOp> pending;
  for (Operation &op : *plan.getBody())
    if (!neverRuns(op))
      op.walk([&](ApplyOp apply) { pending.push_back(apply); });
  while (!pending.empty())
    inlineApply(pending.pop_back_val(), pending);
  for (Operation &op :
       llvm::make_early_inc_range(llvm::reverse(*plan.getBody())))
    if (neverRuns(op))
      op.erase();
}

/// `CallSizes` must have passed `plan`.
static OwningOpRef<DefOp> expand(DefOp plan, const SymbolTable &symbols) {
  OwningOpRef<DefOp> copy = plan.clone();
  inlineInvokes(*copy, symbols, nullptr);
  inlineApplies(*copy);
  return copy;
}

static bool needsInlining(DefOp plan) {
  return llvm::any_of(*plan.getBody(), [](Operation &op) {
    return isa<InvokeOp>(op) || neverRuns(op);
  });
}

OwningOpRef<DefOp> copyWithCallees(DefOp plan, const SymbolTable &symbols,
                                   CallRecord &record) {
  OwningOpRef<DefOp> copy = plan.clone();
  inlineInvokes(*copy, symbols, &record);
  return copy;
}

Description describeInlined(DefOp plan, const SymbolTable &symbols) {
  if (!needsInlining(plan))
    return DescribedPlan(plan, symbols).description;
  if (failed(CallSizes(symbols).check(plan)))
    return describeHead(plan);
  return DescribedPlan(*expand(plan, symbols), symbols).description;
}

LogicalResult inlineCalls(ModuleOp module) {
  SymbolTable symbols(module);
  auto callers = llvm::filter_to_vector(module.getOps<DefOp>(), [](DefOp plan) {
    return plan.isPublic() && needsInlining(plan);
  });
  CallSizes sizes(symbols);
  for (DefOp plan : callers)
    if (failed(sizes.check(plan)))
      return failure();

  // No plan changes until all are expanded, so that each comes out as
  // `describeInlined` describes it.
  auto copies = llvm::map_to_vector(
      callers, [&](DefOp plan) { return expand(plan, symbols); });
  for (auto [plan, copy] : llvm::zip_equal(callers, copies)) {
    if (failed(verifyOutputNames(*copy)))
      return failure();
    plan.getBodyRegion().takeBody(copy->getBodyRegion());
  }
  for (DefOp plan : llvm::make_early_inc_range(module.getOps<DefOp>()))
    if (!plan.isPublic())
      plan.erase();
  return success();
}

namespace {
struct InlineCalls : impl::InlineCallsPassBase<InlineCalls> {
  void runOnOperation() override {
    if (failed(inlineCalls(getOperation())))
      signalPassFailure();
  }
};
} // namespace

} // namespace toolc::plan
