#include "tools/toolc/DocumentFlags.h"

#include "frontend/OutputFile.h"
#include "tools/toolc/Interruption.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc {

using workbench::DocumentFormat;
using workbench::Paper;

void DocumentFlags::declare(Flags &flags) {
  flags.add("-o,--output", "OUT.html", output,
            "Write here: a page, or by its extension a `.pdf` or `.md` file");
  flags.add("--field", "KEY=TEXT", fieldWords,
            "Add this to the title block, as in \"Project=North wing\"");
  flags.add("--paper", "SIZE", paper,
            "`a4` or `letter`; a PDF has the locale's by default",
            {"a4", "letter", "A4", "Letter"});
}

bool DocumentFlags::readFields(Diagnostics &diagnostics) {
  for (std::string_view word : fieldWords) {
    size_t equals = word.find('=');
    std::string_view key = trim(word.substr(0, equals));
    if (equals == std::string_view::npos || key.empty()) {
      diagnostics.report(diag::usage,
                         "`--field` takes KEY=TEXT, as in `--field "
                         "\"Project=North wing\"`, not " +
                             quote(word));
      return false;
    }
    fields.emplace_back(key, trim(word.substr(equals + 1)));
  }
  return true;
}

bool DocumentFlags::check(Console &console) {
  if (!readFields(console.diagnostics))
    return false;
  std::string extension = extensionOf(*output);
  if (extension == "pdf") {
    printer = workbench::Printer::find(console.diagnostics);
    if (printer)
      printer->shouldCancel = Interruption::isPending;
    return printer.has_value();
  }
  if (extension == "md" || extension == "markdown") {
    format = DocumentFormat::Markdown;
    console.ignore({"--paper"}, "Markdown has no pages");
    return true;
  }
  if (llvm::is_contained({"", "html", "htm"}, extension))
    return true;
  console.diagnostics.report(diag::usage,
                             "a sheet is `.html`, `.pdf` or `.md`, not " +
                                 quote('.' + extension));
  return false;
}

workbench::DocumentOptions DocumentFlags::options(const Unit &unit) const {
  workbench::DocumentOptions options{
      {unit.source, /*isIr=*/!unit.tree}, format, fields};
  if (paper)
    options.paper = toLowerAscii(*paper) == "a4" ? Paper::A4 : Paper::Letter;
  else if (printer)
    options.paper = workbench::localPaper();
  return options;
}

bool DocumentFlags::write(const std::string &document,
                          Diagnostics &diagnostics) const {
  // The file comes first, so that a wrong path does not cost a whole print.
  std::optional<OutputFile> file = OutputFile::create(*output, diagnostics);
  if (!file)
    return false;
  std::optional<std::string> pdf;
  if (printer) {
    Interruption putOff;
    pdf = printer->print(document, diagnostics);
    if (!pdf)
      return false;
  }
  return file->write(pdf ? *pdf : document, diagnostics) &&
         file->commit(diagnostics);
}

} // namespace toolc
