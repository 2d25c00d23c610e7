#include "tools/toolc/PrecisionFlags.h"

namespace toolc {

void PrecisionFlags::declare(Flags &flags) {
  flags.add("--digits", "N", digits, 1, Precision::mostDigits,
            "Round results to this many significant digits");
  flags.add("--decimals", "N", decimals, 0, 20,
            "Round results to this many decimal places");
}

std::optional<Precision> PrecisionFlags::precision() const {
  return Precision::of(digits, decimals);
}

} // namespace toolc
