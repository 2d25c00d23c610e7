"""Compares a design check of the standard library with an outside calculation."""

import csv
import io
import random
from math import exp, isclose, log

from harness import count, equal, toolc
from plans import table


def spread(pick, low, high):
    """A number whose logarithm is uniform."""
    return exp(pick.uniform(log(low), log(high)))


def run_rows(plan, rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    done = toolc("batch", plan, "--input", "-", stdin=text.getvalue(), status=None)
    assert done.returncode in (0, 3), done.stderr
    return table(done.stdout)


def compare(plan, draw, calculate, *, tolerance=1e-9, cases=400):
    """Runs `plan` on rows from `draw`, and gives the results.

    `calculate` takes a row's inputs, and gives every output. For a verification it gives the
    demand and the capacity, or a bool if there is no ratio. For a row that an assert must refuse,
    it gives a part of the message instead. Every verification must be seen to pass and to fail.
    """
    pick = random.Random(plan)
    rows = [draw(pick) for _ in range(count(cases))]
    results, verdicts = run_rows(plan, rows), {}
    for row, result in zip(rows, results, strict=True):
        expected = calculate(**row)
        if isinstance(expected, str):
            equal(result["status"], "assertion_failed", row)
            assert expected in result["message"], result
            continue
        cells = {}
        for name, value in expected.items():
            if isinstance(value, tuple):
                demand, capacity = value
                cells[name + "_ratio"] = demand / capacity if capacity > 0 else ""
                value = bool(demand <= capacity)
            elif isinstance(value, bool):
                cells[name + "_ratio"] = ""
            cells[name] = value
        for name, value in cells.items():
            if isinstance(value, bool):
                verdicts.setdefault(name, set()).add(value)
                equal(result[name], str(value).lower(), (name, result))
            elif isinstance(value, str):
                equal(result[name], value, (name, result))
            else:
                close = isclose(float(result[name]), value, rel_tol=tolerance, abs_tol=1e-9)
                assert close, (name, value, result)
        equal(cells.keys(), result.keys() - row.keys() - {"status", "message"})
        failed = any(value is False for value in cells.values())
        equal(result["status"], "not_verified" if failed else "ok", result)
    for name, seen in verdicts.items():
        equal(seen, {True, False}, name)
    assert any(result["status"] == "ok" for result in results)
    return results
