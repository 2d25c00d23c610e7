#include "frontend/SymbolIndex.h"

#include <algorithm>
#include <unordered_map>

namespace toolc {

SymbolIndex::SymbolIndex(const SyntaxTree &tree, std::vector<Symbol> symbols,
                         std::span<const Reference> references)
    : all(std::move(symbols)) {
  std::vector<SourceRange> items;
  for (SyntaxNode item : tree.root().children())
    items.push_back(item.range());

  std::unordered_map<uint32_t, Symbol *> byStart;
  for (Symbol &symbol : all) {
    byStart.emplace(symbol.range.begin, &symbol);
    auto next = std::ranges::upper_bound(items, symbol.range.begin, {},
                                         &SourceRange::begin);
    symbol.item = next == items.begin() ? symbol.range : next[-1];
  }
  for (const Reference &reference : references)
    if (auto found = byStart.find(reference.definition);
        found != byStart.end() && reference.range != found->second->range)
      found->second->references.push_back(reference.range);

  // A checker may resolve one use several times, and in any order.
  for (Symbol &symbol : all) {
    std::ranges::sort(symbol.references, {}, &SourceRange::begin);
    symbol.references.erase(std::ranges::unique(symbol.references).begin(),
                            symbol.references.end());
  }
}

const Symbol *SymbolIndex::at(uint32_t offset) const {
  auto covers = [&](SourceRange range) {
    return range.begin <= offset && offset < range.end;
  };
  auto found = std::ranges::find_if(all, [&](const Symbol &symbol) {
    return covers(symbol.range) ||
           std::ranges::any_of(symbol.references, covers);
  });
  return found == all.end() ? nullptr : &*found;
}

} // namespace toolc
