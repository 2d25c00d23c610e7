// The rules for temperatures. 20 °C is a point on a scale, and 20 degrees
// warmer is a step along it. Whatever could be read either way is an error.

#include "languages/qomn/Dimensions.h"

namespace toolc::qomn {

using enum Temperature;

Temperature eitherOf(Temperature a, Temperature b) {
  if (a == b || b == Plain)
    return a;
  if (a == Plain)
    return b;
  bool areSteps = (a == Step || a == Product) && (b == Step || b == Product);
  return areSteps ? Product : Unclear;
}

Temperature sumOf(Temperature a, Temperature b, bool subtracts) {
  if (b == Step || b == Product)
    return a == Step && b == Product ? Product : a;
  if (subtracts)
    return a == Absolute && b == Absolute ? Step : Unclear;
  if (a == Step || a == Product)
    return b;
  return a == Absolute && b == Absolute ? Unclear : eitherOf(a, b);
}

Temperature multipleOf(Temperature kind) {
  if (kind == Absolute || kind == Unclear)
    return Unclear;
  return kind == Step ? Step : Product;
}

static bool isName(std::string_view text) {
  return !text.empty() && (text[0] < '0' || text[0] > '9') &&
         text.find_first_of(" .([-+*/^") == std::string_view::npos;
}

/// The let that gives `text` a name in `unit`.
static std::string declaring(std::string_view text, std::string_view unit) {
  std::string name = unit == "K" ? "T_K" : "dT";
  if (isName(text))
    name = concat(text, unit == "K" ? "_K" : "_step");
  return concat("`let ", name, ": f64(", unit,
                ") = ", text.size() > 40 ? "…" : withoutControls(text), ";`");
}

static std::string stepTextOf(const NamedUnit *point) {
  return units::symbolOf(units::stepOf(point->terms));
}

/// How to write `point` as a step, if that is what was meant.
static std::string asStep(const Operand &point) {
  std::string step = stepTextOf(point.unit());
  return point.literal ? concat("write `", plan::formatScalar(*point.literal),
                                '[', step, "]`")
                       : concat("declare it as `f64(", step, ")`");
}

Diagnostic &DimensionChecker::reportUnclear(const Operand &a, const Operand &b,
                                            std::string message) {
  bool isInOrder = a.range.begin <= b.range.begin;
  const Operand &first = isInOrder ? a : b, &second = isInOrder ? b : a;
  return mark(mark(context.report(diag::unclearTemperature,
                                  first.range.through(second.range),
                                  std::move(message)),
                   first),
              second);
}

bool DimensionChecker::refusePoint(const Operand &operand, const Site &site) {
  if (!operand.is(Point))
    return false;
  std::string_view text = textOf(operand);
  context
      .report(diag::unclearTemperature, operand.range,
              concat(quote(site.spelling),
                     " cannot take a temperature point, "
                     "since that could mean the absolute temperature or the "
                     "reading in ",
                     operand.unit()->text))
      .fix(concat("for the absolute temperature, use a name such as ",
                  declaring(text, "K"), "; for the reading, write ",
                  quote(concat('(', text, " / 1[", operand.unit()->text, "])")),
                  "; if it is a difference of temperatures, ",
                  asStep(operand)));
  return true;
}

Measure DimensionChecker::readPoint(Operand &left, const Operand &right,
                                    const Site &site) {
  if (left.is(Point) || left.is(Absolute))
    return match(left, right.unit(), right, site) ? Measure()
                                                  : Measure::unknown();
  std::string step = concat("`1[", stepTextOf(right.unit()), "]`");
  reportUnclear(left, right,
                concat("dividing by ", quote(textOf(right)),
                       " gives the reading of a temperature point, and this is "
                       "not known to be one"))
      .fix(left.is(Plain)
               ? concat("for a step, divide by ", step,
                        "; for a point, subtract first: ",
                        quote(concat("(", textOf(left), " - 0[",
                                     right.unit()->text, "]) / ",
                                     step.substr(1, step.size() - 2))))
               : concat("for each degree of difference, divide by ", step));
  return Measure::unknown();
}

Measure DimensionChecker::addToPoint(Operand &left, Operand &right,
                                     bool subtracts, const Site &site) {
  Operand &point = left.is(Point) ? left : right;
  Operand &other = left.is(Point) ? right : left;
  const NamedUnit *step = context.units.get(units::stepOf(point.unit()->terms));
  if (other.is(None) && !other.isZero()) {
    reportMismatch(left, right, units::Mismatch::Dimension, site);
    return Measure::unknown();
  }
  auto unless = [](bool isMatched, Measure result) {
    return isMatched ? result : Measure::unknown();
  };

  bool isOtherPoint = other.is(Point) || other.is(Absolute);
  if (!subtracts && isOtherPoint) {
    reportUnclear(left, right, "two temperature points cannot be added")
        .fix(concat(
            "if one is a difference of temperatures, ",
            asStep(right.is(Point) ? right : left), "; for their mean, write ",
            quote(concat("lerp(", textOf(left), ", ", textOf(right), ", 0.5)")),
            "; for a sum of absolute temperatures, name each as in ",
            declaring(textOf(point), "K")));
    return Measure::unknown();
  }

  if (subtracts && &point == &right) {
    if (left.isZero() || left.is(Step) ||
        units::thermalOf(left.unit()->terms) == units::Thermal::Step) {
      reportUnclear(left, right,
                    "a temperature point can be taken only from another point")
          .fix(concat("if the second is a difference of temperatures, ",
                      asStep(right),
                      "; otherwise give the first a unit such "
                      "as `",
                      right.unit()->text, "` or `K`"));
      return Measure::unknown();
    }
    return unless(match(right, left.unit(), left, site), {left.unit(), Step});
  }
  if (subtracts && isOtherPoint)
    return unless(match(right, left.unit(), left, site), Measure::of(step));

  if (subtracts && (other.is(Plain) || other.is(Unclear))) {
    std::string_view text = textOf(other);
    std::string number =
        other.literal ? plan::formatScalar(*other.literal) : "";
    reportUnclear(left, right,
                  concat(other.unit()->text,
                         " that is taken from a temperature "
                         "point could be a step or another point"))
        .fix(concat("for a step, ",
                    other.literal && other.unit()->text == "K"
                        ? concat("write `", number, "[delta_K]`")
                        : "use a name such as " + declaring(text, "delta_K"),
                    "; for a point, subtract from a name such as ",
                    declaring(textOf(point), "K")));
    return Measure::unknown();
  }
  return unless(match(other, step, point, site), Measure::of(point.unit()));
}

bool DimensionChecker::mayStandBesidePoint(const Operand &operand,
                                           const Operand &point,
                                           const Site &site) {
  if (operand.isZero()) {
    reportUnclear(operand, point,
                  "beside a temperature point, a bare 0 could be the zero of "
                  "its scale or absolute zero")
        .fix(concat("write `0[", point.unit()->text, "]` or `0[K]`"));
  } else if (operand.is(Step)) {
    reportUnclear(
        operand, point,
        concat("cannot ", site.verb, " a temperature point and a step"))
        .fix(concat("if the point is a difference of temperatures, ",
                    asStep(point), "; otherwise add the step to a point"));
  } else if (operand.is(Product) || operand.is(Unclear)) {
    reportUnclear(operand, point,
                  "beside a temperature point, this computed value could be "
                  "an absolute temperature or a step")
        .fix(concat("for an absolute temperature, use a name such as ",
                    declaring(textOf(operand), "K"),
                    "; if both are differences, ", asStep(point)));
  } else {
    return true;
  }
  return false;
}

bool DimensionChecker::mayGiveTemperature(const Operand &operand,
                                          const Destination &destination) {
  Temperature wanted = destination.measure.temperature;
  auto refuse = [&](std::string message, std::string fix) {
    context.report(diag::unclearTemperature, operand.range, std::move(message))
        .note(*destination.source, destination.range, "its unit is given here")
        .fix(std::move(fix));
    return false;
  };
  if (wanted == None)
    return true;
  const NamedUnit *unit = destination.measure.unit;
  std::string_view text = textOf(operand);

  if (wanted == Point && operand.is(Step))
    return refuse(concat(destination.name, " is in ", unit->text,
                         ", which is for temperature points, but this is a "
                         "step"),
                  concat("for a difference of temperatures, write `",
                         stepTextOf(unit), "` as the unit; for a point in `",
                         unit->text, "`, add the step to one"));
  if (wanted == Point && (operand.is(Product) || operand.is(Unclear)))
    return refuse(concat(destination.name, " is in ", unit->text,
                         ", but this computed value could be an absolute "
                         "temperature or a step"),
                  concat("for a step, write `", stepTextOf(unit),
                         "` as the unit; for an absolute temperature, use a "
                         "name such as ",
                         declaring(text, "K")));
  if (wanted == Point && operand.isZero() &&
      destination.kind == Destination::Kind::Key)
    return refuse("beside a temperature point, a bare 0 could be the zero of "
                  "its scale or absolute zero",
                  concat("write `0[", unit->text, "]` or `0[K]`"));
  if (wanted == Step && operand.is(Point))
    return refuse(concat(destination.name, " is a step, in ", unit->text,
                         ", but this is a temperature point"),
                  concat("if this is a difference of temperatures, ",
                         asStep(operand),
                         "; otherwise subtract another point"));
  if (wanted == Plain && operand.is(Point) &&
      destination.kind == Destination::Kind::Parameter)
    return refuse(concat(destination.name, " is in plain ", unit->text,
                         ", so this could be a point or a step"),
                  concat("for the absolute temperature, give it in `K`, as "
                         "with ",
                         declaring(text, "K"), "; for a step, ",
                         asStep(operand)));
  return true;
}

} // namespace toolc::qomn
