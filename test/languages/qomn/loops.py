# RUN: %python %s
"""`solve` and `sum` on many rows: against mpmath, the manual's method and Python's own loops."""

import math
import random
import struct

import mpmath
import numpy
from built import BUILDS, Built, design
from harness import contains, count, equal, main, toolc
from plans import outputs

mpmath.mp.prec = 400
ROWS = count(67)


def ordinal(x):
    (bits,) = struct.unpack("q", struct.pack("d", x))
    return bits if bits >= 0 else -(2**63) - bits


def double(place):
    return struct.unpack("d", struct.pack("q", place if place >= 0 else -(2**63) - place))[0]


def solvers(equations, builds=BUILDS):
    body = "let r = solve(x, low, high, {});" + outputs("r")
    parameters = "low: f64, high: f64, c: f64"
    plans = [design(i, parameters, body.format(each)) for i, each in enumerate(equations)]
    return Built("".join(plans), builds)


def solve(built, index, low, high, constants):
    return built(index, [low] * len(constants), [high] * len(constants), constants)


def function_of(equation):
    """The left side minus the right, in exact arithmetic."""
    left, right = equation.replace("^", "**").split("==")
    names = {**vars(mpmath), "abs": abs, "min": min, "max": max}
    return eval(f"lambda x, c: ({left}) - ({right})", names)


# An equation, its bounds, and the range of `c`, which is drawn evenly in its logarithm. Rounding
# in the sides moves none of these crossings by more than about 3 ULP.
ROOTS = [
    ("x * x == c", 0.0, 1e3, (1e-6, 1e6)),
    ("x * x == c", 1e-300, 1e300, (1e-290, 1e290)),
    ("x * x * x == -c", 1.7e308, -1.7e308, (1e-290, 1e290)),
    ("sqrt(x) == c", 0.0, 1.0, (1e-150, 1)),
    ("3 * x == c", -1.0, 2.0, (1e-300, 1e-9)),
    ("1 / x == c", 1e-9, 1e9, (1e-8, 1e8)),
    ("exp(x) == c", -1e3, 1e3, (3, 1e300)),
    ("x * exp(x) == c", 0.0, 50.0, (1e-9, 1e9)),
    ("x^9 == c", 0.0, 99.0, (1e-20, 1e15)),
    ("cos(x) == c * x", 0.0, 2.0, (0.01, 100)),
    ("tan(x) == c", 0.0, 1.5707963, (1e-5, 1e5)),
    ("x - sin(x) / 4 == c", 0.0, 7.0, (0.01, 6)),
    ("(x * x - c)^3 == 0", 0.0, 10.0, (1, 9)),
    ("(x - c)^7 == 0", -20.0, 10.0, (1, 9)),
    ("max(x * x - c, 1000000 * (x * x - c)) == 0", 0.0, 10.0, (1, 9)),
    ("min(max(x * x - c, -1 / 64), 1 / 64) == 0", 0.0, 1e6, (1, 9)),
    ("atan(1000000000000 * (x * x - c)) == 0", 0.0, 10.0, (1, 9)),
    ("sign(x * x - c) * abs(x * x - c)^(1 / 8) == 0", 0.0, 10.0, (1, 9)),
    ("1 / sqrt(x) == -2 * log10(c + 1 / (32768 * sqrt(x)))", 0.001, 1.0, (1e-7, 0.01)),
]


def test_roots_are_within_4_ulp():
    pick, built = random.Random(1), solvers([each[0] for each in ROOTS])
    for index, (equation, low, high, ends) in enumerate(ROOTS):
        constants = [math.exp(pick.uniform(*map(math.log, ends))) for _ in range(ROWS)]
        exact = function_of(equation)
        for c, answer in zip(constants, solve(built, index, low, high, constants), strict=True):
            assert isinstance(answer, tuple), (equation, c, answer)
            about = [mpmath.mpf(double(ordinal(answer[0]) + ulps)) for ulps in (-4, 4)]
            assert exact(about[0], c) * exact(about[1], c) <= 0, (equation, c, answer)


