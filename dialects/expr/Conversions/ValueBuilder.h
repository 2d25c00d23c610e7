// How a value is represented in the shared dialects, and how code branches on
// one.

#pragma once

#include "dialects/common/IR/Common.h"
#include "dialects/common/ModuleBuilder.h"
#include "dialects/expr/IR/Expr.h"

#include "mlir/Dialect/SCF/IR/SCF.h"

namespace toolc::expr {

/// A value as two `i64`s. With one kind, the tag is a constant.
struct Tagged {
  /// The same bits, where a test has shown that they are one of `some`.
  Tagged as(Kinds some) const { return {tag, payload, kinds & some}; }

  mlir::Value tag, payload;
  Kinds kinds = anyKind;
};

/// The types that a value of these kinds converts to: a tag and a payload, or
/// with one kind the payload alone, which for a `real` is an `f64`.
llvm::SmallVector<mlir::Type, 2> typesOf(Kinds kinds,
                                         mlir::MLIRContext *context);

/// The constant for each tag, made once for a whole function. Nearly every use
/// of a value needs one.
class TagConstants {
public:
  explicit TagConstants(mlir::Block *entry) : entry(entry) {}
  mlir::Value get(common::ModuleBuilder &builder, calc::Tag tag);

private:
  mlir::Block *entry;
  llvm::SmallDenseMap<unsigned, mlir::Value, 8> made;
};

/// Wherever these methods take or give a condition, null stands for true.
class ValueBuilder {
public:
  using Value = mlir::Value;
  using Thunk = llvm::function_ref<Tagged()>;

  /// With no `tags`, each tag is a constant of its own.
  explicit ValueBuilder(common::ModuleBuilder &builder,
                        TagConstants *tags = nullptr)
      : builder(builder), i64(builder.getI64Type()), f64(builder.getF64Type()),
        ptr(builder.ptrType()), tags(tags) {}

  Tagged make(calc::Tag tag, Value payload);
  Tagged makeNone() { return make(calc::Tag::None, builder.integer(0)); }
  Tagged makeInteger(Value word) { return make(calc::Tag::Integer, word); }
  Tagged makeReal(Value number);
  Tagged makeBoolean(Value bit);
  /// Stands for the result of code that is never reached.
  Tagged makeNever();

  /// To and from the `typesOf` those kinds.
  llvm::SmallVector<Value, 2> pack(const Tagged &value, Kinds kinds);
  Tagged unpack(mlir::ValueRange parts, Kinds kinds);
  /// Reads a `calc::RawValue`.
  Tagged loadValue(Value address, Kinds kinds);
  /// A value that fits a register, as the nearest `f64`.
  Value toDouble(const Tagged &value);

  /// Whether `value` has one of `kinds`.
  Value has(const Tagged &value, Kinds kinds);
  Value both(Value a, Value b);
  Value compare(mlir::arith::CmpIPredicate predicate, Value a, int64_t b);
  /// The same condition, with a hint that it holds.
  Value likely(Value condition);

  /// Reads or writes the 8-byte `word` from `base`. The default type is `i64`.
  Value load(Value base, int word = 0, mlir::Type type = nullptr);
  void store(Value value, Value base, int word = 0);
  Value loadElement(Value base, Value index, mlir::Type type);
  Value toPointer(Value word);

  /// An `scf.if` that gives a value, with two empty blocks.
  mlir::scf::IfOp branch(Value condition, Kinds kinds);
  /// Fills a block of such an op with what `value` builds, and a yield of that.
  void fill(mlir::Block *block, Kinds kinds, Thunk value);
  Tagged choose(Value condition, Kinds kinds, Thunk whenTrue, Thunk whenFalse);
  void when(Value condition, llvm::function_ref<void()> body);
  void loop(Value begin, Value end, int64_t step,
            llvm::function_ref<void(Value)> body);
  /// The same by steps of 1, for as long as `goesOn` holds before each.
  void loopWhile(Value begin, Value end, llvm::function_ref<Value()> goesOn,
                 llvm::function_ref<void(Value)> body);

  /// `quick`, unless `condition` fails; then `slow`, out of line.
  Tagged unless(Value condition, const Tagged &quick, Kinds kinds, Thunk slow);
  /// Runs `slow` out of line, unless `condition` holds. It may end with a
  /// terminator of `common.check`, and otherwise the code goes on.
  void ensure(Value condition, llvm::function_ref<void()> slow);

  common::ModuleBuilder &builder;
  const mlir::Type i64, f64, ptr;

private:
  TagConstants *tags;
};

} // namespace toolc::expr
