#include "dialects/expr/IR/Fact.h"

#include "runtime/expr/Containers.h"

namespace toolc::expr {

static_assert(kindOf(calc::Tag::Integer) == Kinds::integer &&
              kindOf(calc::Tag::Internal) == Kinds::internal);

std::optional<calc::Tag> onlyTag(Kinds kinds) {
  auto bits = static_cast<uint32_t>(kinds);
  if (!llvm::has_single_bit(bits))
    return std::nullopt;
  return static_cast<calc::Tag>(llvm::countr_zero(bits));
}

llvm::SmallVector<calc::Tag> tagsOf(Kinds kinds) {
  llvm::SmallVector<calc::Tag> tags;
  for (auto bits = static_cast<uint32_t>(kinds); bits != 0; bits &= bits - 1)
    tags.push_back(static_cast<calc::Tag>(llvm::countr_zero(bits)));
  return tags;
}

Fact Fact::of(const calc::Value &constant) {
  Fact fact = of(kindOf(constant.tag()));
  if (!constant.isContainer())
    return fact;
  bool isRange = constant.is(calc::Tag::Range);
  calc::Tag tag = isRange ? constant.as<calc::Range>().elementTag
                          : constant.as<calc::Array>().elementTag;
  if (tag != calc::Tag::None || isRange)
    fact.elements = tag == calc::Tag::None ? exactKinds : kindOf(tag);
  return fact;
}

bool Fact::join(const Fact &other) {
  Fact before = *this;
  if (!mayBe(kinds, Kinds::function))
    function = other.function;
  else if (mayBe(other.kinds, Kinds::function) && function != other.function)
    function = nullptr;
  kinds |= other.kinds;
  elements |= other.elements;
  return *this != before;
}

Fact Fact::only(Kinds some) const {
  Kinds left = kinds & some;
  return {left, mayBe(left, containerKinds) ? elements : Kinds::never,
          mayBe(left, Kinds::function) ? function : nullptr};
}

Fact Fact::element() const {
  return of(mayBe(kinds, Kinds::matrix) ? elements | Kinds::vector : elements);
}

} // namespace toolc::expr
