#include "workbench/sheet/Typeset.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::workbench {

using plan::Term;
using enum plan::Precedence;

/// Marks where a line may break, which browsers do only between `<math>`s.
static constexpr char lineBreak = '\1';

/// Puts `parts` for the `#`s of a pattern.
std::string Typesetter::fill(std::string_view mathml, std::string_view latex,
                             llvm::ArrayRef<std::string> parts) const {
  std::string out;
  const std::string *part = parts.begin();
  for (char c : markup == Markup::MathML ? mathml : latex) {
    if (c == '#')
      std::ranges::remove_copy(*part++, std::back_inserter(out), lineBreak);
    else
      out += c;
  }
  return out;
}

/// A word as it is spelt. Only the names in edited IR hold more than letters,
/// digits and underscores.
std::string Typesetter::upright(std::string_view word) const {
  if (!llvm::all_of(word, [](char c) {
        return llvm::isAlnum(c) || c == '_' || !llvm::isASCII(c);
      }))
    return text(word);
  if (markup == Markup::MathML)
    return concat("<mi>", word, "</mi>");
  return concat("\\mathrm{", llvm::join(llvm::split(word, '_'), "\\_"), '}');
}

std::string Typesetter::symbol(std::string_view name) const {
  static const std::map<std::string_view, std::string_view> greek = {
      {"alpha", "α"},  {"beta", "β"},    {"gamma", "γ"}, {"delta", "δ"},
      {"Delta", "Δ"},  {"epsilon", "ε"}, {"eta", "η"},   {"theta", "θ"},
      {"lambda", "λ"}, {"mu", "μ"},      {"nu", "ν"},    {"pi", "π"},
      {"rho", "ρ"},    {"sigma", "σ"},   {"tau", "τ"},   {"phi", "φ"},
      {"omega", "ω"}};
  auto word = [&](llvm::StringRef spelt) {
    if (auto letter = greek.find(spelt); letter != greek.end())
      return markup == Markup::MathML ? concat("<mi>", letter->second, "</mi>")
                                      : concat("{\\", spelt, '}');
    if (markup == Markup::LaTeX && spelt.size() == 1 && llvm::isAlnum(spelt[0]))
      return spelt.str();
    return upright(spelt);
  };
  // `HP_req` has a subscript, but `GPM_TO_LPS` is one name.
  auto [base, index] = llvm::StringRef(name).split('_');
  if (base.empty() || index.empty() || index.contains('_'))
    return word(name);
  return fill("<msub>##</msub>", "#_{#}", {word(base), word(index)});
}

std::string Typesetter::text(std::string_view plain) const {
  if (markup == Markup::MathML)
    return concat("<mtext>", escapeHtml(plain), "</mtext>");
  // Markdown reads some of TeX's escapes before TeX does, and each renderer
  // takes others within `\text`. A symbol's name, or its full-width form, suits
  // all.
  static const std::map<char, std::string_view> named = {
      {'\\', "backslash"}, {'{', "lbrace"}, {'}', "rbrace"}, {'[', "lbrack"},
      {']', "rbrack"},     {'|', "vert"},   {'<', "lt"},     {'>', "gt"},
      {'*', "ast"},        {'~', "sim"}};
  std::string safe;
  for (char c : withoutControls(plain)) {
    if (auto symbol = named.find(c); symbol != named.end())
      safe += concat("}{\\", symbol->second, "}\\text{");
    else if (llvm::StringRef("#$%&^_`\"").contains(c))
      appendUtf8(safe, c + U'！' - U'!');
    else
      safe += c;
  }
  return concat("\\text{", safe, '}');
}

Typesetter::Piece Typesetter::value(const plan::Scalar &scalar,
                                    const std::string &shown) const {
  if (std::holds_alternative<std::string>(scalar))
    return {text(concat("“", shown, "”")), Atom};
  if (std::holds_alternative<bool>(scalar))
    return {text(shown), Atom};
  auto [digits, exponent] = llvm::StringRef(shown).split('e');
  bool isNegative = digits.consume_front("-");
  Piece piece{concat(isNegative ? fill("<mo form=prefix>−</mo>", "-") : "",
                     fill("<mn>#</mn>", "#", {digits.str()})),
              isNegative ? Sign : Atom};
  if (!exponent.empty()) {
    std::string sign = exponent[0] == '-' ? fill("−", "-") : "";
    piece.text += fill("<mo>×</mo><msup><mn>10</mn><mn>#</mn></msup>",
                       " \\times 10^{#}", {sign + exponent.ltrim("+-0").str()});
    piece.precedence = std::min(piece.precedence, Product);
  }
  return piece;
}

