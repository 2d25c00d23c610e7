#include "table/xlsx/NumberFormat.h"

#include "runtime/support/NumberText.h"
#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringRef.h"

namespace toolc::table::xlsx {

using Kind = Appearance::Kind;

/// Whether `word` only names the power of 1,000 that a format divides by, as
/// the `k` of `0.0,"k"` does.
static bool isMultiplier(std::string_view word, int thousands) {
  constexpr std::string_view words[] = {"k K k€ k$ T€ TEUR Tsd. thousand",
                                        "M m MM mn M€ M$ Mio Mio. million",
                                        "B b bn Mrd. billion"};
  return thousands >= 1 && thousands <= 3 &&
         llvm::is_contained(splitWords(words[thousands - 1]), word);
}

/// Drops the sign or the bracket that a section puts after a negative number.
static std::string_view withoutPunctuation(std::string_view suffix) {
  suffix = trim(suffix);
  while (suffix.ends_with('-') || suffix.ends_with('+') ||
         llvm::count(suffix, ')') > llvm::count(suffix, '('))
    suffix =
        trim(suffix.starts_with(')') ? suffix.substr(1)
                                     : suffix.substr(0, suffix.size() - 1));
  return suffix.find_first_not_of(".,") == std::string_view::npos ? "" : suffix;
}

/// Reads one section from the start of a code.
class NumberFormat::SectionParser {
public:
  explicit SectionParser(llvm::StringRef &rest) : rest(rest) {
    while (!rest.empty() && !rest.consume_front(";"))
      readToken();
    settle();
  }

  /// A section such as `"-"` shows nothing of its number.
  bool showsNumber() const {
    return hasDigits || section.appearance.kind != Kind::Number;
  }

  Section section;

private:
  llvm::StringRef takeCharacter() {
    llvm::StringRef taken =
        rest.take_front(rest.empty() ? 0 : decodeUtf8(rest).size);
    rest = rest.drop_front(taken.size());
    return taken;
  }

  llvm::StringRef takeUntil(char closer) {
    auto [inside, after] = rest.split(closer);
    rest = after;
    return inside;
  }

  void readBracket(llvm::StringRef inside) {
    if (size_t size = inside.find_first_not_of("<>=");
        size != 0 && size != llvm::StringRef::npos) {
      section.comparison = inside.take_front(size);
      section.bound = parseDecimal(trim(inside.drop_front(size))).value_or(0);
    } else if (!inside.empty() &&
               inside.find_first_not_of("hHmMsS") == llvm::StringRef::npos) {
      isElapsed = true;
    }
  }

  void readToken() {
    bool followsDigit = std::exchange(isAfterDigit, false);
    if (rest.consume_front_insensitive("general") ||
        llvm::StringRef("0#?").contains(rest.front()) ||
        rest.consume_front("@")) {
      // The letters before such a digit were a currency, as in `USD #,##0`.
      isCalendar &= !rest.starts_with("#");
      rest = rest.ltrim("0#?");
      hasDigits = isAfterDigit = true;
      suffix.clear();
      thousands = 0;
      return;
    }
    if (rest.consume_front_insensitive("am/pm") ||
        rest.consume_front_insensitive("a/p")) {
      hasClock = true;
      return;
    }
    // These are an exponent and the denominator of a fraction such as `?/16`.
    if (followsDigit && (rest.consume_front_insensitive("e+") ||
                         rest.consume_front_insensitive("e-")))
      return;
    if (followsDigit && rest.size() > 1 && rest[0] == '/' &&
        llvm::StringRef("123456789").contains(rest[1])) {
      rest = rest.drop_front().ltrim("0123456789");
      return;
    }

    llvm::StringRef character = takeCharacter();
    switch (char c = character.front()) {
    case '"':
      suffix += takeUntil('"');
      break;
    case '\\':
      suffix += takeCharacter();
      break;
    case '_':
    case '*':
      takeCharacter();
      break;
    case '[':
      readBracket(takeUntil(']'));
      break;
    case '%':
      isPercentage = true;
      break;
    case '.':
    case ',':
      isAfterDigit = followsDigit;
      thousands += followsDigit && c == ',';
      if (!followsDigit)
        suffix += c;
      break;
    default:
      hasDay |= llvm::StringRef("dDyY").contains(c);
      hasClock |= llvm::StringRef("hHsS").contains(c);
      hasMonthOrMinute |= c == 'm' || c == 'M';
      suffix += character;
    }
    if (!hasDigits)
      isCalendar = hasDay || hasClock || hasMonthOrMinute;
  }

