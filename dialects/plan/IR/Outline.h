// A plan's steps as formulas, read back from its IR.
//
// A sheet shows these, and so shows what the IR computes even after a pass or a
// person has changed it.

#pragma once

#include "dialects/plan/IR/Builtins.h"
#include "runtime/plan/Description.h"

namespace toolc::plan {

/// One step of a formula.
struct FormulaTerm {
  /// Each kind from `Operation` on takes its operands from the terms before it.
  enum class Kind : uint8_t {
    Literal,
    Name,
    /// A function's parameter, or the variable of a `solve` or a `sum`.
    Local,
    Operation,
    /// A change of unit.
    Conversion,
    /// Conditions and their arms in turn, and last the arm for when none holds.
    Choice,
    /// The two bounds, and the two sides.
    Solve,
    /// The two bounds, and the term.
    Sum,
    /// The arguments of one of `Outline::functions`.
    Apply,
    /// The keys. `opName` is `lookup`, `band` or `interp`.
    TableRead,
  };

  Kind kind;
  Scalar literal;
  /// For a name, its place in `Outline::variables`.
  size_t variable = 0;
  /// For an operation. If it is an op that no source could give, `builtin` is
  /// null and `opName` names it.
  const Builtin *builtin = nullptr;
  std::string opName;
  size_t operands = 0;
  /// The local that it is or binds, the function, or the table's column.
  std::string name;
  /// That of a literal, or of a conversion's result.
  std::string unit;
  /// Whether the formula depends on this term's unit, and not just on the
  /// quantity that it is. It does in `floor(x)` and in `T / 1[degC]`.
  bool unitMatters = false;
  /// The place of its value in `Outline::probes`. Only a term that runs at most
  /// once has one, and then only if a sheet shows its value:
  ///
  /// - a choice, a solve, a sum, an application or a table read;
  /// - a condition of a choice, and a comparison and its two sides;
  /// - a built-in that selects an argument or rounds one, as `min` and `ceil`
  /// do;
  /// - an argument of one of those, of an application or of a table read;
  /// - a bound of a solve or a sum;
  /// - a local in one of `Outline::workings`, unless a loop there binds it.
  ///
  /// A name or a literal has one too in those places.
  std::optional<size_t> probe;
  /// For an application or a solve that runs at most once, its place in
  /// `Outline::workings`. Past a limit on their total size, there are no more.
  std::optional<size_t> working;
  /// For a table read, its place in `Outline::tables`.
  size_t table = 0;
  /// For a table read that has a probe, the probe of the row that it used,
  /// counted from 0. `interp` lies between that row and the next, or on it.
  std::optional<size_t> rowProbe;
};

struct Formula {
  /// Nobody could read more, and a browser could not lay it out.
  static constexpr size_t mostTerms = 1000;

  bool isLiteral() const {
    return size == 1 && terms.front().kind == FormulaTerm::Kind::Literal;
  }

  /// In postfix order. Empty if `size` is above `mostTerms`.
  std::vector<FormulaTerm> terms;
  /// How many terms it has, with `&&` and `||` counting as two.
  size_t size = 0;
};

/// The file that a plan came from.
struct Origin {
  /// With no folder. Empty for a plan of the standard library.
  std::string file;
  /// Of the file's bytes, in hexadecimal.
  std::string sha256;
  /// Each other file that the plan was made from, and its hash.
  TextPairs includes;
};

struct Outline {
  struct Variable {
    /// Within a call of another plan, such as `b.M_Ed`.
    std::string name;
    ValueType type;
    /// Empty for a parameter.
    Formula formula;
    /// Empty unless it is a quantity.
    std::string unit;
    /// Whether the source gives it that unit, and does not just imply it.
    bool declaresUnit = true;
    /// The comment beside a const or a let.
    std::string note;
  };
  struct Function {
    std::string name;
    /// The name of each, and its unit or nothing.
    TextPairs parameters;
    Formula formula;
    /// The comment beside it.
    std::string note;
  };
  struct Assertion {
    Formula condition;
    std::string message;
  };
  /// A value that a trace records, although it has no name.
  struct Probe {
    ValueType type;
    std::string unit;
    /// For a local, the probe of the argument or the root that it stands for.
    std::optional<size_t> source;
  };
  struct Range {
    size_t variable;
    std::optional<Scalar> low, high;
    /// The probe that says whether the variable is within it.
    size_t probe;
  };
  struct Verification {
    Formula condition;
    /// If it has a ratio, the probe of the numerator. The denominator's is
    /// next.
    std::optional<size_t> sides;
  };
  struct Table {
    struct Column {
      std::string name, unit;
      std::vector<Scalar> cells;
    };
    std::string name;
    std::vector<Column> columns;
  };
  struct Prose {
    std::string markdown;
    /// The path of the source that it stands in, as its location gives it.
    std::string file;
  };
  struct Plot {
    std::string label;
    /// Its place in `functions`.
    size_t function;
    /// That of the function's result, and the plot's own. Either may be empty.
    std::string resultUnit, unit;
    /// Whether the result converts to `unit`, if that is a unit at all.
    bool isUnitChecked = false;
    /// The variables whose values its `PlotFunctions` take.
    std::vector<size_t> inputs;
  };
  /// A call of another plan.
  struct Call {
    /// Such as `b`, or `b.c` within another call, and the plan that it calls.
    std::string name, plan;
    /// The comment beside the call, and the called plan's own.
    std::string note, summary;
    /// The path of the called plan's source, as its location gives it.
    std::string file;
    TextPairs meta;
    /// The variables that are its arguments.
    std::vector<size_t> arguments;
  };
  /// Something that a reader meets, by its place among its kind.
  struct Item {
    enum class Kind : uint8_t {
      /// A const or a let.
      Variable,
      Function,
      Assertion,
      Verification,
      Prose,
      Plot,
      /// The called plan's own items stand between these two.
      CallStart,
      CallEnd,
    };
    Kind kind;
    size_t index;
  };
  /// A const, a let or an assert, by its place among its kind above.
  struct Step {
    bool isAssertion;
    size_t index;
  };

  /// The parameters, and then the consts and lets in the order that they run.
  std::vector<Variable> variables;
  std::vector<Function> functions;
  std::vector<Range> ranges;
  std::vector<Assertion> assertions;
  /// In the order of the plan's description.
  std::vector<Verification> verifications;
  /// In the order that they run, which is that of a trace.
  std::vector<Step> steps;
  /// In the order of the source, as far as the IR records it, and otherwise in
  /// the order that they run.
  std::vector<Item> items;
  /// The body of a function as one application ran it, or the equation of a
  /// solve at its root. Each has probes of its own. An equation is a comparison
  /// in which only the sides have values, as rounding may keep them apart.
  std::vector<Formula> workings;
  std::vector<Table> tables;
  std::vector<Prose> prose;
  std::vector<Plot> plots;
  std::vector<Call> calls;
  /// In a trace, their slots follow those of the steps.
  std::vector<Probe> probes;
  /// For each declared output, the variable that it gives, perhaps in another
  /// unit, if it gives one.
  std::vector<std::optional<size_t>> outputs;
  /// The `///` comment before the plan.
  std::string summary;
  std::optional<Origin> origin;
};

/// What the slot of a probe holds if its op did not run. As a double it is a
/// signalling NaN, which no arithmetic gives.
constexpr int64_t unprobed = 0x7FF4'0000'0000'0001;

} // namespace toolc::plan
