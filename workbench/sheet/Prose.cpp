#include "workbench/sheet/Prose.h"

#include "runtime/support/Text.h"
#include "workbench/sheet/Sheet.h"

namespace toolc::workbench {

std::string ProseWriter::html(const plan::Outline::Prose &prose, int) {
  return concat("<p>", escapeHtml(prose.markdown), "</p>\n");
}

std::string ProseWriter::markdown(const plan::Outline::Prose &prose, int) {
  return concat('\n', escapeMarkdown(prose.markdown), '\n');
}

} // namespace toolc::workbench
