#include "frontend/PastedCharacters.h"

#include <algorithm>

namespace toolc {

static constexpr PastedCharacter table[] = {
    {0x00A0, "a no-break space", " "},
    {0x00AB, "an angle quote", "\""},
    {0x00AD, "a soft hyphen", ""},
    {0x00B2, "a superscript two", "^2"},
    {0x00B3, "a superscript three", "^3"},
    {0x00B7, "a middle dot", "*"},
    {0x00BB, "an angle quote", "\""},
    {0x00D7, "a multiplication sign", "*"},
    {0x00F7, "a division sign", "/"},
    {0x037E, "a Greek question mark", ";"},
    {0x2002, "an en space", " "},
    {0x2003, "an em space", " "},
    {0x2007, "a figure space", " "},
    {0x2009, "a thin space", " "},
    {0x200B, "a zero-width space", ""},
    {0x200E, "a left-to-right mark", ""},
    {0x2010, "a typographic hyphen", "-"},
    {0x2011, "a no-break hyphen", "-"},
    {0x2013, "an en dash", "-"},
    {0x2014, "an em dash", "-"},
    {0x2018, "a curly quote", "\""},
    {0x2019, "a curly quote", "\""},
    {0x201C, "a curly quote", "\""},
    {0x201D, "a curly quote", "\""},
    {0x201E, "a curly quote", "\""},
    {0x202F, "a narrow no-break space", " "},
    {0x2060, "a word joiner", ""},
    {0x2192, "an arrow", "->"},
    {0x2212, "a minus sign", "-"},
    {0x2215, "a division slash", "/"},
    {0x2217, "an asterisk operator", "*"},
    {0x2264, "a less-or-equal sign", "<="},
    {0x2265, "a greater-or-equal sign", ">="},
    {0x22C5, "a dot operator", "*"},
    {0x3000, "an ideographic space", " "},
    {0xFEFF, "a byte-order mark", ""},
    {0xFF08, "a full-width bracket", "("},
    {0xFF09, "a full-width bracket", ")"},
    {0xFF0C, "a full-width comma", ","},
    {0xFF1B, "a full-width semicolon", ";"},
};

const PastedCharacter *findPastedCharacter(char32_t codePoint) {
  const auto *found =
      std::ranges::find(table, codePoint, &PastedCharacter::codePoint);
  return found == std::end(table) ? nullptr : found;
}

} // namespace toolc
