#include "runtime/expr/Constants.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace toolc::calc {

std::span<const Constant> constants() {
  constexpr auto real = [](double value) {
    return RawValue{static_cast<uint64_t>(Tag::Double),
                    std::bit_cast<uint64_t>(value)};
  };
  constexpr auto boolean = static_cast<uint64_t>(Tag::Boolean);
  using Limits = std::numeric_limits<double>;
  static constexpr Constant table[] = {
      {"pi", real(std::numbers::pi), "Half a turn, in radians."},
      {"tau", real(2 * std::numbers::pi), "A whole turn, in radians."},
      {"e", real(std::numbers::e), "The base of natural logarithms."},
      {"euler", real(std::numbers::e), "The same as `e`."},
      {"phi", real(std::numbers::phi), "The golden ratio."},
      {"goldenratio", real(std::numbers::phi), "The same as `phi`."},
      {"true", {boolean, 1}, "True, and 1 in arithmetic."},
      {"false", {boolean, 0}, "False, and 0 in arithmetic."},
      {"infinity", real(Limits::infinity()), "Larger than every other number."},
      {"inf", real(Limits::infinity()), "The same as `infinity`."},
      {"nan", real(Limits::quiet_NaN()), "Not a number."},
  };
  return table;
}

const Constant *findConstant(std::string_view name) {
  auto found = std::ranges::find(constants(), name, &Constant::name);
  return found == constants().end() ? nullptr : &*found;
}

} // namespace toolc::calc
