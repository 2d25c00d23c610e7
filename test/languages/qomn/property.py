# RUN: %python %s
"""On random plans, the scalar and batch functions agree at -O0 and -O3, bit for bit."""

import ctypes
import random

import numpy
import random_designs
from built import Built, pointers
from harness import contains, count, equal, main, toolc, write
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
DESIGN_OPS = [
    "convert",
    "range",
    "cond",
    "verify",
    "lookup",
    "band",
    "interp",
    "apply",
    "invoke",
    "solve",
    "sum",
]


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


def design_inputs(pick, design, rows):
    def reading(name):
        if pick.random() < 0.02:
            return pick.choice([*NUMBERS, numpy.nan])
        value = random_designs.draw(pick, design.parameters[name])
        return random_designs.from_si(value, design.units[name])

    keys = [*random_designs.KEYS * 9, "oak", ""]
    return [
        *([reading(name) for _ in range(rows)] for name in design.parameters),
        [pick.choice([-1, 0, 1, 1, 2, 2, 3, 4, 5, 9]) for _ in range(rows)],
        [pick.choice(keys) for _ in range(rows)],
    ]


def test_random_designs():
    pick = random.Random(2)
    designs = [random_designs.design(i, risky=True) for i in range(count(16))]
    # Each call of `built` fails unless every way of running the plan agrees.
    built = Built("".join(design.source for design in designs))
    forms = set().union(*(design.forms for design in designs))
    equal(forms, random_designs.FORMS | random_designs.FAILING_FORMS)
    contains(toolc("emit", "built.qomn").stdout, *(f"plan.{op} " for op in DESIGN_OPS))

    rows = []
    for design in designs:
        columns = design_inputs(pick, design, pick.choice([1, 15, 17, 131, 203, 203]))
        rows += built(design.name.removeprefix("plan_"), *columns)
    results = [row for row in rows if isinstance(row, tuple)]
    assert 0.1 < len(results) / len(rows) < 0.9
    # The outputs end with the callee's verdict and ratio, and then the caller's.
    equal({(row[-4], row[-2]) for row in results}, {(0, 0), (0, 1), (1, 0), (1, 1)})
    failures = "\n".join({row for row in rows if isinstance(row, str)})
    contains(failures, "outside its range", "sqrt of negative", "c = plan_")
    contains(failures, *(f" in {name}(" for name in ["lookup", "band", "interp", "solve", "sum"]))


main()
