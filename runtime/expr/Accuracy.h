// Keeps the first 13 digits of a double that is computed from exact numbers.
//
// The quick way rounds each operand to a double. Where that may have spoilt the
// result, it is computed again in a careful way. The quick result still stands
// if it was right, since compiled code and earlier releases give its bits.

#pragma once

#include "runtime/expr/Numbers.h"

#include <functional>

namespace toolc::calc {

class Precise;

/// An operation that magnifies the relative error of an operand at most this
/// many times keeps 13 digits when that operand is rounded.
constexpr double harmlessMagnification = 256;

/// Whether it is an exact number that no double equals.
bool needsRounding(const Value &number);
/// Whether it is an exact number whose nearest double is infinite, or so small
/// as to have lost digits.
bool isBeyondDoubles(const Value &number);
/// Whether it is an exact number that needs rounding, and has more digits than
/// a double does. 1/3 has not.
bool isLong(const Value &number);
/// Whether it is finite and not 0, and a product of three such numbers could
/// leave the range of doubles.
bool isExtreme(const Value &number);

/// Whether it is a double that may have overflowed or underflowed.
bool isAbnormal(const Value &number);
/// Whether it is an infinity or NaN.
inline bool isNotFinite(const Value &number) { return !isFinite(number); }

/// Whether it is a finite double with so few digits or bits, as 0.1 and 2.0^70
/// have, that it is not just the nearest to some other number.
bool isRound(const Value &number);
/// What a number stands for beside an exact one: 1/10 for 0.1. A double that
/// does not print in full stands for its own bits, and one that is not finite
/// stays.
Value toExact(const Value &number);
/// The nearest double.
Value toInexact(const Value &number);

/// `quick` if its first 13 digits are those of `careful`, and otherwise that.
double keepIfRight(double quick, double careful);
/// The same for a number, a percent or a quantity, or a container of them. Only
/// doubles are replaced. `careful` has the same shape and units.
Value keepIfRight(const Value &quick, const Value &careful);

/// Applies `change` to each number within a value, as `mapMagnitude` does but
/// through containers too.
Value mapNumbers(const Value &value,
                 const std::function<Value(const Value &)> &change);
/// Whether `test` holds for any such number.
bool anyNumber(const Value &value, bool (*test)(const Value &));

using Formula = std::function<Value(Arguments)>;

/// Checks `quick`, which `formula` gave for `operands`, against what it gives
/// when they are made exact. It stands if an operand is not finite.
Value checkExactly(const Value &quick, Arguments operands,
                   const Formula &formula);

/// Gives `formula` of a few numbers or quantities, with no overflow or harmful
/// rounding on the way. It may use only arithmetic and roots.
Value carefully(Arguments operands, const Formula &formula);

/// Whether a function of a large operand depends on its last places too.
enum class Period : bool { None, Short };

/// How many bits a `PreciseFormula` should ask of the functions that it
/// applies.
constexpr int64_t resultBits = 80;
using PreciseFormula = std::function<Precise(std::span<const Precise>)>;

/// Gives `formula` of as many bits of the `numbers` as it turns out to need.
/// Fails if that would be too many.
double precisely(Arguments numbers, const PreciseFormula &formula,
                 Period period = Period::None);

/// Whether `result`, which is `function` of the double nearest `number`, is
/// sure to have 13 digits right.
bool isSettled(const Value &number, double result, double (*function)(double));

} // namespace toolc::calc
