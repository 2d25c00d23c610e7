#include "workbench/sheet/Symbols.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::workbench {

using Kind = Maths::Kind;
using llvm::StringRef;

namespace {
struct GreekLetter {
  StringRef name, letter;
};
} // namespace

/// A letter that looks like a Latin one, as capital alpha does, is left out.
/// The first name of each letter is TeX's.
static constexpr GreekLetter greek[] = {
    {"alpha", "α"},      {"beta", "β"},    {"gamma", "γ"}, {"delta", "δ"},
    {"varepsilon", "ε"}, {"epsilon", "ε"}, {"eps", "ε"},   {"zeta", "ζ"},
    {"eta", "η"},        {"theta", "θ"},   {"iota", "ι"},  {"kappa", "κ"},
    {"lambda", "λ"},     {"mu", "μ"},      {"nu", "ν"},    {"xi", "ξ"},
    {"pi", "π"},         {"rho", "ρ"},     {"sigma", "σ"}, {"tau", "τ"},
    {"upsilon", "υ"},    {"varphi", "φ"},  {"phi", "φ"},   {"chi", "χ"},
    {"psi", "ψ"},        {"omega", "ω"},   {"Gamma", "Γ"}, {"Delta", "Δ"},
    {"Theta", "Θ"},      {"Lambda", "Λ"},  {"Xi", "Ξ"},    {"Pi", "Π"},
    {"Sigma", "Σ"},      {"Phi", "Φ"},     {"Psi", "Ψ"},   {"Omega", "Ω"}};

std::optional<std::string_view> nameOfGreek(std::string_view letter) {
  const auto *found =
      std::ranges::find(greek, StringRef(letter), &GreekLetter::letter);
  if (found == std::end(greek))
    return std::nullopt;
  return found->name;
}

/// The letter that `word` spells, or else `word`.
static StringRef letterOf(StringRef word) {
  const auto *found = std::ranges::find(greek, word, &GreekLetter::name);
  return found == std::end(greek) ? word : found->letter;
}

/// Takes a Greek letter from the front of `DeltaT`, `phiMn` or `ΔT`.
static std::vector<std::string> runsOf(StringRef word) {
  for (const auto &[name, letter] : greek)
    for (StringRef start : {name, letter})
      if (word.size() > start.size() && word.starts_with(start) &&
          (llvm::isUpper(word[start.size()]) ||
           (letter == "Δ" && countCodePoints(word.substr(start.size())) == 1)))
        return {letter.str(), letterOf(word.substr(start.size())).str()};
  return {letterOf(word).str()};
}

/// Whether a name that starts with `word` is a symbol, and not a phrase.
static bool startsSymbol(StringRef word) {
  return countCodePoints(word) <= 2 &&
         !llvm::is_contained({"is", "no", "in", "on", "to", "at", "by", "of"},
                             word);
}

Symbol symbolOf(std::string_view name) {
  llvm::SmallVector<StringRef> parts;
  StringRef(name).split(parts, '_');
  if (llvm::is_contained(parts, ""))
    return {{std::string(name)}};
  bool isPrimed = parts.size() > 1 && parts.back() == "prime";
  if (isPrimed)
    parts.pop_back();

  StringRef head = parts.front(), stem = head.rtrim("0123456789");
  Symbol symbol{runsOf(stem)};
  if (!stem.empty() && startsSymbol(symbol.base.back())) {
    if (stem != head)
      symbol.subscript.emplace_back(head.substr(stem.size()));
  } else if (parts.size() == 2 && !isPrimed && countCodePoints(head) > 2 &&
             countCodePoints(letterOf(parts[1])) <= 3) {
    // A word takes only a short subscript, as in `drop_max`.
    symbol.base = runsOf(head);
  } else {
    return {{std::string(name)}};
  }
  // `P_psi` is a pressure in that unit.
  for (StringRef part : llvm::drop_begin(parts))
    symbol.subscript.emplace_back(part == "psi" ? part : letterOf(part));
  if (isPrimed)
    symbol.base.emplace_back("′");
  return symbol;
}

static std::pair<StringRef, StringRef> splitOwner(StringRef name) {
  size_t dot = name.rfind('.');
  if (dot == StringRef::npos || dot == 0 || dot + 1 == name.size())
    return {"", name};
  return {name.take_front(dot), name.drop_front(dot + 1)};
}

static std::string lookOf(StringRef owner, const Symbol &symbol) {
  return concat(owner, ' ', llvm::join(symbol.base, ""), ' ',
                llvm::join(symbol.subscript, ","));
}

void Symbols::add(std::string_view name) {
  auto [owner, own] = splitOwner(name);
  auto [entry, isNew] = names.try_emplace(lookOf(owner, symbolOf(own)), name);
  if (entry->second != name)
    entry->second = std::nullopt;
}

Symbols::Symbols(const plan::Outline &outline) {
  auto addLocals = [&](StringRef holder, const plan::Formula &formula) {
    StringRef owner = splitOwner(holder).first;
    for (const plan::FormulaTerm &term : formula.terms)
      if (term.kind == plan::FormulaTerm::Kind::Local)
        add(concat(owner, owner.empty() ? "" : ".", term.name));
  };
  for (const plan::Outline::Variable &variable : outline.variables) {
    add(variable.name);
    addLocals(variable.name, variable.formula);
  }
  for (const plan::Outline::Function &function : outline.functions) {
    add(function.name);
    addLocals(function.name, function.formula);
  }
  for (const plan::Outline::Table &table : outline.tables)
    for (const plan::Outline::Table::Column &column : table.columns)
      add(concat(table.name, '.', column.name));
}

static Maths mathsOf(const Symbol &symbol) {
  Maths base, subscript;
  for (const std::string &run : symbol.base) {
    // Print has its Greek capitals upright.
    char32_t first = run.empty() ? 0 : decodeUtf8(run).value;
    bool isItalic = countCodePoints(run) == 1 &&
                    (llvm::isAlpha(run[0]) || (first >= U'α' && first <= U'ω'));
    base.parts.push_back({isItalic ? Kind::Letter : Kind::Word, run});
  }
  if (base.parts.size() == 1)
    base = Maths(base.parts.front());
  if (symbol.subscript.empty())
    return base;
  bool hasGreek = llvm::any_of(symbol.subscript, [](const std::string &part) {
    return nameOfGreek(part).has_value();
  });
  if (!hasGreek)
    return mathsOf(Kind::Subscript, std::move(base),
                   Maths{Kind::Word, llvm::join(symbol.subscript, ",")});
  for (const std::string &part : symbol.subscript) {
    if (!subscript.isEmpty())
      subscript.parts.push_back({Kind::Word, ","});
    subscript.parts.push_back({Kind::Word, part});
  }
  return mathsOf(Kind::Subscript, std::move(base), std::move(subscript));
}

Maths Symbols::of(std::string_view name, std::string_view scope) const {
  auto [owner, own] = splitOwner(name);
  Symbol symbol = symbolOf(own);
  auto entry =
      names.find(lookOf(owner.empty() ? StringRef(scope) : owner, symbol));
  if (entry != names.end() && !entry->second)
    symbol = {{own.str()}};
  if (owner == StringRef(scope))
    owner = "";
  else if (!scope.empty())
    owner.consume_front(concat(scope, '.'));
  if (owner.empty())
    return mathsOf(symbol);
  return rowOf(Maths{Kind::Word, concat(owner, '.')}, mathsOf(symbol));
}

} // namespace toolc::workbench
