#include "runtime/support/Text.h"
#include "workbench/sheet/Maths.h"
#include "workbench/sheet/Symbols.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>

namespace toolc::workbench {

using Kind = Maths::Kind;

static std::string textOf(std::string_view plain) {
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

/// Only the names in edited IR hold more than a name of QOMN can.
static std::string wordOf(std::string_view word) {
  if (std::optional<std::string_view> name = nameOfGreek(word))
    return concat("{\\", *name, '}');
  if (word == "′")
    return "'";
  if (!llvm::all_of(word, [](char c) {
        return llvm::isAlnum(c) || c == '_' || c == '.' || c == ',' ||
               !llvm::isASCII(c);
      }))
    return textOf(word);
  return concat("\\mathrm{", llvm::join(llvm::split(word, '_'), "\\_"), '}');
}

static std::string signOf(std::string_view mark) {
  static const std::map<std::string_view, std::string_view> commands = {
      {"(", "("},        {")", ")"},         {"+", "+"},
      {"−", "-"},        {"=", "="},         {"/", "/"},
      {"×", "\\times"},  {"mod", "\\bmod"},  {"≠", "\\ne"},
      {"<", "\\lt"},     {">", "\\gt"},      {"≤", "\\le"},
      {"≥", "\\ge"},     {"|", "\\vert "},   {"⌈", "\\lceil "},
      {"⌉", "\\rceil "}, {"⌊", "\\lfloor "}, {"⌋", "\\rfloor "}};
  auto command = commands.find(mark);
  return command == commands.end() ? textOf(concat(' ', mark, ' '))
                                   : std::string(command->second);
}

static void append(const Maths &maths, std::string &out) {
  // Puts the parts in turn for the `#`s.
  auto fill = [&](std::string_view pattern) {
    auto part = maths.parts.begin();
    for (char c : pattern) {
      if (c == '#')
        append(*part++, out);
      else
        out += c;
    }
  };
  switch (maths.kind) {
  case Kind::Letter:
    out += llvm::isAlpha(maths.text.front()) ? maths.text : wordOf(maths.text);
    return;
  case Kind::Word:
    out += wordOf(maths.text);
    return;
  case Kind::Number:
    out += maths.text;
    return;
  case Kind::Text:
  case Kind::Unit:
    out += textOf(maths.text);
    return;
  case Kind::Prefix:
    out += signOf(maths.text);
    return;
  case Kind::Infix:
    out += concat(' ', signOf(maths.text), ' ');
    return;
  case Kind::Comma:
    return fill(", ");
  case Kind::Space:
    return fill("\\ ");
  case Kind::Row:
    return fill(std::string(maths.parts.size(), '#'));
  case Kind::Fence: {
    auto [open, close] = marksOf(maths);
    return fill(concat("\\left", signOf(open), "#\\right", signOf(close)));
  }
  case Kind::Fraction:
    return fill("\\dfrac{#}{#}");
  case Kind::Root:
    return fill("\\sqrt{#}");
  case Kind::Power:
    return fill("{#}^{#}");
  case Kind::Subscript:
    return fill("#_{#}");
  case Kind::Sum:
    return fill("\\sum_{#}^{#} ");
  case Kind::Cases:
    // Markdown would take one of the backslashes of `\\`, so rows end in `\cr`.
    return fill(concat(
        "\\begin{cases} ",
        llvm::join(std::vector<std::string>(maths.parts.size() / 2, "# & #"),
                   " \\cr "),
        " \\end{cases}"));
  }
}

std::string toLatex(const Maths &maths) {
  std::string latex;
  append(maths, latex);
  return std::string(trim(latex));
}

} // namespace toolc::workbench
