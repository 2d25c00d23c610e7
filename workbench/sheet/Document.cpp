#include "workbench/sheet/Body.h"
#include "workbench/sheet/DocumentParts.h"
#include "workbench/sheet/ScheduleSummary.h"

#include "llvm/ADT/STLExtras.h"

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
        document{titleOf(plan.name, plan.summary), {}, pictures} {
    plan::Outline::Prose purpose = Introduction(plan.summary).purpose;
    introduction = isHtml() ? prose.html(purpose, /*topLevel=*/2)
                            : prose.markdown(purpose, /*topLevel=*/2);
  }

  bool isHtml() const { return options.format == DocumentFormat::Html; }

  std::string bodyOf(const Sheet &sheet) {
    return isHtml() ? writeHtmlBody(sheet, prose)
                    : writeMarkdownBody(sheet, prose);
  }

  /// The provenance covers the pictures of the bodies written so far.
  void add(std::string label, std::string anchor, const plan::TextPairs &fields,
           std::string body) {
    TitleBlock block(plan, origin, options.fields, pictures);
    block.caseFields = fields;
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

std::string writeDocument(const Schedule &schedule,
                          const DocumentOptions &options,
                          Diagnostics &diagnostics) {
  DocumentBuilder builder(schedule.plan, schedule.outline, options,
                          Pictures::Placement::Shared, diagnostics);
  // The bodies come first, so that every title block covers all the pictures.
  std::vector<std::string> bodies;
  bodies.reserve(schedule.rows.size());
  for (const Schedule::Row &row : schedule.rows)
    bodies.push_back(row.sheet ? builder.bodyOf(*row.sheet) : "");

  plan::TextPairs table = {{"Inputs from", schedule.tableName}};
  if (!schedule.tableSha256.empty())
    table.emplace_back("Its SHA-256", schedule.tableSha256);
  builder.add("summary", "summary", table,
              builder.isHtml() ? writeHtmlSummary(schedule)
                               : writeMarkdownSummary(schedule));
  for (auto [row, body] : llvm::zip_equal(schedule.rows, bodies)) {
    if (!row.sheet)
      continue;
    plan::TextPairs fields = row.cells;
    fields.emplace_back("Inputs from", concat(schedule.tableName, ", line ",
                                              std::to_string(row.line)));
    builder.add(row.name(), row.anchor(), fields, std::move(body));
  }
  return builder.finish();
}

} // namespace toolc::workbench
