// A loop that computes a double from each element also gets a kernel, for the
// shared vectoriser. The kernel does only what a vector's lanes can, and bails
// out otherwise. The loop's own block then runs on those elements.
//
//   expr.for %xs {                      expr.for %xs kernel @k uniforms(%a) {
//   ^bb0(%x):                           ^bb0(%x):
//     %0 = expr.apply "*"(%a, %x)  =>     ...
//     expr.emit %0                      }
//   }                                   expr.kernel @k {
//                                       ^bb0(%a, %x):
//                                         %0 = expr.lane_apply "*"(%a, %x)
//                                         expr.yield %0
//                                       }

#include "dialects/common/Remarks.h"
#include "dialects/expr/FastPaths.h"
#include "dialects/expr/Passes.h"
#include "dialects/expr/Transforms/Casts.h"
#include "dialects/expr/Transforms/SpeculativeKinds.h"
#include "dialects/expr/Transforms/Wording.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/Transforms/RegionUtils.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::expr {

#define GEN_PASS_DEF_OUTLINEKERNELSPASS
#include "dialects/expr/Passes.h.inc"

static constexpr StringLiteral passName = "expr-outline-kernels";

TOOLC_STATISTIC(numKernels, "expr-outline-kernels", "Loops that got a kernel");
TOOLC_STATISTIC(numRefused, "expr-outline-kernels", "Loops that did not");

/// The body that a call or an inlined call runs; null for any other op.
static Block *calledBlockOf(Operation *op, const SymbolTable &symbols) {
  if (auto call = dyn_cast<CallOp>(op))
    op = narrowestCallee(call, symbols);
  else if (auto call = dyn_cast<TryCallOp>(op))
    op = symbols.lookup(call.getCallee());
  else if (!isa<InlinedOp, TryInlinedOp>(op))
    return nullptr;
  return &op->getRegion(0).front();
}

namespace {
/// A block, and the values from outside it that its kernel would take.
struct Candidate {
  Block *block;
  /// Each has one kind, `integer` or `real`.
  llvm::MapVector<Value, Kinds> parameters;
};

/// Finds whether a block can be a kernel, and the kinds that its ops then give.
class KernelKinds {
public:
  KernelKinds(const SymbolTable &symbols, const Candidate &candidate,
              unsigned mostOps)
      : symbols(symbols), settings(settingsOf(symbols.getOp())),
        parameters(candidate.parameters), opsLeft(mostOps) {
    kinds.insert(parameters.begin(), parameters.end());
    result = visit(*candidate.block, 0);
  }

  /// What a lane gives for an application; `never` if lanes cannot do it.
  static Kinds inLane(ApplyOpInterface op, ArrayRef<Kinds> operands,
                      const calc::Settings &settings) {
    FastPaths found(Operator::of(op, settings), operands,
                    kindsOf(op->getResult(0)));
    bool oftenFails = llvm::any_of(found.paths, [](const FastPath *path) {
      return path->traits.oftenFails;
    });
    return found.hasGaps || oftenFails ? Kinds::never : found.gives();
  }

  /// `never` if there can be no kernel. The `obstacle` is then the op at fault,
  /// or null if there are too many.
  Kinds result;
  Operation *obstacle = nullptr;
  /// How deep the calls nest.
  unsigned depth = 0;

private:
  Kinds known(Value value) const {
    const calc::Value *constant = constantOf(value);
    return constant ? kindOf(constant->tag()) & registerKinds
                    : kinds.lookup(value);
  }

  Kinds visit(Block &block, unsigned level) {
    Kinds last = Kinds::never;
    for (Operation &op : block) {
      if (!isa<WidenOp, NarrowOp>(op) && opsLeft-- == 0)
        return Kinds::never;
      if (op.getNumResults() > 0 && parameters.contains(op.getResult(0)))
        continue;
      if ((last = infer(&op, level)) == Kinds::never)
        break;
      if (op.getNumResults() > 0)
        kinds[op.getResult(0)] = last;
    }
    return last;
  }

  Kinds require(Operation *op, Kinds found) {
    if (found == Kinds::never)
      obstacle = op;
    return found;
  }

