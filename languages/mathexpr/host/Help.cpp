#include "languages/mathexpr/host/Help.h"

#include "languages/mathexpr/Resolver.h"
#include "runtime/expr/Builtins.h"
#include "runtime/expr/Constants.h"
#include "runtime/expr/NamedUnits.h"
#include "runtime/expr/Numbers.h"
#include "runtime/expr/Print.h"
#include "runtime/units/Words.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::mathexpr {

constexpr units::Edition editions[] = {units::Edition::First,
                                       units::Edition::Second};

namespace {
struct Notation {
  /// Each after a space.
  std::string_view spellings;
  std::string_view example, help;
};
} // namespace

// clang-format off
static constexpr Notation notations[] = {
    {"let", "let NAME := value", "Makes a variable of the enclosing call or brackets."},
    {"operator like", "operator a <+> b like + := value", "Declares an operator that binds as another does."},
    {"in to as", "value to UNIT", "Converts a quantity. `in`, `to` and `as` are the same."},
    {"for", "{value for NAME in values if condition}", "A vector with an element for each that is kept."},
    {".. step", "start..end step size", "A range, which includes its end."},
    {"mod", "a mod b", "The remainder, with the sign of `b`."},
    {"% of", "p% of x", "A share of `x`. `x + p%` raises `x` by that share."},
    {"and &&", "a and b", "Whether both are true. It skips `b` if `a` is false."},
    {"or ||", "a or b", "Whether either is true. It skips `b` if `a` is true."},
    {"xor", "a xor b", "Whether exactly one is true."},
    {"not", "not a", "Whether `a` is false."},
    {"!", "n!", "The factorial."},
    {"@", "a @ b", "The matrix product or the dot product. `@m` is always a unit."},
    {"² ³", "x²", "The same as `x^2`. Any whole power can be raised like this, as in `s⁻¹`."},
};
// clang-format on

/// The one term of a unit such as `km`, or null for a compound or a power.
static const units::Term *onlyTermOf(const calc::Unit &unit) {
  return unit.size() == 1 && unit[0].exponent == 1 ? unit.data() : nullptr;
}

/// Every word that names exactly `unit`.
static std::vector<std::string> spellingsOf(const calc::Unit &unit) {
  std::vector<std::string> words;
  auto consider = [&](std::string word) {
    if (calc::parseUnit(word) == unit && !llvm::is_contained(words, word))
      words.push_back(std::move(word));
  };
  if (const units::Term *term = onlyTermOf(unit)) {
    const units::Prefix *prefix = term->prefix;
    for (std::string_view name : splitWords(term->row->names))
      consider(concat(prefix ? prefix->name : "", name));
    for (std::string_view symbol : splitWords(term->row->symbols))
      for (std::string_view start : prefix ? splitWords(prefix->symbol)
                                           : std::vector{symbol.substr(0, 0)})
        consider(concat(start, symbol));
  }
  for (units::Edition edition : editions)
    for (const units::Abbreviation &abbreviation : abbreviations(edition))
      consider(std::string(abbreviation.word));
  return words;
}

static std::string textInSi(int amount, const calc::Unit &unit) {
  return textOf(
      calc::inSiUnit(calc::makeQuantity(amount, unit).as<calc::Quantity>()));
}

/// Such as "1 psi = 1 lbf/in^2 = 6894.75729316836 pascals".
static std::string defineUnit(const calc::Unit &unit) {
  auto textIn = [&](int amount) {
    return textOf(calc::makeQuantity(amount, unit));
  };
  if (signOf(calc::offsetOf(unit)) != 0)
    return concat(textIn(0), " = ", textInSi(0, unit), ", and a step of 1 is ",
                  textInSi(1, stepOf(unit)));

  std::string one = textIn(1), inSi = textInSi(1, unit), text = one;
  const units::Term *term = onlyTermOf(unit);
  if (term && !term->prefix && !term->row->definition.starts_with('#')) {
    llvm::StringRef definition = term->row->definition;
    definition.consume_back(" 1");
    text += concat(" = ", std::string_view(definition));
    // The definition may be the value in SI already.
    const units::Measure &measure = measureOf(*term->row);
    if (calc::isRatio(unit))
      return text;
    if (inSi == concat(measure.amount, ' ',
                       calc::nameOf(measure.unit, measure.amount != "1")))
      return concat(one, " = ", inSi);
  }
  if (inSi != one)
    return concat(text, " = ", inSi);
  if (text != one)
    return text;
  return term ? "It is a base unit" : "It is made of base units";
}

static std::string describeUnit(const calc::Unit &unit) {
  const units::Term *term = onlyTermOf(unit);
  std::string text =
      concat(calc::nameOf(unit), ", a unit\n  It measures ",
             term && !calc::isRatio(unit) ? calc::describeDimension(unit)
                                          : units::describe(unit),
             ".\n  ", defineUnit(unit), ".\n");
  if (std::vector<std::string> words = spellingsOf(unit); !words.empty())
    text += concat("  It is written ", llvm::join(words, ", "), ".\n");
  if (term && !term->prefix && term->row->prefixes != units::Row::None)
    text += term->row->prefixes == units::Row::Metric
                ? "  It takes every metric prefix.\n"
                : "  It takes the prefixes from kilo up.\n";
  return text;
}

static std::string describeConstant(const calc::Constant &constant) {
  std::string name = concat(constant.needsMark ? "#" : "", constant.name),
              text = name + ", a constant\n";
  // A word such as `million` has only its number for help.
  if (constant.help != constant.number)
    text += concat("  ", constant.help, '\n');
  return concat(text, "  ", name, " = ", textOf(constant.value()), '\n');
}

std::string describePredefined(std::string_view name) {
  std::string text;
  for (const Notation &notation : notations)
    if (llvm::is_contained(splitWords(notation.spellings), name))
      text += concat(notation.example, "\n  ", notation.help, '\n');
  // The row of an operator has only its signature to offer.
  if (const calc::Builtin *builtin = calc::findBuiltin(name);
      builtin && (text.empty() || !builtin->help.empty()))
    text += concat(builtin->signature(), "\n  ", builtin->help, '\n');
  for (const calc::Operator &sign : paperOperators())
    if (sign.spelling == name && sign.builtin != "-x")
      text += concat(name, ", an operator\n  The same as ", quote(sign.builtin),
                     ".\n");
  if (const calc::Constant *constant = calc::findConstant(
          name == "π" ? "pi" : name.substr(name.starts_with('#'))))
    text += describeConstant(*constant);
  if (std::optional<calc::Unit> unit =
          calc::parseUnit(name.substr(name.starts_with('@')));
      unit && !unit->empty())
    text += describeUnit(*unit);
  return text;
}

std::vector<std::string> predefinedNames() {
  std::vector<std::string> all;
  for (const Notation &notation : notations)
    for (std::string_view spelling : splitWords(notation.spellings))
      if (llvm::isAlpha(spelling[0]))
        all.emplace_back(spelling);
  for (const calc::Builtin *builtin : calc::allBuiltins())
    all.emplace_back(builtin->name);
  for (const calc::Constant &constant : calc::constants()) {
    if (!constant.needsMark)
      all.emplace_back(constant.name);
    all.push_back(concat('#', constant.name));
  }
  for (units::Edition edition : editions)
    llvm::append_range(all, units::commonWords(edition));
  return all;
}

} // namespace toolc::mathexpr
