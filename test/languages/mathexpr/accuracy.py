# RUN: %python %s
"""Every numeric built-in keeps 13 digits on huge, tiny and nearly cancelling exact operands."""

import functools
import itertools
import json
import os
import random
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import mpmath as mp
from harness import count, equal, main, toolc, write

mp.mp.prec = 6000
sys.set_int_max_str_digits(0)
TEN = Fraction(10)
FAMILIES = [
    "Arithmetic",
    "Trigonometry",
    "Aggregates",
    "Matrices",
    "Statistics",
    "Percentages",
    "Utilities",
    "Special functions",
]
# These count, arrange or test their arguments, or take only integers.
COMPUTE_NO_DOUBLE = """
    format doublefactorial binomial permutation length any all none rows cols transpose identity
    zeros ones diag row col reshape minor tomatrix tovector zip approxeq
"""


def near(centre, digits):
    """Fractions that agree with `centre` to about so many digits, on each side of it."""
    base = Fraction(int(mp.nint(centre * 10**digits)), 10**digits)
    return [base + TEN**-digits / 3, base - TEN**-digits / 7]


LARGE = [Fraction(n) for n in (2**53 + 1, 10**23, 3**700, 10**309, 10**400)] + [TEN**30 / 7]
TINY = [1 / n for n in LARGE]
CLOSE = [x for c in (1, 2, mp.pi, mp.pi / 2, 100 * mp.pi) for d in (6, 20, 40) for x in near(c, d)]
MODEST = [Fraction(1, 3), Fraction(79, 3), Fraction(511, 3), Fraction(2125, 3), Fraction(10**6, 7)]
# The last is all but a multiple of pi.
SINGLES = [*LARGE, *TINY, *CLOSE, *MODEST, 1 + TEN**-400, 1 - TEN**-400, Fraction(21053343141)]
SINGLES += [-x for x in SINGLES]
EXACT = [*LARGE, *TINY[1:], 1 + TEN**-20, 1 - TEN**-7 / 3, TEN**20 + 1, Fraction(2, 3)]
EXACT += [-x for x in EXACT[1::2]]
DOUBLES = [1.0, -1.0, 7.0, 0.5, 2.0**53, 1e20, 1e-300, 1e300]
PAIRS = [
    *itertools.product(EXACT, DOUBLES),
    *itertools.product(DOUBLES, EXACT),
]
SAMPLES = [
    [1e308, 1.5e308, 1.125e308, 1.75e308],
    [1.5e308, 1e308, -1.25e308, -1.5e308],
    [-1.5e308, 1.25e308],
    [1e200, 3e200, 2e200, 7e-300, 4e-250],
    [3e-170, 4e-170, 9e-170, 2e300],
    [3e-170, 4e-170, 9e-170],
    [2.0**-1030, 2.0**-1028, 2.0**-1027],
    [TEN**200, 1.0, 3.0],
    [TEN**400, 1e-300, 2.0],
    [TEN**400, 3.0, -(TEN**400)],
    [TEN**30 + 1, 2.0, -(TEN**30)],
    [TEN**17 + 1, 2.0, -(TEN**17)],
    [TEN**400, 2 * TEN**400, 7 * TEN**400],
    [TEN**-400, 2 * TEN**-400, 7 * TEN**-400],
    [TEN**1500, 3 * TEN**-1500, Fraction(5)],
    [TEN**20 + 1, 1e20, TEN**20 + 5],
    [-(TEN**20), Fraction(1), TEN**20],
    [Fraction(0), Fraction(1, 3), Fraction(2, 3) + TEN**-20],
]
MATRICES = [
    [[TEN**400, 1], [0, 1e-300]],
    [[TEN**20 + 1, 1e20], [1, 1]],
    [[1 + TEN**-20, 1.0], [1, 1]],
    [[1e200, 0, 0], [0, 1e200, 0], [0, 0, 1e-300]],
    [[1e308, 0, 0], [0, 1e308, 0], [0, 0, -1.5e308]],
]


def tuples(size):
    pick = random.Random(size)
    pool = [*EXACT, *DOUBLES, 1.5e308, -1.25e308]
    return [pick.choices(pool, k=size) for _ in range(count(60))]


