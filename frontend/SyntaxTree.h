// The tree-sitter wrapper that every front end reads its input through.

#pragma once

#include "frontend/RepairedText.h"
#include "frontend/SyntaxRules.h"

#include <functional>
#include <string>
#include <vector>

namespace toolc {

class Diagnostics;
class SyntaxTree;

/// A node of a `SyntaxTree`, valid as long as the tree is. May be null.
class SyntaxNode {
public:
  SyntaxNode() = default;
  SyntaxNode(TSNode node, const SyntaxTree *tree) : node(node), tree(tree) {}

  explicit operator bool() const { return node.id != nullptr; }

  /// The name of the node's rule, or the spelling of an anonymous token.
  std::string_view kind() const { return ts_node_type(node); }
  bool is(std::string_view name) const { return *this && kind() == name; }
  bool isNamed() const { return ts_node_is_named(node); }
  /// Whether this is a comment or the like.
  bool isExtra() const { return ts_node_is_extra(node); }
  bool isLeaf() const { return ts_node_child_count(node) == 0; }

  std::string_view text() const;
  SourceRange range() const;

  /// The first child in a field; null if there is none.
  SyntaxNode field(std::string_view name) const;
  std::vector<SyntaxNode> fields(std::string_view name) const;
  /// The named children, without comments.
  std::vector<SyntaxNode> children() const;
  /// Every child: tokens and comments too.
  std::vector<SyntaxNode> allChildren() const;

  /// Visits this node and all below it, without recursion. When `enter` returns
  /// false the node's children are skipped, and it is not passed to `leave`.
  void walk(const std::function<bool(SyntaxNode)> &enter,
            const std::function<void(SyntaxNode)> &leave = {}) const;

  TSNode raw() const { return node; }

private:
  TSNode node = {};
  const SyntaxTree *tree = nullptr;
};

/// The concrete syntax of one source. It never holds an ERROR or MISSING node.
class SyntaxTree {
public:
  /// Parses `source`, which must outlive the tree. Each syntax error is
  /// reported and then repaired, so that the checker can go on to find other
  /// mistakes. Returns null if that fails, or if the nesting limit is passed.
  static std::unique_ptr<SyntaxTree> parse(const SourceFile &source,
                                           const SyntaxRules &rules,
                                           Diagnostics &diagnostics);

  SyntaxNode root() const { return {ts_tree_root_node(tree.get()), this}; }
  const SourceFile &source() const { return file; }
  /// Whether the source had syntax errors.
  bool isRepaired() const { return parsed.isChanged(); }

  /// An indented outline of the named nodes.
  std::string print() const;

private:
  friend SyntaxNode;

  explicit SyntaxTree(const SourceFile &source)
      : file(source), parsed(source.text()) {}

  const SourceFile &file;
  RepairedText parsed;
  TreeHandle tree{nullptr, ts_tree_delete};
};

} // namespace toolc
