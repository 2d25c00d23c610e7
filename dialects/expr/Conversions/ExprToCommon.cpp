#include "dialects/expr/Conversions/Emitter.h"
#include "dialects/expr/Conversions/Launchers.h"
#include "dialects/expr/Passes.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;

namespace toolc::expr {

#define GEN_PASS_DEF_EXPRTOCOMMONPASS
#include "dialects/expr/Passes.h.inc"

ModuleState::ModuleState(ModuleOp module) : builder(module) {
  image.settings = settingsOf(module);
  if (auto counts = module->getAttrOfType<DenseI64ArrayAttr>(openAttr);
      counts && counts.size() == 2) {
    firstConstant = counts[0];
    firstSite = counts[1];
  }
}

/// Notes which globals are stored to only once, by a statement of the top
/// level.
static void findStableGlobals(Block &program, ModuleState &state) {
  DenseSet<Attribute> stored;
  program.walk([&](StoreOp store) {
    auto owner = dyn_cast<FuncOp>(store->getParentOp());
    if (stored.insert(store.getGlobalAttr()).second && owner && owner.isMain())
      state.stable.insert(store.getGlobalAttr());
    else
      state.stable.erase(store.getGlobalAttr());
  });
}

/// What is left when loop-free functions that call only such are taken away.
static void findLengthyFunctions(Block &program, ModuleState &state) {
  DenseMap<Operation *, SmallVector<FuncOp>> callers;
  DenseMap<Operation *, size_t> obstacles;
  SmallVector<FuncOp> brief;
  for (FuncOp function : program.getOps<FuncOp>()) {
    function.walk([&](Operation *op) {
      obstacles[function] += isa<GatherOp, CallOp>(op);
      if (auto call = dyn_cast<CallOp>(op))
        callers[state.narrowestCallee(call)].push_back(function);
    });
    if (obstacles[function] == 0)
      brief.push_back(function);
    else
      state.lengthy.insert(function);
  }
  while (!brief.empty())
    for (FuncOp caller : callers[brief.pop_back_val()])
      if (--obstacles[caller] == 0) {
        state.lengthy.erase(caller);
        brief.push_back(caller);
      }
}

static void declare(FuncOp function, ModuleState &state) {
  common::ModuleBuilder &builder = state.builder;
  SmallVector<Type> parameters = {builder.ptrType(), builder.getI64Type()};
  for (unsigned i = 0; i < function.getBody().getNumArguments(); ++i)
    parameters.append(typesOf(argumentKinds(function, i), builder));
  builder.setLoc(function.getLoc());
  // The dot keeps it apart from every C symbol.
  func::FuncOp lowered =
      builder.define(function.getSymName() + ".body", parameters,
                     typesOf(kindsOf(function), builder));
  if (function->hasAttr(coldAttr) || function.isMain())
    lowered.setNoInline(true);
  if (function.isMain())
    lowered->setAttr("passthrough", builder.getStrArrayAttr({"runs-once"}));
  state.functions[FlatSymbolRefAttr::get(function)] = function;
  state.lowered[function] = lowered;
}

namespace {
struct ExprToCommon : impl::ExprToCommonPassBase<ExprToCommon> {
  using Base::Base;

  void runOnOperation() override {
    ModuleOp module = getOperation();
    Block program;
    for (Operation &op : llvm::make_early_inc_range(module))
      if (isa<FuncOp, GlobalOp>(op))
        op.moveBefore(&program, program.end());

    ModuleState state(module);
    state.inlines = inlines;
    if (!module->hasAttr(openAttr))
      findStableGlobals(program, state);
    for (GlobalOp global : program.getOps<GlobalOp>())
      state.cells[FlatSymbolRefAttr::get(global)] = state.image.cellCount++;
    for (FuncOp function : program.getOps<FuncOp>())
      declare(function, state);
    findLengthyFunctions(program, state);
    for (FuncOp function : program.getOps<FuncOp>()) {
      Emitter emitter(state, function);
      emitter.lowerBody();
      if (!function.isMain())
        continue;
      emitter.entryOf(function);
      if (module->hasAttr(formulaAttr))
        Emitter(state, function).lowerFormula();
      if (auto start = function.getLoc()->findInstanceOf<FileLineColRange>())
        state.image.file = start.getFilename().str();
    }

    state.builder.define(imageSymbol, {}, state.builder.ptrType(),
                         /*isPublic=*/true);
    func::ReturnOp::create(state.builder,
                           state.builder.string(state.image.encode()));
    for (NamedAttribute attribute :
         llvm::to_vector(module->getDiscardableAttrs()))
      if (attribute.getName().getValue().starts_with("expr."))
        module->removeAttr(attribute.getName());
  }
};
} // namespace

void addMain(ModuleOp module, int64_t maxDepth, int64_t decimals) {
  common::ModuleBuilder builder(module);
  Type i32 = builder.getI32Type(), ptr = builder.ptrType();
  ValueRange arguments =
      builder.define("main", {i32, ptr}, i32, /*isPublic=*/true).getArguments();
  Value entry =
      builder.addressOf(builder.symbols.lookup<func::FuncOp>(entrySymbol));
  Value image = builder.call(imageSymbol, ptr, {}).getResult(0);
  func::ReturnOp::create(
      builder, builder
                   .call("toolc_expr_main", i32,
                         {arguments[0], arguments[1], entry, image,
                          builder.integer(maxDepth), builder.integer(decimals)})
                   .getResults());
}

} // namespace toolc::expr
