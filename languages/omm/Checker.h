// The checker of one file. Its methods are spread over files by the syntax that
// they handle.

#pragma once

#include "frontend/Diagnostics.h"
#include "frontend/SyntaxTree.h"
#include "languages/omm/Ast.h"

#include <unordered_map>
#include <utility>

namespace toolc::diag {
#include "languages/omm/Diagnostics.def"
} // namespace toolc::diag

namespace toolc::omm {

class Checker {
public:
  Checker(const SyntaxTree &tree, Program &program, Diagnostics &diagnostics);

  /// Fills in the program, and reports every mistake.
  void checkFile();

private:
  template <typename Value>
  using Table = std::unordered_map<std::string_view, Value>;

  Diagnostic &report(DiagnosticKind kind, SourceRange range,
                     std::string message) {
    return diagnostics.report(kind, source, range, std::move(message));
  }

  void noteUse(SourceRange definition, SyntaxNode name) {
    program.references.push_back({definition.begin, name.range()});
  }

  // Declarations.cpp
  void checkComments();
  void checkName(SyntaxNode name);
  /// Reports `name` if it is among `seen`, and otherwise adds it.
  bool checkUnique(Table<SourceRange> &seen, SyntaxNode name,
                   std::string_view what);
  void rejectForeignParts(SyntaxNode node);
  const Type *annotationOf(SyntaxNode binding, const Type *inferred = nullptr);
  void declareFunction(SyntaxNode node);
  void declareExternal(SyntaxNode node);
  void checkMain();
  void hideWrappers();

  // Types.cpp
  void declareStructs(const std::vector<SyntaxNode> &definitions);
  void layOutStructs();
  void layOut(Type &record);
  const Type *resolveType(SyntaxNode node);
  const Type *pointerTo(const Type *type);
  /// Reports a type too large to pass around, and returns `invalid` for it.
  const Type *checkValueType(const Type *type, SourceRange range);
  std::optional<size_t> findField(const Type *record, SyntaxNode name);

  // Globals.cpp
  void checkGlobals(const std::vector<SyntaxNode> &definitions);
  bool isTopLevelExpression(SyntaxNode value);
  void findGlobalCycles();

  // Statements.cpp
  void checkBody(size_t index, SyntaxNode node);
  const Node *checkStatement(SyntaxNode node);
  const Node *checkSequence(SyntaxNode node,
                            const std::vector<SyntaxNode> &statements);
  const Node *checkLet(SyntaxNode node);
  bool isTooDeep(SyntaxNode node);
  const Node *checkIf(SyntaxNode node, bool isStatement);
  const Node *checkWhile(SyntaxNode node);
  const Node *checkReturn(SyntaxNode node);
  const Node *rejectAssignment(SyntaxNode node);
  size_t addLocal(SyntaxNode name, const Type *type, const Node *value);
  void leaveScope(size_t mark);

  // Expressions.cpp
  const Node *checkExpression(SyntaxNode node);
  const Node *checkPrimary(SyntaxNode node);
  const Node *checkNumber(SyntaxNode literal, SourceRange range,
                          bool isNegated);
  const Node *checkVariable(SyntaxNode name);
  const Node *checkStruct(SyntaxNode node);
  /// `place` completes "expected `i64` …".
  const Node *checkAs(SyntaxNode node, const Type *wanted,
                      std::string_view place);
  bool expect(const Node *value, const Type *wanted, std::string_view place);
  void suggestConversion(Diagnostic &error, const Node *value,
                         const Type *wanted);
  Node *add(Node::Kind kind, const Type *type, SourceRange range,
            std::vector<const Node *> operands = {});
  const Node *mistake(SyntaxNode node) {
    return add(Node::Kind::Literal, invalid, node.range());
  }
  /// Source text to repeat in a fix, or `…` if it is long.
  std::string textOf(SourceRange range) const;

  // Operators.cpp
  const Node *checkUnary(SyntaxNode node);
  const Node *checkBinary(SyntaxNode node, const Node *left);
  void warnOfUnclearComparison(SyntaxNode root);
  const Node *checkField(SyntaxNode node, const Node *operand);
  const Node *checkIndex(SyntaxNode node, const Node *operand);
  const Node *fieldAddress(SyntaxNode node, const Node *pointer,
                           const Type *record, size_t field);

  // Calls.cpp
  const Node *checkCall(SyntaxNode node);
  const Node *checkIntrinsic(SyntaxNode node);
  const Node *checkMemory(SyntaxNode node, const Type *element,
                          const std::vector<SyntaxNode> &arguments);
  const Node *checkFieldAddr(SyntaxNode node,
                             const std::vector<const Type *> &types,
                             const std::vector<SyntaxNode> &arguments);
  const Node *checkCast(SyntaxNode node, const std::vector<const Type *> &types,
                        SyntaxNode argument);
  const Node *checkLayout(SyntaxNode node, const Type *type,
                          const std::vector<SyntaxNode> &arguments);
  bool checkCount(SyntaxNode call, size_t wanted,
                  const std::vector<SyntaxNode> &arguments);
  void reportUnknownFunction(SyntaxNode name);

  const SyntaxTree &tree;
  const SourceFile &source;
  Program &program;
  Diagnostics &diagnostics;

  const Type *invalid, *i64, *f64, *unit;
  Table<const Type *> typeByName;
  Table<size_t> globalByName, functionByName;
  Table<SourceRange> topLevelNames;
  /// Each function that a function calls, as a pair of indices.
  std::vector<std::pair<size_t, size_t>> calls;

  /// The function in hand, if any.
  Function *function = nullptr;
  /// The locals of each name, innermost last, and the order they were added in.
  Table<std::vector<size_t>> localsByName;
  std::vector<std::string_view> scope;
  /// How many `if`s and the like enclose the node in hand.
  unsigned nesting = 0;
};

} // namespace toolc::omm
