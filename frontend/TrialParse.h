#pragma once

#include "frontend/SyntaxTree.h"

namespace toolc {

/// How much of a text a grammar accepts. It reports and repairs nothing.
struct TrialParse {
  TrialParse(std::string text, const SyntaxRules &rules);
  TrialParse(const TrialParse &) = delete;

  SourceFile source;
  /// Null unless it is all accepted.
  std::unique_ptr<SyntaxTree> tree;
  /// The children of the tree's root.
  std::vector<SyntaxNode> items;
  /// How many bytes are accepted.
  size_t reached = 0;
  /// Whether every token is accepted, and more are needed.
  bool stopsShort = false;
};

} // namespace toolc
