#include "dialects/expr/Passes.h"
#include "dialects/expr/Transforms/Kinds.h"
#include "runtime/expr/Numbers.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Iterators.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/TypeSwitch.h"

#include <map>

using namespace mlir;
using toolc::calc::Primitive;

namespace toolc::expr {

#define GEN_PASS_DEF_SPECIALIZEPASS
#include "dialects/expr/Passes.h.inc"

namespace {

struct Instance;

/// A fact that instances share. They are looked at again when it grows.
struct Shared {
  Fact fact;
  llvm::SetVector<Instance *> readers;
};

/// A function, for arguments with certain facts.
struct Instance {
  struct Targets {
    Instance *wide, *narrow;
  };

  FuncOp function;
  std::vector<Fact> arguments;
  Shared result;
  DenseMap<Value, Fact> facts;
  DenseMap<Operation *, Targets> calls;
  /// Something calls it other than as the fallback of a narrow clone.
  bool isHot = false;
  FuncOp clone;
};

/// Grows facts from nothing until they hold for the whole program.
class Inference {
public:
  explicit Inference(ModuleOp module)
      : symbols(module), settings(settingsOf(module)),
        isOpen(module->hasAttr(openAttr)) {}

  void run() {
    while (!pending.empty())
      visit(*pending.pop_back_val());
  }

  Instance &instanceOf(FuncOp function, std::vector<Fact> arguments) {
    constexpr size_t mostClones = 12;
    auto &clones = instances[function];
    if (!clones.contains(arguments) && clones.size() >= mostClones)
      arguments.assign(arguments.size(), Fact::anything());
    auto [entry, isNew] = clones.try_emplace(arguments, function, arguments);
    if (isNew)
      pending.insert(&entry->second);
    return entry->second;
  }

  /// The instance that a closure holds, which may be called with anything.
  Instance &generalInstanceOf(ClosureOp closure) {
    auto function = symbols.lookup<FuncOp>(closure.getFunction());
    return instanceOf(
        function,
        std::vector(function.getBody().getNumArguments(), Fact::anything()));
  }

  SymbolTable symbols;

private:
  Fact read(Shared &shared) {
    shared.readers.insert(current);
    return shared.fact;
  }
  void write(Shared &shared, const Fact &fact) {
    if (shared.fact.join(fact))
      pending.insert_range(shared.readers);
  }
  Fact factOf(Value value) { return current->facts.lookup(value); }
  std::vector<Fact> factsOf(ValueRange values) {
    std::vector<Fact> facts;
    for (Value value : values)
      facts.push_back(factOf(value));
    return facts;
  }

  void visit(Instance &instance) {
    current = &instance;
    Region &body = instance.function.getBody();
    for (auto [argument, fact] :
         llvm::zip_equal(body.getArguments(), instance.arguments))
      instance.facts[argument] = fact;
    write(instance.result, visit(body));
  }

  /// Returns what the region yields, if it does.
  Fact visit(Region &region) {
    for (Operation &op : region.front()) {
      Fact fact = infer(&op);
      if (op.getNumResults() > 0)
        current->facts[op.getResult(0)].join(fact);
    }
    return isa<YieldOp>(region.front().back()) ? factOf(yielded(region))
                                               : Fact();
  }

  Fact infer(Operation *op);
  Fact inferApply(ApplyOp op);
  Fact inferIf(IfOp op);
  Fact inferInvoke(InvokeOp op);
  Fact inferGather(GatherOp op);

