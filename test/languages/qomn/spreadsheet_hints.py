# RUN: %python %s
"""The formula that an error offers for a spreadsheet's function gives that function's value."""

import math

from harness import contains, diagnose, main, toolc
from plans import outputs, plan, values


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
