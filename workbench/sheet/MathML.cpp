// A browser never breaks a line within a `<math>` element. So a formula that is
// too wide for its room is cut before its operators, outermost first, into
// elements that the browser wraps like words. A fraction, a root or a power
// that is itself too large is first written on one line, as `(a + b) / (c + d)`
// or `(a + b)^½`.

#include "runtime/support/Text.h"
#include "workbench/sheet/Box.h"
#include "workbench/sheet/Sheet.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <cmath>

namespace toolc::workbench {

using Kind = Maths::Kind;
using llvm::StringRef;

/// Takes a power such as `²`, `^0.5` or `^(2/3)` from the front of a unit.
static std::string takePower(StringRef &unit) {
  static constexpr std::pair<StringRef, StringRef> raised[] = {
      {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"},
      {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}, {"⁻", "−"}};
  std::string power;
  if (unit.consume_front("^(")) {
    power = unit.split(')').first;
    unit = unit.split(')').second;
  } else if (unit.consume_front("^")) {
    power = unit.take_front(unit.find_first_not_of("-.0123456789"));
    unit = unit.drop_front(power.size());
  }
  auto comesNext = [&](const auto &glyph) {
    return unit.starts_with(glyph.first);
  };
  for (const auto *glyph = llvm::find_if(raised, comesNext);
       glyph != std::end(raised); glyph = llvm::find_if(raised, comesNext)) {
    power += glyph->second;
    unit = unit.drop_front(glyph->first.size());
  }
  return power;
}

/// The font has no glyphs such as `²`, so a unit's powers become scripts.
static std::string drawUnit(StringRef unit) {
  std::string all, base;
  auto drawBase = [&] {
    return concat("<mtext>", escapeHtml(std::exchange(base, "")), "</mtext>");
  };
  while (!unit.empty()) {
    base += unit.front();
    unit = unit.drop_front();
    if (std::string power = takePower(unit); !power.empty())
      all += concat("<msup>", drawBase(), "<mn>", escapeHtml(power),
                    "</mn></msup>");
  }
  return concat("<mrow>", all, base.empty() ? "" : drawBase(), "</mrow>");
}

static void draw(const Box &box, std::string &out);

static void drawCases(const Box &box, std::string &out) {
  out += "<mrow><mo>{</mo><mtable class=cases>";
  for (size_t i = 0; i < box.parts.size(); i += 2) {
    out += box.maths.chosen.value_or(i / 2) == i / 2 ? "<mtr><mtd>"
                                                     : "<mtr class=idle><mtd>";
    draw(box.parts[i], out);
    out += "</mtd><mtd>";
    draw(box.parts[i + 1], out);
    out += "</mtd></mtr>";
  }
  out += "</mtable></mrow>";
}

/// Appends one element.
static void draw(const Box &box, std::string &out) {
  const Maths &maths = box.maths;
  auto token = [&](std::string_view tag, std::string_view attributes = "") {
    out += concat('<', tag, attributes, '>', escapeHtml(maths.text), "</", tag,
                  '>');
  };
  auto around = [&](std::string_view before, std::string_view after) {
    out += before;
    for (const Box &part : box.parts)
      draw(part, out);
    out += after;
  };
  switch (maths.kind) {
  case Kind::Letter:
    return token("mi");
  // A browser takes an `<mtext>` for a space, and sets operators around it
  // wrongly.
  case Kind::Text:
  case Kind::Word:
    return token("mi",
                 countCodePoints(maths.text) == 1 ? " mathvariant=normal" : "");
  case Kind::Number:
    return token("mn");
  case Kind::Unit:
    return around(drawUnit(maths.text), "");
  case Kind::Prefix:
    return token("mo", isSpeltOut(maths) ? " lspace=0em rspace=.35em"
                                         : " form=prefix");
  case Kind::Infix:
    return token("mo", isSpeltOut(maths)   ? " lspace=.4em rspace=.4em"
                       : maths.text == "/" ? " lspace=.1em rspace=.1em"
                                           : " form=infix");
  case Kind::Comma:
    return around("<mo lspace=0em rspace=.3em>,</mo>", "");
  case Kind::Space:
    return around("<mspace width=.2em></mspace>", "");
  case Kind::Row:
    return around("<mrow>", "</mrow>");
  case Kind::Fence: {
    auto [open, close] = marksOf(maths);
    std::string_view start = box.isTall() ? "<mo>" : "<mo stretchy=false>";
    return around(concat("<mrow>", start, open, "</mo>"),
                  concat(start, close, "</mo></mrow>"));
  }
  case Kind::Fraction:
    return around("<mfrac>", "</mfrac>");
  case Kind::Root:
    return around("<msqrt>", "</msqrt>");
  case Kind::Power:
    if (box.parts[0].maths.kind != Kind::Subscript)
      return around("<msup>", "</msup>");
    out += "<msubsup>";
    for (const Box &part : box.parts[0].parts)
      draw(part, out);
    draw(box.parts[1], out);
    out += "</msubsup>";
    return;
  case Kind::Subscript:
    return around("<msub>", "</msub>");
  case Kind::Sum:
    return around("<munderover><mo>∑</mo>", "</munderover>");
  case Kind::Cases:
    return drawCases(box, out);
  }
}

namespace {
/// Cuts a formula into `<math>` elements.
class LineBreaker {
public:
  explicit LineBreaker(double room) : room(room) {}

  std::string write(const Box &box) {
    add(box, /*isWhole=*/true);
    allowBreak();
    return std::move(out);
  }

private:
  /// `isWhole` says that nothing stands beside it that could seem to belong to
  /// it.
  void add(const Box &box, bool isWhole = false);
  void addOnOneLine(const Box &box, bool isWhole);
  void addText(const Maths &text);
  void addCases(const Box &box);

  bool fits(const Box &box) const {
    constexpr double tallest = 32;
    constexpr int mostScripts = 3, mostRoots = 4;
    // It is better to shrink a fraction or a root a little than to take it
    // apart.
    Kind kind = box.maths.kind;
    double widest =
        kind == Kind::Row || kind == Kind::Fence ? room : room * 1.3;
    return box.width <= widest && box.height <= tallest &&
           box.scripts <= mostScripts && box.roots <= mostRoots;
  }

  void addMarkup(std::string_view markup, double more) {
    if (width > leastWidth && width + more > room * 1.3)
      allowBreak();
    element += markup;
    width += more;
  }

  /// A bracket that is in another element than its partner.
  static std::string bracket(StringRef mark, const Box &inside) {
    return concat(inside.isTall()
                      ? "<mo stretchy=true symmetric=true lspace=0em "
                        "rspace=0em minsize=2.4em maxsize=2.4em>"
                      : "<mo stretchy=false lspace=0em rspace=0em>",
                  mark, "</mo>");
  }

  void addBetween(StringRef open, const Box &inside, StringRef close) {
    addMarkup(bracket(open, inside), 0.9);
    add(inside, /*isWhole=*/true);
    addMarkup(bracket(close, inside), 0.9);
  }

  void addSign(std::string_view mark) {
    allowBreak();
    add(Box(infix(mark)));
  }

  void allowBreak() {
    if (element.empty())
      return;
    out += concat("<math displaystyle=true style=--width:",
                  std::to_string(std::lround(std::ceil(width))), '>', element,
                  "</math>");
    element.clear();
    width = 0;
  }

  /// An operator, or one with a digit or two, stays with what follows it.
  static constexpr double leastWidth = 3;

  double room;
  /// The finished elements, and the one in hand with its width.
  std::string out, element;
  double width = 0;
};
} // namespace

void LineBreaker::add(const Box &box, bool isWhole) {
  if (!fits(box))
    return addOnOneLine(box, isWhole);
  std::string markup;
  draw(box, markup);
  addMarkup(markup, box.width);
}

void LineBreaker::addText(const Maths &text) {
  Maths run{Kind::Text};
  for (std::string_view rest = text.text; !rest.empty();) {
    size_t size = decodeUtf8(rest).size;
    // A space at either end of an element would be lost.
    run.text += rest.front() == ' ' ? "\u00A0" : rest.substr(0, size);
    rest.remove_prefix(size);
    if (rest.empty() || widthOfText(run.text) > room / 3) {
      add(Box(run));
      allowBreak();
      run.text.clear();
    }
  }
}

void LineBreaker::addCases(const Box &box) {
  addMarkup("<mo stretchy=false>{</mo>", 0.6);
  for (size_t i = 0; i < box.parts.size(); i += 2) {
    if (i > 0) {
      addMarkup("<mo>;</mo>", 0.5);
      allowBreak();
      out += "<br>";
    }
    add(box.parts[i], /*isWhole=*/true);
    addMarkup("<mspace width=1em></mspace>", 1);
    allowBreak();
    add(box.parts[i + 1], /*isWhole=*/true);
  }
  addMarkup("<mo stretchy=false>}</mo>", 0.6);
}

void LineBreaker::addOnOneLine(const Box &box, bool isWhole) {
  const std::vector<Box> &parts = box.parts;
  auto addOperand = [&](const Box &operand) {
    Kind kind = operand.maths.kind;
    if (operand.parts.empty() || kind == Kind::Subscript || kind == Kind::Fence)
      add(operand);
    else
      addBetween("(", operand, ")");
  };
  // Closes a bracket, and raises `exponent` beside it.
  auto addRaised = [&](StringRef close, const Box &inside,
                       const Box &exponent) {
    std::string markup = "<msup><mrow>" + bracket(close, inside) + "</mrow>";
    draw(exponent, markup);
    addMarkup(markup + "</msup>", 1 + exponent.width);
  };

  switch (box.maths.kind) {
  case Kind::Row:
    for (auto [i, part] : llvm::enumerate(parts)) {
      if (part.maths.kind == Kind::Infix && width > leastWidth)
        allowBreak();
      add(part, isWhole && parts.size() == 2 && i == 1 &&
                    parts[0].maths == infix("="));
      if (part.maths.kind == Kind::Comma)
        allowBreak();
    }
    return;
  case Kind::Fence: {
    auto [open, close] = marksOf(box.maths);
    return addBetween(open, parts[0], close);
  }
  case Kind::Fraction:
    if (!isWhole)
      return addBetween("[", box, "]");
    addOperand(parts[0]);
    addSign("/");
    return addOperand(parts[1]);
  case Kind::Root:
    addMarkup(bracket("(", parts[0]), 0.9);
    add(parts[0], /*isWhole=*/true);
    return addRaised(")", parts[0], Box(Maths{Kind::Number, "1/2"}));
  case Kind::Power:
    if (parts[0].maths.kind == Kind::Fence && parts[1].scripts < 2 &&
        parts[1].width < room / 2) {
      auto [open, close] = marksOf(parts[0].maths);
      const Box &inside = parts[0].parts[0];
      addMarkup(bracket(open, inside), 0.9);
      add(inside, /*isWhole=*/true);
      return addRaised(close, inside, parts[1]);
    }
    add(parts[0]);
    addSign("^");
    return addOperand(parts[1]);
  case Kind::Subscript:
    add(parts[0]);
    addMarkup("<mtext>_</mtext>", 0.8);
    return add(parts[1]);
  case Kind::Sum:
    addMarkup("<mo largeop=false>∑</mo>", 1.6);
    addMarkup(bracket("[", box), 0.9);
    add(parts[0], /*isWhole=*/true);
    addSign("to");
    add(parts[1], /*isWhole=*/true);
    return addMarkup(bracket("]", box), 0.9);
  case Kind::Cases:
    return addCases(box);
  default:
    return addText(box.maths);
  }
}

std::string toMathML(const Maths &maths, double room) {
  if (maths.isEmpty())
    return "";
  // A formula of a few lines starts a line of its own. A longer one is left
  // free, as it may need to run on to another page.
  constexpr double mostLinesKept = 4;
  Box box(maths);
  std::string elements = LineBreaker(room).write(box);
  return box.width > room && box.width < mostLinesKept * room
             ? concat("<span class=kept>", elements, "</span>")
             : elements;
}

} // namespace toolc::workbench
