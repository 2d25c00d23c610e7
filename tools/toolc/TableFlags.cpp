#include "tools/toolc/TableFlags.h"

#include "driver/Languages.h"
#include "tools/toolc/Formats.h"
#include "workbench/batch/WorkbookSink.h"

namespace toolc {

void TableFlags::declare(Flags &flags) {
  flags.add("-o,--output", "OUT.csv", output,
            "Write here, not to the standard output; `.xlsx` gives a workbook");
  rounding.declare(flags);
  flags.add("--threads", "N", threads, 1, 256,
            "How many threads; one for each core by default");
}

bool TableFlags::checkExtension(Diagnostics &diagnostics) const {
  return requireFormat(*output, {"csv", "tsv", "xlsx"},
                       "the results are CSV or an xlsx workbook; end the name "
                       "in `.csv` or `.xlsx`",
                       diagnostics);
}

table::Punctuation
TableFlags::outputPunctuation(table::Punctuation usual) const {
  if (extensionOf(*output) == "tsv")
    usual.separator = '\t';
  return usual;
}

table::Punctuation
TableFlags::outputPunctuation(const PunctuationFlags &flags) const {
  char mark = flags.decimalMark().value_or('.');
  return outputPunctuation(table::Punctuation{
      flags.separator().value_or(mark == ',' ? ';' : ','), mark});
}

workbench::RunOptions TableFlags::runOptions(ProgressLine *progress) const {
  workbench::RunOptions options{.threads = threads};
  if (progress)
    options.onProgress = [progress](const workbench::RowCounts &counts) {
      progress->show(counts.rows);
    };
  return options;
}

ExitStatus TableFlags::write(const plan::Plan &plan,
                             workbench::RowSource &source, int64_t rows,
                             workbench::CsvStyle style,
                             Console &console) const {
  style.precision = rounding.precision();
  workbench::RowCounts counts;
  {
    ProgressLine progress(console, rows);
    bool rowsAreOnScreen = *output == "-" && console.isOutputTerminal();
    workbench::RunOptions options =
        runOptions(rowsAreOnScreen ? nullptr : &progress);
    workbench::RunResult result =
        extensionOf(*output) == "xlsx"
            ? writeWorkbook(plan, source, rows, *output, style.precision,
                            options, console.diagnostics)
            : writeCsv(plan, source, *output, style, options,
                       console.diagnostics);
    counts = result.counts;
  }
  return reportCounts(counts, console);
}

ExitStatus reportCounts(const workbench::RowCounts &counts, Console &console) {
  if (ExitStatus status = console.printDiagnostics();
      status != ExitStatus::Success || counts.failed + counts.unverified == 0)
    return status;
  auto tell = [&](int64_t count, std::string_view what) {
    if (count > 0)
      console.writeError(concat("toolc: ", std::to_string(count), " of ",
                                countOf(counts.rows - counts.skipped, "row"),
                                what));
  };
  tell(counts.failed, " failed\n");
  tell(counts.unverified, " did not pass verification\n");
  return ExitStatus::Failed;
}

} // namespace toolc
