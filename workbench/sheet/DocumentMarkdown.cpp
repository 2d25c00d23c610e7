#include "workbench/sheet/DocumentParts.h"

namespace toolc::workbench {

static std::string items(const plan::TextPairs &all) {
  std::string list;
  for (const auto &[key, text] : all)
    list += concat("- **", escapeMarkdown(key), "**:", text.empty() ? "" : " ",
                   escapeMarkdown(text), '\n');
  return list;
}

static std::string titleBlock(const TitleBlock &block) {
  plan::TextPairs signatures;
  for (const auto &[role, name, date] : block.signatures)
    signatures.emplace_back(
        role, concat(name, name.empty() || date.empty() ? "" : ", ", date));
  return concat('\n', items(block.fields), items(block.caseFields),
                items(block.basis), items(signatures));
}

static std::string provenance(const TitleBlock &block) {
  return concat('\n', escapeMarkdown(block.provenance), ' ',
                escapeMarkdown(block.sha256), '\n',
                block.files.empty() ? "" : "\n", items(block.files));
}

std::string arrangeMarkdown(const DocumentParts &document) {
  std::string text;
  for (const DocumentPart &part : document.parts)
    text +=
        concat(text.empty() ? "" : "\n", "# ", escapeMarkdown(document.title),
               part.label.empty() ? "" : ": ", escapeMarkdown(part.label), '\n',
               part.introduction, titleBlock(part.block), part.body,
               provenance(part.block));
  if (document.pictures.placement == Pictures::Placement::Shared)
    for (const Picture &picture : document.pictures.all())
      text += concat("\n[", picture.key, "]: ", picture.url, '\n');
  return text;
}

} // namespace toolc::workbench
