#pragma once

#include "table/xlsx/ZipReader.h"

struct XML_ParserStruct;

namespace toolc::table::xlsx {

/// The attributes of one element.
class Attributes {
public:
  explicit Attributes(const char **pairs) : pairs(pairs) {}

  /// Empty if there is no such attribute. Its prefix is ignored.
  std::string_view operator[](std::string_view name) const;
  bool isTrue(std::string_view name) const;

  /// A quick way to the attributes of a cell, whose names are single letters.
  template <typename Visit>
  void forEachOfOneLetter(const Visit &visit) const {
    for (const char **pair = pairs; *pair; pair += 2)
      if (pair[0][1] == '\0')
        visit(pair[0][0], pair[1]);
  }

private:
  const char **pairs;
};

/// Nothing unless `digits` is a whole number that is not negative.
std::optional<uint32_t> parseIndex(std::string_view digits);

/// Reads one XML document through expat, and refuses any with a DTD.
///
/// Names lose their prefixes, and namespaces are not looked at. An element's
/// place tells what it is, so Strict and Transitional workbooks read alike.
class XmlParser {
public:
  /// `part` is what messages call the document.
  explicit XmlParser(std::string_view part);
  XmlParser(const XmlParser &) = delete;
  virtual ~XmlParser();

  /// Takes the next piece of the document, which may be cut anywhere.
  Error feed(std::string_view text, bool isLast);
  /// Takes a whole part, unless it is beyond the limit.
  Error read(const ZipArchive &archive, const ZipEntry &entry);

protected:
  /// The root's `depth` is 1.
  virtual void startElement(std::string_view name, int depth,
                            Attributes attributes) = 0;
  virtual void endElement(int depth) {}

  /// Appends the text of the element that is starting to `text`.
  void collectText(std::string &text) {
    collected = &text;
    mostCollected = text.size() + largestRow;
  }
  /// Stops, and makes `feed` fail with `error`.
  void refuse(Error error);

private:
  XML_ParserStruct *expat;
  std::string part;
  std::string *collected = nullptr;
  size_t mostCollected = 0;
  int openElements = 0;
  int64_t fed = 0;
  std::optional<std::string> refusal;
};

} // namespace toolc::table::xlsx
