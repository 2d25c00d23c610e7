// A compiled program with the arguments of a command line, as `run`, `bench`
// and the REPL use it.

#pragma once

#include "backend/Linker.h"
#include "driver/Language.h"
#include "driver/Transcript.h"

namespace toolc {

struct RunRequest {
  /// The program's arguments, as they were typed. A job keeps no reference to
  /// them.
  std::span<const std::string> words;
  LinkInputs link;
  /// The form that was asked for, if either was.
  bool json = false, text = false;
  /// The job will be timed through `workloads`, and not `run`.
  bool isMeasured = false;
  /// No level of optimisation was asked for, so a job that will be over at once
  /// may go without.
  bool isHurried = false;
};

/// Something to time.
struct Workload {
  /// Does the work once, and shows no result. Returns false, having shown why,
  /// if that fails.
  std::function<bool()> work;
  /// Set if the work is a batch, and not a single call.
  std::optional<int64_t> rows;
};

/// It writes to the `Transcript` that it was prepared with, and must not
/// outlive that or its `Compilation`.
class Job {
public:
  virtual ~Job() = default;

  /// Runs the program once, and shows its result or why it failed.
  virtual ExitStatus run() = 0;
  /// A single call, and then any batch. Gives none, having shown why, if the
  /// program fails.
  virtual std::vector<Workload> workloads() = 0;
};

inline ExitStatus runJob(const PreparedJob &prepared) {
  const auto *job = std::get_if<std::unique_ptr<Job>>(&prepared);
  return job ? (*job)->run() : std::get<ExitStatus>(prepared);
}

} // namespace toolc
