#include "languages/qomn/host/Trace.h"

#include <algorithm>

namespace toolc {

Trace tracePlan(const plan::Plan &plan, const plan::Outline &outline,
                std::span<const plan::Scalar> inputs) {
  size_t stepCount = outline.steps.size();
  std::vector<plan::Slot> in(inputs.size()),
      slots(stepCount + outline.probes.size(), {.integer = plan::unprobed});
  std::ranges::transform(inputs, in.begin(), plan::toSlot);
  int64_t failedStep = plan.trace(in.data(), slots.data());

  Trace trace;
  for (size_t i = stepCount; const plan::Outline::Probe &probe : outline.probes)
    if (plan::Slot slot = slots[i++]; slot.integer == plan::unprobed)
      trace.probes.emplace_back();
    else
      trace.probes.emplace_back(fromSlot(slot, probe.type));
  slots.resize(failedStep ? failedStep - 1 : stepCount);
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
