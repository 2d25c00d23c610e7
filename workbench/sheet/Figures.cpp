#include "workbench/sheet/Figures.h"

#include "runtime/units/Conversion.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

#include <cmath>
#include <map>

namespace toolc::workbench {

using llvm::StringRef;
using plan::FormulaTerm;

std::string printUnit(std::string_view unit) {
  static constexpr std::string_view superscripts[] = {"⁰", "¹", "²", "³", "⁴",
                                                      "⁵", "⁶", "⁷", "⁸", "⁹"};
  static const std::map<std::string_view, std::string_view> symbols = {
      {"*", "·"},       {"deg", "°"},          {"degC", "°C"},
      {"degF", "°F"},   {"delta_degC", "Δ°C"}, {"delta_degF", "Δ°F"},
      {"delta_K", "ΔK"}};
  std::string printed;
  for (StringRef rest = unit; !rest.empty();) {
    StringRef power = rest.drop_front();
    bool isNegative = power.consume_front("-");
    StringRef digits = power.take_while(llvm::isDigit);
    if (rest[0] == '^' && !digits.empty() &&
        !power.drop_front(digits.size()).starts_with(".")) {
      printed += isNegative ? "⁻" : "";
      for (char digit : digits)
        printed += superscripts[digit - '0'];
      rest = power.drop_front(digits.size());
      continue;
    }
    StringRef word =
        rest.take_while([](char c) { return llvm::isAlpha(c) || c == '_'; });
    word = word.empty() ? rest.take_front() : word;
    auto symbol = symbols.find(word);
    printed +=
        symbol == symbols.end() ? std::string_view(word) : symbol->second;
    rest = rest.drop_front(word.size());
  }
  return printed;
}

/// `text` has passed the verifier, or is empty.
static units::Unit parseUnit(StringRef text) {
  return text.empty() ? units::Unit()
                      : std::get<units::Unit>(units::parse(text));
}

/// Calls `visit` on each term of each of the outline's formulas.
static void forEachTerm(const plan::Outline &outline,
                        llvm::function_ref<void(const FormulaTerm &)> visit) {
  for (const plan::Outline::Variable &variable : outline.variables)
    llvm::for_each(variable.formula.terms, visit);
  for (const plan::Outline::Function &function : outline.functions)
    llvm::for_each(function.formula.terms, visit);
  for (const plan::Outline::Assertion &assertion : outline.assertions)
    llvm::for_each(assertion.condition.terms, visit);
  for (const plan::Outline::Verification &verification : outline.verifications)
    llvm::for_each(verification.condition.terms, visit);
}

/// Whether a step is just a literal, or there is no step, as for a parameter.
static bool isWritten(const plan::Formula &formula) {
  return formula.size == 0 || formula.isLiteral();
}

/// Whether a variable's unit stands in the source: in its declaration, or in
/// the literal or the column that it is.
static bool hasWrittenUnit(const plan::Outline::Variable &variable) {
  const std::vector<FormulaTerm> &terms = variable.formula.terms;
  return variable.declaresUnit || variable.formula.isLiteral() ||
         (!terms.empty() && terms.back().kind == FormulaTerm::Kind::TableRead);
}

namespace {
/// Finds a familiar unit for a product of units.
class UnitChooser {
public:
  /// Those that come first are preferred. `unit` outlives this.
  void addWritten(StringRef unit) {
    if (!unit.empty())
      written.insert(unit);
  }

  /// `preferred` is the unit that the value has elsewhere, if any.
  StringRef choose(StringRef unit, std::optional<StringRef> preferred) {
    auto [choice, isNew] = choices.try_emplace(unit);
    if (isNew)
      choice->second = findFamiliar(unit);
    return choice->second && preferred && canShowIn(unit, *preferred)
               ? *preferred
               : choice->second.value_or(unit);
  }

private:
  /// An offset or a lost 2π would make it another quantity.
  static bool canShowIn(StringRef from, StringRef to) {
    units::Unit a = parseUnit(from), b = parseUnit(to);
    return units::thermalOf(b) != units::Thermal::Point &&
           units::anglePowerOf(a) == units::anglePowerOf(b) &&
           std::holds_alternative<units::Conversion>(findConversion(a, b));
  }

