// usage: toolc-docs FOLDER

#include "frontend/OutputFile.h"
#include "tools/toolc-docs/Pages.h"

using namespace toolc;

std::vector<Flag> docs::flagsOf(const CommandEntry &entry) {
  Flags flags;
  entry.create()->declare(flags);
  for (Flag &flag : flags.all)
    flag.set = nullptr;
  return flags.all;
}

int main(int count, char **words) {
  const std::pair<const char *, std::string (*)()> pages[] = {
      {"reference/commands.md", docs::commandsPage},
      {"reference/diagnostics.md", docs::diagnosticsPage},
      {"reference/functions.md", docs::functionsPage},
      {"reference/library.md", docs::libraryPage},
      {"reference/qomn-builtins.md", docs::qomnBuiltinsPage},
      {"reference/units.md", docs::unitsPage},
      {"share/toolc.1", docs::manPage},
      {"share/toolc.bash", docs::bashCompletion},
      {"share/_toolc", docs::zshCompletion}};
  Console console(stdout, stderr);
  for (auto [name, write] : pages)
    writeFile(concat(words[count - 1], '/', name), write(),
              console.diagnostics);
  return static_cast<int>(console.printDiagnostics());
}
