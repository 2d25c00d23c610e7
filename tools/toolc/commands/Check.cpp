#include "frontend/DiagnosticPrinter.h"
#include "tools/toolc/SourceFlags.h"

#include <algorithm>

namespace toolc {
namespace {

class Check : public Command {
  void declare(Flags &flags) override {
    flags.add("--json", json,
              "Print the diagnostics as JSON, on the standard output");
    flags.add("--deny-warnings", denyWarnings, "Fail if there is a warning");
    source.declareReading(flags);
    source.declareOptions(flags, LanguageOption::Scope::Compiling);
  }

  ExitStatus run(Operands operands, Console &console) override {
    ExitStatus status = ExitStatus::Success;
    std::vector<Diagnostic> all;
    source.ignoreOptions(LanguageOption::Effect::OnRun, "nothing is run",
                         console);
    // A flag is of use if any of the files is in its language.
    Compilation languages({}, console.diagnostics);
    for (const std::string &path : operands) {
      Compilation compilation(source.options(), console.diagnostics);
      compilation.options.language.advise = true;
      const Unit *unit = source.load(compilation, path);
      if (unit && unit->language)
        languages.add({path, ""}, *unit->language);
      if (unit && source.loadCallees(compilation))
        compilation.advanceTo(Stage::Checked);
      if (&path == &operands.back() && !languages.units().empty())
        source.warnOfIgnored(languages, {}, console);
      status = std::max(status, statusFor(console.diagnostics));
      std::ranges::move(console.diagnostics.take(), std::back_inserter(all));
    }
    if (denyWarnings && !all.empty())
      status = std::max(status, ExitStatus::Rejected);

    if (json)
      console.writeJson([&](JsonWriter &writer) { writeReport(writer, all); });
    else
      for (const Diagnostic &diagnostic : all)
        console.print(diagnostic);
    return status;
  }

  static void writeReport(JsonWriter &writer,
                          const std::vector<Diagnostic> &all) {
    int64_t warnings =
        std::ranges::count(all, Severity::Warning, [](const Diagnostic &each) {
          return each.kind.severity;
        });
    writer.object([&] {
      writer.key("errors").integer(std::ssize(all) - warnings);
      writer.key("warnings").integer(warnings);
      writer.key("diagnostics").array([&] {
        for (const Diagnostic &diagnostic : all)
          writeDiagnostic(writer, diagnostic);
      });
    });
  }

  SourceFlags source;
  bool json = false, denyWarnings = false;
};

} // namespace

std::unique_ptr<Command> createCheck() { return std::make_unique<Check>(); }

} // namespace toolc
