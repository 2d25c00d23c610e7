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
      {"sweep", "FILE NAME=FROM:TO:STEP NAME=A,B,C…",
       "Run a plan on each point of a grid",
       "toolc sweep pump.qomn Q_gpm=100:2000:50 P_psi=80,100 --summary",
       createSweep},
      {"report", "FILE [ARGS…]", "Write a plan's calculation sheet",
       "toolc report pump.qomn Q_gpm=100:6000:100 P_psi=100 -o sheet.html",
       createReport},
      {"plans", "[FILE…]",
       "List plans; those of the standard library by default",
       "toolc plans plan_voltage_drop", createPlans},
      {"serve", "[FILE…]",
       "Serve plans over HTTP; the standard library by default",
       "toolc serve pump.qomn --port 8080", createServe},
      {"fmt", "FILE…", "Format sources in place", "toolc fmt --check pump.qomn",
       createFmt},
      {"repl", "[FILE…]", "Evaluate entries one at a time", "toolc repl -x omm",
       createRepl},
      {"bench", "FILE [ARGS…]", "Time a program",
       "toolc bench pump.qomn 500 100", createBench},
  };
  return commands;
}
