// A loop that computes a double from each element also gets a kernel for the
// shared vectoriser. The kernel only does what can be done in place, and gives
// up otherwise. A chunk on which it gave up is redone by the ordinary loop.

#include "dialects/expr/Conversions/Emitter.h"
#include "dialects/expr/Conversions/Launchers.h"

#include "mlir/Transforms/RegionUtils.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::Primitive;
using toolc::calc::Tag;

namespace toolc::expr {

/// Calls are inlined, so there must be room for this many.
static constexpr unsigned deepestCall = 4;

Dynamic Emitter::giveUp() {
  isHopeless = true;
  return make(Tag::Integer, builder.integer(0));
}

bool Emitter::suitsKernel(Block &block, unsigned depth, unsigned &budget) {
  return llvm::all_of(block, [&](Operation &op) {
    if (budget == 0)
      return false;
    --budget;
    if (auto call = dyn_cast<CallOp>(op)) {
      return depth < deepestCall &&
             suitsKernel(module.narrowestCallee(call).getBody().front(),
                         depth + 1, budget);
    }
    if (isa<IfOp>(op))
      return llvm::all_of(op.getRegions(), [&](Region &side) {
        return suitsKernel(side.front(), depth, budget);
      });
    if (isa<LoadOp>(op))
      return depth == 0 && isa<ForOp>(op.getParentOp());
    return isa<ConstantOp, ApplyOp, YieldOp, EmitOp>(op);
  });
}

/// The kind to compile for. A value that may be a double or an integer is most
/// often a double, as a sum of them is.
static std::optional<Tag> likelyTag(Kinds kinds) {
  if (mayBe(kinds, Kinds::real))
    return Tag::Double;
  return mayBe(kinds, Kinds::integer) ? std::optional(Tag::Integer)
                                      : std::nullopt;
}

std::optional<Emitter::Kernel> Emitter::buildKernel(ForOp op, Kinds elements) {
  auto last = dyn_cast<EmitOp>(op.getBody()->back());
  Operation *source = last ? last.getValue().getDefiningOp() : nullptr;
  std::optional<Tag> elementTag = likelyTag(elements);
  unsigned budget = 200;
  if (!source || !mayBe(kindsOf(source), Kinds::real) || !elementTag ||
      gathering->op.isFold() || !suitsKernel(*op.getBody(), 0, budget))
    return std::nullopt;

  Kernel kernel{.elementTag = *elementTag,
                .applies = compare(IntPredicate::uge, room, deepestCall)};
  llvm::SetVector<Value> outside;
  getUsedValuesDefinedAbove(op.getRegion(), outside);
  for (LoadOp global : op.getOps<LoadOp>()) {
    values[global] = loadValue(cellOf(global.getGlobalAttr()), kindsOf(global));
    outside.insert(global);
  }
  SmallVector<std::pair<Value, Kinds>> parameters;
  for (Value value : outside) {
    if (constantOf(value))
      continue;
    std::optional<Tag> tag = likelyTag(values[value].kinds);
    if (!tag)
      return std::nullopt;
    kernel.applies = both(kernel.applies, has(values[value], kindOf(*tag)));
    kernel.uniforms.push_back(pack(values[value], kindOf(*tag))[0]);
    parameters.emplace_back(value, kindOf(*tag));
  }
  parameters.emplace_back(op.getBody()->getArgument(0), kindOf(*elementTag));

  OpBuilder::InsertionGuard guard(builder);
  Emitter inner(module, function);
  inner.isHot = inner.inKernel = true;
  kernel.function = builder.define(
      function.getSymName() + ".kernel",
      llvm::map_to_vector(parameters,
                          [&](auto &parameter) {
                            return typesOf(parameter.second, builder)[0];
                          }),
      {i64, f64});
  for (auto [parameter, argument] :
       llvm::zip_equal(parameters, kernel.function.getArguments()))
    inner.values[parameter.first] = inner.unpack(argument, parameter.second);
  for (Value value : outside)
    if (auto literal = value.getDefiningOp<ConstantOp>())
      inner.values[value] = inner.constant(literal.getValue());
  inner.lower(*op.getBody());
  Dynamic result = inner.values[last.getValue()];
  func::ReturnOp::create(builder,
                         ValueRange{builder.integer(0), realOf(result)});
  if (!inner.isHopeless && result.is(Kinds::real))
    return kernel;
  builder.symbols.erase(kernel.function);
  return std::nullopt;
}

void Emitter::lowerFormula() {
  unsigned budget = 2000;
  auto used =
      llvm::make_filter_range(function.getBody().getArguments(),
                              [](Value each) { return !each.use_empty(); });
  if (!suitsKernel(function.getBody().front(), 0, budget) ||
      llvm::any_of(used, [&](BlockArgument each) {
        return argumentKinds(function, each.getArgNumber()) != Kinds::real;
      }))
    return;
  isHot = inKernel = true;
  func::FuncOp kernel = builder.define("expr.formula.kernel", ptr, {i64, f64});
  for (BlockArgument argument : used)
    values[argument] =
        makeReal(load(kernel.getArgument(0), argument.getArgNumber(), f64));
  Dynamic result = lowerAndYield(function.getBody());
  bool isNumber =
      isWithin(result.kinds, Kinds::real | Kinds::integer | Kinds::boolean);
  Value number = !isNumber ? builder.number(0)
                 : result.is(Kinds::boolean)
                     ? widen(make(Tag::Integer, result.payload))
                     : widen(result);
  func::ReturnOp::create(builder, ValueRange{builder.integer(0), number});
  if (isHopeless || !isNumber ||
      (mayBe(result.kinds, Kinds::boolean) && !result.is(Kinds::boolean)))
    return builder.symbols.erase(kernel);

  func::FuncOp formula =
      builder.define(formulaSymbol, {ptr, ptr}, i64, /*isPublic=*/true);
  ValueRange results =
      func::CallOp::create(builder, kernel, formula.getArgument(0))
          .getResults();
  LLVM::StoreOp::create(builder, results[1], formula.getArgument(1));
  func::ReturnOp::create(builder, results[0]);
}

void Emitter::runChunks(ForOp op, const Kernel &kernel, const Walking &walking,
                        Value size) {
  Value inputs = builder.stackSlot(i64, calc::chunkSize),
        outputs = builder.stackSlot(f64, calc::chunkSize);
  // The last step must not overflow, even over a range with no end in reach.
  size = arith::MinSIOp::create(builder, size,
                                builder.integer(INT64_MAX - calc::chunkSize));
  loop(builder.integer(0), size, calc::chunkSize, [&](Value begin) {
    Value count = arith::MinSIOp::create(
        builder, arith::SubIOp::create(builder, size, begin),
        builder.integer(calc::chunkSize));
    auto fails = [&] { return make(Tag::Integer, builder.integer(1)); };
    Dynamic failures = choose(
        both(kernel.applies, compare(IntPredicate::sge, count, 16)),
        Kinds::integer,
        [&] {
          Value column = callRuntime(
              "chunk", ptr,
              {walking.walk, begin, count,
               builder.integer(static_cast<int64_t>(kernel.elementTag)),
               inputs})[0];
          return choose(
              compare(IntPredicate::ne,
                      LLVM::PtrToIntOp::create(builder, i64, column), 0),
              Kinds::integer,
              [&] {
                return make(Tag::Integer,
                            common::MapOp::create(
                                builder, i64,
                                func::FuncOp(kernel.function).getSymName(),
                                count, kernel.uniforms, column, outputs,
                                Value()));
              },
              fails);
        },
        fails);

    when(compare(IntPredicate::ne, failures.payload, 0), [&] {
      runElements(op, walking, begin,
                  arith::AddIOp::create(builder, begin, count));
    });
    when(compare(IntPredicate::eq, failures.payload, 0), [&] {
      if (gathering->primitive == Primitive::Vector) {
        callRuntime("extend", {},
                    {state, where(), gathering->object, outputs, count});
        return;
      }
      loop(builder.integer(0), count, 1, [&](Value i) {
        emit(makeReal(
            load(LLVM::GEPOp::create(builder, ptr, f64, outputs, ValueRange(i)),
                 0, f64)));
      });
    });
  });
}

} // namespace toolc::expr
