// A sheet as a file to hand over, which needs no other file.

#pragma once

#include "workbench/sheet/Pictures.h"
#include "workbench/sheet/Sheet.h"

namespace toolc::workbench {

struct Schedule;

enum class DocumentFormat : bool { Html, Markdown };
enum class Paper : bool { A4, Letter };

/// That of the user's locale, or else A4.
Paper localPaper();

struct DocumentOptions {
  PlanFile file;
  DocumentFormat format = DocumentFormat::Html;
  /// For the title block, such as `Project` and `North wing`.
  plan::TextPairs fields;
  /// If there is none, whoever prints the page chooses.
  std::optional<Paper> paper;
};

/// The result depends only on the arguments and on the pictures' files.
/// `diagnostics` gets a warning for each picture that is left out.
std::string writeDocument(const Sheet &sheet, const DocumentOptions &options,
                          Diagnostics &diagnostics);

/// A summary, and then each row's sheet. The font and each picture stand once.
std::string writeDocument(const Schedule &schedule,
                          const DocumentOptions &options,
                          Diagnostics &diagnostics);

} // namespace toolc::workbench
