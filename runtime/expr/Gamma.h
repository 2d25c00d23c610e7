// The gamma function and its kin, for exact numbers that a double would spoil.
// They are slow, but take any number that is no pole, however large it is or
// close to one.

#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

double preciseGamma(const Value &x);
double preciseLgamma(const Value &x);
double preciseDigamma(const Value &x);
/// Both are finite and above 0.
double preciseBeta(const Value &a, const Value &b);

} // namespace toolc::calc
