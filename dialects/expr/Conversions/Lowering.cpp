#include "dialects/expr/Conversions/Lowering.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::State;

namespace toolc::expr {

Tagged Lowering::operand(unsigned index) {
  return unpack(converted[index], kindsOf(op->getOperand(index)));
}

SmallVector<Tagged> Lowering::operands(OperandRange range) {
  SmallVector<Tagged> values;
  for (size_t i = 0; i < range.size(); ++i)
    values.push_back(operand(range.getBeginOperandIndex() + i));
  return values;
}

void Lowering::place(Region &region, Scope inner, ArrayRef<Tagged> arguments) {
  Block *block = &region.front();
  const Scope *kept = &module.scopes.emplace_back(std::move(inner));
  for (Operation &each : *block)
    module.scopeOf[&each] = kept;

  TypeConverter::SignatureConversion signature(arguments.size());
  for (auto [i, argument] : llvm::enumerate(arguments))
    signature.remapInput(i, pack(argument, kindsOf(block->getArgument(i))));
  rewriter.inlineBlockBefore(
      rewriter.applySignatureConversion(block, signature),
      builder.getInsertionBlock(), builder.getInsertionPoint());
}

void Lowering::placeYielding(Region &region, Block *block, Scope inner,
                             Value poolMark) {
  inner.yield = [kinds = resultKinds(), poolMark](Lowering &at,
                                                  const Tagged &value) {
    at.releaseTo(poolMark, value);
    scf::YieldOp::create(at.builder, at.pack(value, kinds));
  };
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToEnd(block);
  place(region, std::move(inner));
}

//===----------------------------------------------------------------------===//
// The runtime
//===----------------------------------------------------------------------===//

static calc::Place placeOf(Location location) {
  auto range = location->findInstanceOf<FileLineColRange>();
  if (!range)
    return {1, 1, 1, 1};
  return {static_cast<int>(range.getStartLine()),
          static_cast<int>(range.getStartColumn()),
          static_cast<int>(range.getEndLine()),
          static_cast<int>(range.getEndColumn())};
}

int64_t Lowering::site(Operation *subject) {
  subject = subject ? subject : op;
  std::vector<calc::Site> &sites = module.image.sites;
  auto [entry, isNew] =
      module.sites.try_emplace(subject, module.firstSite + sites.size());
  if (!isNew)
    return entry->second;
  Location location = subject->getLoc();
  while (auto inlined = dyn_cast<CallSiteLoc>(location))
    location = inlined.getCallee();
  sites.push_back(
      {.place = placeOf(location), .function = scope.signature.str()});
  // An operator's location is its own, and then those of its operands.
  if (auto fused = dyn_cast<FusedLoc>(location);
      fused && fused.getLocations().size() == 3) {
    sites.back().left = placeOf(fused.getLocations()[1]);
    sites.back().right = placeOf(fused.getLocations()[2]);
  }
  return entry->second;
}

Value Lowering::where(Operation *subject) {
  return arith::OrIOp::create(builder, scope.room,
                              builder.integer(site(subject) << 32));
}

Value Lowering::rowOf(const calc::Builtin &builtin) {
  return builder.integer(llvm::find(calc::allBuiltins(), &builtin) -
                         calc::allBuiltins().begin());
}

Value Lowering::spill(ArrayRef<Tagged> values) {
  Frame &frame = *scope.frame;
  if (!frame.scratch || values.size() > frame.scratchSize) {
    frame.scratchSize =
        std::max<size_t>({values.size(), 2 * frame.scratchSize, 2});
    frame.scratch = builder.stackSlot(i64, 2 * frame.scratchSize);
  }
  for (auto [i, value] : llvm::enumerate(values)) {
    store(value.tag, frame.scratch, 2 * i);
    store(value.payload, frame.scratch, 2 * i + 1);
  }
  return frame.scratch;
}

ValueRange Lowering::callRuntime(StringRef name, TypeRange results,
                                 ValueRange arguments) {
  return builder.call(("toolc_expr_" + name).str(), results, arguments)
      .getResults();
}

Tagged Lowering::ask(StringRef name, Kinds kinds, ValueRange arguments,
                     Operation *subject) {
  SmallVector<Value> all = {state(), where(subject)};
  llvm::append_range(all, arguments);
  ValueRange parts = callRuntime(name, {i64, i64}, all);
  std::optional<calc::Tag> tag = onlyTag(kinds);
  return tag ? make(*tag, parts[1]) : Tagged{parts[0], parts[1], kinds};
}

void Lowering::fail(calc::ErrorKind kind, Value message) {
  callRuntime(
      "fail", {},
      {state(), where(), builder.integer(static_cast<int64_t>(kind)), message});
}

Value Lowering::truthOf(const Tagged &value) {
  if (isWithin(value.kinds, registerKinds) && mayBe(value.kinds, Kinds::real))
    return arith::CmpFOp::create(builder, arith::CmpFPredicate::UNE,
                                 toDouble(value), builder.number(0));
  Value isWord = has(value, wordKinds);
  Tagged word = unless(isWord, makeInteger(value.payload), Kinds::integer, [&] {
    return makeInteger(callRuntime(
        "truth", i64, {state(), where(), value.tag, value.payload})[0]);
  });
  return compare(IntPredicate::ne, word.payload, 0);
}

Value Lowering::markPool(Value state) {
  return module.fillsPool.contains(op) ? load(state, State::PoolSize) : nullptr;
}

void Lowering::releaseTo(Value mark, const Tagged &kept) {
  if (!mark)
    return;
  ensure(arith::CmpIOp::create(builder, IntPredicate::eq,
                               load(state(), State::PoolSize), mark),
         [&] {
           callRuntime("release", {}, {state(), mark, kept.tag, kept.payload});
         });
}

//===----------------------------------------------------------------------===//
// Bailing out
//===----------------------------------------------------------------------===//

void Lowering::require(Value condition) {
  ensure(condition, [&] { scope.frame->bailOut(*this); });
}

Tagged Lowering::bailOut() {
  require(builder.integer(0, 1));
  return makeNever();
}

Tagged Lowering::narrowTo(const Tagged &value, Kinds kinds) {
  require(has(value, kinds));
  return value.as(kinds);
}

void Lowering::requireRoom(int64_t calls) {
  Value left =
      arith::SubIOp::create(builder, scope.room, builder.integer(calls));
  require(arith::CmpIOp::create(builder, IntPredicate::sge, left,
                                load(state(), State::Floor)));
}

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

namespace {
class Pattern : public ConversionPattern {
public:
  Pattern(const TypeConverter &converter, MLIRContext *context,
          StringRef opName, ModuleLowering &module, Patterns::Function lower)
      : ConversionPattern(converter, opName, /*benefit=*/1, context),
        module(module), lower(std::move(lower)) {}

  using ConversionPattern::matchAndRewrite;
  LogicalResult
  matchAndRewrite(Operation *op, ArrayRef<ValueRange> operands,
                  ConversionPatternRewriter &rewriter) const final {
    const Scope *scope = module.scopeOf.lookup(op);
    if (!scope)
      return rewriter.notifyMatchFailure(op, "it is in no function");
    Lowering at(module, op, *scope, operands, rewriter);
    Tagged result = lower(at, op);
    if (op->getNumResults() == 0) {
      rewriter.eraseOp(op);
      return success();
    }
    SmallVector<Value, 2> parts = at.pack(result, at.resultKinds());
    rewriter.replaceOpWithMultiple(op, {ValueRange(parts)});
    return success();
  }

private:
  ModuleLowering &module;
  Patterns::Function lower;
};
} // namespace

void Patterns::add(StringRef opName, Function lower) {
  set.add<Pattern>(converter, set.getContext(), opName, module,
                   std::move(lower));
}

} // namespace toolc::expr
