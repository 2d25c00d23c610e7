# RUN: %python %s
"""What a terminal is shown of a result, and that nothing else is."""

import decimal
import json
import math
import random
import re
from fractions import Fraction

from harness import contains, count, equal, main, toolc, write
from terminal import on_a_terminal

CUT = "cut short; `str(…)` or a pipe gives it all)"


def shown(source, *flags, columns=80):
    return on_a_terminal("toolc", "eval", *flags, "--", source, columns=columns).splitlines()


def expect(cases):
    for source, text in cases.items():
        equal(shown(source), text.split("\n"), source)


def test_fractions():
    expect(
        {
            "(1 + 5%)^10 * 1000": "16679880978201/10240000000 ≈ 1628.89462677744",
            "-1/4": "-1/4 = -0.25",
            "1/20000": "1/20000 = 5e-05",
            "1 - 1/10^20": f"{10**20 - 1}/{10**20} ≈ 1",
            "10^400/3": f"1000000000…0000000000/3 ≈ 3.33333333333333e+399\n({CUT}",
            "{1/3, 2, {1/8, 'a'}}": '{1/3, 2, {1/8, "a"}} ≈ {0.333333, 2, {0.125, "a"}}',
            "{0.5, 7, 5%, true}": "{0.5, 7, 5%, true}",
        }
    )
    equal(shown("2/3", "--decimals", 2), ["0.67"])
    equal(shown("{2/3}", "--digits", 3), ["{0.667}"])
    equal(shown("2/3", columns=12), ["2/3", "≈ 0.666666666666667"])


def test_decimals_agree_with_pythons():
    generator = random.Random(1)
    context = decimal.Context(prec=15, rounding=decimal.ROUND_HALF_UP)

    def part():
        digits = generator.choice([1, 3, 15, 16, 17, 40, 500])
        return generator.choice(
            [generator.randrange(1, 10**digits), 10**digits, 10**digits - 1, 2**digits]
        )

    numbers = [Fraction(part(), part()) * generator.choice([1, -1]) for _ in range(count(300))]
    numbers = [n for n in numbers if n.denominator > 1 or abs(n) >= 10**12]
    numbers += [Fraction(1234567890123455, 10**16), Fraction(10**16 - 5)]
    text = on_a_terminal("toolc", "repl", stdin="".join(f"{n}\n" for n in numbers))
    found = re.findall(r"([=≈]) (\S+)(?: \((\d+) digits\))?\n", text)
    for number, (sign, digits, length) in zip(numbers, found, strict=True):
        wanted = context.divide(number.numerator, number.denominator)
        equal(decimal.Decimal(digits), wanted, number)
        equal(sign == "=", Fraction(wanted) == number, number)
        equal(length, str(len(str(abs(number)))) * (number.denominator == 1), number)


def test_long_integers():
    whole = str(math.factorial(1000))
    expect(
        {
            "10^12 - 1": "999999999999",
            "-10^12": "-1000000000000 = -1e+12 (13 digits)",
            "2^100": f"{2**100} ≈ {2**100:.14e} (31 digits)",
            "2^1000": f"{2**1000}\n≈ {2**1000:.14e} (302 digits)",
            "1000!": f"{whole[:20]}…{whole[-20:]} ≈ 4.02387260077094e+2567 (2568 digits)\n({CUT}",
            "10^20 m": f"{10**20} meters = 1e+20 meters",
            "str(1000!)": f'"{whole}"',
        }
    )
    equal(shown("2^100", "--digits", 3), [f"{2**100} ≈ 1.27e+30 (31 digits)"])


