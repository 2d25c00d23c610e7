#include "frontend/ScratchFile.h"
#include "runtime/support/Memory.h"
#include "tools/toolc/CommandLine.h"

[[noreturn]] static void endForLackOfMemory() {
  toolc::ScratchFile::removeAll();
  toolc::exitForLackOfMemory("toolc");
}

/// This runs before LLVM's static constructors, which allocate.
[[gnu::constructor(101)]] static void handleShortages() {
  toolc::defaultShortageHandler = endForLackOfMemory;
}

int main(int argc, char **argv) {
  try {
    toolc::Console console(stdout, stderr);
    toolc::ExitStatus status =
        toolc::runCommandLine({argv + 1, argv + argc}, console);
    return toolc::finishWith("toolc", "", status);
  } catch (const std::bad_alloc &) {
    endForLackOfMemory();
  }
}
