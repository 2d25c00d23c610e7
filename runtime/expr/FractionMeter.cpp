#include "runtime/expr/FractionMeter.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace toolc::calc {

static thread_local FractionMeter *current;

FractionMeter::FractionMeter(Seconds patience, Charge charge,
                             std::function<void(int64_t)> onSlow)
    : left(patience), charge(charge), onSlow(std::move(onSlow)),
      outer(std::exchange(current, this)) {
  if (this->onSlow && charge == Charge::EstimateOrElapsed)
    latest = Clock::now();
}

FractionMeter::~FractionMeter() { current = outer; }

/// The dearest step is the greatest common divisor of two numbers of that size,
/// which takes about 0.1 s at a million bits.
static FractionMeter::Seconds estimateFor(int64_t bits) {
  return FractionMeter::Seconds(0.1 *
                                std::pow(static_cast<double>(bits) / 1e6, 1.5));
}

void FractionMeter::noteHuge(int64_t bits) {
  if (!current)
    return;
  FractionMeter &meter = *current;
  meter.largestBits = std::max(meter.largestBits, bits);
  if (!meter.onSlow)
    return;
  Seconds spent = estimateFor(bits);
  if (meter.charge == Charge::EstimateOrElapsed) {
    Clock::time_point now = Clock::now();
    spent = std::min<Seconds>(spent, now - std::exchange(meter.latest, now));
  }
  meter.left -= spent;
  if (meter.left < Seconds::zero())
    std::exchange(meter.onSlow, nullptr)(bits);
}

} // namespace toolc::calc
