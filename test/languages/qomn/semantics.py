# RUN: %python %s
"""The valid examples of the spec, and the rulings."""

import math
import struct

from harness import EXAMPLES, contains, equal, main, toolc, write
from plans import outputs, plan, respond, values

PUMP = (EXAMPLES / "pump.qomn").read_text()


def evaluate(cases, *flags):
    lets = "".join(f"let v{i} = {e};" + outputs(f"v{i}") for i, e in enumerate(cases))
    equal(dict(zip(cases, values(plan(lets), 2, *flags).values(), strict=True)), cases)


def test_minimal_plan_and_response():
    source = """plan_pipe_velocity(Q_lps: f64, D_mm: f64) {
      meta { standard: "IS.010", source: "§3", domain: "hidraulica", version: "2.2", note: "n" }
      let D_m = D_mm / 1000.0; let A = 3.14159 * D_m * D_m / 4.0; // a comment
      let V = Q_lps / (A * 1000.0);
      formula "Velocity": "V = \\"Q\\" \\\\ A\\n\\t";
      assert Q_lps > 0.0 msg "flow must be positive"; assert D_mm > 0.0 msg "diameter";
      output V label "Flow velocity" unit "m/s"; output D_mm label "D";
    }"""
    velocity = {
        "value": 5 / (3.14159 * 0.05 * 0.05 / 4 * 1000),
        "label": "Flow velocity",
        "unit": "m/s",
    }
    meta = {
        "standard": "IS.010",
        "source": "§3",
        "domain": "hidraulica",
        "version": "2.2",
        "note": "n",
    }
    expected = {"plan": "plan_pipe_velocity", "status": "ok", "meta": meta, "assertions_passed": 2}
    expected["outputs"] = {"V": velocity, "D_mm": {"value": 50, "label": "D"}}
    equal(respond(source, 5, 50), {**expected, "formulas": {"Velocity": 'V = "Q" \\ A\n\t'}})


def test_pump():
    power = (500 * 0.06309) * (100 * 0.70307) / (0.7 * 76.04)
    write("in.json", '{"Q_gpm": 500, "P_psi": 1}')
    for arguments in [500, 100], ["P_psi=100", "Q_gpm=500"], ["--input", "in.json", "P_psi=100"]:
        equal(values(PUMP, *arguments), {"HP_req": power, "HP_max": power * 1.4})
    contains(toolc(EXAMPLES / "pump.qomn", 500, 100, "--text").stdout, f"{power!r} HP", "NFPA 20")


def test_operators():
    evaluate(
        {
            "2.0 + 3.0 * 4.0": 14,
            "(2.0 + 3.0) * 4.0": 20,
            "10.0 % 3.0": 1,
            "-7.5 % x": -1.5,
            "7 / 2": 3.5,
        }
    )
    evaluate(
        {"-2.0 ^ 2.0": -4, "(-x) ^ 2.0": 4, "x ^ -1.0": 0.5, "x ^ 3.0 ^ 2.0": 512, "8 - x - 1": 5}
    )
    evaluate({"true + true * x": 3, "0.05 * x * 10.0 - 1.0": 0, "- -x": 2})


def test_builtins():
    evaluate(
        {"sqrt(x)": math.sqrt(2), "pow(x, 3.0)": 8, "abs(-x)": 2, "min(x, 1)": 1, "max(x, 1)": 2}
    )
    evaluate({"clamp(x, 3, 4)": 3, "clamp(x, 4, 3)": 4, "floor(-x / 3)": -1, "ceil(x / 3)": 1})
    evaluate(
        {"pi()": math.pi, "e()": math.e, "log(x)": 0.6931471805599453, "sin(x)": 0.9092974268256817}
    )
    evaluate(
        {"cos(x)": -0.4161468365471424, "tan(x)": -2.185039863261519, "atan(x)": 1.1071487177940904}
    )
    evaluate({"asin(x / 2)": math.pi / 2, "acos(-x / 2)": math.pi, "atan2(x, -x)": 0.75 * math.pi})
    evaluate({"log10(11.0)": 1.0413926851582251, "log10(9.0 + x)": 1.0413926851582251})
    evaluate(
        {
            "round(2.675, x)": 2.68,
            "round(1.115, x)": 1.12,
            "round(-2.5, 0)": -3,
            "round(1250.0, -x)": 1300,
        }
    )
    signs = {"atan2(min(0.0, -0.0), -1)": math.pi, "atan2(max(-0.0, 0.0), -1)": -math.pi}
    evaluate(signs)


def test_conditions():
    for condition, holds in {
        "!x > 0.0": False,
        "!x > 5.0 && x < 10.0": True,
        "!(x > 5.0) && (x < 1.0 || x == 2.0)": True,
        "x > 0.0 || x > 5.0 && x > 9.0": True,
        "x == 2.0 || 1.0 / (x - 2.0) > 0.0": True,
        "x != 2.0 && 1.0 / (x - 2.0) > 0.0": False,
        "x >= 2.0 && x <= 2.0": True,
    }.items():
        equal(
            respond(plan(f'assert {condition} msg "m";'), 2).get("error"),
            None if holds else "assertion_failed",
        )


