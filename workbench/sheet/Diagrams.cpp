#include "workbench/sheet/Diagrams.h"

#include "workbench/sheet/Figures.h"
#include "workbench/sheet/WrittenUnits.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace toolc::workbench {

static Curve sample(const plan::Outline::Plot &plot,
                    const plan::PlotFunctions &functions, const Trace &trace) {
  std::vector<plan::Slot> inputs;
  for (size_t variable : plot.inputs) {
    if (!trace.values[variable])
      return {};
    inputs.push_back(plan::toSlot(*trace.values[variable]));
  }
  plan::Slot ends[2], witness;
  if (!functions.ends || functions.ends(inputs.data(), ends, &witness) != 0 ||
      !std::isfinite(ends[0].number) || !std::isfinite(ends[1].number))
    return {};

  inputs.emplace_back();
  auto valueAt = [&](double x) -> double {
    inputs.back().number = x;
    plan::Slot y;
    bool passes = functions.curve(inputs.data(), &y, &witness) == 0;
    return passes && std::isfinite(y.number) ? y.number : NAN;
  };
  return sampleCurve(valueAt, ends[0].number, ends[1].number);
}

/// Converts the values of `curve` to the unit that `plot` asks for, or else to
/// one that suits them, and gives what its axis is to say.
static std::string convertValues(const plan::Outline::Plot &plot, Curve &curve,
                                 UnitChooser &chooser) {
  if (!plot.unit.empty() && !plot.isUnitChecked)
    return plot.unit;
  double largest = 0;
  for (double y : curve.ys)
    largest = std::fmax(largest, std::abs(y));
  // What is no unit is a label on a pure number.
  bool isLabel =
      std::holds_alternative<units::ParseError>(units::parse(plot.unit));
  llvm::StringRef unit = isLabel ? llvm::StringRef()
                         : plot.unit.empty()
                             ? chooser.choose(plot.resultUnit, largest)
                             : plot.unit;
  if (!chooser.convert(largest, plot.resultUnit, unit))
    return printUnit(plot.resultUnit);
  for (double &y : curve.ys)
    if (!std::isnan(y))
      y = chooser.convert(y, plot.resultUnit, unit).value_or(0);
  return isLabel ? plot.unit : printUnit(unit);
}

std::vector<Plot> sampleDiagrams(const plan::Plan &plan,
                                 const plan::Outline &outline,
                                 const Trace &trace) {
  std::vector<Plot> diagrams;
  if (outline.plots.empty())
    return diagrams;
  UnitChooser chooser = unitsWrittenIn(plan.description, outline);
  for (auto [plot, functions] : llvm::zip_equal(outline.plots, plan.plots)) {
    const plan::Outline::Function &function = outline.functions[plot.function];
    const auto &[xName, xUnit] = function.parameters.front();
    Plot &diagram = diagrams.emplace_back(sample(plot, functions, trace), xName,
                                          printUnit(xUnit), plot.label);
    // It stands in the section of its own plan.
    diagram.yName = function.name.substr(function.name.rfind('.') + 1);
    diagram.yUnit = convertValues(plot, diagram.curve, chooser);
  }
  return diagrams;
}

} // namespace toolc::workbench
