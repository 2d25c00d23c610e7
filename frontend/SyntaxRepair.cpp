#include "frontend/SyntaxRepair.h"

#include "frontend/Diagnostics.h"
#include "frontend/PastedCharacters.h"
#include "frontend/Slip.h"
#include "frontend/SyntaxProbe.h"
#include "runtime/support/Spelling.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>

namespace toolc {
namespace {

using Insertion = SyntaxRules::Insertion;

/// After an edit, parsing must take this many tokens for it to be believed...
constexpr unsigned plausibleProgress = 3;
/// ...and no edit is sought beyond one that lets it take this many.
constexpr unsigned certainProgress = 12;
/// Each trial parses from the start, so their total is bounded, in bytes.
constexpr size_t trialBudget = size_t{6} << 20;
constexpr size_t maxErrors = 100;

struct Edit {
  SourceRange range;
  std::string replacement;
};

struct SyntaxError {
  DiagnosticKind kind;
  /// In the source as written.
  SourceRange range;
  std::string message;
  /// Whether the edit changed the meaning, so that the checker's complaints
  /// about the place would mislead.
  std::optional<SourceRange> muted;
  /// For a missing token, where it is in the repaired text, and what follows.
  std::optional<SourceRange> inserted;
  std::string found, fix;
};

class Repairer {
public:
  Repairer(const SourceFile &source, const SyntaxRules &rules,
           RepairedText &text)
      : source(source), rules(rules), repaired(text) {}

  TreeHandle run(Diagnostics &diagnostics);

private:
  // Each of these returns whether it has explained and repaired the error.
  bool repairString();
  bool repairPastedCharacter(uint32_t offset);
  bool repairSlip();
  bool repairOneToken();
  bool skipUnexpected();

  /// How many tokens beyond the error the parser accepts after `edit`.
  unsigned progressAfter(const Edit &edit);
  void apply(const Edit &edit);
  SyntaxError &addError(DiagnosticKind kind, SourceRange range,
                        std::string message);

  std::string_view text() const { return repaired.text(); }
  std::string_view text(SourceRange range) const {
    return text().substr(range.begin, range.end - range.begin);
  }
  uint32_t lineEnd(uint32_t offset) const {
    return std::min(text().find('\n', offset), text().size());
  }
  std::string describeToken() const;
  std::optional<std::string> closestKeyword(SourceRange word) const;
  std::string placeOf(const SyntaxError &error, const TSTree *tree) const;

  const SourceFile &source;
  const SyntaxRules &rules;
  RepairedText &repaired;
  std::vector<SyntaxError> errors;
  size_t spent = 0;
  /// No error is left before here.
  uint32_t validUpTo = 0;

