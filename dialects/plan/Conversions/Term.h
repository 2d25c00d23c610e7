// Lets a lowering write its arithmetic as formulas.

#pragma once

#include "dialects/common/ModuleBuilder.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

namespace toolc::plan {

/// An `f64`, a signed `i64` or an `i1`, whose operators build one op each. As
/// in C++, only `!=` is true of a NaN.
class Term {
  using Float = mlir::arith::CmpFPredicate;
  using Integer = mlir::arith::CmpIPredicate;

public:
  Term(common::ModuleBuilder &builder, mlir::Value value)
      : builder(&builder), value(value) {}
  operator mlir::Value() const { return value; }

  /// A term, or a number that takes the type of the term that it meets.
  struct Operand {
    Operand(const Term &term) : value(term.value) {}
    Operand(double number) : number(number) {}

    mlir::Value value;
    double number = 0;
  };

  Term operator+(Operand other) const {
    return apply<mlir::arith::AddFOp, mlir::arith::AddIOp>(other);
  }
  Term operator-(Operand other) const {
    return apply<mlir::arith::SubFOp, mlir::arith::SubIOp>(other);
  }
  Term operator*(Operand other) const {
    return apply<mlir::arith::MulFOp, mlir::arith::MulIOp>(other);
  }
  Term operator/(Operand other) const {
    return make<mlir::arith::DivFOp>(value, like(other).value);
  }
  Term operator>>(Operand bits) const {
    return make<mlir::arith::ShRUIOp>(value, like(bits).value);
  }
  Term operator&(Operand other) const {
    return make<mlir::arith::AndIOp>(value, like(other).value);
  }
  Term operator|(Operand other) const {
    return make<mlir::arith::OrIOp>(value, like(other).value);
  }
  Term operator^(Operand other) const {
    return make<mlir::arith::XOrIOp>(value, like(other).value);
  }
  Term operator!() const { return *this ^ 1; }

  Term operator<(Operand x) const {
    return compare(Float::OLT, Integer::slt, x);
  }
  Term operator<=(Operand x) const {
    return compare(Float::OLE, Integer::sle, x);
  }
  Term operator>(Operand x) const {
    return compare(Float::OGT, Integer::sgt, x);
  }
  Term operator>=(Operand x) const {
    return compare(Float::OGE, Integer::sge, x);
  }
  Term operator==(Operand x) const {
    return compare(Float::OEQ, Integer::eq, x);
  }
  Term operator!=(Operand x) const {
    return compare(Float::UNE, Integer::ne, x);
  }

  /// For a condition. One of the two choices must be a term.
  Term select(Operand ifTrue, Operand ifFalse) const {
    Term model(*builder, ifTrue.value ? ifTrue.value : ifFalse.value);
    mlir::Value first = model.like(ifTrue), second = model.like(ifFalse);
    return make<mlir::arith::SelectOp>(value, first, second);
  }
  /// These give `other` if either is NaN.
  Term min(Operand other) const { return (*this < other).select(*this, other); }
  Term max(Operand other) const { return (*this > other).select(*this, other); }

  Term abs() const { return make<mlir::math::AbsFOp>(value); }
  Term floor() const { return make<mlir::math::FloorOp>(value); }
  Term isFinite() const { return make<mlir::math::IsFiniteOp>(value); }
  Term isNan() const { return *this != *this; }

  /// The same bits, as an `i64` for an `f64` and as an `f64` for an `i64`.
  Term bitcast() const {
    mlir::Type other = builder->getF64Type();
    return make<mlir::arith::BitcastOp>(
        isFloat() ? builder->getI64Type() : other, value);
  }

  /// `operand`, as a term of this one's type.
  Term like(Operand operand) const {
    if (operand.value)
      return {*builder, operand.value};
    unsigned bits = value.getType().getIntOrFloatBitWidth();
    return {*builder,
            isFloat()
                ? builder->number(operand.number)
                : builder->integer(static_cast<int64_t>(operand.number), bits)};
  }

private:
  bool isFloat() const { return value.getType().isF64(); }

  template <typename Op, typename... Arguments>
  Term make(Arguments... arguments) const {
    return {*builder, Op::create(*builder, arguments...).getResult()};
  }

  template <typename OnFloats, typename OnIntegers>
  Term apply(Operand other) const {
    mlir::Value right = like(other);
    return isFloat() ? make<OnFloats>(value, right)
                     : make<OnIntegers>(value, right);
  }

  Term compare(Float onFloats, Integer onIntegers, Operand other) const {
    mlir::Value right = like(other);
    return isFloat() ? make<mlir::arith::CmpFOp>(onFloats, value, right)
                     : make<mlir::arith::CmpIOp>(onIntegers, value, right);
  }

  common::ModuleBuilder *builder;
  mlir::Value value;
};

} // namespace toolc::plan
