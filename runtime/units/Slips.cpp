// What someone most likely meant by a unit that they got wrong.

#include "runtime/support/Spelling.h"
#include "runtime/support/Text.h"
#include "runtime/units/Words.h"

#include <algorithm>

namespace toolc::units {

namespace {
struct Advice {
  /// Each after a space.
  std::string_view words;
  std::string_view text;
};
} // namespace

// clang-format off
/// Words that are in use, but that no one scale fits.
static constexpr Advice refusals[] = {
    {"psig barg kPag MPag", "a gauge pressure has another zero; write the unit without the `g`, and "
                            "add the atmosphere's pressure where the absolute one is needed"},
    {"MBtu MBTU mBtu", "some mean a thousand Btu by it, and some a million; write `kBtu` or `MMBtu`"},
    {"scfm SCFM scf Sm3 slpm sccm", "a standard volume depends on the standard; write the plain volume"},
    {"dB dBm dBA dBW", "a level is a logarithm, and so a plain number"},
    {"ppt", "some mean parts per thousand by it, and some per trillion"},
    {"AWG", "a wire's gauge is a name; give its area in `mm^2` or `kcmil`"},
};

/// Words that are units, but are often written for one of another dimension.
static constexpr Advice slips[] = {
    {"kn", "`kn` is a knot; a kilonewton is `kN`"},
    {"C", "`C` is a coulomb; a degree Celsius is `degC`"},
    {"F", "`F` is a farad; a degree Fahrenheit is `degF`"},
    {"nm", "`nm` is a nanometre; a newton metre is `N*m`"},
    {"lb", "`lb` is a mass; a pound of force is `lbf`"},
    {"ton", "`ton` is a mass; its weight is `tonf`, and a ton of refrigeration is `TR`"},
    {"oz", "`oz` is a mass; its weight is `ozf`, and a fluid ounce is `floz`"},
    {"pcf", "`pcf` is a weight per volume; a density is in `lb/ft^3`"},
    {"kt", "`kt` is a kilotonne; a knot is `kn`"},
    {"PS", "`PS` is a petasiemens; write `metric_horsepower`"},
    {"S", "`S` is a siemens; a second is `s`"},
    {"H", "`H` is a henry; an hour is `h`"},
    {"T", "`T` is a tesla; a tonne is `t`"},
};

static constexpr Advice doubtfulScales[] = {
    {"mPa", "`mPa` is a millipascal; a megapascal is `MPa`"},
    {"Mm", "`Mm` is a megametre; a millimetre is `mm`"},
};
// clang-format on

/// The symbols that people use most, which win among those that differ only by
/// their letters' case.
static constexpr std::string_view usualSymbols =
    "m mm cm km kg mg N kN MN Nm kNm Pa kPa MPa GPa hPa mbar W kW MW GW Wh kWh "
    "MWh J kJ MJ GJ V kV mV A mA kA VA kVA MVA kvar Mvar Hz kHz MHz GHz L mL "
    "ms uF mH kcal kmol mmol mAh mSv MBq mEq kDa kB MB GB";

/// Whether two words differ by one letter, or by one swap. Most short words are
/// only a little further than that from some unit, as `drops` is from `rps`.
static bool areAlike(std::string_view a, std::string_view b) {
  for (; !a.empty() && !b.empty() && a.front() == b.front(); b.remove_prefix(1))
    a.remove_prefix(1);
  for (; !a.empty() && !b.empty() && a.back() == b.back(); b.remove_suffix(1))
    a.remove_suffix(1);
  return std::max(a.size(), b.size()) <= 1 ||
         (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

std::string explainUnknownWord(std::string_view word) {
  std::string message = quote(word) + " is not a unit";
  for (const Advice &advice : refusals)
    if (std::ranges::count(splitWords(advice.words), word))
      return concat(message, ": ", advice.text);

  // A power stays as it is, as in `MM2`.
  std::string_view digit;
  if (word.size() > 2 && word.back() >= '2' && word.back() <= '9') {
    digit = word.substr(word.size() - 1);
    word.remove_suffix(1);
  }
  SpellingSuggester suggester(word);
  for (std::string_view symbol : splitWords(usualSymbols))
    suggester.consider(symbol);
  for (Edition edition : {Edition::First, Edition::Second})
    for (const std::string &candidate : commonWords(edition))
      suggester.consider(candidate);
  std::optional<std::string> best = suggester.best();
  bool isCaseSlip = best && toLowerAscii(*best) == toLowerAscii(word);

  if (best && !isCaseSlip && !areAlike(toLowerAscii(*best), toLowerAscii(word)))
    best.reset();

  // Two symbols may have lost what joined them, as in `Pas`.
  std::vector<std::string_view> usual = splitWords(usualSymbols);
  usual.insert(usual.end(), {"mPa", "K", "s", "h", "ft", "in", "lbf", "kip"});
  for (std::string_view first : usual) {
    if (isCaseSlip || !word.starts_with(first))
      continue;
    std::string_view second = word.substr(first.size());
    second.remove_prefix(second.starts_with('_'));
    if (std::ranges::count(usual, second))
      best = concat(first, '*', second);
  }
  return best ? concat(message, "; did you mean ", quote(concat(*best, digit)),
                       '?')
              : message;
}

static std::optional<std::string> adviceOn(const Unit &unit,
                                           std::span<const Advice> table) {
  for (const Advice &advice : table) {
    Term slip = findWord(advice.words)->front();
    for (const Term &term : unit)
      if (term.row == slip.row && term.prefix == slip.prefix)
        return std::string(advice.text);
  }
  return std::nullopt;
}

std::optional<std::string> explainSlip(const Unit &unit) {
  return adviceOn(unit, slips);
}

std::optional<std::string> explainDoubtfulScale(const Unit &unit) {
  // A viscosity is often in `mPa*s`.
  if (haveOneDimension(unit, *findWord("P")))
    return std::nullopt;
  return adviceOn(unit, doubtfulScales);
}

} // namespace toolc::units
