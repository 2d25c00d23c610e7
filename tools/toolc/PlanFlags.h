// What the commands that run plans share.

#pragma once

#include "languages/qomn/host/Plans.h"
#include "runtime/plan/Invocation.h"
#include "tools/toolc/SourceFlags.h"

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

struct PlanFlags {
  /// `--plan`.
  void declareChoice(Flags &flags);
  /// `--input`.
  void declareInput(Flags &flags);
  /// `--json` and `--text`.
  void declareOutput(Flags &flags);

  bool wantsJson(const Console &console) const {
    return json || (!text && !console.isOutputTerminal());
  }

  /// Chooses a plan of `compilation`, and drops the rest. On failure, prints
  /// why.
  std::variant<PlanChoice, ExitStatus> choose(Compilation &compilation,
                                              Operands words, Console &console);

  /// Chooses a plan and compiles it.
  std::variant<PlanCall, ExitStatus> prepare(Compilation &compilation,
                                             Operands words,
                                             LoadedPlans::Use use,
                                             Console &console);

  /// The same, after loading the file that the first of `operands` names.
  std::variant<PlanCall, ExitStatus>
  open(Compilation &compilation, const SourceFlags &source, Operands operands,
       LoadedPlans::Use use, Console &console);

  /// Loads a file of any language. A wrong name of a library plan is answered
  /// with `plan_not_found`.
  std::variant<Unit *, ExitStatus> load(Compilation &compilation,
                                        const SourceFlags &source,
                                        const std::string &path,
                                        Console &console) const;

  /// For a command that takes any language, and has loaded its first file.
  /// Warns of each flag that is for another. On failure, reports why.
  bool warnOfIgnored(Compilation &compilation, const SourceFlags &source,
                     Operands words, Console &console) const;

  ExitStatus respond(const plan::Response &response, Console &console) const;

  plan::Invocation invocation;
  bool json = false, text = false;
  /// The places to which the text of a response is rounded.
  std::optional<int64_t> decimals;
};

} // namespace toolc
