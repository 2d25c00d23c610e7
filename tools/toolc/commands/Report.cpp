#include "driver/Languages.h"
#include "frontend/OutputFile.h"
#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/SourceFlags.h"
#include "tools/toolc/report/Sheet.h"
#include "tools/toolc/table/Grid.h"

#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace toolc::report {
namespace {

using Argument = std::pair<std::string, plan::Given>;

double toDouble(plan::Slot value, plan::ValueType type) {
  return type <= plan::ValueType::F32 ? value.number
                                      : static_cast<double>(value.integer);
}

/// Plots each output along `axis`, and gives the middle of the points that
/// pass.
plan::Scalar sweep(const plan::Plan &plan, const table::Grid &grid,
                   const table::Axis &axis, Sheet &sheet) {
  table::GridRunner runner(plan, grid, grid.size);
  sheet.sweep->points = grid.size;
  sheet.sweep->failed = runner.run(0, grid.size);
  std::vector<std::pair<double, int64_t>> points;
  std::vector<int64_t> passing;
  for (int64_t i = 0; i < grid.size; ++i) {
    points.emplace_back(toDouble(axis.at(i), axis.type), i);
    if (runner.columns.status(i) == 0)
      passing.push_back(i);
  }
  std::ranges::sort(points);
  plan::Slot shown = axis.at(passing.empty() ? 0 : passing[passing.size() / 2]);
  for (auto [column, output] : llvm::enumerate(plan.description.outputs)) {
    if (output.type == plan::ValueType::Str)
      continue;
    Plot &plot = sheet.plots.emplace_back(
        plan.description.parameters[axis.parameter].name, output.label,
        output.unit.value_or(""));
    plot.shown = toDouble(shown, axis.type);
    for (auto [x, row] : points) {
      plot.xs.push_back(x);
      plot.ys.push_back(
          runner.columns.status(row)
              ? NAN
              : toDouble(runner.columns.output(column)[row], output.type));
    }
  }
  return fromSlot(shown, axis.type);
}

class Report : public Command {
  void declare(Flags &flags) override {
    flags.add("-o,--output", "OUT.html", output,
              "Write here: a page, or Markdown if it ends in `.md`");
    flags.add("--decimals", "N", decimals, 0, 20,
              "Show computed values to this many places, not to 6 digits");
    plans.declareChoice(flags);
    plans.declareInput(flags);
    source.declareReading(flags);
    source.declareCompiling(flags);
  }

  ExitStatus run(Operands operands, Console &console) override {
    std::string extension = extensionOf(*output);
    bool isMarkdown = extension == "md" || extension == "markdown";
    if (!isMarkdown && !extension.empty() && extension != "html" &&
        extension != "htm")
      return console.failUsage("a sheet is `.html` or `.md`; for a PDF, print "
                               "the page from a browser");
    if (wouldOverwrite(
            *output,
            std::array{operands[0],
                       plans.invocation.inputPath.value_or(operands[0])},
            console.diagnostics))
      return console.printDiagnostics();
    plans.text = true;
    Compilation compilation(source.options(), console.diagnostics);
    // A sheet's few calls are over long before optimising them would be.
    compilation.options.optLevel = source.optLevel.value_or(0);
    bool maySweep =
        llvm::any_of(operands.subspan(1), [](const std::string &word) {
          return word.find_first_of(",:") != std::string::npos;
        });
    auto prepared = plans.open(compilation, source, operands,
                               maySweep ? LoadedPlans::Use::SweptSheet
                                        : LoadedPlans::Use::Sheet,
                               console);
    if (auto *status = std::get_if<ExitStatus>(&prepared))
      return *status;
    auto &call = std::get<PlanCall>(prepared);
    const plan::Description &description = call.plan().description;
    const plan::Outline &outline = call.loaded->outlines.front();
    Sheet sheet{description, outline, decimals};
    sheet.units.resize(outline.variables.size());
    for (auto [output, variable] :
         llvm::zip_equal(description.outputs, outline.outputs))
      if (variable)
        sheet.units[*variable] = output.unit.value_or("");
    if (std::optional<ExitStatus> status = addPlots(call, sheet, console))
      return *status;

    auto bound = bind(description, call.arguments);
    if (auto *failure = std::get_if<plan::Failure>(&bound))
      return plans.respond(*failure, console);
    for (auto [i, parameter] : llvm::enumerate(description.parameters))
      sheet.isDefault.push_back(i >= call.arguments.positional.size() &&
                                std::ranges::count(call.arguments.named,
                                                   parameter.name,
                                                   &Argument::first) == 0);
    auto &inputs = std::get<std::vector<plan::Scalar>>(bound);
    sheet.trace = tracePlan(call.plan(), outline, inputs);
    if (plan::Response response = call.plan().execute(inputs);
        auto *failure = std::get_if<plan::Failure>(&response))
      sheet.failure = *failure;
    else
      sheet.outputs = std::get<plan::Success>(response).outputs;
    if (!writeFile(*output,
                   isMarkdown ? writeMarkdown(sheet) : writeHtml(sheet),
                   console.diagnostics))
      return console.printDiagnostics();
    return sheet.failure ? plans.respond(*sheet.failure, console)
                         : ExitStatus::Success;
  }

