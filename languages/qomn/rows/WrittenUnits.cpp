#include "languages/qomn/rows/WrittenUnits.h"

#include "runtime/support/Text.h"
#include "table/Amounts.h"
#include "table/Headers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::qomn {

using llvm::StringRef;

bool meansNoUnit(std::string_view text) {
  return table::isDashes(text) ||
         llvm::is_contained({"", "1", "/", "none", "n/a", "na", "unitless",
                             "dimensionless", "adim."},
                            toLowerAscii(trim(text)));
}

std::string_view stripUnitBrackets(std::string_view text) {
  std::optional<table::TitleParts> parts = table::splitAtBrackets(text);
  StringRef unit =
      table::trimSpaces(parts && parts->name.empty() ? parts->unit : text);
  // What follows the inch in `in lbf` makes a moment.
  if (StringRef rest = unit; rest.consume_front("in ") &&
                             !rest.contains("lb") && !rest.contains("kip"))
    unit = rest.ltrim();
  return {unit.data(), unit.size()};
}

/// Spells out the marks for inches and feet, and drops the points of `sq. ft.`.
static std::string withoutShorthand(StringRef text) {
  if (llvm::is_contained({"\"", "″", "”", "''"}, text))
    return "in";
  if (llvm::is_contained({"'", "′", "’"}, text))
    return "ft";
  std::string plain;
  for (auto [i, c] : llvm::enumerate(text))
    if (c != '.' || (i + 1 < text.size() && llvm::isAlnum(text[i + 1])))
      plain += c;
  return plain;
}

/// The ways to write `word` that name a unit.
static std::vector<std::string> casesOfWord(StringRef word) {
  constexpr size_t longestSymbol = 5;
  std::vector<std::string> cases;
  std::string lower = word.lower();
  for (unsigned capitals = 0;
       capitals < (word.size() > longestSymbol ? 1U : 1U << word.size());
       ++capitals) {
    std::string spelling = lower;
    for (size_t i = 0; i < word.size() && i < longestSymbol; ++i)
      spelling[i] = capitals >> i & 1 ? llvm::toUpper(lower[i]) : lower[i];
    // Nobody means a megametre, though `M` and `m` otherwise tell units apart.
    if (spelling != "Mm" && units::findWord(spelling) &&
        !llvm::is_contained(cases, spelling))
      cases.push_back(std::move(spelling));
  }
  // It may be a part of a name, such as `square`.
  return cases.empty() ? std::vector{lower} : cases;
}

/// The ways to write `text` with other cases of its letters.
static std::vector<std::string> casesOf(StringRef text) {
  constexpr size_t mostCases = 64, longestUnit = 40;
  if (text.size() > longestUnit)
    return {};
  // Someone who writes `Mpa` has the use of both cases, and means the `M`.
  bool isMixed =
      llvm::any_of(text, llvm::isLower) && llvm::any_of(text, llvm::isUpper);
  std::vector<std::string> all = {""};
  int strangers = 0;
  while (!text.empty() && all.size() <= mostCases) {
    StringRef word = text.take_while(llvm::isAlpha);
    std::vector<std::string> cases = {text.take_front().str()}, longer;
    if (!word.empty())
      cases = casesOfWord(word);
    // No name of a unit has so many words that are none themselves.
    if (!word.empty() && !units::findWord(cases[0]) && ++strangers > 2)
      return {};
    if (isMixed && word.size() > 1 && word.size() < 4 &&
        llvm::toLower(word[0]) == 'm' && cases.size() > 1)
      std::erase_if(cases, [&](auto &each) { return each[0] != word[0]; });
    text = text.drop_front(std::max<size_t>(word.size(), 1));
    for (const std::string &start : all)
      for (const std::string &end : cases)
        longer.push_back(start + end);
    all = std::move(longer);
  }
  return text.empty() ? all : std::vector<std::string>();
}

bool looksLikeUnit(std::string_view text) {
  std::string plain = withoutShorthand(text);
  return !meansNoUnit(text) &&
         (isUnit(plain) || llvm::any_of(casesOf(plain), isUnit));
}

std::variant<plan::InputUnit, plan::UnitRefusal>
findWrittenUnit(const plan::Parameter &parameter, std::string_view text) {
  std::string plain = withoutShorthand(text);
  std::variant<plan::InputUnit, plan::UnitRefusal> asWritten =
      plan::UnitRefusal{plan::UnitRefusal::Kind::NoUnit};
  if (isUnit(plain))
    asWritten = findInputUnit(parameter, plain);
  const auto *refusal = std::get_if<plan::UnitRefusal>(&asWritten);
  if (!refusal || refusal->kind == plan::UnitRefusal::Kind::Other)
    return asWritten;

  // A unit that exists as written, such as `nm`, is corrected only if it is in
  // capitals, or is the parameter's own but for its case.
  bool mayConvert = refusal->kind == plan::UnitRefusal::Kind::NoUnit ||
                    llvm::none_of(plain, llvm::isLower);
  std::vector<std::pair<std::string, plan::InputUnit>> fits;
  for (std::string &spelling : casesOf(plain)) {
    if (!isUnit(spelling))
      continue;
    auto found = findInputUnit(parameter, spelling);
    auto *unit = std::get_if<plan::InputUnit>(&found);
    if (unit && unit->conversion.changesNothing())
      return found;
    if (unit && mayConvert &&
        (fits.empty() || !units::isSame(fits[0].second.unit, unit->unit)))
      fits.emplace_back(std::move(spelling), std::move(*unit));
  }
  if (fits.size() > 1)
    return plan::UnitRefusal{plan::UnitRefusal::Kind::Other,
                             concat(quote(text), " could be ",
                                    quote(fits[0].first), " or ",
                                    quote(fits[1].first))};
  if (fits.empty())
    return asWritten;
  return std::move(fits[0].second);
}

std::string explainNoUnit(const plan::Parameter &parameter,
                          std::string_view text) {
  auto found = findInputUnit(parameter, text);
  auto *refusal = std::get_if<plan::UnitRefusal>(&found);
  return refusal ? std::move(refusal->reason) : quote(text) + " is not a unit";
}

} // namespace toolc::qomn
