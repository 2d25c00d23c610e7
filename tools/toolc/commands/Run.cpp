#include "tools/toolc/ProgramFlags.h"

namespace toolc {
namespace {

class Run : public Command {
  void declare(Flags &flags) override { program.declare(flags); }

  ExitStatus run(Operands operands, Console &console) override {
    Compilation compilation(program.source.options(), console.diagnostics);
    return runJob(program.open(compilation, operands, console));
  }

  ProgramFlags program;
};

} // namespace

std::unique_ptr<Command> createRun() { return std::make_unique<Run>(); }

} // namespace toolc
