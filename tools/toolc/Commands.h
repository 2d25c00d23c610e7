#pragma once

#include "tools/toolc/Console.h"
#include "tools/toolc/Flags.h"

#include <memory>
#include <span>

namespace toolc {

/// The words of a command line that are not flags.
using Operands = std::span<const std::string>;

/// A subcommand. Each has a file in `commands/`.
class Command {
public:
  virtual ~Command() = default;
  virtual void declare(Flags &flags) = 0;
  virtual ExitStatus run(Operands operands, Console &console) = 0;
};

struct CommandEntry {
  std::string_view name;
  /// Such as `FILE [ARGS…]`. Unless it starts with `[`, one is required.
  std::string_view operands;
  std::string_view summary;
  std::string_view example;
  std::unique_ptr<Command> (*create)();
};

std::span<const CommandEntry> allCommands();

std::unique_ptr<Command> createBatch(), createBench(), createBuild(),
    createCheck(), createEmit(), createEval(), createFmt(), createPlans(),
    createRepl(), createReport(), createRun(), createServe(), createSweep();

} // namespace toolc
