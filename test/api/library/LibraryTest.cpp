#include <toolc/toolc.hpp>

#include <atomic>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <gmock/gmock.h>
#include <thread>
#include <unistd.h>

using namespace toolc;
using testing::HasSubstr;
using Values = std::vector<Value>;

namespace {

constexpr const char *ratio = R"(plan_ratio(a: f64, b: f64 = 2.0) {
  meta { standard: "S", source: "1", domain: "civil", version: "2.2" }
  let q = a / b;
  assert a > 0.0 msg "a must be positive";
  output q label "Quotient";
})";

constexpr const char *omm = R"(type pair = struct { n : i64; x : f64 }
let half(p : pair) : pair = begin return pair { n = p.n / 2; x = p.x / 2.0 }; end
let divide(a : i64, b : i64) : i64 = begin return a / b; end
let endless(n : i64) : i64 = begin return 1 + endless(n + 1); end)";

template <typename Work>
Diagnostic failureOf(const Work &work) {
  try {
    work();
  } catch (const Error &error) {
    return error.diagnostics.at(0);
  }
  return {"no failure"};
}

TEST(Library, BindsVariablesOfAnyKind) {
  Program program = Context().compile(
      "mathexpr", "f(k) := k * x; x := x + 1; {f(1/3), y}", {"x", "y"});
  Value third = program.evaluate({0, "é"}).elements()[0];
  EXPECT_EQ(third.kind(), TOOLC_RATIONAL);
  EXPECT_EQ(third.toDouble(), 1.0 / 3);
  EXPECT_EQ(program.evaluate({third, Value::vector({true, 2.5})}).text(),
            "{4/9, {true, 2.5}}");
  EXPECT_EQ(failureOf([&] { program.evaluate({1}); }).name, "usage");
  EXPECT_EQ(Context()
                .compile("mathexpr", "{[1, 2; 3, 4], x -> x, 5%}")
                .evaluate()
                .elements()[0]
                .text(),
            "[[1, 2], [3, 4]]");
}

TEST(Library, ReadsFilesOnlyWithinTheFolderThatTheHostNames) {
  namespace fs = std::filesystem;
  fs::path root = testing::TempDir() + "toolc-" + std::to_string(getpid());
  fs::create_directories(root / "plans/data");
  fs::create_directories(root / "plans-old");
  for (const char *name : {"plans/data/t.csv", "plans-old/t.csv", "t.csv"})
    std::ofstream(root / name) << "x,y\n1,7\n";
  std::ofstream(root / "plans/data/t.qomn")
      << R"(table t(x: f64, y: f64) from "t.csv";)";
  fs::create_symlink(root / "t.csv", root / "plans/link.csv");

  Context context;
  auto call = [&](const std::string &top) {
    return context
        .compile("qomn", top + R"( plan_t(x: f64) {
          meta { standard: "S", source: "1", domain: "civil", version: "2.3" }
          let y = lookup(t.y, x); output y label "y"; })")
        .call("plan_t", {1})["y"]
        .toDouble();
  };
  auto from = [](const std::string &path) {
    return "table t(x: f64, y: f64) from \"" + path + "\";";
  };
  auto refusalOf = [&](const std::string &path) {
    return failureOf([&] { call(from(path)); }).name;
  };
  EXPECT_EQ(refusalOf(root / "t.csv"), "forbidden-include");
  EXPECT_EQ(failureOf([&] { context.setFolder(root / "t.csv"); }).name,
            "usage");

  context.setFolder(root / "plans/");
  EXPECT_EQ(call(from("data/t.csv")), 7);
  EXPECT_EQ(call(R"(use "data/t.qomn";)"), 7);
  EXPECT_EQ(refusalOf("gone.csv"), "unreadable-include");
  for (fs::path outside :
       {"../t.csv", "../gone.csv", "../plans-old/t.csv", "link.csv"})
    EXPECT_EQ(refusalOf(outside), "forbidden-include") << outside;
  EXPECT_EQ(refusalOf(root / "t.csv"), "forbidden-include");

  EXPECT_TRUE(toolc_set_folder(context.get(), nullptr, nullptr));
  EXPECT_EQ(refusalOf("data/t.csv"), "forbidden-include");
  fs::remove_all(root);
}

TEST(Library, GivesAPlanAPercentageAsItsParameterWants) {
  Context context;
  Value percent = context.compile("mathexpr", "6.5%").evaluate();
  auto through = [&](const std::string &name, const std::string &note) {
    std::string source = "plan_t(" + name + ": f64 // " + note + R"(
      ) { meta { standard: "S", source: "1", domain: "civil", version: "2.2" }
      output )" + name + R"( label "x"; })";
    return context.compile("qomn", source.c_str())
        .call("plan_t", {percent})
        .elements()[0]
        .toDouble();
  };
  EXPECT_EQ(through("rate_pct", "yearly"), 6.5);
  EXPECT_EQ(through("rate", "yearly"), 0.065);
  EXPECT_EQ(failureOf([&] { through("rate", "in %"); }).name, "type_error");
}

