// What the parts of the checker share while they work on one plan.

#pragma once

#include "frontend/Diagnostics.h"
#include "frontend/SyntaxTree.h"
#include "languages/qomn/Checker.h"

#include <set>

namespace toolc::diag {
#include "languages/qomn/Diagnostics.def"
} // namespace toolc::diag

namespace toolc::qomn {

struct Options;

/// Where an expression stands, which decides the names and forms it may use.
enum class Place : uint8_t { Const, Assert, Other };

inline bool isNumber(ValueType type) {
  return type != ValueType::Str && type != ValueType::Bool;
}

/// Names that a file's plans may use. A name that two used files both define
/// has more than one definition.
template <typename Definition>
using Scope = std::unordered_map<std::string_view, std::vector<Definition *>>;

/// What every plan of one file sees.
struct FileContext {
  CheckedFiles &all;
  File &file;
  const Options &options;
  Diagnostics &diagnostics;
  Scope<Plan> plans;
  Scope<Table> tables;
  /// Set if a `use` has failed, which may be why a name is missing.
  bool lacksUsedFile = false;
  /// The tables whose keys have been checked, and how many keys were; 0 stands
  /// for a first column that must rise.
  std::set<std::pair<const Table *, size_t>> &checkedKeys;
};

/// Also serves for the tables at the top of a file, with a plan that is empty.
struct PlanContext {
  PlanContext(FileContext &outer, Plan &plan);

  Diagnostic &report(DiagnosticKind kind, SourceRange range,
                     std::string message) {
    return diagnostics.report(kind, source, range, std::move(message));
  }

  /// Reports a form beyond v2.2, unless the plan may use those.
  void requireCompat(SourceRange range, std::string_view form,
                     std::string_view fix);
  /// The same for one of toolc's own forms, each of which is reported once.
  void requireExtension(SourceRange range, std::string_view form);

  /// Reports that `name`, of a `what`, is also at `first`.
  void reportDuplicate(std::string_view what, std::string_view name,
                       SourceRange second, SourceRange first);

  /// Reports what is wrong with a name that is being declared.
  void checkName(SyntaxNode name);

  /// Each finds what `name` refers to, or reports why there is nothing.
  std::optional<size_t> resolve(SyntaxNode name, Place place);
  const Table *resolveTable(SyntaxNode name);
  const Plan *resolvePlan(SyntaxNode name);
  /// `index` is the place in `plan.functions` of the fn that `name` spells.
  bool mayCall(SyntaxNode name, size_t index, Place place);

  /// The variable that `name` would refer to here, if any.
  std::optional<size_t> findVisible(std::string_view name) const;

  /// Notes that `use` names what is defined at `definition` of `home`.
  void noteUse(const SourceFile *home, SourceRange definition, SourceRange use);

  /// Counts a call that will be inlined, and reports it if it is one too many.
  void addCall(const Expansion &callee, SourceRange call);
  /// The same for `depth` solves, one within another, at `range`.
  void addSolves(unsigned depth, SourceRange range);

  FileContext &outer;
  const SourceFile &source;
  Diagnostics &diagnostics;
  UnitPool &units;
  Plan &plan;
  bool compat;

  /// Every table and fn of the plan, even those that come later.
  std::unordered_map<std::string_view, const Table *> tableByName;
  std::unordered_map<std::string_view, size_t> functionByName;
  /// How many variables and fns are declared before the statement in hand.
  size_t declared = 0, declaredFunctions = 0;
  /// The `Bound` variables that are in scope, with the innermost last.
  std::vector<size_t> bound;
  /// The fn whose body is in hand, if any.
  Function *function = nullptr;
  /// How many solves enclose the expression in hand.
  unsigned openSolves = 0;
  /// How much of the plan's size is that of its calls.
  size_t inlinedSize = 0;

private:
  std::set<std::string, std::less<>> refusedForms;
};

/// Names that must differ from each other.
class UniqueNames {
public:
  explicit UniqueNames(std::string_view what) : what(what) {}

  void add(PlanContext &context, std::string_view name, SourceRange range) {
    if (auto [first, isNew] = seen.emplace(name, range); !isNew)
      context.reportDuplicate(what, name, range, first->second);
  }
  bool contains(const std::string &name) const { return seen.contains(name); }

private:
  std::string_view what;
  std::unordered_map<std::string, SourceRange> seen;
};

// Literals.cpp
std::string checkString(PlanContext &context, SyntaxNode string);
double checkNumber(PlanContext &context, SyntaxNode number);
/// The measure of a value in the unit that the token `unit` spells.
Measure checkUnit(PlanContext &context, SyntaxNode unit);
/// The same for a unit that has been parsed from `text`.
Measure measureOfWritten(PlanContext &context, units::Unit terms,
                         std::string_view text, SourceRange range);

/// A parameter, a column, or a const or let that has a type.
struct Declaration {
  std::string_view name;
  /// Its name and its type.
  SourceRange range;
  Type type;
  Measure measure;
  /// As written. A unit that cancels, as `m/m` does, is here and not in `type`.
  std::string_view unitText;
};

/// The kinds of place where only a literal may stand.
enum class LiteralUse : uint8_t { Default, RangeEnd, Cell };

/// The value of a literal, in the type and unit of `owner`.
std::optional<Scalar> checkLiteral(PlanContext &context, SyntaxNode value,
                                   LiteralUse use, const Declaration &owner);

// Declarations.cpp
/// Reads the type and unit of a node that has those fields. With no type it is
/// an `f64`.
Declaration checkDeclaration(PlanContext &context, SyntaxNode node);
/// The same for a column or a fn's parameter, which has no range or default.
Declaration checkPlainParameter(PlanContext &context, SyntaxNode node,
                                std::string_view what);
void requireType(PlanContext &context, SyntaxNode node);
/// Fills in `parameter`, but for its name.
void checkParameter(PlanContext &context, SyntaxNode node, Variable &parameter);

// Tables.cpp
Table checkTable(PlanContext &context, SyntaxNode node);
/// Reports rows of `table` that a read at `use` could not tell apart.
void checkKeys(PlanContext &context, const Table &table, TableRead read,
               size_t keys, SourceRange use);

// Comments.cpp
/// The `//` comment that follows `node` on its line, with at most a comma
/// between.
std::string_view commentAfter(SyntaxNode node);
/// The runs of `///` comments among the children of `parent`.
std::vector<Prose> findProse(SyntaxNode parent);

// Meta.cpp
/// Reads the `meta` block among `items`, whose version may set `compat`.
void checkMeta(PlanContext &context, SyntaxNode planName,
               const std::vector<SyntaxNode> &items);

// Results.cpp
/// Converts `output` to its unit. `unit` is its string, or null.
void checkOutputUnit(PlanContext &context, Output &output, SourceRange name,
                     SyntaxNode unit);
void checkVerification(PlanContext &context, SyntaxNode node);
void checkPlot(PlanContext &context, SyntaxNode node);
/// Reports outputs and verifications, a callee's too, that would share a name.
void checkResultNames(PlanContext &context);

// Statements.cpp
inline bool isPlanCall(SyntaxNode node) {
  return node.is("call") && node.field("function").text().starts_with("plan_");
}
/// Every plan that it calls has been checked, unless that closes a cycle.
void checkPlan(PlanContext &context, SyntaxNode node, bool advise);

} // namespace toolc::qomn
