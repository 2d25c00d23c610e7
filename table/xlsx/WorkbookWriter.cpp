// Elements are in the order that ECMA-376's schemas give, as Excel insists.

#include "table/xlsx/WorkbookWriter.h"

#include "table/xlsx/Escapes.h"
#include "table/xlsx/Faults.h"
#include "table/xlsx/References.h"

#include "llvm/ADT/STLExtras.h"

namespace toolc::table::xlsx {

constexpr std::string_view declaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view schemas = "http://schemas.openxmlformats.org/";

static std::string mainNamespace() {
  return concat(" xmlns=\"", schemas, "spreadsheetml/2006/main\"");
}

static std::string spellContentTypes() {
  auto typeOf = [](std::string_view part, std::string_view type) {
    return concat("<Override PartName=\"/xl/", part,
                  ".xml\" ContentType=\"application/vnd.openxmlformats-"
                  "officedocument.spreadsheetml.",
                  type, "+xml\"/>");
  };
  return concat(declaration, "<Types xmlns=\"", schemas,
                "package/2006/content-types\">"
                R"(<Default Extension="rels" ContentType="application/)"
                R"(vnd.openxmlformats-package.relationships+xml"/>)"
                R"(<Default Extension="xml" ContentType="application/xml"/>)",
                typeOf("workbook", "sheet.main"),
                typeOf("worksheets/sheet1", "worksheet"),
                typeOf("styles", "styles"), "</Types>");
}

/// Each link is a type and a target. The first is `rId1`.
static std::string spellRelationships(
    std::initializer_list<std::pair<const char *, const char *>> links) {
  std::string xml = concat(declaration, "<Relationships xmlns=\"", schemas,
                           "package/2006/relationships\">");
  for (auto [index, link] : llvm::enumerate(links))
    xml += concat("<Relationship Id=\"rId", std::to_string(index + 1),
                  "\" Type=\"", schemas, "officeDocument/2006/relationships/",
                  link.first, "\" Target=\"", link.second, "\"/>");
  return xml + "</Relationships>";
}

/// Excel expects a name for the range of a filter. The other name repeats the
/// header on each printed page.
static std::string spellWorkbook(std::string_view sheet,
                                 std::string_view filtered) {
  return concat(declaration, "<workbook", mainNamespace(), " xmlns:r=\"",
                schemas,
                "officeDocument/2006/relationships\">"
                "<bookViews><workbookView/></bookViews><sheets><sheet name=\"",
                sheet,
                R"(" sheetId="1" r:id="rId1"/></sheets><definedNames>)"
                R"(<definedName name="_xlnm._FilterDatabase" localSheetId="0" )"
                R"(hidden="1">)",
                sheet, '!', filtered,
                R"(</definedName><definedName name="_xlnm.Print_Titles" )"
                R"(localSheetId="0">)",
                sheet, "!$1:$1</definedName></definedNames></workbook>");
}

/// In characters, with room for the button of the filter.
static size_t widthOfColumn(std::string_view title, size_t widestCell) {
  constexpr size_t narrowest = 9, widestTitle = 32, widest = 60;
  return std::clamp(
      std::max(std::min(displayWidth(title), widestTitle) + 4, widestCell + 1),
      narrowest, widest);
}

void PlacedRows::compress() {
  if (!draft)
    return;
  piece = DeflatedPiece::of(draft->numbered(firstLine));
  draft.reset();
  isCompressed = true;
}

bool WorkbookWriter::hasRoomFor(int64_t rows) const {
  if (rows >= mostRows)
    refuse(concat("a sheet holds at most ", spellCount(mostRows),
                  " rows, with its header"));
  return rows < mostRows;
}

bool WorkbookWriter::isWithinLimits(const RowDraft &draft) const {
  if (draft.overlongColumn)
    refuse(concat("a cell holds at most ", spellCount(longestCell),
                  " characters, and one in the column ",
                  quote(titles[*draft.overlongColumn]), " has more"));
  return !draft.overlongColumn && hasRoomFor(lastLine - 1 + draft.rows);
}

