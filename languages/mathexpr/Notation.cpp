// The signs of written mathematics. A program may declare any of them as an
// operator of its own, and then they mean only that.

#include "languages/mathexpr/Resolver.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::mathexpr {

std::span<const calc::Operator> paperOperators() {
  using enum calc::Precedence;
  static constexpr calc::Operator table[] = {
      {"≠", Equality, "!="},      {"≤", Ordering, "<="},
      {"≥", Ordering, ">="},      {minusSign, Additive, "-"},
      {"×", Multiplicative, "*"}, {"·", Multiplicative, "*"},
      {"⋅", Multiplicative, "*"}, {"÷", Multiplicative, "/"},
      {minusSign, Prefix, "-x"},  {"√", Prefix, "sqrt"},
      {"∛", Prefix, "cbrt"},
  };
  return table;
}

void Resolver::addOperator(const Operator &op) {
  if (op.global)
    for (Operator &earlier : operators)
      if (!earlier.global && earlier.spelling == op.spelling)
        earlier.isReplaced = true;
  operators.push_back(op);
}

bool Resolver::isDeclared(size_t ahead) const {
  return llvm::any_of(operators, [&](const Operator &op) {
    return op.global && tokens->match(op.spelling, ahead);
  });
}

std::optional<Resolver::Exponent>
Resolver::findSuperscript(size_t ahead) const {
  static constexpr std::string_view digits[] = {"⁰", "¹", "²", "³", "⁴",
                                                "⁵", "⁶", "⁷", "⁸", "⁹"};
  constexpr size_t mostDigits = 9;
  size_t signs = tokens->peek(ahead).text == "⁻", count = signs;
  int value = 0;
  for (; count < mostDigits; ++count) {
    const Token &token = tokens->peek(ahead + count);
    const auto *digit = llvm::find(digits, token.text);
    if (digit == std::end(digits) || token.afterBreak ||
        (count > 0 && token.afterSpace) || isDeclared(ahead + count))
      break;
    value = 10 * value + static_cast<int>(digit - digits);
  }
  if (count == signs || count == mostDigits || isDeclared(ahead))
    return std::nullopt;
  return Exponent{signs ? -value : value, count};
}

const Node *Resolver::raiseBySuperscript(const Node *base) {
  std::optional<Exponent> exponent = findSuperscript(0);
  if (!exponent)
    return nullptr;
  SourceRange range = tokens->take(exponent->tokens).range;
  return apply("^", base->range.through(range),
               {base, literal(exponent->value, range)});
}

bool Resolver::startsPi() const {
  return tokens->peek().text == "π" && !isDeclared(0);
}

} // namespace toolc::mathexpr
