#include "table/xlsx/Dates.h"

#include "runtime/support/NumberText.h"

#include "llvm/ADT/StringRef.h"

#include <chrono>
#include <cmath>

namespace toolc::table::xlsx {

using Kind = Appearance::Kind;
namespace chrono = std::chrono;

/// Day 0, for the days after the one that never was.
constexpr chrono::sys_days epoch = chrono::year(1899) / 12 / 30;
constexpr int64_t falseLeapDay = 60, lastDay = 2'958'465;
constexpr int64_t millisecondsInDay = 86'400'000;

bool isOnCalendar(double days, Appearance::Kind kind) {
  return kind != Kind::Duration && (kind != Kind::Time || days >= 1);
}

static void appendPadded(std::string &out, int64_t number, size_t width) {
  std::string digits = std::to_string(number);
  out.append(width - std::min(width, digits.size()), '0') += digits;
}

static std::string spellDay(int64_t days) {
  if (days == falseLeapDay)
    return "1900-02-29";
  chrono::year_month_day date =
      epoch + chrono::days(days + (days > 0 && days < falseLeapDay));
  std::string text;
  appendPadded(text, static_cast<int>(date.year()), 4);
  appendPadded(text += '-', static_cast<unsigned>(date.month()), 2);
  appendPadded(text += '-', static_cast<unsigned>(date.day()), 2);
  return text;
}

static std::string spellClock(int64_t milliseconds) {
  std::string text = milliseconds < 0 ? "-" : "";
  milliseconds = std::abs(milliseconds);
  appendPadded(text, milliseconds / 3'600'000, 2);
  appendPadded(text += ':', milliseconds / 60'000 % 60, 2);
  appendPadded(text += ':', milliseconds / 1000 % 60, 2);
  if (milliseconds % 1000 != 0)
    appendPadded(text += '.', milliseconds % 1000, 3);
  return text;
}

std::string spellDate(double days, Appearance::Kind kind) {
  constexpr double firstDay = -693'593;
  if (days < firstDay || days >= lastDay + 1)
    return formatShortest(days);
  int64_t time = std::llround(days * millisecondsInDay);
  if (!isOnCalendar(days, kind))
    return spellClock(time);
  int64_t day = chrono::floor<chrono::days>(chrono::milliseconds(time)).count();
  time -= day * millisecondsInDay;
  if (time == 0 && kind == Kind::Date)
    return spellDay(day);
  return spellDay(day) + 'T' + spellClock(time);
}

std::optional<double> parseDate(std::string_view text) {
  llvm::StringRef rest = text;
  // This takes a number that is at most `most`, and then `separator`.
  auto take = [&](unsigned &number, unsigned most, llvm::StringRef separator) {
    return !rest.consumeInteger(10, number) && number <= most &&
           rest.consume_front(separator);
  };

  double days = 0;
  if (rest.find('-') == 4) {
    unsigned year = 0, month = 0, day = 0;
    if (!take(year, 9999, "-") || !take(month, 12, "-") || !take(day, 31, ""))
      return std::nullopt;
    auto date = chrono::year(static_cast<int>(year)) / chrono::month(month) /
                chrono::day(day);
    if (!date.ok())
      return std::nullopt;
    int64_t count = (chrono::sys_days(date) - epoch).count();
    days = static_cast<double>(count - (count > 0 && count <= falseLeapDay));
    if (rest.empty() || rest == "Z")
      return days;
  }

  rest = rest.ltrim("T ");
  unsigned hours = 0, minutes = 0;
  if (!take(hours, 24, ":") || !take(minutes, 59, ""))
    return std::nullopt;
  std::optional<double> seconds = 0;
  if (rest.consume_front(":"))
    seconds = parseDecimal(rest.take_front(rest.find_first_of("Z+-")));
  if (!seconds || *seconds > 61)
    return std::nullopt;
  return days + (hours * 3600 + minutes * 60 + *seconds) / 86'400;
}

} // namespace toolc::table::xlsx
