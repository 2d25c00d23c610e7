// What a checked unit says of its names, with and without mistakes.

#include "driver/Languages.h"
#include "languages/Linked.h"

#include <gmock/gmock.h>

using namespace toolc;
using testing::ElementsAre;

namespace {

struct Checked {
  Checked(std::string_view languageName, std::string text)
      : source("test", std::move(text)) {
    const Language &language = *linkedLanguages().find(languageName);
    std::unique_ptr<SyntaxTree> tree = language.parse(source, diagnostics);
    index = language.check(*tree, {}, diagnostics)->symbols();
  }

  /// Each symbol as `parent.name: type [unit] @line:column -> uses`. Every
  /// place must hold the name.
  std::vector<std::string> outline() const {
    std::vector<std::string> lines;
    for (const Symbol &symbol : index.symbols()) {
      auto place = [&](SourceRange range) {
        EXPECT_EQ(source.text(range), symbol.name);
        LineColumn start = source.locate(range.begin);
        return concat(std::to_string(start.line), ':',
                      std::to_string(start.column));
      };
      std::string line = concat(
          symbol.parent ? index.symbols()[*symbol.parent].name + '.' : "",
          symbol.name, symbol.type.empty() ? "" : ": " + symbol.type,
          symbol.unit.empty() ? "" : concat(" [", symbol.unit, ']'), " @",
          place(symbol.range), symbol.references.empty() ? "" : " ->");
      for (SourceRange reference : symbol.references)
        line += ' ' + place(reference);
      lines.push_back(line);
    }
    return lines;
  }

  const Symbol *at(LineColumn place) const {
    return index.at(source.offsetOf(place));
  }

  SourceFile source;
  Diagnostics diagnostics;
  SymbolIndex index;
};

TEST(Symbols, QomnWithMistakes) {
  Checked plan("qomn", "plan_a(w: f64, n: i64) {\n"
                       "let m = (w) * w + typo\n"
                       "assert n > 0 msg \"n\";\n"
                       "output m label \"M\" unit \"kN\";\n"
                       "}");
  // The meta block and a semicolon are missing, and `typo` is undefined.
  EXPECT_GE(plan.diagnostics.errorCount(), 2U);
  EXPECT_THAT(plan.outline(),
              ElementsAre("plan_a @1:1", "plan_a.w: f64 @1:8 -> 2:10 2:15",
                          "plan_a.n: i64 @1:16 -> 3:8",
                          "plan_a.m: f64 [kN] @2:5 -> 4:8"));
  EXPECT_EQ(plan.at({3, 8})->name, "n");
  EXPECT_EQ(plan.at({2, 19}), nullptr);
}

TEST(Symbols, OmmWithMistakes) {
  Checked program("omm", "type p = struct { x : f64 }\n"
                         "let k : i64 = 3;\n"
                         "let f(a : p ptr) : f64 = begin\n"
                         "let k : nope = k;\n"
                         "return f(a) + load<p>(a).x + k;\n"
                         "end");
  EXPECT_TRUE(program.diagnostics.hasErrors());
  EXPECT_THAT(program.outline(),
              ElementsAre("p: p @1:6 -> 3:11 5:20", "p.x: f64 @1:19 -> 5:26",
                          "k: i64 @2:5 -> 4:16",
                          "f: (p ptr) -> f64 @3:5 -> 5:8",
                          "f.a: p ptr @3:7 -> 5:10 5:23", "f.k @4:5 -> 5:30"));
  EXPECT_EQ(program.source.text(program.at({4, 16})->item), "let k : i64 = 3;");
}

TEST(Symbols, MathexprWithMistakes) {
  Checked program("mathexpr", "r := 2;\n"
                              "1 + * 2;\n"
                              "area(r) := pi r^2;\n"
                              "r := area(r) + $r;\n"
                              "{k + r for k in 1..3}");
  EXPECT_TRUE(program.diagnostics.hasErrors());
  EXPECT_THAT(program.outline(),
              ElementsAre("r @1:1 -> 4:1 4:11 4:17 5:6", "area @3:1 -> 4:6",
                          "area.r @3:6 -> 3:15", "k @5:12 -> 5:2"));
  EXPECT_EQ(program.at({4, 7})->kind, Symbol::Kind::Function);
}

} // namespace
