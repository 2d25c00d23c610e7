// Reads the table of units: their names, and what they amount to.

#include "runtime/expr/Units.h"

#include "runtime/expr/Numbers.h"
#include "runtime/support/NumberText.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <deque>
#include <mutex>
#include <numbers>
#include <unordered_map>

namespace toolc::calc {

namespace {
struct Index {
  struct Entry {
    const UnitRow *row;
    bool isName = false, isSymbol = false;
  };

  Index() {
    for (const UnitFamily &family : unitFamilies())
      for (const UnitRow &row : family.rows)
        add(row);
  }

  void add(const UnitRow &row) {
    for (std::string_view name : splitWords(row.names))
      words.try_emplace(name, &row).first->second.isName = true;
    for (std::string_view symbol : splitWords(row.symbols))
      words.try_emplace(symbol, &row).first->second.isSymbol = true;
  }

  static Index &get() {
    static Index index;
    return index;
  }

  std::optional<Entry> find(std::string_view word) {
    std::scoped_lock lock(mutex);
    auto found = words.find(word);
    return found == words.end() ? std::nullopt : std::optional(found->second);
  }

  std::mutex mutex;
  std::unordered_map<std::string_view, Entry> words;
  std::deque<UnitRow> registered;
};

struct Measure {
  Dimension dimension{};
  Value scale = 1;
};
} // namespace

static std::optional<UnitTerm> findPrefixed(std::string_view word,
                                            const UnitPrefix &prefix) {
  auto allows = [&](const UnitRow &row) {
    bool isData = row.definition == "#8" || row.definition.ends_with("bit");
    if (prefix.base == 2)
      return isData;
    return row.prefixes == UnitRow::Metric ||
           (row.prefixes == UnitRow::Large && prefix.exponent >= 3);
  };
  if (word.starts_with(prefix.name))
    if (auto entry = Index::get().find(word.substr(prefix.name.size()));
        entry && entry->isName && allows(*entry->row))
      return UnitTerm{entry->row, &prefix};
  for (std::string_view symbol : splitWords(prefix.symbol))
    if (word.starts_with(symbol) && word.substr(symbol.size()) != "k")
      if (auto entry = Index::get().find(word.substr(symbol.size()));
          entry && entry->isSymbol && allows(*entry->row))
        return UnitTerm{entry->row, &prefix};
  return std::nullopt;
}

static Unit raised(Unit unit, int exponent) {
  for (UnitTerm &term : unit)
    term.exponent *= exponent;
  return unit;
}

/// Words of one name are joined by `_`.
static std::optional<Unit> findWord(std::string_view word) {
  if (auto entry = Index::get().find(word))
    return Unit{{entry->row}};
  for (auto [abbreviation, meaning] : unitAbbreviations())
    if (word == abbreviation)
      return parseUnit(meaning);
  for (const UnitPrefix &prefix : unitPrefixes())
    if (std::optional<UnitTerm> term = findPrefixed(word, prefix))
      return Unit{*term};

  for (auto [part, exponent] :
       {std::pair<std::string_view, int>{"square", 2}, {"cubic", 3}})
    if (word.starts_with(concat(part, '_')))
      if (auto base = findWord(word.substr(part.size() + 1)))
        return raised(*base, exponent);
  for (auto [part, exponent] : {std::pair<std::string_view, int>{"_squared", 2},
                                {"_cubed", 3},
                                {"²", 2},
                                {"³", 3}})
    if (word.ends_with(part))
      if (auto base = findWord(word.substr(0, word.size() - part.size())))
        return raised(*base, exponent);
  return std::nullopt;
}

static std::optional<Unit> parseFactor(std::string_view text) {
  int exponent = 1;
  if (size_t caret = text.find('^'); caret != std::string_view::npos) {
    auto [end, error] =
        std::from_chars(text.begin() + caret + 1, text.end(), exponent);
    if (error != std::errc() || end != text.end() || exponent == 0 ||
        exponent > 1000 || exponent < -1000)
      return std::nullopt;
    text = text.substr(0, caret);
  }
  std::optional<Unit> unit = findWord(text);
  return unit ? std::optional(raised(*unit, exponent)) : std::nullopt;
}

std::optional<Unit> parseUnit(std::string_view text) {
  constexpr size_t longest = 400;
  if (text.size() > longest)
    return std::nullopt;
  std::string spelt(trim(text));
  std::ranges::replace(spelt, ' ', '_');
  for (size_t per = 0; (per = spelt.find("_per_")) != std::string::npos;)
    spelt.replace(per, 5, "/");

  Unit unit;
  for (size_t start = spelt.starts_with("1/") ? 2 : 0; start <= spelt.size();) {
    size_t end = std::min(spelt.find_first_of("*/", start), spelt.size());
    std::string_view piece = std::string_view(spelt).substr(start, end - start);
    // Spaces around `*` and `/` are no part of a name.
    piece.remove_prefix(start > 0 && piece.starts_with('_'));
    piece.remove_suffix(end < spelt.size() && piece.ends_with('_'));
    std::optional<Unit> factor = parseFactor(piece);
    if (!factor)
      return std::nullopt;
    for (const UnitTerm &term :
         raised(*factor, start > 0 && spelt[start - 1] == '/' ? -1 : 1))
      unit.push_back(term);
    start = end + 1;
  }
  return unit;
}

static Value parseAmount(std::string_view text) {
  if (size_t slash = text.find('/'); slash != std::string_view::npos)
    return divideNumbers(parseAmount(text.substr(0, slash)),
                         parseAmount(text.substr(slash + 1)));
  return text == "pi" ? Value::real(std::numbers::pi)
                      : toDecimal(parseNumber(text));
}

static const Measure &measureOf(const UnitRow &row) {
  // Values belong to one thread.
  static thread_local std::unordered_map<const UnitRow *, Measure> known;
  if (auto found = known.find(&row); found != known.end())
    return found->second;
  Measure measure;
  if (row.definition.starts_with('#')) {
    measure.dimension[row.definition[1] - '0'] = 1;
  } else {
    size_t space = row.definition.find(' ');
    Unit unit = *parseUnit(row.definition.substr(space + 1));
    measure = {dimensionOf(unit),
               multiplyNumbers(parseAmount(row.definition.substr(0, space)),
                               scaleOf(unit))};
  }
  return known[&row] = measure;
}

bool registerUnit(const UnitRow &row) {
  size_t space = row.definition.find(' ');
  auto isTaken = [](std::string_view word) {
    return findWord(word).has_value();
  };
  std::string_view amount = row.definition.substr(0, space);
  auto isAmount = [](std::string_view part) {
    return parseDecimal(part) > 0.0 && parseDecimal(part) < INFINITY;
  };
  size_t slash = std::min(amount.find('/'), amount.size());
  if (space == std::string_view::npos ||
      !parseUnit(row.definition.substr(space + 1)) ||
      !isAmount(amount.substr(0, slash)) ||
      (slash < amount.size() && !isAmount(amount.substr(slash + 1))) ||
      splitWords(row.names).size() < 2 ||
      std::ranges::any_of(splitWords(row.names), isTaken) ||
      std::ranges::any_of(splitWords(row.symbols), isTaken))
    return false;
  Index &index = Index::get();
  std::scoped_lock lock(index.mutex);
  index.add(index.registered.emplace_back(row));
  return true;
}

Dimension dimensionOf(const Unit &unit) {
  Dimension total{};
  for (const UnitTerm &term : unit)
    for (size_t i = 0; i < total.size(); ++i)
      total[i] += term.exponent * measureOf(*term.row).dimension[i];
  return total;
}

Value scaleOf(const Unit &unit) {
  Value total = 1;
  for (const UnitTerm &term : unit) {
    Value scale = measureOf(*term.row).scale;
    if (term.prefix)
      scale = multiplyNumbers(
          scale, powerOfNumbers(term.prefix->base, term.prefix->exponent));
    total = multiplyNumbers(total, powerOfNumbers(scale, term.exponent));
  }
  return total;
}

Value offsetOf(const Unit &unit) {
  bool hasOffset =
      unit.size() == 1 && unit[0].exponent == 1 && !unit[0].row->offset.empty();
  return hasOffset ? parseAmount(unit[0].row->offset) : 0;
}

std::string nameOf(const Unit &unit, bool isPlural) {
  const UnitTerm *lastAbove = nullptr;
  for (const UnitTerm &term : unit)
    if (term.exponent > 0)
      lastAbove = &term;

  std::string above, below;
  for (const UnitTerm &term : unit) {
    bool isBelow = term.exponent < 0 && lastAbove;
    std::string name =
        concat(term.prefix ? term.prefix->name : "",
               splitWords(term.row->names)[isPlural && &term == lastAbove]);
    std::ranges::replace(name, '_', ' ');
    if (int exponent = isBelow ? -term.exponent : term.exponent; exponent != 1)
      name += '^' + std::to_string(exponent);
    if (isBelow)
      below += '/' + name;
    else
      above += (above.empty() ? "" : "*") + name;
  }
  return above + below;
}

std::string describeDimension(const Unit &unit) {
  Dimension dimension = dimensionOf(unit);
  for (const UnitFamily &family : unitFamilies())
    if (measureOf(family.rows.front()).dimension == dimension)
      return std::string(family.description);
  return "a quantity in " + nameOf(unit, /*isPlural=*/true);
}

std::vector<std::string> commonUnitNames() {
  std::vector<std::string> names;
  for (const UnitFamily &family : unitFamilies()) {
    for (const UnitRow &row : family.rows) {
      for (std::string_view name : splitWords(row.names))
        for (std::string_view prefix :
             {"", "kilo", "mega", "giga", "centi", "milli"})
          if (prefix.empty() || findWord(concat(prefix, name)))
            names.push_back(concat(prefix, name));
      for (std::string_view symbol : splitWords(row.symbols))
        names.emplace_back(symbol);
    }
  }
  for (const auto &abbreviation : unitAbbreviations())
    names.emplace_back(abbreviation.first);
  return names;
}

} // namespace toolc::calc
