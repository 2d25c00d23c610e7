#include "dialects/common/ModuleBuilder.h"
#include "dialects/common/Remarks.h"
#include "dialects/nod/Conversions/Classifiers.h"
#include "dialects/nod/Conversions/Launchers.h"
#include "dialects/nod/Conversions/Words.h"
#include "dialects/nod/Passes.h"

using namespace mlir;

namespace toolc::nod {

#define GEN_PASS_DEF_CABIPASS
#include "dialects/nod/Passes.h.inc"

TOOLC_STATISTIC(numFunctions, "nod-c-abi",
                "Functions that take or return a struct");
TOOLC_STATISTIC(numCalls, "nod-c-abi", "Calls of those functions");

using Kind = Passing::Kind;

static bool hasStruct(FunctionType type) {
  return type.getNumResults() == 1 &&
         llvm::any_of(
             llvm::concat<const Type>(type.getInputs(), type.getResults()),
             llvm::IsaPred<LLVM::LLVMStructType>);
}

namespace {
class AbiRewriter {
public:
  AbiRewriter(common::ModuleBuilder &builder, Classifier classify)
      : builder(builder), classify(classify) {}

  void rewrite(func::FuncOp function);
  void rewrite(func::CallOp call);

private:
  /// The parameters that a function really has, with their attributes.
  struct Lowered {
    SmallVector<Type> parameters;
    SmallVector<Attribute> attributes;
  };
  Lowered lowerParameters(FunctionType type, const Signature &signature);
  void rewriteBody(func::FuncOp function, const Signature &signature,
                   TypeRange parameters);

  SmallVector<Value> pack(Value value, const Passing &passing);
  /// Takes the value's parts off the front of `parts`.
  Value unpack(Type type, const Passing &passing, ValueRange &parts);

