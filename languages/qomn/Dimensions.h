// Infers the unit of each value in an expression, and adds the conversions that
// make values agree.
//
// A value stays in the unit that it was written in, and a product in the
// product of its factors' units. Only where two values must agree is one
// converted: the later, to the unit of the first.

#pragma once

#include "languages/qomn/PlanContext.h"

namespace toolc::qomn {

/// A checked part of an expression.
struct Operand {
  const NamedUnit *unit() const { return measure.unit; }
  bool is(Temperature kind) const { return measure.temperature == kind; }
  /// A literal 0 fits any dimension.
  bool isZero() const { return literal == 0.0 && !unit(); }

  ValueType type;
  SourceRange range;
  Measure measure;
  /// The place of the term that gives its value.
  size_t term = 0;
  /// Its value, if it is a number as it was written.
  std::optional<double> literal;
  /// Whether it is a name that declares its unit.
  bool declaresUnit = false;
  /// Set for the result of a comparison or of logic.
  bool isCondition = false;
  bool isBareComparison = false;
  /// If it is an ordering, the ratio that a verification of it has.
  Verification::Ratio ratio = Verification::Ratio::None;
};

/// A place that takes a value in a stated unit.
struct Destination {
  enum class Kind : uint8_t { Binding, Output, Parameter, Key };

  static Destination of(const Declaration &declared, const SourceFile &source,
                        Kind kind = Kind::Parameter) {
    return {kind, quote(declared.name), declared.measure, &source,
            declared.range};
  }

  Kind kind;
  /// What a message calls it.
  std::string name;
  Measure measure;
  /// Where its unit is stated.
  const SourceFile *source;
  SourceRange range;
};

/// A built-in or an operator, at one place in a source.
struct Site {
  /// Its name or its symbol.
  std::string_view spelling;
  SourceRange range;
  /// What is done to values that must agree, as in "cannot add a length and a
  /// mass".
  std::string_view verb = "combine";
};

/// Each method that gives a `Measure` gives an unknown one after a mistake.
class DimensionChecker {
public:
  DimensionChecker(PlanContext &context, std::vector<Term> &terms)
      : context(context), terms(terms) {}

  /// The measure of the result of `builtin`, whose operands it converts.
  Measure apply(const plan::Builtin &builtin, std::span<Operand> operands,
                Site site);

  /// Converts `operands` to one unit. They may be temperature points.
  Measure agree(std::span<Operand> operands, const Site &site);

  /// Multiplies out any scale, as that of `m/mm`. `use` completes "must be a
  /// pure number".
  Measure makePure(Operand &operand, std::string_view use);

  /// Converts `operand` to the unit of `destination`, and gives what it then
  /// is.
  Measure give(Operand &operand, const Destination &destination);

  /// Reports a temperature point, which `site` cannot take.
  bool refusePoint(const Operand &operand, const Site &site);

  /// Gives the warnings that had to wait for the end of a product.
  void finish();

private:
  // Dimensions.cpp
  Measure add(Operand &left, Operand &right, bool subtracts, const Site &site);
  Measure multiply(Operand &left, Operand &right, bool divides,
                   const Site &site);
  Measure raise(Operand &base, units::Rational exponent, const Site &site);
  Measure power(Operand &base, Operand &exponent, const Site &site);
  Measure round(std::span<Operand> operands, const Site &site);
  Measure measureOf(const std::optional<units::Unit> &product,
                    const Site &site);
  /// Converts `operand`, or gives the reason why it cannot be.
  std::optional<units::Mismatch> convert(Operand &operand, const NamedUnit *to);
  /// The same, with `other` as the value whose unit that is. Reports a failure.
  bool match(Operand &operand, const NamedUnit *to, const Operand &other,
             const Site &site);

  // Temperatures.cpp
  Measure addToPoint(Operand &left, Operand &right, bool subtracts,
                     const Site &site);
  Measure readPoint(Operand &left, const Operand &right, const Site &site);
  bool mayStandBesidePoint(const Operand &operand, const Operand &point,
                           const Site &site);
  bool mayGiveTemperature(const Operand &operand,
                          const Destination &destination);
  Diagnostic &reportUnclear(const Operand &a, const Operand &b,
                            std::string message);

  // DimensionErrors.cpp
  void reportMismatch(const Operand &first, const Operand &second,
                      units::Mismatch mismatch, const Site &site);
  void reportMismatch(const Operand &operand, const Destination &destination,
                      units::Mismatch mismatch);
  void reportDimension(const Operand &operand, std::string_view use,
                       units::Mismatch mismatch);
  /// Adds the likeliest way for `operand` to come out in `wanted`. Returns
  /// false if there is none.
  bool suggestFix(Diagnostic &error, const Operand &operand,
                  const NamedUnit *wanted);
  Diagnostic &mark(Diagnostic &error, const Operand &operand);
  std::string_view textOf(const Operand &operand) const {
    return context.source.text(operand.range);
  }

  // DimensionWarnings.cpp
  /// These three warn of what has the right dimension, and yet is likely wrong.
  void warnOfConversion(const Operand &operand, const NamedUnit *to,
                        bool isDeclared);
  void warnOfBareNumber(const Operand &operand, const NamedUnit *beside);
  void notePiProduct(const Operand &left, const Operand &right,
                     const Measure &product, SourceRange range);

  PlanContext &context;
  std::vector<Term> &terms;
  /// Products of `pi()` and an angle that no larger product has taken in.
  std::vector<SourceRange> piProducts;
};

// DimensionErrors.cpp
/// Its spelling, or "a plain number".
std::string nameOf(const NamedUnit *unit);
/// In words, with its unit: "a length (m)".
std::string describe(const Measure &measure);

// Temperatures.cpp
/// What a choice between two temperatures, or their sum or difference, is known
/// to be. Neither is a point in `degC` or `degF`.
Temperature eitherOf(Temperature a, Temperature b);
Temperature sumOf(Temperature a, Temperature b, bool subtracts);
/// The same for a temperature times a pure number.
Temperature multipleOf(Temperature kind);

// DimensionWarnings.cpp
/// The measure of a number that is written with no unit.
Measure measureOfBareNumber(double value, std::string_view text,
                            SourceRange range);
/// Gives `product` the bare factors of `factor`, raised to `power`.
void takeBareFactors(Measure &product, const Measure &factor,
                     units::Rational power);
/// The units that a well-known constant such as 9.81 or 3960 may stand for.
std::vector<std::string_view> usualUnitsOf(double value);

} // namespace toolc::qomn
