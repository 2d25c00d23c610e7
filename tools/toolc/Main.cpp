#include "tools/toolc/CommandLine.h"

int main(int argc, char **argv) {
  toolc::Console console(stdout, stderr);
  toolc::ExitStatus status =
      toolc::runCommandLine({argv + 1, argv + argc}, console);
  return toolc::finishWith("toolc", "", status);
}
