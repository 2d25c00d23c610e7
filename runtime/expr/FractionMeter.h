// A fraction can double in length at every step of a loop, which then seems to
// hang. This is how a run finds out that it is doing so.

#pragma once

#include <chrono>
#include <functional>

namespace toolc::calc {

/// Adds up the time that this thread spends making huge fractions, for as long
/// as it lives. A fraction's size is that of its denominator, since a huge
/// numerator alone costs no more than a huge integer.
class FractionMeter {
public:
  using Seconds = std::chrono::duration<double>;

  enum class Charge : bool {
    /// The most that making a fraction of that size can take. It is the same in
    /// every run, but can be a thousand times too much.
    Estimate,
    /// The same, but no more than has passed since the one before.
    EstimateOrElapsed,
  };

  /// `onSlow`, if set, is called once, when the total passes `patience`. It
  /// takes the bits of the latest denominator, and may throw.
  FractionMeter(Seconds patience, Charge charge,
                std::function<void(int64_t bits)> onSlow);
  FractionMeter(const FractionMeter &) = delete;
  ~FractionMeter();

  /// Tells this thread's latest meter, if it has one, of a new fraction whose
  /// denominator has this many bits.
  static void note(int64_t bits) {
    if (bits >= hugeBits)
      noteHuge(bits);
  }

  /// The bits of the largest denominator that was huge, or 0.
  int64_t largest() const { return largestBits; }

private:
  using Clock = std::chrono::steady_clock;

  static constexpr int64_t hugeBits = 2000;
  static void noteHuge(int64_t bits);

  Seconds left;
  Charge charge;
  std::function<void(int64_t bits)> onSlow;
  Clock::time_point latest;
  int64_t largestBits = 0;
  FractionMeter *outer;
};

} // namespace toolc::calc
