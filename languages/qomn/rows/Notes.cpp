#include "languages/qomn/rows/Notes.h"

#include "languages/qomn/rows/WrittenUnits.h"
#include "runtime/support/Text.h"
#include "table/Headers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::qomn {

using llvm::StringRef;

/// The unit or currency that `phrase` starts with, as `m above datum` and
/// `US gallons a minute` do. Returns false if there is none.
static bool readLeadingUnit(StringRef phrase, NoteMeaning &meaning) {
  constexpr size_t mostWords = 6;
  std::vector<std::string> words;
  for (StringRef word : splitWords(phrase.rtrim('.'))) {
    // These are also units, as the attosecond is.
    if (words.size() == mostWords || word == "as" || word == "at")
      break;
    words.emplace_back(word == "a" || word == "an" ? "per"
                       : word == "US"              ? "us"
                                                   : word);
  }
  if (!words.empty() && (meaning.currency = table::findCurrency(words[0])))
    return true;
  for (size_t count = words.size(); count > 0; --count) {
    std::string unit = llvm::join(llvm::ArrayRef(words).take_front(count), " ");
    if (!isUnit(unit))
      continue;
    // The litres of `litres a person` are only a part of the unit.
    if (count == words.size() || words[count] != "per")
      meaning.unit = std::move(unit);
    return true;
  }
  return false;
}

/// Gives what is left of `clause` without its unit, which goes to `meaning`.
static StringRef takeUnit(StringRef clause, bool isFirst,
                          NoteMeaning &meaning) {
  if (std::optional<table::TitleParts> parts = table::splitAtBrackets(clause))
    if (readLeadingUnit(parts->unit, meaning))
      return parts->name;
  if (clause.starts_with_insensitive("in ") &&
      readLeadingUnit(clause.drop_front(3), meaning))
    return "";
  for (StringRef name = clause; name.contains(" in ");) {
    name = name.take_front(name.rfind(" in "));
    if (readLeadingUnit(clause.drop_front(name.size() + 4), meaning))
      return name;
  }
  // A last word is as often a thing that is counted, as in `number of bars`.
  auto [name, last] = clause.rsplit(' ');
  if (last.contains('/') && isUnit(last)) {
    meaning.unit = last;
    return name;
  }
  // Likewise a first clause of one long word, such as `gravity`, is a name.
  if (isUnit(clause) &&
      !(isFirst && clause.size() > 3 && llvm::all_of(clause, llvm::isLower))) {
    meaning.unit = clause;
    return "";
  }
  return clause;
}

NoteMeaning readNote(std::string_view note) {
  constexpr size_t mostClauses = 6;
  llvm::SmallVector<StringRef> clauses;
  llvm::SplitString(note, clauses, ",;:");
  clauses.truncate(std::min(clauses.size(), mostClauses));

  // The unit is the first that is stated after the name, if any is.
  NoteMeaning meaning;
  for (size_t step = 1; step <= clauses.size(); ++step) {
    size_t i = step % clauses.size();
    StringRef whole = clauses[i].trim();
    clauses[i] = takeUnit(whole, i == 0, meaning);
    if (clauses[i].size() != whole.size())
      break;
  }
  if (clauses.empty())
    return meaning;
  meaning.names = {clauses[0].str(), clauses[0].split('(').first.str(),
                   llvm::join(clauses, " "), std::string(note)};
  if (auto [name, last] = clauses[0].trim().rsplit(' ');
      last.size() <= 3 && last != "min" && isUnit(last))
    meaning.names.push_back(name.str());
  return meaning;
}

} // namespace toolc::qomn
