#include "dialects/expr/Transforms/Wording.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

namespace toolc::expr {

std::string inWords(Kinds kinds) {
  static constexpr std::pair<Kinds, StringLiteral> names[] = {
      {anyKind, "any value"},
      {numberKinds, "a number"},
      {exactKinds, "an exact number"},
      {wholeKinds, "an integer"},
      {Kinds::integer, "a small integer"},
      {Kinds::big, "a large integer"},
      {Kinds::fraction, "a fraction"},
      {Kinds::real, "a double"},
      {Kinds::boolean, "a boolean"},
      {Kinds::percent, "a percentage"},
      {Kinds::quantity, "a quantity"},
      {Kinds::string, "a string"},
      {Kinds::vector, "a vector"},
      {Kinds::matrix, "a matrix"},
      {Kinds::range, "a range"},
      {Kinds::function, "a function"},
  };
  SmallVector<StringRef> words;
  for (auto [some, name] : names) {
    if (isWithin(some, kinds)) {
      words.push_back(name);
      kinds &= ~some;
    }
  }
  return words.empty() ? "nothing" : llvm::join(words, " or ");
}

static std::string whatItDoes(Operation *op) {
  return TypeSwitch<Operation *, std::string>(op)
      .Case([](ApplyOpInterface apply) {
        const calc::Builtin &row = apply.getBuiltin();
        if (row.traits.primitive == calc::Primitive::Vector)
          return std::string("it makes a vector");
        return concat("it needs the general form of `", row.name, '`');
      })
      .Case([](ConstantOp constant) {
        return "it uses " +
               inWords(kindOf(constant.getValue().getValue().tag()));
      })
      .Case([](ForeignOp call) {
        return "it calls another language's `" + call.getSymbol().str() + '`';
      })
      .Case<StoreOp, SetOp, BoxOp, GetOp>(
          [](auto) { return "it assigns to a variable"; })
      .Case<LoadOp, IsSetOp, StampOp>(
          [](auto) { return "it reads a variable in a branch or a function"; })
      .Case<InvokeOp, IsFunctionOp, MayAssignOp>([](auto) {
        return "it calls a function that is not known in advance";
      })
      .Case<ClosureOp, CaptureOp>(
          [](auto) { return "it uses a function as a value"; })
      .Case<CallOp, TryCallOp, InlinedOp, TryInlinedOp, SpeculateOp>(
          [](auto) { return "it recurses, or makes too many calls"; })
      .Case<GatherOpInterface, LoopOpInterface>(
          [](auto) { return "it has an inner loop"; })
      .Case([](WhenOp) { return "it filters its elements"; })
      .Case([](FailOp) { return "it reports an error"; })
      .Default([](Operation *) {
        return "it computes something other than a small integer or a double";
      });
}

std::string explainObstacle(Operation *op) {
  std::string reason = whatItDoes(op);
  if (auto place = op->getLoc()->findInstanceOf<FileLineColRange>())
    reason += " on line " + std::to_string(place.getStartLine());
  return reason;
}

} // namespace toolc::expr
