// Reads the runs of a syntax tree by the table of operators, and resolves
// names. The methods are spread over files by the syntax that they handle.

#pragma once

#include "languages/mathexpr/Ast.h"
#include "languages/mathexpr/Tokens.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Constants.h"
#include "runtime/expr/Error.h"
#include "runtime/expr/Operators.h"
#include "runtime/expr/Units.h"

#include <set>
#include <unordered_map>
#include <unordered_set>

namespace toolc::diag {
#include "languages/mathexpr/Diagnostics.def"
} // namespace toolc::diag

namespace toolc::mathexpr {

class Resolver {
public:
  Resolver(const SyntaxTree &tree, Program &program, bool advise,
           Diagnostics &diagnostics);

  /// Fills in the program, and reports the first mistake of each statement.
  void resolveFile();

private:
  using Kind = Node::Kind;
  using Nodes = std::vector<const Node *>;
  using Precedence = calc::Precedence;

  /// Thrown, once a mistake is reported, to give up on its statement.
  struct Abandon {};

  struct Operator : calc::Operator {
    /// The global that holds a declared operator's function.
    std::optional<size_t> global;
  };
  enum class Position : uint8_t { BeforeOperand, AfterOperand };
  struct Match {
    const Operator *op = nullptr;
    size_t tokens = 0;
  };

  /// `f(x)`, where only the run will tell whether `f` is a function. If it is
  /// not, `f` stays the operand and `(x)`, with what binds to it, is a further
  /// factor. Each member is a hidden local.
  struct Juxtaposition {
    size_t callee, isCall, factor = 0;
  };

  // Statements.cpp
  Nodes adoptEnvironment(Function &top);
  void findAssignedNames();
  const Node *statement();
  bool isOperatorDeclaration() const;
  const Node *declareOperator();
  /// An assignment, or else `binary`.
  const Node *expression();
  const Node *assign(const Token &name, const Node *value);
  const Node *closure(std::string name, SourceRange start,
                      const std::vector<Token> &parameters);
  std::vector<Token> parametersOf(const Token &group);
  void checkNesting(SourceRange range);
  void checkName(const Token &name);
  [[noreturn]] void refuse(DiagnosticKind kind, SourceRange range,
                           std::string message);
  [[noreturn]] void refuseNext(Position position);

  // Expressions.cpp
  Match matchOperator(Position position) const;
  const Node *binary(Precedence loosest);
  const Node *infix(const Node *left, const Operator &op);
  bool startsFactor();
  const Node *settle(const Node *value, size_t firstPending);
  const Node *prefix();
  const Node *power();
  const Node *juxtapose(const Node *callee, std::vector<Juxtaposition> &open);
  const Node *primary();
  const Node *number();
  const Node *operate(const Operator &op, SourceRange range, Nodes operands);
  Node *add(Kind kind, SourceRange range, Nodes operands = {},
            size_t index = 0);
  const Node *constant(calc::Value value, SourceRange range);
  const Node *apply(std::string_view builtin, SourceRange range,
                    Nodes operands);
  const Node *failure(calc::ErrorKind kind, SourceRange range,
                      std::string message);
  /// Evaluates `value` into a hidden local, whose index the result holds.
  const Node *bind(const Node *value);

  // Brackets.cpp
  struct Part {
    SyntaxNode run;
    /// The `,` or `;` after it, if any.
    SyntaxNode separator;
  };
  static std::vector<Part> partsOf(SyntaxNode brackets);
  const Node *whole(SyntaxNode run);
  void expectEnd();
  Nodes listOf(const Token &brackets);
  const Node *group(const Token &token);
  const Node *braces(const Token &token);
  const Node *matrix(const Token &token);
  const Node *clauses(SyntaxNode element, std::span<const SyntaxNode> rest);
  const Node *subscript(const Node *target, const Token &token);

  // Names.cpp
  size_t globalOf(const std::string &name);
  bool isGlobal(const std::string &name) const;
  /// Whether a later entry may yet assign a name that the code in hand reads.
  bool isOpen() const {
    return function != 0 && program.options.environment.isOpen;
  }
  std::optional<calc::Value> findConstant(std::string_view name) const;
  bool isVariable(std::string_view name) const;
  bool isFunction(std::string_view name) const;
  bool isReserved(std::string_view word) const;
  std::optional<size_t> findLocal(std::string_view name) const;
  size_t addLocal(std::string_view name, SourceRange range, bool isParameter);
  void leaveScope(size_t mark);
  void capture(size_t local);
  const Node *readLocal(size_t local, SourceRange range);
  const Node *readGlobal(const std::string &name, SourceRange range,
                         const Node *otherwise);
  const Node *variable(const Token &name, const Node *otherwise);
  const Node *name();
  const Node *namedCall(const Token &name);
  const Node *builtinCall(const calc::Builtin &builtin, SourceRange range,
                          Nodes arguments);
  const Node *foreignCall(size_t index, SourceRange range, Nodes arguments);
  const Node *lastingMeaning(const Token &name);
  const Node *newerDefinition(const Token &name);
  std::vector<std::string_view> split(std::string_view name,
                                      bool isCalled) const;
  const Node *undefined(const Token &name, std::string_view what = "");
  const Node *reference();

  // UnitSyntax.cpp
  struct UnitWord {
    calc::Unit unit;
    size_t tokens;
  };
  /// The unit that the tokens from `ahead` on start with, whatever else they
  /// name. A unit of the second edition needs a word that names nothing else,
  /// unless only a unit can stand there.
  std::optional<UnitWord> findUnit(size_t ahead, bool mustBeUnit = false) const;
  bool namesNothing(std::string_view word) const;
  bool isConversion(size_t ahead) const;
  bool meansUnit(const UnitWord &word, bool isAfterNumber);
  const Node *unitOperand(const UnitWord &word, bool isTarget);
  const Node *conversionTarget();
  const Node *keepRatio(const Node *argument, std::string_view declared);

  const SyntaxTree &tree;
  const SourceFile &source;
  Program &program;
  Diagnostics &diagnostics;
  bool advise;

  Tokens *tokens = nullptr;
  std::deque<Operator> operators;
  std::vector<Juxtaposition> pending;

  std::unordered_map<std::string, size_t> globalByName;
  /// The globals that have been assigned so far, and those that are anywhere.
  std::unordered_set<std::string> assigned, assignedAnywhere;
  /// The globals that an earlier statement did nothing but assign.
  std::unordered_set<size_t> surelySet;
  std::unordered_map<std::string, std::vector<size_t>> localsByName;
  std::vector<size_t> scope;
  size_t function = 0;

  /// Prefix operators, lambdas and assignments around the token in hand; and
  /// `^`s.
  unsigned nesting = 0, towerHeight = 0;
  bool inExponent = false;
  /// Whether a unit stands earlier in the product in hand.
  bool afterUnit = false;
  /// Where units that cancel are written, such as `mm/m`.
  std::set<uint32_t> cancelledUnits;
  /// Suggestions take time, so only the first few names get one.
  int suggestionsLeft = 20;
};

} // namespace toolc::mathexpr
