#include "runtime/support/Text.h"
#include "workbench/sheet/Body.h"

namespace toolc::embedded {
std::string_view pageStyle();
} // namespace toolc::embedded

namespace toolc::workbench {

static std::string htmlPairs(const plan::TextPairs &all) {
  std::string rows;
  for (const auto &[key, text] : all)
    rows += concat("<tr><td>", escapeHtml(key), "</td><td>", escapeHtml(text),
                   "</td></tr>\n");
  return all.empty() ? "" : concat("<table class=pairs>\n", rows, "</table>\n");
}

std::string writeHtml(const Sheet &sheet) {
  ProseWriter prose;
  return concat(
      "<!doctype html>\n<html lang=en>\n<meta charset=utf-8>\n"
      "<meta name=viewport content=\"width=device-width, "
      "initial-scale=1\">\n<title>",
      escapeHtml(sheet.title()), "</title>\n<style>\n", embedded::pageStyle(),
      bodyStyle(), "</style>\n<h1>", escapeHtml(sheet.title()),
      " <small>Calculation sheet</small></h1>\n", htmlPairs(sheet.plan.meta),
      writeHtmlBody(sheet, prose),
      "<footer>\n<div class=sign><span>Prepared by</span><span>Checked "
      "by</span><span>Date</span></div>\n<p>",
      escapeHtml(sheet.provenance()), "</p>\n", htmlPairs(sheet.files()),
      "</footer>\n</html>\n");
}

static std::string markdownPairs(const plan::TextPairs &all) {
  std::string items;
  for (const auto &[key, text] : all)
    items +=
        concat("- **", escapeMarkdown(key), "**: ", escapeMarkdown(text), '\n');
  return items;
}

std::string writeMarkdown(const Sheet &sheet) {
  ProseWriter prose;
  return concat("# ", escapeMarkdown(sheet.title()), "\n\n",
                markdownPairs(sheet.plan.meta), writeMarkdownBody(sheet, prose),
                '\n', escapeMarkdown(sheet.provenance()), '\n',
                sheet.files().empty() ? "" : "\n",
                markdownPairs(sheet.files()));
}

} // namespace toolc::workbench
