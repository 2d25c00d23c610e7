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

/// A quick test that almost every other label fails.
static bool mayHoldTotalWord(std::string_view label) {
  uint32_t last = 0;
  constexpr auto pack = [](std::string_view three) {
    return static_cast<uint32_t>(static_cast<uint8_t>(three[0]) << 16 |
                                 static_cast<uint8_t>(three[1]) << 8 |
                                 static_cast<uint8_t>(three[2]));
  };
  for (char c : label) {
    last = (last << 8 | static_cast<uint8_t>(llvm::toLower(c))) & 0xFFFFFF;
    switch (last) {
    case pack("tot"):
    case pack("sum"):
    case pack("som"):
    case pack("amt"):
    case pack("zem"):
    case pack("kem"):
    case pack("opl"):
    case pack("計"):
    case pack("计"):
    // The end of `го`, and of `ГО`.
    case pack("\xB3о"):
    case pack("\x93О"):
      return true;
    default:
      break;
    }
  }
  return false;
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
