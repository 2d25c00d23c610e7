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
      if (!llvm::is_contained(ignored, attribute.getName().getValue()))
        add(attribute.getValue());
    // Either end may be missing, so their values do not say which is which.
    if (auto range = dyn_cast<RangeOp>(op))
      add(uint64_t{range.getLow().has_value()});
    for (StringRef name : {placeAttr, pathAttr, noteAttr})
      if (Attribute value = op->getDiscardableAttr(name))
        add(value);
    for (Value result : op->getResults())
      define(result);
    if (!isa<DefOp>(op))
      for (Region &region : op->getRegions())
        for (Value argument : region.getArguments())
          define(argument);
  }

  void define(Value value) {
    numbers.try_emplace(value, numbers.size());
    addPrinted(value.getType());
  }

  void add(uint64_t number) {
    llvm::support::endian::write(stream, number, llvm::endianness::little);
  }

  uint64_t finish() const { return llvm::xxh3_64bits(bytes); }

private:
  /// These say where a plan came from and who may call it, not what it does.
  static constexpr StringLiteral ignored[] = {"origin", "includes",
                                              "sym_visibility"};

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
          if (parameter.getUnit())
            add(Attribute(parameter.getUnit()));
        })
        .Case([&](ColumnAttr column) {
          add(Attribute(column.getName()));
          addPrinted(column.getType());
          add(column.getCells());
          add(Attribute(column.getUnit()));
        })
        .Case([&](DenseArrayAttr cells) {
          add(StringRef(cells.getRawData().data(), cells.getRawData().size()));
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

/// The plans that `symbol` calls and the tables that it reads, at each use.
static SmallVector<Operation *> symbolsUsedBy(Operation *symbol,
                                              SymbolTableCollection &symbols) {
  SmallVector<Operation *> used;
  symbol->walk([&](Operation *op) {
    auto name = TypeSwitch<Operation *, FlatSymbolRefAttr>(op)
                    .Case([](InvokeOp call) { return call.getCalleeAttr(); })
                    .Case<LookupOp, BandOp, InterpOp>(
                        [](auto read) { return read.getTableAttr(); })
                    .Default(FlatSymbolRefAttr());
    if (Operation *found =
            name ? symbols.lookupNearestSymbolFrom(op, name) : nullptr)
      used.push_back(found);
  });
  return used;
}

std::string Fingerprinter::of(DefOp plan) {
  // A symbol is hashed after those that it uses. A chain of calls may be too
  // deep for recursion.
  SmallVector<Operation *> pending = {plan};
  DenseSet<Operation *> entered;
  while (!pending.empty()) {
    Operation *symbol = pending.back();
    if (hashes.contains(symbol)) {
      pending.pop_back();
      continue;
    }
    SmallVector<Operation *> used = symbolsUsedBy(symbol, symbols);
    if (entered.insert(symbol).second && !used.empty()) {
      pending.append(used);
      continue;
    }
    Hasher hasher;
    for (Region &body : symbol->getRegions())
      for (Value parameter : body.getArguments())
        hasher.define(parameter);
    symbol->walk<WalkOrder::PreOrder>([&](Operation *op) { hasher.add(op); });
    for (Operation *each : used)
      hasher.add(hashes.lookup(each));
    hashes[symbol] = hasher.finish();
  }
  return llvm::utohexstr(hashes.lookup(plan), /*LowerCase=*/true, /*Width=*/16);
}

} // namespace toolc::plan
