// What the parts of the checker share while they work on one plan.

#pragma once

#include "frontend/Diagnostics.h"
#include "frontend/SyntaxTree.h"
#include "languages/qomn/Ast.h"

#include <unordered_map>

namespace toolc::diag {
#include "languages/qomn/Diagnostics.def"
} // namespace toolc::diag

namespace toolc::qomn {

/// Where an expression stands, which decides the names and forms it may use.
enum class Place : uint8_t { Const, Assert, Other };

struct PlanContext {
  Diagnostic &report(DiagnosticKind kind, SourceRange range,
                     std::string message) {
    return diagnostics.report(kind, source, range, std::move(message));
  }

  /// Reports a form beyond v2.2, unless the plan may use those.
  void requireCompat(SourceRange range, std::string_view form,
                     std::string_view fix);

  /// Reports that `name`, of a `what`, is also at `first`.
  void reportDuplicate(std::string_view what, std::string_view name,
                       SourceRange second, SourceRange first);

  /// Reports what is wrong with a name that is being declared.
  void checkName(SyntaxNode name);

  /// Finds the variable that `name` refers to, or reports why there is none.
  std::optional<size_t> resolve(SyntaxNode name, Place place);

  const SourceFile &source;
  Diagnostics &diagnostics;
  bool compat;
  Plan plan;
  /// Every parameter, const and let, even those that come later.
  std::unordered_map<std::string_view, size_t> variableByName;
  /// How many variables are declared before the statement in hand.
  size_t declared = 0;
};

// Literals.cpp
std::string checkString(PlanContext &context, SyntaxNode string);
double checkNumber(PlanContext &context, SyntaxNode number);
std::optional<Scalar> checkDefault(PlanContext &context, SyntaxNode value,
                                   ValueType type);

// Expressions.cpp
Expression checkExpression(PlanContext &context, SyntaxNode root, Place place);

// Meta.cpp
/// Reads the `meta` block among `items`, whose version may set `compat`.
void checkMeta(PlanContext &context, SyntaxNode planName,
               const std::vector<SyntaxNode> &items);

} // namespace toolc::qomn
