#include "table/xlsx/OtherFormats.h"

#include "llvm/ADT/StringRef.h"

namespace toolc::table::xlsx {

static std::string needsSaving(std::string_view what) {
  return concat("this is ", what,
                ", which toolc does not read; save it as .xlsx or as CSV");
}

Error describeCompoundFile(const Bytes &bytes) {
  // The streams' names are in a directory, which may be anywhere in the file.
  // No name crosses a boundary between these pieces.
  auto nameOfStream = [](std::string_view name) {
    return encodeText(name, Encoding::Utf16LittleEndian);
  };
  for (uint64_t offset = 0; offset < std::min(bytes.size(), largestPart);
       offset += mebibyte) {
    Expected<std::string> piece =
        bytes.read(offset, std::min(mebibyte, bytes.size() - offset));
    if (!piece)
      return piece.takeError();
    for (const char *name : {"EncryptedPackage", "EncryptionInfo"})
      if (llvm::StringRef(*piece).contains(nameOfStream(name)))
        return fault("the workbook is encrypted; open it, and save a copy with "
                     "no password");
  }
  return fault(needsSaving("an Excel 97-2003 workbook (.xls)"));
}

Error describeOtherArchive(const ZipArchive &archive) {
  constexpr std::pair<const char *, const char *> telltales[] = {
      {"content.xml", "an OpenDocument file (.ods)"},
      {"mimetype", "an OpenDocument file (.ods)"},
      {"xl/workbook.bin", "a binary workbook (.xlsb)"},
      {"Index/Document.iwa", "a Numbers spreadsheet (.numbers)"}};
  for (auto [part, what] : telltales)
    if (archive.find(part))
      return fault(needsSaving(what));
  if (archive.find("word/document.xml"))
    return fault("this is a Word document, not a workbook");
  return fault("this is a zip archive, but not a workbook; if the table is "
               "within it, unpack it first");
}

std::optional<std::string> describeMarkup(std::string_view start) {
  llvm::StringRef text = start;
  text.consume_front(byteOrderMark(Encoding::Utf8WithMark));
  text = text.ltrim();
  if (text.starts_with("<?xml")) {
    if (text.contains("urn:schemas-microsoft-com:office:spreadsheet"))
      return needsSaving("an XML Spreadsheet 2003 file");
    if (text.contains("urn:oasis:names:tc:opendocument"))
      return needsSaving("a flat OpenDocument file (.fods)");
    text = text.split('>').second.ltrim();
  }
  for (const char *opening : {"<!doctype html", "<html", "<table", "<head>",
                              "<body", "<meta ", "<style", "MIME-Version:"})
    if (text.starts_with_insensitive(opening))
      return needsSaving("a web page (HTML)");
  return std::nullopt;
}

} // namespace toolc::table::xlsx
