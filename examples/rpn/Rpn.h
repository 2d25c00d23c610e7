// A calculator in reverse Polish notation, as an example of a whole language.
//
// A program is one formula: `a a * b b * + sqrt`. Each name that is no
// operation is a parameter, in the order of their first use.

#pragma once

#include "driver/Language.h"

namespace mlir {
class ImplicitLocOpBuilder;
class Value;
class ValueRange;
} // namespace mlir

namespace toolc::rpn {

/// A word that takes values from the stack, and leaves one.
struct Operation {
  std::string_view spelling;
  size_t operands;
  mlir::Value (*emit)(mlir::ImplicitLocOpBuilder &builder,
                      mlir::ValueRange operands);
};

/// Null if there is none.
const Operation *findOperation(std::string_view spelling);

/// A checked program.
struct Formula {
  /// A number, a parameter's place in `parameters`, or an operation.
  using Meaning = std::variant<double, size_t, const Operation *>;
  struct Word {
    Meaning meaning;
    SourceRange range;
  };

  std::vector<Word> words;
  std::vector<Symbol> parameters;
};

/// A formula is compiled to `double rpn_evaluate(const double *arguments)`.
constexpr std::string_view evaluateSymbol = "rpn_evaluate";
/// `int64_t rpn_arity(void)` says how many arguments that reads.
constexpr std::string_view aritySymbol = "rpn_arity";
/// The module's attribute that lists the parameters' names.
constexpr std::string_view parametersAttr = "rpn.parameters";

// Checker.cpp
Formula checkFormula(const SyntaxTree &tree, Diagnostics &diagnostics);

// Importer.cpp
void importFormula(const Formula &formula, const SourceFile &source,
                   mlir::ModuleOp module);

// Host.cpp
std::unique_ptr<Program> loadProgram(Compilation &compilation);
std::unique_ptr<LanguageBuilder> createBuilder(Compilation &compilation);

// Rpn.cpp
const Language &language();

} // namespace toolc::rpn
