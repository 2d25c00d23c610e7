#include "workbench/sheet/Figures.h"

#include "runtime/units/Words.h"

#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::workbench {

using llvm::StringRef;

/// Whether `word` starts with a `u` that stands for µ, as `uF` does.
static bool isMicro(StringRef word) {
  std::optional<units::Unit> unit =
      word.starts_with("u") ? units::findWord(word) : std::nullopt;
  return unit && unit->size() == 1 && unit->front().prefix &&
         unit->front().prefix->exponent == -6;
}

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
    if (symbol != symbols.end())
      printed += symbol->second;
    else if (isMicro(word))
      printed += ("µ" + word.drop_front()).str();
    else
      printed += word;
    rest = rest.drop_front(word.size());
  }
  return printed;
}

} // namespace toolc::workbench
