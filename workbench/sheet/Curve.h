// Samples a function closely enough to draw it.

#pragma once

#include "llvm/ADT/STLFunctionalExtras.h"

#include <vector>

namespace toolc::workbench {

struct Curve {
  /// In the order of `xs`. `ys` is NaN where there is no value.
  std::vector<double> xs, ys;
  /// Whether it runs off to infinity, and so has no greatest or least value.
  bool isUnboundedAbove = false, isUnboundedBelow = false;
};

/// `function` gives NaN where it has no value, and is called a few thousand
/// times at most. The ends are finite, and may come in either order.
Curve sampleCurve(llvm::function_ref<double(double)> function, double from,
                  double to);

} // namespace toolc::workbench