  calc::Settings settings;
  bool isOpen;
  std::map<Operation *, std::map<std::vector<Fact>, Instance>> instances;
  std::map<const void *, Shared> globals;
  std::map<std::pair<Operation *, size_t>, Shared> captures;
  llvm::SetVector<Instance *> pending;
  Instance *current = nullptr;
};

} // namespace

Fact Inference::inferApply(ApplyOp op) {
  std::vector<Fact> arguments = factsOf(op.getOperands());
  Fact result = resultOf(op.getBuiltin(), arguments, settings);
  // A constant on the right rules out what division by zero and roots would
  // give.
  const calc::Value *right =
      op.getNumOperands() == 2 ? constantOf(op.getOperand(1)) : nullptr;
  if (!right || !right->is(calc::Tag::Integer) || right->asInteger() <= 0 ||
      settings.floating || !isWithin(arguments[0].kinds, exactKinds))
    return result;
  if (op.getPrimitive() == Primitive::Divide)
    result.kinds &= exactKinds;
  else if (op.getPrimitive() == Primitive::Power)
    result.kinds &= wholeKinds | arguments[0].kinds;
  else if (op.getPrimitive() == Primitive::Modulo)
    result.kinds &= Kinds::integer | (arguments[0].kinds & Kinds::fraction);
  return result;
}

/// The branch that `is_function` is sure to pick, if the facts settle it.
static Region *onlyBranch(IfOp op, const Instance &instance) {
  auto test = op.getCondition().getDefiningOp<IsFunctionOp>();
  Kinds kinds = test ? instance.facts.lookup(test.getValue()).kinds : anyKind;
  if (isWithin(kinds, Kinds::function))
    return &op.getWhenTrue();
  return mayBe(kinds, Kinds::function) ? nullptr : &op.getWhenFalse();
}

Fact Inference::inferIf(IfOp op) {
  if (factOf(op.getCondition()).kinds == Kinds::never)
    return {};
  if (Region *only = onlyBranch(op, *current))
    return visit(*only);
  Fact fact = visit(op.getWhenTrue());
  fact.join(visit(op.getWhenFalse()));
  return fact;
}

Fact Inference::inferInvoke(InvokeOp op) {
  current->calls.erase(op);
  Fact callee = factOf(op.getCallee());
  std::vector<Fact> given = factsOf(op.getArguments());
  if (callee.kinds == Kinds::never || llvm::is_contained(given, Fact()))
    return {};
  auto function = dyn_cast_if_present<FuncOp>(callee.function);
  if (callee.kinds != Kinds::function || !function ||
      function.getArity() != given.size())
    return Fact::anything();

  std::vector<Fact> wide;
  wide.reserve(function.getCaptures());
  for (size_t i = 0; i < function.getCaptures(); ++i)
    wide.push_back(read(captures[{function, i}]));
  llvm::append_range(wide, given);
  std::vector<Fact> narrow = wide;
  for (Fact &fact : narrow)
    if (isWithin(fact.kinds, exactKinds) && mayBe(fact.kinds, Kinds::integer))
      fact.kinds = Kinds::integer;
  // One fallback then serves every way in which the integers can outgrow.
  for (auto [fact, small] : llvm::zip_equal(wide, narrow))
    if (wide != narrow && small.kinds == Kinds::integer)
      fact.kinds |= Kinds::big;

  Instance::Targets targets{&instanceOf(function, wide),
                            &instanceOf(function, narrow)};
  current->calls[op] = targets;
  Fact result = read(targets.wide->result);
  result.join(read(targets.narrow->result));
  return result;
}

Fact Inference::inferGather(GatherOp op) {
  if (op.isFold()) {
    current->facts[op].join(factOf(op.getOperand(0)));
    Fact next;
    do {
      visit(op.getRegion());
      next = factOf(op.getEmit().getValue());
    } while (current->facts[op].join(next));
    return {};
  }
  visit(op.getRegion());
  Fact vector{Kinds::vector, factOf(op.getEmit().getValue()).kinds};
  if (!op.getReduction())
    return vector;
  std::vector<Fact> arguments = factsOf(op.getOperands());
  arguments.insert(arguments.begin(), vector);
  return resultOf(*calc::findBuiltin(*op.getReduction()), arguments, settings);
}

Fact Inference::infer(Operation *op) {
  auto globalOf = [&](FlatSymbolRefAttr name) -> Shared & {
    return globals[name.getAsOpaquePointer()];
  };
  return TypeSwitch<Operation *, Fact>(op)
      .Case([](ConstantOp constant) {
        return Fact::of(constant.getValue().getValue());
      })
      .Case([&](ApplyOp apply) { return inferApply(apply); })
      .Case([&](IfOp branch) { return inferIf(branch); })
      .Case([&](InvokeOp call) { return inferInvoke(call); })
      .Case([&](GatherOp gather) { return inferGather(gather); })
      .Case([&](LoadOp load) {
        return isOpen ? Fact::anything() : read(globalOf(load.getGlobalAttr()));
      })
      .Case([&](SoFarOp) { return factOf(op->getParentOfType<GatherOp>()); })
      .Case([&](IsFunctionOp test) {
        return factOf(test.getValue()).kinds == Kinds::never
                   ? Fact()
                   : Fact::of(Kinds::boolean);
      })
      .Case([](IsSetOp) { return Fact::of(Kinds::boolean); })
      .Case([](StampOp) { return Fact::of(Kinds::integer); })
      .Case([](BoxOp) { return Fact::of(Kinds::internal); })
      .Case([](FailOp) { return Fact(); })
      .Case([&](StoreOp store) {
        write(globalOf(store.getGlobalAttr()), factOf(store.getValue()));
        return Fact();
      })
      .Case([&](ClosureOp closure) {
        FuncOp function = generalInstanceOf(closure).function;
        for (auto [i, capture] : llvm::enumerate(closure.getCaptures()))
          write(captures[{function, i}], factOf(capture));
        return Fact{Kinds::function, Kinds::never, function};
      })
      .Case([](ForeignOp call) {
        auto isDouble = [](StringRef type) { return type == "f64"; };
        Kinds each =
            llvm::all_of(call.getOutputs().getAsValueRange<StringAttr>(),
                         isDouble) &&
                    !call.getOutputs().empty()
                ? Kinds::real
                : Kinds::integer | Kinds::real | Kinds::boolean | Kinds::string;
        return call.getMessages()
                   ? Fact{Kinds::vector, each}
                   : Fact::of(each & (Kinds::integer | Kinds::real));
      })
      .Case<ForOp, WhenOp>([&](auto) {
        Region &region = op->getRegion(0);
        for (Value element : region.getArguments())
          current->facts[element].join(factOf(op->getOperand(0)).element());
        return visit(region);
      })
      .Default(Fact::anything());
}

namespace {
/// Writes the instances that the top level can reach as functions of their own.
class Cloner {
public:
  explicit Cloner(Inference &inference) : inference(inference) {}

