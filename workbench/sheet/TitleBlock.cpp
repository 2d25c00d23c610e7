#include "workbench/sheet/TitleBlock.h"

#include "frontend/Files.h"
#include "runtime/support/Process.h"
#include "workbench/sheet/Prose.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <algorithm>

namespace toolc::workbench {

/// `design_code` gives "Design code".
static std::string inWords(std::string name) {
  std::ranges::replace(name, '_', ' ');
  name = trim(name);
  if (!name.empty())
    name.front() = llvm::toUpper(name.front());
  return name;
}

std::string titleOf(std::string_view planName, std::string_view summary) {
  if (std::string title = splitTitle(summary).title; !title.empty())
    return title;
  llvm::StringRef name = planName;
  name.consume_front("plan_");
  std::string words = inWords(name.str());
  for (size_t i = 1; i < words.size(); ++i)
    if (words[i - 1] == ' ')
      words[i] = llvm::toUpper(words[i]);
  return words.empty() ? std::string(planName) : words;
}

/// Removes the first field that has one of `keys`, in any letter case.
static std::optional<std::pair<std::string, std::string>>
takeField(plan::TextPairs &fields, llvm::ArrayRef<std::string_view> keys) {
  auto found = llvm::find_if(fields, [&](const auto &field) {
    return llvm::is_contained(keys, toLowerAscii(field.first));
  });
  if (found == fields.end())
    return std::nullopt;
  auto field = std::move(*found);
  fields.erase(found);
  return field;
}

static std::vector<Signature> takeSignatures(plan::TextPairs &fields) {
  struct Box {
    std::string role;
    std::vector<std::string_view> nameKeys, dateKeys;
    bool isAlwaysShown;
  };
  const Box boxes[] = {
      {"Prepared by",
       {"prepared by", "calculated by", "designed by", "made by", "by"},
       {"date", "date prepared"},
       true},
      {"Checked by", {"checked by"}, {"date checked"}, true},
      {"Approved by", {"approved by"}, {"date approved"}, false}};
  std::vector<Signature> signatures;
  for (const Box &box : boxes) {
    auto name = takeField(fields, box.nameKeys);
    auto date = takeField(fields, box.dateKeys);
    if (name || date || box.isAlwaysShown)
      signatures.push_back({name ? inWords(name->first) : box.role,
                            name ? name->second : "",
                            date ? date->second : ""});
  }
  return signatures;
}

TitleBlock::TitleBlock(const plan::Description &plan,
                       const plan::Origin &origin, const plan::TextPairs &given,
                       const Pictures &pictures)
    : fields(given), signatures(takeSignatures(fields)), sha256(origin.sha256),
      files(origin.includes) {
  // These two file the plan, and say nothing of the design.
  std::vector<std::string> filing;
  for (const auto &[key, text] : plan.meta) {
    if (key == "domain" || key == "version")
      filing.push_back(concat(key, ' ', text));
    else if (!text.empty())
      basis.emplace_back(inWords(key), text);
  }

  for (const Picture &picture : pictures.all())
    files.emplace_back(picture.name, picture.sha256);
  if (!files.empty()) {
    files.emplace(files.begin(), origin.file.empty() ? plan.name : origin.file,
                  origin.sha256);
    std::string hashes;
    for (const auto &[name, hash] : files)
      hashes += hash + '\n';
    sha256 = sha256Of(hashes);
  }
  provenance = concat(
      plan.name,
      filing.empty() ? "" : concat(" (", llvm::join(filing, ", "), ')'),
      ", from ", origin.file.empty() ? "the standard library" : origin.file,
      ", computed by toolc ", version(), ". SHA-256 of ",
      files.empty() ? "the source:"
                    : "the hashes of its files below, one to a line:");
}

} // namespace toolc::workbench
