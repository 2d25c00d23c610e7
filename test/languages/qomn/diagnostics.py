# RUN: %python %s
import math

from harness import contains, diagnose, equal, expect_diagnostic, main, toolc, write
from plans import META, outputs, plan, values

TIDY = 'formula "f": "f"; assert x > 0 msg "m";\n'

BODIES = [
    ("let ¦x = 2.0;", "duplicate-name", "already defined as a parameter"),
    ("const A = 1.0; let ¦A = 2.0;", "duplicate-name", "as a const"),
    ('output x label "a"; output ¦x label "b";', "duplicate-name"),
    ('formula ¦"f": "again";', "duplicate-name"),
    ("let ¦unit = 1.0;", "invalid-name", "reserved"),
    ("let ¦version = 1.0;", "invalid-name"),
    ("let ¦_var = 1.0;", "invalid-name"),
    ("let ¦2x = 1.0;", "unexpected-token"),
    ("let a = ¦1_000;", "invalid-number", "1000.0"),
    ("let a = ¦.5;", "invalid-number", "0.5"),
    ("let a = ¦1e-3;", "needs-compat", "write `0.001`", "--compat"),
    ("let a = ¦6.309e-2;", "needs-compat", "0.06309"),
    ("let a = ¦x > 1.0;", "needs-compat", "assert"),
    ("let a = ¦(x <= 0.0) * 5.0;", "needs-compat"),
    ('assert x > 0 ¦and x < 1 msg "m";', "needs-compat", "`&&`"),
    ("let ¦presión = 1.0;", "needs-compat"),
    ("¦return { a: x };", "needs-compat", "output"),
    ('formula ¦"V = Q / A";', "needs-compat"),
    ("let a = 1.0¦\nlet b = 2.0;", "missing-token", "expected `;` after the let"),
    ("let speed = 1.0; let b = ¦sped;", "undefined-name", "did you mean `speed`"),
    ("let a = ¦b; let b = 1.0;", "undefined-name", "before it is defined"),
    ("let a = ¦ln(x);", "undefined-name", "log(x)"),
    ("let a = 1.0; const K = ¦a;", "not-constant"),
    ("const K = ¦x;", "not-constant"),
    ("let a = ¦sqrt(1, 2);", "argument-count"),
    ('let a = ¦"s" + 1.0;', "type-mismatch"),
    ('assert ¦x == "s" msg "m";', "type-mismatch"),
    ('assert 0 < x ¦< 1 msg "m";', "chained-comparison"),
    ('formula "g": "a¦\\q";', "invalid-escape"),
    ("¦assert x > 0;", "incomplete-statement"),
    ("¦/* block */", "foreign-syntax"),
    ("let a = x ¦** 2;", "foreign-syntax", "`^`"),
    ("¦" + META, "invalid-meta", "only one"),
    ("let a = x ¦× 2;", "pasted-character", "multiplication sign"),
    ("let a =¦\u00a02;", "pasted-character", "no-break space"),
    ("assert x > 0 msg ¦“hi”;", "pasted-character", "curly"),
    ('assert x > 0 msg ¦"open;', "unclosed-string"),
]


def test_bodies():
    for body, *expected in BODIES:
        expect_diagnostic("t.qomn", plan(TIDY + body), *expected)


def test_plans():
    for source, *expected in [
        (plan(TIDY, "x: f64 = 1.0, ¦y: bool"), "needs-compat", "required parameter"),
        (plan(TIDY, "x: f64 = ¦1.0 + 1.0"), "invalid-default"),
        (plan(TIDY, "x: i64 = ¦1.5"), "invalid-default"),
        (plan(TIDY, "x: ¦float"), "unknown-type"),
        (plan(TIDY, "¦x"), "missing-type"),
        (plan(TIDY, name="¦pump"), "invalid-name", "plan_pump"),
        (plan(TIDY) + plan(TIDY, name="¦plan_t"), "duplicate-name"),
        (f"¦plan_t(x: f64) {{ {TIDY} }}", "needs-compat", "meta"),
        (f"plan_t(x: f64) {{ {TIDY} ¦{META} }}", "invalid-meta", "first"),
        (plan(TIDY).replace('meta { standard: "S",', "¦meta {"), "invalid-meta", "`standard`"),
        (plan(TIDY).replace('"civil"', '¦"util"'), "unknown-meta"),
        (plan(TIDY).replace("source", '¦author: "", source'), "unknown-meta"),
        (plan('assert x > 0 msg "m";', name="¦plan_t"), "no-formula"),
        (plan(TIDY, "x: f64, ¦y: i64"), "unchecked-parameter"),
        ("¦oracle f(x: float) -> float:\n    return x\n", "oracle-language"),
        ("¦// nothing", "no-plan"),
    ]:
        expect_diagnostic("t.qomn", source, *expected)


def test_three_mistakes():
    found = diagnose("t.qomn", plan("let a = x\nlet b = xx;\nlet c = 1e-3;"))
    equal(
        [(d["line"], d["name"]) for d in found],
        [(3, "missing-token"), (4, "undefined-name"), (5, "needs-compat")],
    )


def test_advice_comes_only_from_check():
    write("t.qomn", plan(""))
    equal(toolc("run", "t.qomn", 1).stderr, "")
    contains(toolc("check", "t.qomn").stderr, "t.qomn:1:1: warning:", "[no-formula]")
    toolc("check", "t.qomn", "--deny-warnings", status=1)


def test_hints_for_a_spreadsheets_functions_give_its_values():
    x, y, n, step, base = 0.37, -2.0, 1.0, 0.25, 2.0
    for name, expected in {
        "LOG": math.log10(x),
        "ATAN2": math.atan2(y, x),
        "MOD": x % y,
        "INT": 0,
        "TRUNC": 0,
        "ROUNDUP": 0.4,
        "ROUNDDOWN": 0.3,
        "MROUND": 0.25,
        "SIGN": 1,
        "SQRTPI": math.sqrt(x * math.pi),
        "COT": math.cos(x) / math.sin(x),
        "ACOT": math.pi / 2 - math.atan(x),
        "RADIANS": math.radians(x),
        "SINH": math.sinh(x),
        "cosh": math.cosh(x),
        "TANH": math.tanh(x),
        "ASINH": math.asinh(x),
        "ATANH": math.atanh(x),
    }.items():
        found = diagnose("t.qomn", plan(f"let z = {name}(x);" + outputs("z")))
        message = next(each["message"] for each in found if each["severity"] == "error")
        source = plan(
            f"let z = {message.split('`')[3]};" + outputs("z"),
            "x: f64, y: f64, n: f64, step: f64, base: f64",
        )
        assert math.isclose(values(source, x, y, n, step, base)["z"], expected), message
    contains(toolc("eval", "ATAN2(1, 2)", status=3).stderr, "`atan2(y, x)`")


main()
