#include "runtime/units/Words.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"
#include "runtime/units/Measure.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <mutex>
#include <unordered_map>

namespace toolc::units {

namespace {
struct Entry {
  /// Null for an abbreviation.
  const Row *row = nullptr;
  std::string_view meaning;
  bool isName = false, isSymbol = false;
};

class Index {
public:
  Index() = default;
  explicit Index(Edition edition) {
    entries.reserve(512);
    for (const Family &family : families(edition))
      for (const Row &row : family.rows)
        add(row);
    for (auto [word, meaning] : abbreviations(edition))
      entries.try_emplace(word, Entry{nullptr, meaning});
  }

  void add(const Row &row) {
    for (std::string_view name : splitWords(row.names))
      entries.try_emplace(name, Entry{&row}).first->second.isName = true;
    for (std::string_view symbol : splitWords(row.symbols))
      entries.try_emplace(symbol, Entry{&row}).first->second.isSymbol = true;
  }

  std::optional<Unit> find(std::string_view word) const;

private:
  const Row *findAfter(const Prefix &prefix, std::string_view rest,
                       bool Entry::*kind) const;

  std::unordered_map<std::string_view, Entry> entries;
};

struct HostUnits {
  /// Registering a unit looks words up.
  std::recursive_mutex mutex;
  Index index;
  std::deque<Row> rows;
  std::deque<Measure> measures;
};
} // namespace

/// Null until a host registers a unit. It is never destroyed, since values of
/// any thread may refer to its rows.
static std::atomic<HostUnits *> hostUnits;

const Row *Index::findAfter(const Prefix &prefix, std::string_view rest,
                            bool Entry::*kind) const {
  auto found = entries.find(rest);
  // A small `k` is the kelvin only on its own.
  return found != entries.end() && found->second.*kind && rest != "k" &&
                 takesPrefix(*found->second.row, prefix)
             ? found->second.row
             : nullptr;
}

std::optional<Unit> Index::find(std::string_view word) const {
  if (auto found = entries.find(word); found != entries.end())
    return found->second.row ? Unit{{found->second.row}}
                             : std::get<Unit>(parse(found->second.meaning));
  for (const Prefix &prefix : prefixes()) {
    if (word.starts_with(prefix.name))
      if (const Row *row = findAfter(prefix, word.substr(prefix.name.size()),
                                     &Entry::isName))
        return Unit{{row, &prefix}};
    for (std::string_view left = prefix.symbol; !left.empty();) {
      std::string_view symbol = left.substr(0, left.find(' '));
      left.remove_prefix(std::min(symbol.size() + 1, left.size()));
      if (word.starts_with(symbol))
        if (const Row *row =
                findAfter(prefix, word.substr(symbol.size()), &Entry::isSymbol))
          return Unit{{row, &prefix}};
    }
  }
  return std::nullopt;
}

static std::optional<Unit> findPlainWord(std::string_view word,
                                         Vocabulary vocabulary) {
  static const auto &first = *new Index(Edition::First);
  if (std::optional<Unit> unit = first.find(word))
    return unit;
  if (HostUnits *host = hostUnits; host && vocabulary.hasHostUnits) {
    std::scoped_lock lock(host->mutex);
    if (std::optional<Unit> unit = host->index.find(word))
      return unit;
  }
  if (vocabulary.edition == Edition::First)
    return std::nullopt;
  static const auto &second = *new Index(Edition::Second);
  return second.find(word);
}

/// Takes a word such as `square` from either end, and returns its power.
static std::optional<int> takePower(std::string_view &word, Edition edition) {
  struct PowerWord {
    std::string_view before, after;
    int power;
    Edition edition = Edition::First;
  };
  static constexpr PowerWord powerWords[] = {{"square_", "", 2},
                                             {"cubic_", "", 3},
                                             {"", "_squared", 2},
                                             {"", "_cubed", 3},
                                             {"sq_", "", 2, Edition::Second},
                                             {"cu_", "", 3, Edition::Second}};
  for (const PowerWord &candidate : powerWords) {
    if (candidate.edition <= edition && word.starts_with(candidate.before) &&
        word.ends_with(candidate.after)) {
      word.remove_prefix(candidate.before.size());
      word.remove_suffix(candidate.after.size());
      return candidate.power;
    }
  }
  return std::nullopt;
}

std::optional<Unit> findWord(std::string_view word, Vocabulary vocabulary) {
  for (int exponent = 1; exponent <= mostPower;) {
    if (std::optional<Unit> unit = findPlainWord(word, vocabulary))
      return exponent == 1 ? unit : power(*unit, exponent);
    std::optional<int> taken = takePower(word, vocabulary.edition);
    if (!taken)
      break;
    exponent *= *taken;
  }
  return std::nullopt;
}

static bool isAmount(std::string_view text) {
  auto isPositive = [](std::string_view part) {
    return parseDecimal(part) > 0.0 && parseDecimal(part) < INFINITY;
  };
  size_t slash = std::min(text.find('/'), text.size());
  return isPositive(text.substr(0, slash)) &&
         (slash == text.size() || isPositive(text.substr(slash + 1)));
}

bool registerUnit(std::string_view names, std::string_view symbols,
                  std::string_view definition) {
  static auto &host = *new HostUnits;
  hostUnits = &host;
  std::scoped_lock lock(host.mutex);
  auto isTaken = [](std::string_view word) {
    return findWord(word, {Edition::First, /*hasHostUnits=*/true}).has_value();
  };
  size_t space = definition.find(' ');
  if (space == std::string_view::npos ||
      !isAmount(definition.substr(0, space)) || splitWords(names).size() < 2 ||
      std::ranges::any_of(splitWords(names), isTaken) ||
      std::ranges::any_of(splitWords(symbols), isTaken))
    return false;
  // The definition is read at once, since a later unit may take its words.
  std::optional<Unit> unit =
      parseAsWritten(definition.substr(space + 1), Edition::First);
  if (!unit)
    unit = parseAsWritten(definition.substr(space + 1), Edition::Second);
  if (!unit)
    return false;
  Row &row = host.rows.emplace_back(names, symbols, definition);
  row.measure = &host.measures.emplace_back(
      defineMeasure(definition.substr(0, space), std::move(*unit)));
  host.index.add(row);
  return true;
}

bool isHostUnit(const Row &row) {
  std::optional<Unit> known = findWord(splitWords(row.names).front());
  return !known || known->front().row != &row;
}

std::vector<std::string> commonWords(Edition edition) {
  std::vector<std::string> words;
  for (const Family &family : families(edition)) {
    for (const Row &row : family.rows) {
      for (std::string_view name : splitWords(row.names))
        for (std::string_view prefix :
             {"", "kilo", "mega", "giga", "centi", "milli"})
          if (prefix.empty() || findWord(concat(prefix, name), {edition}))
            words.push_back(concat(prefix, name));
      for (std::string_view symbol : splitWords(row.symbols))
        words.emplace_back(symbol);
    }
  }
  for (const Abbreviation &abbreviation : abbreviations(edition))
    words.emplace_back(abbreviation.word);
  return words;
}

} // namespace toolc::units
