#include "workbench/sheet/Prose.h"

#include "workbench/sheet/Pictures.h"
#include "workbench/sheet/ProseTree.h"
#include "workbench/sheet/Sheet.h"

#include "llvm/ADT/StringRef.h"

#include <algorithm>

namespace toolc::workbench {

using plan::Outline;

static void shiftHeadings(const ProseTree &tree, int topLevel) {
  constexpr int lowest = 6;
  for (cmark_node *heading : tree.find(CMARK_NODE_HEADING))
    cmark_node_set_heading_level(
        heading,
        std::min(cmark_node_get_heading_level(heading) + topLevel - 1, lowest));
}

/// The pictures of `tree`, but not those within another's description.
static std::vector<cmark_node *> findPictures(const ProseTree &tree) {
  std::vector<cmark_node *> pictures = tree.find(CMARK_NODE_IMAGE);
  std::erase_if(pictures, [](cmark_node *node) {
    while ((node = cmark_node_parent(node)))
      if (cmark_node_get_type(node) == CMARK_NODE_IMAGE)
        return true;
    return false;
  });
  return pictures;
}

/// What a reader sees in the place of a picture that is left out.
static std::string placeholderFor(cmark_node *picture) {
  std::string description = plainTextOf(picture);
  return concat("Picture left out: ", description,
                description.empty() ? "" : ", ",
                withoutControls(cmark_node_get_url(picture)));
}

/// Whether `picture` is the whole of a paragraph, and so is a figure.
static bool standsAlone(cmark_node *picture) {
  return cmark_node_get_type(cmark_node_parent(picture)) ==
             CMARK_NODE_PARAGRAPH &&
         !cmark_node_previous(picture) && !cmark_node_next(picture);
}

/// Replaces `node` with HTML for `picture`, which may be null.
static void placeInHtml(cmark_node *node, const Picture *picture,
                        Pictures::Placement placement) {
  std::string description = escapeHtml(plainTextOf(node)), html;
  if (!picture)
    html = concat("<span class=omitted-picture>",
                  escapeHtml(placeholderFor(node)), "</span>");
  else if (placement == Pictures::Placement::Inline)
    html = concat("<img class=picture alt=\"", description, "\" src=\"",
                  picture->url, "\">");
  else
    html = concat("<span class=\"picture ", picture->key,
                  "\" role=img aria-label=\"", description, "\"></span>");

  if (picture && standsAlone(node)) {
    node = cmark_node_parent(node);
    insertLiteral(
        node, CMARK_NODE_HTML_BLOCK,
        concat("<figure>", html,
               description.empty()
                   ? ""
                   : concat("<figcaption>", description, "</figcaption>"),
               "</figure>"));
  } else {
    insertLiteral(node, CMARK_NODE_HTML_INLINE, html);
  }
  cmark_node_free(node);
}

std::string ProseWriter::html(const Outline::Prose &prose, int topLevel) {
  ProseTree tree(prose.markdown);
  shiftHeadings(tree, topLevel);
  for (cmark_node *node : findPictures(tree))
    placeInHtml(node, pictures.embed(prose, cmark_node_get_url(node)),
                pictures.placement);

  // A heading stands outside the wrapper, since it also heads the steps below.
  std::string html;
  bool isWrapped = false;
  for (cmark_node *block = cmark_node_first_child(tree.root()); block;
       block = cmark_node_next(block)) {
    bool needsWrapper = cmark_node_get_type(block) != CMARK_NODE_HEADING;
    if (std::exchange(isWrapped, needsWrapper) != needsWrapper)
      html += needsWrapper ? "<div class=prose>\n" : "</div>\n";
    html += renderHtml(block);
  }
  return isWrapped ? html + "</div>\n" : html;
}

/// Replaces `node` with Markdown for `picture`, which may be null.
static void placeInMarkdown(cmark_node *node, const Picture *picture,
                            Pictures::Placement placement) {
  if (picture) {
    insertLiteral(node, CMARK_NODE_HTML_INLINE, "![");
    insertLiteral(node, CMARK_NODE_TEXT, plainTextOf(node));
    insertLiteral(node, CMARK_NODE_HTML_INLINE,
                  placement == Pictures::Placement::Inline
                      ? concat("](", picture->url, ')')
                      : concat("][", picture->key, ']'));
  } else {
    insertLiteral(node, CMARK_NODE_TEXT,
                  concat('[', placeholderFor(node), ']'));
  }
  cmark_node_free(node);
}

/// Escapes what the renderer leaves open to other dialects of Markdown. Some
/// take `\<` for a backslash and a tag, and `$` starts a sheet's mathematics.
static void escapeForEveryDialect(const ProseTree &tree) {
  for (cmark_node *node : tree.find(CMARK_NODE_TEXT)) {
    llvm::StringRef rest = cmark_node_get_literal(node);
    for (size_t at = 0;
         (at = rest.find_first_of("<$")) != llvm::StringRef::npos;
         rest = rest.substr(at + 1)) {
      insertLiteral(node, CMARK_NODE_TEXT, rest.take_front(at).str());
      insertLiteral(node, CMARK_NODE_HTML_INLINE,
                    rest[at] == '<' ? "&lt;" : "\\$");
    }
    cmark_node_set_literal(node, rest.str().c_str());
  }
  // A block with no language would be indented rather than fenced. After a list
  // that ends the text before it, that is a paragraph and no longer code.
  for (cmark_node *block : tree.find(CMARK_NODE_CODE_BLOCK)) {
    llvm::StringRef language = cmark_node_get_fence_info(block);
    if (language.empty() ||
        language.find_first_of("`~<&\\\n\r") != llvm::StringRef::npos)
      cmark_node_set_fence_info(block, "text");
  }
}

std::string ProseWriter::markdown(const Outline::Prose &prose, int topLevel) {
  ProseTree tree(prose.markdown);
  if (!cmark_node_first_child(tree.root()))
    return "";
  shiftHeadings(tree, topLevel);
  for (cmark_node *node : findPictures(tree))
    placeInMarkdown(node, pictures.embed(prose, cmark_node_get_url(node)),
                    pictures.placement);
  escapeForEveryDialect(tree);
  return '\n' + renderMarkdown(tree.root());
}

TitledProse splitTitle(std::string_view summary) {
  auto [first, rest] = llvm::StringRef(summary).ltrim().split('\n');
  if (!first.starts_with("# "))
    return {"", std::string(summary)};
  return {std::string(trim(plainTextOf(ProseTree(first).root()))),
          rest.ltrim('\n').str()};
}

Introduction::Introduction(std::string_view summary) {
  constexpr size_t longestPurpose = 600;
  std::string text = splitTitle(summary).rest;
  ProseTree tree(text);
  cmark_node *first = cmark_node_first_child(tree.root());
  size_t end = 0;
  if (cmark_node_get_type(first) == CMARK_NODE_PARAGRAPH)
    for (int line = 0;
         line < cmark_node_get_end_line(first) && end < text.size(); ++line)
      end = std::min(text.find('\n', end), text.size() - 1) + 1;
  llvm::StringRef paragraph(text.data(), end);
  // A link such as `[the code][1]` must stay with the line that defines it.
  bool mayShareLinks =
      paragraph.contains('[') && text.find("]:") != std::string::npos;
  if (end > longestPurpose || paragraph.contains("![") || mayShareLinks)
    end = 0;
  purpose.markdown = text.substr(0, end);
  details.markdown = text.substr(end);
}

} // namespace toolc::workbench