bool WorkbookWriter::begin(std::span<const std::string> header) {
  if (header.size() > mostColumns) {
    refuse(concat("a sheet holds at most ", spellCount(mostColumns),
                  " columns, and the table has ", spellCount(header.size())));
    return false;
  }
  titles.assign(header.begin(), header.end());
  return zip.addPart("[Content_Types].xml", spellContentTypes()) &&
         zip.addPart(
             "_rels/.rels",
             spellRelationships({{"officeDocument", "xl/workbook.xml"}})) &&
         zip.addPart("xl/_rels/workbook.xml.rels",
                     spellRelationships({{"worksheet", "worksheets/sheet1.xml"},
                                         {"styles", "styles.xml"}}));
}

bool WorkbookWriter::beginSheet(std::span<const size_t> widths) {
  hasBegunSheet = true;
  std::string xml =
      concat(declaration, "<worksheet", mainNamespace(),
             R"(><sheetViews><sheetView tabSelected="1" workbookViewId="0">)"
             R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" )"
             R"(state="frozen"/><selection pane="bottomLeft" activeCell="A2" )"
             R"(sqref="A2"/></sheetView></sheetViews>)"
             R"(<sheetFormatPr defaultRowHeight="15"/><cols>)");
  RowDraft header(titles.size());
  header.beginRow(Look::Header);
  for (auto [column, title] : llvm::enumerate(titles)) {
    std::string place = std::to_string(column + 1);
    xml += concat("<col min=\"", place, "\" max=\"", place, "\" width=\"",
                  std::to_string(widthOfColumn(title, widths[column])),
                  R"(" customWidth="1"/>)");
    header.addText(title);
  }
  header.endRow();
  xml += "</cols><sheetData>" + header.numbered(1);
  return isWithinLimits(header) && zip.beginPart("xl/worksheets/sheet1.xml") &&
         append(DeflatedPiece::of(xml));
}

bool WorkbookWriter::append(const DeflatedPiece &piece) {
  if (zip.partSize() + piece.size <= ZipWriter::largestSize)
    return zip.append(piece);
  refuse(concat("the sheet would inflate to more than the limit of ",
                spellCount(ZipWriter::largestSize / mebibyte), " MiB"));
  return false;
}

bool WorkbookWriter::writeReadyRows() {
  for (; !waiting.empty() && waiting.front()->isCompressed; waiting.pop_front())
    if (!append(waiting.front()->piece))
      return false;
  return true;
}

std::shared_ptr<PlacedRows> WorkbookWriter::place(RowDraft draft) {
  if (!isWithinLimits(draft) || (!hasBegunSheet && !beginSheet(draft.widths)) ||
      !writeReadyRows())
    return nullptr;
  formats.merge(draft.formats);
  int64_t firstLine = lastLine + 1;
  lastLine += draft.rows;
  return waiting.emplace_back(
      std::make_shared<PlacedRows>(std::move(draft), firstLine));
}

bool WorkbookWriter::finish() {
  if (!hasBegunSheet && !beginSheet(std::vector<size_t>(titles.size())))
    return false;
  for (const std::shared_ptr<PlacedRows> &rows : waiting)
    rows->compress();
  char letters[longestColumnName];
  std::string_view column(letters, writeColumnName(letters, titles.size() - 1));
  std::string line = std::to_string(lastLine);
  return writeReadyRows() &&
         append(DeflatedPiece::of(concat("</sheetData><autoFilter ref=\"A1:",
                                         column, line, "\"/></worksheet>"))) &&
         zip.endPart() &&
         zip.addPart(
             "xl/workbook.xml",
             spellWorkbook(sheetName, concat("$A$1:$", column, '$', line))) &&
         zip.addPart("xl/styles.xml",
                     concat(declaration, spellStyles(formats, codeOf))) &&
         zip.finish();
}

} // namespace toolc::table::xlsx