def test_named_units():
    for source, named in {
        "5 V / 2 A": "2.5 ohms",
        "2 kg * 3 m/s^2": "6 newtons",
        "10 kN / 2 m^2": "5 kilopascals",
        "3 kW * 2 h": "21.6 megajoules",
        "-12 V / 4.8 kohm": "-2.5 milliamperes",
        "10 kohm * 100 uF": "1 second",
        "60 kWh / 8 kW": "7.5 hours",
        "0 V * 2 A": "0 watts",
        "100 lbf / 2 in^2": "50 psi",
        "1 / (4 ohm)": "250 millisiemens",
        "2 kg * (3 m/s)^2 / 2": "9 joules",
        "10 N * 2 m": "20 joules, if it is an energy",
        "10 N*m * 2 rad": "20 joules",
        "2 kW / (50 rad/s)": "40 newton*meters",
        "sqrt(4 N/m / 1 kg)": "2 hertz, if it counts cycles",
        "{5 V, 6 V} / 2 A": "{2.5 ohms, 3 ohms}",
    }.items():
        plain = toolc("eval", "--", source).stdout.strip()
        equal(shown(source), [f"{plain} = {named}"], source)
    for source in (
        "100 km / 2 h",
        "5 m^2",
        "3 kWh",
        "20 degC",
        "60 rpm",
        "7 L / 100 km",
        "15 kWh / 100 km",
        "34 MJ / 1 L",
        "1 / (2 years)",
        "5 N*m / 2 rad",
        "10 N * 90 deg",
    ):
        equal(shown(source), toolc("eval", source).stdout.splitlines(), source)
    equal(shown("1 V / 3 A", "--digits", 2), ["0.33 volts/ampere = 330 milliohms"])


def test_matrices():
    expect(
        {
            "[1, 2, 3]": "[[1, 2, 3]]",
            "[1.5, -20; 333, 0.125]": "[[  1.5, -20    ],\n [333,     0.125]]",
            "inverse([1, 2; 3, 4])": "[[-2,    1  ], = [[-2,    1  ],\n"
            " [ 3/2, -1/2]]    [ 1.5, -0.5]]",
            "['日本', 1; 'a', 10]": '[["日本",  1],\n ["a",    10]]',
        }
    )
    lines = shown("[{1/7.0 + i j for j in 1..4} for i in 1..2]", columns=50)
    equal(lines[0], "[[1.14286, 2.14286, 3.14286, 4.14286],")
    contains(lines[2], "a 2x4 matrix, rounded to fit")
    first, second = shown("['\x1b[2J\t', 1; 'a', 2]")
    equal((first, second), ('[["␛[2J ", 1],', ' ["a",     2]]'))


def test_a_huge_matrix_fits():
    for columns in 30, 80, 133:
        *rows, note = shown("[{1000 i + j for j in 1..500} for i in 1..400]", columns=columns)
        equal(note, f"(a 400x500 matrix, {CUT}")
        equal(rows.pop(10), " …")
        assert all(columns - 8 <= len(row) <= columns for row in rows), rows
        for i, row in zip([*range(1, 11), 398, 399, 400], rows, strict=True):
            *first, gap, last = re.findall(r"\d+|…", row)
            equal(first, [str(1000 * i + j + 1) for j in range(len(first))])
            equal((gap, last), ("…", str(1000 * i + 500)))
    for columns in 1, 2, 5:
        equal(shown("[1, 2, 3, 4, 5, 6]", columns=columns)[0], "[[1, …, 6]]")


def test_long_vectors():
    start = "{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, …"
    expect(
        {
            "1..100": "{" + ", ".join(map(str, range(1, 101))) + "}",
            "1..101": f"{start}, 99, 100, 101}}\n(101 elements, {CUT}",
            "1..10^12": f"{start}, 999999999998, 999999999999, 1000000000000}}\n"
            "(1000000000000 elements, cut short; a slice such as `[0:100]` gives a part)",
            "{1..10^12, {}}": f"{{{{1, 2, 3, …, 1000000000000}}, {{}}}}\n(2 elements, {CUT}",
        }
    )
    contains(shown("1..10^30")[0], f"{10**30 - 1}, {10**30}}}")
    assert len(shown("reduce((v, i) -> {v, v, v, v}, 1..10, {})")[0]) < 1000


def test_only_a_terminal_gets_it():
    source = "{1/3, 5 V / 2 A, 2^64, 1..200}"
    plain = f"{{1/3, 2.5 volts/ampere, {2**64}, {{{', '.join(map(str, range(1, 201)))}}}}}"
    toolc("build", write("t.math", source), "-o", "t")
    lines = shown(source)
    contains(lines[1], "0.333333, 2.5 ohms")
    for command in ["toolc", "run", "t.math"], ["./t"]:
        equal(on_a_terminal(*command).splitlines(), lines)
        equal(json.loads(on_a_terminal(*command, "--json"))["text"], plain)
        equal(on_a_terminal("sh", "-c", " ".join(command) + " | cat"), plain + "\n")
    equal(on_a_terminal("toolc", "repl", stdin=source).splitlines(), lines)
    equal(toolc("repl", stdin=source).stdout, plain + "\n")


main()
