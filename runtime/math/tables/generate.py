#!/usr/bin/env python3
"""Writes the tables and coefficients of the elementary functions.

Values are computed to 600 decimal digits and then handled as exact fractions.
What the kernels assume of them, such as the size of a reduced argument or of a
series' remainder, is checked on the way.
"""

import argparse
import decimal
import itertools
import math
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

# The bits of 2 / pi need 463 digits. Everything else needs under 80.
LONG_DIGITS = 600
DIGITS = 100

Coefficient = Callable[[int], Fraction]


def two_to(exponent: int) -> Fraction:
    return Fraction(2) ** exponent


U = two_to(-53)


def require(condition: bool, assumption: str) -> None:
    if not condition:
        raise ValueError(f"the kernels assume that {assumption}")


# Exact values, to the precision of the decimal context.


def to_decimal(x: Fraction) -> Decimal:
    return Decimal(x.numerator) / x.denominator


def sum_terms(first: Decimal, ratio: Callable[[int], Decimal]) -> Fraction:
    """Sums the series whose n-th term is ratio(n) times the one before."""
    total = term = first
    for n in itertools.count(1):
        term *= ratio(n)
        if total + term == total:
            break
        total += term
    return Fraction(total)


def atan(x: Fraction) -> Fraction:
    """Uses Euler's series, which converges for every x."""
    z = to_decimal(x * x / (1 + x * x))
    return sum_terms(to_decimal(x / (1 + x * x)), lambda n: z * 2 * n / (2 * n + 1))


def sin(x: Fraction) -> Fraction:
    z = to_decimal(-x * x)
    return sum_terms(to_decimal(x), lambda n: z / (2 * n * (2 * n + 1)))


def log(x: Fraction | int) -> Fraction:
    return Fraction(to_decimal(Fraction(x)).ln())


def exp(x: Fraction) -> Fraction:
    return Fraction(to_decimal(x).exp())


decimal.getcontext().prec = LONG_DIGITS
PI = 16 * atan(Fraction(1, 5)) - 4 * atan(Fraction(1, 239))
decimal.getcontext().prec = DIGITS
LN2 = log(2)
LOG10_E = 1 / log(10)


# Values as doubles.


def doubles(x: Fraction, count: int = 2) -> list[float]:
    """Returns doubles that each come nearest what the earlier ones leave of x."""
    parts: list[float] = []
    for _ in range(count):
        parts.append(float(x))
        x -= Fraction(parts[-1])
    return parts


def on_grid(x: Fraction, exponent: int) -> list[float]:
    """Returns the multiple of 2^exponent nearest x, and the rest."""
    high = round(x / two_to(exponent)) * two_to(exponent)
    require(float(high) == high, "a high part is a double")
    return [float(high), float(x - high)]


def taylor(coefficient: Coefficient, bound: Fraction, error: Fraction) -> list[Fraction]:
    """Returns the fewest coefficients that leave `error` at most for |z| <= bound.

    No coefficient may be larger than the one before, so that a geometric series
    bounds the remainder.
    """
    count = 1
    while abs(coefficient(count)) * bound**count / (1 - bound) > error:
        count += 1
    return [coefficient(n) for n in range(count)]


def inverse_factorial(n: int) -> Fraction:
    return Fraction(1, math.factorial(n))


# C++ text.


def literal(x: float) -> str:
    mantissa, exponent = x.hex().split("p")
    return f"{mantissa.rstrip('0').rstrip('.')}p{exponent}" if x else "0"


def braces(items: Iterable[str]) -> str:
    return "{" + ", ".join(items) + "}"


def comment(text: str) -> str:
    return textwrap.fill(text, 80, initial_indent="/// ", subsequent_indent="/// ")


def scalars(about: str, **values: float) -> str:
    lines = [
        f"constexpr int {name} = {x};"
        if isinstance(x, int)
        else f"constexpr double {name} = {literal(x)};"
        for name, x in values.items()
    ]
    return "\n".join([comment(about), *lines])


def array(about: str, declaration: str, items: Iterable[str]) -> str:
    lines = [f"    {item}," for item in items]
    return "\n".join([comment(about), f"constexpr {declaration}[] = {{", *lines, "};"])


def numbers(about: str, name: str, values: Iterable[Fraction | float]) -> str:
    return array(about, f"double {name}", (literal(float(x)) for x in values))


def table(about: str, name: str, rows: list[list[float]]) -> str:
    items = (braces([braces(map(literal, row))]) for row in rows)
    return array(about, f"Row<{len(rows[0])}> {name}", items)


def words(value: int, count: int) -> list[str]:
    require(0 <= value < 2 ** (64 * count), "a number fits its words")
    return [f"{value >> 64 * i & 2**64 - 1:#018x}" for i in reversed(range(count))]


def uint256(x: Fraction) -> str:
    return braces([braces(words(round(x), 4))])