  void run(Instance &main) {
    nameOf(main, /*isHot=*/true);
    // NOLINTNEXTLINE(modernize-loop-convert): it grows
    for (size_t i = 0; i < reached.size(); ++i)
      fill(*reached[i]);
    for (Instance *instance : reached)
      if (!instance->isHot)
        instance->clone->setAttr(coldAttr,
                                 UnitAttr::get(main.function.getContext()));
  }

  SmallVector<Instance *> reached;

private:
  FlatSymbolRefAttr nameOf(Instance &instance, bool isHot) {
    instance.isHot |= isHot;
    if (!instance.clone) {
      instance.clone = instance.function.cloneWithoutRegions();
      if (!instance.function.isMain())
        instance.clone.setSymName(
            (instance.function.getSymName() + "." + Twine(reached.size()))
                .str());
      reached.push_back(&instance);
    }
    return FlatSymbolRefAttr::get(instance.clone.getSymNameAttr());
  }

  void fill(Instance &instance) {
    OpBuilder builder(instance.function.getContext());
    mapping.clear();
    instance.clone->setAttr(
        kindsAttr, builder.getAttr<KindsAttr>(instance.result.fact.kinds));
    instance.clone->setAttr(
        argumentKindsAttr, builder.getArrayAttr(llvm::map_to_vector(
                               instance.arguments, [&](Fact fact) -> Attribute {
                                 return builder.getAttr<KindsAttr>(fact.kinds);
                               })));
    copy(instance, instance.function.getBody(), instance.clone.getBody());
    instance.clone.walk<WalkOrder::PostOrder, ReverseIterator>(
        [](Operation *op) {
          if (isa<ClosureOp, IsFunctionOp>(op) && op->use_empty())
            op->erase();
        });
    instance.clone.walk([&](ClosureOp closure) {
      closure.setFunctionAttr(
          nameOf(inference.generalInstanceOf(closure), /*isHot=*/true));
    });
  }