def real(x):
    """A double stands for the decimal that it prints as, unless it is a power of two."""
    if isinstance(x, list):
        return [real(each) for each in x]
    if isinstance(x, float) and abs(mp.frexp(x)[0]) != 0.5:
        x = repr(x)
    return mp.mpf(Fraction(x).numerator) / Fraction(x).denominator


def text(x):
    if isinstance(x, list) and isinstance(x[0], list):
        return "[" + "; ".join(", ".join(map(text, row)) for row in x) + "]"
    return "{" + ", ".join(map(text, x)) + "}" if isinstance(x, list) else f"({x})"


def whole(x):
    """The integer that 6,000 bits all but give, or else `x`."""
    return mp.nint(x) if abs(x - mp.nint(x)) < abs(x) * mp.mpf(2) ** -5900 else x


def left_over(rounding):
    return lambda x, y: y * (whole(x / y) - rounding(whole(x / y)))


def trunc(x):
    return mp.sign(x) * mp.floor(abs(x))


def halves_away(x):
    return trunc(x + mp.sign(x) / 2)


def mean(xs):
    return sum(xs) / len(xs)


def moment(xs, power):
    return mean([(x - mean(xs)) ** power for x in xs])


def covariance(xs, ys):
    products = ((x - mean(xs)) * (y - mean(ys)) for x, y in zip(xs, ys, strict=True))
    return sum(products) / (len(xs) - 1)


def percentile(xs, p):
    place = (len(xs) - 1) * mp.mpf(p) / 100
    low, high = sorted(xs)[int(place) :][:2]
    return lerp(low, high, mp.frac(place))


def lerp(a, b, t):
    return a + t * (b - a)


def progress(x, low, high):
    return (x - low) / (high - low)


def smoothstep(low, high, x):
    t = min(max(progress(x, low, high), 0), 1)
    return t * t * (3 - 2 * t)


def sides(*coordinates):
    half = len(coordinates) // 2
    return [abs(a - b) for a, b in zip(coordinates[:half], coordinates[half:], strict=True)]


def power(x, y):
    """Beyond the range of doubles, only the side matters."""
    if x < 0:
        return None
    return mp.exp(max(min(y * mp.log(x), 1000), -1000))


def cofactor(rows, i, j):
    minor = [row[:j] + row[j + 1 :] for row in rows[:i] + rows[i + 1 :]]
    return (-1) ** (i + j) * det(minor)


def det(rows):
    return sum(x * cofactor(rows, 0, j) for j, x in enumerate(rows[0])) if rows else 1


def adjugate(rows):
    return [[cofactor(rows, j, i) for j in range(len(rows))] for i in range(len(rows))]


def coarsely(function):
    """For what mpmath is slow to give 6,000 bits of."""
    return lambda *xs: mp.workprec(1700)(function)(*xs)


def saturating(function, bound=10**4):
    """For what has reached its limit or left the range of doubles by `bound`."""
    return lambda x: function(max(min(x, mp.mpf(bound)), mp.mpf(-bound)))


def off_poles(function):
    return lambda x: None if x <= 0 and mp.isint(x) else coarsely(function)(x)


gamma = off_poles(mp.gamma)


@functools.cache
def loggamma(x):
    """With enough bits that a difference of two keeps its digits."""
    return mp.workprec(200 + 2 * max(mp.mag(x), 0))(mp.loggamma)(x)


def beta(a, b):
    if min(a, b) <= 0:
        return None
    return mp.exp(max(loggamma(a) + loggamma(b) - loggamma(a + b), -1000))


def on_positives(function):
    return lambda xs: function(xs) if min(xs) > 0 else None


