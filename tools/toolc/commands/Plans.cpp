#include "languages/qomn/host/Plans.h"
#include "languages/qomn/Library.h"
#include "runtime/plan/Invocation.h"
#include "tools/toolc/SourceFlags.h"
#include "workbench/sheet/Prose.h"

namespace toolc {
namespace {

std::string describe(const plan::Description &plan) {
  std::vector<std::vector<std::string>> rows;
  for (const plan::Parameter &parameter : plan.parameters) {
    if (!parameter.note.empty())
      rows.push_back({"", parameter.name, parameter.note});
    if (!parameter.choices.empty())
      rows.push_back({"", parameter.note.empty() ? parameter.name : "",
                      "one of " + listChoices(parameter)});
  }
  for (const plan::Output &output :
       std::span(plan.outputs).first(plan.declaredOutputCount()))
    rows.push_back({"", "→ " + output.name,
                    output.unit ? concat(output.label, " (", *output.unit, ')')
                                : output.label});
  for (const plan::Verification &verification : plan.verifications)
    rows.push_back(
        {"", "verify " + verification.name,
         concat(verification.label,
                verification.source ? concat(" (", *verification.source, ')')
                                    : "",
                ": ", verification.expression)});
  std::string standard;
  for (std::string_view key : {"domain", "standard", "source"})
    if (!plan.metaField(key).empty())
      standard += concat(standard.empty() ? "" : " · ", plan.metaField(key));
  std::string note = formatNote(plan);
  // A summary's first paragraph says what the plan is for.
  auto [title, summary] = workbench::splitTitle(plan.summary);
  std::string purpose =
      withoutControls(trim(summary.substr(0, summary.find("\n\n"))));
  if (purpose.empty())
    purpose = title;
  return concat(withoutControls(formatSignature(plan)), "\n  ", purpose,
                purpose.empty() ? "" : "\n  ", withoutControls(standard), '\n',
                note.empty() ? "" : "  ", note, formatColumns(rows));
}

class Plans : public Command {
  void declare(Flags &flags) override {
    flags.add("--json", json, "Print each plan's whole description as JSON");
    flags.add("--source", printsSource,
              "Print the source, to read or to start a plan of your own from");
    source.declareReading(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    Compilation compilation(source.options(), console.diagnostics);
    if (operands.empty())
      addLibraryPlans(compilation);
    if (!source.loadAll(compilation, operands) ||
        !compilation.advanceTo(Stage::Dialect))
      return console.printDiagnostics();
    console.printDiagnostics();
    std::vector<plan::Description> plans = describePlans(compilation);
    if (plans.empty())
      return console.failUsage("there are no plans in " + quote(operands[0]));
    if (printsSource)
      console.ignore({"--json"}, "`--source` is given too");
    if (printsSource)
      for (const Unit &unit : compilation.units())
        console.write(unit.source.text());
    else if (json)
      console.writeJson(
          [&](JsonWriter &writer) { writeDescriptions(writer, plans); });
    else
      for (const plan::Description &plan : plans)
        console.write(
            concat(&plan == plans.data() ? "" : "\n", describe(plan)));
    return ExitStatus::Success;
  }

  SourceFlags source;
  bool json = false, printsSource = false;
};

} // namespace

std::unique_ptr<Command> createPlans() { return std::make_unique<Plans>(); }

} // namespace toolc
