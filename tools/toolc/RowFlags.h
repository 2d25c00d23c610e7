#pragma once

#include "tools/toolc/PlanFlags.h"
#include "tools/toolc/PunctuationFlags.h"
#include "workbench/batch/TableSource.h"

namespace toolc {

/// The flags that say how to read a table of inputs: `--column`, `--percent`,
/// `--sheet`, `--encoding`, `--delimiter` and `--decimal`.
struct RowFlags {
  void declare(Flags &flags);

  /// Opens the table at `path` for the plan of `call`, whose named arguments
  /// hold in every row. It prints any warnings, and on failure prints why.
  std::variant<std::unique_ptr<workbench::TableSource>, ExitStatus>
  open(const std::string &path, const PlanCall &call, const PlanFlags &plans,
       Console &console) const;

  PunctuationFlags punctuation;
  std::optional<std::string> encoding, sheet;
  std::vector<std::string> columns, percents;
};

} // namespace toolc
