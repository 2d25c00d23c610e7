#include "languages/qomn/rows/Titles.h"

#include "languages/qomn/rows/WrittenUnits.h"
#include "runtime/support/Folding.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace toolc::qomn {

using Fit = TitleMatch::Fit;
using Form = table::TitleParts::Form;
using Words = std::vector<std::string>;

/// A title that wraps in its cell holds a line break.
static std::string loosen(std::string_view title) {
  return toLowerAscii(
      llvm::join(splitWords(withoutControls(trim(title))), " "));
}

/// A note's `diameter of the bars` is a title's `Diameter of bars`.
static std::string lettersOf(const Words &words) {
  std::string letters;
  for (const std::string &word : words)
    if (words.size() == 1 || !llvm::StringRef(word).equals_insensitive("the"))
      letters += word;
  return toLower(letters);
}

static std::string_view titleOf(const WantedColumn &column) {
  return column.chosenTitle ? trim(*column.chosenTitle) : column.parameter.name;
}

TitleMatcher::TitleMatcher(std::span<const WantedColumn> wanted)
    : wanted(wanted) {
  for (auto [index, column] : llvm::enumerate(wanted)) {
    byName.emplace(loosen(titleOf(column)), index);
    addEntries(index);
  }
}

void TitleMatcher::addEntries(size_t index) {
  const WantedColumn &column = wanted[index];
  auto add = [&](Fit fit, std::string_view text) {
    Words words = table::plainWords(text);
    if (std::string letters = lettersOf(words); !letters.empty())
      byLetters.emplace(letters, Entry{index, fit, std::move(words)});
  };
  std::string_view name = titleOf(column);
  add(Fit::Spelling, name);
  if (column.chosenTitle)
    return;
  // `dT` is how a plan spells `ΔT`.
  if (name.size() > 1 && name[0] == 'd' && llvm::isUpper(name[1]))
    add(Fit::Spelling, concat("Delta ", name.substr(1)));
  add(Fit::Stem, column.stem);
  if (column.isGiven)
    return;
  for (const std::string &phrase : column.note.names) {
    add(Fit::Note, phrase);
    for (std::string_view symbol : {name, std::string_view(column.stem)}) {
      if (symbol.empty() || phrase.empty())
        continue;
      add(Fit::NoteAndName, concat(phrase, ' ', symbol));
      add(Fit::NoteAndName, concat(symbol, ' ', phrase));
    }
  }
}

/// Gives `match` the unit that ends a title which the user has chosen.
static void findUnitOfChosen(const WantedColumn &column, std::string_view title,
                             TitleMatch &match) {
  for (const table::TitleParts &parts : table::splitTitle(title)) {
    std::string_view unit = stripUnitBrackets(parts.unit);
    UnitVerdict verdict = column.judge(unit);
    if (!parts.isBracketed() && (parts.form != Form::Clause ||
                                 verdict.kind > UnitVerdict::Kind::OtherScale))
      continue;
    match.unit = unit;
    match.suits = verdict.suits();
    match.mayBeRemark = parts.form == Form::Round &&
                        (verdict.kind == UnitVerdict::Kind::NoUnit ||
                         loosen(parts.name) != loosen(column.parameter.name));
    return;
  }
}

/// The words that spell a name may end with a unit, as those of `Q (gpm)` do,
/// or with a subscript, as those of `D in` do for a `D_in` that is in mm. Gives
/// `match` the unit. Returns false if it could be either.
static bool findUnitOfSpelling(const WantedColumn &column,
                               std::string_view title, TitleMatch &match) {
  for (const table::TitleParts &parts : table::splitTitle(title)) {
    std::string_view unit = stripUnitBrackets(parts.unit);
    UnitVerdict verdict = column.judge(unit);
    if (verdict.kind > UnitVerdict::Kind::OtherScale || meansNoUnit(unit))
      continue;
    bool isSame = verdict.kind == UnitVerdict::Kind::Same;
    // `D (in)` is such a title, and so is `T (°C)` for a cold `T_c`.
    if (column.stem.empty() && parts.isBracketed() &&
        (!isSame || (match.fit == Fit::Spelling && !match.isCaseExact &&
                     lettersOf(table::plainWords(unit)).size() == 1)))
      return false;
    if (isSame || !column.stem.empty()) {
      match.unit = unit;
      match.suits = verdict.suits();
      break;
    }
  }
  return true;
}

/// For a title that names the parameter with all of its words.
void TitleMatcher::addWhole(TitleMatch match, std::string_view title,
                            Matches &matches) const {
  const WantedColumn &column = wanted[match.wanted];
  if (column.chosenTitle)
    findUnitOfChosen(column, title, match);
  else if (match.fit != Fit::Name && !findUnitOfSpelling(column, title, match))
    return;
  matches.push_back(std::move(match));
}

