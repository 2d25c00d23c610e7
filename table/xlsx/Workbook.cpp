#include "table/xlsx/Workbook.h"

#include "runtime/support/Url.h"
#include "table/xlsx/Escapes.h"
#include "table/xlsx/OtherFormats.h"
#include "table/xlsx/XmlParser.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/Path.h"

namespace toolc::table::xlsx {
namespace {

namespace path = llvm::sys::path;

/// The codes of `Workbook::General` and of those that follow it.
constexpr const char *commonFormats[] = {"", "yyyy-mm-dd",
                                         "yyyy-mm-dd hh:mm:ss", "hh:mm:ss"};

/// What one part refers to.
class Relationships : public XmlParser {
public:
  struct Link {
    /// The last word of its type, such as `worksheet`.
    std::string type;
    std::string target;
  };

  /// The `source` of the package's own relationships is empty.
  Relationships(const ZipArchive &archive, llvm::StringRef source)
      : XmlParser(partFor(source)), archive(archive), source(source) {}

  Error readIfAny() {
    const ZipEntry *entry = archive.find(partFor(source));
    return entry ? read(archive, *entry) : Error::success();
  }

  /// Null if no link has that type, or if its part is missing.
  const ZipEntry *findByType(std::string_view type) const {
    for (const auto &[id, link] : byId)
      if (link.type == type)
        return resolve(link);
    return nullptr;
  }

  const ZipEntry *resolve(const Link &link) const {
    llvm::SmallString<64> name;
    if (!link.target.starts_with('/'))
      name = path::parent_path(source);
    path::append(name, link.target);
    path::remove_dots(name, /*remove_dot_dot=*/true);
    const ZipEntry *entry = archive.find(name.str());
    return entry ? entry : archive.find(decodePercents(name.str()));
  }

  std::map<std::string, Link, std::less<>> byId;

private:
  static std::string partFor(llvm::StringRef source) {
    llvm::SmallString<64> name = path::parent_path(source);
    path::append(name, "_rels", path::filename(source) + ".rels");
    return std::string(name);
  }

  void startElement(std::string_view name, int depth,
                    Attributes attributes) override {
    if (name != "Relationship" || attributes["TargetMode"] == "External")
      return;
    if (byId.size() == mostParts)
      return refuse(tooMany("parts", mostParts));
    std::string_view type = attributes["Type"];
    byId.emplace(attributes["Id"],
                 Link{std::string(type.substr(type.rfind('/') + 1)),
                      path::convert_to_slash(attributes["Target"],
                                             path::Style::windows)});
  }

  const ZipArchive &archive;
  std::string source;
};

/// Reads the workbook's main part: its sheets and its settings.
class MainParser : public XmlParser {
public:
  MainParser(const ZipEntry &entry, const Relationships &links,
             Workbook &workbook)
      : XmlParser(entry.name), links(links), workbook(workbook) {}

private:
  void startElement(std::string_view name, int depth,
                    Attributes attributes) override {
    if (depth == 1 && name != "workbook")
      refuse(describeOtherArchive(workbook.archive));
    else if (depth == 2 && name == "workbookPr")
      workbook.countsFrom1904 = attributes.isTrue("date1904");
    else if (depth == 2 && name == "calcPr")
      readCalculation(attributes);
    else if (depth == 3 && name == "sheet")
      addSheet(attributes);
  }

  void readCalculation(Attributes attributes) {
    auto isOff = [&](std::string_view name) {
      return !attributes[name].empty() && !attributes.isTrue(name);
    };
    workbook.awaitsCalculation = attributes.isTrue("fullCalcOnLoad");
    workbook.mayBeStale =
        isOff("calcCompleted") ||
        (attributes["calcMode"] == "manual" && isOff("calcOnSave"));
  }

  void addSheet(Attributes attributes) {
    if (workbook.sheets.size() == mostParts)
      return refuse(tooMany("parts", mostParts));
    Sheet &sheet = workbook.sheets.emplace_back();
    sheet.name = attributes["name"];
    unescape(sheet.name);
    sheet.isHidden =
        attributes["state"] == "hidden" || attributes["state"] == "veryHidden";

    // A sheet of old macros has no link at all.
    if (attributes["id"].empty())
      return;
    auto link = links.byId.find(attributes["id"]);
    if (link != links.byId.end() && link->second.type != "worksheet")
      return;
    if (link == links.byId.end() || !(sheet.part = links.resolve(link->second)))
      return refuse(damaged("the sheet ", quote(sheet.name), " is missing"));
    if (sheet.part->size > largestSheets - sizeOfSheets)
      return refuse(tooLarge("the workbook's sheets", largestSheets));
    sizeOfSheets += sheet.part->size;
  }

