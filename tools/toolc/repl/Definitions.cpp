#include "tools/toolc/repl/Definitions.h"

#include "languages/omm/Omm.h"

namespace toolc::repl {

bool Definitions::add(const SourceFile &source, const Language &language,
                      Diagnostics &diagnostics) {
  std::unique_ptr<SyntaxTree> tree = language.parse(source, diagnostics);
  if (!tree || tree->isRepaired())
    return false;
  File added{source, &language};
  for (SyntaxNode node : tree->root().children())
    added.items.push_back({std::string(node.kind()),
                           std::string(node.field("name").text()),
                           node.range()});

  for (File &file : files) {
    std::string text(file.source.text());
    // What is replaced becomes spaces, so that the rest keeps its place.
    std::erase_if(file.items, [&](const Item &old) {
      bool isReplaced =
          file.language == &language &&
          llvm::any_of(added.items, [&](const Item &item) {
            return item.name == old.name && (item.kind == "type_definition") ==
                                                (old.kind == "type_definition");
          });
      if (isReplaced)
        std::replace_if(
            &text[old.range.begin], &text[old.range.end],
            [](char c) { return c != '\n'; }, ' ');
      return isReplaced;
    });
    file.source = SourceFile(file.source.name(), text);
  }
  std::erase_if(files, [](const File &file) { return file.items.empty(); });
  files.insert(files.begin(), std::move(added));
  return true;
}

void Definitions::addTo(Compilation &compilation,
                        const std::optional<std::string> &ommEntry) const {
  std::string joined = ommEntry.value_or("");
  for (const File &file : files) {
    if (ommEntry && file.language == &omm::language())
      joined += concat(file.source.text(), '\n');
    else
      compilation.add(file.source, *file.language);
  }
  if (ommEntry)
    compilation.add({"<repl>", joined}, omm::language());
}

} // namespace toolc::repl
