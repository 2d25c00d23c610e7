#include "dialects/common/IR/Common.h"
#include "dialects/common/Remarks.h"
#include "dialects/plan/Conversions/Lowered.h"
#include "dialects/plan/Conversions/PieceLowering.h"
#include "dialects/plan/Conversions/Preparation.h"
#include "dialects/plan/Conversions/TraceBody.h"
#include "dialects/plan/Passes.h"
#include "runtime/support/Text.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;

static constexpr char passName[] = "plan-to-common";
TOOLC_STATISTIC(numPlans, passName, "Plans lowered");
TOOLC_STATISTIC(numChecks, passName, "Ways for those plans to fail");
TOOLC_STATISTIC(numPlansCut, passName, "Plans cut into pieces");
TOOLC_STATISTIC(numPieces, passName, "Pieces that they were cut into");

namespace toolc::plan {

#define GEN_PASS_DEF_PLANTOCOMMONPASS
#include "dialects/plan/Passes.h.inc"

namespace {

/// Finds the first assert or range that is false, of those that name no let and
/// can be evaluated without a `math_error` of their own. To a callee's assert,
/// an argument is a parameter, whatever lets its value comes from.
class HintBody : public BodyLowering {
public:
  HintBody(PlanBuilder &builder, DefOp plan, const DescribedPlan &described)
      : BodyLowering(builder, plan, described) {
    chooseStatements();
  }

  Value firstFalse() {
    Value status = builder.integer(0);
    for (auto [id, isFalse] : llvm::reverse(asserts))
      status = arith::SelectOp::create(builder, isFalse, builder.integer(id),
                                       status);
    return status;
  }

private:
  static void forEachOperand(Operation &op, function_ref<void(Value)> visit) {
    op.walk(
        [&](Operation *user) { llvm::for_each(user->getOperands(), visit); });
  }

  /// Picks the asserts that name no let, and all that they are computed from.
  void chooseStatements() {
    DenseSet<Value> dependsOnLet;
    for (Operation &op : *plan.getBody()) {
      bool needsLet = isa<LetOp>(op);
      if (!isa<ArgumentOp>(op))
        forEachOperand(op, [&](Value operand) {
          needsLet |= dependsOnLet.contains(operand);
        });
      if (needsLet)
        dependsOnLet.insert_range(op.getResults());
      else if (isa<AssertOp, RangeOp>(op))
        chosen.insert(&op);
    }
    for (Operation &op : llvm::reverse(*plan.getBody()))
      if (chosen.contains(&op))
        forEachOperand(
            op, [&](Value operand) { chosen.insert(operand.getDefiningOp()); });
  }

  void lowerStatement(Operation &op) override {
    if (!chosen.contains(&op))
      return;
    sound = nullptr;
    forEachOperand(op, [&](Value operand) {
      if (Value condition = soundness.lookup(operand))
        requireSound(condition);
    });
    BodyLowering::lowerStatement(op);
    for (Value result : op.getResults())
      soundness[result] = sound;
  }

  void check(const Test &test) override {
    if (!test.op)
      return;
    if (!isa<AssertOp, RangeOp>(test.op))
      return requireSound(test.passes);
    requireSound(negate(test.passes));
    asserts.emplace_back(test.status, sound);
  }

  Value *soundSoFar() override {
    if (!sound)
      sound = builder.integer(1, 1);
    return &sound;
  }

  void requireSound(Value condition) {
    sound =
        sound ? arith::AndIOp::create(builder, sound, condition) : condition;
  }

  DenseSet<Operation *> chosen;
  /// Whether a value of the plan was reached without an error; null if always.
  DenseMap<Value, Value> soundness;
  /// The same, for the statement in hand.
  Value sound;
  SmallVector<std::pair<int64_t, Value>> asserts;
};

/// Builds the functions of one plan.
class PlanLowering {
public:
  PlanLowering(PlanBuilder &builder, DefOp plan, const llvm::StringSet<> &plans,
               const SymbolTable &tables)
      : builder(builder), plan(plan), plans(plans), described(plan, tables),
        ptr(builder.ptrType()), i64(builder.getI64Type()) {
    for (const Parameter &parameter : described.description.parameters)
      inputTypes.push_back(slotType(parameter.type, builder));
    for (const Output &output : described.description.outputs)
      outputTypes.push_back(slotType(output.type, builder));
  }

