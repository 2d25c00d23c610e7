#include "workbench/sheet/Compose.h"

#include "workbench/batch/Engine.h"
#include "workbench/sheet/Diagrams.h"
#include "workbench/study/GridSource.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace toolc::workbench {

using Argument = std::pair<std::string, plan::Given>;

static double toDouble(plan::Slot value, plan::ValueType type) {
  return type == plan::ValueType::F64 || type == plan::ValueType::F32
             ? value.number
             : static_cast<double>(value.integer);
}

namespace {
/// Keeps each point's outputs as numbers. Every point has its own place, so the
/// writers share nothing.
class PointSink : public RowSink {
public:
  PointSink(const plan::Description &plan, int64_t points)
      : outcomes(points), outputs(plan.outputs.size()), plan(plan) {
    for (auto [values, output] : llvm::zip_equal(outputs, plan.outputs))
      if (output.type != plan::ValueType::Str)
        values.resize(points, NAN);
  }

  JobSize jobSize() const override { return {1 << 13, 1 << 13}; }
  std::unique_ptr<Writer> openWriter() override {
    return std::make_unique<PointWriter>(*this);
  }

  std::vector<PointResult> outcomes;
  /// NaN where the plan failed. An output that is text has no values.
  std::vector<std::vector<double>> outputs;

private:
  struct PointWriter : Writer {
    explicit PointWriter(PointSink &sink) : sink(sink) {}

    void add(const Block &block, const RowSource::Reader &) override {
      for (size_t row = 0; row < block.size; ++row) {
        size_t point = block.firstRow + row;
        sink.outcomes[point] = block.columns.status(row) != 0
                                   ? PointResult::Failed
                               : block.isOk(row) ? PointResult::Passed
                                                 : PointResult::NotVerified;
        if (sink.outcomes[point] == PointResult::Failed)
          continue;
        for (auto [i, values] : llvm::enumerate(sink.outputs))
          if (!values.empty())
            values[point] = toDouble(block.columns.output(i)[row],
                                     sink.plan.outputs[i].type);
      }
    }
    bool commit() override { return true; }

    PointSink &sink;
  };

  const plan::Description &plan;
};
} // namespace

/// The middle of the points with the best outcome, or the first if all fail.
static int64_t pointToWork(const std::vector<PointResult> &outcomes) {
  PointResult best = std::ranges::min(outcomes);
  std::vector<int64_t> points;
  for (auto [point, outcome] : llvm::enumerate(outcomes))
    if (outcome == best)
      points.push_back(point);
  return best == PointResult::Failed ? 0 : points[points.size() / 2];
}

/// An empty plot for an output, unless it is a verdict or a ratio that no point
/// has.
static std::optional<Plot> startPlot(const plan::Description &plan,
                                     size_t index,
                                     const std::vector<double> &values) {
  const plan::Output &output = plan.outputs[index];
  if (index < plan.declaredOutputCount())
    return Plot{.label = output.label,
                .yName = output.name,
                .yUnit = output.isQuantity ? printUnit(*output.unit)
                                           : output.unit.value_or("")};
  if (output.type == plan::ValueType::Bool ||
      llvm::all_of(values, [](double value) { return std::isnan(value); }))
    return std::nullopt;
  size_t verification = (index - plan.declaredOutputCount()) / 2;
  return Plot{.label = plan.verifications[verification].label, .isRatio = true};
}

/// Plots each output and ratio along the grid's first axis, and gives the point
/// to work out.
static plan::Scalar plotOutputs(const plan::Plan &plan, const Grid &grid,
                                Sheet &sheet) {
  const Axis &axis = grid.axes.front();
  GridSource source(plan.description, grid);
  PointSink sink(plan.description, grid.size);
  runRows(plan, source, sink, {.threads = 1});
  sheet.sweep->points = grid.size;
  sheet.sweep->failed = llvm::count(sink.outcomes, PointResult::Failed);
  sheet.sweep->notVerified =
      llvm::count(sink.outcomes, PointResult::NotVerified);

  std::vector<std::pair<double, int64_t>> points;
  points.reserve(grid.size);
  for (int64_t i = 0; i < grid.size; ++i)
    points.emplace_back(toDouble(axis.at(i), axis.type), i);
  std::ranges::sort(points);
  plan::Slot shown = axis.at(pointToWork(sink.outcomes));
  const plan::Parameter &swept = plan.description.parameters[axis.parameter];
  for (auto [i, values] : llvm::enumerate(sink.outputs)) {
    std::optional<Plot> plot = startPlot(plan.description, i, values);
    if (!plot || values.empty())
      continue;
    plot->xName = swept.name;
    plot->xUnit = printUnit(swept.unit);
    plot->shown = toDouble(shown, axis.type);
    for (auto [x, point] : points) {
      plot->curve.xs.push_back(x);
      plot->curve.ys.push_back(values[point]);
      plot->outcomes.push_back(sink.outcomes[point]);
    }
    sheet.plots.push_back(std::move(*plot));
    // The plot has its own copy, and a wide plan has many.
    values = std::vector<double>();
  }
  return fromSlot(shown, axis.type);
}