  void copy(Instance &instance, Region &from, Region &to) {
    Block &block = to.emplaceBlock();
    for (BlockArgument argument : from.getArguments())
      mapping.map(argument,
                  block.addArgument(argument.getType(), argument.getLoc()));
    auto builder = OpBuilder::atBlockEnd(&block);
    for (Operation &op : from.front())
      copy(instance, op, builder);
  }

  Operation *call(InvokeOp op, Instance::Targets targets, OpBuilder &builder) {
    Value callee = mapping.lookup(op.getCallee());
    SmallVector<Value> arguments;
    for (unsigned i = 0; i < targets.wide->function.getCaptures(); ++i) {
      if (auto closure = callee.getDefiningOp<ClosureOp>()) {
        arguments.push_back(closure.getOperand(i));
        continue;
      }
      auto capture = CaptureOp::create(builder, op.getLoc(), callee, i);
      capture->setAttr(kindsAttr, builder.getAttr<KindsAttr>(
                                      targets.wide->arguments[i].kinds));
      arguments.push_back(capture);
    }
    for (Value argument : op.getArguments())
      arguments.push_back(mapping.lookup(argument));
    bool narrows = targets.narrow != targets.wide;
    FlatSymbolRefAttr wide = nameOf(*targets.wide, !narrows);
    return CallOp::create(builder, op.getLoc(), wide, arguments,
                          narrows ? nameOf(*targets.narrow, true) : nullptr);
  }

  void copy(Instance &instance, Operation &op, OpBuilder &builder) {
    if (Region *only =
            isa<IfOp>(op) ? onlyBranch(cast<IfOp>(op), instance) : nullptr) {
      for (Operation &inner : only->front().without_terminator())
        copy(instance, inner, builder);
      return mapping.map(op.getResult(0), mapping.lookup(yielded(*only)));
    }
    auto targets = instance.calls.find(&op);
    Operation *made = targets != instance.calls.end()
                          ? call(cast<InvokeOp>(op), targets->second, builder)
                          : builder.cloneWithoutRegions(op, mapping);
    mapping.map(op.getResults(), made->getResults());
    for (auto [from, to] : llvm::zip(op.getRegions(), made->getRegions()))
      copy(instance, from, to);
    Value described = op.getNumResults() > 0 ? op.getResult(0) : Value();
    if (isa<ForOp>(op))
      described = op.getRegion(0).getArgument(0);
    if (described && !isa<ConstantOp>(op))
      made->setAttr(kindsAttr, builder.getAttr<KindsAttr>(
                                   instance.facts.lookup(described).kinds));
  }

  Inference &inference;
  IRMapping mapping;
};

struct Specialize : impl::SpecializePassBase<Specialize> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    Inference inference(module);
    auto main = inference.symbols.lookup<FuncOp>(FuncOp::mainName);
    if (!main || main->hasAttr(kindsAttr))
      return;
    std::vector arguments(main.getArity(), Fact::anything());
    if (auto doubles = module->getAttrOfType<IntegerAttr>(formulaAttr))
      std::fill_n(arguments.begin(),
                  std::min<size_t>(doubles.getValue().getLimitedValue(),
                                   arguments.size()),
                  Fact::of(Kinds::real));
    Instance &root = inference.instanceOf(main, arguments);
    inference.run();
    Cloner cloner(inference);
    cloner.run(root);
    for (FuncOp function : llvm::make_early_inc_range(module.getOps<FuncOp>()))
      function.erase();
    for (Instance *instance : cloner.reached)
      module.push_back(instance->clone);
  }
};
} // namespace

} // namespace toolc::expr
