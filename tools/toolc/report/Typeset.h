// A plan's expressions as mathematics.

#pragma once

#include "tools/toolc/report/Sheet.h"

namespace toolc::report {

enum class Notation : bool { MathML, LaTeX };

class Typesetter {
public:
  Typesetter(const Sheet &sheet, Notation notation)
      : sheet(sheet), notation(notation) {}

  /// Each gives whole mathematics: `<math>` elements, or what goes between
  /// `$`s.
  std::string name(size_t variable) const;
  std::string formula(const qomn::Expression &expression) const;
  /// The formula with its numbers put in; empty if that would show nothing new.
  std::string substituted(const qomn::Expression &expression) const;

private:
  struct Piece {
    std::string text;
    int precedence;
  };

  std::string fill(std::string_view mathml, std::string_view latex,
                   std::initializer_list<std::string> parts = {}) const;
  std::string symbol(std::string_view name) const;
  std::string text(std::string_view plain) const;
  Piece value(const plan::Scalar &scalar, const std::string &shown) const;
  std::string enclose(const Piece &piece, int loosestBare) const;
  Piece operation(std::string_view spelling, std::span<Piece> operands) const;
  Piece call(std::string_view function, std::span<Piece> operands) const;
  std::string typeset(const qomn::Expression &expression,
                      bool withNumbers) const;
  std::string finish(const std::string &body) const;

  const Sheet &sheet;
  Notation notation;
};

} // namespace toolc::report