/// A unit that does not suit still makes a match, and so stops the run, where
/// the title leaves no doubt that it is the parameter's.
void TitleMatcher::addWithUnit(TitleMatch match, const table::TitleParts &parts,
                               Matches &matches) const {
  using enum UnitVerdict::Kind;
  const WantedColumn &column = wanted[match.wanted];
  match.unit = stripUnitBrackets(parts.unit);
  UnitVerdict verdict = column.judge(match.unit);
  UnitVerdict::Kind worst = parts.form == Form::Square   ? NoUnit
                            : parts.form == Form::Suffix ? Same
                            : parts.form == Form::Word   ? OtherScale
                                                         : OtherDimension;
  // `Flow (min)` is a least flow. `T (°C)` is nothing to `t_mm`, and `N (kN)`
  // nothing to a plain `n` that can do without a column.
  if ((match.unit == "min" && !match.hasName()) ||
      (!match.isCaseExact && column.parameter.unit.empty() &&
       column.parameter.defaultValue && !column.chosenTitle) ||
      (match.fit == Fit::Stem && (!match.isCaseExact || column.unit().empty())))
    worst = std::min(worst, OtherScale);
  // `M-` and `M_1` are other quantities than `M`.
  if (verdict.kind > worst ||
      (parts.form >= Form::Word && meansNoUnit(match.unit)))
    return;
  match.suits = verdict.suits();
  matches.push_back(std::move(match));
}

void TitleMatcher::matchName(std::string_view title,
                             const table::TitleParts *parts,
                             Matches &matches) const {
  for (const auto &[key, index] :
       llvm::make_range(byName.equal_range(loosen(title)))) {
    TitleMatch match{index, parts ? Fit::NameAndBrackets : Fit::Name,
                     titleOf(wanted[index]) == trim(title)};
    if (parts)
      addWithUnit(match, *parts, matches);
    else
      addWhole(match, title, matches);
  }
}

void TitleMatcher::matchWords(std::string_view title,
                              const table::TitleParts *parts,
                              Matches &matches) const {
  Words words = table::plainWords(title);
  for (const auto &[letters, entry] :
       llvm::make_range(byLetters.equal_range(lettersOf(words)))) {
    TitleMatch match{entry.wanted, entry.fit,
                     entry.fit == Fit::Note ||
                         llvm::join(words, "") == llvm::join(entry.words, "")};
    if (parts) {
      addWithUnit(match, *parts, matches);
      continue;
    }
    if (entry.fit == Fit::Stem) {
      match.fit = Fit::BareStem;
    } else if (words.size() == 1 && entry.words.size() > 1) {
      // `ID` is no `I_d`.
      constexpr size_t longestAccident = 4;
      if (!match.isCaseExact && letters.size() <= longestAccident)
        continue;
      match.fit = std::max(match.fit, Fit::Joined);
    }
    addWhole(match, title, matches);
  }
}

std::vector<TitleMatch> TitleMatcher::match(std::string_view title) const {
  constexpr size_t longestTitle = 200;
  Matches matches;
  matchName(title, nullptr, matches);
  if (matches.empty() && mayBeFullWidth(title))
    if (std::string narrow = toHalfWidth(title); narrow != title)
      return match(narrow);
  if (matches.empty())
    if (std::optional<table::TitleParts> parts = table::splitAtBrackets(title))
      matchName(parts->name, &*parts, matches);
  if (llvm::none_of(matches,
                    [](const TitleMatch &each) {
                      return each.suits || each.fit == Fit::Name;
                    }) &&
      title.size() <= longestTitle &&
      title.find_first_not_of("0123456789.,- ") != std::string_view::npos) {
    // `T (in)` is `T_in`, sooner than `T` in inches.
    Matches whole;
    matchWords(title, nullptr, whole);
    if (matches.empty() || llvm::any_of(whole, std::mem_fn(&TitleMatch::suits)))
      matches = std::move(whole);
    for (const table::TitleParts &parts : table::splitTitle(title))
      matchWords(parts.name, &parts, matches);
  }
  keepBest(matches);
  return matches;
}

std::pair<size_t, size_t>
TitleMatcher::countNamed(const table::Row &row) const {
  std::set<size_t> named, byTheirNames;
  for (const table::Cell &cell : row.cells) {
    if (cell.isBlank())
      continue;
    for (const TitleMatch &each : match(cell.text)) {
      if (each.fit != Fit::Name && wanted[each.wanted].isGiven)
        continue;
      named.insert(each.wanted);
      if (each.hasName())
        byTheirNames.insert(each.wanted);
    }
  }
  return {named.size(), byTheirNames.size()};
}

} // namespace toolc::qomn
