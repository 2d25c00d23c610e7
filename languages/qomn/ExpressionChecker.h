#pragma once

#include "languages/qomn/Dimensions.h"

namespace toolc::qomn {

/// Turns syntax into the terms of one `Expression`. It walks operators with a
/// stack of operands, and recurses only into calls, whose depth is limited.
class ExpressionChecker {
public:
  ExpressionChecker(PlanContext &context, Place place)
      : context(context), place(place) {}

  /// Each adds the terms of one value.
  Operand check(SyntaxNode root);
  /// A comparison or logic needs the switch here.
  Operand checkValue(SyntaxNode root);
  /// A number stands for whether it is not 0.
  Operand checkCondition(SyntaxNode root);

  /// Adds the terms of the arguments of a call of a plan, and fills in the
  /// `callee` and `argumentPlaces` of `variable`.
  void checkPlanCall(SyntaxNode call, Variable &variable);

  /// Gives `operand` the type `base`, and the unit of `destination`.
  Measure give(Operand &operand, ValueType base,
               const Destination &destination);

  /// Takes the terms so far, as an expression with the text of `root`.
  Expression finish(SyntaxNode root);

private:
  // Expressions.cpp
  bool enter(SyntaxNode node);
  void leave(SyntaxNode node);
  Operand checkQuantity(SyntaxNode node);
  Operand checkName(SyntaxNode node);
  Operand checkMember(SyntaxNode node);
  void finishOperator(SyntaxNode node, SyntaxNode token, unsigned count);
  bool checkComparison(SyntaxNode token, plan::Typing typing, Operand &left,
                       Operand &right);

  // Calls.cpp
  Operand checkCall(SyntaxNode call);
  /// The arguments of a call that takes none by name.
  std::vector<SyntaxNode> argumentsOf(SyntaxNode call);
  bool requireCount(SyntaxNode call, size_t given, size_t wanted,
                    std::string_view form = {});
  Operand checkBuiltin(SyntaxNode call, const plan::Builtin &builtin);
  Operand checkApply(SyntaxNode call, size_t index);
  void passArgument(Operand &argument, const Variable &parameter,
                    std::string_view callee, const SourceFile &home);
  /// Checks the arguments of a call that has been refused.
  Operand skipCall(SyntaxNode call);

  // Forms.cpp
  Operand checkCond(SyntaxNode call);
  Operand checkRead(SyntaxNode call, TableRead read);
  Operand checkSolve(SyntaxNode call);
  Operand checkSum(SyntaxNode call);
  /// Declares the variable of a `solve` or a `sum`, and brings it into scope.
  size_t bind(SyntaxNode name, const Measure &measure);

  /// Adds `term`, and makes it the one that gives `operand`.
  Operand add(Term term, Operand operand);
  /// Stands for a value whose mistake has been reported.
  Operand addUnknown(SourceRange range);
  /// Notes that a table or a called plan tests `operand`, if it is a parameter.
  void noteTested(const Operand &operand);

  void requireNumber(Operand &operand, std::string_view use);
  void requirePlainValue(const Operand &operand);
  void requireArithmetic(Operand &operand);

  PlanContext &context;
  Place place;
  std::vector<Term> terms;
  DimensionChecker dimensions{context, terms};
  std::vector<Operand> stack;
  /// The token of each operator whose operands are being walked.
  std::vector<SyntaxNode> operators;
  /// How many of those associate to the right, as `^` does.
  unsigned openPowers = 0;
};

// UnknownFunctions.cpp
void reportUnknownFunction(PlanContext &context, SyntaxNode call);
/// Reports `p ? a : b`, or a call of `if`.
void reportForeignChoice(PlanContext &context, SyntaxNode node);
/// What to write in v2.2 in place of a built-in that it lacks.
std::string_view fixWithoutExtension(std::string_view builtin);

} // namespace toolc::qomn
