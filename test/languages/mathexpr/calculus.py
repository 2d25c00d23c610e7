# RUN: %python %s
"""`solve` and `integrate` against closed forms, on random members of hard families."""

import json
import random
from concurrent.futures import ThreadPoolExecutor
from math import atan, cos, erf, factorial, floor, gamma, log, pi, sqrt

from harness import contains, count, equal, main, toolc, write

FULL, SINGULAR = 2e-14, 1e-10


def integrals(pick):
    """Each is a function of x, its bounds, the integral, and the accuracy that is promised."""
    c, k, n = pick.uniform(0.01, 0.99), pick.uniform(0.5, 20), pick.randrange(12)
    p, q = pick.uniform(0.25, 3), pick.uniform(0.25, 3)
    scale, width = 10 ** pick.uniform(-12, 12), 10 ** pick.uniform(-4.3, -1)
    near, top = 10 ** pick.uniform(-12, -1), pick.uniform(1, 40)
    whole = floor(top)
    bell = width * sqrt(pi) / 2 * (erf((1 - c) / width) + erf(c / width))
    cancelling = sum(
        (-1) ** (i // 2) * (1 + c) ** i / (i * factorial(i + 2)) for i in range(1, 30, 2)
    )
    return [
        (f"x^{n}", 0, k, k ** (n + 1) / (n + 1), FULL),
        (f"2 + sin({k} * x)", c, top, 2 * (top - c) + (cos(k * c) - cos(k * top)) / k, FULL),
        ("1 / x", near, k, log(k / near), FULL),
        (f"abs(x - {c})", 0, 1, (c**2 + (1 - c) ** 2) / 2, FULL),
        (f"if(x < {c}, 1, {k})", 0, 1, c + k * (1 - c), FULL),
        (f"if(x < {near}, 1 / {near}, 1)", 0, 1, 2 - near, FULL),
        (f"if(x > {c} and x < {c + 3e-4}, 2, 1)", 0, 1, 1 + (c + 3e-4 - c), FULL),
        ("floor(x)", 0, top, whole * (whole - 1) / 2 + whole * (top - whole), 1e-13),
        (f"1 + exp(-((x - {c}) / {width})^2)", 0, 1, 1 + bell, FULL),
        (f"{near} / ({near}^2 + x^2)", -c, k, atan(k / near) + atan(c / near), FULL),
        (f"1 / sqrt(x + {near})", 0, 1, 2 * (sqrt(1 + near) - sqrt(near)), FULL),
        (f"x^({p} - 1) * ln(x)", 0, 1, -1 / p**2, FULL),
        (f"x^({p} - 1) * exp(-x)", 0, "inf", gamma(p), FULL),
        (f"(x / {scale})^{n} * exp(-x / {scale})", 0, "inf", scale * factorial(n), FULL),
        (f"x^(-1 - {p})", k, "inf", k**-p / p, FULL),
        (f"1 / (1 + ((x - {top}) / {k})^2)", "-inf", "inf", k * pi, FULL),
        (f"exp({c} * x) * cos(x)^2", "-inf", 0, (1 / c + c / (c**2 + 4)) / 2, 1e-13),
        (f"x^({p} - 1) * (1 - x)^({q} - 1)", 0, 1, gamma(p) * gamma(q) / gamma(p + q), SINGULAR),
        ("(x - sin(x)) / x^3", 0, 1 + c, cancelling, SINGULAR),
        (f"1 / sqrt({k}^2 - x^2)", -k, k, pi, SINGULAR),
        (f"abs(x - {c})^({p} - 1)", 0, 1, (c**p + (1 - c) ** p) / p, SINGULAR),
        (f"ln(abs(x - {c}))", 0, 1, c * log(c) + (1 - c) * log(1 - c) - 1, SINGULAR),
    ]


def roots(pick):
    c, k, scale = pick.uniform(0.01, 0.99), pick.uniform(2, 20), 10 ** pick.uniform(-100, 100)
    return [
        (f"x^2 - {k}", 0, k, sqrt(k), 1e-15),
        (f"exp(x) - {k}", -700, 1000, log(k), 1e-15),
        (f"x / {scale} - {c}", -1e200, 1e200, c * scale, 1e-15),
        (f"{scale} * (x - {c})^3", -k, k, c, 1e-15),
        (f"cbrt(x^2 - {k})", 0, k, sqrt(k), 1e-15),
        (f"1 / x - {k}", 0, 1, 1 / k, 1e-15),
        (f"tanh(1e6 * (x^2 - {c}))", 0, k, sqrt(c), 1e-15),
        (f"tan(x) - {k}", 0, 1.57, atan(k), 1e-15),
        (f"(x + 273.15) - 273.15 - {c}", -k, k, c, 1e-11),
    ]


def check(name, cases, seed, *, turned=1):
    calls = [f"{name}(x -> {f}, {a}, {b})" for f, a, b, *_ in cases]
    calls += [f"{turned} * {name}(x -> {f}, {b}, {a})" for f, a, b, *_ in cases]
    source = write(f"{name}{seed}.mathexpr", "{" + ",\n".join(calls) + "}")
    found = json.loads(toolc("run", "--json", "-O0", source).stdout)["value"]
    for call, (*_, wanted, accuracy), result in zip(calls, cases * 2, found, strict=True):
        assert abs(result["value"] - wanted) <= accuracy * abs(wanted), (call, result, wanted)


def test_integrals():
    for seed in range(count(20)):
        check("integrate", integrals(random.Random(seed)), seed, turned=-1)


def test_roots():
    for seed in range(count(20)):
        check("solve", roots(random.Random(seed)), seed)


def test_what_has_no_answer_is_refused():
    def cases(pick):
        c, p = pick.uniform(0.01, 0.99), pick.choice([1, 1.01, 2, 3])
        return [
            (f"solve(x -> 1 / (x^2 - {c}), 0, 1)", "a pole or a jump"),
            (f"solve(x -> x^2 - {c} + if(x^2 < {c}, -1e-6, 1e-6), 0, 1)", "a pole or a jump"),
            (f"solve(x -> (x - {c})^2 + 1e-12, 0, 1)", "must change sign"),
            (f"integrate(x -> abs(x - {c})^-{p}, 0, 1)", "diverges"),
            (f"integrate(x -> 1 / (x^2 - {c}), 0, 1)", "the integral d"),
            (f"integrate(x -> 1 / sqrt(x) + 1e-9 / x^{p}, 0, {c})", "diverges"),
            (f"integrate(x -> x^(-1 / {p}), {c}, inf)", "diverges"),
            (f"integrate(x -> exp(-x) + {c} * 1e-15, 0, inf)", "diverges"),
            (f"integrate(x -> sqrt(x - {c}), 0, 1)", "no real square root"),
        ]

    def refuses(case):
        source, reason = case
        error = json.loads(toolc("eval", "--json", "-O0", source, status=None).stdout)
        equal(error.get("error"), "domain_error", (source, error))
        contains(error["message"], reason)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(refuses, [c for seed in range(count(8)) for c in cases(random.Random(seed))]))


main()
