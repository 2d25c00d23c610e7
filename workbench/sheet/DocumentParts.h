// The parts of a document, which each markup then arranges in its own way.

#pragma once

#include "workbench/sheet/Document.h"
#include "workbench/sheet/TitleBlock.h"

namespace toolc::workbench {

/// One sheet, or the summary of several. Each starts a page.
struct DocumentPart {
  /// What tells it from the others, such as a row's mark. Empty if it is alone.
  std::string label;
  /// A name for links to it, of letters, digits and hyphens.
  std::string anchor;
  TitleBlock block;
  /// These two are in the document's markup.
  std::string introduction, body;
};

struct DocumentParts {
  std::string title;
  /// There is at least one.
  std::vector<DocumentPart> parts;
  const Pictures &pictures;
};

std::string arrangeHtml(const DocumentParts &document,
                        std::optional<Paper> paper);
std::string arrangeMarkdown(const DocumentParts &document);

} // namespace toolc::workbench
