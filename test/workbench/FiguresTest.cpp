// What a sheet knows of a calculation, before it is typeset.

#include "test/workbench/Worked.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

#include <gmock/gmock.h>

using namespace toolc;
using namespace toolc::workbench;
using plan::FormulaTerm;
using plan::Outline;

namespace {

/// Six digits and the unit, with `!` if it is written, or `?` if it is missing.
std::string textOf(const std::optional<Figure> &figure) {
  if (!figure)
    return "?";
  const auto *number = std::get_if<double>(&figure->value);
  return concat(number ? Precision{.count = 6}.format(*number)
                       : plan::formatScalar(figure->value),
                figure->unit.empty() ? "" : " ", figure->unit,
                figure->isWritten ? "!" : "");
}

/// Each term is `name(operands)[figure]@row{working}`. A conversion has no
/// name.
std::string textOf(const Worked &worked, const plan::Formula &formula) {
  using Kind = FormulaTerm::Kind;
  std::vector<std::string> stack;
  for (const FormulaTerm &term : formula.terms) {
    std::string text =
        term.kind == Kind::Literal ? plan::formatScalar(term.literal)
        : term.kind == Kind::Name ? worked.outline.variables[term.variable].name
        : term.kind == Kind::Choice ? "cond"
        : term.builtin              ? std::string(term.builtin->name)
                                    : term.name;
    if (term.operands)
      text += concat(
          '(', llvm::join(stack.end() - term.operands, stack.end(), ", "), ')');
    stack.resize(stack.size() - term.operands);
    if (term.probe)
      text +=
          concat('[', textOf(worked.sheet.figures.probes[*term.probe]), ']');
    if (term.rowProbe)
      text += '@' + textOf(worked.sheet.figures.probes[*term.rowProbe]);
    if (term.working)
      text += concat(
          '{', textOf(worked, worked.outline.workings[*term.working]), '}');
    stack.push_back(text);
  }
  return stack.back();
}

constexpr std::string_view parameters =
    "L: f64(m) = 6, w: f64(kN/m) = 20, T: f64(degF) = 68, n: i64 = 3";

/// The last variable's formula.
std::string formulaOf(std::string_view body) {
  Worked worked(parameters, body);
  return textOf(worked, worked.outline.variables.back().formula);
}

std::string figureOf(std::string_view body, std::string_view inputs = "") {
  return textOf(Worked(inputs, body).sheet.figures.variables.back());
}

std::string itemsOf(const Outline &outline) {
  std::vector<std::string> names;
  for (auto [kind, index] : outline.items) {
    using enum Outline::Item::Kind;
    names.push_back(kind == Variable    ? outline.variables[index].name
                    : kind == Function  ? outline.functions[index].name
                    : kind == Assertion ? outline.assertions[index].message
                    : kind == Prose     ? outline.prose[index].markdown
                    : kind == Plot      ? outline.plots[index].label
                    : kind == CallStart ? outline.calls[index].name + '{'
                    : kind == CallEnd   ? "}"
                                        : "verify");
  }
  return llvm::join(names, " ");
}

TEST(Items, StandWhereTheyWereWritten) {
  std::string plain = design("plan_plain", "x: f64", R"(
    assert x > 0 msg "positive"; let a = x; const k = 2; fn f(z: f64) = z;
    output a label "A";)");
  std::string told = "/// Told.\n" + design("plan_told", "x: f64", R"(
    let a = x;
    /// inner
    let p = plan_plain(a); fn g(z: f64) = z * a; plot g over 0..1 label "graph";
    const k = 2; output a label "A";)");
  Worked bare("", R"(let u = 1; let t = plan_told(u); // the call
    let v = t.a;)",
              plain + told);
  EXPECT_EQ(itemsOf(bare.outline), "u t{ t.a inner t.p{ positive t.p.a t.p.k "
                                   "t.p.f } t.g graph t.k } v");
  const Outline::Call &call = bare.outline.calls.front();
  EXPECT_EQ(
      concat(call.plan, '|', call.note, '|', call.summary, '|', call.file),
      "plan_told|the call|Told.|t.qomn");
  EXPECT_EQ(bare.outline.variables[call.arguments.at(0)].name, "t.x");

  Worked mixed("", R"(verify v: u < 2 label "V"; let u = 1;
    /// outer
    let p = plan_plain(u); const c = 3; fn h(z: f64) = z; // as it is
    )",
               plain);
  EXPECT_EQ(itemsOf(mixed.outline),
            "verify u outer p{ positive p.a p.k p.f } c h");
  EXPECT_EQ(mixed.outline.functions.front().note, "as it is");
}

