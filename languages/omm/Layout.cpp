#include "languages/omm/Layout.h"

namespace toolc::omm {

static Gap gapBefore(std::span<const Leaf> tokens, size_t index) {
  const Leaf &left = tokens[index - 1], &right = tokens[index];
  std::string_view within = right.commonKind;
  if (within == "source_file")
    return {right.leftKind == "function_definition" ||
                    right.rightKind == "function_definition"
                ? Gap::Paragraph
                : Gap::Line};
  if (right.isAny(", ;"))
    return {Gap::Tight};
  if (within == "block" || (within == "while_expression" &&
                            (left.isAny("do ;") || right.isAny("done"))))
    return {Gap::Line};
  if (left.isAny("( [") || right.isAny(") ]"))
    return {Gap::Tight,
            left.isAny("(") && right.isAny(")") ? Gap::Never : Gap::Flush};
  if (left.isAny(", ; {") || right.isAny("}"))
    return {left.isAny("{") && right.isAny("}") ? Gap::Tight : Gap::Space,
            Gap::Flush};
  for (std::string_view tight :
       {"call_expression", "intrinsic_call", "type_arguments",
        "index_expression", "field_expression", "arrow_expression",
        "unary_expression"})
    if (within == tight)
      // `1 .x` must not become `1.x`.
      return {left.node.is("integer_literal") && right.isAny(".") ? Gap::Space
                                                                  : Gap::Tight};
  if (right.rightKind == "parameters")
    return {Gap::Tight};
  if (right.isAny("else"))
    return {Gap::Space, Gap::Flush};
  bool mayBreak = within == "binary_expression" || left.isAny("= then else") ||
                  right.isAny("then");
  return {Gap::Space, mayBreak ? Gap::Hanging : Gap::Never};
}

const LayoutRules layoutRules = {2, "begin do", "( [ {", ") ] } end done",
                                 gapBefore};

} // namespace toolc::omm
