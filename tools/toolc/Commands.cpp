#include "tools/toolc/Commands.h"

std::span<const toolc::CommandEntry> toolc::allCommands() {
  static constexpr CommandEntry commands[] = {
      {"run", "FILE [ARGS…]", "Compile a program in memory and run it",
       "toolc run pump.qomn 500 P_psi=100", createRun},
      {"eval", "SOURCE", "Evaluate mathexpr", "toolc eval '100 meters in feet'",
       createEval},
      {"check", "FILE…", "Report every error and warning",
       "toolc check --deny-warnings pump.qomn", createCheck},
      {"build", "FILE…", "Build an executable, a library or WebAssembly",
       "toolc build pump.qomn -o libpump.so", createBuild},
      {"emit", "FILE…", "Print a stage of the compilation",
       "toolc emit pump.qomn --stage mlir", createEmit},
      {"batch", "FILE [NAME=VALUE…]", "Run a plan on each row of a CSV file",
       "toolc batch pump.qomn --input rows.csv -o out.csv eff=0.8",
       createBatch},
      {"bench", "FILE [ARGS…]", "Time a program",
       "toolc bench pump.qomn 500 100", createBench},
  };
  return commands;
}
