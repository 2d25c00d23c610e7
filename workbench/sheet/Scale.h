#pragma once

#include <string>
#include <vector>

namespace toolc::workbench {

/// One axis of a plot: a range of values, and round ticks within it.
class Scale {
public:
  struct Tick {
    double value;
    /// Without the power of ten that the scale has taken out.
    std::string text;
  };

  /// The ends are finite. If they are all but equal, the range widens around
  /// them.
  Scale(double low, double high);

  /// Moves each end out by a share of the range.
  void pad(double below, double above);
  /// Chooses at most about `count` ticks.
  void chooseTicks(int count);

  /// Gives 0 for the low end, and 1 for the high one.
  double shareOf(double value) const {
    return (value / 2 - low / 2) / halfSpan();
  }
  bool holds(double value) const { return low <= value && value <= high; }

  std::vector<Tick> ticks;
  /// The power of ten by which the texts of the ticks are to be multiplied.
  int exponent = 0;

private:
  /// The whole span might overflow.
  double halfSpan() const { return high / 2 - low / 2; }

  double low, high;
};

/// Whether two values differ by no more than a plot could show.
bool areIndistinct(double low, double high);

} // namespace toolc::workbench