  void settle() {
    Appearance &shown = section.appearance;
    // Some programs leave a unit's letters unquoted, as in `0.0 mm`. Only the
    // letters that come before any digit make a date.
    if (isElapsed)
      shown.kind = Kind::Duration;
    else if (isCalendar)
      shown.kind = !hasClock ? Kind::Date
                   : hasDay  ? Kind::DateAndTime
                             : Kind::Time;
    else if (isPercentage)
      shown.kind = Kind::Percentage;
    else if (std::string_view unit = withoutPunctuation(suffix);
             hasDigits && !unit.empty() && !isMultiplier(unit, thousands))
      shown = {.unit = std::string(unit), .thousands = thousands};
  }

  llvm::StringRef &rest;
  /// The literal text since the last digit.
  std::string suffix;
  int thousands = 0;
  bool hasDigits = false, isAfterDigit = false, isPercentage = false;
  bool hasDay = false, hasClock = false, hasMonthOrMinute = false;
  bool isCalendar = false, isElapsed = false;
};

NumberFormat::NumberFormat(std::string code) : text(std::move(code)) {
  // A fourth section is for text.
  constexpr size_t mostSections = 3;
  llvm::StringRef rest = text;
  do {
    SectionParser parsed(rest);
    if (!parsed.showsNumber() && !sections.empty())
      parsed.section.appearance = sections.front().appearance;
    sections.push_back(std::move(parsed.section));
  } while (!rest.empty() && sections.size() < mostSections &&
           !rest.starts_with("@"));

  if (text.find_first_not_of('0') == std::string::npos)
    sections.front().appearance.leastDigits = text.size();
  // Unless they say otherwise, sections are for positive, negative and zero.
  if (sections.size() > 1 && sections[0].comparison.empty())
    sections[0].comparison = sections.size() == 2 ? ">=" : ">";
  if (sections.size() > 2 && sections[1].comparison.empty())
    sections[1].comparison = "<";
}

bool NumberFormat::Section::accepts(double number) const {
  char needed = number < bound ? '<' : number > bound ? '>' : '=';
  return comparison.empty() || llvm::is_contained(comparison, needed);
}

const Appearance &NumberFormat::appearanceOf(double number) const {
  for (const Section &section : sections)
    if (section.accepts(number))
      return section.appearance;
  return sections.back().appearance;
}

constexpr std::pair<uint32_t, std::string_view> builtInFormats[] = {
    {0, ""},
    {1, "0"},
    {2, "0.00"},
    {3, "#,##0"},
    {4, "#,##0.00"},
    {9, "0%"},
    {10, "0.00%"},
    {11, "0.00E+00"},
    {12, "# ?/?"},
    {13, "# ?\?/??"},
    {14, "mm-dd-yy"},
    {15, "d-mmm-yy"},
    {16, "d-mmm"},
    {17, "mmm-yy"},
    {18, "h:mm AM/PM"},
    {19, "h:mm:ss AM/PM"},
    {20, "h:mm"},
    {21, "h:mm:ss"},
    {22, "m/d/yy h:mm"},
    {37, "#,##0 ;(#,##0)"},
    {38, "#,##0 ;[Red](#,##0)"},
    {39, "#,##0.00;(#,##0.00)"},
    {40, "#,##0.00;[Red](#,##0.00)"},
    {45, "mm:ss"},
    {46, "[h]:mm:ss"},
    {47, "mmss.0"},
    {48, "##0.0E+0"},
    {49, "@"}};

std::string_view builtInFormat(uint32_t id) {
  for (auto [known, code] : builtInFormats)
    if (known == id)
      return code;
  // The rest differ by locale: currencies, and East Asian and Thai formats.
  auto isIn = [id](uint32_t first, uint32_t last) {
    return id >= first && id <= last;
  };
  if (isIn(5, 8) || isIn(41, 44))
    return "#,##0.00";
  if (isIn(67, 68))
    return "0.00%";
  if (isIn(32, 33) || isIn(75, 76) || isIn(78, 80))
    return "h:mm:ss";
  if (isIn(27, 36) || isIn(50, 58) || isIn(71, 81))
    return "yyyy-mm-dd";
  return "";
}

std::optional<uint32_t> findBuiltInFormat(std::string_view code) {
  for (auto [id, known] : builtInFormats)
    if (known == code)
      return id;
  return std::nullopt;
}

} // namespace toolc::table::xlsx
