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

/// Signs such as `×` and `√`.
std::span<const calc::Operator> paperOperators();
/// Whether it measures a force or a mass.
bool isWeight(const calc::Unit &unit);
/// Has each `n + p * m` warn, should `p` turn out to be a percent.
void markSumsOfProducts(Program &program);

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
    /// The program has since declared this sign for itself.
    bool isReplaced = false;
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

  /// The locals that are added while it lives end with it.
  struct Scope {
    explicit Scope(Resolver &resolver)
        : resolver(resolver), mark(resolver.scope.size()) {}
    Scope(const Scope &) = delete;
    ~Scope() { resolver.leaveScope(mark); }

    Resolver &resolver;
    size_t mark;
  };

  /// What the next few tokens spell, and how many they are.
  struct Word {
    std::string text;
    size_t tokens;
  };
  struct UnitWord {
    calc::Unit unit;
    size_t tokens;
  };
  struct Exponent {
    int value;
    size_t tokens;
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
  const Node *declareLocal(const Token &name, bool hasParameters);
  void warnOfRecursion();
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
  const Node *infix(const Node *left, const Match &match);
  bool startsFactor();
  const Node *settle(const Node *value, size_t firstPending);
  const Node *prefix();
  const Node *power();
  const Node *juxtapose(const Node *callee, std::vector<Juxtaposition> &open);
  const Node *primary();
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

  // Numbers.cpp
  /// Makes one token of a literal such as `0xff` or `1_000`.
  void joinNumber(size_t ahead);
  const Node *literal(const calc::Value &value, SourceRange range);
  bool bindsTighterThanNumber(size_t ahead);
  bool continuesFraction();
  /// The next word, if it is one such as `million`.
  const calc::Constant *findMultiplier();
  bool startsSmallerUnit(const calc::Unit &larger);
  const Node *withUnit(const Node *count, const UnitWord &word);
  const Node *number();

  // Notation.cpp
  void addOperator(const Operator &op);
  /// Whether an operator of the program's own starts there.
  bool isDeclared(size_t ahead) const;
  std::optional<Exponent> findSuperscript(size_t ahead) const;
  /// Null if no superscript comes next.
  const Node *raiseBySuperscript(const Node *base);
  bool startsPi() const;

  // Brackets.cpp
  struct Part {
    SyntaxNode run;
    /// The `,` or `;` after it, if any.
    SyntaxNode separator;
  };
  static std::vector<Part> partsOf(SyntaxNode brackets);
  const Node *whole(SyntaxNode run);
  void expectEnd();
  /// With `hasBranches`, only the first part is sure to be evaluated.
  Nodes listOf(const Token &brackets, bool hasBranches = false);
  const Node *group(const Token &token);
  const Node *braces(const Token &token);
  const Node *matrix(const Token &token);
  const Node *clauses(SyntaxNode element, std::span<const SyntaxNode> rest);
  /// After a number, `[0]` is a subscript, and `[1, 2; 3, 4]` is a factor.
  bool isSubscriptOfNumber() const;
  const Node *subscript(const Node *target, const Token &token);

  // Names.cpp
  size_t globalOf(const std::string &name);
  bool isGlobal(const std::string &name) const;
  /// Whether a later entry may yet assign a name that the code in hand reads.
  bool isOpen() const {
    return function != 0 && program.options.environment.isOpen;
  }
  /// These leave out the constants and built-ins that yield.
  std::optional<calc::Value> findConstant(std::string_view name) const;
  static const calc::Builtin *findBuiltin(std::string_view name);
  bool isVariable(std::string_view name) const;
  bool isFunction(std::string_view name) const;
  /// Whether it is a variable, a function or a constant.
  bool isNamed(std::string_view name) const;
  bool isReserved(std::string_view word) const;
  std::optional<size_t> findLocal(std::string_view name) const;
  size_t addLocal(std::string_view name, SourceRange range, bool isParameter);
  void leaveScope(size_t mark);
  void capture(size_t local);
  /// Gives each function that makes a `let` function anew what that one keeps.
  void captureForSelves();
  const Node *readLocal(size_t local, SourceRange range);
  const Node *readGlobal(const std::string &name, SourceRange range,
                         const Node *otherwise);
  const Node *variable(const Token &name, const Node *otherwise);
  const Node *name();
  const Node *namedCall(const Token &name);
  const Node *builtinCall(const calc::Builtin &builtin, const Token &name);
  const Node *foreignCall(size_t index, SourceRange range, Nodes arguments);
  const Node *lastingMeaning(const Token &name);
  const Node *newerDefinition(const Token &name);
  std::vector<std::string_view> split(std::string_view name,
                                      bool isCalled) const;
  const Node *undefined(const Token &name, std::string_view what = "");
  const Node *reference();

  // UnitWords.cpp
  std::optional<Word> findSymbol(size_t ahead) const;
  std::optional<Word> findWord(size_t ahead) const;
  std::optional<UnitWord> findLongName(const Word &first, size_t ahead) const;
  /// The unit that the tokens from `ahead` on start with, whatever else they
  /// name. A unit of the second edition needs a word that names nothing else,
  /// unless only a unit can stand there.
  std::optional<UnitWord> findUnit(size_t ahead, bool mustBeUnit = false) const;
  bool namesNothing(std::string_view word) const;
  bool isConversion(size_t ahead) const;
  /// Whether the `in` that comes next is the inch, and multiplies.
  bool isInchFactor() const;
  bool isRateOf(const UnitWord &word) const;
  bool meansUnit(const UnitWord &word, bool isAfterNumber);
  std::optional<UnitWord> findUnitAfterNumber();

  // UnitSyntax.cpp
  enum class UnitPlace : uint8_t { Operand, Target, Brackets };
  enum class Joint : uint8_t { None, Times, Over, Space, Hyphen };
  /// Longer brackets are not tried as a unit, since they may nest deeply.
  static constexpr size_t longestBrackets = 120;
  std::optional<Token> firstVariableIn(const Token &brackets) const;
  /// What brackets hold, if that reads as a unit, whatever else its words name.
  std::optional<UnitWord> findBracketedUnit(const Token &brackets);
  /// Call it before brackets that may go on with a unit, as in `J/(K*mol)`.
  void noteBracketedUnit();
  int takeUnitPower();
  Joint findJoint() const;
  std::optional<UnitWord> findFactor(Joint joint, UnitPlace place,
                                     const calc::Unit &soFar,
                                     const calc::Unit &last);
  /// Takes `first`, and all that joins it.
  calc::Unit compoundUnit(const UnitWord &first, UnitPlace place);
  /// A bare unit is one that follows no number.
  const Node *unitOperand(const UnitWord &word, bool isBare);
  const Node *keepRatio(const Node *argument, std::string_view declared);

  // Targets.cpp
  /// Whether a unit such as `1/min` starts there.
  bool startsReciprocal(size_t ahead) const;
  std::optional<calc::Unit> takePerHundred(const calc::Unit &above);
  const Node *conversionTarget();
  int findRadix() const;
  const Node *conversion(const Node *value);
  /// The sum converted whole, if `right` is a conversion that ends it; or null.
  const Node *convertSum(const Operator &op, const Node *left,
                         const Node *right);

  // Readings.cpp
  void warnOnce(DiagnosticKind kind, SourceRange range,
                std::string_view subject, std::string message);
  void warnOfHiddenUnit(const Token &name);
  void warnOfHiddenVariable(const Token &name, std::string_view spelling,
                            std::string_view meaning);
  void warnOfSplit(const Token &name, std::span<const std::string_view> pieces,
                   bool isCalled);
  /// Call it before a factor that touches `left`.
  void warnOfRemainder(const Node *left);
  void warnOfChain(const Operator &op, const Node *left, const Node *right,
                   SourceRange sign);

  const SyntaxTree &tree;
  const SourceFile &source;
  Program &program;
  Diagnostics &diagnostics;
  bool advise;

  /// The run in hand, and the one at the top level that it is within.
  Tokens *tokens = nullptr, *topLevel = nullptr;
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
  /// Each function that names a `let` function around it, and that one.
  std::set<std::pair<size_t, size_t>> selves;

  /// Prefix operators, lambdas and assignments around the token in hand; and
  /// `^`s.
  unsigned nesting = 0, towerHeight = 0;
  bool inExponent = false;
  /// Whether a unit stands earlier in the product in hand.
  bool afterUnit = false;
  /// Whether the next brackets' contents go on with such a product.
  bool opensUnit = false;
  uint32_t endOfUnit = 0;
  /// The operand after the latest `/`.
  struct Divisor {
    uint32_t begin;
    bool followsNumber;
  };
  std::optional<Divisor> divisor;
  /// The latest of each. One in brackets is a copy, and so is neither.
  const Node *lastConversion = nullptr;
  struct {
    const Node *node = nullptr;
    Precedence precedence = Precedence::Ordering;
  } lastComparison;
  std::set<std::pair<std::string_view, std::string>> warned;
  /// Where units that cancel are written, such as `mm/m`.
  std::set<uint32_t> cancelledUnits;
  /// Suggestions take time, so only the first few names get one.
  int suggestionsLeft = 20;
};

} // namespace toolc::mathexpr
