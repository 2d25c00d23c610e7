#include "table/Headers.h"

#include "runtime/support/Folding.h"
#include "runtime/support/Text.h"
#include "table/Numerals.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::table {

using llvm::StringRef;
using enum TitleParts::Form;

std::optional<TitleParts> splitAtBrackets(std::string_view title) {
  title = trimSpaces(title);
  if (!title.ends_with(']') && !title.ends_with(')'))
    return std::nullopt;
  char closer = title.back(), opener = closer == ']' ? '[' : '(';
  for (size_t depth = 0, i = title.size(); i-- > 0;) {
    depth += (title[i] == closer) - (title[i] == opener);
    if (depth > 0)
      continue;
    std::string_view inside =
        trimSpaces(title.substr(i + 1, title.size() - i - 2));
    if (inside.empty())
      break;
    return TitleParts{trimSpaces(title.substr(0, i)), inside,
                      closer == ']' ? Square : Round};
  }
  return std::nullopt;
}

std::vector<TitleParts> splitTitle(std::string_view title) {
  title = trimSpaces(title);
  std::vector<TitleParts> cuts;
  if (std::optional<TitleParts> parts = splitAtBrackets(title))
    cuts.push_back(*parts);
  auto cutAt = [&](std::string_view mark, TitleParts::Form form, size_t most) {
    for (size_t at = title.size(); most > 0 && at > 0; --most) {
      if ((at = title.rfind(mark, at - 1)) == std::string_view::npos)
        return;
      cuts.push_back({trimSpaces(title.substr(0, at)),
                      trimSpaces(title.substr(at + mark.size())), form});
      // One letter after a stroke is as likely a symbol, as in `L/d`.
      if (mark == "/" && at + 2 == title.size())
        cuts.pop_back();
    }
  };
  for (std::string_view mark : {"\n", "\r", ",", " - ", ": "})
    cutAt(mark, Clause, 1);
  // A unit may have several words, as `in square feet` does.
  constexpr size_t mostWords = 4;
  for (std::string_view mark : {" ", "\u00A0", "\u202F", "/"})
    cutAt(mark, Word, mostWords);
  cutAt("_", Suffix, 1);
  std::erase_if(cuts, [](const TitleParts &cut) {
    return cut.name.empty() || cut.unit.empty();
  });
  return cuts;
}

/// The name of a Greek letter, with a capital for a capital. Empty for others.
static std::string spellGreek(char32_t letter) {
  static constexpr std::string_view names[] = {
      "alpha",   "beta", "gamma", "delta",  "epsilon", "zeta", "eta",
      "theta",   "iota", "kappa", "lambda", "mu",      "nu",   "xi",
      "omicron", "pi",   "rho",   "sigma",  "sigma",   "tau",  "upsilon",
      "phi",     "chi",  "psi",   "omega"};
  if (letter >= U'α' && letter <= U'ω')
    return std::string(names[letter - U'α']);
  if (letter >= U'Α' && letter <= U'Ω') {
    std::string name(names[letter - U'Α']);
    name[0] = llvm::toUpper(name[0]);
    return name;
  }
  // These are the signs for an increment and a diameter.
  return letter == U'∆'                     ? "Delta"
         : letter == U'⌀' || letter == U'Ø' ? "phi"
                                            : "";
}

/// Whether `letter` parts words. A mark that makes another symbol of a name, as
/// those of `d'` and `M-` do, has nothing after it.
static bool isPunctuation(char32_t letter, StringRef after) {
  constexpr std::u32string_view always = U" _.,:;?*=/()[]^·⋅",
                                withinWords = U"-–'’′°";
  return letter < U' ' || always.find(letter) != always.npos ||
         (withinWords.find(letter) != withinWords.npos &&
          !after.ltrim(" )]").empty());
}

std::vector<std::string> plainWords(std::string_view text) {
  std::string plain = toPlainLetters(text);
  std::vector<std::string> words(1);
  for (StringRef rest = plain; !rest.empty();) {
    auto [letter, size, isValid] = decodeUtf8(rest);
    rest = rest.drop_front(size);
    std::string spelt = letter == U'%' ? "pct" : spellGreek(letter);
    if (!spelt.empty() || isPunctuation(letter, rest))
      words.insert(words.end(), {spelt, ""});
    else
      appendUtf8(words.back(), letter);
  }
  std::erase(words, "");
  return words;
}

std::vector<std::string> lowercaseWords(std::string_view text) {
  return plainWords(toLower(text));
}

std::string nameColumn(size_t index) {
  std::string letters;
  for (++index; index > 0; index = (index - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (index - 1) % 26));
  return "column " + letters;
}

std::string listSome(std::span<const std::string> first, size_t total) {
  size_t others = total - first.size();
  return concat(llvm::join(first, ", "),
                others ? concat(" and ", std::to_string(others), " more") : "");
}

std::string listTitles(std::span<const std::string> header) {
  std::vector<std::string> first;
  for (const std::string &title :
       header.first(std::min(header.size(), mostListed)))
    first.push_back(quote(trim(title)));
  return listSome(first, header.size());
}

} // namespace toolc::table
