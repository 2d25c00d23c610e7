// Spaces and line breaks can carry meaning here, as in `1/2 / 1/4` and `A @ B`.
// So within a run none is removed, and a space is added only around operators
// for which it never matters.

#include "languages/mathexpr/Layout.h"

#include "runtime/expr/Units.h"

namespace toolc::mathexpr {

static bool isSymbol(const Leaf &leaf) { return leaf.node.is("symbol"); }

static bool isValue(const Leaf &leaf) {
  return leaf.isAny(") ] }") ||
         (leaf.node.isNamed() && !isSymbol(leaf) &&
          !leaf.isAny("and or xor not mod of in to as if step like"));
}

/// Whether `tokens[index]` may be the hyphen of a unit, such as `ft-lb`.
static bool joinsUnits(std::span<const Leaf> tokens, size_t index) {
  auto isUnit = [](const Leaf &leaf) {
    return leaf.node.is("identifier") && calc::parseUnit(leaf.text);
  };
  size_t before = index > 2 && tokens[index - 2].isAny("^") ? 3 : 1;
  return tokens[index].isAny("-") && !tokens[index].isSpaced &&
         !tokens[index + 1].isSpaced && isUnit(tokens[index - before]) &&
         isUnit(tokens[index + 1]);
}

/// Whether `tokens[index]` is part of an infix operator that takes spaces.
static bool wantsSpaces(std::span<const Leaf> tokens, size_t index) {
  auto touches = [&](size_t i) {
    return i > 0 && i < tokens.size() && isSymbol(tokens[i - 1]) &&
           isSymbol(tokens[i]) &&
           tokens[i - 1].text.end() == tokens[i].text.begin();
  };
  size_t first = index - touches(index), last = index + touches(index + 1);
  if (!isSymbol(tokens[index]) || touches(first) || touches(last + 1) ||
      first == 0 || last + 1 == tokens.size() || !isValue(tokens[first - 1]) ||
      tokens[first].breaks > 0 || joinsUnits(tokens, first))
    return false;
  Leaf whole{.text = {tokens[first].text.begin(), tokens[last].text.end()}};
  // In `f -1` the author may mean a sign.
  return whole.isAny(":= -> == != <= >= < > && ||") ||
         (whole.isAny("+ -") && !tokens[first].isSpaced) ||
         (whole.isAny("+ -") && tokens[last + 1].isSpaced);
}

/// Whether a line break before `tokens[index]` would end a statement.
static bool followsOperand(std::span<const Leaf> tokens, size_t index) {
  const Leaf &left = tokens[index - 1];
  if (left.isAny("in") && index > 1)
    return tokens[index - 2].node.is("number") ||
           (index + 1 < tokens.size() && tokens[index + 1].isAny(": ("));
  return isValue(left) || left.isAny("! % π ε ⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹") ||
         (isSymbol(left) && calc::parseUnit(left.text));
}

static Gap gapBefore(std::span<const Leaf> tokens, size_t index) {
  const Leaf &left = tokens[index - 1], &right = tokens[index];
  if (right.isAny(", ;"))
    return {Gap::Tight};
  if (left.isAny("( [ {") || right.isAny(") ] }"))
    return {Gap::Tight, Gap::Flush};
  if (right.commonKind != "run")
    return {Gap::Space, Gap::Flush};
  bool isSpaced = right.isSpaced ||
                  (isSymbol(left) != isSymbol(right) &&
                   wantsSpaces(tokens, isSymbol(left) ? index - 1 : index));
  return {isSpaced ? Gap::Space : Gap::Tight,
          followsOperand(tokens, index) ? Gap::Flush : Gap::Hanging};
}

const LayoutRules layoutRules = {2, "", "( [ {", ") ] }", gapBefore};

} // namespace toolc::mathexpr
