#include "languages/qomn/Layout.h"

namespace toolc::qomn {

static Gap gapBefore(std::span<const Leaf> tokens, size_t index) {
  const Leaf &left = tokens[index - 1], &right = tokens[index];
  std::string_view within = right.commonKind;
  if (within == "source_file")
    return {Gap::Paragraph};
  if (right.isAny(", ; :"))
    return {Gap::Tight};
  if (within == "body" ||
      ((within == "meta" || within == "return") && !right.isAny("{")))
    return {Gap::Line};
  if (left.isAny("(") || right.isAny(")"))
    return {Gap::Tight,
            left.isAny("(") && right.isAny(")") ? Gap::Never : Gap::Flush};
  if (left.isAny(","))
    return {Gap::Space, Gap::Flush};
  if (within == "call" || right.rightKind == "parameters" ||
      within == "unary_expression" ||
      (within == "not_expression" && left.isAny("!")))
    return {Gap::Tight};
  if (within == "entry" || right.rightKind == "msg" ||
      right.rightKind == "label")
    return {Gap::Space, Gap::Hanging, 1};
  if (right.rightKind == "unit")
    return {Gap::Space, Gap::Hanging, 2};
  bool mayBreak = within == "binary_expression" ||
                  (left.isAny("= :") && within != "parameter");
  return {Gap::Space, mayBreak ? Gap::Hanging : Gap::Never};
}

const LayoutRules layoutRules = {4, "{", "(", ") }", gapBefore};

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
