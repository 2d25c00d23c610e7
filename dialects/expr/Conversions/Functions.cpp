// Functions and calls. An ordinary or a speculative function takes the state
// and its room before its own arguments. A kernel takes neither, and gives a
// status before its result.
//
// A speculative function bails out by raising the state's floor and returning a
// meaningless number. Its caller does not look, so tail calls become loops.
// Rather, each later call, loop or request to the runtime finds no room, and
// bails out too.

#include "dialects/expr/Conversions/Launchers.h"
#include "dialects/expr/Conversions/Lowering.h"

#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using IntPredicate = arith::CmpIPredicate;
using toolc::calc::State;

namespace toolc::expr {

static Kinds resultKindsOf(const Callee &callee) {
  return factOf(callee.type.getResult(0)).kinds;
}

static const Callee &calleeOf(Lowering &at, FlatSymbolRefAttr name) {
  return at.module.callees.find(name)->second;
}

static Tagged callBody(ValueBuilder &at, const Callee &callee, Value state,
                       Value room, ArrayRef<Tagged> arguments) {
  SmallVector<Value> operands = {state, room};
  for (auto [argument, type] :
       llvm::zip_equal(arguments, callee.type.getInputs()))
    operands.append(at.pack(argument, factOf(type).kinds));
  return at.unpack(
      func::CallOp::create(at.builder, callee.body, operands).getResults(),
      resultKindsOf(callee));
}

//===----------------------------------------------------------------------===//
// Declaring
//===----------------------------------------------------------------------===//

static Callee declare(FunctionOpInterface function, ValueBuilder &at) {
  MLIRContext *context = function.getContext();
  Callee callee{function, cast<FunctionType>(function.getFunctionType())};
  SmallVector<Type> parameters, results;
  if (isa<KernelOp>(function))
    results = {at.i64};
  else
    parameters = {at.ptr, at.i64};
  for (Type type : callee.type.getInputs())
    parameters.append(typesOf(factOf(type).kinds, context));
  results.append(typesOf(resultKindsOf(callee), context));
  // The dot keeps it apart from every C symbol.
  callee.body =
      at.builder.define(function.getName() + ".body", parameters, results);
  return callee;
}

static void defineEntry(Callee &callee, ValueBuilder &at) {
  auto function = cast<FuncOp>(callee.source);
  callee.entry =
      at.builder.define(function.getSymName() + ".entry",
                        {at.ptr, at.i64, at.ptr, at.ptr}, {at.i64, at.i64},
                        /*isPublic=*/function.isMain());
  ValueRange given = callee.entry.getArguments();
  SmallVector<Tagged> arguments;
  for (auto [values, count] : {std::pair{given[2], function.getCaptures()},
                               std::pair{given[3], function.getArity()}})
    for (unsigned i = 0; i < count; ++i)
      arguments.push_back(
          at.loadValue(at.builder.offset(values, at.i64, 2 * i), anyKind));
  Tagged result = callBody(at, callee, given[0], given[1], arguments);
  func::ReturnOp::create(at.builder, ValueRange{result.tag, result.payload});
}

static void defineFormula(const Callee &kernel, ValueBuilder &at) {
  ValueRange given = at.builder
                         .define(formulaSymbol, {at.ptr, at.ptr}, at.i64,
                                 /*isPublic=*/true)
                         .getArguments();
  SmallVector<Value> arguments;
  for (unsigned i = 0; i < kernel.type.getNumInputs(); ++i)
    arguments.push_back(at.load(given[0], i, at.f64));
  ValueRange results =
      func::CallOp::create(at.builder, kernel.body, arguments).getResults();
  at.store(results[1], given[1]);
  func::ReturnOp::create(at.builder, results[0]);
}

void declareFunctions(ModuleOp module, ModuleLowering &lowering) {
  DenseSet<Attribute> inClosures;
  module.walk([&](ClosureOp op) { inClosures.insert(op.getFunctionAttr()); });
  ValueBuilder at(lowering.builder);
  for (auto function : llvm::to_vector(module.getOps<FunctionOpInterface>())) {
    if (!isa<FuncOp, SpeculativeFuncOp, KernelOp>(function))
      continue;
    at.builder.setLoc(function.getLoc());
    auto name = FlatSymbolRefAttr::get(function);
    Callee &callee = lowering.callees[name] = declare(function, at);
    if (auto ordinary = dyn_cast<FuncOp>(callee.source);
        ordinary && (ordinary.isMain() || inClosures.contains(name)))
      defineEntry(callee, at);
    if (auto kernel = dyn_cast<KernelOp>(callee.source);
        kernel && kernel.getFormula())
      defineFormula(callee, at);
  }
}

//===----------------------------------------------------------------------===//
// Bodies
//===----------------------------------------------------------------------===//

/// Moves the builder into what `op` becomes.
static func::FuncOp enterBody(Lowering &at, Operation *op) {
  func::FuncOp body = calleeOf(at, FlatSymbolRefAttr::get(op)).body;
  at.builder.setInsertionPointToEnd(&body.front());
  return body;
}

static void placeBody(Lowering &at, Region &body, ValueRange parts,
                      Scope scope) {
  SmallVector<Tagged> arguments;
  for (Value argument : body.getArguments()) {
    arguments.push_back(at.unpack(parts, kindsOf(argument)));
    parts =
        parts.drop_front(typesOf(kindsOf(argument), body.getContext()).size());
  }
  at.place(body, std::move(scope), arguments);
}

static void lowerFunc(Lowering &at, FuncOp op) {
  func::FuncOp body = enterBody(at, op);
  body.setNoInline(op.getCold() || op.isMain());
  if (op.isMain())
    body->setAttr("passthrough", at.builder.getStrArrayAttr({"runs-once"}));

  Value state = body.getArgument(0);
  auto yield = [kinds = op.getReturnType().getFact().kinds,
                mark = at.markPool(state)](Lowering &at, const Tagged &result) {
    at.releaseTo(mark, result);
    func::ReturnOp::create(at.builder, at.pack(result, kinds));
  };
  placeBody(
      at, op.getBody(), body.getArguments().drop_front(2),
      {.frame = std::make_shared<Frame>(TagConstants(&body.front()), state),
       .room = body.getArgument(1),
       .signature = op.getSignature(),
       .isTopLevel = op.isMain(),
       .runsOften = at.module.inlines && !op.isMain() && !op.getCold(),
       .yield = yield});
}

static void lowerSpeculativeFunc(Lowering &at, SpeculativeFuncOp op) {
  func::FuncOp body = enterBody(at, op);
  Kinds kinds = op.getReturnType().getFact().kinds;
  auto bailOut = [kinds](Lowering &at) {
    at.store(at.builder.integer(INT64_MAX), at.state(), State::Floor);
    common::ExitOp::create(
        at.builder, at.pack(at.makeInteger(at.builder.integer(0)), kinds));
  };
  auto yield = [kinds](Lowering &at, const Tagged &result) {
    func::ReturnOp::create(at.builder, at.pack(result, kinds));
  };
  placeBody(at, op.getBody(), body.getArguments().drop_front(2),
            {.frame = std::make_shared<Frame>(TagConstants(&body.front()),
                                              body.getArgument(0), bailOut),
             .room = body.getArgument(1),
             .yield = yield});
}

static void lowerKernel(Lowering &at, KernelOp op) {
  func::FuncOp body = enterBody(at, op);
  auto bailOut = [](Lowering &at) {
    common::ExitOp::create(
        at.builder, ValueRange{at.builder.integer(1), at.builder.number(0)});
  };
  auto yield = [](Lowering &at, const Tagged &result) {
    func::ReturnOp::create(
        at.builder, ValueRange{at.builder.integer(0), at.toDouble(result)});
  };
  placeBody(at, op.getBody(), body.getArguments(),
            {.frame = std::make_shared<Frame>(TagConstants(&body.front()),
                                              nullptr, bailOut),
             .yield = yield});
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

static Value roomWithinCall(Lowering &at) {
  return arith::SubIOp::create(at.builder, at.scope.room,
                               at.builder.integer(1));
}

/// Fails if calls nest too deep, and records this one for an error's call
/// stack.
static void recordCall(Lowering &at) {
  at.ensure(at.compare(IntPredicate::ne, at.scope.room, 0), [&] {
    at.callRuntime("too_deep", {}, {at.state(), at.where()});
    common::UnreachableOp::create(at.builder);
  });
  Value slot = LLVM::GEPOp::create(
      at.builder, at.ptr, at.builder.getI32Type(),
      at.builder.offset(at.state(), at.i64, State::Sites),
      ValueRange(at.scope.room), LLVM::GEPNoWrapFlags::inbounds);
  at.store(at.builder.integer(at.site(), 32), slot);
}

/// Whether each argument has the kinds that `callee` takes.
static Value suits(Lowering &at, ArrayRef<Tagged> arguments,
                   const Callee &callee) {
  Value all;
  for (auto [argument, type] :
       llvm::zip_equal(arguments, callee.type.getInputs()))
    all = at.both(all, at.has(argument, factOf(type).kinds));
  return all;
}

static Tagged lowerCall(Lowering &at, CallOp op) {
  SmallVector<Tagged> arguments = at.operands(op.getArguments());
  recordCall(at);
  auto call = [&](FlatSymbolRefAttr name) {
    return callBody(at, calleeOf(at, name), at.state(), roomWithinCall(at),
                    arguments);
  };
  if (!op.getNarrow())
    return call(op.getCalleeAttr());
  return at.choose(
      at.likely(suits(at, arguments, calleeOf(at, op.getNarrowAttr()))),
      at.resultKinds(), [&] { return call(op.getNarrowAttr()); },
      [&] { return call(op.getCalleeAttr()); });
}

static Tagged lowerTryCall(Lowering &at, TryCallOp op) {
  at.requireRoom(1);
  return callBody(at, calleeOf(at, op.getCalleeAttr()), at.state(),
                  roomWithinCall(at), at.operands(op.getArguments()));
}

static Tagged placeInlined(Lowering &at, Region &body, StringRef signature) {
  Scope inner = at.scope;
  inner.room = roomWithinCall(at);
  inner.signature = signature;
  inner.isTopLevel = false;
  Value mark = at.markPool(at.state());
  auto holder = scf::ExecuteRegionOp::create(
      at.builder, typesOf(at.resultKinds(), body.getContext()));
  {
    OpBuilder::InsertionGuard guard(at.builder);
    at.placeYielding(body, at.builder.createBlock(&holder.getRegion()), inner,
                     mark);
  }
  return at.unpack(holder.getResults(), at.resultKinds());
}

static Tagged lowerInlined(Lowering &at, InlinedOp op) {
  recordCall(at);
  return placeInlined(at, op.getBody(), op.getSignature());
}

static Tagged lowerTryInlined(Lowering &at, TryInlinedOp op) {
  at.requireRoom(1);
  return placeInlined(at, op.getBody(), "");
}

static Tagged lowerSpeculate(Lowering &at, SpeculateOp op) {
  common::ModuleBuilder &builder = at.builder;
  const Callee &callee = calleeOf(at, op.getCalleeAttr());
  SmallVector<Tagged> arguments = at.operands(op.getArguments());
  // Sites that share a bit only stop trying sooner.
  Value bit = builder.integer(int64_t{1} << at.module.speculationCount++ % 63);
  Value refuted = at.load(at.state(), State::Refuted);
  Value applies = at.compare(IntPredicate::eq,
                             arith::AndIOp::create(builder, refuted, bit), 0);
  applies = at.both(applies, suits(at, arguments, callee));
  applies = at.both(applies, at.compare(IntPredicate::ne, at.scope.room, 0));

  // None stands for an attempt that was not made, or that bailed out.
  Kinds orNone = resultKindsOf(callee) | Kinds::none;
  auto attempt = [&] {
    Tagged result = callBody(
        at, callee, at.state(),
        op.getIsCall() ? roomWithinCall(at) : at.scope.room, arguments);
    Value held =
        at.compare(IntPredicate::eq, at.load(at.state(), State::Floor), 0);
    return at.unless(held, result, orNone, [&] {
      at.store(builder.integer(0), at.state(), State::Floor);
      at.store(arith::OrIOp::create(builder, refuted, bit), at.state(),
               State::Refuted);
      return at.makeNone();
    });
  };
  Tagged tried =
      at.choose(applies, orNone, attempt, [&] { return at.makeNone(); });

  scf::IfOp branch =
      at.branch(at.compare(IntPredicate::ne, tried.tag,
                           static_cast<int64_t>(calc::Tag::None)),
                at.resultKinds());
  at.fill(branch.thenBlock(), at.resultKinds(), [&] {
    return at.unpack(at.pack(tried, resultKindsOf(callee)),
                     resultKindsOf(callee));
  });
  at.placeYielding(op.getFallback(), branch.elseBlock(), at.scope);
  return at.unpack(branch.getResults(), at.resultKinds());
}

//===----------------------------------------------------------------------===//
// Functions as values
//===----------------------------------------------------------------------===//

static Tagged lowerClosure(Lowering &at, ClosureOp op) {
  const Callee &callee = calleeOf(at, op.getFunctionAttr());
  size_t captures = op.getNumOperands();
  auto function = cast<FuncOp>(callee.source);
  Tagged closure = at.ask(
      "closure", Kinds::function,
      {at.builder.addressOf(callee.entry),
       at.builder.string(function.getSignature()),
       at.builder.integer(callee.type.getNumInputs() - captures),
       at.spill(at.operands(op.getCaptures())), at.builder.integer(captures)});
  if (ArrayAttr globals = function.getOnlyReadsAttr()) {
    auto cells = llvm::map_range(globals, [&](Attribute global) {
      return std::to_string(at.module.cells[global]);
    });
    at.callRuntime(
        "only_reads", {},
        {closure.payload, at.builder.string(llvm::join(cells, " "))});
  }
  return closure;
}

static Tagged lowerCapture(Lowering &at, CaptureOp op) {
  Value captures = at.load(at.toPointer(at.operand(0).payload),
                           calc::closureCapturesOffset / 8, at.ptr);
  return at.loadValue(at.builder.offset(captures, at.i64, 2 * op.getIndex()),
                      at.resultKinds());
}

static Tagged lowerInvoke(Lowering &at, InvokeOp op) {
  Tagged callee = at.operand(0);
  return at.ask("call", at.resultKinds(),
                {callee.tag, callee.payload,
                 at.spill(at.operands(op.getArguments())),
                 at.builder.integer(op.getArguments().size())});
}

void populateFunctions(Patterns &patterns) {
  patterns.add(lowerFunc);
  patterns.add(lowerSpeculativeFunc);
  patterns.add(lowerKernel);
  patterns.add(lowerCall);
  patterns.add(lowerTryCall);
  patterns.add(lowerInlined);
  patterns.add(lowerTryInlined);
  patterns.add(lowerSpeculate);
  patterns.add(lowerClosure);
  patterns.add(lowerCapture);
  patterns.add(lowerInvoke);
}

} // namespace toolc::expr