  void lower() {
    builder.setLoc(plan.getLoc());
    ++numPlans;
    addVerdictOutputs(plan);
    numChecks += described.description.checks.size();
    if (Pieces::areNeeded(plan, described))
      cutIntoPieces();
    else if (isWanted(EntryPoint::Call) || isWanted(EntryPoint::Batch))
      buildRow();
    using enum EntryPoint;
    for (auto [entry, build] : {std::pair(Call, &PlanLowering::buildCall),
                                {Batch, &PlanLowering::buildBatch},
                                {Message, &PlanLowering::buildMessage},
                                {Describe, &PlanLowering::buildDescribe},
                                {Explain, &PlanLowering::buildExplain},
                                {Hint, &PlanLowering::buildHint},
                                {Trace, &PlanLowering::buildTrace}})
      if (isWanted(entry))
        (this->*build)();
  }

private:
  void cutIntoPieces() {
    size_t count = pieces.emplace(builder, plan, described).pieceCount();
    ++numPlansCut;
    numPieces += count;
    const Description &whole = described.description;
    common::remarkMissed(plan.getLoc(), passName,
                         concat("not compiled whole, because a plan with ",
                                countOf(whole.checks.size(), "check"), " and ",
                                countOf(whole.outputs.size(), "output"),
                                " would be slow to compile; it is cut into ",
                                countOf(count, "piece")));
  }

  bool isWanted(EntryPoint entry) {
    auto wanted = plan->getAttrOfType<ArrayAttr>(entryPointsAttr);
    if (!wanted)
      return entry != EntryPoint::Trace;
    return llvm::is_contained(wanted, builder.getStringAttr(symbolOf(
                                          plan.getSymName(), entry, plans)));
  }

  ValueRange define(EntryPoint entry, TypeRange parameters, Type result) {
    return builder
        .define(symbolOf(plan.getSymName(), entry, plans), parameters, result,
                /*isPublic=*/true)
        .getArguments();
  }

  SmallVector<Value> load(Value base, TypeRange types, Type stride) {
    SmallVector<Value> values;
    for (auto [i, type] : llvm::enumerate(types))
      values.push_back(
          LLVM::LoadOp::create(builder, type, builder.offset(base, stride, i)));
    return values;
  }

  void succeed(Value outputs, ValueRange values) {
    for (auto [i, value] : llvm::enumerate(values))
      LLVM::StoreOp::create(builder, value, builder.offset(outputs, i64, i));
    func::ReturnOp::create(builder, builder.integer(0));
  }

  void buildRow() {
    SmallVector<Type> resultTypes = {i64};
    resultTypes.append(outputTypes);
    row = builder.define(plan.getSymName() + ".row", inputTypes, resultTypes);

    SmallVector<Value> blanks = blanksOf(outputTypes, builder);
    auto giveBlanks = [&](Value) -> SmallVector<Value> { return blanks; };
    SmallVector<Value> results =
        ExitingBody(builder, plan, described, giveBlanks)
            .lower(row.getArguments());
    results.insert(results.begin(), builder.integer(0));
    func::ReturnOp::create(builder, results);
  }

  void buildCall() {
    ValueRange arguments = define(EntryPoint::Call, {ptr, ptr}, i64);
    if (pieces)
      return pieces->buildSingle(arguments[0], arguments[1],
                                 builder.stackSlot(i64));
    auto call =
        func::CallOp::create(builder, row, load(arguments[0], inputTypes, i64));
    Value status = call.getResult(0);
    Value passed = arith::CmpIOp::create(builder, arith::CmpIPredicate::eq,
                                         status, builder.integer(0));
    common::CheckOp::create(builder, passed, ValueRange(), [&](auto &, auto) {
      common::ExitOp::create(builder, status);
    });
    succeed(arguments[1], call.getResults().drop_front());
  }

