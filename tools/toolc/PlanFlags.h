// What the commands for plans share.

#pragma once

#include "languages/qomn/host/PlanRequest.h"
#include "tools/toolc/SourceFlags.h"

namespace toolc {

struct PlanFlags : PlanRequest {
  /// `--plan`.
  void declareChoice(Flags &flags);
  /// `--json` and `--text`.
  void declareOutput(Flags &flags) { declareForms(flags, json, text); }

  /// Adds a file to `compilation`. On failure, prints why.
  std::variant<Unit *, ExitStatus> load(Compilation &compilation,
                                        const SourceFlags &source,
                                        const std::string &path,
                                        Console &console) const;

  /// Loads the file that the first of `operands` names, chooses a plan of it,
  /// and compiles that. On failure, prints why.
  std::variant<PlanCall, ExitStatus>
  open(Compilation &compilation, const SourceFlags &source, Operands operands,
       LoadedPlans::Use use, Console &console);
};

} // namespace toolc
