// There is no tree at a syntax error, so each finder reads the text about it.
// A finder may guess, since a slip is believed only if its repair parses.

#include "languages/qomn/Slips.h"

#include "runtime/units/Unit.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace toolc::qomn {

using llvm::StringRef;

namespace {
/// Where the parser is stuck. Every `StringRef` here is a piece of `text`.
struct Site {
  SourceRange rangeOf(StringRef piece) const {
    auto begin = static_cast<uint32_t>(piece.data() - text.data());
    return {begin, static_cast<uint32_t>(begin + piece.size())};
  }
  /// What lies before and after a piece, within a distance that keeps each
  /// search short.
  StringRef before(StringRef piece) const {
    return text.take_front(rangeOf(piece).begin).take_back(farthest);
  }
  StringRef after(StringRef piece) const {
    return text.drop_front(rangeOf(piece).end).take_front(farthest);
  }
  StringRef from(StringRef piece) const { return after(piece.take_front(0)); }

  /// A slip that is repaired by writing `replacement` for what it marks.
  Slip slip(StringRef marked, std::string message, std::string replacement,
            std::string fix) const {
    return {diag::unexpectedToken, rangeOf(marked), std::move(message),
            std::move(fix),        rangeOf(marked), std::move(replacement)};
  }

  static constexpr size_t farthest = 2000;
  StringRef text, previous, token;
};
} // namespace

static StringRef through(StringRef first, StringRef last) {
  return {first.begin(), static_cast<size_t>(last.end() - first.begin())};
}

static bool isInWord(char c) {
  return llvm::isAlnum(c) || c == '_' || !llvm::isASCII(c);
}

static StringRef lastWordOf(StringRef text) {
  text = text.rtrim();
  size_t start = text.size();
  while (start > 0 && isInWord(text[start - 1]))
    --start;
  return text.drop_front(start);
}

static StringRef lastLineOf(StringRef text) {
  return text.drop_front(text.rfind('\n') + 1);
}

static bool isNumber(StringRef token) {
  return !token.empty() && llvm::isDigit(token[0]);
}

static bool isType(StringRef word) {
  return word == "f64" || word == "f32" || word == "i64";
}

static bool isUnit(StringRef text) {
  return !text.empty() && !isNumber(text.ltrim("1/")) && text != "1" &&
         std::holds_alternative<units::Unit>(units::parse(text));
}

/// The longest start of `text` that is a unit and ends no word early.
static StringRef takeUnit(StringRef text) {
  constexpr size_t longest = 40;
  for (size_t size =
           std::min({text.find_first_of(" \t\n;,[]"), text.size(), longest});
       size > 0; --size)
    if ((size == text.size() || !isInWord(text[size])) &&
        isUnit(text.take_front(size)))
      return text.take_front(size);
  return {};
}

/// Whether the source has a parameter, a const or a let of this name.
static bool defines(const Site &site, StringRef name) {
  for (size_t at = 0; (at = site.text.find(name, at)) != StringRef::npos;
       at += name.size()) {
    StringRef found = site.text.substr(at, name.size()),
              before = site.before(found), after = site.after(found);
    if ((before.empty() || !isInWord(before.back())) &&
        (after.empty() || !isInWord(after.front())) &&
        (after.ltrim().starts_with(":") || lastWordOf(before) == "let" ||
         lastWordOf(before) == "const"))
      return true;
  }
  return false;
}

//===----------------------------------------------------------------------===//
// Units
//===----------------------------------------------------------------------===//

/// `6 m`, `6m` and `5%`. Where `m` is a name, `6 m` lacks a `*` instead.
static std::optional<Slip> findBareUnit(const Site &site) {
  StringRef number = site.previous, unit = takeUnit(site.from(site.token));
  if (site.previous == "%" && StringRef(";,)").contains(site.token)) {
    unit = site.previous;
    number = site.before(unit).rtrim();
    number = number.drop_front(number.rtrim("0123456789.").size());
  }
  StringRef name = unit.take_while(isInWord);
  if (!isNumber(number) || unit.empty() ||
      through(number, unit).contains('\n') ||
      (!name.empty() && defines(site, name)))
    return std::nullopt;
  std::string meant = concat(number, '[', unit, ']');
  return site.slip(through(number, unit), "a number's unit goes in brackets",
                   meant, "write " + quote(meant));
}

/// `f64()` and `6[]`.
static std::optional<Slip> findEmptyUnit(const Site &site) {
  StringRef owner = lastWordOf(site.before(site.previous)),
            brackets = through(site.previous, site.token);
  if (site.previous == "(" && site.token == ")" && isType(owner))
    return site.slip(brackets, "these brackets need a unit, as in `f64(kN)`",
                     " ", "for a pure number, write " + quote(owner));
  if (site.previous == "[" && site.token == "]" && isNumber(owner))
    return site.slip(brackets, "these brackets need a unit, as in `6[m]`", " ",
                     "for a pure number, delete them");
  return std::nullopt;
}

