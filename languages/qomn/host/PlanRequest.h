// From a command line to a call of a plan, and from its response to what is
// shown. `run`, the REPL and the commands for plans all go this way.

#pragma once

#include "driver/Transcript.h"
#include "languages/qomn/host/Plans.h"
#include "runtime/plan/Invocation.h"
#include "runtime/plan/Rounding.h"

namespace toolc {

/// A compiled plan, and the arguments that the command line has for it.
struct PlanCall {
  const plan::Plan &plan() const { return loaded->plans.front(); }

  std::unique_ptr<LoadedPlans> loaded;
  plan::Arguments arguments;
};

/// The same, before the plan is compiled.
struct PlanChoice {
  plan::Description description;
  plan::Arguments arguments;
};

/// What `--digits` or `--decimals` asks for, if either is given.
std::optional<Precision> precisionOf(const LanguageOptions &options);

/// A method that gives an `ExitStatus` in place of its result has shown why.
struct PlanRequest {
  bool wantsJson(const Transcript &transcript) const {
    return json || (!text && !transcript.isOutputTerminal());
  }

  /// Chooses a plan of `compilation`, and drops the rest.
  std::variant<PlanChoice, ExitStatus>
  choose(Compilation &compilation, std::span<const std::string> words,
         Transcript &transcript);

  /// Chooses a plan and compiles it.
  std::variant<PlanCall, ExitStatus> prepare(Compilation &compilation,
                                             std::span<const std::string> words,
                                             LoadedPlans::Use use,
                                             Transcript &transcript);

  ExitStatus respond(const plan::Response &response,
                     Transcript &transcript) const;

  plan::Invocation invocation;
  bool json = false, text = false;
  /// How the text of a response is rounded, if it is.
  std::optional<Precision> precision;
};

} // namespace toolc
