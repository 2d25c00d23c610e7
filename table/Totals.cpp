#include "table/Totals.h"

#include "runtime/support/Text.h"
#include "table/Headers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::table {

using llvm::StringRef;

// These are in lowercase, with no accents, as `plainWords` gives them.
static constexpr std::string_view
    totalWords = "total totals totale totali totales totais totaux totaal "
                 "totalt gesamt insgesamt razem celkem toplam итого всего 合計 "
                 "合计 総計 总计",
    sumWords = "sum sums summe summen summa suma soma somma somme som",
    subtotalWords = "subtotal subtotals subtotale subtotales subtotaal "
                    "grandtotal gesamtsumme zwischensumme 小計 小计",
    // What comes before `total`, in a word of its own.
    firstHalves = "grand gran sub sous",
    // What tells, after `total`, which rows or what quantity it sums.
    scopeWords =
        "for of all to de do da del du des fur general geral level floor "
        "storey story roof zone area block building phase stage section page "
        "sheet group wing site project year month nivel piso planta andar "
        "niveau etage ebene geschoss carried brought amount cost costs price "
        "value flow load loads length weight mass volume power demand quantity",
    noteWords = "note notes nota notas nb remark remarks comment comments "
                "source hinweis anmerkung remarque obs";

static bool isAmong(std::string_view word, std::string_view list) {
  return llvm::is_contained(llvm::split(list, ' '), StringRef(word));
}

/// Packs the first three bytes of `word`, with its ASCII in lowercase.
static constexpr uint32_t startOf(std::string_view word) {
  uint32_t start = 0;
  for (char c : word.substr(0, 3))
    start =
        start << 8 | static_cast<uint8_t>(c >= 'A' && c <= 'Z' ? c + 32 : c);
  return start;
}

static bool startsLikeTotal(std::string_view word) {
  switch (startOf(word)) {
    // clang-format off
  case startOf("tot"): case startOf("sum"): case startOf("som"): case startOf("sub"):
  case startOf("gra"): case startOf("sou"): case startOf("ges"): case startOf("ins"):
  case startOf("zwi"): case startOf("raz"): case startOf("cel"): case startOf("top"):
  case startOf("ит"): case startOf("Ит"): case startOf("ИТ"):
  case startOf("вс"): case startOf("Вс"): case startOf("ВС"):
  case startOf("合"): case startOf("総"): case startOf("总"): case startOf("小"):
    // clang-format on
    return true;
  default:
    return false;
  }
}

/// A quick test of the first word and the last, which most other labels fail.
static bool mayHoldTotalWord(StringRef label) {
  // These two bytes make a no-break space.
  auto isGap = [](char c) {
    return llvm::isASCII(c) ? !llvm::isAlnum(c) : c == '\xC2' || c == '\xA0';
  };
  size_t first = 0, end = label.size();
  while (first < end && isGap(label[first]))
    ++first;
  while (end > first && isGap(label[end - 1]))
    --end;
  size_t last = end;
  while (last > first && !isGap(label[last - 1]))
    --last;
  return startsLikeTotal(label.substr(first)) ||
         startsLikeTotal(label.substr(last));
}

TotalLabel readTotalLabel(std::string_view label) {
  if (label == "Σ" || label == "∑")
    return TotalLabel::Bare;
  if (!mayHoldTotalWord(label))
    return TotalLabel::None;
  std::vector<std::string> all = lowercaseWords(label);
  std::span<const std::string> words = all;
  bool isSure = words.size() > 1 && isAmong(words[0], firstHalves) &&
                isAmong(words[1], totalWords);
  words = words.subspan(isSure);
  if (words.empty())
    return TotalLabel::None;
  isSure |= isAmong(words[0], subtotalWords);

  if (isSure || isAmong(words[0], totalWords) || isAmong(words[0], sumWords)) {
    if (words.size() == 1)
      return TotalLabel::Bare;
    bool isScope =
        words[1].size() == 1 || llvm::isDigit(words[1][0]) ||
        isAmong(StringRef(words[1]).rtrim("0123456789"), scopeWords) ||
        StringRef(trim(label))
                .drop_while(llvm::isAlpha)
                .ltrim()
                .find_first_of(":(") == 0 ||
        StringRef(label).contains(" - ");
    return isSure || isScope ? TotalLabel::Qualified : TotalLabel::Doubtful;
  }
  // A spreadsheet labels its own subtotals so. A `Lump sum` is no total.
  return isAmong(words.back(), totalWords) ||
                 isAmong(words.back(), subtotalWords)
             ? TotalLabel::Qualified
             : TotalLabel::None;
}

bool opensNote(std::string_view cell) {
  StringRef text = trim(cell);
  return text.starts_with("*") || text.starts_with("# ") ||
         isAmong(text.take_while(llvm::isAlpha).lower(), noteWords);
}

} // namespace toolc::table
