#include "tools/toolc/RowFlags.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace toolc {

static const std::map<std::string, Encoding> &encodings() {
  static const std::map<std::string, Encoding> all = {
      {"utf-8", Encoding::Utf8},
      {"utf8", Encoding::Utf8},
      {"utf-16", Encoding::Utf16LittleEndian},
      {"utf-16le", Encoding::Utf16LittleEndian},
      {"utf-16be", Encoding::Utf16BigEndian},
      {"windows-1252", Encoding::Windows1252},
      {"cp1252", Encoding::Windows1252},
      {"latin1", Encoding::Windows1252}};
  return all;
}

/// Reads the values of a flag that takes `NAME=TEXT`, once for each parameter.
static std::map<std::string, std::string>
byParameter(std::string_view flag, const std::vector<std::string> &values,
            const plan::Description &plan, Diagnostics &diagnostics) {
  std::map<std::string, std::string> all;
  for (const std::string &value : values) {
    auto assignment = plan::splitAssignment(value);
    std::string problem;
    if (!assignment || trim(assignment->second).empty())
      problem = "a parameter's name, `=` and a value are needed";
    else if (std::ranges::count(plan.parameters, assignment->first,
                                &plan::Parameter::name) == 0)
      problem = unknownInput(plan, assignment->first).summary;
    else if (!all.insert(*assignment).second)
      problem = quote(assignment->first) + " is given twice";
    if (!problem.empty())
      diagnostics.report(
          diag::usage,
          concat("in ", quote(concat(flag, ' ', value)), ", ", problem));
  }
  return all;
}

static std::map<std::string, plan::PercentReading>
percentReadings(const std::vector<std::string> &percents,
                const plan::Description &plan, Diagnostics &diagnostics) {
  std::map<std::string, plan::PercentReading> readings;
  for (const auto &[name, word] :
       byParameter("--percent", percents, plan, diagnostics)) {
    readings[name] = word == "number" ? plan::PercentReading::AsWritten
                                      : plan::PercentReading::Fraction;
    if (word != "number" && word != "fraction")
      diagnostics.report(diag::usage,
                         "`--percent` takes `number` or `fraction`, not " +
                             quote(word));
  }
  return readings;
}

void RowFlags::declare(Flags &flags) {
  flags.add("--sheet", "NAME", sheet, "The worksheet to read from a workbook");
  flags.add("--column", "NAME=HEADER", columns,
            "Read the parameter NAME from the column HEADER");
  flags.add("--percent", "NAME=READING", percents,
            "Read `6.5%` as the `number` 6.5, or the `fraction` 0.065");
  punctuation.declare(flags);
  auto names = llvm::make_first_range(encodings());
  flags.add("--encoding", "NAME", encoding,
            "The input's encoding: utf-8, utf-16le, utf-16be or windows-1252",
            {names.begin(), names.end()});
}

std::variant<std::unique_ptr<workbench::TableSource>, ExitStatus>
RowFlags::open(const std::string &path, const PlanCall &call,
               const PlanFlags &plans, Console &console) const {
  Diagnostics &diagnostics = console.diagnostics;
  const plan::Description &description = call.plan().description;
  workbench::TableOptions options{
      .encoding =
          encoding ? std::optional(encodings().at(*encoding)) : std::nullopt,
      .separator = punctuation.separator(),
      .decimalMark = punctuation.decimalMark(),
      .sheet = sheet,
      .titles = byParameter("--column", columns, description, diagnostics),
      .percents = percentReadings(percents, description, diagnostics),
      .values = call.arguments.named};
  if (diagnostics.hasErrors())
    return console.printDiagnostics();

  std::optional<table::Input> bytes = workbench::openInput(path, diagnostics);
  if (!bytes)
    return console.printDiagnostics();
  auto opened = workbench::TableSource::open(description, std::move(*bytes),
                                             options, diagnostics);
  if (auto *failure = std::get_if<plan::Failure>(&opened))
    return plans.respond(*failure, console);
  auto &rows = std::get<std::unique_ptr<workbench::TableSource>>(opened);
  if (ExitStatus status = console.printDiagnostics(); !rows)
    return status;
  return std::move(rows);
}

} // namespace toolc
