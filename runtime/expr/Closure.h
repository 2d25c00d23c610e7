// A program's own functions as values, and the variables that they share.

#pragma once

#include "runtime/expr/Abi.h"

#include <vector>

namespace toolc::calc {

struct Closure : Function {
  Value call(const Settings &, Arguments arguments) const override;
  std::string signature() const override { return name; }

  /// Checks and records a call from `where`, and returns the room within it.
  int64_t admit(Machine &machine, Where where, size_t count) const;

  const Value *captures = nullptr;
  std::vector<Value> captured;
  Entry entry;
  const char *name;
  int arity;
  /// If its own code is known to assign nothing, the indices of the cells that
  /// it reads, with a space between them. Otherwise null.
  const char *onlyReads = nullptr;
};

/// A variable that is assigned within a call, or the running result of a fold.
struct Box : Object {
  Value value;
};

/// Whether code that has only `values` could reach a function that assigns:
/// through what they hold, and through the `cells` that their functions read.
/// A host's function may do anything, so it counts as one.
bool mayAssign(Arguments values, std::span<const Cell> cells);

} // namespace toolc::calc
