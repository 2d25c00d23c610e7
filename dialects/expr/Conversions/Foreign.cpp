// Calls of plans and of omm functions. They are plain calls in the merged
// module, so they inline like any other.

#include "dialects/expr/Conversions/Lowering.h"
#include "dialects/expr/IR/KindRules.h"
#include "runtime/plan/Percent.h"

using namespace mlir;

namespace toolc::expr {

static plan::PercentReading percentReadingOf(ForeignOp op, int64_t position) {
  auto isIn = [&](std::optional<ArrayRef<int64_t>> list) {
    return list && llvm::is_contained(*list, position);
  };
  if (isIn(op.getInPercent()))
    return plan::PercentReading::AsWritten;
  return isIn(op.getMaybePercent()) ? plan::PercentReading::Unclear
                                    : plan::PercentReading::Fraction;
}

static StringRef unitAt(ArrayAttr list, size_t position) {
  return list ? cast<StringAttr>(list[position]).getValue() : "";
}

/// The 8 bytes that the callee takes for an argument.
static Value exportArgument(Lowering &at, ForeignOp op, unsigned position,
                            plan::ValueType type) {
  common::ModuleBuilder &builder = at.builder;
  Tagged value = at.operand(position);
  auto slow = [&] {
    std::string name =
        ("argument " + Twine(position + 1) + " of `" + op.getSymbol() + "`")
            .str();
    return at.makeInteger(at.callRuntime(
        "export", at.i64,
        {at.state(), at.where(), builder.integer(static_cast<int64_t>(type)),
         builder.integer(static_cast<int64_t>(percentReadingOf(op, position))),
         builder.string(name),
         builder.string(unitAt(op.getParameterUnitsAttr(), position)),
         value.tag, value.payload})[0]);
  };
  Kinds kind = kindOf(type);
  if (kind != Kinds::integer && kind != Kinds::real)
    return slow().payload;
  Tagged quick = kind == Kinds::real ? at.makeReal(at.toDouble(value)) : value;
  Tagged bits = at.makeInteger(quick.payload);
  return at.pack(at.unless(at.has(value, Kinds::integer | kind), bits,
                           Kinds::integer, slow),
                 kind)[0];
}

static Tagged callOmm(Lowering &at, ForeignOp op, ValueRange arguments) {
  at.store(at.where(), at.state(), calc::State::ForeignWhere);
  if (op.getOutputs().empty()) {
    at.builder.call(op.getSymbol(), {}, arguments);
    return at.makeInteger(at.builder.integer(0));
  }
  Kinds kinds = kindOf(op.getOutputTypes()[0]) == Kinds::real ? Kinds::real
                                                              : Kinds::integer;
  return at.unpack(
      at.builder
          .call(op.getSymbol(), typesOf(kinds, op.getContext()), arguments)
          .getResults(),
      kinds);
}

/// Whether no argument is a quantity; null if none can be.
static Value arePlain(Lowering &at, ForeignOp op) {
  Value all;
  for (unsigned i = 0; i < op->getNumOperands(); ++i)
    if (Tagged value = at.operand(i); mayBe(value.kinds, Kinds::quantity))
      all = at.both(all, at.compare(arith::CmpIPredicate::ne, value.tag,
                                    static_cast<int64_t>(calc::Tag::Quantity)));
  return all;
}

static Tagged importOutput(Lowering &at, Value out, int position,
                           plan::ValueType type, StringRef unit,
                           Value staysPlain) {
  if (type == plan::ValueType::Str)
    return at.ask("import_text", Kinds::string, at.load(out, position, at.ptr));
  Tagged plain = at.make(*onlyTag(kindOf(type)), at.load(out, position));
  if (unit.empty())
    return plain;
  Kinds kinds = Kinds::real | Kinds::quantity | Kinds::percent;
  return at.unless(staysPlain, plain, kinds, [&] {
    return at.ask("import_quantity", kinds,
                  {at.load(out, position, at.f64), at.builder.string(unit)});
  });
}

static Tagged callPlan(Lowering &at, ForeignOp op, ValueRange arguments) {
  common::ModuleBuilder &builder = at.builder;
  Value in = builder.stackSlot(at.i64, arguments.size() + 1),
        out = builder.stackSlot(at.i64, op.getOutputs().size() + 1);
  for (auto [i, argument] : llvm::enumerate(arguments))
    at.store(argument, in, i);
  Value status = builder.call(op.getSymbol(), at.i64, {in, out}).getResult(0);
  at.ensure(at.compare(arith::CmpIPredicate::eq, status, 0), [&] {
    at.fail(calc::ErrorKind::Domain,
            builder.call(*op.getMessages(), at.ptr, status).getResult(0));
    common::UnreachableOp::create(builder);
  });

  Value staysPlain = op.getOutputUnits() ? arePlain(at, op) : nullptr;
  SmallVector<Tagged> results;
  for (auto [i, type] : llvm::enumerate(op.getOutputTypes()))
    results.push_back(importOutput(
        at, out, i, type, unitAt(op.getOutputUnitsAttr(), i), staysPlain));
  return at.ask("apply", Kinds::vector,
                {at.rowOf(calc::builtinFor(calc::Primitive::Vector)),
                 at.spill(results), builder.integer(results.size())});
}

static Tagged lowerForeign(Lowering &at, ForeignOp op) {
  SmallVector<Value> arguments;
  for (auto [i, type] : llvm::enumerate(op.getParameterTypes()))
    arguments.push_back(exportArgument(at, op, i, type));
  return op.getMessages() ? callPlan(at, op, arguments)
                          : callOmm(at, op, arguments);
}

void populateForeign(Patterns &patterns) { patterns.add(lowerForeign); }

} // namespace toolc::expr
