// The body of a sheet: all that lies between its title block and its
// provenance.

#pragma once

#include "workbench/sheet/Prose.h"
#include "workbench/sheet/Sheet.h"

namespace toolc::workbench {

/// Each starts with the verdict. Its sections have headings of level 2.
std::string writeHtmlBody(const Sheet &sheet, ProseWriter &prose);
std::string writeMarkdownBody(const Sheet &sheet, ProseWriter &prose);

/// The CSS that any number of bodies need, with the font of their mathematics.
/// It suits a column of text of up to 180 mm.
std::string bodyStyle();

} // namespace toolc::workbench