def wide(x: Fraction) -> str:
    if x == 0:
        return "{{}, zeroExponent, false}"
    exponent = math.frexp(x)[1]
    return braces([uint256(x * two_to(256 - exponent)), str(exponent), "false"])


def wide_series(function: str, name: str, c: Coefficient, bound: Fraction) -> str:
    about = f"The series of {function} for |z| <= {float(bound)}, in fractions of two."
    terms = taylor(c, bound, two_to(-256))
    return array(about, f"UInt256 {name}", (uint256(x * 2**255) for x in terms))


def header(include: str, sections: Iterable[str]) -> str:
    parts = [
        "// Written by generate.py. Do not edit.\n// clang-format off",
        "#pragma once",
        f'#include "runtime/math/{include}"',
        "namespace toolc::math {",
        *sections,
        "} // namespace toolc::math\n",
    ]
    return "\n\n".join(parts)


# The headers.


def logarithm() -> Iterator[str]:
    # Intervals hold equally many doubles, so those below one are half as wide.
    # One of them is centred on one, and together they span about sqrt(1/2) to
    # sqrt(2).
    bits, below_one = 8, 150
    step = two_to(-bits)

    def position(steps: Fraction) -> Fraction:
        return 1 + steps * (step if steps > 0 else step / 2)

    rows, largest = [], Fraction(0)
    for i in range(-below_one, 2**bits - below_one):
        ends = [position(i + Fraction(side, 2)) for side in (-1, 1)]
        # m c is then a multiple of 2^-61, so m c - 1 is a double if below 2^-8.
        grid = step / 2 if i > 0 else step
        c = round(2 / sum(ends) / grid) * grid if i else Fraction(1)
        largest = max(largest, *(abs(m * c - 1) for m in ends))
        require(
            c == 1 or all(abs(m - 1) > Fraction(19, 10) * two_to(-11) for m in ends),
            "|log(m)| is about 2^-10 or more where the table adds to it",
        )
        rows.append([float(c), *on_grid(-log(c), -42), 0.0])
    require(largest < 2**-8.4, "|r| < 2^-8.4 in log")

    start = float(position(-below_one - Fraction(1, 2)))
    yield scalars(
        "The bits that index logTable, and the least m that it covers.",
        logTableBits=bits,
        logTableStart=start,
    )
    high, low = on_grid(LN2, -42)
    yield scalars("log(2), with a multiple of 2^-42 first.", ln2Hi=high, ln2Lo=low)
    high, low = doubles(LOG10_E)
    yield scalars("1 / log(10).", log10eHi=high, log10eLo=low)
    series = taylor(lambda n: Fraction((-1) ** n, n + 3), largest, U * 7 / 10)
    yield numbers("(log(1 + r) - r + r^2 / 2) / r^3.", "logSeries", series)
    yield table("c, then -log(c) as a multiple of 2^-42 and the rest.", "logTable", rows)


def exponential() -> Iterator[str]:
    bits = 8
    step = LN2 / 2**bits
    high, low = on_grid(step, -42)
    require(708 / step < 2**18, "k has 18 bits in exp")
    yield scalars("The bits that index expTable.", expTableBits=bits)
    yield scalars(
        "log(2) / 256, with a multiple of 2^-42 first, and its inverse.",
        expStepHi=high,
        expStepLo=low,
        expStepInverse=float(1 / step),
    )
    series = taylor(lambda n: inverse_factorial(n + 2), step * 501 / 1000, U / 20)
    yield numbers("(exp(r) - 1 - r) / r^2.", "expSeries", series)
    rows = [doubles(exp(i * step)) for i in range(2**bits)]
    yield table("2^(i / 256) in two parts.", "expTable", rows)


def trigonometric() -> Iterator[str]:
    bits = 9
    step = PI / 2**bits
    quarter = 2 ** (bits - 1)
    yield scalars("The bits that index angleTable.", angleTableBits=bits)
    yield numbers("pi / 512 in three parts.", "angleStep", doubles(step, 3))
    yield scalars("512 / pi.", angleStepInverse=float(1 / step))

    bound = (step * 51 / 100) ** 2
    series = taylor(lambda n: -((-1) ** n) * inverse_factorial(2 * n + 3), bound, U / 100)
    yield numbers("(sin(r) - r) / r^3, in powers of r^2.", "sinSeries", series)
    series = taylor(lambda n: -((-1) ** n) * inverse_factorial(2 * n + 2), bound, U / 100)
    yield numbers("(cos(r) - 1) / r^2, in powers of r^2.", "cosSeries", series)

    sines = [sin(i * step) for i in range(quarter)] + [Fraction(1)]
    sines += reversed(sines[:-1])
    rows = [
        doubles(sines[i]) + doubles(sines[quarter - i] if i <= quarter else -sines[i - quarter])
        for i in range(2 * quarter)
    ]
    yield table("The sine and cosine of i pi / 512, each in two parts.", "angleTable", rows)


