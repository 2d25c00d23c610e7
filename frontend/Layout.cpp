#include "frontend/Layout.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

#include <algorithm>
#include <array>

namespace toolc {

bool Leaf::isAny(std::string_view spellings) const {
  for (llvm::StringRef rest = spellings, word; !rest.empty();) {
    std::tie(word, rest) = rest.split(' ');
    if (word == llvm::StringRef(text))
      return true;
  }
  return false;
}

std::vector<Leaf> leavesOf(SyntaxNode root) {
  std::vector<Leaf> leaves;
  std::vector<std::string_view> path = {""};
  // How far up the walk has been since the last token, and what it left there.
  size_t shallowest = 1;
  std::string_view left;
  root.walk(
      [&](SyntaxNode node) {
        if (!node.isExtra())
          path.push_back(node.kind());
        if (!node.isLeaf() || node.text().empty())
          return true;
        Leaf leaf{node, llvm::StringRef(node.text()).rtrim()};
        if (!leaves.empty()) {
          std::string_view space(leaves.back().text.end(), leaf.text.begin());
          leaf.breaks = static_cast<int>(std::ranges::count(space, '\n'));
          leaf.isSpaced = !space.empty();
          leaves.back().isCommented = node.isExtra() && leaf.breaks == 0;
        }
        if (!node.isExtra()) {
          leaf.parentKind = path[path.size() - 2];
          leaf.commonKind = path[shallowest - 1];
          leaf.leftKind = left;
          leaf.rightKind = path[shallowest];
          shallowest = path.size();
        }
        leaves.push_back(leaf);
        return true;
      },
      [&](SyntaxNode node) {
        if (node.isExtra())
          return;
        if (path.size() <= shallowest) {
          left = path.back();
          shallowest = path.size() - 1;
        }
        path.pop_back();
      });
  return leaves;
}

namespace {
constexpr int commentColumn = 3;

struct Line {
  int indent = 0;
  /// Lines align only with neighbours that start the same kind of thing.
  std::string_view group;
  /// What comes before the first column, and from each column on.
  std::array<std::string, commentColumn + 1> cells;
  /// In a table's row, the cells that come before all of those.
  std::vector<std::string> leadingCells;
};

class Writer {
public:
  explicit Writer(const LayoutRules &rules) : rules(rules) {}

  void addComment(const Leaf &comment, Gap &next, bool nextCloses) {
    if (comment.breaks > 0 || lines.empty()) {
      bool hangs =
          next.size < Gap::Line && next.onBreak != Gap::Flush && !nextCloses;
      startLine(inside() + hangs,
                comment.breaks > 1 || next.size == Gap::Paragraph, "comment");
      next.size = std::min(next.size, Gap::Line);
    } else if (comment.text.starts_with("//") ||
               comment.text.starts_with('#')) {
      column = commentColumn;
    } else {
      cell() += ' ';
    }
    cell() += comment.text;
    isAfterComment = true;
    isAfterOpener &= comment.breaks == 0;
  }

  void addToken(const Leaf &token, Gap gap) {
    bool closes = token.isAny(rules.closers) && !frames.empty();
    bool startsLine =
        lines.empty() || gap.size >= Gap::Line ||
        (token.breaks > 0 && (gap.onBreak != Gap::Never || isAfterComment));
    if (startsLine) {
      bool hangs =
          !lines.empty() && gap.size < Gap::Line && gap.onBreak != Gap::Flush;
      startLine(closes ? frames.back() : inside() + hangs,
                !closes && (token.breaks > 1 || gap.size == Gap::Paragraph),
                gap.group.empty() ? token.rightKind : gap.group);
    } else if (gap.endsCell && column == 0) {
      lines.back().leadingCells.push_back(std::exchange(cell(), ""));
    } else if (gap.column > column) {
      column = gap.column;
    } else if (gap.size == Gap::Space || isAfterComment) {
      cell() += ' ';
    }
    cell() += token.text;

    bool opensBlock = token.isAny(rules.blockOpeners);
    isAfterOpener = opensBlock || token.isAny(rules.bracketOpeners);
    if (closes)
      frames.pop_back();
    else if (isAfterOpener)
      frames.push_back(opensBlock && !startsLine
                           ? std::min(inside(), lines.back().indent)
                           : lines.back().indent);
    isAfterComment = false;
  }

