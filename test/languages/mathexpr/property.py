# RUN: %python %s
"""Random programs give the same result, or the same error, at -O0 and -O3."""

import json
import random
from concurrent.futures import ThreadPoolExecutor

from harness import count, equal, main, toolc

ATOMS = [
    "0",
    "1",
    "2",
    "3",
    "7",
    "(-1)",
    "(-5)",
    "0.5",
    "2.0",
    "(-0.0)",
    "1/3",
    "true",
    "9223372036854775807",
    "(-9223372036854775807-1)",
    "3037000500",
    "2^62",
    "1e300",
]
UNARY = [
    "abs",
    "floor",
    "ceil",
    "round",
    "trunc",
    "float",
    "sin",
    "cos",
    "exp",
    "atan",
    "iseven",
    "-",
    "not",
]
SEQUENCES = [
    "1..5",
    "-20..300",
    "0..30 step 0.1",
    "{1.5, -2.5}",
    "{1, 2.0, 1/2}",
    "2^63-20..2^63+3",
    "2^31-40..2^31+9",
]


def expression(pick, names, depth, functions):
    if depth == 0:
        return pick.choice(names if pick.random() < 0.6 else ATOMS)

    def part(*more):
        return expression(pick, names + list(more) * 3, pick.randrange(depth), functions)

    def reduction():
        return pick.choice(["sum", "sum", "min", "max", "mean", "last", "length"])

    forms = [
        lambda: (
            f"({part()} {pick.choice(['+', '-', '*', '+', '-', '*', '/', 'mod', '<', '==', '>=', '&&', '||'])} {part()})"
        )
    ] * 8 + [
        lambda: f"{pick.choice(UNARY)}({part()})",
        lambda: f"{pick.choice(['min', 'max'])}({part()}, {part()})",
        lambda: f"{pick.choice(['sqrt', 'ln'])}(1 + abs({part()}))",
        lambda: f"{pick.choice(['floor', 'sin', '0.5 * '])}({part()} / {part()})",
        lambda: f"({part()})^{pick.choice(['2', '3', '-1', '2.0'])}",
        lambda: f"if({part()}, {part()}, {part()})",
        lambda: f"{{{part()}, {part()}}}[{pick.choice('01')}]",
        lambda: f"(z -> {part('z')})({part()})",
        lambda: f"{pick.choice(functions)}({part()}, {part()})" if functions else part(),
        lambda: f"{reduction()}({{{part('u')} for u in {pick.choice(SEQUENCES)}}})",
        lambda: f"{reduction()}(map(u -> 0.5 * {part('u')}, {pick.choice(SEQUENCES)}))",
        lambda: f"reduce((w, u) -> {part('w', 'u')}, 1..3, {part()})",
    ]
    return pick.choice(forms)()


def program(seed):
    pick = random.Random(seed)

    def body(names, functions):
        return expression(pick, [*names, "p", "q"], 3, functions)

    lines = [
        f"p := {pick.choice(ATOMS)}",
        f"q := {pick.choice(ATOMS)}",
        f"f(x, y) := {body('xxyy', [])}",
    ]
    lines.append(f"g(x, y) := {pick.choice(['', '', 'q := ', 'x := '])}{body('xxyy', ['f'])}")
    lines.append(f"r(n, x) := if(n == 0, x, r(n - 1, {expression(pick, ['x', 'n'], 1, [])}))")
    lines.append(f"a := {body('', ['f', 'g'])}")
    lines.append(
        pick.choice([f"p := {pick.choice(ATOMS)}", f"f(x, y) := {body('xy', [])}", "x := 4", "0"])
    )
    pairs = [f"{pick.choice('fg')}({pick.choice(ATOMS)}, {pick.choice(ATOMS)})" for _ in range(4)]
    loop = f"{{{body('uu', ['f'])} for u in {pick.choice(SEQUENCES)}}}"
    return "\n".join([*lines, f"{{a, {', '.join(pairs)}, r(4, {pick.choice(ATOMS)}), {loop}, q}}"])


def compare(seed):
    source = program(seed)
    plain, fast = (
        toolc("eval", "--json", level, "--verify-each", "--", source, status=None)
        for level in ("-O0", "-O3")
    )
    equal((fast.returncode, fast.stdout), (plain.returncode, plain.stdout), (seed, source))
    return "error" not in json.loads(plain.stdout)


def test_levels_agree():
    with ThreadPoolExecutor(2) as pool:
        passed = list(pool.map(compare, range(count(120))))
    assert sum(passed) > len(passed) / 2


main()