TEST(Probes, AreMissingWhereNothingRan) {
  EXPECT_EQ(formulaOf("let y = cond(n > 5, min(n, 1), n > 2, max(n, 4), "
                      "n > 1, 7, 8);"),
            "cond(gt(n[3!], 5[5!])[false], min(n[?], 1[?])[?], "
            "gt(n[3!], 2[2!])[true], max(n[3!], 4[4!])[4!], "
            "gt(n[?], 1[?])[?], 7, 8)[4!]");
  EXPECT_EQ(formulaOf("let y = n > 2 || n > 1;"),
            "or(gt(n[3!], 2[2!])[true], gt(n[?], 1[?])[?])");
  // A step that fails keeps what it had found.
  EXPECT_EQ(formulaOf("fn f(x: f64) = sqrt(x); let y = f(1 - n) + min(n, 1);"),
            "add(f(sub(1, n)[-2])[?]{sqrt(x[-2])}, min(n[?], 1[?])[?])");
}

TEST(Probes, GiveTheRowOfATable) {
  std::string table = R"(table t(x: f64(m), y: f64(%)) { 0, 1; 3, 2; 9, 5; }
    table u(k: str, v: f64) { "z", 1; "a", 2; "m", 3; } let y = )";
  EXPECT_EQ(formulaOf(table + R"(lookup(u.v, "a");)"), "u.v(a[a!])[2!]@1");
  EXPECT_EQ(formulaOf(table + "band(t.y, 2 * L);"),
            "t.y(mul(2, L)[12 m])[5 %!]@2");
  EXPECT_EQ(formulaOf(table + "interp(t.y, L);"), "t.y(L[6 m!])[3.5 %]@1");
  EXPECT_EQ(formulaOf(table + "interp(t.y, 9[m]);"), "t.y(9[9 m!])[5 %!]@1");
  EXPECT_EQ(formulaOf(table + "interp(t.y, 10[m]);"), "t.y(10[10 m!])[?]@?");
}

TEST(Workings, BelongEachToOneApplication) {
  EXPECT_EQ(formulaOf("fn M(x: f64(m)) = w * x * (L - x) / 2;"
                      "let y = M(L / 2) - M(1000[mm]);"),
            "sub(M(div(L, 2)[3 m])[90 kN·m]"
            "{div(mul(mul(w, x[3 m]), sub(L, x[3 m])), 2)}, "
            "M((1000)[1 m])[50 kN·m]"
            "{div(mul(mul(w, x[1 m]), sub(L, x[1 m])), 2)})");
  EXPECT_EQ(formulaOf("fn f(x: f64) = cond(x < 2, 0, x); fn g(z: f64) = f(z);"
                      "let y = g(1) + g(n);"),
            "add(g(1[1!])[0!]{f(z[1!])[0!]"
            "{cond(lt(x[1!], 2[2!])[true], 0, x[1!])[0!]}}, "
            "g(n[3!])[3!]{f(z[3!])[3!]"
            "{cond(lt(x[3!], 2[2!])[false], 0, x[3!])[3!]}})");
  // Within a loop there is no one value.
  EXPECT_EQ(formulaOf("fn f(x: f64) = x; let y = sum(i, 1, n, f(i));"),
            "i(1[1!], n[3!], f(i))[6]");
}

TEST(Workings, ShowAnEquationAtItsRoot) {
  EXPECT_EQ(formulaOf("let y = solve(x, 0, n, x * x == n - 1);"),
            "x(0[0!], n[3!], mul(x, x), sub(n, 1))[1.41421]"
            "{eq(mul(x[1.41421], x[1.41421])[2], sub(n, 1)[2])}");
}

TEST(Workings, DoNotDoubleWithEachFunction) {
  std::string body = "fn f0(x: f64) = x + 1;";
  for (int i = 1; i <= 10; ++i)
    body += llvm::formatv("fn f{0}(x: f64) = f{1}(x) + f{1}(x);", i, i - 1);
  Worked worked("", body + "let y = f10(1); let z = f0(y);");
  EXPECT_LT(worked.outline.workings.size(), 40);
  EXPECT_EQ(textOf(worked, worked.outline.variables.back().formula),
            "f0(y[2048])[2049]{add(x[2048], 1)}");
}

TEST(Comparisons, HaveBothSidesInOneUnit) {
  EXPECT_EQ(formulaOf("let d: f64(mm) = L / 300; let y = L / 250 >= d;"),
            "ge(div(L, 250)[24 mm], (d)[20 mm])[true]");
  EXPECT_EQ(formulaOf("let y = 10[degC] < T;"),
            "lt(10[50 °F], (T)[68 °F!])[true]");
  EXPECT_EQ(formulaOf("let y = L / 250 < 1[in];"),
            "lt(div(L, 250)[0.944882 in], (1)[1 in!])[true]");
}

