#include "languages/qomn/rows/WantedColumn.h"

#include "languages/qomn/rows/WrittenUnits.h"
#include "runtime/support/Text.h"
#include "table/Headers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::qomn {

using llvm::StringRef;
using enum UnitVerdict::Kind;

static UnitVerdict compare(const plan::Parameter &parameter,
                           std::string_view text) {
  auto found = findWrittenUnit(parameter, text);
  if (auto *unit = std::get_if<plan::InputUnit>(&found))
    return unit->conversion.changesNothing()
               ? UnitVerdict{Same}
               : UnitVerdict{Converts, "", std::move(*unit)};
  auto &[kind, reason] = std::get<plan::UnitRefusal>(found);
  return {kind == plan::UnitRefusal::Kind::NoUnit      ? NoUnit
          : kind == plan::UnitRefusal::Kind::Dimension ? OtherDimension
                                                       : OtherScale,
          std::move(reason)};
}

static UnitVerdict::Kind compare(std::string_view unit, std::string_view text) {
  return compare({.type = plan::ValueType::F64, .unit = std::string(unit)},
                 text)
      .kind;
}

/// The units that the end of a name may spell, as `m3h` and `kN_m` do.
static std::vector<std::string> unitsSpeltBy(StringRef suffix) {
  // The small letters of `T_c` and `f_k` are subscripts, and no temperatures.
  if (llvm::is_contained({"c", "f", "k"}, suffix) ||
      !units::findWord(suffix.take_while(llvm::isAlpha)))
    return {};
  if (suffix == "C" || suffix == "F")
    return {concat("deg", suffix), suffix.str()};
  std::string over, times;
  for (auto [i, c] : llvm::enumerate(suffix)) {
    if (i > 0 && llvm::isDigit(suffix[i - 1]) && llvm::isAlpha(c))
      over += '/';
    over += c == '_' ? '/' : c;
    times += c == '_' ? '*' : c;
  }
  std::vector<std::string> units;
  for (const std::string &unit : {suffix.str(), over, times})
    if (!llvm::is_contained(units, unit) && isUnit(unit))
      units.push_back(unit);
  return units;
}

WantedColumn::WantedColumn(const plan::Parameter &parameter)
    : parameter(parameter), note(readNote(parameter.note)) {
  if (isNumber())
    findUnitOfName();
}

void WantedColumn::findUnitOfName() {
  std::string_view stated = unit();
  StringRef name = parameter.name;
  for (size_t end = name.find('_', 1); end != StringRef::npos;
       end = name.find('_', end + 1)) {
    StringRef suffix = name.substr(end + 1);
    unitsOfName = unitsSpeltBy(suffix);
    if (!stated.empty())
      std::erase_if(unitsOfName, [&](const std::string &each) {
        return compare(stated, each) != Same;
      });
    if (unitsOfName.empty())
      continue;
    stem = name.take_front(end);
    isNameSure = suffix == "m" ||
                 (suffix.size() > 1 && suffix != "in" && suffix != "min");
    return;
  }
}

std::string_view WantedColumn::unit() const {
  if (!parameter.unit.empty())
    return parameter.unit;
  return note.unit.empty() && isNameSure ? unitsOfName.front() : note.unit;
}

UnitVerdict WantedColumn::judge(std::string_view text) const {
  if (!isNumber())
    return {meansNoUnit(text) ||
                    llvm::is_contained({"y/n", "yes/no", "true/false"},
                                       toLowerAscii(text))
                ? Same
                : NoUnit};
  return parameter.unit.empty() ? judgeForPlainNumber(text)
                                : judgeForDeclared(text);
}

bool WantedColumn::readsAlike(std::string_view a, std::string_view b) const {
  if (a.empty() || b.empty())
    return (a.empty() ? judge(b) : judge(a)).kind == Same || a == b;
  return a == b || (judge(a).kind == Same && judge(b).kind == Same) ||
         (isUnit(a) && compare(a, b) == Same);
}

