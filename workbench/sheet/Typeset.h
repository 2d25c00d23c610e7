// A plan's expressions as mathematics.

#pragma once

#include "workbench/sheet/Sheet.h"

#include "llvm/ADT/ArrayRef.h"

namespace toolc::workbench {

enum class Markup : bool { MathML, LaTeX };

class Typesetter {
public:
  Typesetter(const Sheet &sheet, Markup markup)
      : sheet(sheet), markup(markup) {}

  /// Each gives whole mathematics: `<math>` elements, or what goes between
  /// `$`s.
  std::string name(size_t variable) const;
  /// Such as `M(x)`.
  std::string head(const plan::Outline::Function &function) const;
  /// Such as `0.5 m ≤ L ≤ 20 m`, with the variable's name or its value.
  std::string range(const plan::Outline::Range &range, bool withNumber) const;
  /// The two sides of a verification, one over the other; empty if they are not
  /// known.
  std::string ratio(const plan::Outline::Verification &verification) const;
  std::string symbolic(const plan::Formula &formula) const;
  /// The formula with its numbers put in; empty if that would show nothing new.
  std::string substituted(const plan::Formula &formula) const;

private:
  struct Piece {
    std::string text;
    plan::Precedence precedence;
  };

  std::string fill(std::string_view mathml, std::string_view latex,
                   llvm::ArrayRef<std::string> parts = {}) const;
  std::string upright(std::string_view word) const;
  std::string symbol(std::string_view name) const;
  std::string text(std::string_view plain) const;
  Piece number(const std::string &shown) const;
  Piece value(const Figure &figure) const;
  std::string enclose(const Piece &piece, plan::Precedence loosestBare) const;
  Piece operation(std::string_view name, const plan::Notation &notation,
                  std::span<const Piece> operands) const;
  Piece application(const std::string &function,
                    std::span<const Piece> arguments) const;
  Piece cases(std::span<const Piece> operands) const;
  Piece typeset(const plan::FormulaTerm &term, std::span<const Piece> operands,
                bool withNumbers) const;
  std::string typeset(const plan::Formula &formula, bool withNumbers) const;
  std::string finish(const std::string &body) const;

  const Sheet &sheet;
  Markup markup;
};

} // namespace toolc::workbench
