// How values are represented, and how code branches and calls the runtime.

#include "dialects/expr/Conversions/Emitter.h"

#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Tag;

namespace toolc::expr {

static bool isSingle(Kinds kinds) {
  return llvm::has_single_bit(static_cast<uint32_t>(kinds));
}
static int64_t lowestTag(Kinds kinds) {
  return llvm::countr_zero(static_cast<uint32_t>(kinds));
}

SmallVector<Type, 2> typesOf(Kinds kinds, Builder &builder) {
  if (kinds == Kinds::real)
    return {builder.getF64Type()};
  return SmallVector<Type, 2>(isSingle(kinds) ? 1 : 2, builder.getI64Type());
}

Kinds argumentKinds(FuncOp function, unsigned index) {
  auto all = function->getAttrOfType<ArrayAttr>(argumentKindsAttr);
  return all ? cast<KindsAttr>(all[index]).getValue() : anyKind;
}

Emitter::Emitter(ModuleState &module, FuncOp function)
    : module(module), builder(module.builder), function(function),
      i64(builder.getI64Type()), f64(builder.getF64Type()),
      ptr(builder.ptrType()) {}

Dynamic Emitter::make(Tag tag, Value payload) {
  return {builder.integer(static_cast<int64_t>(tag)), payload, kindOf(tag)};
}
Dynamic Emitter::makeReal(Value number) {
  return make(Tag::Double, arith::BitcastOp::create(builder, i64, number));
}
Dynamic Emitter::makeBoolean(Value bit) {
  return make(Tag::Boolean, arith::ExtUIOp::create(builder, i64, bit));
}
Value Emitter::realOf(const Dynamic &value) {
  return builder.createOrFold<arith::BitcastOp>(f64, value.payload);
}

Value Emitter::compare(IntPredicate predicate, Value a, int64_t b) {
  return arith::CmpIOp::create(builder, predicate, a, builder.integer(b));
}

Value Emitter::has(const Dynamic &value, Kinds kinds) {
  if (isWithin(value.kinds, kinds))
    return nullptr;
  if (kinds == flatKinds)
    return compare(IntPredicate::ult, value.tag,
                   static_cast<int64_t>(calc::firstHeapTag));
  Value any = nullptr;
  for (Kinds left = kinds & value.kinds; left != Kinds::never;
       left &= ~kindOf(static_cast<Tag>(lowestTag(left)))) {
    Value is = compare(IntPredicate::eq, value.tag, lowestTag(left));
    any = any ? arith::OrIOp::create(builder, any, is) : is;
  }
  return any ? any : builder.integer(0, 1);
}

Value Emitter::both(Value a, Value b) {
  if (!a || !b)
    return a ? a : b;
  return arith::AndIOp::create(builder, a, b);
}

SmallVector<Value, 2> Emitter::pack(const Dynamic &value, Kinds kinds) {
  if (kinds == Kinds::real)
    return {realOf(value)};
  if (isSingle(kinds))
    return {value.payload};
  return {value.tag, value.payload};
}

Dynamic Emitter::unpack(ValueRange parts, Kinds kinds) {
  if (kinds == Kinds::real)
    return makeReal(parts[0]);
  return isSingle(kinds) ? make(static_cast<Tag>(lowestTag(kinds)), parts[0])
                         : Dynamic{parts[0], parts[1], kinds};
}

Dynamic Emitter::choose(Value condition, Kinds kinds, Thunk whenTrue,
                        Thunk whenFalse) {
  if (!condition)
    return whenTrue();
  // The branches are built first, since they may prove narrower than `kinds`.
  Region regions[2];
  Dynamic results[2];
  {
    OpBuilder::InsertionGuard guard(builder);
    auto holder = scf::ExecuteRegionOp::create(builder, TypeRange());
    for (int i : {0, 1}) {
      builder.createBlock(&holder.getRegion());
      results[i] = (i == 0 ? whenTrue : whenFalse)();
      regions[i].takeBody(holder.getRegion());
    }
    holder.erase();
    kinds = inKernel || speculation
                ? results[0].kinds | results[1].kinds
                : kinds & (results[0].kinds | results[1].kinds);
    for (int i : {0, 1}) {
      builder.setInsertionPointToEnd(&regions[i].front());
      scf::YieldOp::create(builder, pack(results[i], kinds));
    }
  }
  auto branch = scf::IfOp::create(builder, typesOf(kinds, builder), condition,
                                  /*addThenBlock=*/false,
                                  /*addElseBlock=*/false);
  for (int i : {0, 1})
    branch->getRegion(i).takeBody(regions[i]);
  return unpack(branch.getResults(), kinds);
}

void Emitter::when(Value condition, function_ref<void()> body) {
  if (!condition)
    return body();
  auto branch = scf::IfOp::create(builder, condition, /*withElseRegion=*/false);
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPoint(branch.thenYield());
  body();
}

Dynamic Emitter::unless(Value condition, const Dynamic &quick, Kinds kinds,
                        Thunk slow) {
  if (!condition)
    return quick;
  if (inKernel) {
    ensure(condition, nullptr);
    return quick;
  }
  if (speculation)
    return choose(
        LLVM::ExpectOp::create(builder, condition, builder.integer(1, 1)),
        kinds, [&] { return quick; }, slow);
  auto check = common::CheckOp::create(builder, condition, pack(quick, kinds),
                                       [](auto &, auto) {});
  {
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPointToEnd(&check.getOnFailure().front());
    common::ResumeOp::create(builder, pack(slow(), kinds));
  }
  return unpack(check.getResults(), kinds);
}

void Emitter::ensure(Value condition, function_ref<void()> slow) {
  if (!condition)
    return;
  auto check = common::CheckOp::create(builder, condition, ValueRange(),
                                       [](auto &, auto) {});
  OpBuilder::InsertionGuard guard(builder);
  Block &cold = check.getOnFailure().front();
  builder.setInsertionPointToEnd(&cold);
  if (inKernel || speculation) {
    // `lowerClone` gives a clone's exits their own results, once it knows them.
    common::ExitOp::create(builder,
                           ValueRange{builder.integer(1), builder.number(0)});
    return;
  }
  slow();
  if (!isa<common::UnreachableOp>(cold.back()))
    common::ResumeOp::create(builder, ValueRange());
}

static calc::Place placeOf(Location location) {
  auto range = location->findInstanceOf<FileLineColRange>();
  if (!range)
    return {1, 1, 1, 1};
  return {static_cast<int>(range.getStartLine()),
          static_cast<int>(range.getStartColumn()),
          static_cast<int>(range.getEndLine()),
          static_cast<int>(range.getEndColumn())};
}

Value Emitter::where() {
  std::vector<calc::Site> &sites = module.image.sites;
  auto [entry, isNew] =
      module.sites.try_emplace(current, module.firstSite + sites.size());
  if (isNew) {
    sites.push_back({.place = placeOf(current->getLoc()),
                     .function = function.getSignature().str()});
    // An operator's location is its own, and then those of its operands.
    if (auto fused = dyn_cast<FusedLoc>(current->getLoc());
        fused && fused.getLocations().size() == 3) {
      sites.back().left = placeOf(fused.getLocations()[1]);
      sites.back().right = placeOf(fused.getLocations()[2]);
    }
  }
  return arith::OrIOp::create(builder, room,
                              builder.integer(entry->second << 32));
}

Value Emitter::rowOf(const calc::Builtin &builtin) {
  return builder.integer(llvm::find(calc::allBuiltins(), &builtin) -
                         calc::allBuiltins().begin());
}

Value Emitter::load(Value base, int word, Type type) {
  return LLVM::LoadOp::create(builder, type ? type : i64,
                              builder.offset(base, i64, word));
}

Dynamic Emitter::loadValue(Value address, Kinds kinds) {
  Value payload = load(address, 1);
  return isSingle(kinds) ? make(static_cast<Tag>(lowestTag(kinds)), payload)
                         : Dynamic{load(address, 0), payload, kinds};
}

Value Emitter::spill(ArrayRef<Dynamic> all) {
  if (!scratch || all.size() > scratchSize) {
    scratchSize = std::max<size_t>({all.size(), 2 * scratchSize, 2});
    scratch = builder.stackSlot(i64, 2 * scratchSize);
  }
  for (auto [i, value] : llvm::enumerate(all)) {
    LLVM::StoreOp::create(builder, value.tag,
                          builder.offset(scratch, i64, 2 * i));
    LLVM::StoreOp::create(builder, value.payload,
                          builder.offset(scratch, i64, 2 * i + 1));
  }
  return scratch;
}

ValueRange Emitter::callRuntime(StringRef name, TypeRange results,
                                ValueRange arguments) {
  return builder.call(("toolc_expr_" + name).str(), results, arguments)
      .getResults();
}

Dynamic Emitter::ask(StringRef name, Kinds kinds, ValueRange arguments) {
  SmallVector<Value> all = {state, where()};
  llvm::append_range(all, arguments);
  poolCalls += !isWithin(kinds, flatKinds);
  ValueRange parts = callRuntime(name, {i64, i64}, all);
  return isSingle(kinds) ? make(static_cast<Tag>(lowestTag(kinds)), parts[1])
                         : Dynamic{parts[0], parts[1], kinds};
}

void Emitter::releaseTo(Value mark, const Dynamic &kept) {
  ensure(arith::CmpIOp::create(builder, IntPredicate::eq,
                               load(state, calc::State::PoolSize), mark),
         [&] {
           callRuntime("release", {}, {state, mark, kept.tag, kept.payload});
         });
}

void Emitter::hold(const Dynamic &value) {
  ensure(has(value, flatKinds), [&] {
    ++poolCalls;
    callRuntime("hold", {}, {state, value.tag, value.payload});
  });
}

} // namespace toolc::expr
