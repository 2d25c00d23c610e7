#include "runtime/support/Process.h"
#include "workbench/sheet/Body.h"
#include "workbench/sheet/DocumentParts.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::embedded {
std::string_view pageStyle();
} // namespace toolc::embedded

namespace toolc::workbench {

/// Whatever escaping might miss, a browser then runs and fetches nothing.
static constexpr std::string_view securityPolicy =
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; "
    "font-src data:; base-uri 'none'; form-action 'none'";

/// Cuts `text` to what fits a page's margin, which cannot grow.
static std::string shorten(std::string_view text, size_t columns) {
  if (displayWidth(text.substr(0, 8 * columns)) <= columns)
    return std::string(text);
  size_t end = 0;
  while (end < text.size() && displayWidth(text.substr(0, end)) + 1 < columns)
    end += decodeUtf8(text.substr(end)).size;
  return concat(trim(text.substr(0, end)), "…");
}

/// A rule that writes `text` in one of a page's margin boxes.
static std::string marginBox(std::string_view box, std::string_view text) {
  std::string escaped;
  for (char c : withoutControls(text))
    escaped += !llvm::isASCII(c) || llvm::isAlnum(c) || c == ' '
                   ? std::string(1, c)
                   : concat('\\', llvm::utohexstr(c), ' ');
  return concat(" @", box, " { content: \"", escaped, "\"; }");
}

/// The field that says which job a loose page belongs to.
static std::string_view projectOf(const TitleBlock &block) {
  for (std::string_view wanted : {"project", "job"})
    for (const auto &[key, text] : block.fields)
      if (llvm::StringRef(key).starts_with_insensitive(wanted))
        return text;
  return "";
}

static std::string pageRules(const DocumentParts &document,
                             std::optional<Paper> paper) {
  constexpr size_t titleColumns = 60, labelColumns = 36, hashDigits = 12;
  const TitleBlock &block = document.parts.front().block;
  std::string title = shorten(document.title, titleColumns);
  std::string rules = concat(
      "@page {",
      !paper               ? ""
      : paper == Paper::A4 ? " size: A4;"
                           : " size: letter;",
      marginBox("top-left", title),
      marginBox("top-right", shorten(projectOf(block), titleColumns)),
      marginBox("bottom-left", concat("toolc ", version(), " · SHA-256 ",
                                      block.sha256.substr(0, hashDigits), "…")),
      " }\n");
  for (const DocumentPart &part : document.parts)
    if (!part.anchor.empty())
      rules += concat(
          "@page ", part.anchor, " {",
          marginBox("top-left",
                    concat(title, ": ", shorten(part.label, labelColumns))),
          " }\n");
  return rules;
}

static std::string pictureRules(const Pictures &pictures) {
  std::string rules;
  if (pictures.placement == Pictures::Placement::Shared)
    for (const Picture &picture : pictures.all())
      rules +=
          concat('.', picture.key, " { content: url(", picture.url, "); }\n");
  return rules;
}

/// A row of the title block, which wraps if it must.
static std::string boxes(std::string_view kind, const plan::TextPairs &all) {
  std::string html;
  for (const auto &[key, text] : all)
    html += concat("<div><dt>", escapeHtml(key), "</dt><dd>", escapeHtml(text),
                   "</dd></div>\n");
  return all.empty() ? "" : concat("<dl class=", kind, ">\n", html, "</dl>\n");
}

static std::string titleBlock(const TitleBlock &block) {
  plan::TextPairs signatures;
  for (const Signature &signature : block.signatures) {
    signatures.emplace_back(signature.role, signature.name);
    signatures.emplace_back("Date", signature.date);
  }
  std::string files;
  for (const auto &[name, sha256] : block.files)
    files += concat("<br>\n<code>", sha256, "</code> ", escapeHtml(name));
  return concat("<div class=title-block>\n", boxes("fields", block.fields),
                boxes("case", block.caseFields), boxes("basis", block.basis),
                boxes("sign", signatures), "<p class=provenance>",
                escapeHtml(block.provenance), " <code>",
                escapeHtml(block.sha256), "</code>", files, "</p>\n</div>\n");
}

std::string arrangeHtml(const DocumentParts &document,
                        std::optional<Paper> paper) {
  std::string title = escapeHtml(document.title);
  std::string html = concat(
      "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n"
      "<meta http-equiv=Content-Security-Policy content=\"",
      securityPolicy,
      "\">\n<meta name=referrer content=no-referrer>\n"
      "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
      "<title>",
      title, "</title>\n<style>\n", bodyStyle(), embedded::pageStyle(),
      pageRules(document, paper), pictureRules(document.pictures),
      "</style>\n");
  for (const DocumentPart &part : document.parts)
    html += concat(
        "<article class=sheet",
        part.anchor.empty()
            ? ""
            : concat(" id=", part.anchor, " style=\"page: ", part.anchor, '"'),
        ">\n<header>\n<h1>", title, part.label.empty() ? "" : ": ",
        escapeHtml(part.label), "</h1>\n", part.introduction,
        titleBlock(part.block), "</header>\n", part.body, "</article>\n");
  return html + "</html>\n";
}

} // namespace toolc::workbench
