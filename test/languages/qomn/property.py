# RUN: %python %s
"""On random plans, the scalar and batch functions agree at -O0 and -O3, bit for bit."""

import ctypes
import random

import numpy
from harness import count, equal, main, toolc, write
from plans import outputs, plan

UNARY = [
    "sqrt",
    "abs",
    "log",
    "log10",
    "floor",
    "ceil",
    "sin",
    "cos",
    "tan",
    "asin",
    "acos",
    "atan",
    "-",
]
NUMBERS = [0.0, -0.0, 1.0, -1.0, 2.0, 0.5, 4.0, 1e300, 1e-300, 5e-324, 2.675]


def expression(pick, names, depth):
    if depth == 0:
        return pick.choice(names * 2 + [f"({pick.choice(NUMBERS[:9])})"])
    a, b = (expression(pick, names, pick.randrange(depth)) for _ in "ab")
    forms = [f"({a} {op} {b})" for op in "+-*/+-*/%^"] + [
        f"{f}({a}, {b})" for f in ["min", "max", "atan2"]
    ]
    forms += [f"{pick.choice(UNARY)}({a})"] * 4 + [
        f"round({a}, 2)",
        f"clamp({a}, {b}, 9)",
        f"({a} ^ 2)",
    ]
    return pick.choice([*forms, f"({a} < {b} && {b} / {a} > 1)"])


def random_plan(pick, name):
    names, body = ["x", "y", "n"], ""
    for i in range(4):
        body += f"let v{i} = 1.0 * {expression(pick, names, 3)};"
        names.append(f"v{i}")
    for _ in range(3):
        test = f"{pick.choice(names)} {pick.choice(['> -', '>= -', '< ', '<= ', '!= '])}{pick.choice([0, 4, 50, 1e9])}"
        body += f'assert {test}{pick.choice(["", "", " || x > 1"])} msg "m";'
    return plan(body + outputs("v1", "v3"), "x: f64, y: f32, n: i64", name)


def pointers(arrays):
    return (ctypes.c_void_p * len(arrays))(*(array.ctypes.data for array in arrays))


def in_batch(library, name, columns):
    rows = len(columns[0])
    out, status = numpy.zeros((2, rows)), numpy.zeros(rows, "i4")
    failed = library[name + "_batch"](
        ctypes.c_int64(rows), pointers(columns), pointers(list(out)), status.ctypes
    )
    equal(failed, numpy.count_nonzero(status))
    return status.tolist(), out.T.tobytes()


def one_by_one(library, name, columns):
    rows = numpy.stack([column.view("i8") for column in columns], axis=1)
    out = numpy.full((len(rows), 2), numpy.nan)
    return [
        library[name](row.ctypes, result.ctypes) for row, result in zip(rows, out, strict=True)
    ], out.tobytes()


def test_random_plans():
    pick = random.Random(1)
    names = [f"plan_{i}" for i in range(count(40))]
    write("p.qomn", "".join(random_plan(pick, name) for name in names))
    libraries = []
    for i, flags in enumerate(
        [["-O0", "--cpu", "native"], ["-O3", "--cpu", "native"], ["-O3", "--cpu", "x86-64"]]
    ):
        toolc("build", "--compat", "p.qomn", *flags, "-o", f"p{i}.so")
        libraries.append(ctypes.CDLL(f"./p{i}.so"))

    statuses = []
    for name in names:
        rows = pick.choice([1, 15, 17, 131, 203])
        draw = [
            lambda: pick.uniform(0, 1),
            lambda: pick.uniform(-9, 99),
            lambda: pick.choice([*NUMBERS, numpy.nan]),
        ]
        columns = [numpy.array([pick.choice(draw)() for _ in range(rows)]) for _ in "xy"]
        columns.append(numpy.array([pick.randrange(-2, 9) for _ in range(rows)]))
        expected = one_by_one(libraries[0], name, columns)
        statuses += expected[0]
        for library in libraries:
            equal(one_by_one(library, name, columns), expected, name)
            equal(in_batch(library, name, columns), expected, name)
    assert 0.1 < statuses.count(0) / len(statuses) < 0.9


main()
