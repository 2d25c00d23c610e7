# RUN: %python %s
"""Random searches against Python's generators, at every level and an entry at a time."""

import itertools
import json
import random
from concurrent.futures import ThreadPoolExecutor

from harness import count, equal, main, run, toolc, write

LEVELS = ["-O0", "-O1", "-O2", "-O3"]
DEFINITIONS = [
    "calls := 0",
    "triple(x) := 3x",
    "through(f, x) := f(x)",
    "noted(x) := (calls := calls + 1; x)",
    "table := {triple, noted}",
    "limited(x) := if(x > 400, nowhere, x)",
]


class UndefinedError(Exception):
    pass


class Model:
    def __init__(self):
        self.calls = 0

    def noted(self, x):
        self.calls += 1
        return x

    @staticmethod
    def limited(x):
        if x > 400:
            raise UndefinedError
        return x


def stages(model):
    """Each is its source, with `@` for what it goes through, its model, and whether it assigns."""
    return [
        ("{x + 1 for x in @}", lambda xs: (x + 1 for x in xs), False),
        ("{x for x in @ if x mod 7 != 1}", lambda xs: (x for x in xs if x % 7 != 1), False),
        (
            "{x + y for x in @ for y in 0..2}",
            lambda xs: (x + y for x in xs for y in range(3)),
            False,
        ),
        ("map(triple, @)", lambda xs: (3 * x for x in xs), False),
        ("map(x -> through(triple, x), @)", lambda xs: (3 * x for x in xs), False),
        ("filter(x -> x mod 5 > 0, @)", lambda xs: (x for x in xs if x % 5), False),
        ("map(limited, @)", lambda xs: map(model.limited, xs), False),
        (
            "{first({y for y in x..10^12 if y > x}) for x in @}",
            lambda xs: (x + 1 for x in xs),
            False,
        ),
        ("{(calls := calls + 1; x) for x in @}", lambda xs: map(model.noted, xs), True),
        ("map(x -> through(noted, x), @)", lambda xs: map(model.noted, xs), True),
        ("{table[1](x) for x in @}", lambda xs: map(model.noted, xs), True),
    ]


def index_of(xs, bound):
    return next((i for i, x in enumerate(xs) if x > bound), -1)


SEARCHES = [
    ("any({x > N for x in @})", lambda xs, n: any(x > n for x in xs)),
    ("all(map(x -> x < N, @))", lambda xs, n: all(x < n for x in xs)),
    ("none([x > N for x in @])", lambda xs, n: not any(x > n for x in xs)),
    ("first({x for x in @ if x > N mod 50})", lambda xs, n: next(x for x in xs if x > n % 50)),
    ("sum(take(@, N mod 90))", lambda xs, n: sum(itertools.islice(xs, n % 90))),
    ("contains({x > N for x in @}, true)", lambda xs, n: index_of(xs, n) >= 0),
    ("indexof({x > N for x in @}, true)", index_of),
]


def case(seed):
    """A program's last line, and what it should print."""
    pick, model = random.Random(seed), Model()
    chosen = pick.choices(stages(model), k=pick.randint(1, 3))
    assigns = any(stage[2] for stage in chosen)
    source, elements = ("1..120", range(1, 121)) if assigns else ("1..10^12", itertools.count(1))
    for text, stage, _ in chosen:
        source, elements = text.replace("@", source), stage(elements)
    (text, search), bound = pick.choice(SEARCHES), pick.randrange(500)
    try:
        result = search(list(elements) if assigns else elements, bound)
        wanted = f"{{{json.dumps(result)}, {model.calls}}}"
    except UndefinedError:
        wanted = "undefined_name"
    return f"{{{text.replace('N', str(bound)).replace('@', source)}, calls}}", wanted


def test_every_level():
    def check(seed):
        line, wanted = case(seed)
        source = "\n".join([*DEFINITIONS, line])
        for level in LEVELS:
            done = toolc("eval", "--json", "--verify-each", level, source, status=None)
            found = json.loads(done.stdout)
            equal(found.get("error") or found["text"], wanted, (level, line))

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(check, range(count(50))))


def answers(*entries):
    """What the entries that give a vector print."""
    done = toolc("repl", stdin="\n".join(entries) + "\n", status=None)
    return [line for line in done.stdout.splitlines() if line.startswith("{") and "<" not in line]


def test_an_entry_at_a_time():
    cases = [each for each in map(case, range(count(50))) if each[1] != "undefined_name"]
    found = answers(*DEFINITIONS, *(f"calls := 0; {line}" for line, _ in cases))
    equal(found, [wanted for _, wanted in cases])


def test_a_function_that_comes_to_assign():
    found = answers(
        "calls := 0",
        "test(x) := x > 2",
        "look(n) := first({x for x in 1..n if test(x)})",
        "{look(10^12), calls}",
        "test(x) := (calls := calls + 1; x > 3)",
        "{look(10), calls}",
        "test(x) := x > 4",
        "{look(10^12), calls}",
    )
    equal(found, ["{3, 0}", "{4, 10}", "{5, 10}"])


def test_a_built_program():
    lines = [*DEFINITIONS, "{any(map(noted, 1..9)), calls, take(map(triple, 1..10^12), 2)}"]
    toolc("build", write("search.mathexpr", "\n".join(lines)), "-o", "search")
    equal(run("./search").stdout, "{true, 9, {3, 6}}\n")


main()
