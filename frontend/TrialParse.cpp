#include "frontend/TrialParse.h"

#include "frontend/Diagnostics.h"
#include "frontend/SyntaxProbe.h"

namespace toolc {

TrialParse::TrialParse(std::string text, const SyntaxRules &rules)
    : source("", std::move(text)) {
  if (findCommentFlood(rules.grammar, source.text()))
    return;
  Probe probe = probeSyntax(rules.grammar, source.text());
  reached = probe.error ? probe.error->begin : source.text().size();
  stopsShort = probe.error && trim(source.text().substr(reached)).empty();
  Diagnostics unused;
  if (probe.tree)
    tree = SyntaxTree::parse(source, rules, unused);
  if (tree)
    items = tree->root().children();
}

} // namespace toolc