  /// The token at which the parser is stuck, and the one before it.
  SourceRange token, previous;
  /// The insertions that the parser would take in place of `token`.
  std::vector<std::string> expected;
};

} // namespace

static std::string describe(const Insertion &insertion) {
  return insertion.description.empty() ? quote(insertion.text)
                                       : std::string(insertion.description);
}

static std::string codePointName(char32_t c) {
  return "U+" + llvm::utohexstr(c, /*LowerCase=*/false, /*Width=*/4);
}

/// The first opening bracket before `end` that is beyond the nesting limit.
static std::optional<uint32_t> findDeepBracket(std::string_view text,
                                               uint32_t end) {
  unsigned depth = 0;
  for (uint32_t i = 0; i < end; ++i) {
    if (llvm::StringRef(")]}").contains(text[i]) && depth > 0)
      --depth;
    else if (llvm::StringRef("([{").contains(text[i]) && ++depth > maxNesting)
      return i;
  }
  return std::nullopt;
}

unsigned Repairer::progressAfter(const Edit &edit) {
  if (spent > trialBudget)
    return 0;
  spent += edit.range.begin + 2048;
  std::string trial(text());
  trial.replace(edit.range.begin, edit.range.end - edit.range.begin,
                edit.replacement);
  // Tokens count from the end of the edit, or from the error if that is later.
  uint32_t from =
      std::max(edit.range.end, token.begin) + trial.size() - text().size();
  Probe probe = probeSyntax(rules.grammar, trial, {from, certainProgress});
  if (probe.tree)
    return certainProgress + 1;
  unsigned progress =
      probe.progress + (!probe.error || probe.error->begin >= from);
  // An edit that gets to the end of its line is believed, however soon the next
  // line has a mistake of its own.
  bool endsLine = probe.error && probe.progress > 0 &&
                  probe.error->begin < trial.size() &&
                  trial.find('\n', from) < probe.error->begin;
  return endsLine ? std::max(progress, plausibleProgress + 1) : progress;
}

void Repairer::apply(const Edit &edit) {
  repaired.replace(edit.range, edit.replacement);
  validUpTo = edit.range.begin;
}

SyntaxError &Repairer::addError(DiagnosticKind kind, SourceRange range,
                                std::string message) {
  return errors.emplace_back(kind, repaired.toOriginal(range),
                             std::move(message));
}

std::string Repairer::describeToken() const {
  if (token.begin == text().size())
    return "the end of the input";
  if (token.begin == token.end)
    return "the end of the line";
  CodePoint first = decodeUtf8(text(token));
  if (first.value < ' ' || first.value == 0x7F)
    return "the character " + codePointName(first.value);
  if (first.value > 0x7F && first.size == token.end - token.begin)
    return concat(quote(text(token)), " (", codePointName(first.value), ')');
  return quote(text(token));
}

std::optional<std::string> Repairer::closestKeyword(SourceRange word) const {
  SpellingSuggester suggester(text(word));
  for (uint32_t i = 0; i < ts_language_symbol_count(rules.grammar); ++i) {
    const char *name = ts_language_symbol_name(rules.grammar, i);
    if (ts_language_symbol_type(rules.grammar, i) == TSSymbolTypeAnonymous &&
        llvm::isAlpha(name[0]) && name != text(word))
      suggester.consider(name);
  }
  return suggester.best();
}

/// The first curly quote in `text`.
static size_t findPastedQuote(std::string_view text) {
  for (size_t i = 0; i < text.size(); i += decodeUtf8(text.substr(i)).size) {
    const auto *pasted = findPastedCharacter(decodeUtf8(text.substr(i)).value);
    if (pasted && pasted->replacement == "\"")
      return i;
  }
  return std::string_view::npos;
}

bool Repairer::repairPastedCharacter(uint32_t offset) {
  if (offset >= text().size())
    return false;
  CodePoint c = decodeUtf8(text().substr(offset));
  const PastedCharacter *pasted = findPastedCharacter(c.value);
  if (!pasted)
    return false;

  Edit edit{{offset, offset + c.size}, std::string(pasted->replacement)};
  bool isVisible = !trim(pasted->replacement).empty();
  std::string advice = concat("write ", quote(pasted->replacement));
  if (!isVisible)
    advice = pasted->replacement.empty() ? "delete it" : "type a plain space";
  addError(diag::pastedCharacter, edit.range,
           concat(isVisible ? quote(text(edit.range)) : "this", " is ",
                  pasted->name, " (", codePointName(c.value), "); ", advice));

  // An opening quote and the one that closes it are a single mistake.
  if (pasted->replacement == "\"" && offset == token.begin) {
    std::string_view rest = text({edit.range.end, lineEnd(offset)});
    if (size_t close = findPastedQuote(rest); close < rest.find('"')) {
      edit.replacement += concat(rest.substr(0, close), '"');
      edit.range.end += close + decodeUtf8(rest.substr(close)).size;
    }
  }
  apply(edit);
  return true;
}

bool Repairer::repairString() {
  // An unclosed string either fails to lex, or runs on to the next quote.
  auto opensString = [&](SourceRange range) {
    return text(range).starts_with('"');
  };
  bool failedToLex = opensString(token) && (token.end - token.begin == 1 ||
                                            !text(token).ends_with('"'));
  bool ranOn = opensString(previous) && previous.end == token.begin;
  if (!ranOn && !failedToLex)
    return false;

  uint32_t open = ranOn ? previous.begin : token.begin;
  uint32_t end = lineEnd(open);
  std::string_view line =
      text({open, ranOn ? std::min(end, previous.end) : end});
  if (size_t close = findPastedQuote(line); close != std::string_view::npos)
    return repairPastedCharacter(open + close);
  if (line.find('"', 1) != std::string_view::npos)
    return false;

  uint32_t close = open + line.find_last_not_of(" \t;,)") + 1;
  addError(diag::unclosedString, {open, close},
           "this string is never closed; add `\"` at its end");
  // The space keeps a final backslash from escaping the quote.
  apply({{close, close}, " \""});
  return true;
}

bool Repairer::repairSlip() {
  std::optional<Slip> slip =
      rules.findSlip ? rules.findSlip(text(), previous, token) : std::nullopt;
  if (!slip)
    return false;
  Edit edit{slip->replaced, slip->replacement};
  if (progressAfter(edit) <= plausibleProgress)
    return false;
  SyntaxError &error = addError(slip->kind, slip->marked, slip->message);
  error.fix = slip->fix;
  error.muted = error.range;
  apply(edit);
  return true;
}

bool Repairer::repairOneToken() {
  struct Candidate {
    Edit edit;
    /// What the edit puts in; empty if it only deletes.
    std::string description;
    bool isPlaceholder = false;
  };
  std::optional<Candidate> best;
  unsigned bestProgress = plausibleProgress;
  auto consider = [&](Candidate candidate) -> unsigned {
    if (bestProgress > certainProgress)
      return 0;
    unsigned progress = progressAfter(candidate.edit);
    if (progress > bestProgress) {
      bestProgress = progress;
      best = std::move(candidate);
    }
    return progress;
  };
  auto spaced = [](std::string_view piece) { return concat(' ', piece, ' '); };

  // A misspelt keyword may well pass for a name, and fail only a token later.
  for (SourceRange word : {token, previous})
    if (std::optional<std::string> keyword = closestKeyword(word))
      consider({{word, *keyword}, quote(*keyword)});

  std::vector<Insertion> acceptable;
  for (const Insertion &insertion : rules.insertions)
    if (consider({{{previous.end, previous.end}, spaced(insertion.text)},
                  describe(insertion),
                  !insertion.description.empty()}))
      acceptable.push_back(insertion);
  if (token.begin != token.end)
    consider({{token, " "}});
  expected.clear();
  for (const Insertion &insertion : acceptable) {
    if (token.begin != token.end)
      consider({{token, spaced(insertion.text)}, describe(insertion)});
    if (std::ranges::count(expected, describe(insertion)) == 0)
      expected.push_back(describe(insertion));
  }
  if (!best)
    return false;

  SourceRange range = best->edit.range;
  if (range.begin == range.end) {
    SyntaxError &error =
        addError(diag::missingToken, range, "expected " + best->description);
    error.inserted = {
        range.begin + 1,
        static_cast<uint32_t>(range.begin - 1 + best->edit.replacement.size())};
    error.found = describeToken();
    if (best->isPlaceholder)
      error.muted = error.range;
  } else {
    std::string found = range == token ? describeToken() : quote(text(range));
    SyntaxError &error = addError(
        diag::unexpectedToken, range,
        best->description.empty()
            ? concat("did not expect ", found, " here; delete it")
            : concat("expected ", best->description, ", found ", found));
    error.muted = error.range;
  }
  apply(best->edit);
  return true;
}

bool Repairer::skipUnexpected() {
  constexpr size_t mostListed = 4;
  std::string message = concat("did not expect ", describeToken(), " here");
  if (!expected.empty()) {
    expected.resize(std::min(expected.size(), mostListed));
    std::string last = expected.back();
    expected.pop_back();
    message = concat("expected ", llvm::join(expected, ", "),
                     expected.empty() ? "" : " or ", last, ", found ",
                     describeToken());
  }
  bool atEnd = token.begin == text().size();
  addError(diag::unexpectedToken,
           atEnd ? SourceRange{previous.end, previous.end} : token, message);

  // Drop text up to a separator, or failing that the whole line.
  uint32_t end = lineEnd(token.begin);
  auto begin = static_cast<uint32_t>(
      text().substr(0, token.begin).find_last_of('\n') + 1);
  std::vector<SourceRange> cuts;
  for (uint32_t i = token.end; i < end && cuts.size() < 8; ++i)
    if (llvm::StringRef(";,)").contains(text()[i]))
      cuts.push_back({token.begin, i});
  cuts.insert(cuts.end(), {{token.begin, end}, {begin, end}});
  for (SourceRange cut : cuts) {
    if (cut.begin < cut.end && progressAfter({cut, " "}) > plausibleProgress) {
      errors.back().muted = repaired.toOriginal(cut);
      apply({cut, " "});
      return true;
    }
  }
  return false;
}

/// Says where a missing token belongs: " after the let", " before `msg`".
std::string Repairer::placeOf(const SyntaxError &error,
                              const TSTree *tree) const {
  constexpr unsigned farthest = 4;
  TSNode node = {};
  if (tree)
    node = ts_node_descendant_for_byte_range(
        ts_tree_root_node(tree), error.inserted->begin, error.inserted->end);
  auto findConstruct = [&](TSNode of) {
    return std::ranges::find(rules.constructs, of.id ? ts_node_type(of) : "",
                             &SyntaxRules::Construct::kind);
  };
  // A separator may stand beside what it ends, not within it.
  if (node.id && text()[error.inserted->begin] == ';')
    if (auto ended = findConstruct(ts_node_prev_sibling(node));
        ended != rules.constructs.end() && ts_node_next_sibling(node).id)
      return concat(" after ", ended->name);
  for (unsigned i = 0; i < farthest && node.id; ++i) {
    auto construct = findConstruct(node);
    if (construct != rules.constructs.end()) {
      if (error.muted || ts_node_end_byte(node) != error.inserted->end)
        return concat(" before ", error.found, " in ", construct->name);
      bool closes =
          llvm::StringRef(")]}").contains(text()[error.inserted->begin]);
      return concat(closes ? " to close " : " after ", construct->name);
    }
    node = ts_node_parent(node);
  }
  return " before " + error.found;
}

TreeHandle Repairer::run(Diagnostics &diagnostics) {
  Probe probe;
  bool gaveUp = false;
  while (!gaveUp) {
    probe = probeSyntax(rules.grammar, text(), {validUpTo});
    if (probe.tree)
      break;
    token = *probe.error;
    previous = probe.accepted.empty() ? SourceRange{token.begin, token.begin}
                                      : probe.accepted.back();
    if (std::optional<uint32_t> deep = findDeepBracket(text(), token.end)) {
      reportDeepNesting(source, repaired.toOriginal({*deep, *deep + 1}),
                        diagnostics);
      break;
    }
    spent += token.end;
    if (errors.size() == maxErrors ||
        (spent > trialBudget && !errors.empty())) {
      addError(diag::tooManyErrors, token,
               "there are more syntax errors from here on");
      break;
    }
    gaveUp = !repairString() && !repairPastedCharacter(token.begin) &&
             !repairSlip() && !repairOneToken() && !skipUnexpected();
  }

  for (SyntaxError &error : errors) {
    if (error.inserted)
      error.message += placeOf(error, probe.tree.get());
    diagnostics.report(error.kind, source, error.range, error.message)
        .fix(error.fix);
  }
  for (const SyntaxError &error : errors)
    if (error.muted)
      diagnostics.mute(source, *error.muted);
  return std::move(probe.tree);
}

TreeHandle repairSyntax(const SourceFile &source, const SyntaxRules &rules,
                        RepairedText &text, Diagnostics &diagnostics) {
  return Repairer(source, rules, text).run(diagnostics);
}

} // namespace toolc