TEST(Library, TheQuickWayAgreesWithTheGeneralOne) {
  for (const char *source :
       {"a * b + sqrt(a) / b", "if(a < b, 1, a)", "a < b",
        "g(t) := t^2; g(a) - g(b)", "floor(a) / 3", "sum({a, b})", "sin(a pi)",
        "a mod b", "if(a > 1, a < b, 2)", "7"}) {
    Program program = Context().compile("mathexpr", source, {"a", "b"});
    for (double a : {0.0, 1.0, 2.5, 1e300})
      for (double b : {0.0, -3.0, 4.0})
        EXPECT_THAT(program(a, b), testing::NanSensitiveDoubleEq(
                                       program.evaluate({a, b}).toDouble()))
            << source;
  }
  Program root = Context().compile("mathexpr", "1 + sqrt(a)", {"a"});
  EXPECT_EQ(root(9), 4);
  Diagnostic failure = failureOf([&] { root(-1); });
  EXPECT_EQ(failure.name, "domain_error");
  EXPECT_EQ(failure.column, 5);
  EXPECT_EQ(
      failureOf([] { Context().compile("mathexpr", "{a}", {"a"})(1); }).name,
      "type_error");
}

TEST(Library, TakesAHostsOwnDefinitions) {
  Context context;
  context.addFunction("count_of", -1, [](const Values &x) { return x.size(); });
  context.addFunction("picky", 1, [](const Values &) -> Value {
    throw std::runtime_error("not that");
  });
  context.addOperator("~", "not",
                      [](const Values &x) { return -x[0].toDouble(); });
  context.addOperator("°", "!",
                      [](const Values &x) { return x[0].toDouble() / 180; });
  context.addOperator("avg", "*", [](const Values &x) {
    return (x[0].toDouble() + x[1].toDouble()) / 2;
  });
  context.addConstant("answer", 42);
  context.addSource("qomn", ratio);
  addUnit("cubit", "cubits", "cbt", "18 inch");
  auto evaluate = [&](const char *source) {
    return context.compile("mathexpr", source).evaluate().text();
  };
  EXPECT_EQ(
      evaluate(
          "{count_of(1, 2, 3), map(count_of, {7}), ~2 + 90°, 1 + 2 avg 4}"),
      "{3, {1}, -1.5, 4.0}");
  EXPECT_EQ(
      evaluate(
          "answer := 1; {#answer + answer, plan_ratio(5)[0], 2 cbt in feet}"),
      "{43, 2.5, 3 feet}");
  EXPECT_EQ(context.compile("mathexpr", "a avg answer", {"a"})(2), 22);
  EXPECT_EQ(failureOf([&] { evaluate("picky(1)"); }).message, "not that");
  EXPECT_EQ(failureOf([&] { evaluate("picky()"); }).name, "arity_error");
  EXPECT_EQ(failureOf([&] { context.addFunction("sqrt", 1, {}); }).name,
            "invalid-name");
  EXPECT_EQ(failureOf([&] { context.addOperator("+", "+", {}); }).name,
            "invalid-operator");
  EXPECT_EQ(failureOf([] { addUnit("meter", "meters", "", "1 ft"); }).name,
            "usage");
  context.set(TOOLC_OPTION_DEGREES, 1);
  EXPECT_EQ(evaluate("sin(90)"), "1.0");
}

TEST(Library, LetsAHostsUnitHideANewerOneAndReachAPlan) {
  Context context;
  addUnit("stride", "strides", "St", "75 cm");
  addUnit("gray", "grays", "", "3 s");
  context.addSource("qomn", R"(plan_walk(d: f64(m), nu: f64(St) = 1) {
    meta { standard: "s", source: "s", domain: "civil", version: "2.3" }
    output d label "d";
    output nu label "nu" unit "cSt";
  })");
  auto evaluate = [&](const char *source) {
    return context.compile("mathexpr", source).evaluate().text();
  };
  EXPECT_EQ(evaluate("plan_walk(4 St)"), "{3 meters, 100 centistokes}");
  EXPECT_EQ(evaluate("2 gray in s"), "6 seconds");
  // It would print as the host's unit.
  EXPECT_EQ(failureOf([&] { evaluate("2 Gy"); }).name, "undefined_name");
}

TEST(Library, GivesDiagnosticsAsData) {
  Diagnostic failure =
      failureOf([] { Context().compile("omm", "\nlet x : i64 = 1.5;"); });
  EXPECT_EQ(
      std::tuple(failure.name, failure.line, failure.column, failure.endColumn),
      std::tuple("type-mismatch", 2, 15, 18));
  EXPECT_EQ(Context().compile("mathexpr", "2m", {"m"}).warnings.at(0).name,
            "unit-hides-variable");
  EXPECT_EQ(toolc_compile(nullptr, "cobol", "", nullptr, 0, nullptr), nullptr);
}

