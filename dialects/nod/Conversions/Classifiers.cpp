#include "dialects/nod/Conversions/Classifiers.h"

#include "dialects/nod/Conversions/Words.h"

using namespace mlir;

namespace toolc::nod {

using Kind = Passing::Kind;

static bool isDouble(Type word) { return word.isF64(); }

/// A struct of up to two words takes a register of the right class for each. If
/// either class has run out, all of it goes on the stack.
Signature classifySystemV(FunctionType type) {
  Signature signature;
  int integerRegisters = 6, sseRegisters = 8;

  SmallVector<Type> words = wordTypes(type.getResult(0));
  if (words.size() > 2) {
    signature.result.kind = Kind::Memory;
    --integerRegisters;
  } else if (words.size() == 2) {
    signature.result.parts = {
        LLVM::LLVMStructType::getLiteral(type.getContext(), words)};
  } else {
    signature.result.parts.append(words);
  }

  for (Type argument : type.getInputs()) {
    words = wordTypes(argument);
    int sse = llvm::count_if(words, isDouble), integers = words.size() - sse;
    bool fits = words.size() <= 2 && integers <= integerRegisters &&
                sse <= sseRegisters;
    if (fits) {
      integerRegisters -= integers;
      sseRegisters -= sse;
    }
    // LLVM itself moves a lone word to the stack.
    Passing &passing = signature.arguments.emplace_back();
    if (fits || words.size() == 1)
      passing.parts.append(words);
    else
      passing.kind = Kind::Memory;
  }
  return signature;
}

/// One to four doubles take floating-point registers, and any other struct of
/// up to two words takes integer ones. LLVM keeps an array's elements together,
/// in registers or on the stack, as the ABI requires.
Signature classifyAapcs64(FunctionType type) {
  auto classify = [&](Type value, Kind otherwise) -> Passing {
    SmallVector<Type> words = wordTypes(value);
    if (words.size() <= 1)
      return {Kind::Direct, words};
    if (words.size() <= 4 && llvm::all_of(words, isDouble))
      return {Kind::Direct,
              {LLVM::LLVMArrayType::get(words.front(), words.size())}};
    if (words.size() == 2)
      return {Kind::Direct,
              {LLVM::LLVMArrayType::get(IntegerType::get(type.getContext(), 64),
                                        2)}};
    return {otherwise};
  };
  Signature signature{classify(type.getResult(0), Kind::Memory)};
  for (Type argument : type.getInputs())
    signature.arguments.push_back(classify(argument, Kind::Reference));
  return signature;
}

} // namespace toolc::nod
