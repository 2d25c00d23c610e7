"""mathexpr"""

from measure import PYTHON, TOOLC, agree, memory_table, peer_table, race, row

SQUARES = "sum({x^2 for x in 1..10^8})"
PROGRAMS = [
    (
        "`fib(35)`",
        "fib(n) := if(n < 2, n, fib(n-1) + fib(n-2)); fib(35)",
        "def fib(n): return n if n < 2 else fib(n-1) + fib(n-2)\nprint(fib(35))",
    ),
    (f"`{SQUARES}`", SQUARES, "print(sum(x * x for x in range(1, 10**8 + 1)))"),
    (
        "`sum({1/x for x in 1..20000})`",
        "sum({1/x for x in 1..20000})",
        "from fractions import Fraction\nprint(sum(Fraction(1, x) for x in range(1, 20001)))",
    ),
]


def run():
    peer_table()
    for work, source, python in PROGRAMS:
        peer = [PYTHON, "-X", "int_max_str_digits=0", "-c", python]
        ours, theirs = race([TOOLC, "eval", source], peer, rounds=3)
        agree(ours.output, theirs.output)
        row(work, "CPython", ours.seconds, theirs.seconds)
    ours, python = race([TOOLC, "eval", "100 meters in feet"], [PYTHON, "-c", "1"], rounds=30)
    row("`100 meters in feet`", "`python3 -c 1`", ours.seconds, python.seconds)
    memory_table(f"`{SQUARES}`", [TOOLC, "eval", SQUARES])
