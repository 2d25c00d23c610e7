// Built-ins whose answer may be known before the last element is.

#pragma once

#include "runtime/expr/Builtins.h"

namespace toolc::calc {

/// Goes through the elements of a built-in's first argument.
struct Search : Accumulator {
  /// Whether no further element could change the result.
  virtual bool isSettled() const = 0;
};

bool isSearch(const Builtin &builtin);
/// The built-in must be a search. Its first argument is not read.
std::unique_ptr<Search> startSearch(const Call &call);

/// Takes what would stand in `[… for …]`, and gives `search` the elements of
/// that matrix. It fails where making the matrix so far would.
std::unique_ptr<Search> throughRows(std::unique_ptr<Search> search);

} // namespace toolc::calc
