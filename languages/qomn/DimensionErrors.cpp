// Explains why two dimensions do not agree, and what is likely to mend it.

#include "languages/qomn/Dimensions.h"

#include <algorithm>

namespace toolc::qomn {

using units::Mismatch;

/// In words alone.
static std::string dimensionOf(const Measure &measure) {
  if (measure.temperature == Temperature::Point)
    return "a temperature point";
  if (measure.temperature == Temperature::Step)
    return "a temperature step";
  return measure.unit ? units::describe(measure.unit->terms) : "a pure number";
}

std::string nameOf(const NamedUnit *unit) {
  return unit ? unit->text : "a plain number";
}

std::string describe(const Measure &measure) {
  return measure.unit
             ? concat(dimensionOf(measure), " (", measure.unit->text, ')')
             : dimensionOf(measure);
}

Diagnostic &DimensionChecker::mark(Diagnostic &error, const Operand &operand) {
  return error.note(context.source, operand.range,
                    "this is " + describe(operand.measure));
}

static bool hasFractionalPower(const units::Unit &unit) {
  return std::ranges::any_of(
      unit, [](const units::Term &term) { return !term.exponent.isWhole(); });
}

/// Notes a symbol that is often written for another, or a weight that is given
/// as its mass.
static void noteSlips(Diagnostic &error, const NamedUnit *a, const NamedUnit *b,
                      UnitPool &pool) {
  std::optional<std::string> slip = units::explainSlip(termsOf(a));
  if (slip || (slip = units::explainSlip(termsOf(b))))
    error.note(*slip);
  for (auto [top, bottom] : {std::pair(a, b), std::pair(b, a)})
    if (auto ratio = units::divide(units::stepOf(termsOf(top)),
                                   units::stepOf(termsOf(bottom)));
        top && bottom && ratio && error.suggestedFix.empty() &&
        units::haveOneDimension(*ratio, pool.get("m/s^2")->terms))
      error.note("a mass becomes a weight when it is multiplied by "
                 "`9.81[m/s^2]` or `1[g0]`");
}

bool DimensionChecker::suggestFix(Diagnostic &error, const Operand &operand,
                                  const NamedUnit *wanted) {
  if (operand.literal && !operand.unit() && wanted) {
    error.fix(
        concat("if it is in ", wanted->text, ", write ",
               quote(concat(trim(textOf(operand)), '[', wanted->text, ']'))));
    return true;
  }
  const std::optional<BareConstant> &suspect = operand.measure.suspect;
  std::optional<units::Unit> lacking = units::divide(
      units::stepOf(termsOf(wanted)), units::stepOf(termsOf(operand.unit())));
  std::optional<units::Rational> root =
      suspect ? units::divide(1, suspect->power) : std::nullopt;
  std::optional<units::Unit> needed =
      lacking && root ? units::power(*lacking, *root) : std::nullopt;
  if (!needed)
    return false;

  std::string unit = units::symbolOf(*needed);
  for (std::string_view usual : usualUnitsOf(suspect->value))
    if (units::haveOneDimension(context.units.get(usual)->terms, *needed))
      unit = usual;
  std::string_view number = context.source.text(suspect->range);
  error
      .note(context.source, suspect->range,
            concat(quote(number), " has no unit, which is the likely cause"))
      .fix(concat("give the constant its unit: if it is in ", unit, ", write `",
                  number, '[', unit, "]`"));
  if (hasFractionalPower(*needed))
    error.note("an empirical formula says which unit it assumes, as in "
               "`0.30[MPa] * (f_ck / 1[MPa])^(2/3)`");
  return true;
}

/// What makes a rate that counts no angle into one that does, and back.
static constexpr std::string_view cyclesFix =
    "say what is counted: multiply or divide by `1[rev]` if it is cycles, or "
    "by `1[rad]` if it is radians";

static std::string cyclesMessage(const NamedUnit *from, const NamedUnit *to) {
  return concat("cannot convert ", nameOf(from), " to ", nameOf(to),
                ": one counts an angle and the other does not, so a factor of "
                "2π could be lost or counted twice");
}

static std::string rangeMessage(const NamedUnit *from, const NamedUnit *to) {
  return concat("the factor from ", nameOf(from), " to ", nameOf(to),
                " is beyond the range of an f64");
}

void DimensionChecker::reportMismatch(const Operand &first,
                                      const Operand &second, Mismatch mismatch,
                                      const Site &site) {
  SourceRange both = first.range.through(second.range);
  auto report = [&](DiagnosticKind kind, std::string message) -> Diagnostic & {
    return mark(mark(context.report(kind, both, std::move(message)), first),
                second);
  };
  if (mismatch == Mismatch::Cycles) {
    report(diag::unclearRate, cyclesMessage(second.unit(), first.unit()))
        .fix(std::string(cyclesFix));
    return;
  }
  if (mismatch == Mismatch::Range) {
    report(diag::invalidExponent, rangeMessage(second.unit(), first.unit()));
    return;
  }

  std::string a = dimensionOf(first.measure), b = dimensionOf(second.measure);
  std::string message = concat("cannot ", site.verb, ' ', a, " with ", b);
  if (site.verb == "add")
    message = concat("cannot add ", b, " to ", a);
  else if (site.verb == "subtract")
    message = concat("cannot subtract ", b, " from ", a);
  else if (site.verb == "combine")
    message = concat(quote(site.spelling),
                     " needs values of one dimension, "
                     "but these are ",
                     a, " and ", b);
  Diagnostic &error = report(diag::dimensionMismatch, message);

  // What is added to a point is a step.
  auto unitBeside = [&](const Operand &other) {
    return site.verb == "add"
               ? context.units.get(units::stepOf(termsOf(other.unit())))
               : other.unit();
  };
  bool isFirstBare = first.literal && !first.unit();
  if (isFirstBare || !suggestFix(error, second, unitBeside(first)))
    suggestFix(error, first, unitBeside(second));
  noteSlips(error, first.unit(), second.unit(), context.units);
}

/// Notes the factor by which `given` is not `wanted`, in the plainer of the two
/// ways to put it.
static void noteStrayFactor(Diagnostic &error, const NamedUnit *given,
                            const NamedUnit *wanted) {
  units::Unit has = units::stepOf(given->terms),
              needs = units::stepOf(wanted->terms);
  std::optional<units::Unit> lacking = units::divide(needs, has),
                             extra = units::divide(has, needs);
  if (!lacking || !extra)
    return;
  std::string multiplier = units::describe(*lacking),
              divisor = units::describe(*extra);
  error.note(multiplier.size() <= divisor.size()
                 ? "it would fit if it were multiplied by " + multiplier
                 : "it would fit if it were divided by " + divisor);
}

void DimensionChecker::reportMismatch(const Operand &operand,
                                      const Destination &destination,
                                      Mismatch mismatch) {
  const NamedUnit *wanted = destination.measure.unit;
  auto report = [&](DiagnosticKind kind, std::string message) -> Diagnostic & {
    return context.report(kind, operand.range, std::move(message))
        .note(*destination.source, destination.range,
              wanted ? "its unit is given here" : "it is given no unit here");
  };
  if (mismatch == Mismatch::Cycles) {
    report(diag::unclearRate, cyclesMessage(operand.unit(), wanted))
        .fix(std::string(cyclesFix));
    return;
  }
  if (mismatch == Mismatch::Range) {
    report(diag::invalidExponent, rangeMessage(operand.unit(), wanted));
    return;
  }

  Diagnostic &error = report(
      diag::dimensionMismatch,
      concat(destination.name, " must be ", describe(destination.measure),
             ", but this is ", describe(operand.measure)));
  if (!suggestFix(error, operand, wanted)) {
    if (!wanted && destination.kind == Destination::Kind::Binding)
      error.fix(concat("to keep its unit, declare `f64(", operand.unit()->text,
                       ")`"));
    else if (!wanted && destination.kind == Destination::Kind::Output)
      error.fix(concat("write `unit \"", operand.unit()->text, "\"`"));
    else if (!wanted)
      error.fix(concat("divide it by the unit that ", destination.name,
                       " assumes, such as `1[", operand.unit()->text, "]`"));
    else if (!operand.unit())
      error.fix(concat("if it counts in ", wanted->text,
                       ", give its source a unit, or multiply it by `1[",
                       units::symbolOf(units::stepOf(wanted->terms)), "]`"));
    else
      noteStrayFactor(error, operand.unit(), wanted);
  }
  if (destination.kind == Destination::Kind::Output &&
      units::isPure(termsOf(operand.unit())) && wanted)
    error.note(concat(quote(wanted->text),
                      " is a unit, so it cannot serve as a "
                      "mere label in a plan that has units"));
  noteSlips(error, operand.unit(), wanted, context.units);
}

void DimensionChecker::reportDimension(const Operand &operand,
                                       std::string_view use,
                                       Mismatch mismatch) {
  if (mismatch == Mismatch::Cycles) {
    context
        .report(diag::unclearRate, operand.range,
                cyclesMessage(operand.unit(), nullptr))
        .fix(std::string(cyclesFix));
    return;
  }
  if (mismatch == Mismatch::Range) {
    context.report(diag::invalidExponent, operand.range,
                   rangeMessage(operand.unit(), nullptr));
    return;
  }
  Diagnostic &error =
      context.report(diag::dimensionMismatch, operand.range,
                     concat(use, " must be a pure number, but this is ",
                            describe(operand.measure)));
  if (!suggestFix(error, operand, nullptr))
    error.fix(concat("an empirical formula says which unit it assumes, so "
                     "divide by that, such as `1[",
                     operand.unit()->text, "]`"));
}

} // namespace toolc::qomn
