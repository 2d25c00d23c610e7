#include "workbench/sheet/Typeset.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::workbench {

using Term = plan::FormulaTerm;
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
  // A called plan's names, and a table's columns, follow their owner's.
  if (size_t dot = name.rfind('.');
      dot != std::string_view::npos && dot > 0 && dot + 1 < name.size())
    return fill("<mrow>##</mrow>", "{##}",
                {text(name.substr(0, dot + 1)), symbol(name.substr(dot + 1))});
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

Typesetter::Piece Typesetter::number(const std::string &shown) const {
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

Typesetter::Piece Typesetter::value(const Figure &figure) const {
  std::string shown = sheet.display(figure);
  if (std::holds_alternative<std::string>(figure.value))
    return {text(concat("“", shown, "”")), Atom};
  if (std::holds_alternative<bool>(figure.value))
    return {text(shown), Atom};
  Piece piece = number(shown);
  if (figure.unit.empty())
    return piece;
  // A quantity is one factor of a product, but a power needs it in brackets.
  return {fill("<mrow>#<mspace width=.2em></mspace>#</mrow>", "##",
               {piece.text, text(fill("", " ") + figure.unit)}),
          std::min(piece.precedence, Fraction)};
}

std::string Typesetter::enclose(const Piece &piece,
                                plan::Precedence loosestBare) const {
  if (piece.precedence >= loosestBare)
    return piece.text;
  return fill("<mrow><mo>(</mo>#<mo>)</mo></mrow>", "\\left(#\\right)",
              {piece.text});
}

Typesetter::Piece
Typesetter::application(const std::string &function,
                        std::span<const Piece> arguments) const {
  std::string list =
      llvm::join(llvm::map_range(arguments,
                                 [](const Piece &each) {
                                   return llvm::StringRef(each.text);
                                 }),
                 fill("<mo>,</mo>", ", "));
  return {function + enclose({list, Or}, Atom), Power};
}

Typesetter::Piece Typesetter::cases(std::span<const Piece> operands) const {
  // Markdown would take one of the backslashes of `\\`, so rows end in `\cr`.
  std::string rows;
  for (size_t i = 0; i + 1 < operands.size(); i += 2)
    rows += fill("<mtr><mtd>#</mtd><mtd><mtext>if&nbsp;</mtext>#</mtd></mtr>",
                 "# & \\text{if } # \\cr ",
                 {operands[i + 1].text, operands[i].text});
  rows += fill("<mtr><mtd>#</mtd><mtd><mtext>otherwise</mtext></mtd></mtr>",
               "# & \\text{otherwise}", {operands.back().text});
  return {fill("<mrow><mo>{</mo><mtable class=cases>#</mtable></mrow>",
               "\\begin{cases} # \\end{cases}", {rows}),
          Or};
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
    piece.text =
        application(mark.empty() ? upright(name) : std::string(mark), operands)
            .text;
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

Typesetter::Piece Typesetter::typeset(const Term &term,
                                      std::span<const Piece> operands,
                                      bool withNumbers) const {
  switch (term.kind) {
  case Term::Kind::Literal:
    return value({term.literal, printUnit(term.unit), /*isWritten=*/true});
  case Term::Kind::Name:
    if (withNumbers)
      return value(*sheet.figures.variables[term.variable]);
    return {symbol(sheet.outline.variables[term.variable].name), Atom};
  case Term::Kind::Local:
    return {symbol(term.name), Atom};
  case Term::Kind::Operation:
    break;
  case Term::Kind::Conversion:
    // Every value shows its unit, so a conversion is news only where the number
    // itself is used.
    if (!term.unitMatters)
      return operands[0];
    return {fill("<mrow>#<mtext>&nbsp;</mtext>#</mrow>", "##",
                 {enclose(operands[0], Sign),
                  text(concat(" in ", printUnit(term.unit)))}),
            Or};
  case Term::Kind::Choice:
    return cases(operands);
  case Term::Kind::Solve:
    return application(fill("<munder><mi>solve</mi><mrow>#<mo>≤</mo>#<mo>≤</"
                            "mo>#</mrow></munder>",
                            "\\underset{# \\le # \\le #}{\\mathrm{solve}}",
                            {enclose(operands[0], Modulo), symbol(term.name),
                             enclose(operands[1], Modulo)}),
                       {{operation("", plan::findOperator("==", 2)->notation,
                                   operands.subspan(2))}});
  case Term::Kind::Sum:
    return {fill("<munderover><mo>∑</mo><mrow>#<mo>=</mo>#</mrow><mrow>#</mrow>"
                 "</munderover>#",
                 "\\sum_{# = #}^{#} #",
                 {symbol(term.name), enclose(operands[0], Modulo),
                  operands[1].text, enclose(operands[2], Product)}),
            Modulo};
  case Term::Kind::Apply:
    return application(symbol(term.name), operands);
  case Term::Kind::TableRead: {
    if (withNumbers && term.probe && sheet.figures.probes[*term.probe])
      return value(*sheet.figures.probes[*term.probe]);
    std::vector<Piece> arguments = {{symbol(term.name), Atom}};
    llvm::append_range(arguments, operands);
    return application(upright(term.opName), arguments);
  }
  }
  return term.builtin
             ? operation(term.builtin->name, term.builtin->notation, operands)
             : operation(term.opName, {}, operands);
}

std::string Typesetter::typeset(const plan::Formula &formula,
                                bool withNumbers) const {
  if (formula.terms.empty())
    return finish(
        text(concat("(", countOf(formula.size, "term"), "; see the source)")));
  std::vector<Piece> stack;
  for (const Term &term : formula.terms) {
    Piece result =
        typeset(term, std::span(stack).last(term.operands), withNumbers);
    stack.resize(stack.size() - term.operands);
    stack.push_back(std::move(result));
  }
  return finish(stack.back().text);
}

std::string Typesetter::name(size_t variable) const {
  return finish(symbol(sheet.outline.variables[variable].name));
}

std::string Typesetter::head(const plan::Outline::Function &function) const {
  std::vector<Piece> parameters;
  for (const auto &[name, unit] : function.parameters)
    parameters.push_back({symbol(name), Atom});
  return finish(application(symbol(function.name), parameters).text);
}

std::string Typesetter::range(const plan::Outline::Range &range,
                              bool withNumber) const {
  const plan::Outline::Variable &variable =
      sheet.outline.variables[range.variable];
  const std::optional<Figure> &figure = sheet.figures.variables[range.variable];
  if (withNumber && !figure)
    return "";
  auto end = [&](const plan::Scalar &bound) {
    return value({bound, printUnit(variable.unit), /*isWritten=*/true}).text;
  };
  std::string atMost = markup == Markup::MathML
                           ? concat(lineBreak, "<mo form=infix>≤</mo>")
                           : " \\le ";
  return finish(concat(range.low ? end(*range.low) + atMost : "",
                       withNumber ? value(*figure).text : symbol(variable.name),
                       range.high ? atMost + end(*range.high) : ""));
}

std::string
Typesetter::ratio(const plan::Outline::Verification &verification) const {
  if (!verification.sides)
    return "";
  std::span sides =
      std::span(sheet.figures.probes).subspan(*verification.sides);
  if (!sides[0] || !sides[1])
    return "";
  return finish(operation("", plan::findOperator("/", 2)->notation,
                          {{value(*sides[0]), value(*sides[1])}})
                    .text);
}

std::string Typesetter::symbolic(const plan::Formula &formula) const {
  return typeset(formula, /*withNumbers=*/false);
}

std::string Typesetter::substituted(const plan::Formula &formula) const {
  bool allKnown = llvm::all_of(formula.terms, [&](const Term &term) {
    return term.kind != Term::Kind::Name ||
           sheet.figures.variables[term.variable];
  });
  std::string numbers = allKnown ? typeset(formula, /*withNumbers=*/true) : "";
  return formula.size == 1 || numbers == symbolic(formula) ? "" : numbers;
}

} // namespace toolc::workbench
