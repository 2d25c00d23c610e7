// Calls of plans and of omm functions. They are plain calls in the merged
// module, so they inline like any other.

#include "dialects/expr/Conversions/Emitter.h"
#include "runtime/plan/Percent.h"

using namespace mlir;
using toolc::calc::Tag;

namespace toolc::expr {

Value Emitter::exportArgument(const Dynamic &value, StringRef type,
                              plan::PercentReading percent, StringRef name) {
  auto slow = [&] {
    Value code = builder.integer(static_cast<int64_t>(*plan::findType(type)));
    return make(
        Tag::Integer,
        callRuntime("export", i64,
                    {state, where(), code,
                     builder.integer(static_cast<int64_t>(percent)),
                     builder.string(name), value.tag, value.payload})[0]);
  };
  if (type == "i64")
    return unless(has(value, Kinds::integer), make(Tag::Integer, value.payload),
                  Kinds::integer, slow)
        .payload;
  if (!type.starts_with("f"))
    return slow().payload;
  Dynamic bits = make(Tag::Integer, makeReal(widen(value)).payload);
  return realOf(unless(has(value, Kinds::integer | Kinds::real), bits,
                       Kinds::integer, slow));
}

Dynamic Emitter::lowerForeign(ForeignOp op) {
  auto readingOf = [&](size_t position) {
    using enum plan::PercentReading;
    auto isIn = [&](std::optional<ArrayRef<int64_t>> list) {
      return list && llvm::is_contained(*list, static_cast<int64_t>(position));
    };
    return isIn(op.getInPercent())      ? AsWritten
           : isIn(op.getMaybePercent()) ? Unclear
                                        : Fraction;
  };
  SmallVector<Value> arguments;
  for (auto [i, type] :
       llvm::enumerate(op.getParameters().getAsValueRange<StringAttr>()))
    arguments.push_back(exportArgument(
        values.lookup(op.getOperand(i)), type, readingOf(i),
        ("argument " + Twine(i + 1) + " of `" + op.getSymbol() + "`").str()));
  auto outputs = llvm::to_vector(op.getOutputs().getAsValueRange<StringAttr>());
  if (!op.getMessages()) {
    LLVM::StoreOp::create(
        builder, where(),
        builder.offset(state, i64, calc::State::ForeignWhere));
    if (outputs.empty()) {
      builder.call(op.getSymbol(), {}, arguments);
      return make(Tag::Integer, builder.integer(0));
    }
    Kinds kinds = outputs[0] == "f64" ? Kinds::real : Kinds::integer;
    return unpack(
        builder.call(op.getSymbol(), typesOf(kinds, builder), arguments)
            .getResults(),
        kinds);
  }

  Value in = builder.stackSlot(i64, arguments.size() + 1),
        out = builder.stackSlot(i64, outputs.size() + 1);
  for (auto [i, argument] : llvm::enumerate(arguments))
    LLVM::StoreOp::create(builder, argument, builder.offset(in, i64, i));
  Value status = builder.call(op.getSymbol(), i64, {in, out}).getResult(0);
  ensure(compare(arith::CmpIPredicate::eq, status, 0), [&] {
    callRuntime("fail", {},
                {state, where(),
                 builder.integer(static_cast<int64_t>(calc::ErrorKind::Domain)),
                 builder.call(*op.getMessages(), ptr, status).getResult(0)});
    common::UnreachableOp::create(builder);
  });

  SmallVector<Dynamic> results;
  for (auto [i, type] : llvm::enumerate(outputs)) {
    if (type == "str")
      results.push_back(ask("import_text", Kinds::string, load(out, i, ptr)));
    else
      results.push_back(make(type == "i64"    ? Tag::Integer
                             : type == "bool" ? Tag::Boolean
                                              : Tag::Double,
                             load(out, i)));
  }
  int64_t row = llvm::find(calc::allBuiltins(), calc::findBuiltin("{}")) -
                calc::allBuiltins().begin();
  return ask(
      "apply", Kinds::vector,
      {builder.integer(row), spill(results), builder.integer(results.size())});
}

} // namespace toolc::expr
