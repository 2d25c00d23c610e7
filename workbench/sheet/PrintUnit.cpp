#include "workbench/sheet/Figures.h"

#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::workbench {

using llvm::StringRef;

std::string printUnit(std::string_view unit) {
  static constexpr std::string_view superscripts[] = {"⁰", "¹", "²", "³", "⁴",
                                                      "⁵", "⁶", "⁷", "⁸", "⁹"};
  static const std::map<std::string_view, std::string_view> symbols = {
      {"*", "·"},       {"deg", "°"},          {"degC", "°C"},
      {"degF", "°F"},   {"delta_degC", "Δ°C"}, {"delta_degF", "Δ°F"},
      {"delta_K", "ΔK"}};
  std::string printed;
  for (StringRef rest = unit; !rest.empty();) {
    StringRef power = rest.drop_front();
    bool isNegative = power.consume_front("-");
    StringRef digits = power.take_while(llvm::isDigit);
    if (rest[0] == '^' && !digits.empty() &&
        !power.drop_front(digits.size()).starts_with(".")) {
      printed += isNegative ? "⁻" : "";
      for (char digit : digits)
        printed += superscripts[digit - '0'];
      rest = power.drop_front(digits.size());
      continue;
    }
    StringRef word =
        rest.take_while([](char c) { return llvm::isAlpha(c) || c == '_'; });
    word = word.empty() ? rest.take_front() : word;
    auto symbol = symbols.find(word);
    printed +=
        symbol == symbols.end() ? std::string_view(word) : symbol->second;
    rest = rest.drop_front(word.size());
  }
  return printed;
}

} // namespace toolc::workbench
