#pragma once

#include "runtime/expr/Abi.h"
#include "runtime/expr/Error.h"
#include "runtime/expr/Warnings.h"

#include <csetjmp>
#include <unordered_map>
#include <variant>
#include <vector>

namespace toolc::calc {

/// A place in a source.
struct Place {
  int line = 0, column = 0, endLine = 0, endColumn = 0;

  bool operator==(const Place &) const = default;
};

/// Something in a program that can fail.
struct Site {
  Place place;
  /// Those of an operator's two operands, if it has them.
  Place left, right;
  /// The function that it is in; empty outside any.
  std::string function;
  /// Which of a machine's modules it is in, counting from 0 as they are loaded.
  size_t module = 0;
};

/// The tables of one compiled module. Its code counts their entries from where
/// those of the machine's earlier modules end.
struct Image {
  /// The text starts with its own size, since a constant may hold a NUL.
  std::string encode() const;
  static Image decode(const char *text);

  std::string file;
  Settings settings;
  size_t cellCount = 0;
  std::vector<std::string> constants;
  std::vector<Site> sites;
};

using Outcome = std::variant<Value, Error>;

struct Warning {
  std::string_view name;
  std::string message;
  int32_t site;
};

/// Runs compiled code, and holds its variables. It belongs to one thread at a
/// time.
class Machine {
public:
  static constexpr int64_t defaultDepth = 1000, greatestDepth = 1'000'000;

  explicit Machine(int64_t maxDepth = defaultDepth);
  Machine(const Machine &) = delete;
  ~Machine();

  void load(const Image &image);
  size_t constantCount() const { return constants.size(); }
  size_t siteCount() const { return sites.size(); }
  const Site &site(int32_t index) const { return sites[index]; }

  /// Runs a module's top level, on a stack with room for the greatest depth.
  Outcome run(Entry entry);
  /// Runs compiled code on this thread's stack. Exhausting that is an error
  /// too.
  Outcome call(Entry entry, Arguments arguments);

  /// If set, takes each warning as it happens: once in a `run` or a `call` for
  /// each place in the source, however many sites that has.
  std::function<void(const Warning &)> onWarning;
  /// Whether a person is waiting, who should be warned if it is a huge fraction
  /// that they are waiting for.
  bool isWatched = false;

  // The rest is for the functions of the ABI.

  /// Calls compiled code from the runtime. Its errors are thrown.
  Value enter(Entry entry, int64_t room, Arguments captures,
              Arguments arguments);
  /// Leaves for the latest `enter`, which throws `pending`.
  [[noreturn]] void leave();
  /// Keeps `error` for `leave`, noting where it happened if that is not yet
  /// known.
  void note(Error error, Where where);
  /// Makes that `std::bad_alloc` instead, and allocates nothing.
  void noteShortage(Where where);

  /// Keeps `value` alive, and lends it to compiled code.
  RawValue hold(Value value) {
    RawValue raw = value.borrow();
    if (value.isHeap()) {
      pool.push_back(std::move(value));
      ++state->poolSize;
    }
    return raw;
  }
  void releaseTo(int64_t size) { pool.resize(state->poolSize = size); }
  /// Drops the latest entry, if that is `value`.
  void releaseLatest(RawValue value) {
    if (!pool.empty() && pool.back().borrow() == value)
      releaseTo(state->poolSize - 1);
  }

  int32_t *callSites() { return reinterpret_cast<int32_t *>(state + 1); }
  /// The machine that is running on this thread.
  static Machine &current();

  Settings settings;
  std::vector<Cell> cells;
  const int64_t maxDepth;
  /// Where compiled code last called the runtime, for the calls that it makes
  /// back.
  Where caller = 0;
  State *state;

private:
  void hear(std::string_view name, const Wording &wording);

  std::vector<Value> constants, pool;
  std::vector<Site> sites;
  size_t moduleCount = 0;
  /// The names of the warnings that each site has given in this call.
  std::unordered_map<int32_t, std::vector<std::string_view>> warned;
  Error pending{};
  bool isShort = false;
  /// Where memory ran out in this call; negative if that is not known.
  int32_t shortageSite = -1;
  jmp_buf *exit = nullptr;
};

/// Whether `error` is for lack of memory.
bool isShortage(const Error &error);

/// Fails with `recursion_limit`.
[[noreturn]] void failOnDepth(int64_t maxDepth);

} // namespace toolc::calc
