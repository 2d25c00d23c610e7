#include "dialects/common/Remarks.h"
#include "dialects/common/SourceDialects.h"
#include "dialects/expr/Conversions/Launchers.h"
#include "dialects/expr/Conversions/Lowering.h"
#include "dialects/expr/Passes.h"

#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;

namespace toolc::expr {

#define GEN_PASS_DEF_EXPRTOCOMMONPASS
#include "dialects/expr/Passes.h.inc"

TOOLC_STATISTIC(numSites, "expr-to-common", "Places that can report an error");
TOOLC_STATISTIC(numConstants, "expr-to-common",
                "Constants that the runtime must make");

static bool isFlat(Value value) { return isWithin(kindsOf(value), flatKinds); }

/// A value stays alive if its global is stored to only once, by a statement of
/// the top level, or if it is read by a function that has no effects.
static DenseSet<Operation *> findHeldLoads(ModuleOp module) {
  DenseSet<Attribute> stored, stable;
  module.walk([&](StoreOp store) {
    auto owner = dyn_cast<FuncOp>(store->getParentOp());
    if (stored.insert(store.getGlobalAttr()).second && owner && owner.isMain())
      stable.insert(store.getGlobalAttr());
    else
      stable.erase(store.getGlobalAttr());
  });
  if (module->hasAttr(openAttr))
    stable.clear();

  DenseSet<Operation *> held;
  for (FuncOp function : module.getOps<FuncOp>())
    function.walk([&](LoadOp load) {
      if (!isFlat(load) && !stable.contains(load.getGlobalAttr()))
        held.insert(load);
    });
  return held;
}

/// Whether the op itself may add an object to the pool.
static bool addsToPool(Operation *op) {
  if (isa<ApplyOp, CallOp, InvokeOp, ForeignOp>(op))
    return !isFlat(op->getResult(0));
  return isa<GatherOp, ForOp, BoxOp, GetOp, ClosureOp>(op);
}

ModuleLowering::ModuleLowering(ModuleOp module, bool inlines)
    : builder(module), inlines(inlines), heldLoads(findHeldLoads(module)) {
  image.settings = settingsOf(module);
  if (auto counts = module->getAttrOfType<DenseI64ArrayAttr>(openAttr);
      counts && counts.size() == 2) {
    firstConstant = counts[0];
    firstSite = counts[1];
  }
  for (GlobalOp global : module.getOps<GlobalOp>())
    cells[FlatSymbolRefAttr::get(global)] = image.cellCount++;
  if (auto main = builder.symbols.lookup<FuncOp>(FuncOp::mainName))
    if (auto start = main.getLoc()->findInstanceOf<FileLineColRange>())
      image.file = start.getFilename().str();

  // An op is reached after those within it.
  module.walk([&](Operation *op) {
    if (auto loop = dyn_cast<ForOp>(op);
        loop && !isFlat(loop.getBody()->getArgument(0)))
      fillsPool.insert(op);
    if (addsToPool(op) || heldLoads.contains(op) || fillsPool.contains(op))
      fillsPool.insert(op->getParentOp());
  });

  const Scope *outermost = &scopes.emplace_back();
  for (Operation &op : module) {
    if (!isa<GlobalOp, FuncOp, SpeculativeFuncOp, KernelOp>(op))
      continue;
    scopeOf[&op] = outermost;
    // Another language's function may have the name of a variable.
    builder.symbols.remove(&op);
  }
}

static LogicalResult convertOps(ModuleOp module, ModuleLowering &lowering) {
  MLIRContext *context = module.getContext();
  TypeConverter converter;
  converter.addConversion([](ValueType type, SmallVectorImpl<Type> &types) {
    types.append(typesOf(type.getFact().kinds, type.getContext()));
    return success();
  });

  RewritePatternSet set(context);
  Patterns patterns(lowering, converter, set);
  populateApplications(patterns);
  populateForeign(patterns);
  populateFunctions(patterns);
  populateGathers(patterns);
  populateLoops(patterns);
  populateValues(patterns);

  ConversionTarget target(*context);
  target.addIllegalDialect<ExprDialect>();
  target.addLegalDialect<arith::ArithDialect, common::CommonDialect,
                         func::FuncDialect, LLVM::LLVMDialect,
                         mlir::math::MathDialect, scf::SCFDialect>();
  target.addLegalOp<UnrealizedConversionCastOp>();
  // Level 0 must fold nothing.
  return applyPartialConversion(
      module, target, std::move(set),
      {.foldingMode = DialectConversionFoldingMode::Never});
}

namespace {
struct ExprToCommon : impl::ExprToCommonPassBase<ExprToCommon> {
  using Base::Base;

  void runOnOperation() override {
    ModuleOp module = getOperation();
    if (module.getOps<FuncOp>().empty())
      return markAllAnalysesPreserved();
    common::setSourceDialect(module, ExprDialect::getDialectNamespace());
    ModuleLowering lowering(module, inlines);
    declareFunctions(module, lowering);
    if (failed(convertOps(module, lowering)))
      return signalPassFailure();
    numSites += lowering.image.sites.size();
    numConstants += lowering.image.constants.size();

    common::ModuleBuilder &builder = lowering.builder;
    builder.setListener(nullptr);
    builder.setLoc(module.getLoc());
    builder.define(imageSymbol, {}, builder.ptrType(), /*isPublic=*/true);
    func::ReturnOp::create(builder, builder.string(lowering.image.encode()));
    for (NamedAttribute attribute :
         llvm::to_vector(module->getDiscardableAttrs()))
      if (attribute.getName().getValue().starts_with("expr."))
        module->removeAttr(attribute.getName());
  }
};
} // namespace

void addMain(ModuleOp module, int64_t maxDepth, int64_t decimals,
             int64_t digits) {
  common::ModuleBuilder builder(module);
  Type i32 = builder.getI32Type(), ptr = builder.ptrType();
  ValueRange arguments =
      builder.define("main", {i32, ptr}, i32, /*isPublic=*/true).getArguments();
  Value entry = builder.addressOfExisting(entrySymbol);
  Value image = builder.callExisting(imageSymbol, {})->getResult(0);
  func::ReturnOp::create(
      builder, builder
                   .call("toolc_expr_main", i32,
                         {arguments[0], arguments[1], entry, image,
                          builder.integer(maxDepth), builder.integer(decimals),
                          builder.integer(digits)})
                   .getResults());
}

} // namespace toolc::expr