SAME_NAME = "sign floor ceil frac sqrt ln log1p log10 sin cos tan sec csc cot asin acos atan"
UNARY = {
    **{name: getattr(mp, name) for name in f"{SAME_NAME} asinh acosh atanh".split()},
    **{
        name: saturating(getattr(mp, name))
        for name in ["exp", "expm1", "sinh", "cosh", "tanh", "sech", "csch", "coth"]
    },
    "abs": abs,
    "cbrt": lambda x: mp.sign(x) * mp.cbrt(abs(x)),
    "log": mp.log10,
    "log2": lambda x: mp.log(x, 2),
    "exp2": lambda x: power(2, x) if abs(x) < 10**4 else None,
    "exp10": lambda x: power(10, x) if abs(x) < 10**4 else None,
    "round": halves_away,
    "trunc": trunc,
    "deg2rad": mp.radians,
    "rad2deg": mp.degrees,
    "factorial": lambda x: None if mp.isint(x) else gamma(x + 1),
    "gamma": gamma,
    "lgamma": off_poles(lambda x: mp.log(abs(mp.gamma(x)))),
    "digamma": off_poles(mp.workprec(1500)(mp.digamma)),
    "erf": saturating(coarsely(mp.erf), 30),
    "erfc": saturating(coarsely(mp.erfc), 30),
    "percent": lambda x: x,
    "percentvalue": lambda x: x,
    "ratiotopercent": lambda x: x - 1,
    "percenttoratio": lambda x: x / 100,
}
BINARY = {
    "+": lambda x, y: x + y,
    "-": lambda x, y: x - y,
    "*": lambda x, y: x * y,
    "/": lambda x, y: x / y,
    "mod": left_over(mp.floor),
    "^": power,
    "pow": power,
    "nroot": lambda x, n: power(x, 1 / n) if abs(n) > 0.1 and not 7 < abs(n) < 1e19 else None,
    "copysign": lambda x, y: abs(x) * mp.sign(y),
    "hypot": mp.hypot,
    "fmod": left_over(trunc),
    "remainder": left_over(mp.nint),
    "logn": coarsely(mp.log),
    "atan2": mp.atan2,
    "beta": beta,
    "compare": lambda x, y: mp.sign(x - y),
    "percentof": lambda p, x: p * x / 100,
    "whatpercent": lambda part, total: part / total,
    "percentchange": lambda old, new: (new - old) / old,
    "addpercent": lambda x, p: x * (1 + p / 100),
    "subtractpercent": lambda x, p: x * (1 - p / 100),
    "reversepercent": lambda x, p: x / (1 + p / 100),
    "percentpoints": lambda p, q: p - q,
}
AGGREGATES = {
    "sum": sum,
    "product": mp.fprod,
    "min": min,
    "max": max,
    "mode": min,
    "mean": mean,
    "median": lambda xs: percentile(xs, 50),
    "range": lambda xs: max(xs) - min(xs),
    "iqr": lambda xs: percentile(xs, 75) - percentile(xs, 25),
    "variance": lambda xs: covariance(xs, xs),
    "stddev": lambda xs: mp.sqrt(covariance(xs, xs)),
    "skewness": lambda xs: moment(xs, 3) / moment(xs, 2) ** 1.5,
    "kurtosis": lambda xs: moment(xs, 4) / moment(xs, 2) ** 2 - 3,
    "gmean": on_positives(lambda xs: mp.root(mp.fprod(xs), len(xs))),
    "hmean": on_positives(lambda xs: 1 / mean([1 / x for x in xs])),
    "rms": lambda xs: mp.sqrt(mean([x * x for x in xs])),
    "norm": mp.norm,
}
TWO_SAMPLES = [(xs, ys) for xs, ys in itertools.product(SAMPLES, SAMPLES) if len(xs) == len(ys)]
# Each name has its oracle, and the lists of arguments to try.
ORACLES = {
    **{name: (f, [[x] for x in SINGLES]) for name, f in UNARY.items()},
    **{name: (f, PAIRS) for name, f in BINARY.items()},
    **{name: (f, [[xs] for xs in SAMPLES]) for name, f in AGGREGATES.items()},
    "roundn": (lambda x, n: halves_away(x * 10**n) / 10**n, [(x, 25) for x in SINGLES]),
    "percentile": (percentile, [(xs, p) for xs in SAMPLES for p in (10, 62.5)]),
    "quartile": (lambda xs, q: percentile(xs, 25 * q), [(xs, 1) for xs in SAMPLES]),
    "covariance": (covariance, TWO_SAMPLES),
    "correlation": (
        lambda xs, ys: covariance(xs, ys) / mp.sqrt(covariance(xs, xs) * covariance(ys, ys)),
        TWO_SAMPLES,
    ),
    "@": (mp.fdot, TWO_SAMPLES),
    "det": (det, [[m] for m in MATRICES]),
    "trace": (lambda m: sum(row[i] for i, row in enumerate(m)), [[m] for m in MATRICES]),
    "rank": (len, [[m] for m in MATRICES]),
    "cofactor": (lambda m, i, j: cofactor(m, int(i), int(j)), [(m, 1, 1) for m in MATRICES]),
    "adjugate": (adjugate, [[m] for m in MATRICES]),
    "inverse": (
        lambda m: [[x / det(m) for x in row] for row in adjugate(m)],
        [[m] for m in MATRICES],
    ),
    "clamp": (lambda x, low, high: min(max(x, low), high) if low < high else None, tuples(3)),
    "lerp": (lerp, [*tuples(3), (-1.5e308, 1.25e308, 0.5), (-1.0, 1.0, Fraction(1, 2) + TINY[1])]),
    "inverselerp": (lambda low, high, x: progress(x, low, high), tuples(3)),
    "normalize": (progress, tuples(3)),
    "remap": (lambda x, a, b, c, d: lerp(c, d, progress(x, a, b)), tuples(5)),
    "smoothstep": (smoothstep, tuples(3)),
    "distance": (lambda *xs: mp.norm(sides(*xs)), tuples(4)),
    "distance3d": (lambda *xs: mp.norm(sides(*xs)), tuples(6)),
    "manhattan": (lambda *xs: sum(sides(*xs)), tuples(4)),
    "wrap": (lambda x, a, b: a + left_over(mp.floor)(x - a, b - a) if a < b else None, tuples(3)),
    "compound": (
        lambda x, p, n: x * (1 + p / 100) ** n,
        [(TEN**400, -50, 1200.5), (1e-300, 100, 1500.0), (3, TEN**-20, 1e22), (2.0, 900, -310)],
    ),
    "linspace": (
        lambda a, b, n: [lerp(a, b, i / (n - 1)) for i in range(int(n))],
        [(a, b, 5) for a, b in [*tuples(2), (-1.5e308, 1.25e308), (0, 1e308)]],
    ),
}


