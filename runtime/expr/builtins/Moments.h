// The statistics that are made of deviations from the mean.

#pragma once

#include "runtime/expr/builtins/Families.h"

namespace toolc::calc {

enum class Moment : uint8_t { Variance, Deviation, Skewness, Kurtosis };

std::unique_ptr<Accumulator> startMoment(const Call &call, Moment moment);

/// The traits of the reduction that gives it.
template <Moment Which>
constexpr Builtin::Traits reducesTo(Gives gives = Gives::Anything) {
  return {.gives = gives, .accumulate = [](const Call &call) {
            return startMoment(call, Which);
          }};
}

Value covariance(const Call &call);
Value correlation(const Call &call);

} // namespace toolc::calc
