#include "table/xlsx/XmlParser.h"

#include <charconv>
#include <expat.h>

namespace toolc::table::xlsx {

static std::string_view localName(const char *name) {
  const char *end = name;
  for (; *end; ++end)
    if (*end == ':')
      name = end + 1;
  return {name, end};
}

std::string_view Attributes::operator[](std::string_view name) const {
  for (const char **pair = pairs; *pair; pair += 2)
    if (localName(*pair) == name &&
        !std::string_view(*pair).starts_with("xmlns:"))
      return pair[1];
  return {};
}

bool Attributes::isTrue(std::string_view name) const {
  std::string value = toLowerAscii(trim((*this)[name]));
  return value == "1" || value == "true";
}

std::optional<uint32_t> parseIndex(std::string_view digits) {
  uint32_t index = 0;
  auto [end, error] = std::from_chars(digits.begin(), digits.end(), index);
  if (error != std::errc() || end != digits.end())
    return std::nullopt;
  return index;
}

XmlParser::XmlParser(std::string_view part)
    : expat(XML_ParserCreate("UTF-8")), part(part) {
  if (!expat)
    llvm::report_bad_alloc_error("expat");
  XML_SetUserData(expat, this);
  XML_SetElementHandler(
      expat,
      [](void *parser, const char *name, const char **attributes) {
        auto &self = *static_cast<XmlParser *>(parser);
        constexpr int deepest = 256;
        if (++self.openElements > deepest)
          self.refuse(damaged(quote(self.part), " is nested too deeply"));
        self.collected = nullptr;
        if (!self.refusal)
          self.startElement(localName(name), self.openElements,
                            Attributes(attributes));
      },
      [](void *parser, const char *) {
        auto &self = *static_cast<XmlParser *>(parser);
        self.collected = nullptr;
        if (!self.refusal)
          self.endElement(self.openElements--);
      });
  XML_SetCharacterDataHandler(
      expat, [](void *parser, const char *text, int size) {
        auto &self = *static_cast<XmlParser *>(parser);
        if (!self.collected)
          return;
        self.collected->append(text, size);
        if (self.collected->size() > self.mostCollected)
          self.refuse(tooLarge("a string in " + quote(self.part), largestRow));
      });
  XML_SetStartDoctypeDeclHandler(
      expat, [](void *parser, const char *, const char *, const char *, int) {
        auto &self = *static_cast<XmlParser *>(parser);
        self.refuse(damaged(quote(self.part), " has a DTD (`<!DOCTYPE`), which "
                                              "a workbook may not have"));
      });
}

XmlParser::~XmlParser() { XML_ParserFree(expat); }

void XmlParser::refuse(Error error) {
  std::string cause = toString(std::move(error));
  if (!refusal)
    refusal = std::move(cause);
  XML_StopParser(expat, /*resumable=*/false);
}

Error XmlParser::feed(std::string_view text, bool isLast) {
  XML_Status status =
      XML_Parse(expat, text.data(), static_cast<int>(text.size()), isLast);
  if (refusal)
    return fault(*refusal);
  if (status != XML_STATUS_OK)
    return damaged(quote(part), " is not valid XML: ",
                   XML_ErrorString(XML_GetErrorCode(expat)));
  // expat holds an unfinished tag, and reads it again with each new piece.
  constexpr int64_t largestTag = 4 * mebibyte;
  fed += static_cast<int64_t>(text.size());
  if (XML_Index parsed = isLast ? -1 : XML_GetCurrentByteIndex(expat);
      parsed >= 0 && fed - parsed > largestTag)
    return tooLarge("a tag in " + quote(part), largestTag);
  return Error::success();
}

Error XmlParser::read(const ZipArchive &archive, const ZipEntry &entry) {
  if (entry.size > largestPart)
    return tooLarge(quote(entry.name), largestPart);
  PartStream stream(archive, entry);
  std::string text;
  for (bool hasMore = true; hasMore; text.clear()) {
    if (Error error = stream.readMore(text).moveInto(hasMore))
      return error;
    if (Error error = feed(text, !hasMore))
      return error;
  }
  return Error::success();
}

} // namespace toolc::table::xlsx