  Kinds infer(Operation *op, unsigned level) {
    auto operands = llvm::map_to_vector(
        op->getOperands(), [&](Value operand) { return known(operand); });
    if (llvm::is_contained(operands, Kinds::never))
      return require(op, Kinds::never);
    if (Block *callee = calledBlockOf(op, symbols)) {
      constexpr unsigned deepestCall = 4;
      if (level == deepestCall)
        return require(op, Kinds::never);
      depth = std::max(depth, level + 1);
      for (auto [parameter, given] :
           llvm::zip_equal(callee->getArguments(), operands))
        kinds[parameter] = given & kindsOf(parameter);
      return visit(*callee, level + 1);
    }
    if (auto branch = dyn_cast<IfOp>(op)) {
      Kinds whenTrue = visit(branch.getWhenTrue().front(), level);
      Kinds whenFalse = whenTrue == Kinds::never
                            ? whenTrue
                            : visit(branch.getWhenFalse().front(), level);
      return whenFalse == Kinds::never ? whenFalse : whenTrue | whenFalse;
    }
    return require(
        op,
        TypeSwitch<Operation *, Kinds>(op)
            .Case([&](ConstantOp constant) { return known(constant); })
            .Case([&](ApplyOpInterface apply) {
              return inLane(apply, operands, settings);
            })
            .Case([&](NarrowOp cast) { return operands[0] & kindsOf(cast); })
            .Case<WidenOp, YieldOp, EmitOp>([&](auto) { return operands[0]; })
            .Default(Kinds::never));
  }

  const SymbolTable &symbols;
  calc::Settings settings;
  const llvm::MapVector<Value, Kinds> &parameters;
  unsigned opsLeft;
  DenseMap<Value, Kinds> kinds;
};

/// Writes the kernel of a candidate that `KernelKinds` has accepted.
class KernelWriter {
public:
  KernelWriter(SymbolTable &symbols, const Candidate &candidate)
      : symbols(symbols), settings(settingsOf(symbols.getOp())),
        candidate(candidate), builder(candidate.block->getParentOp()->getLoc(),
                                      symbols.getOp()->getContext()) {}

  KernelOp write(const Twine &name, unsigned depth) {
    auto kernel = KernelOp::create(
        builder, name.str(), depth, /*formula=*/false,
        TypeAttr::get(typeOf(Kinds::real)), ArrayAttr(), ArrayAttr());
    Block *body = builder.createBlock(&kernel.getBody());
    for (auto [value, kinds] : candidate.parameters)
      mapping.map(value,
                  Value(body->addArgument(typeOf(kinds), value.getLoc())));
    Value result = write(*candidate.block);
    if (kindsOf(result) != Kinds::real)
      result = LaneApplyOp::create(
          builder, typeOf(Kinds::real),
          StringRef(calc::builtinFor(calc::Primitive::ToDouble).name), result);
    YieldOp::create(builder, result);
    symbols.insert(kernel);
    return kernel;
  }

private:
  Type typeOf(Kinds kinds) {
    return builder.getType<ValueType>(Fact::of(kinds));
  }
  Value lookup(Value value) {
    return constantOf(value) ? copyConstant(builder, value)
                             : mapping.lookup(value);
  }

  /// Returns what the block yields or emits.
  Value write(Block &block) {
    for (Operation &op : llvm::drop_end(block)) {
      builder.setLoc(op.getLoc());
      Value result = op.getResult(0);
      if (!constantOf(result) && !candidate.parameters.contains(result))
        mapping.map(result, write(&op));
    }
    return lookup(block.back().getOperand(0));
  }

  Value writeIf(IfOp op, Value condition) {
    auto branch = IfOp::create(builder, condition.getType(), condition);
    OpBuilder::InsertionGuard guard(builder);
    SmallVector<Value, 2> results;
    for (auto [from, to] : llvm::zip(op->getRegions(), branch->getRegions())) {
      builder.createBlock(&to);
      results.push_back(write(from.front()));
    }
    Type type = typeOf(kindsOf(results[0]) | kindsOf(results[1]));
    branch->getResult(0).setType(type);
    for (auto [region, result] : llvm::zip(branch->getRegions(), results)) {
      builder.setInsertionPointToEnd(&region.front());
      YieldOp::create(builder, widen(builder, result, type));
    }
    return branch;
  }

  Value write(Operation *op) {
    auto operands = llvm::map_to_vector(
        op->getOperands(), [&](Value operand) { return lookup(operand); });
    if (Block *callee = calledBlockOf(op, symbols)) {
      for (auto [parameter, given] :
           llvm::zip_equal(callee->getArguments(), operands))
        mapping.map(Value(parameter),
                    narrow(builder, given, kindsOf(parameter)));
      return write(*callee);
    }
    if (auto branch = dyn_cast<IfOp>(op))
      return writeIf(branch, operands[0]);
    if (auto apply = dyn_cast<ApplyOpInterface>(op)) {
      Kinds kinds = KernelKinds::inLane(
          apply, llvm::map_to_vector(operands, kindsOf), settings);
      return LaneApplyOp::create(builder, typeOf(kinds),
                                 StringRef(apply.getBuiltin().name), operands,
                                 apply.getRounding());
    }
    return narrow(builder, operands[0], kindsOf(op->getResult(0)));
  }

  SymbolTable &symbols;
  calc::Settings settings;
  const Candidate &candidate;
  ImplicitLocOpBuilder builder;
  IRMapping mapping;
};
} // namespace