TEST(Library, GivesTheWarningsOfEachCall) {
  Program program = Context().compile(
      "mathexpr", "if(n > 0, sum({k degC * 2 kg for k in 1..n}), 0); n", {"n"});
  std::vector<Diagnostic> warnings;
  for (int n : {3, 0, 5}) {
    EXPECT_EQ(program.evaluate({n}, warnings).toInteger(), n);
    ASSERT_EQ(warnings.size(), n > 0);
    EXPECT_EQ(program(n), n);
  }
  EXPECT_EQ(std::tuple(warnings[0].name, warnings[0].column),
            std::tuple("temperature-reading", 16));
}

TEST(Library, CallsPlans) {
  Program program = Context().compile("qomn", ratio);
  EXPECT_EQ(program.call("plan_ratio", {5})["q"].toDouble(), 2.5);
  EXPECT_EQ(failureOf([&] { program.call("plan_ratio", {-1}); }).name,
            "assertion_failed");
  EXPECT_EQ(failureOf([&] { program.call("plan_none"); }).name,
            "plan_not_found");
  double a[] = {6, 1}, b[] = {3, 0}, q[2];
  const void *inputs[] = {a, b};
  void *outputs[] = {q};
  int32_t status[2];
  EXPECT_EQ(program.batch("plan_ratio")(2, inputs, outputs, status), 1);
  EXPECT_EQ(q[0], 2);
}

TEST(Library, CallsDesignChecks) {
  Context context;
  Program program = context.compile("qomn", R"(
    plan_t(L: f64(m)[0..], slope: f64(mm/m) = 0) {
      meta { standard: "S", source: "1", domain: "civil", version: "2.3" }
      verify fits: L <= 4[m] label "Fits";
      output L label "Length" unit "mm";
      output slope label "Slope";
    })");
  auto evaluate = [&](const char *text) {
    return context.compile("mathexpr", text).evaluate();
  };
  Value passed = program.call("plan_t", {"200 cm", evaluate("2%")});
  EXPECT_TRUE(passed.isVerified());
  EXPECT_EQ(passed["L"].toDouble(), 2000);
  EXPECT_EQ(passed["slope"].toDouble(), 20);
  Value failed = program.call("plan_t", {evaluate("0.005 km")});
  EXPECT_FALSE(failed.isVerified());
  EXPECT_EQ(failed["L"].toDouble(), 5000);
  EXPECT_EQ(failed["fits"].kind(), TOOLC_BOOLEAN);
  EXPECT_EQ(failed["fits_ratio"].toDouble(), 1.25);
  for (const Value &mass : {Value("5 kg"), evaluate("5 kg")})
    EXPECT_THAT(failureOf([&] { program.call("plan_t", {mass}); }).message,
                HasSubstr("is a mass"));

  double length[] = {2, 5}, slope[] = {0, 0}, echoes[2][2], ratios[2];
  int64_t fits[2];
  const void *inputs[] = {length, slope};
  void *outputs[] = {echoes[0], echoes[1], fits, ratios};
  int32_t status[2];
  EXPECT_EQ(program.batch("plan_t")(2, inputs, outputs, status), 0);
  EXPECT_THAT(fits, testing::ElementsAre(1, 0));
  EXPECT_THAT(ratios, testing::ElementsAre(0.5, 1.25));
  EXPECT_THAT(program.describe("plan_t"),
              HasSubstr(R"("minimum": 0, "unit": "m")"));
  EXPECT_EQ(
      failureOf([&] { context.compile("mathexpr", "1").describe(""); }).name,
      "usage");
}

TEST(Library, TrapsAndExhaustedStacksAreErrorsOnAnyThread) {
  Context deep;
  deep.set(TOOLC_OPTION_MAX_DEPTH, 1'000'000);
  Program program = Context().compile("omm", omm);
  Program endless = deep.compile("mathexpr", "f(n) := 1 + f(n + 1); f(0)");
  EXPECT_EQ(program.call("half", {Value::vector({9, 9})})["x"].toDouble(), 4.5);
  auto check = [&] {
    EXPECT_THAT(failureOf([&] { program.call("divide", {1, 0}); }).message,
                HasSubstr(":3:51: trap: division by zero"));
    EXPECT_EQ(failureOf([&] { program.call("endless", {1}); }).name,
              "stack_overflow");
    EXPECT_EQ(failureOf([&] { endless.evaluate(); }).name, "recursion_limit");
    EXPECT_EQ(program.call("divide", {7, 2}).toInteger(), 3);
  };
  check();
  std::thread(check).join();
}

TEST(Library, CompilesAndCallsFromManyThreads) {
  Context context;
  context.addConstant(
      "big", context.compile("mathexpr", "{2^100, 1/3 km}").evaluate());
  const Program shared = context.compile(
      "mathexpr", "sum(map(k -> big[0] + k, 1..n)) - n big[0]", {"n"});
  std::atomic<int> wrong = 0;
  {
    std::jthread threads[4];
    for (std::jthread &thread : threads)
      thread = std::jthread([&] {
        Program own =
            context.compile("mathexpr", "big[1] * n * 3 / 1 km", {"n"});
        for (int n = 0; n < 300; ++n)
          wrong += shared.evaluate({n}).toInteger() != n * (n + 1) / 2 ||
                   own.evaluate({n}).toInteger() != n;
      });
  }
  EXPECT_EQ(wrong, 0);
}

} // namespace