def builtins(families=None):
    """The help for each built-in, from the page that the build writes from their table."""
    page = Path(os.environ["TOOLC_BUILD"], "reference/functions.md").read_text()
    sections = {part.split("\n")[0]: part for part in page.split("\n## ")}
    rows = "".join(sections[family] for family in families or sections)
    return dict(re.findall(r"^\| `(\w+)\(.*?\| (.*)", rows, re.MULTILINE))


def oracle_name(name, description):
    """An alias has the oracle of the function that it stands for."""
    alias = re.search(r"same as `(\w+)`", description)
    return alias[1] if alias and name not in ORACLES else name


def call(name, arguments):
    if name.isidentifier() and name != "mod":
        return f"{name}({', '.join(arguments)})"
    return f" {name} ".join(arguments)


def expected(name, arguments):
    """None outside the function's real domain."""
    try:
        value = ORACLES[name][0](*real(list(arguments)))
    except ZeroDivisionError:
        return None
    is_real = isinstance(value, (list, int)) or isinstance(value, mp.mpf) and mp.isfinite(value)
    return value if is_real else None


def is_right(found, wanted):
    value = found["value"]
    if found["type"] == "quantity":
        return is_right(value, wanted)
    if found["type"] == "matrix":
        value, wanted = sum(value, []), sum(wanted, [])
    if isinstance(wanted, list):
        return all(is_right(*pair) for pair in zip(value, wanted, strict=True))
    if found["type"] == "rational":
        return mp.almosteq(real(Fraction(value)), wanted, 1e-100, mp.mpf(2) ** -3000)
    value = float(value)
    return value == float(wanted) or abs(value - wanted) <= max(abs(wanted) * 5e-13, 2.0**-1072)