  /// Gives nothing for a unit that is familiar already.
  std::optional<StringRef> findFamiliar(StringRef text) const {
    units::Unit unit = parseUnit(text);
    if (unit.size() < 2)
      return std::nullopt;
    if (llvm::any_of(written, [&](StringRef other) {
          return units::isSame(unit, parseUnit(other));
        }))
      return std::nullopt;
    if (canShowIn(text, ""))
      return "";
    auto found = llvm::find_if(
        written, [&](StringRef other) { return canShowIn(text, other); });
    return found == written.end() ? text : *found;
  }

  llvm::SetVector<StringRef> written;
  llvm::StringMap<std::optional<StringRef>> choices;
};
} // namespace

static std::optional<Figure> figureOf(const std::optional<plan::Scalar> &value,
                                      StringRef unit, StringRef shown,
                                      bool isWritten) {
  if (!value)
    return std::nullopt;
  if (shown != unit) {
    auto found = findConversion(parseUnit(unit), parseUnit(shown));
    if (auto *conversion = std::get_if<units::Conversion>(&found)) {
      double own = std::get<double>(*value), converted = conversion->apply(own);
      if (std::isfinite(converted) && (converted != 0 || own == 0))
        return Figure{converted, printUnit(shown)};
    }
  }
  return Figure{*value, printUnit(unit), isWritten};
}

Figures::Figures(const plan::Description &plan, const plan::Outline &outline,
                 const Trace &trace) {
  UnitChooser chooser;
  std::vector<std::optional<StringRef>> shown(outline.variables.size());
  for (auto [output, variable] : llvm::zip(plan.outputs, outline.outputs)) {
    if (!output.isQuantity || !variable ||
        outline.variables[*variable].unit.empty())
      continue;
    chooser.addWritten(*output.unit);
    shown[*variable] = *output.unit;
  }
  for (const plan::Outline::Variable &variable : outline.variables)
    if (hasWrittenUnit(variable))
      chooser.addWritten(variable.unit);
  std::vector<bool> keepsUnit(outline.variables.size());
  forEachTerm(outline, [&](const FormulaTerm &term) {
    if (term.kind == FormulaTerm::Kind::Literal)
      chooser.addWritten(term.unit);
    else if (term.kind == FormulaTerm::Kind::Name && term.unitMatters)
      keepsUnit[term.variable] = true;
  });

  for (auto [i, variable] : llvm::enumerate(outline.variables)) {
    shown[i] = keepsUnit[i] ? StringRef(variable.unit)
                            : chooser.choose(variable.unit, shown[i]);
    variables.push_back(figureOf(trace.values[i], variable.unit, *shown[i],
                                 isWritten(variable.formula)));
  }

  // The two sides of a ratio are shown in one unit.
  std::vector<StringRef> probeUnits;
  probeUnits.reserve(outline.probes.size());
  for (const plan::Outline::Probe &probe : outline.probes)
    probeUnits.emplace_back(probe.unit);
  for (const plan::Outline::Verification &verification :
       outline.verifications) {
    if (!verification.sides)
      continue;
    size_t first = *verification.sides;
    const plan::Outline::Probe &side = outline.probes[first];
    std::optional<size_t> variable =
        side.variable ? side.variable : outline.probes[first + 1].variable;
    probeUnits[first] = probeUnits[first + 1] =
        chooser.choose(side.unit, variable ? shown[*variable] : std::nullopt);
  }
  for (auto [probe, value, unit] :
       llvm::zip_equal(outline.probes, trace.probes, probeUnits)) {
    bool isInput = probe.variable && trace.values[*probe.variable] == value &&
                   isWritten(outline.variables[*probe.variable].formula);
    probes.push_back(
        figureOf(value, probe.unit, unit, probe.isWritten || isInput));
  }
}

} // namespace toolc::workbench
