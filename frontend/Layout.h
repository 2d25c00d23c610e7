// The layout engine of `toolc fmt`. It changes only white space. A language
// says what goes between each two tokens; the engine indents, places comments
// and aligns columns. Where a line may break, the author's choice stands.

#pragma once

#include "frontend/SyntaxTree.h"

namespace toolc {

struct Leaf {
  /// Whether this is one of the tokens that `spellings` lists, between spaces.
  bool isAny(std::string_view spellings) const;

  SyntaxNode node;
  std::string_view text, parentKind;
  /// The innermost node that holds both this and the token before, and its two
  /// children that do.
  std::string_view commonKind, leftKind, rightKind;
  /// What the source has before it.
  int breaks = 0;
  bool isSpaced = false;
  /// Whether a comment comes next, on the same line.
  bool isCommented = false;
};

/// The tokens and comments of `root`, in order.
std::vector<Leaf> leavesOf(SyntaxNode root);

/// What goes before a token.
struct Gap {
  enum Size : uint8_t { Tight, Space, Line, Paragraph };
  enum Break : uint8_t {
    Never,
    /// A break is kept, and what follows is indented as a continuation.
    Hanging,
    /// A break is kept, and what follows starts as its neighbours do.
    Flush
  };

  Size size = Space;
  Break onBreak = Never;
  /// From 1, a column that neighbouring lines align.
  int column = 0;
  /// It ends a cell of a table's row, which is padded to the width of those
  /// above and below it.
  bool endsCell = false;
  /// A line that starts here aligns with its neighbours of this group. By
  /// default, that is the kind of node that the line starts.
  std::string_view group;
};

struct LayoutRules {
  int indent;
  /// The tokens that indent what they enclose. A block does so from the start
  /// of its statement, and a bracket from the start of its line.
  std::string_view blockOpeners, bracketOpeners, closers;
  /// The gap before `tokens[index]`, which is not the first.
  Gap (*gapBefore)(std::span<const Leaf> tokens, size_t index);
  /// If set, this then changes the gaps that depend on more than their
  /// neighbours. `gaps[i]` is before `tokens[i]`.
  void (*adjust)(std::span<const Leaf> tokens, std::span<Gap> gaps) = nullptr;
};

std::string layOut(const SyntaxTree &tree, const LayoutRules &rules);

} // namespace toolc
