# RUN: %python %s
"""A sheet's rounding never makes it look false."""

import math
import operator
import random
import re
from decimal import Decimal
from pathlib import Path

from harness import contains, count, equal, main, toolc, write
from plans import design, outputs
from sheets import readable

RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
SIGNS = dict(zip("<≤>≥=≠", RELATIONS.values(), strict=True))


def sheet(body, *arguments, parameters="x: f64"):
    source = write("t.qomn", design(body, parameters))
    done = toolc("report", source, *arguments, "-o", "t.md", status=None)
    assert done.returncode in (0, 3), done.stderr
    return readable(Path("t.md").read_text())


def test_digits_and_decimals():
    for flags, x, shown in [
        ([], 2, "0.6667"),
        ([], 1.5, "0.5"),
        ([], 0.3, "0.1"),
        ([], 663.1, "221.0"),
        ([], 3.00001, "1.000"),
        ([], 3.00001e-9, "1.000 × 10⁻⁹"),
        ([], 370370, "123500"),
        ([], 370368, "123456"),
        ([], 2.5e8, "8.333 × 10⁷"),
        ([], -1e-7, "-3.333 × 10⁻⁸"),
        (["--digits", 2], 1000, "330"),
        (["--digits", 9], 2, "0.666666667"),
        (["--digits", 17], 1, repr(1 / 3)),
        (["--decimals", 2], 3, "1.00"),
        (["--decimals", 2], 0, "0.00"),
        (["--decimals", 2], 0.0037, "0.0012"),
        (["--decimals", 0], -0.4, "-0.13"),
        (["--decimals", 3], 1e-30, "3.3 × 10⁻³¹"),
    ]:
        text = sheet("let y = x / 3;" + outputs("y"), f"x={x}", *flags)
        contains(text, f"| y | y | {shown} |", f" = {shown}\n")


def test_what_was_written_or_rounded_is_shown_in_full():
    body = "const k = 9.80665; let y = x * k; let paid = round(y, 2);" + outputs("paid")
    contains(sheet(body, 1234.5678), "= 1234.5678 × 9.80665 = 12110\n", "| paid | 12106.97 |")


def test_an_input_that_was_converted():
    body = "let y = L * f;" + outputs("L")
    text = sheet(body, "L=23ft", "f=50ksi", parameters="L: f64(m), f: f64(MPa)")
    contains(text, "| L | 7.0104 m |", "| f | 344.737864658418 MPa |", "= 7.010 m × 344.7 MPa =")


def test_a_verdict_that_rests_on_rounding():
    for condition, x, found in [
        ("x * 100 <= 110", 1.1, "110.00000000000001 > 110 (the comparison fails only by rounding)"),
        ("x + 0.2 > 0.3", 0.1, "0.30000000000000004 > 0.3 (the comparison holds only by rounding)"),
        (
            "x + 0.2 - 0.3 <= 0",
            0.1,
            "5.551 × {10}^{-17} > 0 (the comparison fails only by rounding)",
        ),
        ("x * 100 >= 110", 1.1, "110 ≥ 110"),
        ("x * 100 <= 110", 1.10004, "110.004 > 110"),
        ("x * 100 < 50", 0.5, "50 ≥ 50"),
        ("x * 10 > 5", 1e308, "Infinity > 5"),
        ("x * 10 - x * 10 < 1", 1e308, "NaN is not < 1"),
        # No arithmetic went into this one.
        ("x <= 1.0000000000000002", 1, "1 ≤ 1.0000000000000002"),
        ("x >= 1.0000000000000002", 1, "1 < 1.0000000000000002"),
    ]:
        contains(sheet(f'verify v: {condition} label "v";', x), f"| {found} |")
        contains(sheet(f'assert {condition} msg "m";' + outputs("x"), x), found + "; ")
    text = sheet("let y = cond(x * 100 <= 110, 1, 2);" + outputs("y"), 1.1)
    contains(text, "110.00000000000001 > 110 (the comparison fails only by rounding), the second")


def test_sides_in_different_units():
    text = sheet('verify v: L * 1 <= 1100[mm] label "v";', 1.10001, parameters="L: f64(m)")
    assert re.search(r"\| (1\.10001 m > 1\.1 m|1100\.01 mm > 1100 mm) \| 1\.00001 \| failed", text)


def test_differences_and_whole_numbers():
    for formula, x, shown in [
        ("a - b", 0.0001, "= 1.0001 - 0.9999 = 0.0002"),
        ("a + c", 0.0001, "= 1.0001 + (-0.9999) = 0.0002"),
        ("a - b", 1 / 3, "= 1.333 - 0.6667 = 0.6667\n"),
        ("ceil(30 * a)", 0.00002, "= ⌈30.001⌉ = 31\n"),
        ("floor(b)", 1e-9, "= ⌊0.999999999⌋ = 0\n"),
        ("round(a, 5)", 0.000123456, "= round(1.00012, 5) = 1.00012\n"),
    ]:
        body = f"let a = 1 + x; let b = 1 - x; let c = x - 1; let y = {formula};" + outputs("y")
        contains(sheet(body, x), shown)


def number(text):
    text = text.translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"))
    return Decimal(re.sub(r" × \{?10\}?\^?\{?(-?\d+)\}?", r"e\1", text))


def test_every_comparison_is_true_as_it_is_shown():
    pick = random.Random(3)
    cases = []
    for _ in range(count(400)):
        a = pick.choice([1, -1]) * round(pick.uniform(1, 10), pick.choice([0, 2, 9]))
        a *= 10.0 ** pick.choice([-9, -3, 0, 0, 2, 5, 12])
        b = pick.choice(
            [a, math.nextafter(a, 0), a * (1 + pick.uniform(-1, 1) / 10 ** pick.randint(1, 14))]
        )
        # A literal is shown in full, and a product is rounded.
        left, right = (pick.choice([f"{n!r}", f"{n!r} * x"]) for n in (a, b))
        relation = pick.choice(list(RELATIONS))
        cases.append((f"{left} {relation} {right}", RELATIONS[relation](a, b)))
    body = "".join(f'verify v{i}: {text} label "v";' for i, (text, _) in enumerate(cases))
    for flags in [], ["--digits", 1], ["--decimals", 0], ["--decimals", 3]:
        rows = re.findall(
            r"^\| v \| \| (.*) ([<≤>≥=≠]) (.*?)(?: \(.*\))? \| (.*?) ?\| (\w+) \|$",
            sheet(body, 1, *flags),
            re.MULTILINE,
        )
        for (text, holds), (left, sign, right, ratio, outcome) in zip(cases, rows, strict=True):
            equal(outcome, "passed" if holds else "failed", text)
            assert SIGNS[sign](number(left), number(right)), (text, flags, left, sign, right)
            if ratio and "=" in text:
                equal(number(ratio) <= 1, holds, (text, flags, ratio))


main()
