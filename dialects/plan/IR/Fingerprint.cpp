// A hash of a plan's IR that every release computes alike, as MLIR's own, which
// hashes addresses, is not. It walks the ops because printing them would cost
// as much as importing them.

#include "dialects/plan/IR/Plan.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/EndianStream.h"
#include "llvm/Support/xxhash.h"

using namespace mlir;

namespace toolc::plan {
namespace {

class Hasher {
public:
  void add(Operation *op) {
    add(op->getName().getStringRef());
    add(op->getNumOperands());
    for (Value operand : op->getOperands())
      add(numbers.lookup(operand));
    NamedAttrList attributes;
    op->getName().populateInherentAttrs(op, attributes);
    for (NamedAttribute attribute : attributes)
      if (!isa<OriginAttr>(attribute.getValue()))
        add(attribute.getValue());
    for (Value result : op->getResults())
      define(result);
  }

  void define(Value value) {
    numbers.try_emplace(value, numbers.size());
    addPrinted(value.getType());
  }

  uint64_t finish() const { return llvm::xxh3_64bits(bytes); }

private:
  void add(uint64_t number) {
    llvm::support::endian::write(stream, number, llvm::endianness::little);
  }
  void add(StringRef text) {
    add(text.size());
    stream << text;
  }

  void add(Attribute attribute) {
    if (!attribute)
      return add(StringRef("none"));
    TypeSwitch<Attribute>(attribute)
        .Case([&](StringAttr text) { add(text.getValue()); })
        .Case([&](FloatAttr number) {
          add(llvm::bit_cast<uint64_t>(number.getValueAsDouble()));
        })
        .Case([&](IntegerAttr integer) {
          add(integer.getValue().getLimitedValue());
        })
        .Case([&](ArrayAttr array) {
          add(array.size());
          for (Attribute element : array)
            add(element);
        })
        .Case([&](ParameterAttr parameter) {
          add(Attribute(parameter.getName()));
          add(parameter.getDefaultValue());
          add(Attribute(parameter.getNote()));
        })
        .Case([&](EntryAttr entry) {
          add(Attribute(entry.getKey()));
          add(Attribute(entry.getText()));
        })
        .Default([&](Attribute other) { addPrinted(other); });
  }

  template <typename Printable>
  void addPrinted(Printable printable) {
    auto [text, isNew] = printed.try_emplace(printable.getAsOpaquePointer());
    if (isNew)
      llvm::raw_string_ostream(text->second) << printable;
    add(StringRef(text->second));
  }

  std::string bytes;
  llvm::raw_string_ostream stream{bytes};
  DenseMap<Value, uint64_t> numbers;
  /// The text of each type, and of each attribute that has no case of its own.
  DenseMap<const void *, std::string> printed;
};

} // namespace

std::string fingerprintOf(DefOp plan) {
  Hasher hasher;
  for (Value parameter : plan.getBody()->getArguments())
    hasher.define(parameter);
  plan->walk<WalkOrder::PreOrder>([&](Operation *op) { hasher.add(op); });
  return llvm::utohexstr(hasher.finish(), /*LowerCase=*/true, /*Width=*/16);
}

} // namespace toolc::plan
