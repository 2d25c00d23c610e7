#include "workbench/sheet/Body.h"
#include "workbench/sheet/DocumentParts.h"

#include <clocale>
#include <cstring>
#include <langinfo.h>

namespace toolc::workbench {

Paper localPaper() {
  constexpr int letterMillimetres = 216;
  locale_t locale = newlocale(LC_PAPER_MASK, "", nullptr);
  if (!locale)
    return Paper::A4;
  // glibc returns this number in the first bytes of the pointer itself.
  const char *answer = nl_langinfo_l(_NL_PAPER_WIDTH, locale);
  int width = 0;
  std::memcpy(&width, static_cast<const void *>(&answer), sizeof width);
  freelocale(locale);
  return width == letterMillimetres ? Paper::Letter : Paper::A4;
}

namespace {
/// Gathers the parts of one plan's document.
class DocumentBuilder {
public:
  DocumentBuilder(const plan::Description &plan, const plan::Outline &outline,
                  const DocumentOptions &options, Pictures::Placement placement,
                  Diagnostics &diagnostics)
      : plan(plan), origin(*outline.origin), options(options),
        pictures(options.file, placement, diagnostics), prose(pictures),
        document{titleOf(plan), {}, pictures} {
    plan::Outline::Prose summary{.markdown = splitTitle(plan.summary).rest};
    introduction = isHtml() ? prose.html(summary, /*topLevel=*/2)
                            : prose.markdown(summary, /*topLevel=*/2);
  }

  bool isHtml() const { return options.format == DocumentFormat::Html; }

  std::string bodyOf(const Sheet &sheet) {
    return isHtml() ? writeHtmlBody(sheet, prose)
                    : writeMarkdownBody(sheet, prose);
  }

  /// The provenance covers the pictures of the bodies written so far. `fields`
  /// follow the user's own.
  void add(std::string label, std::string anchor, const plan::TextPairs &fields,
           std::string body) {
    TitleBlock block(plan, origin, options.fields, pictures);
    block.fields.insert(block.fields.end(), fields.begin(), fields.end());
    document.parts.push_back({std::move(label), std::move(anchor),
                              std::move(block), introduction, std::move(body)});
  }

  std::string finish() const {
    return isHtml() ? arrangeHtml(document, options.paper)
                    : arrangeMarkdown(document);
  }

private:
  const plan::Description &plan;
  const plan::Origin &origin;
  const DocumentOptions &options;
  Pictures pictures;
  ProseWriter prose;
  DocumentParts document;
  std::string introduction;
};
} // namespace

std::string writeDocument(const Sheet &sheet, const DocumentOptions &options,
                          Diagnostics &diagnostics) {
  DocumentBuilder builder(sheet.plan, sheet.outline, options,
                          Pictures::Placement::Inline, diagnostics);
  builder.add("", "", {}, builder.bodyOf(sheet));
  return builder.finish();
}

} // namespace toolc::workbench
