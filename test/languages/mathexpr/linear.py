# RUN: %python %s
"""Exact inverses, small and large, against Gauss-Jordan elimination on Python's fractions."""

import random
from fractions import Fraction

from harness import contains, equal, main, toolc, write


def literal(matrix):
    return "[" + "; ".join(", ".join(map(str, row)) for row in matrix) + "]"


def invert(matrix):
    size = len(matrix)
    rows = [
        [*map(Fraction, row), *(Fraction(i == j) for j in range(size))]
        for i, row in enumerate(matrix)
    ]
    for k in range(size):
        top = rows.pop(next(i for i in range(k, size) if rows[i][k]))
        top = [entry / top[k] for entry in top]
        rows = [[a - row[k] * b for a, b in zip(row, top, strict=True)] for row in rows]
        rows.insert(k, top)
    return [row[size:] for row in rows]


def check(matrix):
    """Compares printed text, so that each entry must be in lowest terms too."""
    found = toolc("run", write("found.mathexpr", f"inverse({literal(matrix)})"))
    wanted = toolc("run", write("wanted.mathexpr", literal(invert(matrix))))
    equal(found.stdout, wanted.stdout, matrix)


def square(size, entry):
    return [[entry(i, j) for j in range(size)] for i in range(size)]


def test_dense():
    draw = random.Random(1).randint
    for size in 2, 5, 11, 12, 13, 20:
        check(square(size, lambda *_: draw(-9, 9)))
        check(square(size, lambda *_: Fraction(draw(-99, 99), draw(1, 30))))
        check(square(size, lambda i, j: Fraction(1, i + j + 1)))
    check(square(12, lambda *_: draw(-(10**40), 10**40)))


def test_rows_that_must_change_places():
    for seed, size in enumerate([4, 5, 14, 15, 16, 17]):
        pick = random.Random(seed)
        matrix = square(size, lambda i, j, pick=pick: pick.choice([-6, 2, 3]) * (j in (i, i + 3)))
        check(pick.sample(matrix, size))


def test_a_determinant_that_a_modulus_divides():
    for prime in 2**64 - 59, 2**64 - 83:
        check(square(12, lambda i, j, prime=prime: prime if i == j == 0 else int(i <= j)))


def test_singular():
    source = f"inverse({literal(square(14, lambda i, j: (i + j) ** 3))})"
    contains(toolc("eval", source, status=3).stderr, "singular")


main()