  common::ModuleBuilder &builder;
  Classifier classify;
};
} // namespace

SmallVector<Value> AbiRewriter::pack(Value value, const Passing &passing) {
  if (passing.kind != Kind::Direct) {
    Value copy = builder.stackSlot(value.getType());
    LLVM::StoreOp::create(builder, value, copy);
    return {copy};
  }
  SmallVector<Value> words = splitWords(builder, value);
  if (passing.parts.size() == 1)
    return {joinWords(builder, passing.parts.front(), words)};
  return words;
}

Value AbiRewriter::unpack(Type type, const Passing &passing,
                          ValueRange &parts) {
  size_t count = passing.kind == Kind::Direct ? passing.parts.size() : 1;
  ValueRange own = parts.take_front(count);
  parts = parts.drop_front(count);
  if (passing.kind != Kind::Direct)
    return LLVM::LoadOp::create(builder, type, own.front());
  SmallVector<Value> words;
  for (Value part : own)
    words.append(splitWords(builder, part));
  return joinWords(builder, type, words);
}

AbiRewriter::Lowered AbiRewriter::lowerParameters(FunctionType type,
                                                  const Signature &signature) {
  Lowered lowered;
  auto add = [&](Type parameter, ArrayRef<NamedAttribute> attributes = {}) {
    lowered.parameters.push_back(parameter);
    lowered.attributes.push_back(builder.getDictionaryAttr(attributes));
  };
  auto addInMemory = [&](StringRef attribute, Type pointee) {
    add(builder.ptrType(),
        {builder.getNamedAttr(attribute, TypeAttr::get(pointee)),
         builder.getNamedAttr("llvm.align", builder.getI64IntegerAttr(8))});
  };
  if (signature.result.kind == Kind::Memory)
    addInMemory("llvm.sret", type.getResult(0));
  for (auto [argument, passing] :
       llvm::zip_equal(type.getInputs(), signature.arguments)) {
    if (passing.kind == Kind::Memory)
      addInMemory("llvm.byval", argument);
    else if (passing.kind == Kind::Reference)
      add(builder.ptrType());
    for (Type part : passing.parts)
      add(part);
  }
  return lowered;
}

void AbiRewriter::rewriteBody(func::FuncOp function, const Signature &signature,
                              TypeRange parameters) {
  Block &entry = function.front();
  unsigned count = entry.getNumArguments();
  entry.addArguments(
      parameters, SmallVector<Location>(parameters.size(), function.getLoc()));
  ValueRange parts = entry.getArguments().drop_front(count);
  Value destination;
  if (signature.result.kind == Kind::Memory) {
    destination = parts.front();
    parts = parts.drop_front();
  }

  // This is part of the prologue, which has no line for a debugger to stop at.
  builder.setLoc(builder.getUnknownLoc());
  builder.setInsertionPointToStart(&entry);
  for (auto [argument, passing] :
       llvm::zip(entry.getArguments(), signature.arguments))
    argument.replaceAllUsesWith(unpack(argument.getType(), passing, parts));
  entry.eraseArguments(0, count);

  for (func::ReturnOp exit : function.getOps<func::ReturnOp>()) {
    builder.setLoc(exit.getLoc());
    builder.setInsertionPoint(exit);
    if (destination)
      LLVM::StoreOp::create(builder, exit.getOperand(0), destination);
    exit->setOperands(destination ? SmallVector<Value>()
                                  : pack(exit.getOperand(0), signature.result));
  }
}

void AbiRewriter::rewrite(func::FuncOp function) {
  ++numFunctions;
  Signature signature = classify(function.getFunctionType());
  Lowered lowered = lowerParameters(function.getFunctionType(), signature);
  if (!function.isExternal())
    rewriteBody(function, signature, lowered.parameters);
  function.setFunctionType(
      builder.getFunctionType(lowered.parameters, signature.result.parts));
  function.setAllArgAttrs(lowered.attributes);
}

void AbiRewriter::rewrite(func::CallOp call) {
  ++numCalls;
  builder.setLoc(call.getLoc());
  builder.setInsertionPoint(call);
  Signature signature = classify(call.getCalleeType());
  Type type = call.getResult(0).getType();

  SmallVector<Value> arguments;
  if (signature.result.kind == Kind::Memory)
    arguments.push_back(builder.stackSlot(type));
  for (auto [value, passing] :
       llvm::zip_equal(call.getOperands(), signature.arguments))
    arguments.append(pack(value, passing));
  auto lowered = func::CallOp::create(builder, call.getCallee(),
                                      signature.result.parts, arguments);
  SmallVector<Attribute> attributes =
      lowerParameters(call.getCalleeType(), signature).attributes;
  if (llvm::any_of(attributes, [](Attribute each) {
        return !cast<DictionaryAttr>(each).empty();
      }))
    lowered.setArgAttrsAttr(builder.getArrayAttr(attributes));

  ValueRange parts = lowered.getResults();
  if (signature.result.kind == Kind::Memory)
    parts = arguments;
  call.getResult(0).replaceAllUsesWith(unpack(type, signature.result, parts));
  call.erase();
}

static void callThroughAddress(common::ModuleBuilder &builder,
                               func::CallOp call, func::FuncOp callee) {
  builder.setLoc(call.getLoc());
  builder.setInsertionPoint(call);
  SmallVector<Value> operands = {builder.addressOf(callee)};
  llvm::append_range(operands, call.getOperands());
  Type result = call.getNumResults()
                    ? call.getResult(0).getType()
                    : LLVM::LLVMVoidType::get(builder.getContext());
  auto type = LLVM::LLVMFunctionType::get(
      result, call.getCalleeType().getInputs(), callee->hasAttr(variadicAttr));
  auto indirect = LLVM::CallOp::create(builder, type, operands);
  indirect.setArgAttrsAttr(call.getArgAttrsAttr());
  call.replaceAllUsesWith(indirect.getResults());
  call.erase();
}

/// Gives each external the name of its symbol.
static void resolveExternals(ModuleOp module) {
  DenseMap<Attribute, Attribute> symbolOf;
  Block externals;
  for (func::FuncOp function : llvm::to_vector(module.getOps<func::FuncOp>())) {
    if (Attribute symbol = function->removeAttr(linkNameAttr)) {
      symbolOf[function.getSymNameAttr()] = symbol;
      function.setSymNameAttr(cast<StringAttr>(symbol));
      function->moveBefore(&externals, externals.end());
    }
  }
  common::ModuleBuilder builder(module);
  for (func::FuncOp external :
       llvm::to_vector(externals.getOps<func::FuncOp>())) {
    if (!builder.symbols.lookup<func::FuncOp>(external.getSymName())) {
      external->remove();
      builder.symbols.insert(external);
    }
  }
  module.walk([&](func::CallOp call) {
    Attribute symbol = symbolOf.lookup(call.getCalleeAttr().getAttr());
    if (!symbol)
      return;
    auto callee =
        builder.symbols.lookup<func::FuncOp>(cast<StringAttr>(symbol));
    if (!callee)
      return;
    if (callee.getFunctionType() != call.getCalleeType())
      return callThroughAddress(builder, call, callee);
    call.setCallee(callee.getSymName());
  });
}

namespace {
struct CAbi : impl::CAbiPassBase<CAbi> {
  void runOnOperation() override {
    ModuleOp module = getOperation();
    auto triple = module->getAttrOfType<StringAttr>("llvm.target_triple");
    bool isArm = triple && triple.getValue().starts_with("aarch64");
    common::ModuleBuilder builder(module);
    AbiRewriter rewriter(builder, isArm ? classifyAapcs64 : classifySystemV);
    module.walk([&](func::CallOp call) {
      if (hasStruct(call.getCalleeType()))
        rewriter.rewrite(call);
    });
    for (func::FuncOp function : module.getOps<func::FuncOp>()) {
      if (!hasStruct(function.getFunctionType()))
        continue;
      rewriter.rewrite(function);
      // The module suits only the default target from here on, and must say so.
      if (!triple)
        module->setAttr("llvm.target_triple",
                        builder.getStringAttr("x86_64-linux-gnu"));
    }
    resolveExternals(module);
    module->removeAttr(awaitsAbiAttr);
  }
};
} // namespace

} // namespace toolc::nod
