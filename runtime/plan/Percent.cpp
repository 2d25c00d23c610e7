#include "runtime/plan/Percent.h"

#include "runtime/plan/InputUnits.h"
#include "runtime/support/Text.h"

#include <algorithm>

namespace toolc::plan {

static constexpr std::string_view percentWords[] = {
    "pct",       "pcnt",       "prct",      "percent",   "per cent",
    "porcent",   "por ciento", "porciento", "por cento", "pourcent",
    "pour cent", "prozent",    "procent"};

static bool isDigit(char c) { return c >= '0' && c <= '9'; }

/// Gives ` rate pct ` for `rate_pct` and for `ratePct`.
static std::string wordsOf(std::string_view name) {
  std::string words = " ";
  for (char c : name) {
    if (c >= 'A' && c <= 'Z' && words.back() >= 'a' && words.back() <= 'z')
      words += ' ';
    words += c == '_' || isDigit(c) ? ' ' : c;
  }
  return toLowerAscii(words) + ' ';
}

template <typename Words>
static bool holdsAny(std::string_view text, const Words &words) {
  return std::ranges::any_of(words, [&](std::string_view word) {
    return text.find(word) != std::string_view::npos;
  });
}

PercentReading percentReadingOf(const Parameter &parameter) {
  using Words = std::initializer_list<std::string_view>;
  if (!parameter.unit.empty()) {
    auto parsed = units::parse(parameter.unit);
    const auto *unit = std::get_if<units::Unit>(&parsed);
    return unit && isPercent(*unit) ? PercentReading::AsWritten
                                    : PercentReading::Fraction;
  }
  std::string name = wordsOf(parameter.name),
              note = toLowerAscii(parameter.note);
  if (holdsAny(name, percentWords))
    return holdsAny(name, Words{"percentile", "frac"})
               ? PercentReading::Unclear
               : PercentReading::AsWritten;
  if (parameter.mayBePercent || holdsAny(note, percentWords) ||
      holdsAny(name, Words{" perc "}) ||
      (name.ends_with(" pc ") && name != " pc "))
    return PercentReading::Unclear;

  PercentReading reading = PercentReading::Fraction;
  for (size_t at = 0; (at = note.find('%', at)) != std::string::npos; ++at) {
    std::string_view before = trim(std::string_view(note).substr(0, at));
    if (before.empty() || !isDigit(before.back()))
      return PercentReading::Unclear;
    reading = PercentReading::Mentioned;
  }
  return reading;
}

std::string explainUnclearPercent(std::string_view subject) {
  return concat(subject, " may itself be in percent, so a percentage has two "
                         "readings; give a plain number, such as 6.5 or 0.065");
}

} // namespace toolc::plan