  void buildBatch() {
    ValueRange arguments = define(EntryPoint::Batch, {i64, ptr, ptr, ptr}, i64);
    if (pieces)
      return pieces->buildBatch(arguments[0], arguments[1], arguments[2],
                                arguments[3]);
    auto columns = [&](Value table, size_t count) {
      return load(table, SmallVector<Type>(count, ptr), ptr);
    };
    SmallVector<Value> inputs = columns(arguments[1], inputTypes.size());
    SmallVector<Value> outputs = columns(arguments[2], outputTypes.size());
    func::ReturnOp::create(builder,
                           common::MapOp::create(builder, i64, row.getSymName(),
                                                 arguments[0], ValueRange(),
                                                 inputs, outputs, arguments[3])
                               .getResult());
  }

  void buildMessage() {
    Value status = define(EntryPoint::Message, i64, ptr)[0];
    Block *entry = builder.getBlock();
    auto giving = [&](StringRef text) {
      Block *block =
          builder.createBlock(entry->getParent(), entry->getParent()->end());
      func::ReturnOp::create(builder, builder.string(text));
      return block;
    };
    SmallVector<Block *> blocks = {giving("ok")};
    SmallVector<APInt> statuses = {APInt(64, 0)};
    for (const Check &check : described.description.checks) {
      statuses.emplace_back(64, blocks.size());
      blocks.push_back(giving(check.summary()));
    }
    Block *unknown = giving("unknown status");
    builder.setInsertionPointToEnd(entry);
    cf::SwitchOp::create(builder, status, unknown, ValueRange(), statuses,
                         blocks, SmallVector<ValueRange>(blocks.size()));
  }

  void buildDescribe() {
    define(EntryPoint::Describe, {}, ptr);
    std::string text;
    JsonWriter json(text);
    writeDescription(json, withoutComments(described.description));
    func::ReturnOp::create(builder, builder.string(text));
  }

  void buildExplain() {
    ValueRange arguments = define(EntryPoint::Explain, {ptr, ptr, ptr}, i64);
    if (pieces)
      return pieces->buildSingle(arguments[0], arguments[1], arguments[2]);
    auto storeWitness = [&](Value witness) -> SmallVector<Value> {
      if (witness)
        LLVM::StoreOp::create(builder, witness, arguments[2]);
      return {};
    };
    succeed(arguments[1], ExitingBody(builder, plan, described, storeWitness)
                              .lower(load(arguments[0], inputTypes, i64)));
  }

  /// A long hint or trace is not worth optimising.
  void markAsRunningOnce() {
    builder.getBlock()->getParentOp()->setAttr(
        "passthrough", builder.getStrArrayAttr({"runs-once"}));
  }

  void buildHint() {
    Value inputs = define(EntryPoint::Hint, ptr, i64)[0];
    markAsRunningOnce();
    HintBody body(builder, plan, described);
    body.lower(load(inputs, inputTypes, i64));
    func::ReturnOp::create(builder, body.firstFalse());
  }

  void buildTrace() {
    ValueRange arguments = define(EntryPoint::Trace, {ptr, ptr}, i64);
    if (pieces)
      return pieces->buildTrace(arguments[0], arguments[1]);
    markAsRunningOnce();
    TraceBody(builder, plan, described, arguments[1])
        .lower(load(arguments[0], inputTypes, i64));
    func::ReturnOp::create(builder, builder.integer(0));
  }

  PlanBuilder &builder;
  DefOp plan;
  const llvm::StringSet<> &plans;
  DescribedPlan described;
  Type ptr, i64;
  SmallVector<Type> inputTypes, outputTypes;
  /// A plan is lowered in pieces, or else whole, around its row function.
  std::optional<PieceLowering> pieces;
  func::FuncOp row;
};

struct PlanToCommon : impl::PlanToCommonPassBase<PlanToCommon> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    if (failed(prepareForLowering(module)))
      return signalPassFailure();
    recordPlans(module);
    // The functions take the plans' names, so the plans leave the module first.
    OwningOpRef<ModuleOp> detached = ModuleOp::create(module.getLoc());
    for (Operation &op : llvm::make_early_inc_range(module))
      if (isa<DefOp, TableOp>(op))
        op.moveBefore(detached->getBody(), detached->end());
    llvm::StringSet<> names;
    for (DefOp plan : detached->getOps<DefOp>())
      names.insert(plan.getSymName());
    SymbolTable tables(*detached);
    PlanBuilder builder(module);
    for (DefOp plan : detached->getOps<DefOp>())
      PlanLowering(builder, plan, names, tables).lower();
  }
};

} // namespace
} // namespace toolc::plan
