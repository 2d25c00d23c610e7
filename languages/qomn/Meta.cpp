#include "languages/qomn/PlanContext.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>

namespace toolc::qomn {

/// All but the last are required.
static constexpr std::string_view knownKeys[] = {"standard", "source", "domain",
                                                 "version", "note"};
static constexpr std::string_view domains[] = {
    "hidraulica", "nfpa_electrico", "civil",      "mecanica",
    "termica",    "sanitaria",      "electrical", "financial",
    "medical",    "statistics",     "transport"};

/// Whether `version` is 2.3 or later.
static bool allowsCompat(llvm::StringRef version) {
  unsigned major = 0, minor = 0;
  version = version.trim();
  version.consume_front_insensitive("v");
  if (!version.consumeInteger(10, major) && version.consume_front("."))
    (void)version.consumeInteger(10, minor);
  return std::pair(major, minor) >= std::pair(2U, 3U);
}

static void warnIfUnknown(PlanContext &context, SyntaxNode node,
                          std::string_view word, std::string_view what,
                          std::span<const std::string_view> known) {
  if (std::ranges::count(known, word) > 0)
    return;
  std::optional<std::string> closest = closestSpelling(word, known);
  context.report(diag::unknownMeta, node.range(),
                 concat(quote(word), " is not a standard ", what, "; ",
                        closest ? concat("did you mean ", quote(*closest), '?')
                                : "those are " + llvm::join(known, ", ")));
}

static void checkFields(PlanContext &context, SyntaxNode block) {
  std::unordered_map<std::string_view, SourceRange> seen;
  for (SyntaxNode entry : block.children()) {
    SyntaxNode key = entry.field("key"), value = entry.field("value");
    if (auto [first, isNew] = seen.emplace(key.text(), key.range()); !isNew)
      context.reportDuplicate("a meta field", key.text(), key.range(),
                              first->second);
    warnIfUnknown(context, key, key.text(), "meta key", knownKeys);
    if (!value.is("string")) {
      context
          .report(diag::invalidMeta, value.range(),
                  "a meta value must be a string")
          .fix("write " + quote(concat('"', value.text(), '"')));
      continue;
    }
    std::string text = checkString(context, value);
    if (key.text() == "domain")
      warnIfUnknown(context, value, text, "domain", domains);
    if (key.text() == "version")
      context.compat |= allowsCompat(text);
    context.plan.meta.emplace_back(key.text(), text);
  }

  std::vector<std::string> missing;
  for (std::string_view key :
       std::span(knownKeys).first(std::size(knownKeys) - 1))
    if (!seen.contains(key))
      missing.push_back(quote(key));
  if (!missing.empty())
    context.report(diag::invalidMeta, block.allChildren().front().range(),
                   "`meta` must also give " + llvm::join(missing, ", "));
}

void checkMeta(PlanContext &context, SyntaxNode planName,
               const std::vector<SyntaxNode> &items) {
  bool found = false;
  for (const SyntaxNode &item : items) {
    if (!item.is("meta"))
      continue;
    if (&item != items.data())
      context.report(diag::invalidMeta, item.allChildren().front().range(),
                     found ? "a plan has only one `meta` block; merge the two"
                           : "`meta` must come first in its plan; move it up");
    if (!std::exchange(found, true))
      checkFields(context, item);
  }
  if (!found)
    context.requireCompat(
        planName.range(), "a plan with no `meta` block",
        "start it with `meta { standard: \"…\", source: \"…\", "
        "domain: \"…\", version: \"2.2\" }`");
}

} // namespace toolc::qomn
