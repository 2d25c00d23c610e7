#include "table/Currencies.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/StringMap.h"

namespace toolc::table {

// The rand's `R` and the forint's `Ft` are left out: `R1` is a tag, and `5 Ft`
// a length.
// clang-format off
static constexpr Currency currencies[] = {
    {"$ ＄ dollar dollars pesos", "$"}, {"USD US$ $US U$S", "$"}, {"CAD C$ CA$ $CA", "$"},
    {"AUD A$ AU$", "$"}, {"NZD NZ$", "$"}, {"HKD HK$", "$"}, {"SGD S$", "$"}, {"TWD NT$", "$"},
    {"MXN MX$", "$"}, {"ARS", "$"}, {"CLP", "$"}, {"COP", "$"},
    {"¥ ￥", "¥"}, {"JPY JP¥ 円 yen", "¥"}, {"CNY RMB CN¥ 元 yuan", "¥"},
    {"kr kr. Kr Kr.", "kr"}, {"DKK", "kr"}, {"NOK", "kr"}, {"SEK", "kr"}, {"ISK", "kr"},
    {"€ EUR euro euros Euro"}, {"£ GBP"}, {"CHF Fr. SFr."}, {"₹ INR Rs Rs."}, {"R$ BRL"},
    {"₩ KRW"}, {"₽ RUB руб руб."}, {"₺ TRY TL"}, {"₪ ILS"}, {"₫ VND"}, {"₱ PHP"}, {"฿ THB"},
    {"₦ NGN"}, {"₴ UAH"}, {"zł PLN"}, {"Kč CZK"}, {"lei RON"}, {"Rp IDR"}, {"RM MYR"},
    {"S/ S/. PEN"}, {"HUF"}, {"ZAR"}, {"AED"}, {"SAR"}, {"QAR"}, {"EGP"}, {"KES"}, {"PKR"},
};
// clang-format on

bool Currency::agreesWith(const Currency &other) const {
  return this == &other || name() == other.sharedSign ||
         sharedSign == other.name();
}

const Currency *findCurrency(std::string_view text) {
  static const auto &bySpelling = *[] {
    auto *all = new llvm::StringMap<const Currency *>;
    for (const Currency &currency : currencies)
      for (std::string_view spelling : splitWords(currency.spellings))
        all->try_emplace(spelling, &currency);
    return all;
  }();
  return bySpelling.lookup(text);
}

} // namespace toolc::table
