// What a language tells the parser, and the limits that all languages share.

#pragma once

#include "frontend/SourceFile.h"

#include <tree_sitter/api.h>

#include <memory>
#include <span>

namespace toolc {

struct Slip;

/// What is needed to parse a language and explain its errors.
struct SyntaxRules {
  /// A token that the user may have left out.
  struct Insertion {
    std::string_view text;
    /// Set where `text` stands for a whole class, as `0` for "an expression".
    std::string_view description = {};
  };
  /// What messages call a kind of node, as in "expected `;` after the let".
  struct Construct {
    std::string_view kind;
    std::string_view name;
  };

  const TSLanguage *grammar;
  /// The likeliest first.
  std::span<const Insertion> insertions;
  std::span<const Construct> constructs;
  /// The kinds of node that count towards the nesting limit.
  std::span<const std::string_view> nestingKinds;
  /// If set, is asked first about each error. The parser took `previous` of
  /// `text`, and is stuck at `token`.
  std::optional<Slip> (*findSlip)(std::string_view text, SourceRange previous,
                                  SourceRange token) = nullptr;
};

/// Owns a tree of tree-sitter's.
using TreeHandle = std::unique_ptr<TSTree, decltype(&ts_tree_delete)>;

constexpr unsigned maxNesting = 1000;

/// Reports that what stands at `range` nests beyond `maxNesting`.
void reportDeepNesting(const SourceFile &source, SourceRange range,
                       Diagnostics &diagnostics);

/// `a ^ b ^ c` groups to the right, and so nests, but with no brackets.
constexpr unsigned maxPowerChain = 110'000;

constexpr std::string_view longPowerChain =
    "this chain of powers is longer than the limit of 110,000";

} // namespace toolc
