#pragma once

#include "driver/Compilation.h"
#include "tools/toolc/Console.h"
#include "tools/toolc/Flags.h"
#include "workbench/sheet/Document.h"
#include "workbench/sheet/Print.h"

namespace toolc {

/// The flags that say where sheets go, and what surrounds them.
class DocumentFlags {
public:
  /// `--output`, `--field` and `--paper`.
  void declare(Flags &flags);

  /// Reports what is wrong with the flags, or that a PDF has no browser to
  /// print it. Call it before the other methods, and before any long work.
  bool check(Console &console);

  /// For a plan of `unit`.
  workbench::DocumentOptions options(const Unit &unit) const;
  /// Prints `document` if a PDF is wanted, and replaces the output with it.
  bool write(const std::string &document, Diagnostics &diagnostics) const;

  std::optional<std::string> output = "-";

private:
  bool readFields(Diagnostics &diagnostics);

  std::optional<std::string> paper;
  std::vector<std::string> fieldWords;

  plan::TextPairs fields;
  workbench::DocumentFormat format = workbench::DocumentFormat::Html;
  /// Set if the output is a PDF.
  std::optional<workbench::Printer> printer;
};

} // namespace toolc
