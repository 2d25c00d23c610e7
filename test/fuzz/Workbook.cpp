// Any workbook is refused, or gives the same rows however it is cut into jobs,
// and gives them again once they have been written as a workbook.
//
// Few changes to a zip archive get past its checksums. So an input that is not
// one is taken as the XML of a sheet, the shared strings, the styles and the
// workbook's settings, with a form feed after each, and is packed here.

#include "runtime/support/Text.h"
#include "table/xlsx/SheetTable.h"
#include "table/xlsx/WorkbookWriter.h"
#include "test/fuzz/Fuzz.h"

#include "llvm/ADT/StringRef.h"

using namespace toolc;
using namespace toolc::table;

static xlsx::WriteBytes appendingTo(std::string &file) {
  return [&file](std::string_view bytes) {
    file += bytes;
    return true;
  };
}

static std::string pack(llvm::StringRef parts) {
  auto take = [&] {
    auto [first, rest] = parts.split('\f');
    parts = rest;
    return first.str();
  };
  std::string file, links;
  xlsx::ZipWriter zip(appendingTo(file));
  for (const char *type : {"worksheet", "sharedStrings", "styles"}) {
    zip.addPart(concat("xl/", type),
                concat('<', type, '>', take(), "</", type, '>'));
    links += concat("<Relationship Id='", type, "' Type='", type, "' Target='",
                    type, "'/>");
  }
  zip.addPart("xl/_rels/workbook.xml.rels", concat("<a>", links, "</a>"));
  zip.addPart("xl/workbook.xml",
              concat("<workbook><sheets><sheet name='s' id='worksheet'/>"
                     "</sheets>",
                     take(), "</workbook>"));
  zip.finish();
  return file;
}

namespace {
/// What a workbook holds, and a copy that was written from it.
struct Reading {
  std::string cells, copy;
};
} // namespace

/// A copy holds some cells as text, and numbers its rows afresh.
static std::string describe(const Row &row) {
  std::string text;
  for (size_t column = 0; column < row.cells.size(); ++column)
    if (const Cell &cell = row[column]; !cell.text.empty())
      text += concat(std::to_string(column), '=', cell.text, cell.unit, ' ');
  return text.empty() ? "" : text + '\n';
}

static std::optional<Reading> read(std::string_view file, size_t rowsInJob) {
  if (!xlsx::isWorkbook(file))
    return std::nullopt;
  bool isRefused = false;
  std::string_view rest = file;
  auto readMore = [&](size_t size) {
    std::string bytes(rest.substr(0, size));
    rest.remove_prefix(bytes.size());
    return bytes;
  };
  std::unique_ptr<Table> table = xlsx::openWorkbook(
      {"t", readMore}, file, {}, [&](const Problem &problem) {
        isRefused |= problem.kind == Problem::Kind::InvalidWorkbook;
      });
  require(!table == isRefused, "refused, with no error");
  if (!table)
    return std::nullopt;

  Reading reading;
  xlsx::WorkbookWriter copy(
      "Copy",
      [&](uint32_t format) { return std::string(table->numberFormat(format)); },
      appendingTo(reading.copy), [](std::string_view) {});
  copy.begin(std::vector<std::string>(table->width()));
  std::unique_ptr<Table::Reader> reader = table->openReader();
  for (Row row; !isRefused && reader->claim(rowsInJob); reader->commit()) {
    xlsx::RowDraft draft(table->width());
    while (reader->next(row)) {
      require(row.cells.size() <= table->width(), "a row is too wide");
      reading.cells += describe(row);
      draft.beginRow(xlsx::Look::Plain);
      for (size_t column = 0; column < table->width(); ++column)
        draft.addCell(row[column]);
      draft.endRow();
    }
    if (!copy.place(std::move(draft)))
      return std::nullopt;
  }
  return !isRefused && copy.finish() ? std::optional(reading) : std::nullopt;
}

void fuzz(const std::string &input) {
  std::string file = xlsx::isWorkbook(input) ? input : pack(input);
  std::optional<Reading> whole = read(file, 1000), cut = read(file, 1);
  require(!whole == !cut, "only one way of cutting it was refused");
  if (!whole)
    return;
  require(whole->cells == cut->cells,
          concat("cutting it changed\n", whole->cells, "to\n", cut->cells));
  std::string again = read(whole->copy, 1000).value_or(Reading()).cells;
  require(whole->cells == again,
          concat("copying it changed\n", whole->cells, "to\n", again));
}