std::string Typesetter::enclose(const Piece &piece,
                                plan::Precedence loosestBare) const {
  if (piece.precedence >= loosestBare)
    return piece.text;
  return fill("<mrow><mo>(</mo>#<mo>)</mo></mrow>", "\\left(#\\right)",
              {piece.text});
}

Typesetter::Piece Typesetter::operation(std::string_view name,
                                        const plan::Notation &notation,
                                        std::span<const Piece> operands) const {
  std::vector<std::string> parts;
  for (const Piece &operand : operands) {
    bool isFirst = parts.empty();
    bool continuesChain =
        isFirst && notation.chains && operand.precedence == notation.precedence;
    parts.push_back(
        continuesChain
            ? operand.text
            : enclose(operand, isFirst ? notation.first : notation.others));
  }
  std::string_view mark =
      markup == Markup::MathML ? notation.mathml : notation.latex;

  Piece piece{.precedence = notation.precedence};
  switch (notation.shape) {
  case plan::Notation::Shape::Function:
    piece.text = concat(
        mark.empty() ? upright(name) : mark,
        enclose({llvm::join(parts, fill("<mo>,</mo>", ", ")), Or}, Atom));
    break;
  case plan::Notation::Shape::Symbol:
    piece.text = symbol(name);
    break;
  case plan::Notation::Shape::Prefix:
    piece.text = concat(mark, parts[0]);
    break;
  case plan::Notation::Shape::Infix:
    piece.text = markup == Markup::MathML
                     ? concat(parts[0], lineBreak, "<mo form=infix>", mark,
                              "</mo>", parts[1])
                     : concat(parts[0], ' ', mark, ' ', parts[1]);
    break;
  case plan::Notation::Shape::Pattern:
    piece.text = fill(notation.mathml, notation.latex, parts);
    break;
  }
  return piece;
}

std::string Typesetter::finish(const std::string &body) const {
  if (markup == Markup::LaTeX)
    return body;
  std::string all;
  for (llvm::StringRef part : llvm::split(body, lineBreak))
    all += concat("<math displaystyle=true>", part, "</math><wbr>");
  return all;
}

std::string Typesetter::typeset(const plan::Formula &formula,
                                bool withNumbers) const {
  if (formula.terms.empty())
    return finish(
        text(concat("(", countOf(formula.size, "term"), "; see the source)")));
  std::vector<Piece> stack;
  for (const Term &term : formula.terms) {
    if (term.kind == Term::Kind::Name && withNumbers) {
      stack.push_back(value(*sheet.trace.values[term.variable],
                            sheet.display(term.variable)));
    } else if (term.kind == Term::Kind::Name) {
      stack.push_back(
          {symbol(sheet.outline.variables[term.variable].name), Atom});
    } else if (term.kind == Term::Kind::Literal) {
      stack.push_back(value(term.literal, plan::formatScalar(term.literal)));
    } else {
      auto operands = std::span(stack).last(term.operands);
      Piece result = term.builtin ? operation(term.builtin->name,
                                              term.builtin->notation, operands)
                                  : operation(term.opName, {}, operands);
      stack.resize(stack.size() - term.operands);
      stack.push_back(std::move(result));
    }
  }
  return finish(stack.back().text);
}

std::string Typesetter::name(size_t variable) const {
  return finish(symbol(sheet.outline.variables[variable].name));
}

std::string Typesetter::symbolic(const plan::Formula &formula) const {
  return typeset(formula, /*withNumbers=*/false);
}

std::string Typesetter::substituted(const plan::Formula &formula) const {
  bool allKnown = llvm::all_of(formula.terms, [&](const Term &term) {
    return term.kind != Term::Kind::Name || sheet.trace.values[term.variable];
  });
  std::string numbers = allKnown ? typeset(formula, /*withNumbers=*/true) : "";
  return formula.size == 1 || numbers == symbolic(formula) ? "" : numbers;
}

} // namespace toolc::workbench
