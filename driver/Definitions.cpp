#include "driver/Definitions.h"

#include "runtime/support/Stack.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc {

/// A type may share its name with a function or a variable.
static bool replaces(const Symbol &added, const Symbol &old) {
  return added.name == old.name &&
         (added.kind == Symbol::Kind::Type) == (old.kind == Symbol::Kind::Type);
}

bool Definitions::add(const SourceFile &source, const Language &language,
                      Diagnostics &diagnostics) {
  std::unique_ptr<SyntaxTree> tree = language.parse(source, diagnostics);
  if (!tree || tree->isRepaired())
    return false;
  File added{source, &language};
  runWithDeepStack([&] {
    Diagnostics unused;
    SymbolIndex index = language.check(*tree, {}, unused)->symbols();
    for (const Symbol &symbol : index.symbols())
      if (!symbol.parent)
        added.symbols.push_back(symbol);
  });
  if (added.symbols.empty())
    return false;
  std::ranges::sort(added.symbols, {},
                    [](const Symbol &symbol) { return symbol.range.begin; });

  for (File &file : files) {
    std::string text(file.source.text());
    // What is replaced becomes spaces, so that the rest keeps its place.
    std::erase_if(file.symbols, [&](const Symbol &old) {
      bool isReplaced = file.language == &language &&
                        llvm::any_of(added.symbols, [&](const Symbol &symbol) {
                          return replaces(symbol, old);
                        });
      if (isReplaced)
        std::replace_if(
            &text[old.item.begin], &text[old.item.end],
            [](char c) { return c != '\n'; }, ' ');
      return isReplaced;
    });
    file.source = SourceFile(file.source.name(), text);
  }
  files.insert(files.begin(), std::move(added));
  std::erase_if(files, [](const File &file) { return file.symbols.empty(); });
  return true;
}

bool Definitions::contains(std::string_view name) const {
  return llvm::any_of(files, [&](const File &file) {
    return std::ranges::count(file.symbols, name, &Symbol::name) > 0;
  });
}

} // namespace toolc
