#include "workbench/sheet/ProseTree.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

#include <cmark-gfm-core-extensions.h>

#include <mutex>

namespace toolc::workbench {

using llvm::StringRef;

/// Calls `visit` with each node from `root` down, and its depth.
template <typename Visit>
static void walk(cmark_node *root, const Visit &visit) {
  size_t depth = 0;
  for (cmark_node *node = root;;) {
    visit(node, depth);
    if (cmark_node *child = cmark_node_first_child(node)) {
      node = child;
      ++depth;
      continue;
    }
    for (; node != root && !cmark_node_next(node); --depth)
      node = cmark_node_parent(node);
    if (node == root)
      return;
    node = cmark_node_next(node);
  }
}

cmark_node *makeLiteral(cmark_node_type type, const std::string &text) {
  cmark_node *node = cmark_node_new(type);
  cmark_node_set_literal(node, text.c_str());
  return node;
}

void insertLiteral(cmark_node *next, cmark_node_type type,
                   const std::string &text) {
  cmark_node_insert_before(next, makeLiteral(type, text));
}

/// Replaces `node` with its children, between two pieces of text.
static void unwrap(cmark_node *node, const std::string &before,
                   const std::string &after) {
  insertLiteral(node, CMARK_NODE_TEXT, before);
  while (cmark_node *child = cmark_node_first_child(node))
    cmark_node_insert_before(node, child);
  insertLiteral(node, CMARK_NODE_TEXT, after);
  cmark_node_free(node);
}

/// Keeps only the control characters that Markdown gives a meaning.
static std::string withoutStrayControls(StringRef text) {
  std::string kept;
  while (!text.empty()) {
    size_t end = text.find_first_of("\n\t");
    kept += concat(withoutControls(text.take_front(end)),
                   std::string_view(text.substr(end, 1)));
    text = text.substr(end).substr(1);
  }
  return kept;
}

/// Null if `text` passes a limit. The parser takes quadratic time on some
/// texts, and pads every row of a table to the width of its header.
static cmark_node *parse(StringRef text) {
  constexpr size_t mostBytes = 64 << 10, mostCells = 100'000, mostDepth = 64;
  size_t columns = 0;
  for (StringRef line : llvm::split(text, '\n'))
    columns = std::max(columns, line.count('|'));
  if (text.size() > mostBytes || columns * text.count('\n') > mostCells)
    return nullptr;

  // The library keeps its extensions' characters in a global table.
  static std::mutex mutex;
  std::lock_guard lock(mutex);
  cmark_gfm_core_extensions_ensure_registered();
  // One tilde means "about" to an engineer.
  cmark_parser *parser = cmark_parser_new(CMARK_OPT_STRIKETHROUGH_DOUBLE_TILDE);
  for (const char *name : {"table", "strikethrough"})
    cmark_parser_attach_syntax_extension(parser,
                                         cmark_find_syntax_extension(name));
  cmark_parser_feed(parser, text.data(), text.size());
  cmark_node *root = cmark_parser_finish(parser);
  cmark_parser_free(parser);

  size_t deepest = 0;
  walk(root,
       [&](cmark_node *, size_t depth) { deepest = std::max(deepest, depth); });
  if (deepest <= mostDepth)
    return root;
  cmark_node_free(root);
  return nullptr;
}

/// How much of `text` is a picture's name that a `)` ends, or 0.
static size_t lengthOfPictureName(StringRef text) {
  for (size_t end = text.find(')'); end != StringRef::npos;
       end = text.find(')', end + 1))
    for (StringRef ending : {".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg"})
      if (text.take_front(end).ends_with_insensitive(ending))
        return end;
  return 0;
}

/// Rewrites each `](my plan.png)` that `root` took for text as CommonMark wants
/// it, which is `](<my plan.png>)`. Returns whether `source` had any.
static bool bracketSpacedNames(cmark_node *root, std::string &source) {
  constexpr size_t longestName = 500;
  auto nameAt = [](StringRef text, size_t at) {
    text = text.substr(at + 2, longestName);
    text = text.take_front(text.find("]("));
    return text.take_front(lengthOfPictureName(text));
  };
  llvm::StringSet<> names;
  walk(root, [&](cmark_node *node, size_t) {
    if (cmark_node_get_type(node) != CMARK_NODE_TEXT)
      return;
    StringRef text = cmark_node_get_literal(node);
    for (size_t at = 0; (at = text.find("](", at)) != StringRef::npos; ++at)
      if (StringRef name = nameAt(text, at); name.contains(' '))
        names.insert(name);
  });
  for (size_t at = 0; (at = source.find("](", at)) != std::string::npos; ++at)
    if (StringRef name = nameAt(source, at); names.contains(name))
      source.replace(at + 2, name.size(), concat('<', trim(name), '>'));
  return !names.empty();
}

ProseTree::ProseTree(std::string_view markdown) {
  std::string text = withoutStrayControls(markdown);
  document.reset(parse(text));
  if (document && bracketSpacedNames(root(), text))
    document.reset(parse(text));
  if (!document) {
    document.reset(cmark_node_new(CMARK_NODE_DOCUMENT));
    cmark_node_append_child(root(),
                            makeLiteral(CMARK_NODE_CODE_BLOCK, text + '\n'));
    return;
  }
  restoreProducts(text);
  showRawHtml();
  showUnsafeLinks();
}

std::vector<cmark_node *> ProseTree::find(cmark_node_type type) const {
  std::vector<cmark_node *> found;
  walk(root(), [&](cmark_node *node, size_t) {
    if (cmark_node_get_type(node) == type)
      found.push_back(node);
  });
  return found;
}

void ProseTree::showRawHtml() {
  for (cmark_node *tag : find(CMARK_NODE_HTML_INLINE))
    unwrap(tag, withoutControls(cmark_node_get_literal(tag)), "");
  for (cmark_node *block : find(CMARK_NODE_HTML_BLOCK)) {
    cmark_node *paragraph = cmark_node_new(CMARK_NODE_PARAGRAPH);
    for (StringRef line : llvm::split(cmark_node_get_literal(block), '\n')) {
      if (line.trim().empty())
        continue;
      if (cmark_node_first_child(paragraph))
        cmark_node_append_child(paragraph,
                                cmark_node_new(CMARK_NODE_LINEBREAK));
      cmark_node_append_child(paragraph,
                              makeLiteral(CMARK_NODE_TEXT, line.trim().str()));
    }
    cmark_node_insert_before(block, paragraph);
    cmark_node_free(block);
  }
}

void ProseTree::showUnsafeLinks() {
  for (cmark_node *link : find(CMARK_NODE_LINK)) {
    // The parser has already undone escapes and entities.
    StringRef url = cmark_node_get_url(link);
    if (url.starts_with_insensitive("http://") ||
        url.starts_with_insensitive("https://") ||
        url.starts_with_insensitive("mailto:"))
      continue;
    if (url.contains(':') && url == plainTextOf(link))
      unwrap(link, "<", ">");
    else
      unwrap(link, "", concat(" (", withoutControls(url), ')'));
  }
}

/// Whether `text` ends as the left operand of a product does. Scripts that have
/// no spaces, and so need emphasis within words, lie above U+2000.
static bool endsInOperand(StringRef text, bool mayEndInBracket) {
  size_t last = text.size() - 1;
  while (last > 0 && (text[last] & 0xC0) == 0x80)
    --last;
  char32_t end = decodeUtf8(text.substr(last)).value;
  if (end < 0x80)
    return llvm::isAlnum(text.back()) || end == '*' ||
           (mayEndInBracket && (end == ')' || end == ']'));
  bool isSubscript = end >= 0x2070 && end <= 0x209F;
  return end == U'²' || end == U'³' || (end >= U'À' && end < 0x2000) ||
         isSubscript;
}

void ProseTree::restoreProducts(std::string_view markdown) {
  // The tree does not say which character marked an emphasis. After a letter or
  // a digit only an asterisk can, but after a bracket an underscore can too.
  bool bracketsAreClear = !StringRef(markdown).contains(")_") &&
                          !StringRef(markdown).contains("]_");
  std::vector<cmark_node *> emphases;
  walk(root(), [&](cmark_node *node, size_t) {
    if (llvm::is_contained({CMARK_NODE_EMPH, CMARK_NODE_STRONG},
                           cmark_node_get_type(node)))
      emphases.push_back(node);
  });
  for (cmark_node *node : emphases) {
    cmark_node *previous = cmark_node_previous(node);
    StringRef before = cmark_node_get_type(previous) == CMARK_NODE_TEXT
                           ? cmark_node_get_literal(previous)
                           : "";
    std::string mark =
        cmark_node_get_type(node) == CMARK_NODE_EMPH ? "*" : "**";
    if (!before.empty() && endsInOperand(before, bracketsAreClear))
      unwrap(node, mark, mark);
  }
}

std::string plainTextOf(cmark_node *node) {
  std::string text;
  walk(node, [&](cmark_node *each, size_t) {
    if (const char *literal = cmark_node_get_literal(each))
      text += literal;
    else if (llvm::is_contained({CMARK_NODE_SOFTBREAK, CMARK_NODE_LINEBREAK},
                                cmark_node_get_type(each)))
      text += ' ';
  });
  return withoutControls(text);
}

static std::string takeText(char *rendered) {
  std::string text = rendered;
  cmark_get_default_mem_allocator()->free(rendered);
  return text;
}

std::string renderHtml(cmark_node *node) {
  return takeText(cmark_render_html(
      node, CMARK_OPT_UNSAFE | CMARK_OPT_TABLE_PREFER_STYLE_ATTRIBUTES,
      /*extensions=*/nullptr));
}

std::string renderMarkdown(cmark_node *node) {
  return takeText(cmark_render_commonmark(node, CMARK_OPT_UNSAFE, /*width=*/0));
}

} // namespace toolc::workbench