/// The first two of the numeric arguments that are ranges or lists.
static llvm::SmallVector<Argument *, 2> findSwept(const plan::Description &plan,
                                                  plan::Arguments &arguments) {
  llvm::SmallVector<Argument *, 2> swept;
  for (Argument &argument : arguments.named) {
    auto parameter = std::ranges::find(plan.parameters, argument.first,
                                       &plan::Parameter::name);
    auto *word = std::get_if<plan::Word>(&argument.second);
    if (swept.size() < 2 && word && parameter != plan.parameters.end() &&
        isNumeric(parameter->type) && isSwept(*parameter, word->text))
      swept.push_back(&argument);
  }
  return swept;
}

/// Returns whether the list could be one number.
static bool warnIfUnclear(std::string_view name, std::string_view values,
                          Diagnostics &diagnostics) {
  std::optional<std::string> warning = explainUnclearList(name, values);
  if (warning)
    diagnostics.report(diag::unclearList, *warning);
  return warning.has_value();
}

/// The grid in which `swept`, one of `arguments`, takes `values`.
static std::variant<Grid, plan::Failure, plan::Malformed>
gridOver(const plan::Description &plan, const plan::Arguments &arguments,
         const std::string &swept, const plan::Word &values) {
  constexpr int64_t mostPoints = 100'000;
  auto bound = bind(plan, arguments);
  if (auto *failure = std::get_if<plan::Failure>(&bound))
    return *failure;
  plan::Arguments axes{.named = {{swept, values}}};
  for (auto [parameter, value] :
       llvm::zip_equal(plan.parameters, std::get<0>(bound)))
    if (parameter.name != swept)
      axes.named.emplace_back(parameter.name, value);
  auto created = Grid::create(plan, axes);
  if (auto *grid = std::get_if<Grid>(&created); grid && grid->size > mostPoints)
    return plan::Malformed{
        "a plot has a limit of 100,000 points; take a longer step"};
  return created;
}

static void workOut(const plan::Plan &plan,
                    std::span<const plan::Scalar> inputs, Sheet &sheet) {
  sheet.labels.resize(sheet.outline.variables.size());
  // IR whose units are erased still says what its parameters are in.
  for (auto [label, parameter] :
       llvm::zip(sheet.labels, plan.description.parameters))
    label = printUnit(parameter.unit);
  for (auto [output, variable] :
       llvm::zip(plan.description.outputs, sheet.outline.outputs))
    if (variable && !output.isQuantity)
      sheet.labels[*variable] = output.unit.value_or("");

  Trace trace = tracePlan(plan, sheet.outline, inputs);
  sheet.figures = Figures(plan.description, sheet.outline, trace);
  sheet.diagrams = sampleDiagrams(plan, sheet.outline, trace);
  sheet.assertions = std::move(trace.assertions);
  plan::Response response = plan.execute(inputs);
  if (auto *success = std::get_if<plan::Success>(&response))
    sheet.success = std::move(*success);
  else
    sheet.failure = std::get<plan::Failure>(response);
}

bool maySweep(std::string_view word) {
  return word.find_first_of(",:") != std::string_view::npos;
}

std::variant<Sheet, plan::Failure, plan::Malformed>
composeSheet(const plan::Plan &plan, const plan::Outline &outline,
             plan::Arguments arguments, Diagnostics &diagnostics) {
  Sheet sheet{plan.description, outline};
  llvm::SmallVector<Argument *, 2> swept =
      findSwept(plan.description, arguments);
  if (swept.size() > 1) {
    for (Argument *each : swept)
      warnIfUnclear(each->first, std::get<plan::Word>(each->second).text,
                    diagnostics);
    return plan::Malformed{
        "a sheet plots one swept input; `toolc sweep` takes several"};
  }
  if (!swept.empty()) {
    auto &[name, given] = *swept.front();
    // A number stands in for the values while the other arguments are bound.
    auto values = std::get<plan::Word>(std::exchange(given, plan::Scalar(0.0)));
    auto created = gridOver(plan.description, arguments, name, values);
    if (auto *failure = std::get_if<plan::Failure>(&created))
      return *failure;
    if (auto *malformed = std::get_if<plan::Malformed>(&created))
      return *malformed;
    const Grid &grid = std::get<Grid>(created);
    sheet.sweep = {grid.axes.front().parameter, values.text,
                   warnIfUnclear(name, values.text, diagnostics)};
    given = plotOutputs(plan, grid, sheet);
  }

  auto bound = bind(plan.description, arguments);
  if (auto *failure = std::get_if<plan::Failure>(&bound))
    return *failure;
  for (auto [i, parameter] : llvm::enumerate(plan.description.parameters))
    sheet.isDefault.push_back(i >= arguments.positional.size() &&
                              std::ranges::count(arguments.named,
                                                 parameter.name,
                                                 &Argument::first) == 0);
  workOut(plan, std::get<std::vector<plan::Scalar>>(bound), sheet);
  return sheet;
}

Sheet composeSheet(const plan::Plan &plan, const plan::Outline &outline,
                   std::span<const plan::Scalar> inputs,
                   std::vector<bool> isDefault) {
  Sheet sheet{plan.description, outline};
  sheet.isDefault = std::move(isDefault);
  workOut(plan, inputs, sheet);
  return sheet;
}

} // namespace toolc::workbench