/// `f64[m]`, `x[m]`, `(a + b)[m]`, `6[m;` and a range that is no parameter's.
static std::optional<Slip> findMisplacedBracket(const Site &site) {
  StringRef lead =
      through(site.before(site.token),
              site.token.starts_with("[") && !site.previous.empty() &&
                      !site.before(site.previous).ends_with("[")
                  ? site.token
                  : site.previous);
  size_t open = lead.find_last_of("[]\n");
  if (open == StringRef::npos || lead[open] != '[')
    return std::nullopt;
  StringRef bracket = lead.substr(open, 1),
            owner = lastWordOf(site.before(bracket)),
            rest = site.after(bracket);
  StringRef inside = rest.take_front(rest.find_first_of("[];\n"));
  if (!rest.drop_front(inside.size()).starts_with("]")) {
    StringRef unit = takeUnit(rest);
    if (!isNumber(owner) || unit.empty())
      return std::nullopt;
    Slip slip = site.slip(site.after(unit).take_front(0),
                          "expected `]` to close the unit", "]", "");
    slip.kind = diag::missingToken;
    return slip;
  }

  StringRef whole = through(bracket, rest.take_front(inside.size() + 1));
  inside = inside.trim();
  if (inside.contains("..") && site.token.begin() == bracket.begin())
    return site.slip(whole, "a range stands only after the type of a parameter",
                     " ", "to test any other value, write an `assert`");
  if (!isUnit(inside) || isNumber(owner))
    return std::nullopt;
  if (isType(owner))
    return site.slip(whole,
                     "a type's unit goes in round brackets, and only its range "
                     "in square ones",
                     concat('(', inside, ')'),
                     "write " + quote(concat(owner, '(', inside, ')')));
  std::string factor = concat(" * 1[", inside, ']');
  return site.slip(whole, "only a number can have a unit in brackets after it",
                   factor,
                   concat("to give a pure number this unit, multiply it by ",
                          quote(concat("1[", inside, ']')),
                          "; to convert a value, declare a let as ",
                          quote(concat("f64(", inside, ')'))));
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

/// `verify a <= b label "…";`
static std::optional<Slip> findNamelessVerify(const Site &site) {
  StringRef keyword = site.previous == "verify"
                          ? site.previous
                          : lastWordOf(site.before(site.previous));
  if (keyword != "verify" || site.token.empty() || site.token.starts_with("\""))
    return std::nullopt;
  // In `verify bending a <= b`, it is the colon that is missing.
  if (keyword.begin() != site.previous.begin() && site.token != "label" &&
      (isInWord(site.token[0]) ||
       (site.token == "(" && site.previous.end() != site.token.begin())))
    return std::nullopt;
  Slip slip = site.slip(
      keyword, "a verification needs a name, which its results go by",
      concat("verify unnamed", std::to_string(site.rangeOf(keyword).begin),
             site.after(keyword).ltrim().starts_with(":") ? "" : ":"),
      "write `verify NAME: CONDITION label \"…\";`");
  slip.kind = diag::missingToken;
  return slip;
}

/// `let a := 1;` and `a? > 0`. The parser takes the stray mark as the start of
/// a type or of a choice, and so is stuck only after it.
static std::optional<Slip> findStrayMark(const Site &site) {
  if (site.previous != "?" && !(site.previous == ":" && site.token == "="))
    return std::nullopt;
  return site.slip(
      site.previous,
      concat("did not expect ", quote(site.previous), " here; delete it"), " ",
      "");
}

/// The cells `"a" 1` on one line. A `;` would parse there too.
static std::optional<Slip> findMissingComma(const Site &site) {
  auto isCell = [](StringRef token) {
    return isNumber(token) || (token.size() > 1 && token.ends_with("\""));
  };
  StringRef line = site.before(site.previous);
  line = line.drop_front(line.find_last_of("\n{;") + 1);
  if (!(isCell(site.previous) || site.previous == "]") || !isCell(site.token) ||
      through(site.previous, site.token).contains('\n') ||
      !isCell(through(line, site.previous).ltrim(" \t-").split(',').first) ||
      line.contains('('))
    return std::nullopt;
  Slip slip = site.slip(site.after(site.previous).take_front(0),
                        "expected `,` between the cells of a row", ",", "");
  slip.kind = diag::missingToken;
  return slip;
}

//===----------------------------------------------------------------------===//
// Other languages' choices
//===----------------------------------------------------------------------===//

/// Takes from `text` all before the next word of `stops` that is outside
/// brackets, strings and comments, or before the end of the expression.
static StringRef takeUntil(StringRef &text, llvm::ArrayRef<StringRef> stops) {
  size_t at = 0;
  for (int depth = 0; at < text.size();) {
    StringRef rest = text.drop_front(at), word = rest.take_while(isInWord);
    if (depth == 0 && (llvm::is_contained(stops, word) ||
                       llvm::is_contained(stops, rest.take_front()) ||
                       StringRef(";,)}").contains(rest[0])))
      break;
    depth +=
        StringRef("({").contains(rest[0]) - StringRef(")}").contains(rest[0]);
    size_t size = rest[0] == '"'           ? rest.find('"', 1) + 1
                  : rest.starts_with("//") ? rest.find('\n')
                                           : word.size();
    at += std::clamp<size_t>(size, 1, rest.size());
  }
  StringRef taken = text.take_front(at);
  text = text.drop_front(at);
  return taken.trim();
}

static bool consumeWord(StringRef &text, StringRef word) {
  if (!text.ltrim().take_while(isInWord).equals_insensitive(word))
    return false;
  text = text.ltrim().drop_front(word.size());
  return true;
}

/// Reads `if p then a else b`, or `if p { a } else { b }`, and any `else if`.
/// `last` is the end of what was read.
static std::vector<StringRef> readIf(StringRef text, StringRef &last) {
  std::vector<StringRef> parts;
  auto readArm = [&] {
    text = text.ltrim();
    if (!text.starts_with("{"))
      return last = takeUntil(text, {"else", "ELSE", "label", "msg"});
    StringRef open = text.take_front(), inner = text = text.drop_front();
    while (takeUntil(text, {}), !text.empty() && !text.starts_with("}"))
      text = text.drop_front();
    inner = inner.drop_back(text.size());
    last = through(open, text.take_front());
    text = text.substr(1);
    return inner.trim();
  };
  while (consumeWord(text, "if")) {
    parts.push_back(takeUntil(text, {"then", "THEN", "{"}));
    if (!consumeWord(text, "then") && !text.starts_with("{"))
      return {};
    parts.push_back(readArm());
    if (!consumeWord(text, "else"))
      return parts;
  }
  parts.push_back(readArm());
  return parts;
}

/// The word `if` that is nearest before the error, in the same statement.
static StringRef findIfWord(const Site &site) {
  StringRef lead = through(site.before(site.token), site.token);
  lead = lead.drop_front(
      lead.drop_back(site.token.size()).find_last_of(";{}\"") + 1);
  for (size_t at = lead.size();
       (at = lead.take_front(at).rfind_insensitive("if")) != StringRef::npos;)
    if (lastWordOf(lead.take_front(at + 2)).size() == 2 &&
        lead.drop_front(at).take_while(isInWord).size() == 2 &&
        !lastLineOf(lead.take_front(at)).contains("//"))
      return lead.substr(at, 2);
  return {};
}

static std::optional<Slip> findIf(const Site &site) {
  StringRef word = findIfWord(site), last;
  if (word.empty())
    return std::nullopt;
  StringRef first = word;
  std::vector<StringRef> parts = readIf(site.from(word), last);
  if (StringRef rest = site.after(word); parts.empty()) {
    // Python puts the first arm before the condition.
    StringRef lead = site.before(word), condition = takeUntil(rest, {"else"});
    size_t start = lead.rfind(" = ");
    if (start == StringRef::npos || lead.drop_front(start).contains(';') ||
        !consumeWord(rest, "else"))
      return std::nullopt;
    first = lead.drop_front(start + 3).trim();
    parts = {condition, first, last = takeUntil(rest, {})};
  }

  StringRef whole = through(first, last);
  auto isValue = [](StringRef part) {
    return !part.empty() && !part.contains(';') && !part.contains("//");
  };
  bool isStatement = !llvm::all_of(parts, isValue),
       isWhole = !isStatement && parts.size() % 2 == 1;
  std::string meant = isWhole ? concat("cond(", llvm::join(parts, ", "), ')')
                              : "cond(CONDITION, VALUE, OTHERWISE)";
  Slip slip =
      site.slip(whole, "QOMN has no `if`; a value is chosen with `cond`",
                isWhole       ? meant
                : isStatement ? " "
                              : concat('(', parts[1], ')'),
                concat("write `", withoutControls(meant), '`'));
  slip.kind = diag::foreignSyntax;
  return slip;
}

std::optional<Slip> findSlip(std::string_view text, SourceRange previous,
                             SourceRange token) {
  StringRef all = text;
  Site site{all, all.slice(previous.begin, previous.end),
            all.slice(token.begin, token.end)};
  for (auto find :
       {findIf, findNamelessVerify, findEmptyUnit, findMisplacedBracket,
        findBareUnit, findMissingComma, findStrayMark})
    if (std::optional<Slip> slip = find(site))
      return slip;
  return std::nullopt;
}

} // namespace toolc::qomn
