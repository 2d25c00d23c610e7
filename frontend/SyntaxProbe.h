// Runs tree-sitter only as far as a text's first syntax error.
//
// tree-sitter's own recovery suits an editor: its ERROR nodes can start far
// from the mistake, and it is slow on text that is mostly wrong.

#pragma once

#include "frontend/SyntaxRules.h"

#include "llvm/ADT/StringRef.h"

#include <optional>

namespace toolc {

/// Returns null if `text` has an error, or is so slow to parse that it likely
/// has; `probeSyntax` then settles it.
TreeHandle parseIfValid(const TSLanguage *grammar, std::string_view text);

struct Probe {
  /// Set if the whole text is valid.
  TreeHandle tree{nullptr, ts_tree_delete};
  /// The first token that no valid program could have there. It is empty at the
  /// end of the text.
  std::optional<SourceRange> error;
  /// The last few tokens that were accepted, in order.
  std::vector<SourceRange> accepted;
  /// How many of the tokens accepted start at or after `ProbeOptions::from`.
  unsigned progress = 0;
};

struct ProbeOptions {
  /// The text before here is known to have no error.
  uint32_t from = 0;
  /// Stops, with neither tree nor error, on making this much progress.
  unsigned enough = ~0U;
};

Probe probeSyntax(const TSLanguage *grammar, std::string_view text,
                  ProbeOptions options = {});

/// How many comments may stand in long runs, with no code between them.
constexpr unsigned maxCrowdedComments = 40'000;

/// The line on which `text` passes that limit. Ask this before parsing it.
std::optional<uint32_t> findCommentFlood(const TSLanguage *grammar,
                                         llvm::StringRef text);

} // namespace toolc
