// What a calculation sheet says, apart from how it is written.

#pragma once

#include "runtime/plan/Response.h"
#include "runtime/plan/Rounding.h"
#include "workbench/sheet/Figures.h"
#include "workbench/sheet/Plot.h"

namespace toolc::workbench {

/// The input that a sheet sweeps.
struct SweptInput {
  size_t parameter;
  /// As it was typed, and whether that could be one number.
  std::string values;
  bool couldBeOneNumber;
  int64_t points = 0, failed = 0, notVerified = 0;
};

struct Sheet {
  /// Without its unit. What was computed is rounded.
  std::string display(const Figure &figure) const;
  /// The same, with its unit.
  std::string displayWhole(const Figure &figure) const;
  /// The unit that follows a variable's value, which may be only a label.
  std::string unitOf(size_t variable) const;
  /// The value of a declared output, which needs the plan to have passed. Its
  /// unit may be only a label.
  Figure outputFigure(size_t output) const;
  /// Whether a verification holds. Nothing if the plan failed.
  std::optional<bool> isVerified(size_t verification) const;
  /// Empty if it has no ratio, or the plan failed.
  std::string ratioOf(size_t verification) const;
  /// The verification that comes nearest to failing, or fails by most. One that
  /// fails goes before any that passes, even if it has no ratio.
  std::optional<size_t> governing() const;
  /// The line that sums the sheet up.
  std::string verdict() const;
  /// The labels of the verifications that the worked case fails.
  std::vector<std::string> failedVerifications() const;
  /// Whether the worked case passes, and so does every point of a sweep.
  bool allPassed() const;
  /// What the top of a sweep's sheet says; empty for one case.
  std::string sweepNotice() const;
  /// What the marks on the plots mean.
  std::string plotKey() const;

  const plan::Description &plan;
  /// It has an origin.
  const plan::Outline &outline;
  /// That of computed values.
  Precision precision;
  /// For each parameter, whether it took its default.
  std::vector<bool> isDefault;
  Figures figures;
  /// Whether each assert holds, if it was reached.
  std::vector<std::optional<bool>> assertions;
  /// The worked case has a value for each output, or else a failure.
  plan::Success success;
  std::optional<plan::Failure> failure;
  std::optional<SweptInput> sweep;
  /// Those of the sweep.
  std::vector<Plot> plots;
  /// One for each of the outline's plots. It has no points if its ends were not
  /// computed.
  std::vector<Plot> diagrams;
  /// For each variable, the `unit` of its output, if that is only a label.
  std::vector<std::string> labels;
};

/// Makes `text` safe between tags and within quotes, on one line.
std::string escapeHtml(std::string_view text);

std::string escapeMarkdown(std::string_view text);

} // namespace toolc::workbench