def test_types():
    source = plan(outputs(*"abcds"), 'a: f32, b: i64, c: bool = true, d: f64 = -1.5, s: str = "é",')
    single = struct.unpack("f", struct.pack("f", 0.1))[0]
    got = values(source, 0.1, 2**62 + 1)
    equal(got, {"a": single, "b": 2**62 + 1, "c": True, "d": -1.5, "s": "é"})
    assert got["c"] is True
    equal(values(source, 1, "5.0", "false")["b"], 5)
    for arguments in [1, 5.5], ["nan", 1], ["inf", 1], ["1e39", 1], [1, 1, "yes"], [1, 2**63]:
        equal(respond(source, *arguments)["error"], "type_error", arguments)
    mode = plan(
        'assert mode == "strict" || mode == "lenient" msg "m";' + outputs("mode"),
        'mode: str = "strict"',
    )
    equal([values(mode), values(mode, "lenient")], [{"mode": "strict"}, {"mode": "lenient"}])
    equal(respond(mode, "stric")["value"], "stric")


def test_names():
    source = plan(
        "let unit_w = min(e, min) * e(); let not = 2; let and = not - 1;"
        + outputs("unit_w", "and"),
        "e: f64, min: f64",
    )
    equal(values(source, 1, 2), {"unit_w": math.e, "and": 1})


def test_error_objects():
    name = {"plan": "plan_pump_sizing"}
    failed = {"message": "flow must be at most 5000 gpm", "input": "Q_gpm", "value": 6000}
    equal(respond(PUMP, 6000, 1), {"error": "assertion_failed", **name, **failed})
    equal(respond(PUMP), {"error": "missing_input", **name, "parameter": "Q_gpm"})
    wrong = {"parameter": "eff", "expected": "f64", "received": "string"}
    equal(respond(PUMP, 1, 1, "high"), {"error": "type_error", **name, **wrong})
    equal(
        respond(PUMP, "Q_gmp=1"),
        {"error": "unknown_input", **name, "parameter": "Q_gmp", "suggestion": "Q_gpm"},
    )
    equal(
        respond(PUMP, "--plan", "plan_nonexistent"),
        {"error": "plan_not_found", "plan": "plan_nonexistent"},
    )
    root = {"expression": "sqrt(x)", "reason": "sqrt of negative number", "value": -0.5}
    equal(
        respond(plan("let r = sqrt(x);"), -0.5), {"error": "math_error", "plan": "plan_t", **root}
    )


def test_math_errors_survive_in_unused_lets():
    for expression in [
        "1 / 0",
        "x % 0",
        "log(x - 2)",
        "log10(-x)",
        "asin(x)",
        "acos(-x)",
        "(-x) ^ 0.5",
        "pow(0, -x)",
        "round(1, x / 4)",
        "x ^ 2000",
        "x ^ 2000 - x ^ 2000",
    ]:
        equal(respond(plan(f"let unused = {expression};"), 2)["error"], "math_error", expression)
    evaluate({"1.0 / x ^ 2000.0": 0})


def test_order_and_hint():
    body = 'assert x > 5 msg "late"; let a = sqrt(-x) + 1 / 0; const K = log(0);'
    equal(respond(plan(body), 2)["expression"], "log(0)")
    equal(respond(plan(body.replace("log(0)", "1")), 2)["expression"], "sqrt(-x)")
    equal(respond(PUMP, 1, 1, 0)["hint"], "efficiency must be positive")
    body = 'let a = 1 / x; assert a > 0 msg "on a let"; assert 1 / x < 0 msg "unsound";'
    assert "hint" not in respond(plan(body), 0)
    equal(respond(plan(body + 'const K = 1; assert x > K msg "this";'), 0)["hint"], "this")


def test_subject_of_an_assert():
    equal(respond(plan('let a = x + 1; assert a < x msg "m";'), 2)["input"], "x")
    got = respond(plan('let a = x + 1; const K = 0; assert a < K msg "m";'), 2)
    equal((got["input"], got["value"]), ("a", 3))


def test_several_plans():
    source = plan(outputs("x")) + plan("let y = 2 * x;" + outputs("y"), name="plan_t_batch")
    equal(values(source, "--plan", "plan_t_batch", 2), {"y": 4})
    contains(toolc("t.qomn", 2, status=2).stderr, "--plan", "plan_t, plan_t_batch")
    contains(toolc("build", "t.qomn", "-o", "t.so", status=1).stderr, "rename")


def test_compat():
    body = """let presión = 200e9 * 1.5e-3; let ok = a >= 0.6 and not l < 0 or false;
    formula "V = Q / A"; return { area: (c <= 200.0) * 5.0, ok: 1, p: presión, }; output ok label "OK";"""
    source = plan(body, "a: f64, c: f64 = 120.0, l: f64")
    expected = {"area": 5, "p": 200e9 * 1.5e-3, "ok": True}
    equal(values(source, "--compat", 1, "l=2"), expected)
    equal(values(source.replace('"2.2"', '"2.10"'), 1, 2, 3), expected)
    equal(respond(source, "--compat", 1, 2, 3)["formulas"], {"V = Q / A": "V = Q / A"})
    equal(
        respond(plan('return { r: 1 / x }; assert x != 0 msg "m";'), "--compat", 0)["error"],
        "assertion_failed",
    )
    equal(respond("plan_v1() { }", "--compat")["meta"], {})


def test_a_flat_sum_is_not_nesting():
    source = write("t.qomn", plan(f"let s = {'+'.join(['x'] * 100000)};" + outputs("s")))
    contains(toolc("run", source, 2).stdout, "200000")


main()
