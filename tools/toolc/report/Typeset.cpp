#include "tools/toolc/report/Typeset.h"

#include "runtime/support/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::report {

using qomn::Term;

namespace {
enum Precedence : uint8_t {
  Or,
  And,
  Not,
  Comparison,
  /// Readers disagree on how tightly `mod` binds, so it is never left to them.
  Modulo,
  Sum,
  Sign,
  Product,
  Fraction,
  Power,
  Atom
};

struct Infix {
  std::string_view mathml, latex;
  Precedence precedence;
};
} // namespace

/// Marks where a line may break, which browsers do only between `<math>`s.
static constexpr char lineBreak = '\1';

/// Puts `parts` for the `#`s of a pattern.
std::string Typesetter::fill(std::string_view mathml, std::string_view latex,
                             std::initializer_list<std::string> parts) const {
  std::string out;
  const std::string *part = parts.begin();
  for (char c : notation == Notation::MathML ? mathml : latex) {
    if (c == '#')
      std::ranges::remove_copy(*part++, std::back_inserter(out), lineBreak);
    else
      out += c;
  }
  return out;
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
      return notation == Notation::MathML
                 ? concat("<mi>", letter->second, "</mi>")
                 : concat("{\\", spelt, '}');
    if (spelt.size() == 1 || notation == Notation::MathML)
      return fill("<mi>#</mi>", "#", {spelt.str()});
    return concat("\\mathrm{", llvm::join(llvm::split(spelt, '_'), "\\_"), '}');
  };
  // `HP_req` has a subscript, but `GPM_TO_LPS` is one name.
  auto [base, index] = llvm::StringRef(name).split('_');
  if (base.empty() || index.empty() || index.contains('_'))
    return word(name);
  return fill("<msub>##</msub>", "#_{#}", {word(base), word(index)});
}

std::string Typesetter::text(std::string_view plain) const {
  if (notation == Notation::MathML)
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
    piece.precedence = std::min<int>(piece.precedence, Product);
  }
  return piece;
}

std::string Typesetter::enclose(const Piece &piece, int loosestBare) const {
  if (piece.precedence >= loosestBare)
    return piece.text;
  return fill("<mrow><mo>(</mo>#<mo>)</mo></mrow>", "\\left(#\\right)",
              {piece.text});
}

Typesetter::Piece Typesetter::call(std::string_view function,
                                   std::span<Piece> x) const {
  if (function == "sqrt")
    return {fill("<msqrt>#</msqrt>", "\\sqrt{#}", {x[0].text}), Power};
  if (function == "abs")
    return {fill("<mrow><mo>|</mo>#<mo>|</mo></mrow>",
                 "\\left\\lvert #\\right\\rvert ", {x[0].text}),
            Atom};
  if (function == "floor")
    return {fill("<mrow><mo>⌊</mo>#<mo>⌋</mo></mrow>",
                 "\\left\\lfloor #\\right\\rfloor ", {x[0].text}),
            Atom};
  if (function == "ceil")
    return {fill("<mrow><mo>⌈</mo>#<mo>⌉</mo></mrow>",
                 "\\left\\lceil #\\right\\rceil ", {x[0].text}),
            Atom};
  std::string arguments;
  for (const Piece &each : x)
    arguments +=
        (arguments.empty() ? "" : fill("<mo>,</mo>", ", ")) + each.text;
  return {
      concat(function == "log10"
                 ? fill("<msub><mi>log</mi><mn>10</mn></msub>", "\\log_{10}")
                 : fill("<mi>#</mi>", "\\mathrm{#}",
                        {std::string(function == "log" ? "ln" : function)}),
             enclose({arguments, Or}, Atom)),
      Power};
}

