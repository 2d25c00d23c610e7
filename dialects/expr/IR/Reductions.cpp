#include "dialects/expr/IR/Reductions.h"

#include <cmath>

namespace toolc::expr {

const Reduction *findReduction(calc::Primitive primitive) {
  using enum calc::Primitive;
  using enum Reduction::Takes;
  using enum Reduction::Finish;
  static constexpr Reduction rows[] = {
      {Sum, Number, Total, Sum, 0, -0.0},
      {Product, Number, Total, Product, 1, 1},
      {Mean, Number, Average, Sum, 0, -0.0},
      {Min, Itself, Best, Min, INT64_MAX, INFINITY},
      {Max, Itself, Best, Max, INT64_MIN, -INFINITY},
      {Any, Truth, Boolean, BitOr, 0},
      {All, Truth, Boolean, BitAnd, 1},
      {Length, Nothing, Count},
  };
  const auto *row = std::ranges::find(rows, primitive, &Reduction::primitive);
  return row == std::end(rows) ? nullptr : row;
}

Kinds Reduction::accepted(Kinds elements) const {
  bool refusesBooleans = takes == Takes::Itself ||
                         (takes == Takes::Number && elements != Kinds::boolean);
  return elements & registerKinds &
         (refusesBooleans ? ~Kinds::boolean : anyKind);
}

Kinds Reduction::running(Kinds elements) const {
  bool keepsKinds = takes == Takes::Number || takes == Takes::Itself;
  return keepsKinds && mayBe(elements, Kinds::real) ? elements : Kinds::integer;
}

Kinds Reduction::result(Kinds elements) const {
  switch (finish) {
  case Finish::Count:
    return Kinds::integer;
  case Finish::Boolean:
    return Kinds::boolean;
  case Finish::Total:
    return running(elements) | Kinds::integer;
  case Finish::Best:
    return running(elements);
  case Finish::Average:
    // The mean of integers is most often a fraction.
    return running(elements) & Kinds::real;
  }
  llvm_unreachable("the switch covers every case");
}

} // namespace toolc::expr