UnitVerdict WantedColumn::judgeForDeclared(std::string_view text) const {
  if (meansNoUnit(text)) {
    if (compare(parameter, "m/m").kind != Converts)
      return {Same};
    return {OtherScale, concat(parameter.name, " is in ", parameter.unit,
                               ", and ", quote(text), " may mean a fraction")};
  }
  UnitVerdict verdict = compare(parameter, text);
  if (verdict.kind == NoUnit && table::findCurrency(text))
    return {OtherDimension, concat(parameter.name, " is in ", parameter.unit,
                                   ", but ", quote(text), " is a currency")};
  if (verdict.kind == NoUnit && isAmongOwnWords(text) &&
      StringRef(parameter.name).ends_with_insensitive(text))
    return {Same};
  return verdict;
}

/// Whether the name ends with `text`, or the note holds it, as that of
/// `number of months` does `months`.
bool WantedColumn::isAmongOwnWords(std::string_view text) const {
  auto singular = [](StringRef word) {
    return word.size() > 3 && word.ends_with("s") ? word.drop_back() : word;
  };
  std::string letters = llvm::join(table::lowercaseWords(text), "");
  auto endsAPart = [&](llvm::ArrayRef<std::string> words) {
    std::string tail;
    for (; !words.empty() && tail.size() <= letters.size();
         words = words.drop_back())
      if (singular(tail.insert(0, words.back())) == singular(letters))
        return true;
    return false;
  };
  if (endsAPart(table::lowercaseWords(parameter.name)))
    return true;
  std::vector<std::string> words = table::lowercaseWords(parameter.note);
  // Within a sentence, `in` is no inch and `a` is no ampere.
  for (size_t count = words.size(); count > 0; --count)
    if ((count == words.size() || letters.size() > 2) &&
        endsAPart(llvm::ArrayRef(words).take_front(count)))
      return true;
  return false;
}

UnitVerdict WantedColumn::judgeForPlainNumber(std::string_view text) const {
  std::string_view own = unit();
  const table::Currency *currency = table::findCurrency(text);
  std::string_view expected = note.currency ? note.currency->name() : own;
  auto refuse = [&](UnitVerdict::Kind kind) {
    return UnitVerdict{
        kind,
        expected.empty()
            ? concat(parameter.name,
                     " declares no unit, and neither its name nor its "
                     "note says ",
                     quote(text))
            : concat(parameter.name, " takes numbers in ", expected, ", not ",
                     quote(text), ", and declares no unit to convert to")};
  };
  if (meansNoUnit(text))
    return own == "%" || own == "pct" ? refuse(OtherScale) : UnitVerdict{Same};

  bool hasSameDimension = false;
  for (const std::string &each :
       note.unit.empty() ? llvm::ArrayRef(unitsOfName) : note.unit) {
    UnitVerdict::Kind kind = compare(each, text);
    if (kind == Same)
      return {Same};
    hasSameDimension |= kind == Converts || kind == OtherScale;
  }
  if (isUnit(text) && compare("%", text) == Same) {
    if (percentReadingOf(parameter) == plan::PercentReading::AsWritten)
      return {Same};
    return refuse(own.empty() || hasSameDimension ? Percent : OtherDimension);
  }
  if (hasSameDimension)
    return refuse(OtherScale);
  if (currency && own.empty()) {
    const table::Currency *named = note.currency;
    if (!named)
      named = table::findCurrency(
          StringRef(parameter.name).rsplit('_').second.upper());
    return !named || named->agreesWith(*currency) ? UnitVerdict{Same}
                                                  : refuse(OtherScale);
  }
  bool isCount = llvm::is_contained(
      {"no", "no.", "nr", "nr.", "pcs", "ea", "#"}, toLowerAscii(text));
  // `v_ms` may be in m/s, but a note in `kN/m` is not in `m`.
  if (note.unit.empty() && isAmongOwnWords(text))
    return {Same};
  if (own.empty() && (isCount || compare("m/m", text) == Same) && text != "rad")
    return {Same};
  return refuse(currency || looksLikeUnit(text) ? OtherDimension : NoUnit);
}

std::string spellColumnFlag(std::string_view name, std::string_view title) {
  std::string value = concat(name, '=', withoutControls(trim(title)));
  if (llvm::all_of(value, [](char c) {
        return llvm::isAlnum(c) || c == '_' || c == '=' || !llvm::isASCII(c);
      }))
    return "--column " + value;
  return concat("--column '", llvm::join(llvm::split(value, '\''), "'\\''"),
                '\'');
}

} // namespace toolc::qomn
