// What a calculation sheet says, apart from how it is written.

#pragma once

#include "languages/qomn/host/Trace.h"
#include "runtime/plan/Response.h"

namespace toolc::workbench {

/// One output against one swept input.
struct Plot {
  std::string xName, yName, yUnit;
  /// `ys` is NaN where the plan failed.
  std::vector<double> xs, ys;
  /// The input that the steps are shown for.
  double shown;
};

/// The input that a sheet sweeps.
struct SweptInput {
  size_t parameter;
  /// As it was typed, and whether that could be one number.
  std::string values;
  bool couldBeOneNumber;
  int64_t points = 0, failed = 0;
};

struct Sheet {
  /// The plan's name as a heading: "Pump Sizing".
  std::string title() const;
  /// A computed value, rounded for display.
  std::string display(const plan::Scalar &value) const;
  /// A variable's value. Inputs and literals are never rounded.
  std::string display(size_t variable) const;
  /// The value of an output, which needs the plan to have passed.
  std::string displayOutput(size_t output) const;
  /// "passed", "failed" or "not reached".
  std::string_view outcomeOf(size_t assertion) const;
  /// Whether a step is more than a literal.
  bool isWorkedOut(size_t variable) const;
  /// Names the source, its hash and the compiler.
  std::string provenance() const;
  /// The line that sums the sheet up.
  std::string verdict() const;
  /// Whether the worked case passes, and so does every point of a sweep.
  bool allPassed() const { return !failure && (!sweep || sweep->failed == 0); }
  /// What the top of a sweep's sheet says; empty for one case.
  std::string sweepNotice() const;
  /// "default", "swept" or nothing.
  std::string_view tagOf(size_t parameter) const;

  static constexpr std::string_view plotKey =
      "Shading marks where the plan fails a check. The dashed line is the case "
      "worked above.";

  const plan::Description &plan;
  /// It has an origin.
  const plan::Outline &outline;
  /// The places that computed values are shown to; 6 digits by default.
  std::optional<int64_t> decimals;
  /// For each parameter, whether it took its default.
  std::vector<bool> isDefault;
  Trace trace;
  /// The worked case has a value for each output, or else a failure.
  std::vector<plan::Scalar> outputs;
  std::optional<plan::Failure> failure;
  std::optional<SweptInput> sweep;
  std::vector<Plot> plots;
  /// For each variable, the unit that an output gives it, if any.
  std::vector<std::string> units;
};

/// Makes `text` safe between tags and within quotes, on one line.
std::string escapeHtml(std::string_view text);

std::string escapeMarkdown(std::string_view text);

std::string writeHtml(const Sheet &sheet);
std::string writeMarkdown(const Sheet &sheet);
std::string writeSvg(const Plot &plot);

} // namespace toolc::workbench