Typesetter::Piece Typesetter::operation(std::string_view spelling,
                                        std::span<Piece> x) const {
  static const std::map<std::string_view, Infix> infixes = {
      {"||", {"or", "\\lor", Or}},
      {"&&", {"and", "\\land", And}},
      {"<", {"&lt;", "\\lt", Comparison}},
      {"<=", {"≤", "\\le", Comparison}},
      {">", {"&gt;", "\\gt", Comparison}},
      {">=", {"≥", "\\ge", Comparison}},
      {"==", {"=", "=", Comparison}},
      {"!=", {"≠", "\\ne", Comparison}},
      {"+", {"+", "+", Sum}},
      {"-", {"−", "-", Sum}},
      {"*", {"×", "\\times", Product}},
      {"%", {"mod", "\\bmod", Modulo}}};
  if (spelling == "!")
    return {fill("<mo>¬</mo>", "\\lnot ") + enclose(x[0], Power), Not};
  if (spelling == "-" && x.size() == 1)
    return {fill("<mo form=prefix>−</mo>", "-") + enclose(x[0], Product), Sign};
  if (spelling == "/")
    return {fill("<mfrac><mrow>#</mrow><mrow>#</mrow></mfrac>", "\\frac{#}{#}",
                 {x[0].text, x[1].text}),
            Fraction};
  if (spelling == "^" || spelling == "pow")
    return {fill("<msup><mrow>#</mrow><mrow>#</mrow></msup>", "{#}^{#}",
                 {enclose(x[0], Atom), x[1].text}),
            Power};
  auto infix = infixes.find(spelling);
  if (infix == infixes.end())
    return call(spelling, x);
  auto [mathml, latex, precedence] = infix->second;
  std::string mark = notation == Notation::MathML
                         ? concat(lineBreak, "<mo form=infix>", mathml, "</mo>")
                         : concat(' ', latex, ' ');
  if (precedence == Modulo)
    return {concat(enclose(x[0], Fraction), mark, enclose(x[1], Fraction)),
            Modulo};
  if (precedence == Or)
    return {concat(enclose(x[0], x[0].precedence == Or ? Or : Not), mark,
                   enclose(x[1], Not)),
            Or};
  // A sign after a sign, as in `a - -1`, reads better in brackets.
  return {concat(enclose(x[0], precedence + (precedence == Comparison)), mark,
                 enclose(x[1], precedence == Sum ? Product : precedence + 1)),
          precedence};
}

std::string Typesetter::finish(const std::string &body) const {
  if (notation == Notation::LaTeX)
    return body;
  std::string all;
  for (llvm::StringRef part : llvm::split(body, lineBreak))
    all += concat("<math displaystyle=true>", part, "</math><wbr>");
  return all;
}

std::string Typesetter::typeset(const qomn::Expression &expression,
                                bool withNumbers) const {
  // Nobody could read more, and a browser could not lay it out.
  constexpr size_t mostTerms = 1000;
  if (expression.terms.size() > mostTerms)
    return finish(text(concat("(", countOf(expression.terms.size(), "term"),
                              "; see the source)")));
  std::vector<Piece> stack;
  for (const Term &term : expression.terms) {
    if (term.kind == Term::Kind::Name && withNumbers) {
      stack.push_back(value(*sheet.trace.values[term.variable],
                            sheet.display(term.variable)));
    } else if (term.kind == Term::Kind::Name) {
      stack.push_back({symbol(sheet.plan.variables[term.variable].name), Atom});
    } else if (term.kind == Term::Kind::Literal) {
      // `pi()` and `e()` are literals by now.
      llvm::StringRef written = sheet.source.text(term.range);
      stack.push_back(
          written.ends_with(")") && llvm::isAlpha(written[0])
              ? Piece{symbol(written.take_while(llvm::isAlpha)), Atom}
              : value(term.literal, plan::formatScalar(term.literal)));
    } else if (term.kind == Term::Kind::Operation) {
      Piece result =
          operation(term.spelling, std::span(stack).last(term.operands));
      stack.resize(stack.size() - term.operands);
      stack.push_back(std::move(result));
    }
  }
  return finish(stack.back().text);
}

std::string Typesetter::name(size_t variable) const {
  return finish(symbol(sheet.plan.variables[variable].name));
}

std::string Typesetter::formula(const qomn::Expression &expression) const {
  return typeset(expression, /*withNumbers=*/false);
}

std::string Typesetter::substituted(const qomn::Expression &expression) const {
  bool allKnown = llvm::all_of(expression.terms, [&](const Term &term) {
    return term.kind != Term::Kind::Name || sheet.trace.values[term.variable];
  });
  std::string numbers =
      allKnown ? typeset(expression, /*withNumbers=*/true) : "";
  return expression.terms.size() == 1 || numbers == formula(expression)
             ? ""
             : numbers;
}

} // namespace toolc::report