def test_rounding_noise_is_no_jump():
    """Each of these is a staircase, with steps far wider than an ULP of its root."""
    cases = [
        ("exp(x) - 1 - c / 10000000000 == 0", 0.0, 1.0, lambda c: c * 1e-10, 1e-15),
        ("(x + c) + 0.2 - (c + 0.1 + 0.1) == 0", -1.0, 2.0, lambda c: 0, 1e-14),
        ("x^3 - 3 * c * x^2 + 3 * c^2 * x - c^3 == 0", 0.0, 10.0, lambda c: c, 1e-3),
        ("(1 + x)^360 - c == 0", -0.5, 1.0, lambda c: c ** (1 / 360) - 1, 1e-15),
    ]
    pick, built = random.Random(2), solvers([each[0] for each in cases])
    for index, (equation, low, high, root, tolerance) in enumerate(cases):
        constants = [pick.uniform(1, 9) for _ in range(ROWS)]
        for c, answer in zip(constants, solve(built, index, low, high, constants), strict=True):
            assert isinstance(answer, tuple), (equation, c, answer)
            assert abs(answer[0] - root(c)) < tolerance, (equation, c, answer)


def test_poles_and_jumps_are_never_roots():
    cases = [
        ("tan(x * (1 + c / 20)) == 0", 1.0, 2.0, "a pole"),
        ("1 / (x * x * x - 2 * x * x + c + 1e-17) == 0", -9.0, 0.0, ("a pole", "division by zero")),
        ("floor(x) == c", 0.0, 10.0, "a jump"),
        ("x - c + cond(x > c, 0.0001, -0.0001) == 0", 0.0, 1e9, "a jump"),
        ("cond(x < c, x - 20, x + 1) == 0", -1e300, 1e300, "a jump"),
        ("sign(x) == 1 / (1 + c)", -1.0, 2.0, "a jump"),
        ("x * x == -c", -1.0, 2.0, "no crossing"),
    ]
    pick, built = random.Random(3), solvers([each[0] for each in cases])
    for index, (equation, low, high, reason) in enumerate(cases):
        for answer in solve(built, index, low, high, [pick.uniform(1, 9) for _ in range(ROWS)]):
            assert isinstance(answer, str) and answer.startswith(reason), (equation, answer)


