# RUN: %python %s
"""`toolc sweep`."""

import itertools
import json
from decimal import Decimal

from harness import contains, equal, main, toolc, write
from plans import PUMP, outputs, plan, power, table


def test_steps_do_not_drift():
    write("t.qomn", plan(outputs("x")))
    for text in [
        "0:1:0.1",
        "1:-1:-0.3",
        "5:5:1",
        "1e-30:1e-29:7e-32",
        "1e300:2e300:1e299",
        "0.1:0.10000000000000009:0.00000000000000001",
        "-7:7:0.0001",
    ]:
        first, last, step = map(Decimal, text.split(":"))
        expected = [float(first + i * step) for i in range(int((last - first) / step) + 1)]
        equal(
            [float(row["x"]) for row in table(toolc("sweep", "t.qomn", f"x={text}").stdout)],
            expected,
        )
    contains(toolc("sweep", "t.qomn", "x=0:1:0.1", "--decimal", ",").stdout, "\n0,3;0,3;ok;\n")


def test_the_last_name_varies_fastest():
    write("t.qomn", plan(outputs("k"), "n: i64, s: str, on: bool, k: f32 = 0.5"))
    rows = table(toolc("sweep", "t.qomn", "s=a:b,c", "n=1:2000:1", "on=true,false").stdout)
    points = itertools.product(["a:b", "c"], map(str, range(1, 2001)), ["true", "false"])
    equal([tuple(row.values()) for row in rows], [(*point, "0.5", "ok", "") for point in points])
    contains(toolc("sweep", "t.qomn", "n=0:1:0.5", status=2).stderr, "whole numbers")


def test_slow_axes_give_what_a_batch_does():
    """They reach the plan as one value for a whole block."""
    body = 'let y = pow(a, 1.5) / b + log(c); assert a != 2.0 msg "two";' + outputs("y")
    write("t.qomn", plan(body, "a: f64, s: str, b: f64, n: i64, c: f64 = 3.0"))
    for grid in [
        ("a=-1:3:1", "s=x,y", "n=4", "b=-300:300:1"),
        ("c=0,7", "n=1,2", "s=x", "b=0:40:1", "a=0:4:0.25"),
        ("b=1:5000:1", "s=x", "n=1", "a=2,3"),
        ("a=1", "s=x", "b=2", "n=3"),
    ]:
        swept = toolc("sweep", "t.qomn", *grid, status=None).stdout
        inputs = "".join(
            ",".join(line.split(",")[: len(grid)]) + "\n" for line in swept.splitlines()
        )
        batched = toolc("batch", "t.qomn", "--input", write("t.csv", inputs), status=None).stdout
        contains(swept, ",ok,")
        equal(swept, batched)


def test_summary():
    grid = "Q_gpm=-100:6000:1", "P_psi=1:300:1", "eff=0,0.5,1"
    texts = {
        toolc("sweep", PUMP, *grid, "--summary", "--threads", n, status=3).stdout for n in (1, 2, 7)
    }
    equal(len(texts), 1)
    summary = json.loads(texts.pop())
    equal(
        summary["status"],
        {"ok": 5000 * 600, "assertion_failed": 1101 * 600, "math_error": 6101 * 300},
    )
    equal(
        summary["outputs"]["HP_req"],
        {
            "min": {"value": power(1, 1, 1), "inputs": {"Q_gpm": 1, "P_psi": 1, "eff": 1}},
            "max": {
                "value": power(5000, 300, 0.5),
                "inputs": {"Q_gpm": 5000, "P_psi": 300, "eff": 0.5},
            },
        },
    )
    contains(
        toolc("sweep", PUMP, "1,2", 3, "--summary", "--text").stdout,
        "2 points",
        "at Q_gpm=2 P_psi=3",
    )
    equal(json.loads(toolc("sweep", PUMP, "0,-1", 3, "--summary", status=3).stdout)["outputs"], {})


def test_the_first_of_equal_extremes_stands():
    write("t.qomn", plan("let y = min(x, 1500000);" + outputs("y", "n"), "x: f64, n: i64"))
    found = json.loads(toolc("sweep", "t.qomn", "n=4,-3", "x=0:3e6:1", "--summary").stdout)[
        "outputs"
    ]
    equal(found["y"]["max"]["inputs"], {"n": 4, "x": 1500000})
    equal(found["n"]["min"], {"value": -3, "inputs": {"n": -3, "x": 0}})


def test_refusals():
    for flow, status, piece in [
        ("1:2", 2, "FROM:TO:STEP"),
        ("1:2:0", 2, "step is zero"),
        ("2:1:1", 2, "leads away"),
        ("1:x:1", 2, "`x` is not a number"),
        ("0:1e30:1", 2, "2^62"),
        ("1e-300:1e300:1", 2, "36 digits"),
        ("1,,2", 3, "[type_error]"),
    ]:
        contains(toolc("sweep", PUMP, f"Q_gpm={flow}", "P_psi=1", status=status).stderr, piece)
    contains(toolc("sweep", PUMP, "Q_gpm=1", status=3).stderr, "P_psi needs a value")
    contains(toolc("sweep", PUMP, "Q_gmp=1", status=3).stderr, "did you mean `Q_gpm`")


main()
