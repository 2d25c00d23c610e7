#include "languages/qomn/Layout.h"

#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::qomn {

/// Whether `..` has spaces about it. They keep `0 .. L / 2` from reading as
/// half of `0..L`, and `1. .. 2` from becoming `1...2`, which ends at `.2`.
static bool isRoomy(std::span<const Leaf> tokens, size_t dots) {
  return tokens[dots].leftKind == "binary_expression" ||
         tokens[dots + 1].rightKind == "binary_expression" ||
         tokens[dots - 1].text.ends_with('.') ||
         tokens[dots + 1].text.starts_with('.');
}

/// Whether a token joins the one before it in a type or a value such as
/// `f64(m)[0..9]`, `6[m]` or `ipe.W`.
static bool isAttached(const Leaf &left, const Leaf &right) {
  auto isUnit = [](const Leaf &leaf) {
    return leaf.node.is("unit") && leaf.node.isNamed();
  };
  return isUnit(left) || isUnit(right) || left.isAny("[ .") ||
         right.isAny("[ ] .") || (left.node.is("type") && right.isAny("("));
}

static Gap gapBefore(std::span<const Leaf> tokens, size_t index) {
  const Leaf &left = tokens[index - 1], &right = tokens[index];
  std::string_view within = right.commonKind;
  if (within == "source_file") {
    bool isList = right.leftKind == right.rightKind && right.isAny("use fn");
    return {isList ? Gap::Line : Gap::Paragraph};
  }
  if (isAttached(left, right))
    return {Gap::Tight};
  // On the line above, the comment would become a parameter's note.
  if (right.isAny(",") && within == "parameters" && right.isCommented)
    return {Gap::Tight, Gap::Flush};
  if (right.isAny(", ; :") && within != "ternary_expression")
    return {Gap::Tight};
  if (within == "body" || within == "rows" ||
      ((within == "meta" || within == "return") && !right.isAny("{")))
    return {Gap::Line};
  if (left.isAny("(") || right.isAny(")"))
    return {Gap::Tight,
            left.isAny("(") && right.isAny(")") ? Gap::Never : Gap::Flush};
  if (within == "row")
    return {.onBreak = Gap::Hanging, .endsCell = true};
  if (left.isAny(","))
    return {Gap::Space, Gap::Flush};
  if (left.isAny("..") || right.isAny(".."))
    return {isRoomy(tokens, index - left.isAny("..")) ? Gap::Space
                                                      : Gap::Tight};
  if (within == "call" || right.rightKind == "parameters" ||
      within == "unary_expression" ||
      (within == "not_expression" && left.isAny("!")))
    return {Gap::Tight};
  if (within == "entry" || right.rightKind == "msg" ||
      right.rightKind == "label")
    return {Gap::Space, Gap::Hanging, 1};
  if (right.rightKind == "unit" || right.rightKind == "source")
    return {Gap::Space, Gap::Hanging, 2};
  bool mayBreak =
      within == "binary_expression" || right.rightKind == "from" ||
      right.rightKind == "over" ||
      (left.isAny("= :") && within != "parameter" && right.rightKind != "type");
  return {Gap::Space, mayBreak ? Gap::Hanging : Gap::Never};
}

/// Gives each condition of a `cond` a line, which it shares with its arm, if
/// the `cond` is long or its author has broken it between arguments.
static void breakConds(std::span<const Leaf> tokens, std::span<Gap> gaps) {
  constexpr size_t longest = 80;
  struct Call {
    bool isCond;
    /// How far along its bracket would be, if the file were one line.
    size_t offset;
    /// The first token of each argument.
    std::vector<size_t> starts;
  };
  std::vector<Call> open;
  size_t offset = 0;
  for (size_t i = 0; i < tokens.size(); ++i) {
    offset += displayWidth(tokens[i].text) + (gaps[i].size != Gap::Tight);
    if (tokens[i].parentKind != "arguments" || tokens[i].node.isNamed())
      continue;
    if (tokens[i].isAny("("))
      open.push_back({tokens[i - 1].isAny("cond"), offset});
    if (tokens[i].isAny("( ,"))
      open.back().starts.push_back(i + 1);
    if (!tokens[i].isAny(")"))
      continue;

    Call call = std::move(open.back());
    open.pop_back();
    auto isBroken = [&](size_t start) { return tokens[start].breaks > 0; };
    if (!call.isCond || call.starts.size() < 3 ||
        (offset - call.offset <= longest && !isBroken(i) &&
         std::ranges::none_of(call.starts, isBroken)))
      continue;
    for (size_t argument = 0; argument < call.starts.size(); ++argument)
      gaps[call.starts[argument]] =
          argument % 2 == 0 ? Gap{.size = Gap::Line, .group = "cond"}
                            : Gap{.onBreak = Gap::Hanging, .endsCell = true};
    gaps[i] = {Gap::Line};
  }
}

const LayoutRules layoutRules = {4, "{", "( [", ") ] }", gapBefore, breakConds};

void spell(SyntaxNode node, Expression &expression) {
  std::vector<Leaf> tokens = leavesOf(node);
  std::erase_if(tokens, [](const Leaf &leaf) { return leaf.node.isExtra(); });
  std::string &text = expression.text;
  for (size_t i = 0; i < tokens.size(); ++i) {
    text += i > 0 && gapBefore(tokens, i).size != Gap::Tight ? " " : "";
    auto begin = static_cast<uint32_t>(text.size());
    text += tokens[i].text;
    expression.tokens.push_back(
        {tokens[i].node.range(), {begin, static_cast<uint32_t>(text.size())}});
  }
}

} // namespace toolc::qomn