  /// Plots the swept input, if there is one, and gives it a single value.
  std::optional<ExitStatus> addPlots(PlanCall &call, Sheet &sheet,
                                     Console &console) const {
    constexpr int64_t mostPoints = 100'000;
    const plan::Description &description = call.plan().description;
    Argument *swept = nullptr;
    for (Argument &argument : call.arguments.named) {
      auto parameter = std::ranges::find(description.parameters, argument.first,
                                         &plan::Parameter::name);
      auto *word = std::get_if<plan::Word>(&argument.second);
      if (!word || parameter == description.parameters.end() ||
          parameter->type > plan::ValueType::I64 ||
          !table::isSwept(*parameter, word->text))
        continue;
      if (Argument *first = std::exchange(swept, &argument)) {
        for (Argument *each : {first, swept})
          if (auto warning = table::explainUnclearList(
                  each->first, std::get<plan::Word>(each->second).text))
            console.warn(diag::unclearList, *warning);
        return console.failUsage(
            "a sheet plots one swept input; `toolc sweep` takes several");
      }
    }
    if (!swept)
      return std::nullopt;

    plan::Given range = std::exchange(swept->second, plan::Scalar(0.0));
    auto bound = bind(description, call.arguments);
    if (auto *failure = std::get_if<plan::Failure>(&bound))
      return plans.respond(*failure, console);
    plan::Arguments axes{.named = {{swept->first, range}}};
    for (auto [parameter, value] :
         llvm::zip_equal(description.parameters, std::get<0>(bound)))
      if (parameter.name != swept->first)
        axes.named.emplace_back(parameter.name, value);
    auto created = table::Grid::create(description, axes);
    if (auto *failure = std::get_if<plan::Failure>(&created))
      return plans.respond(*failure, console);
    if (auto *malformed = std::get_if<plan::Malformed>(&created))
      return console.failUsage(malformed->message);
    const auto &grid = std::get<table::Grid>(created);
    if (grid.size > mostPoints)
      return console.failUsage(
          "a plot has a limit of 100,000 points; take a longer step");
    const std::string &values = std::get<plan::Word>(range).text;
    auto warning = table::explainUnclearList(swept->first, values);
    if (warning)
      console.warn(diag::unclearList, *warning);
    sheet.sweep = {grid.axes.front().parameter, values, warning.has_value()};
    swept->second = sweep(call.plan(), grid, grid.axes.front(), sheet);
    return std::nullopt;
  }

  SourceFlags source;
  PlanFlags plans;
  std::optional<std::string> output = "-";
  std::optional<int64_t> decimals;
};

} // namespace
} // namespace toolc::report

std::unique_ptr<toolc::Command> toolc::createReport() {
  return std::make_unique<report::Report>();
}
