// What compiled mathexpr calls and reads.
//
// Compiled code owns nothing. Each object that a call gives it is kept alive by
// an entry in the machine's pool, and a function or a loop that has added
// entries releases them at its end. So there are no counts to keep, and an
// error can leave any number of compiled frames with one jump.

#pragma once

#include "runtime/expr/Value.h"

namespace toolc::calc {

class Machine;

/// A variable or a function name.
struct Cell {
  Value value;
  /// The `clock` at its last assignment outside any function.
  int64_t stamp = 0;
};

/// The first argument of every compiled function. The second is how many more
/// calls may nest, its "room".
struct State {
  /// The 8-byte word of each member that compiled code uses.
  enum Word : uint8_t {
    PoolSize,
    Cells,
    Constants,
    Clock,
    ForeignWhere,
    Floor,
    Refuted,
    Sites = 8
  };

  int64_t poolSize = 0;
  Cell *cells = nullptr;
  const Value *constants = nullptr;
  int64_t clock = 0;
  /// Where the latest call of another language's function is.
  int64_t foreignWhere = 0;
  /// The least room that speculative code may have: 0, until some bails out.
  int64_t floor = 0;
  /// A bit for each place where it did.
  uint64_t refuted = 0;
  Machine *machine = nullptr;
  // An `int32_t` for each room follows: the site of the call made with it.
};

/// A site in the upper half and the room in the lower.
using Where = int64_t;

/// A function as a closure calls it. The captured values come before the
/// arguments.
using Entry = RawValue (*)(State *, int64_t room, const RawValue *captures,
                           const RawValue *arguments);

/// A sequence, as a loop reads it.
struct Walk {
  enum Kind : uint8_t {
    /// `first` is the address of 8-byte payloads, and `step` their tag.
    Flat,
    /// Element i is `first + i * step`.
    Integers,
    /// The same in doubles, over `scale`.
    Doubles,
    /// Use `toolc_expr_element`.
    Other
  };
  enum Word : uint8_t {
    KindWord,
    Size,
    First,
    Step,
    Scale,
    SequenceTag,
    SequencePayload,
    WordCount
  };

  uint64_t kind, size, first, step, scale;
  RawValue sequence;
};

/// How many elements a vectorised loop takes at a time.
constexpr int64_t chunkSize = 256;

/// Where a closure's captured values start, in bytes.
constexpr int closureCapturesOffset = 16;

/// Returns the function `toolc_expr_…` called `name`, or null.
void *findAbiFunction(std::string_view name);

} // namespace toolc::calc