def inverse() -> Iterator[str]:
    bits = 8
    yield scalars("The bits of the fraction that indexes each table.", arcTableBits=bits)
    high, low = on_grid(PI / 2, -50)
    yield scalars("pi / 2, with a multiple of 2^-50 first.", halfPiHi=high, halfPiLo=low)
    bound = (two_to(-bits) * 51 / 100) ** 2
    series = taylor(lambda n: Fraction(-((-1) ** n), 2 * n + 3), bound, U / 10)
    yield numbers("(atan(q) - q) / q^3, in powers of q^2.", "atanSeries", series)
    rows = [on_grid(atan(i * two_to(-bits)), -50) for i in range(2**bits + 1)]
    yield table("atan(i / 256), as a multiple of 2^-50 and the rest.", "atanTable", rows)

    bound = (two_to(-bits) * 72 / 100) ** 2
    series = taylor(
        lambda n: Fraction(math.comb(2 * n + 2, n + 1), 4 ** (n + 1) * (2 * n + 3)), bound, U / 5
    )
    yield numbers("(asin(q) - q) / q^3, in powers of q^2.", "asinSeries", series)
    rows = []
    for i in range(math.ceil(0.71 * 2**bits) + 1):
        sine = i * two_to(-bits)
        cosine = Fraction(to_decimal(1 - sine * sine).sqrt())
        rows.append(on_grid(atan(sine / cosine), -50) + doubles(cosine))
    yield table(
        "asin(i / 256) to i = 182, as a multiple of 2^-50 and the rest, and then its cosine.",
        "asinTable",
        rows,
    )


def rounding() -> Iterator[str]:
    last = max(n for n in range(100) if float(10**n) == 10**n)
    yield scalars("The last power of ten that is a double.", exactPowersOfTen=last)
    rows = [
        [float(10 ** max(-places, 0)), float(10 ** max(places, 0))]
        for places in range(-last, last + 1)
    ]
    yield table(
        "10^-places as a numerator and a denominator, from -22 places on.",
        "placeTable",
        rows,
    )


def wide_constants() -> Iterator[str]:
    for about, name, value in [
        ("log(2).", "wideLn2", LN2),
        ("1 / log(10).", "wideLog10e", LOG10_E),
        ("pi / 2.", "wideHalfPi", PI / 2),
    ]:
        yield f"{comment(about)}\nconstexpr Wide {name} =\n    {wide(value)};"

    def odd_inverse(n: int) -> Fraction:
        return Fraction(1, 2 * n + 1)

    yield wide_series("exp(z)", "wideExpSeries", inverse_factorial, Fraction("0.35"))
    yield wide_series("atanh(s) / s in z = s^2", "wideAtanhSeries", odd_inverse, Fraction("0.03"))
    yield wide_series("atan(q) / q in z = -q^2", "wideAtanSeries", odd_inverse, Fraction("0.004"))
    yield wide_series(
        "sin(r) / r in z = -r^2",
        "wideSinSeries",
        lambda n: inverse_factorial(2 * n + 1),
        Fraction("0.62"),
    )
    yield wide_series(
        "cos(r) in z = -r^2",
        "wideCosSeries",
        lambda n: inverse_factorial(2 * n),
        Fraction("0.62"),
    )
    angles = (wide(atan(Fraction(i, 8))) for i in range(9))
    yield array("atan(i / 8).", "Wide wideAtanTable", angles)

    # The window of the largest double starts in word 16 and touches seven words.
    count = 23
    yield array(
        "2 / pi: one word before the point, the others after it.",
        "UInt64 twoOverPiBits",
        words(math.floor(2 / PI * 2 ** (64 * (count - 1))), count),
    )


def headers() -> dict[str, str]:
    lanes = "fast/Lanes.h"
    return {
        "Exponential.h": header(lanes, [*logarithm(), *exponential()]),
        "Trigonometric.h": header(lanes, trigonometric()),
        "Inverse.h": header(lanes, inverse()),
        "Rounding.h": header(lanes, rounding()),
        "Wide.h": header("slow/Wide.h", wide_constants()),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check", action="store_true", help="write nothing; fail if a header differs"
    )
    parser.add_argument(
        "--directory",
        type=Path,
        default=Path(__file__).parent,
        help="where the headers are (default: beside this script)",
    )
    arguments = parser.parse_args()

    status = 0
    for name, text in headers().items():
        path = arguments.directory / name
        if path.exists() and path.read_text() == text:
            continue
        if arguments.check:
            print(f"{path} is out of date: run generate.py", file=sys.stderr)
            status = 1
        else:
            path.write_text(text)
    return status


if __name__ == "__main__":
    sys.exit(main())