def documented_root(f, low, high):
    """The steps of docs/determinism.md. It gives the root, and how many evaluations it took."""
    low, high = sorted([numpy.float64(low), numpy.float64(high)])
    tiny = max(abs(low), abs(high)) * 2.0**-32
    if f(low) == 0:
        return low, 1
    a, b, c, evaluations = high, low, None, 2
    while True:
        lower, upper = sorted([a, b])
        first, last = ordinal(lower), ordinal(upper)
        best = a if abs(f(a)) < abs(f(b)) else b
        if f(a) == 0 or last - first == 1:
            return best, evaluations
        late, x = evaluations >= 64, None
        if c is not None and not late:
            p, q = (c - a) / (c - b), (f(c) - f(a)) / (f(c) - f(b))
            if q * q < p < q * (2 - q):
                w, s = f(best) / (f(c) - f(b)), 1 - q * 2 if best == a else -1
                x = best - (c - b) * w * ((p - q) / (q * (1 - q)) * (s - w) + 1)
        straddles = lower < 0 < upper
        if (
            x is None
            and not straddles
            and (lower > 0 or upper < 0 or upper - lower <= tiny or late)
        ):
            x = double((first + last) // 2)
        elif x is None:
            x = lower * 0.5 + upper * 0.5
        if straddles and (abs(x) <= tiny or late):
            x = 0.0
        x = numpy.float64(double(min(max(ordinal(x), first + 1), last - 1)))
        a, b, c = (x, b, a) if (f(x) < 0) == (f(a) < 0) else (x, a, b)
        evaluations += 1


def test_the_manual_gives_the_bits():
    """Which of many computed crossings is found depends on every step of the method."""
    equations = [
        "x * x * x - 3 * c * x * x + 3 * c * c * x - c * c * c == 0",
        "(x - c) * (x - 2 * c) * (x + c) * (x * x - 2) == 0.001",
        "x + c * 1000 == c * 1000",
        "x * x * x * x * x == c / 1e300",
    ]
    pick, built, most = random.Random(4), solvers(equations), 0
    for index, equation in enumerate(equations):
        f = function_of(equation)
        lows = [-(10 ** pick.uniform(1, 60)) for _ in range(ROWS)]
        highs = [10 ** pick.uniform(1.5, 60) for _ in range(ROWS)]
        constants = [pick.uniform(1, 9) for _ in range(ROWS)]
        answers = built(index, lows, highs, constants)
        for low, high, c, answer in zip(lows, highs, constants, answers, strict=True):
            with numpy.errstate(all="ignore"):
                root, evaluations = documented_root(lambda x, c=c, f=f: f(x, c), low, high)
            equal(answer, (root,), (equation, low, high, c))
            most = max(most, evaluations)
    assert 100 < most <= 128, most


def test_each_lane_has_its_own_rounds_and_failures():
    body = """
        fn inner(i: f64) = sum(j, 1, i, 1 / (j * j - pole));
        let total = cond(n < 50, sum(i, 1, n, inner(i)), -1);
        let root = cond(n > 2, solve(x, 0, n, sum(k, 1, 3, x) == 3 * pole), -1);
    """ + outputs("total", "root")
    pick = random.Random(5)
    ns = [pick.choice([float(pick.randrange(-2, 30)), 1e15, 2.5]) for _ in range(ROWS * 3)]
    poles = [pick.choice([0.5, 0.25, 2.0, 400.0]) for _ in ns]
    answers = Built(design("t", "n: f64, pole: f64", body))("t", ns, poles)
    for n, pole, answer in zip(ns, poles, answers, strict=True):
        if n == 2.5:
            contains(answer, "the last `i` is not a whole number")
        elif pole == 400 and 20 <= n < 50:
            contains(answer, "division by zero")
        elif 2 < n < pole:
            contains(answer, "no crossing")
        else:
            total = 0.0 if n < 50 else -1.0
            for i in range(1, int(n) + 1 if n < 50 else 0):
                inner = 0.0
                for j in range(1, i + 1):
                    inner += 1 / (j * j - pole)
                total += inner
            equal(answer, (total, pole if n > 2 else -1), (n, pole))


def test_rows_that_need_no_loop_start_none():
    """Each loop here would take years: only a row that never starts it lets the test end."""
    slow = "sum(i, 1, 1000000, sqrt(i))"
    for name in "abcd":
        slow = f"solve({name}, 0, 1e300, ({name} * {name} - 2 + 0 * {slow})^3 == 0)"
    padding = "".join(f"let p{i} = x + {i};" + outputs(f"p{i}") for i in range(40))
    plans = [
        design("skipped", "x: f64", f"let r = cond(x > 0, x, {slow});" + outputs("r")),
        design("failed", "x: f64", f"let q = log(-x); let r = {slow};" + outputs("r")),
        design("pieces", "x: f64", f"let q = log(-x); {padding} let r = {slow};" + outputs("r")),
    ]
    built = Built("".join(plans), BUILDS[:2])
    equal(built("skipped", [1.0] * 40), [(1.0,)] * 40)
    for name in "failed", "pieces":
        contains(built(name, [1.0] * 40)[-1], "log of non-positive number")
    for name, status in ("skipped", 0), ("failed", 3), ("pieces", 3):
        toolc("run", "built.qomn", "--plan", name, "-O0", "x=1", status=status)


main()
