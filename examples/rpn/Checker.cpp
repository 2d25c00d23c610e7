// Gives each word its meaning, and follows the depth of the stack.

#include "examples/rpn/Rpn.h"
#include "runtime/support/NumberText.h"

#include <cmath>
#include <map>

namespace toolc::rpn {

static constexpr DiagnosticKind unbalancedStack{"unbalanced-stack",
                                                Severity::Error};

Formula checkFormula(const SyntaxTree &tree, Diagnostics &diagnostics) {
  const SourceFile &source = tree.source();
  Formula formula;
  std::map<std::string_view, size_t> parameterByName;
  size_t depth = 0;

  for (SyntaxNode word : tree.root().children()) {
    Formula::Meaning meaning;
    if (word.is("number")) {
      std::optional<double> number = parseDecimal(word.text());
      if (!number || std::isinf(*number))
        diagnostics.report(diag::invalidNumber, source, word.range(),
                           "this number is too large for a double");
      meaning = number.value_or(0.0);
    } else if (const Operation *operation = findOperation(word.text())) {
      if (depth < operation->operands)
        diagnostics.report(unbalancedStack, source, word.range(),
                           concat(quote(word.text()), " needs ",
                                  countOf(operation->operands, "value"),
                                  ", and the stack has ",
                                  std::to_string(depth)));
      depth -= std::min(depth, operation->operands);
      meaning = operation;
    } else {
      auto [entry, isNew] =
          parameterByName.emplace(word.text(), formula.parameters.size());
      if (isNew)
        formula.parameters.push_back({Symbol::Kind::Parameter,
                                      std::string(word.text()), word.range(),
                                      "f64"});
      meaning = entry->second;
    }
    formula.words.push_back({meaning, word.range()});
    ++depth;
  }

  if (depth != 1)
    diagnostics.report(
        unbalancedStack, source,
        formula.words.empty() ? SourceRange() : formula.words.back().range,
        concat("a formula must leave one value, and this leaves ",
               std::to_string(depth)));
  return formula;
}

} // namespace toolc::rpn
