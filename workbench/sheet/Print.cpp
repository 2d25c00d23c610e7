#include "workbench/sheet/Print.h"

#include "workbench/Diagnostics.h"
#include "workbench/sheet/Browser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Base64.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Program.h"

namespace toolc::workbench {

using llvm::StringRef;

static StringRef setting(const char *name) {
  const char *value = std::getenv(name);
  return value ? value : "";
}

static std::optional<std::string> findProgram(StringRef name) {
  llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(name);
  if (!path || !llvm::sys::fs::can_execute(*path))
    return std::nullopt;
  return *path;
}

static std::optional<std::string> findBrowser(Diagnostics &diagnostics) {
  if (StringRef named = setting("TOOLC_BROWSER"); !named.empty()) {
    std::optional<std::string> path = findProgram(named);
    if (!path)
      diagnostics
          .report(diag::noBrowser,
                  concat("`TOOLC_BROWSER` is `", withoutControls(named),
                         "`, which is no program that can be run"))
          .fix("set it to the name or the path of Chromium, Chrome, Edge or "
               "Brave, with no flags");
    return path;
  }
  for (StringRef name :
       {"chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
        "chrome", "microsoft-edge", "microsoft-edge-stable", "brave-browser",
        "brave", "vivaldi", "chromium-headless-shell", "chrome-headless-shell"})
    if (std::optional<std::string> path = findProgram(name))
      return path;
  diagnostics
      .report(diag::noBrowser,
              "a PDF is printed by Chromium, Chrome, Edge or Brave, and none "
              "of them is on the path")
      .note("a sheet that is written as `.html` prints from a browser too")
      .fix("install one, as with `apt install chromium`, or set "
           "`TOOLC_BROWSER` to its path");
  return std::nullopt;
}

std::optional<Printer> Printer::find(Diagnostics &diagnostics) {
  std::optional<std::string> browser = findBrowser(diagnostics);
  if (!browser)
    return std::nullopt;
  Printer printer{*browser};
  if (StringRef given = setting("TOOLC_PRINT_SECONDS"); !given.empty()) {
    int32_t seconds = 0;
    if (!llvm::to_integer(given, seconds, 10) || seconds < 1) {
      diagnostics.report(diag::usage,
                         "`TOOLC_PRINT_SECONDS` takes a whole number above 0, "
                         "not " +
                             quote(given));
      return std::nullopt;
    }
    printer.timeLimit = std::chrono::seconds(seconds);
  }
  return printer;
}

static std::string textOf(const llvm::json::Object &result, StringRef key) {
  return result.getString(key).value_or("").str();
}

/// `product` is such as `Chrome/131.0.6778.85`.
static void warnIfOld(StringRef product, Diagnostics &diagnostics) {
  constexpr int firstWithMarginBoxes = 131;
  StringRef version = product.split('/').second;
  if (int major = 0;
      !version.consumeInteger(10, major) && major < firstWithMarginBoxes)
    diagnostics.report(diag::oldBrowser,
                       concat("the PDF has no running header or page numbers, "
                              "which need Chromium 131; this is ",
                              quote(product)));
}

/// Opens `html`, and waits for its fonts and pictures.
static void load(Browser &browser, std::string_view html) {
  std::string page =
      textOf(browser.call("Target.createTarget",
                          [](JsonWriter &json) {
                            json.key("url").string("about:blank");
                          }),
             "targetId");
  browser.session = textOf(browser.call("Target.attachToTarget",
                                        [&](JsonWriter &json) {
                                          json.key("targetId").string(page);
                                          json.key("flatten").boolean(true);
                                        }),
                           "sessionId");
  browser.call("Inspector.enable");
  // The page is then laid out for paper alone, and not for a screen first.
  browser.call("Emulation.setEmulatedMedia",
               [](JsonWriter &json) { json.key("media").string("print"); });
  browser.call("Page.setDocumentContent", [&](JsonWriter &json) {
    json.key("frameId").string(page);
    json.key("html").string(html);
  });
  browser.call("Runtime.evaluate", [](JsonWriter &json) {
    json.key("expression").string(R"(
      new Promise(done => document.readyState == "complete" ? done() : addEventListener("load", done))
        .then(() => Promise.allSettled([...document.fonts].map(font => font.load())))
        .then(() => true))");
    json.key("awaitPromise").boolean(true);
  });
}

/// Bookmarks come from a PDF's tags, but a tag for every element would make a
/// long document ten times larger. So there only the headings keep theirs.
static void dropTagsIfLong(Browser &browser) {
  browser.call("Runtime.evaluate", [](JsonWriter &json) {
    json.key("expression").string(R"(
      if (document.getElementsByTagName("*").length > 20000) {
        const kept = new Set();
        for (let each of document.querySelectorAll("h1, h2, h3, h4, h5, h6"))
          for (; each; each = each.parentElement) kept.add(each);
        for (const parent of kept)
          if (!(parent instanceof HTMLHeadingElement))
            for (const child of parent.children) if (!kept.has(child)) child.ariaHidden = "true";
      })");
  });
}

static std::string printPage(Browser &browser) {
  std::string stream = textOf(
      browser.call("Page.printToPDF",
                   [](JsonWriter &json) {
                     for (std::string_view flag :
                          {"preferCSSPageSize", "printBackground",
                           "generateTaggedPDF", "generateDocumentOutline"})
                       json.key(flag).boolean(true);
                     json.key("transferMode").string("ReturnAsStream");
                   }),
      "stream");
  std::string pdf;
  for (bool isAtEnd = false; !isAtEnd;) {
    llvm::json::Object piece = browser.call("IO.read", [&](JsonWriter &json) {
      json.key("handle").string(stream);
    });
    isAtEnd = piece.getBoolean("eof").value_or(true);
    std::string data = textOf(piece, "data");
    std::vector<char> bytes(data.begin(), data.end());
    if (piece.getBoolean("base64Encoded") == true &&
        llvm::errorToBool(llvm::decodeBase64(data, bytes)))
      return "";
    pdf.append(bytes.data(), bytes.size());
  }
  return pdf;
}

/// Blanks the times in the PDF's first object, which describes it, so that one
/// sheet always gives the same bytes. The file's offsets stay as they are.
static void removeDates(std::string &pdf) {
  for (std::string_view key : {"/CreationDate (D:", "/ModDate (D:"}) {
    size_t begin = pdf.find(key), end = pdf.find(')', begin);
    if (end < pdf.find("\nendobj"))
      pdf.replace(begin, end + 1 - begin, end + 1 - begin, ' ');
  }
}

std::optional<std::string> Printer::print(std::string_view html,
                                          Diagnostics &diagnostics) const {
  // The browser takes a message of up to 100 MiB, and JSON adds escapes.
  constexpr size_t mostBytes = size_t{80} << 20;
  if (html.size() > mostBytes) {
    diagnostics.report(diag::printFailed,
                       "the document passes the limit of 80 MiB for a PDF; "
                       "print fewer rows or smaller pictures");
    return std::nullopt;
  }

  Browser running(browser, shouldCancel);
  // Another kind of browser never answers, and should not take the whole limit.
  running.allow(std::min(timeLimit, std::chrono::seconds(60)));
  std::string product = textOf(running.call("Browser.getVersion"), "product");
  running.allow(timeLimit);
  load(running, html);
  dropTagsIfLong(running);
  std::string pdf = printPage(running);
  if (running.failure.empty() && !pdf.starts_with("%PDF-"))
    running.failure = "what it gave is no PDF";

  if (!running.failure.empty()) {
    Diagnostic &diagnostic = diagnostics.report(
        diag::printFailed,
        concat("the browser `", withoutControls(browser),
               "` did not print the sheet: ", running.failure));
    if (std::string complaint = running.lastComplaint(); !complaint.empty())
      diagnostic.note("it said: " + complaint);
    diagnostic.note("`TOOLC_BROWSER` names another browser of the Chromium "
                    "family, and `TOOLC_PRINT_SECONDS` sets the time limit");
    return std::nullopt;
  }
  warnIfOld(product, diagnostics);
  removeDates(pdf);
  return pdf;
}

} // namespace toolc::workbench
