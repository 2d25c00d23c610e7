// A plan's expressions as mathematics.

#pragma once

#include "workbench/sheet/Symbols.h"
#include "workbench/sheet/Terms.h"

namespace toolc::workbench {

/// The ways to show an expression, in the order that a step shows them.
enum class Form : uint8_t {
  /// `min(2 × a, f(b))`
  Symbols,
  /// `min(2 × 3, 5)`. A choice is the case that applied, and whatever a remark
  /// works out is its value.
  Numbers,
  /// `min(6, 5)`. What is selected, rounded or summed is its value too.
  Reduced,
};

class Typesetter {
public:
  /// `scope` is the called plan whose steps these are, if any.
  Typesetter(const Sheet &sheet, const Symbols &symbols, std::string scope)
      : sheet(sheet), symbols(symbols), scope(std::move(scope)) {}

  Maths name(std::string_view name) const { return symbols.of(name, scope); }
  /// A column of a table, without the table's name.
  Maths column(std::string_view table, std::string_view name) const {
    return symbols.of(name, table);
  }
  /// Empty if the form needs a value that was not computed.
  Maths typeset(const TermTree &tree, Form form) const;
  /// The same, in brackets if it could not otherwise be a side of a relation.
  Maths side(const TermTree &tree, Form form) const;
  /// In symbols, to follow `name =`. A condition is in brackets.
  Maths definition(const TermTree &tree) const {
    return tree.isComparison() || tree.isLogic() ? side(tree, Form::Symbols)
                                                 : typeset(tree, Form::Symbols);
  }
  /// An application with the values of its arguments.
  Maths application(const TermTree &tree) const;
  /// Such as `M(x)`.
  Maths head(const plan::Outline::Function &function) const;

  const Sheet &sheet;

private:
  class Pass;

  const Symbols &symbols;
  std::string scope;
};

/// A value with its unit.
Maths typesetFigure(const Figure &figure, Precision precision);

} // namespace toolc::workbench
