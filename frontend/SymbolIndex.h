// What a source defines, and where it uses each of those things.

#pragma once

#include "frontend/SyntaxTree.h"

namespace toolc {

struct Symbol {
  enum class Kind : uint8_t { Function, Type, Field, Parameter, Variable };

  Kind kind;
  std::string name;
  /// Where the name stands in its definition.
  SourceRange range;
  /// As the language spells it. Empty if it is not known before the program
  /// runs, or if a mistake hides it.
  std::string type;
  /// Empty if it has none.
  std::string unit;
  /// The place in the index of the function or type that it belongs to.
  std::optional<size_t> parent;

  /// The top-level item of the source that holds its definition.
  SourceRange item;
  /// Every other place that names it, in source order.
  std::vector<SourceRange> references;
};

/// A use of a name, as a checker records it.
struct Reference {
  /// Where the name starts in its definition.
  uint32_t definition;
  SourceRange range;
};

class SymbolIndex {
public:
  SymbolIndex() = default;
  /// Fills in the `item` and `references` of each of `symbols`.
  SymbolIndex(const SyntaxTree &tree, std::vector<Symbol> symbols,
              std::span<const Reference> references);

  /// A symbol comes after its parent.
  std::span<const Symbol> symbols() const { return all; }

  /// The symbol whose definition or use covers the byte at `offset`, or null.
  const Symbol *at(uint32_t offset) const;

private:
  std::vector<Symbol> all;
};

/// The range of `name`, given a range that starts with it.
inline SourceRange rangeOfName(SourceRange start, std::string_view name) {
  return {start.begin, start.begin + static_cast<uint32_t>(name.size())};
}

} // namespace toolc