/// The kind to compile for. A value that may be a double or an integer is most
/// often a double, as a sum of them is.
static Kinds likelyKind(Value value) {
  Kinds kinds = kindsOf(value);
  return mayBe(kinds, Kinds::real) ? Kinds::real : kinds & Kinds::integer;
}

/// The loop's uniforms, and then its element, are the parameters.
static Candidate candidateOf(LoopOpInterface loop) {
  llvm::SetVector<Value> inputs;
  getUsedValuesDefinedAbove(loop->getRegion(0), inputs);
  // A kernel stores nothing, so a global can be read once for the whole loop.
  for (LoadOp load : loop.getBody()->getOps<LoadOp>())
    inputs.insert(load);
  inputs.insert(loop.getBody()->getArgument(0));
  Candidate candidate{loop.getBody()};
  for (Value input : inputs)
    if (!constantOf(input))
      candidate.parameters[input] = likelyKind(input);
  return candidate;
}

static void refuse(LoopOpInterface loop, function_ref<std::string()> reason) {
  ++numRefused;
  if (common::remarksEnabled(loop.getContext()))
    common::remarkMissed(loop.getLoc(), passName,
                         "this loop is not vectorised, because " + reason());
}

static void outlineLoop(LoopOpInterface loop, SymbolTable &symbols,
                        unsigned number) {
  auto emit = dyn_cast<EmitOp>(loop.getBody()->back());
  if (!emit)
    return refuse(loop,
                  [&] { return explainObstacle(&loop.getBody()->back()); });
  auto gather = loop->getParentOfType<GatherOpInterface>();
  if (gather.isFold())
    return refuse(loop, [] { return "each step needs the one before"; });
  if (gather.getStops())
    return refuse(loop, [] { return "it may stop at any element"; });
  auto givesNoDouble = [] { return "it does not compute a double"; };
  Value emitted = emit.getValue();
  Operation *source = emitted.getDefiningOp();
  if (isa_and_present<NarrowOp>(source))
    source = source->getOperand(0).getDefiningOp();
  if (!source || !mayBe(kindsOf(emitted), Kinds::real))
    return refuse(loop, givesNoDouble);

  Candidate candidate = candidateOf(loop);
  for (auto [input, kind] : candidate.parameters)
    if (kind == Kinds::never)
      return refuse(loop, [&] { return "it uses " + inWords(kindsOf(input)); });
  constexpr unsigned mostOps = 200;
  KernelKinds found(symbols, candidate, mostOps);
  if (found.result == Kinds::never)
    return refuse(loop, [&] {
      return found.obstacle ? explainObstacle(found.obstacle)
                            : "it is too long";
    });
  if (found.result != Kinds::real)
    return refuse(loop, [] { return "it does not always compute a double"; });

  StringRef owner = loop->getParentOfType<FunctionOpInterface>().getName();
  loop.setKernelAttr(FlatSymbolRefAttr::get(
      KernelWriter(symbols, candidate)
          .write(owner + ".kernel." + Twine(number), found.depth)));
  OpBuilder builder(loop);
  for (auto [input, kind] : llvm::drop_end(candidate.parameters))
    loop.getUniformsMutable().append(
        input.getParentBlock() == loop.getBody()
            ? builder.clone(*input.getDefiningOp())->getResult(0)
            : input);
  ++numKernels;
  common::remarkPassed(loop.getLoc(), passName,
                       "this loop gets a kernel, to compute its doubles many "
                       "at a time");
}

static void outlineFormula(FuncOp main, SymbolTable &symbols) {
  Candidate candidate{&main.getBody().front()};
  for (Value argument : main.getBody().getArguments()) {
    if (kindsOf(argument) != Kinds::real)
      break;
    candidate.parameters[argument] = Kinds::real;
  }
  constexpr unsigned mostOps = 2000;
  KernelKinds found(symbols, candidate, mostOps);
  if (found.result != Kinds::never)
    KernelWriter(symbols, candidate)
        .write("expr.formula.kernel", found.depth)
        .setFormula(true);
}

namespace {
struct OutlineKernels : impl::OutlineKernelsPassBase<OutlineKernels> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    SymbolTable symbols(module);
    SmallVector<LoopOpInterface> loops;
    module.walk([&](LoopOpInterface loop) {
      if (!loop.getKernelAttr() && loop->getParentOfType<FunctionOpInterface>())
        loops.push_back(loop);
    });
    for (auto [number, loop] : llvm::enumerate(loops))
      outlineLoop(loop, symbols, number);

    auto main = symbols.lookup<FuncOp>(FuncOp::mainName);
    if (main && module->hasAttr(formulaAttr) &&
        llvm::none_of(module.getOps<KernelOp>(),
                      [](KernelOp kernel) { return kernel.getFormula(); }))
      outlineFormula(main, symbols);
  }
};
} // namespace

} // namespace toolc::expr