TEST(Comparisons, KeepTheOrderOfTheirSides) {
  // Doubles that are adjacent in metres may be one double in feet.
  for (int steps = -3; steps <= 3; ++steps) {
    for (double feet : {1.0, 3.0, 7.0, 0.1}) {
      double metres = feet * 0.3048;
      for (int i = 0; i < std::abs(steps); ++i)
        metres = std::nextafter(metres, steps * 100.0);
      Worked worked(concat("a: f64(ft) = ", plan::formatScalar(feet)),
                    concat("let y = ", plan::formatScalar(metres), "[m] < a;"));
      const auto &terms = worked.outline.variables.back().formula.terms;
      const auto &probes = worked.sheet.figures.probes;
      const Figure &left = *probes[*terms.front().probe],
                   &right = *probes[*terms.end()[-2].probe];
      EXPECT_EQ(left.unit, right.unit);
      EXPECT_EQ(std::get<double>(left.value) <=> std::get<double>(right.value),
                metres <=> feet * 0.3048);
    }
  }
}

TEST(Figures, StayWrittenWhileTheyArePassedOn) {
  std::string_view input = "x: f64(mm) = 1.25";
  for (std::string_view passed :
       {"x", "cond(x > 0, x, 2 * x)", "min(2 * x, x, 1[m])", "f(x)", "c.x"})
    EXPECT_EQ(textOf(Worked(input,
                            concat("fn f(z: f64(mm)) = max(z, 0); let c = "
                                   "plan_c(x); let y = ",
                                   passed, ';'),
                            design("plan_c", input, R"(output x label "X";)"))
                         .sheet.figures.variables.back()),
              "1.25 mm!");
  EXPECT_EQ(figureOf("let y = x * 1;", input), "1.25 mm");
  EXPECT_EQ(figureOf("let y = cond(x < 0, x, x / 1);", input), "1.25 mm");
  EXPECT_EQ(figureOf("let y: f64(m) = x;", input), "0.00125 m");
  EXPECT_EQ(figureOf("let y = round(x, 1);", input), "1.3 mm!");
}

TEST(Figures, OfProductsHaveUnitsThatEngineersUse) {
  for (auto [product, shown] :
       std::initializer_list<std::pair<std::string_view, std::string_view>>{
           {"2000[mm^2] * 435[MPa]", "870 kN"},
           {"2[kN/m] * (1[m])^4 / (200[GPa] * 50[cm^4])", "20 mm"},
           {"(30[A])^2 * 0.4[Ω]", "360 W"},
           {"0.05[m^3/s] * 300[kPa]", "15 kW"},
           {"3[mm] / 2[m]", "0.0015"},
           {"6[m] / 25000", "0.24 mm"},
           {"300[mm] * 6[m]", "1.8 m²"},
           {"5[%] * 200[kN]", "10 kN"},
           {"100[mm^2] / 0.2[m]", "500 mm²/m"},
           {"100[kVA] / 400[V]", "250 A"},
           {"2[kW] / 50[W/K]", "40 K"},
           {"100[N*m] * 600[rpm]", "6.28319 kW"},
           {"60[L/min] * 10[MPa] / 1000[rpm]", "95.493 N·m"},
           {"30[deg] * 2[m]", "1.0472 m"},
           {"10[kN*m] / 0.5[deg]", "20 kN·m/°"},
           {"2[kW] * 30[s]", "60 kJ"},
           {"60[ksi] * 100[in^3]", "500 kip·ft"},
           {"100[kip] / 20[in^2]", "5 ksi"},
           {"2[lb/s] * 1[Btu/lb]", "7200 Btu/h"},
           // A unit of the plan's own comes first, if it suits.
           {"2[bar]; let z = 1000[kg/m^3] * 10[m/s^2] * 30[m]", "3 bar"},
           {"2[km]; let z = 12e-6 * 300[m]", "3.6 mm"},
           {"12[um/m] * 30[m]", "360 µm"},
           {"2[gpm]; let z = 5[gpm/psi] * 4[psi]", "20 gpm"},
           {"2[kN*m/m]; let z = 2000[mm^2] * 4[MPa]", "8 kN"},
           // One dimension does not make one kind of quantity.
           {"2[kJ]; let z = 600[cm^3] * 275[MPa]", "165 kN·m"},
           {"2[kJ]; let z = 10[kW] / 100[rad/s]", "100 N·m"},
           {"2[Hz]; let z = sqrt(2000[kN/m] / 5000[kg])", "20 1/s"},
           {"2[kVA]; let z = 2[kN] * 3[m/s]", "6 kW"},
           {"2[%]; let z = 3[m] / 2[mm]", "1500"},
           {"2[degC]; let z = 2[kW] / 50[W/K]", "40 K"},
           {"2[kN]; let z: f64(MPa*mm^2) = 2000[mm^2] * 4[MPa]",
            "8000 MPa·mm²"},
       })
    EXPECT_EQ(figureOf(concat("let y = ", product, ';')), shown) << product;
}

} // namespace
