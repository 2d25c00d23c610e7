#include "languages/qomn/host/Trace.h"

#include <algorithm>

namespace toolc {

Trace tracePlan(const plan::Plan &plan, const plan::Outline &outline,
                std::span<const plan::Scalar> inputs) {
  std::vector<plan::Slot> in(inputs.size()), slots(outline.steps.size());
  std::ranges::transform(inputs, in.begin(), plan::toSlot);
  if (int64_t failedStep = plan.trace(in.data(), slots.data()))
    slots.resize(failedStep - 1);

  Trace trace;
  trace.values.assign(inputs.begin(), inputs.end());
  trace.values.resize(outline.variables.size());
  trace.assertions.resize(outline.assertions.size());
  for (size_t i = 0; i < slots.size(); ++i) {
    auto [isAssertion, index] = outline.steps[i];
    if (isAssertion)
      trace.assertions[index] = slots[i].integer != 0;
    else
      trace.values[index] = fromSlot(slots[i], outline.variables[index].type);
  }
  return trace;
}

} // namespace toolc