  const Relationships &links;
  Workbook &workbook;
  uint64_t sizeOfSheets = 0;
};

/// Reads the number format of each style.
class StyleParser : public XmlParser {
public:
  StyleParser(const ZipEntry &entry, Workbook &workbook)
      : XmlParser(entry.name), workbook(workbook) {}

private:
  void startElement(std::string_view name, int depth,
                    Attributes attributes) override {
    if (depth == 2)
      list = name;
    uint32_t id = parseIndex(attributes["numFmtId"]).value_or(0);
    if (depth == 3 && list == "cellXfs" && name == "xf")
      idOfStyle.push_back(id);
    if (depth != 3 || list != "numFmts" || name != "numFmt")
      return;
    if (codes.size() == mostNumberFormats)
      return refuse(tooMany("number formats", mostNumberFormats));
    // Excel allows 255 characters.
    constexpr size_t longestCode = 1024;
    if (attributes["formatCode"].size() > longestCode)
      return refuse(tooMany("bytes in a number format", longestCode));
    unescape(codes[id] = attributes["formatCode"]);
  }

  void endElement(int depth) override {
    if (depth != 1)
      return;
    std::map<std::string_view, uint32_t> places = {
        {"General", Workbook::General}, {"GENERAL", Workbook::General}};
    for (auto [place, code] : llvm::enumerate(commonFormats))
      places.emplace(code, place);
    for (uint32_t id : idOfStyle) {
      auto defined = codes.find(id);
      std::string_view code =
          defined == codes.end() ? builtInFormat(id) : defined->second;
      auto [known, isNew] = places.emplace(code, workbook.formats.size());
      if (isNew)
        workbook.formats.emplace_back(std::string(code));
      workbook.formatOfStyle.push_back(known->second);
    }
  }

  Workbook &workbook;
  /// The name of the root's child that is being read.
  std::string list;
  std::map<uint32_t, std::string> codes;
  std::vector<uint32_t> idOfStyle;
};

class SharedStringParser : public XmlParser {
public:
  SharedStringParser(const ZipEntry &entry, SharedStrings &strings)
      : XmlParser(entry.name), strings(strings) {
    // Memory that is reserved and never written costs nothing, while growing
    // by copies would need it twice.
    strings.text.reserve(std::min(entry.size, largestPart));
  }

private:
  /// The text is in `<si><t>`, or in runs such as `<si><r><t>`. A `<rPh>` holds
  /// only a guide to how it is pronounced.
  void startElement(std::string_view name, int depth, Attributes) override {
    if (depth == 2)
      isInString = name == "si";
    else if (depth == 3)
      isInRun = name == "r";
    if (isInString && name == "t" && (depth == 3 || (depth == 4 && isInRun)))
      collectText(strings.text);
  }

  void endElement(int depth) override {
    if (depth != 2 || !isInString)
      return;
    if (strings.size() == mostSharedStrings)
      return refuse(tooMany("shared strings", mostSharedStrings));
    size_t start = strings.starts.back();
    unescape(strings.text, start);
    strings.longest = std::max(strings.longest, strings.text.size() - start);
    strings.starts.push_back(strings.text.size());
  }

  SharedStrings &strings;
  bool isInString = false, isInRun = false;
};

} // namespace

Expected<std::unique_ptr<Workbook>> Workbook::open(ZipArchive opened) {
  auto workbook = std::make_unique<Workbook>();
  const ZipArchive &archive = workbook->archive = std::move(opened);
  Relationships package(archive, "");
  if (Error error = package.readIfAny())
    return error;
  const ZipEntry *main = package.findByType("officeDocument");
  if (!main)
    main = archive.find("xl/workbook.xml");
  if (!main || main->name.ends_with(".bin"))
    return describeOtherArchive(archive);

  Relationships links(archive,
                      path::convert_to_slash(main->name, path::Style::windows));
  if (Error error = links.readIfAny())
    return error;
  if (Error error = MainParser(*main, links, *workbook).read(archive, *main))
    return error;

  for (const char *code : commonFormats)
    workbook->formats.emplace_back(code);
  if (const ZipEntry *part = links.findByType("styles"))
    if (Error error = StyleParser(*part, *workbook).read(archive, *part))
      return error;
  if (const ZipEntry *part = links.findByType("sharedStrings"))
    if (Error error =
            SharedStringParser(*part, workbook->strings).read(archive, *part))
      return error;
  return workbook;
}

} // namespace toolc::table::xlsx
