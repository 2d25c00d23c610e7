#include "frontend/SyntaxTree.h"

#include "frontend/Diagnostics.h"
#include "frontend/SyntaxProbe.h"
#include "frontend/SyntaxRepair.h"

#include <algorithm>
#include <ranges>

namespace toolc {

namespace {
/// Owns a tree-sitter cursor.
class Cursor {
public:
  explicit Cursor(TSNode node) : cursor(ts_tree_cursor_new(node)) {}
  Cursor(const Cursor &) = delete;
  ~Cursor() { ts_tree_cursor_delete(&cursor); }

  TSNode node() const { return ts_tree_cursor_current_node(&cursor); }
  std::string_view fieldName() const {
    const char *name = ts_tree_cursor_current_field_name(&cursor);
    return name ? name : "";
  }
  bool toChild() { return ts_tree_cursor_goto_first_child(&cursor); }
  bool toSibling() { return ts_tree_cursor_goto_next_sibling(&cursor); }
  bool toParent() { return ts_tree_cursor_goto_parent(&cursor); }

private:
  TSTreeCursor cursor;
};
} // namespace

std::string_view SyntaxNode::text() const {
  uint32_t begin = ts_node_start_byte(node);
  return std::string_view(tree->parsed.text())
      .substr(begin, ts_node_end_byte(node) - begin);
}

SourceRange SyntaxNode::range() const {
  return tree->parsed.toOriginal(
      {ts_node_start_byte(node), ts_node_end_byte(node)});
}

SyntaxNode SyntaxNode::field(std::string_view name) const {
  return {ts_node_child_by_field_name(node, name.begin(), name.size()), tree};
}

template <typename Predicate>
static std::vector<SyntaxNode> childrenIf(TSNode parent, const SyntaxTree *tree,
                                          Predicate keep) {
  std::vector<SyntaxNode> found;
  Cursor cursor(parent);
  for (bool more = cursor.toChild(); more; more = cursor.toSibling())
    if (SyntaxNode child(cursor.node(), tree); keep(child, cursor))
      found.push_back(child);
  return found;
}

std::vector<SyntaxNode> SyntaxNode::fields(std::string_view name) const {
  return childrenIf(node, tree, [&](SyntaxNode child, const Cursor &cursor) {
    return !child.isExtra() && cursor.fieldName() == name;
  });
}

std::vector<SyntaxNode> SyntaxNode::children() const {
  return childrenIf(node, tree, [](SyntaxNode child, const Cursor &) {
    return child.isNamed() && !child.isExtra();
  });
}

std::vector<SyntaxNode> SyntaxNode::allChildren() const {
  return childrenIf(node, tree,
                    [](SyntaxNode, const Cursor &) { return true; });
}

void SyntaxNode::walk(const std::function<bool(SyntaxNode)> &enter,
                      const std::function<void(SyntaxNode)> &leave) const {
  Cursor cursor(node);
  auto leaveCurrent = [&] {
    if (leave)
      leave({cursor.node(), tree});
  };
  while (true) {
    if (enter({cursor.node(), tree})) {
      if (cursor.toChild())
        continue;
      leaveCurrent();
    }
    while (!cursor.toSibling()) {
      if (!cursor.toParent())
        return;
      leaveCurrent();
    }
  }
}

/// Returns the first node that lies beyond the nesting limit, if any.
static SyntaxNode findDeepNesting(SyntaxNode root, const SyntaxRules &rules) {
  std::vector<bool> nests(ts_language_symbol_count(rules.grammar));
  for (size_t symbol = 0; symbol < nests.size(); ++symbol)
    nests[symbol] =
        std::ranges::count(rules.nestingKinds,
                           ts_language_symbol_name(rules.grammar, symbol)) > 0;

  unsigned depth = 0;
  SyntaxNode tooDeep;
  root.walk(
      [&](SyntaxNode node) {
        depth += nests[ts_node_symbol(node.raw())];
        if (!tooDeep && depth > maxNesting)
          tooDeep = node;
        return !tooDeep;
      },
      [&](SyntaxNode node) { depth -= nests[ts_node_symbol(node.raw())]; });
  return tooDeep;
}

std::unique_ptr<SyntaxTree> SyntaxTree::parse(const SourceFile &source,
                                              const SyntaxRules &rules,
                                              Diagnostics &diagnostics) {
  if (std::optional<uint32_t> line =
          findCommentFlood(rules.grammar, source.text())) {
    uint32_t start = source.offsetOf({*line, 1});
    diagnostics.report(
        diag::sourceTooLarge, source, {start, start},
        "this passes the limit of 40,000 comments with no code between them");
    return nullptr;
  }
  std::unique_ptr<SyntaxTree> result(new SyntaxTree(source));
  result->tree = parseIfValid(rules.grammar, source.text());
  if (!result->tree)
    result->tree = repairSyntax(source, rules, result->parsed, diagnostics);
  if (!result->tree)
    return nullptr;
  // Each level of nesting takes at least a byte.
  if (source.text().size() > maxNesting) {
    if (SyntaxNode node = findDeepNesting(result->root(), rules)) {
      diagnostics.unmute();
      reportDeepNesting(source, node.range(), diagnostics);
      return nullptr;
    }
  }
  return result;
}

std::string SyntaxTree::print() const {
  // A flat chain makes a deep tree, whose full indentation would be quadratic.
  constexpr size_t deepestIndent = 60;
  std::string text;
  size_t depth = 0;
  root().walk(
      [&](SyntaxNode node) {
        if (!node.isNamed())
          return false;
        LineColumn start = file.locate(node.range().begin);
        text += concat(depth ? "\n" : "",
                       std::string(2 * std::min(depth, deepestIndent), ' '),
                       '(', node.kind(), ' ', std::to_string(start.line), ':',
                       std::to_string(start.column));
        if (ts_node_named_child_count(node.raw()) == 0)
          text += concat(' ', quote(node.text()));
        ++depth;
        return true;
      },
      [&](SyntaxNode) {
        text += ')';
        --depth;
      });
  return text + '\n';
}

} // namespace toolc
