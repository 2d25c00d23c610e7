#include "table/xlsx/RowScanner.h"

#include "table/xlsx/References.h"
#include "table/xlsx/XmlParser.h"

namespace toolc::table::xlsx {

/// The value of the attribute `r` of the tag that `xml` starts with.
static std::string_view referenceOf(std::string_view xml) {
  auto isSpace = [](char c) { return c >= 0 && c <= ' '; };
  bool isWanted = false;
  for (size_t i = 1; i + 1 < xml.size() && xml[i] != '>' && xml[i] != '<';
       ++i) {
    if (xml[i] == 'r' && isSpace(xml[i - 1]))
      isWanted = xml[i + 1] == '=' || isSpace(xml[i + 1]);
    if (xml[i] != '"' && xml[i] != '\'')
      continue;
    size_t end = std::min(xml.find(xml[i], i + 1), xml.size());
    if (isWanted)
      return xml.substr(i + 1, end - i - 1);
    i = end;
  }
  return {};
}

/// Where the comment, CDATA section or instruction at `start` ends.
static size_t skipUnparsed(std::string_view xml, size_t start) {
  std::string_view rest = xml.substr(start);
  return xml.find(rest.starts_with("<?")     ? "?>"
                  : rest.starts_with("<!--") ? "-->"
                  : rest.starts_with("<![")  ? "]]>"
                                             : ">",
                  start + 2);
}

std::optional<RowScanner::Stretch> RowScanner::scan(std::string_view xml,
                                                    size_t from) const {
  Stretch stretch;
  size_t columns = 0;
  for (size_t at = from; (at = xml.find('<', at)) < xml.size() - 1;) {
    size_t tag = at++;
    if (xml[at] == '!' || xml[at] == '?') {
      at = skipUnparsed(xml, tag);
      continue;
    }
    bool isEndTag = xml[at] == '/';
    size_t start = at += isEndTag;
    for (; at < xml.size() && xml[at] != '>' && xml[at] != '/' &&
           static_cast<unsigned char>(xml[at]) > ' ';
         ++at)
      if (xml[at] == ':')
        start = at + 1;
    if (at == xml.size())
      break;

    std::string_view name(xml.data() + start, at - start);
    if (isEndTag ? name == "sheetData" || name == "worksheet" : name == "row") {
      stretch.size = tag;
      stretch.isLast = isEndTag;
      return stretch;
    }
    if (isEndTag)
      continue;
    if (name == "c") {
      Reference place =
          parseReference(referenceOf(xml.substr(tag))).value_or(Reference());
      if (columns == 0)
        stretch.lineOfCell = place.line;
      columns = std::max(columns, place.column) + 1;
    } else if (name == "v" || name == "is" || name == "f") {
      stretch.width = columns;
      stretch.hasFormula |= name == "f";
    }
  }
  return std::nullopt;
}

Expected<RowScanner::Stretch> RowScanner::readStretch() {
  for (;;) {
    // A row's own tag does not end its stretch.
    if (std::string_view xml = std::string_view(text).substr(taken);
        !xml.empty())
      if (std::optional<Stretch> stretch = scan(xml, isAtStart ? 0 : 1))
        return *stretch;
    text.erase(0, std::exchange(taken, 0));
    if (text.size() >= largestRow)
      return tooLarge("a row in " + quote(part), largestRow);

    // Doubling keeps a long row from being scanned many times over.
    constexpr size_t usual = 1 << 18;
    Expected<bool> hasMore =
        stream.readMore(text, std::max(usual, text.size()));
    if (!hasMore)
      return hasMore.takeError();
    // expat will say whether this is an empty worksheet or a broken one.
    if (!*hasMore)
      return Stretch{.size = text.size(), .isLast = true};
  }
}

/// A row need not give its number, and nor need its cells.
Expected<int64_t> RowScanner::numberRow(std::string_view xml,
                                        const Stretch &stretch) {
  int64_t number = line + 1;
  if (std::string_view given = referenceOf(xml); !given.empty())
    number = parseIndex(given).value_or(0);
  else if (stretch.lineOfCell > 0)
    number = stretch.lineOfCell;
  if (number > mostRows)
    return tooMany("rows in a sheet", mostRows);
  if (number <= line)
    return damaged("the rows of ", quote(part), " are out of order after row ",
                   std::to_string(line));
  return line = number;
}

Expected<bool> RowScanner::next(RowMarkup &row) {
  while (!areRowsOver) {
    Expected<Stretch> stretch = readStretch();
    if (!stretch)
      return stretch.takeError();
    std::string_view xml = std::string_view(text).substr(taken, stretch->size);
    taken += xml.size();
    areRowsOver = stretch->isLast;
    if (std::exchange(isAtStart, false)) {
      head = xml;
      continue;
    }

    Expected<int64_t> number = numberRow(xml, *stretch);
    if (!number)
      return number.takeError();
    row = {xml, *number, stretch->width, stretch->hasFormula};
    if (row.width > mostColumns)
      return tooMany("columns in a sheet", mostColumns);
    return true;
  }
  return false;
}

Expected<bool> RowScanner::nextOfRest(std::string &piece) {
  piece = std::exchange(head, "") + text.substr(taken);
  text.clear();
  taken = 0;
  if ((sizeOfRest += piece.size()) > largestPart)
    return tooLarge("what follows the rows of " + quote(part), largestPart);
  Expected<bool> hasMore = stream.readMore(text);
  if (!hasMore)
    return hasMore.takeError();
  return *hasMore || !piece.empty();
}

} // namespace toolc::table::xlsx
