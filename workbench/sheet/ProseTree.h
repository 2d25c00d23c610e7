// A comment's Markdown, parsed by cmark-gfm and made harmless.

#pragma once

#include <cmark-gfm.h>

#include <memory>
#include <string>
#include <vector>

namespace toolc::workbench {

/// CommonMark, with tables and `~~strikethrough~~`. The tree starts with no raw
/// HTML, and no link but to http, https or mailto: what the author wrote of
/// those is text. So any raw node is the caller's own, and is written as it is.
///
/// It departs from CommonMark in two ways. The asterisks of a product such as
/// `a*b*c` are no emphasis, and a picture's name may hold spaces.
class ProseTree {
public:
  /// Text that is too long or too intricate to parse quickly becomes one block
  /// of code.
  explicit ProseTree(std::string_view markdown);

  cmark_node *root() const { return document.get(); }
  /// In the order of the text, so a node comes before those within it.
  std::vector<cmark_node *> find(cmark_node_type type) const;

private:
  void showRawHtml();
  void showUnsafeLinks();
  void restoreProducts(std::string_view markdown);

  struct Free {
    void operator()(cmark_node *node) const { cmark_node_free(node); }
  };
  std::unique_ptr<cmark_node, Free> document;
};

/// A node of a type that holds text. It is to be put in a tree, which owns it.
cmark_node *makeLiteral(cmark_node_type type, const std::string &text);
/// Puts such a node before `next`.
void insertLiteral(cmark_node *next, cmark_node_type type,
                   const std::string &text);

/// The text within `node`, on one line and with no markup.
std::string plainTextOf(cmark_node *node);
std::string renderHtml(cmark_node *node);
std::string renderMarkdown(cmark_node *node);

} // namespace toolc::workbench
