# RUN: %python %s
"""Loops and recursions are tried in registers first, which must change no random program's result."""

import json
import random
from concurrent.futures import ThreadPoolExecutor

from harness import count, equal, main, toolc

ATOMS = ["0", "1", "2", "3", "5", "(-1)", "(-4)", "0.5", "(-0.0)", "true", "3037000500", "2^62"]
REDUCTIONS = ["sum"] * 4 + ["product", "min", "max", "mean", "len", "any", "all"]


def expression(pick, names, depth, calls):
    if depth == 0:
        return pick.choice(names if pick.random() < 0.7 else ATOMS)

    def part(*more):
        return expression(pick, names + list(more) * 3, pick.randrange(depth), calls)

    def sequence():
        bound = f"floor({part()}) mod 20"
        step = pick.choice(["1", "2", "-1", "-3"])
        return pick.choice(
            ["1..6", "v", "w", f"1..{bound}", f"({bound})..(7) step {step}", "0..2 step 0.1"]
        )

    forms = [lambda: f"({part()} {pick.choice('++--*<')} {part()})"] * 6 + [
        lambda: f"({part()} mod {pick.choice(['2', '7', part()])})",
        lambda: f"{pick.choice(['floor', '0.5 * '])}({part()} / {pick.choice('23')})",
        lambda: f"{pick.choice(['(-1)', '2', '3'])}^(floor({part()}) mod 70)",
        lambda: f"{pick.choice(['sqrt', 'sin', 'round', 'iseven'])}(abs(floor({part()})))",
        lambda: f"gcd(floor({part()}), 12)",
        lambda: f"{pick.choice('vw')}[floor({part()}) mod 3 - {pick.choice('0001')}]",
        lambda: f"if({part()}, {part()}, {part()})",
        lambda: f"reduce((s, u) -> {part('s', 'u')}, 1..3, {part()})",
        lambda: f"sum({{{part('u')} for u in {sequence()} if {part('u')}}})",
    ]
    forms += [lambda: f"{pick.choice(REDUCTIONS)}({{{part('u')} for u in {sequence()}}})"] * 3
    forms += [lambda: f"{pick.choice(calls)}(n - 1, {part()})" if calls else part()] * 4
    return pick.choice(forms)()


def compare(seed):
    pick = random.Random(seed)
    lines = ["v := {k * k for k in 1..3}", "w := {k * 0.5 for k in 1..20}"]
    for name in "fg":
        base, step = (expression(pick, ["n", "x"], *how) for how in ((1, ""), (3, "fg")))
        lines.append(f"{name}(n, x) := if(n < 1, {base}, {step})")
    lines.append(f"{{f(2, {pick.choice(ATOMS)}), g(2, 3), {expression(pick, ['4'], 3, '')}}}")
    source = "\n".join(lines)
    flags = pick.choice([[], [], [], ["--float"], ["--max-depth", "3"]])
    plain, fast = (
        toolc("eval", "--json", level, *flags, "--verify-each", "--", source, status=None)
        for level in ("-O0", "-O2")
    )
    equal((fast.returncode, fast.stdout), (plain.returncode, plain.stdout), (seed, flags, source))
    return "error" not in json.loads(plain.stdout)


def test_levels_agree():
    with ThreadPoolExecutor(2) as pool:
        passed = list(pool.map(compare, range(count(100))))
    assert sum(passed) > len(passed) / 2


main()
