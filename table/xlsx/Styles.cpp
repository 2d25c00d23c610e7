#include "table/xlsx/Styles.h"

#include "runtime/support/Text.h"
#include "table/xlsx/Escapes.h"
#include "table/xlsx/NumberFormat.h"

namespace toolc::table::xlsx {

namespace {
struct LookParts {
  /// What the font has beyond its size and name.
  std::string_view font, fillColour;
};
} // namespace

/// In the order of `Look`. The red and the amber are Excel's own for bad and
/// neutral cells.
constexpr LookParts looks[lookCount] = {
    {R"(<sz val="11"/>)"},
    {R"(<b/><sz val="11"/>)", "FFE7EAEE"},
    {R"(<sz val="11"/><color rgb="FF9C0006"/>)", "FFFFC7CE"},
    {R"(<sz val="11"/><color rgb="FF7F4F00"/>)", "FFFFEB9C"},
    {R"(<i/><sz val="11"/><color rgb="FF595959"/>)", "FFF2F2F2"}};

static std::string spellList(std::string_view name, size_t count,
                             std::string_view items) {
  if (count == 0)
    return "";
  return concat('<', name, " count=\"", std::to_string(count), "\">", items,
                "</", name, '>');
}

/// One style for each look.
static std::string spellGroup(uint32_t formatId, bool isQuoted) {
  std::string xml;
  for (uint32_t look = 0; look < lookCount; ++look) {
    // Excel keeps the first two fills for itself.
    uint32_t fill = look == 0 ? 0 : look + 1;
    xml += concat("<xf numFmtId=\"", std::to_string(formatId), "\" fontId=\"",
                  std::to_string(look), "\" fillId=\"", std::to_string(fill),
                  R"(" borderId="0" xfId="0")",
                  isQuoted ? R"( quotePrefix="1")" : "",
                  formatId ? R"( applyNumberFormat="1")" : "",
                  look ? R"( applyFont="1" applyFill="1")" : "",
                  look == static_cast<uint32_t>(Look::Header)
                      ? R"( applyAlignment="1"><alignment vertical="top" )"
                        R"(wrapText="1"/></xf>)"
                      : "/>");
  }
  return xml;
}

std::string spellStyles(const std::set<uint32_t> &formats,
                        const FormatCodes &codeOf) {
  std::string fonts, fills =
                         R"(<fill><patternFill patternType="none"/></fill>)"
                         R"(<fill><patternFill patternType="gray125"/></fill>)";
  for (const auto &[font, colour] : looks) {
    fonts += concat("<font>", font,
                    R"(<name val="Calibri"/><family val="2"/></font>)");
    if (!colour.empty())
      fills +=
          concat(R"(<fill><patternFill patternType="solid"><fgColor rgb=")",
                 colour, R"("/><bgColor indexed="64"/></patternFill></fill>)");
  }

  constexpr uint32_t firstCustomId = 164;
  uint32_t customCount = 0, last = formats.empty() ? 0 : *formats.rbegin();
  std::string customs, styles = spellGroup(0, /*isQuoted=*/false) +
                                spellGroup(0, /*isQuoted=*/true);
  for (uint32_t format = 1; format <= last; ++format) {
    std::string code = formats.contains(format) ? codeOf(format) : "";
    std::optional<uint32_t> id = findBuiltInFormat(code);
    if (!id) {
      id = firstCustomId + customCount++;
      customs += concat("<numFmt numFmtId=\"", std::to_string(*id),
                        "\" formatCode=\"");
      appendEscaped(customs, code);
      customs += "\"/>";
    }
    styles += spellGroup(*id, /*isQuoted=*/false);
  }

  return concat(
      "<styleSheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/"
      "2006/main\">",
      spellList("numFmts", customCount, customs),
      spellList("fonts", lookCount, fonts),
      spellList("fills", lookCount + 1, fills),
      spellList("borders", 1,
                "<border><left/><right/><top/><bottom/><diagonal/></border>"),
      spellList("cellStyleXfs", 1,
                R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>)"),
      spellList("cellXfs", (last + 2) * lookCount, styles),
      spellList("cellStyles", 1,
                R"(<cellStyle name="Normal" xfId="0" builtinId="0"/>)"),
      "</styleSheet>");
}

} // namespace toolc::table::xlsx
