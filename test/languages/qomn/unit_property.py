# RUN: %python %s
"""A random plan means the same in any units, and each wrong dimension in it is refused."""

import json
import random

import numpy
from built import BUILDS, Built
from harness import count, equal, main, toolc, write
from random_designs import CLOSE, FORMS, KEYS, OPEN, design, draw, from_si, to_si

ROWS = 24
SITES = {
    *["+", "-", "%", "min", "max", "clamp", "lerp", "cond", "comparison", "verify", "let"],
    *["exp", "log", "exponent", "ceil", "sign", "atan2", "angle", "band", "interp", "sum"],
    *["fn", "plan call", "solve's bound", "solve's sides"],
    *["point + step", "point - step", "point - point"],
}


def test_other_units_give_the_same_answers():
    pick = random.Random(3)
    shapes = [[design(i, spelling) for spelling in range(3)] for i in range(count(20))]
    built = Built("".join(each.source for spellings in shapes for each in spellings), BUILDS[:1])
    equal(set().union(*(spellings[0].forms for spellings in shapes)), FORMS)

    verdicts = set()
    for spellings in shapes:
        equal(len({str(each.units) + str(each.outputs) for each in spellings}), 3)
        kinds = spellings[0].parameters
        physical = {name: [draw(pick, kind) for _ in range(ROWS)] for name, kind in kinds.items()}
        others = [pick.choices(range(1, 5), k=ROWS), pick.choices(KEYS, k=ROWS)]
        expected = list(map(spellings[0].twin, *physical.values(), *others))
        verdicts |= {row["holds"] for row in expected}

        for each in spellings:
            readings = [from_si(numpy.array(physical[x]), unit) for x, unit in each.units.items()]
            rows = built(each.name.removeprefix("plan_"), *readings, *others)
            assert all(isinstance(row, tuple) for row in rows), (rows, each.source)
            for name, column in zip(expected[0], numpy.array(rows).T, strict=True):
                actual = to_si(column, each.outputs[name][1]) if name in each.outputs else column
                wanted = [row[name] for row in expected]
                assert numpy.allclose(actual, wanted, rtol=1e-9, atol=0), (name, each.source)
    equal(verdicts, {True, False})


def marked_ranges(diagnostic):
    return [
        (place["line"], place["column"], place["end_column"])
        for place in [diagnostic, *diagnostic.get("notes", [])]
        if "line" in place
    ]


def test_every_planted_error_is_refused_at_its_place():
    refused = set()
    for index in range(count(20)):
        sound = design(index)
        toolc("check", write("sound.qomn", sound.source))
        places = {}
        for site in range(len(sound.sites)):
            source = design(index, fault=site).source
            before, after = source.split(OPEN)
            column = len(before.rsplit("\n", 1)[1]) + 1
            name = write(f"{site}.qomn", source.replace(OPEN, "").replace(CLOSE, ""))
            places[name] = before.count("\n") + 1, column, column + after.index(CLOSE)

        report = json.loads(toolc("check", "--json", *places, status=1).stdout)["diagnostics"]
        for (name, (line, begin, end)), what in zip(places.items(), sound.sites, strict=True):
            errors = [d for d in report if d["file"] == name and d["severity"] == "error"]
            equal(len(errors), 1, (index, name, what, errors))
            assert any(
                its_line == line and first < end and begin < last
                for its_line, first, last in marked_ranges(errors[0])
            ), (index, name, what, errors)
            refused.add(what)
    equal(refused, SITES)


main()
