#include "dialects/expr/Transforms/KindInference.h"

#include "dialects/expr/IR/KindRules.h"

#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::expr {

Region *Instance::onlyBranchOf(IfOp op) const {
  auto test = op.getCondition().getDefiningOp<IsFunctionOp>();
  Kinds kinds = test ? facts.lookup(test.getValue()).kinds : anyKind;
  if (isWithin(kinds, Kinds::function))
    return &op.getWhenTrue();
  return mayBe(kinds, Kinds::function) ? nullptr : &op.getWhenFalse();
}

KindInference::KindInference(const SymbolTable &symbols, FuncOp main)
    : symbols(symbols), settings(settingsOf(main)),
      isOpen(main->getParentOp()->hasAttr(openAttr)) {
  SmallVector<Fact> arguments = argumentsOfMain(main);
  top = &instanceOf(main, {arguments.begin(), arguments.end()});
  while (!pending.empty())
    visit(*pending.pop_back_val());
}

Instance &KindInference::instanceOf(FuncOp function,
                                    std::vector<Fact> arguments) {
  // Past this many, further arguments share the general instance.
  constexpr size_t mostInstances = 12;
  auto &own = instances[function];
  if (!own.contains(arguments) && own.size() >= mostInstances)
    arguments.assign(arguments.size(), Fact::anything());
  auto [entry, isNew] = own.try_emplace(arguments, function, arguments);
  if (isNew)
    pending.insert(&entry->second);
  return entry->second;
}

Instance &KindInference::generalInstanceOf(FuncOp function) {
  return instanceOf(function, std::vector(function.getBody().getNumArguments(),
                                          Fact::anything()));
}

Fact KindInference::read(SharedFact &shared) {
  shared.readers.insert(current);
  return shared.fact;
}

void KindInference::write(SharedFact &shared, const Fact &fact) {
  if (shared.fact.join(fact))
    pending.insert_range(shared.readers);
}

void KindInference::writeCaptures(FuncOp function, ValueRange values) {
  for (size_t i = 0; i < function.getCaptures(); ++i)
    write(captures[{function, i}], known(values[i]));
}

std::vector<Fact> KindInference::knownOfEach(ValueRange values) const {
  std::vector<Fact> facts;
  for (Value value : values)
    facts.push_back(known(value));
  return facts;
}

void KindInference::visit(Instance &instance) {
  current = &instance;
  Region &body = instance.function.getBody();
  for (auto [argument, fact] :
       llvm::zip_equal(body.getArguments(), instance.arguments))
    instance.facts[argument] = fact;
  write(instance.result, visit(body));
}

Fact KindInference::visit(Region &region) {
  for (Operation &op : region.front()) {
    Fact fact = infer(&op);
    if (op.getNumResults() > 0)
      current->facts[op.getResult(0)].join(fact);
  }
  return isa<YieldOp>(region.front().back()) ? known(yielded(region)) : Fact();
}

Fact KindInference::inferIf(IfOp op) {
  if (known(op.getCondition()).isNever())
    return {};
  if (Region *only = current->onlyBranchOf(op))
    return visit(*only);
  Fact fact = visit(op.getWhenTrue());
  fact.join(visit(op.getWhenFalse()));
  return fact;
}

Fact KindInference::inferInvoke(InvokeOp op) {
  current->calls.erase(op);
  if (llvm::is_contained(knownOfEach(op.getOperands()), Fact()))
    return {};
  Fact callee = known(op.getCallee());
  auto function = callee.kinds == Kinds::function && callee.function
                      ? symbols.lookup<FuncOp>(callee.function)
                      : nullptr;
  if (!function || function.getArity() != op.getArguments().size())
    return Fact::anything();

  std::vector<Fact> arguments;
  arguments.reserve(function.getBody().getNumArguments());
  for (size_t i = 0; i < function.getCaptures(); ++i)
    arguments.push_back(read(captures[{function, i}]));
  llvm::append_range(arguments, knownOfEach(op.getArguments()));
  return inferCall(op, function, std::move(arguments));
}

Fact KindInference::inferCall(Operation *op, FuncOp callee,
                              std::vector<Fact> wide) {
  std::vector<Fact> narrow = wide;
  for (Fact &fact : narrow)
    if (isWithin(fact.kinds, exactKinds) && mayBe(fact.kinds, Kinds::integer))
      fact.kinds = Kinds::integer;
  // One fallback then serves every way in which the integers can outgrow.
  for (auto [fact, small] : llvm::zip_equal(wide, narrow))
    if (wide != narrow && small.kinds == Kinds::integer)
      fact.kinds |= Kinds::big;

  Instance::Targets targets{&instanceOf(callee, wide),
                            &instanceOf(callee, narrow)};
  // Either may be the general instance, if the function has too many.
  if (wide == narrow || targets.wide->arguments != wide ||
      targets.narrow->arguments != narrow)
    targets.narrow = nullptr;
  else
    write(targets.wide->result, read(targets.narrow->result));
  current->calls[op] = targets;
  return read(targets.wide->result);
}

Fact KindInference::inferGather(GatherOp op) {
  Value emitted = emitOf(op).getValue();
  if (!op.isFold()) {
    visit(op.getRegion());
    return resultOf(op, knownOfEach(op.getOperands()), known(emitted),
                    settings);
  }
  Fact next = known(op.getOperand(0));
  current->facts[op].join(next);
  do {
    visit(op.getRegion());
    next = known(emitted);
  } while (current->facts[op].join(next));
  return next;
}

Fact KindInference::infer(Operation *op) {
  return TypeSwitch<Operation *, Fact>(op)
      .Case([&](IfOp branch) { return inferIf(branch); })
      .Case([&](InvokeOp call) { return inferInvoke(call); })
      .Case([&](CallOp call) {
        auto callee = symbols.lookup<FuncOp>(call.getCallee());
        writeCaptures(callee, call.getArguments());
        return inferCall(op, callee, knownOfEach(call.getArguments()));
      })
      .Case([&](InlinedOp call) { return visit(call.getBody()); })
      .Case([&](GatherOp gather) { return inferGather(gather); })
      .Case([&](SoFarOp) { return known(op->getParentOfType<GatherOp>()); })
      .Case([&](LoadOp load) {
        return isOpen ? Fact::anything()
                      : read(globalOf(load.getGlobalAttr().getAttr()));
      })
      .Case([&](StoreOp store) {
        write(globalOf(store.getGlobalAttr().getAttr()),
              known(store.getValue()));
        return Fact();
      })
      .Case([&](ClosureOp closure) {
        auto function = symbols.lookup<FuncOp>(closure.getFunction());
        generalInstanceOf(function);
        writeCaptures(function, closure.getCaptures());
        return resultOf(op, knownOfEach(op->getOperands()), settings);
      })
      .Case([&](CaptureOp capture) {
        Fact closure = known(capture.getClosure());
        if (!closure.function)
          return closure.isNever() ? Fact() : Fact::anything();
        return read(
            captures[{symbols.lookup(closure.function), capture.getIndex()}]);
      })
      .Case<ForOp, WhenOp>([&](auto) {
        Region &region = op->getRegion(0);
        Fact each = known(op->getOperand(0)).element();
        for (Value element : region.getArguments())
          current->facts[element].join(each);
        return visit(region);
      })
      .Default([&](Operation *) {
        return resultOf(op, knownOfEach(op->getOperands()), settings);
      });
}

} // namespace toolc::expr