  std::string finish() {
    for (size_t begin = 0, end = 0; begin < lines.size(); begin = end) {
      while (end < lines.size() && lines[end].indent == lines[begin].indent &&
             lines[end].group == lines[begin].group)
        ++end;
      std::span block = std::span(lines).subspan(begin, end - begin);
      tabulate(block);
      for (int next = 1; next <= commentColumn; ++next)
        align(block, next);
    }
    std::string text;
    for (const Line &line : lines)
      text += concat(std::string(line.indent * rules.indent, ' '),
                     line.cells[0], '\n');
    return text;
  }

private:
  int inside() const { return frames.empty() ? 0 : frames.back() + 1; }
  std::string &cell() { return lines.back().cells[column]; }

  void startLine(int indent, bool wantsBlank, std::string_view group) {
    // Deeper than this, indentation would only make the file huge.
    constexpr int deepest = 40;
    if (wantsBlank && !lines.empty() && !isAfterOpener)
      lines.emplace_back();
    lines.push_back({std::min(indent, deepest), group});
    column = 0;
  }

  /// Moves the cells of a table's rows onto their lines. One very long cell
  /// does not widen its column.
  static void tabulate(std::span<Line> block) {
    constexpr size_t widest = 40;
    std::vector<size_t> widths;
    for (const Line &line : block) {
      widths.resize(std::max(widths.size(), line.leadingCells.size()));
      for (auto [width, cell] : llvm::zip(widths, line.leadingCells))
        if (size_t own = displayWidth(cell); own <= widest)
          width = std::max(width, own);
    }
    for (Line &line : block) {
      std::string text;
      for (auto [width, cell] : llvm::zip(widths, line.leadingCells))
        (text += cell)
            .append(1 + width - std::min(width, displayWidth(cell)), ' ');
      line.cells[0].insert(0, text);
    }
  }

  /// Moves a column's cells onto their lines. One very long line does not push
  /// the others out.
  static void align(std::span<Line> block, int next) {
    constexpr size_t farthest = 64;
    size_t width = 0;
    for (const Line &line : block)
      if (size_t own = displayWidth(line.cells[0]);
          !line.cells[next].empty() && own <= farthest)
        width = std::max(width, own);
    for (Line &line : block)
      if (std::string &text = line.cells[0]; !line.cells[next].empty())
        text.append(1 + width - std::min(width, displayWidth(text)), ' ') +=
            line.cells[next];
  }

  const LayoutRules &rules;
  std::vector<Line> lines;
  int column = 0;
  /// For each open bracket or block, the indent of its closer.
  std::vector<int> frames;
  bool isAfterComment = false, isAfterOpener = false;
};
} // namespace

std::string layOut(const SyntaxTree &tree, const LayoutRules &rules) {
  std::vector<Leaf> leaves = leavesOf(tree.root()), tokens;
  auto isToken = [](const Leaf &leaf) { return !leaf.node.isExtra(); };
  std::ranges::copy_if(leaves, std::back_inserter(tokens), isToken);

  // The last gap is at the end of the file.
  std::vector<Gap> gaps(tokens.size() + 1, {Gap::Line});
  for (size_t i = 1; i < tokens.size(); ++i)
    gaps[i] = rules.gapBefore(tokens, i);
  if (rules.adjust)
    rules.adjust(tokens, gaps);

  Writer writer(rules);
  size_t next = 0;
  for (const Leaf &leaf : leaves) {
    if (isToken(leaf))
      writer.addToken(leaf, gaps[next++]);
    else
      writer.addComment(leaf, gaps[next],
                        next < tokens.size() &&
                            tokens[next].isAny(rules.closers));
  }
  return writer.finish();
}

} // namespace toolc
