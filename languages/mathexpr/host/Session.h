// mathexpr, an entry at a time. Each is a module of its own, and they share one
// machine's variables.

#pragma once

#include "languages/mathexpr/Mathexpr.h"
#include "languages/mathexpr/host/Program.h"

namespace toolc {

class Session {
public:
  explicit Session(int64_t maxDepth);

  /// Makes `compilation`, whose first unit is an entry, aware of earlier ones.
  void prepare(Compilation &compilation) const;

  /// Whether an entry's value becomes `ans`.
  enum class Answer : bool { Dropped, Kept };

  /// Runs a prepared entry. On failure, reports
  /// why; what it had assigned by then stays assigned.
  std::optional<calc::Value> run(Compilation &compilation,
                                 const LinkInputs &inputs, bool isHurried,
                                 Answer answer);

  const mathexpr::Environment &environment() const { return known; }

private:
  mathexpr::Environment known;
  std::deque<Jit> code;
  /// Each entry's source, and where its sites end.
  std::vector<std::pair<SourceFile, size_t>> sources;
  calc::Machine machine;
};

} // namespace toolc
