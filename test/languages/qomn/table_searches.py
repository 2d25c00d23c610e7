# RUN: %python %s
"""`lookup`, `band` and `interp` on tables of many sizes, against Python's own searches."""

import bisect
import math
import random
from fractions import Fraction
from pathlib import Path

from built import BUILDS, Built, design
from harness import contains, equal, main, run, toolc, write
from plans import outputs

# On each side of where comparisons give way to bisection, and of a power of two.
SIZES = [1, 2, 3, 32, 33, 34, 63, 64, 65, 1000]


def spell(cell):
    return f'"{cell}"' if isinstance(cell, str) else str(cell).lower()


def table(columns, rows):
    return f"table t({columns}) {{" + "".join(", ".join(map(spell, r)) + ";" for r in rows) + "}"


def test_rising_numbers():
    pick, plans, tables = random.Random(1), [], {}
    for size in SIZES:
        xs = sorted(x / 8 for x in pick.sample(range(-5000, 5000), size))
        tables[size] = xs, [pick.uniform(1, 99) for _ in xs]
        for read in "lookup", "band", "interp":
            body = table("x: f64, y: f64", zip(*tables[size], strict=True))
            body += f"let y = {read}(t.y, x);" + outputs("y")
            plans.append(design(f"{read}{size}", "x: f64", body))
    built = Built("".join(plans))
    for size, (xs, ys) in tables.items():
        keys = [math.nextafter(x, side) for x in xs for side in (-math.inf, x, math.inf)]
        keys += [pick.uniform(xs[0], xs[-1]) for _ in range(50)] + [-1e308, 1e308]
        answers = [built(f"{read}{size}", keys) for read in ("lookup", "band", "interp")]
        for key, exact, band, line in zip(keys, *answers, strict=True):
            row = bisect.bisect_right(xs, key) - 1
            if key == xs[row]:
                equal([exact, band, line], [(ys[row],)] * 3, (size, key))
                continue
            contains(exact, "no such `x` in table `t`")
            if row < 0:
                contains(band, "outside table `t`")
            else:
                equal(band, (ys[row],), (size, key))
            if row in (-1, size - 1):
                contains(line, "outside table `t`")
                continue
            x0, x1, y0, y1 = map(Fraction, xs[row : row + 2] + ys[row : row + 2])
            wanted = y0 + (Fraction(key) - x0) * (y1 - y0) / (x1 - x0)
            assert abs(line[0] - wanted) <= 4 * math.ulp(max(y0, y1)), (size, key, line)


def test_several_keys_and_every_type_of_cell():
    pick, plans, tables = random.Random(2), [], {}
    names = ["", "a", "ab", "IPE 300", "IPE 3000", "Ø 12", "a name that is longer than most"]
    every = [(n, d, on) for n in names for d in range(-6, 34) for on in (False, True)]
    columns = "name: str, d: i64, on: bool, x: f64, n: i64, flag: bool, note: str"
    reads = "".join(f"let {c} = lookup(t.{c}, name, d, on);" for c in ("x", "n", "flag", "note"))
    for size in [*SIZES[:-1], len(every)]:
        tables[size] = {
            keys: (pick.random(), pick.randrange(2**62), pick.random() < 0.5, pick.choice(names))
            for keys in pick.sample(every, size)
        }
        body = table(columns, [keys + cells for keys, cells in tables[size].items()])
        body += reads + outputs("x", "n", "flag", "note")
        plans.append(design(size, "name: str, d: i64, on: bool", body))
    built = Built("".join(plans))
    tried = [*every, ("IPE 30", 0, True), ("a", 34, True)]
    for size, rows in tables.items():
        for keys, answer in zip(tried, built(size, *zip(*tried, strict=True)), strict=True):
            absent = [
                name
                for i, name in enumerate(["name", "d", "on"])
                if all(row[i] != keys[i] for row in rows)
            ]
            if keys in rows:
                equal(answer, rows[keys], keys)
            else:
                contains(answer, f"no such `{absent[0]}`" if absent else "no row with this `name`")


def test_a_large_table_is_held_once_and_needs_no_c_library():
    pick, size = random.Random(3), 100000
    rows = [(f"part-{pick.getrandbits(40):x}-{i}", pick.random()) for i in range(size)]
    write("parts.csv", "name,mass\n" + "".join(f"{name},{mass!r}\n" for name, mass in rows))
    source = 'table parts(name: str, mass: f64) from "parts.csv";\n'
    body = "let m = lookup(parts.mass, a) + lookup(parts.mass, b);" + outputs("m")
    built = Built(source + design("t", "a: str, b: str", body), BUILDS[1:2])
    equal(run("nm", "-Du", built.path).stdout, "")

    first, second = (pick.sample(rows, 500) for _ in "ab")
    answers = built("t", [name for name, _ in first], [name for name, _ in second])
    equal(answers, [(a + b,) for (_, a), (_, b) in zip(first, second, strict=True)])
    contains(built("t", ["part-"], [rows[0][0]])[0], f"`{rows[7][0]}` and 99992 more")

    toolc("build", "built.qomn", "-o", "parts.wasm")
    for path in built.path, "parts.wasm":
        equal(Path(path).read_bytes().count(rows[-1][0].encode() + b"\0"), 1, path)


main()
