#include "frontend/Files.h"
#include "frontend/OutputFile.h"
#include "tools/toolc/DocumentFlags.h"
#include "tools/toolc/PrecisionFlags.h"
#include "tools/toolc/RowFlags.h"
#include "tools/toolc/TableFlags.h"
#include "workbench/sheet/Compose.h"
#include "workbench/sheet/Schedule.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

namespace toolc {
namespace {

/// Empty unless `path` is a regular file, which can be read a second time.
std::string hashOfFile(const std::string &path) {
  if (path == "-" || !llvm::sys::fs::is_regular_file(path))
    return "";
  auto bytes = llvm::MemoryBuffer::getFile(path, /*IsText=*/false,
                                           /*RequiresNullTerminator=*/false);
  return bytes ? sha256Of((*bytes)->getBuffer()) : "";
}

class Report : public Command {
  void declare(Flags &flags) override {
    document.declare(flags);
    rounding.declare(flags);
    plans.declareChoice(flags);
    flags.add("--input", "FILE", input,
              "A JSON object of inputs, or a table with a sheet for each row");
    size_t before = flags.all.size();
    reading.declare(flags);
    for (const Flag &flag : llvm::drop_begin(flags.all, before))
      tableFlags.push_back(flag.names);
    source.declareReading(flags);
    source.declareCompiling(flags);
  }

  /// The input is JSON, unless its name or a flag for tables says otherwise.
  bool readsTable(const Console &console) const {
    if (!input || extensionOf(*input) == "json")
      return false;
    return llvm::is_contained(
               {"csv", "tsv", "xlsx", "xlsm", "xlsb", "xls", "ods"},
               extensionOf(*input)) ||
           llvm::any_of(tableFlags, [&](const std::string &flag) {
             return console.givenFlags.contains(flag);
           });
  }

  ExitStatus run(Operands operands, Console &console) override {
    bool hasRows = readsTable(console);
    if (hasRows) {
      for (const std::string &word : operands.subspan(1))
        if (!plan::splitAssignment(word))
          return console.failUsage(concat(
              "beside a table, expected NAME=VALUE, found ", quote(word)));
    } else {
      plans.invocation.inputPath = input;
      for (const std::string &flag : tableFlags)
        console.ignore({flag}, "no table is read");
    }
    if (!document.check(console) ||
        wouldOverwrite(*document.output,
                       std::array{operands[0], input.value_or(operands[0])},
                       console.diagnostics))
      return console.printDiagnostics();

    plans.text = true;
    Compilation compilation(source.options(), console.diagnostics);
    // A sheet's few calls are over long before optimising them would be.
    if (source.request().isHurried)
      compilation.options.optLevel = 0;
    bool needsBatch =
        hasRows || llvm::any_of(operands.subspan(1), workbench::maySweep);
    auto prepared = plans.open(compilation, source, operands,
                               needsBatch ? LoadedPlans::Use::SweptSheet
                                          : LoadedPlans::Use::Sheet,
                               console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    if (wouldOverwrite(*document.output, includedPaths(compilation),
                       console.diagnostics))
      return console.printDiagnostics();
    const PlanCall &call = std::get<PlanCall>(prepared);
    workbench::DocumentOptions options =
        document.options(compilation.units().front());
    return hasRows ? reportRows(call, options, console)
                   : reportOne(call, options, console);
  }

  ExitStatus reportOne(const PlanCall &call,
                       const workbench::DocumentOptions &options,
                       Console &console) {
    auto composed =
        workbench::composeSheet(call.plan(), call.loaded->outlines.front(),
                                call.arguments, console.diagnostics);
    console.printDiagnostics();
    if (auto *failure = std::get_if<plan::Failure>(&composed))
      return plans.respond(*failure, console);
    if (auto *malformed = std::get_if<plan::Malformed>(&composed))
      return console.failUsage(malformed->message);

    auto &sheet = std::get<workbench::Sheet>(composed);
    sheet.precision = rounding.precision().value_or(sheet.precision);
    if (!document.write(writeDocument(sheet, options, console.diagnostics),
                        console.diagnostics))
      return console.printDiagnostics();
    console.printDiagnostics();
    if (sheet.failure)
      return plans.respond(*sheet.failure, console);
    if (sheet.failedVerifications().empty())
      return ExitStatus::Success;
    console.writeError(
        concat("toolc: ", withoutControls(sheet.verdict()), '\n'));
    return ExitStatus::Failed;
  }

  ExitStatus reportRows(const PlanCall &call,
                        const workbench::DocumentOptions &options,
                        Console &console) {
    auto opened = reading.open(*input, call, plans, console);
    if (auto *status = std::get_if<ExitStatus>(&opened))
      return *status;
    std::optional<workbench::Schedule> schedule = composeSchedule(
        call.plan(), call.loaded->outlines.front(), *std::get<0>(opened),
        call.arguments, rounding.precision().value_or(Precision()),
        console.diagnostics);
    if (!schedule)
      return console.printDiagnostics();
    schedule->tableName = *input == "-"
                              ? "the standard input"
                              : llvm::sys::path::filename(*input).str();
    if (reading.sheet)
      schedule->tableName += ", sheet " + *reading.sheet;
    schedule->tableSha256 = hashOfFile(*input);
    if (!document.write(writeDocument(*schedule, options, console.diagnostics),
                        console.diagnostics))
      return console.printDiagnostics();
    return reportCounts(schedule->counts, console);
  }

  SourceFlags source;
  PlanFlags plans;
  DocumentFlags document;
  PrecisionFlags rounding;
  RowFlags reading;
  /// The names of the flags of `reading`.
  std::vector<std::string> tableFlags;
  std::optional<std::string> input;
};

} // namespace
} // namespace toolc

std::unique_ptr<toolc::Command> toolc::createReport() {
  return std::make_unique<Report>();
}