def evaluate(name, sources, *flags):
    path = write(f"{name.encode().hex()}.mathexpr", "{" + ",\n".join(sources) + "}")
    return json.loads(toolc("run", "--json", *flags, path).stdout)["value"]


def faults(name, cases, *flags):
    """`cases` has the right value for each source."""
    found = evaluate(name, cases, *flags)
    return [
        f"{re.sub(r'(?<=[0-9]{8})[0-9]{30,}', lambda m: f'…({len(m[0]) + 8})', source)} "
        f"is {str(value['value'])[:200]}, not {mp.nstr(wanted, 16)}"
        for (source, wanted), value in zip(cases.items(), found, strict=True)
        if not is_right(value, wanted)
    ]


def cases_of(name, spell=lambda name, arguments: call(name, map(text, arguments))):
    values = {spell(name, arguments): expected(name, arguments) for arguments in ORACLES[name][1]}
    cases = {source: value for source, value in values.items() if value is not None}
    assert cases, name
    return cases


def expect_none(all_faults):
    assert not all_faults, "\n".join(all_faults)


def test_no_built_in_is_forgotten():
    names = {oracle_name(*row) for row in builtins(FAMILIES).items()}
    assert "sqrt" in names, names
    equal(sorted(names - {*ORACLES, *COMPUTE_NO_DOUBLE.split()}), [])


def test_against_mpmath():
    names = [name for name in ORACLES if name in builtins() or name in BINARY or name == "@"]
    expect_none([fault for name in names for fault in faults(name, cases_of(name))])


def test_quantities_get_the_same_care():
    def in_meters(name, arguments):
        return call(name, [f"({text(x)} * 1 m)" for x in arguments])

    names = "+ - * / mod hypot atan2 sum mean median range iqr variance stddev rms hmean norm"
    expect_none([f for name in names.split() for f in faults(name, cases_of(name, in_meters))])


def test_flat_vectors_get_the_same_care():
    for name in "+-*/":
        cases = {
            call(name, [text([x, x] if isinstance(x, float) else x) for x in pair]): [value] * 2
            for pair in PAIRS
            if (value := expected(name, pair)) is not None
        }
        expect_none(faults(name, cases))


def test_fused_reductions_have_the_same_bits():
    for name in AGGREGATES:
        samples = [text(xs) for xs in SAMPLES if expected(name, [xs]) is not None]
        plain = evaluate(name, [f"{name}({xs})" for xs in samples])
        for level in ("-O0", "-O2"):
            fused = evaluate(name, [f"{name}({{x * 1 for x in {xs}}})" for xs in samples], level)
            equal(fused, plain, (name, level))


def test_compiled_loops_have_the_same_bits():
    """Each is tried in a vectorised loop, a speculative one and a recursion."""
    operands = [
        "(2^53 + k)",
        "((1000000 + k - 20) / 1000000)",
        "((999999 - k) / 1000000)",
        "((3141592 + k - 20) / 1000000)",
        "((1570796 + k - 20) / 1000000)",
        "((10^9 + k) / 7)",
        "((-2150 - k) / 3)",
    ]
    forms = [f"{name}(X)" for name in ("sin", "cos", "tan", "exp", "atan")]
    forms += ["X - 1.0", "-1.0 + X", "2.0^53 - X", "X mod 7.0", "1.0 * (X > 2.0^53)", "X * 0.1"]
    bodies = [form.replace("X", x) for form in forms for x in operands]
    bodies += [f"{name}({x})" for name in ("ln", "log10") for x in operands[:3]]
    bodies += [f"{name}({operands[2]})" for name in ("asin", "acos")]

    def compare(numbered):
        number, body = numbered
        sources = [
            f"{{{body} for k in 1..40}}",
            f"max({{{body} for k in 1..40}})",
            f"(f(k) := if(k < 1, 0.0, {body} + f(k - 1)); f(40))",
        ]
        plain, fast = (evaluate(f"{number}", sources, level) for level in ("-O0", "-O2"))
        equal(fast, plain, body)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(compare, enumerate(bodies)))


main()
