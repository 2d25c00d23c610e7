# RUN: %python %s
"""What a release did, every later one does.

`Inputs` holds sources, printed IR, hosts and a history from commit 2b3a078, and three records
of what that commit made of them:

- `commands.txt` has shell commands, each followed by its output, the names of its errors, and
  its status unless that is 0. JSON may gain members, but not lose or change one.
- `library/` has a table for each plan of the standard library: inputs, and every bit of the
  results.
- `digests.json` has, for each of those plans, a hash of its numbered checks, which are a built
  plan's statuses, and a hash of its results on 5,000 rows.

A plan of the library may move to a later `version`, and its errors may quote other source text.

Recorded output is never rewritten. To pin more, add a command and run `check.py record` with
the released toolc on the path: only what has no record yet gets one.
"""

import csv
import hashlib
import io
import json
import os
import random
import re
import shutil
import sys
from pathlib import Path

from harness import SANITIZED, equal, main, run, toolc
from terminal import Terminal

INPUTS = Path(__file__).resolve().parent / "Inputs"
IS_RECORDING = "record" in sys.argv
UNPINNED = {"execution_ms"}


def observe(command):
    library = Path(shutil.which("toolc")).parent.parent / "lib"
    checks = f" -fsanitize={os.environ['TOOLC_SANITIZE']}" * SANITIZED
    tools = {"CC": "clang-22" + checks, "CXX": "clang++-22" + checks}
    paths = {"LIBRARY_PATH": str(library), "LD_LIBRARY_PATH": str(library)}
    done = run("bash", "-c", command, stdin="", status=None, env={**os.environ, **tools, **paths})
    errors = re.findall(r"error: .* \[([\w-]+)\]$", done.stderr, re.M)
    status = [f"status {done.returncode}"] * bool(done.returncode)
    return done.stdout, f"? {', '.join(errors + status) or 'ok'}\n"


def pinned(actual, recorded):
    """`actual`, without the members that `recorded` lacks."""
    if isinstance(actual, dict) and isinstance(recorded, dict):
        return {k: pinned(actual.get(k), recorded[k]) for k in recorded.keys() - UNPINNED}
    if isinstance(actual, list) and isinstance(recorded, list) and len(actual) == len(recorded):
        return [pinned(*pair) for pair in zip(actual, recorded, strict=True)]
    return actual


def expect_same(actual, recorded, command):
    if re.match(r'\{\s*"|\[\{"|\[\d+, \{', recorded):
        # As text, numbers keep their every digit, and 1 is not 1.0.
        actual, recorded = (json.loads(text, parse_float=str) for text in (actual, recorded))
        if command.startswith("toolc run plan_") and "meta" in recorded:
            assert actual["meta"]["version"] >= recorded["meta"].pop("version")
        actual, recorded = pinned(actual, recorded), pinned(recorded, recorded)
    equal(actual, recorded, command)


def test_recorded_commands():
    shutil.copytree(INPUTS, ".", dirs_exist_ok=True)
    transcript = ""
    for entry in re.split(r"^\$ ", Path("commands.txt").read_text(), flags=re.M)[1:]:
        command, *lines = entry.splitlines(keepends=True)
        output, ending = observe(command)
        if IS_RECORDING and not lines:
            lines = [output, ending]
        equal(ending, lines[-1], command)
        expect_same(output, "".join(lines[:-1]), command)
        transcript += f"$ {command}{''.join(lines)}"
    if IS_RECORDING:
        (INPUTS / "commands.txt").write_text(transcript)


def without_quoted_source(table):
    """Cuts the message of each math error down to its reason."""
    return re.sub(r',math_error,"?(.*?) in .*', r",math_error,\1", table)


def run_on_a_spread(plan):
    """The table of results for 5,000 rows, whose inputs span several orders of magnitude."""
    pick = random.Random(plan["plan"])

    def cell(parameter):
        if parameter["type"] == "bool":
            return pick.choice(["true", "false"])
        if parameter["type"] == "i64":
            return str(pick.randint(0, 400))
        if pick.random() < 0.03:
            return pick.choice(["0", "-1.5", "1e300", "1e-300"])
        near = parameter.get("default") or 10 ** pick.uniform(-2, 3)
        return f"{near * 2 ** pick.uniform(-1, 1):.{pick.choice([3, 7])}g}"

    header = ",".join(parameter["name"] for parameter in plan["parameters"])
    rows = [",".join(map(cell, plan["parameters"])) for _ in range(5000)]
    done = toolc("batch", plan["plan"], "--input", "-", stdin="\n".join([header, *rows]), status=3)
    return done.stdout


def spread_of_inputs(plan):
    """40 rows that pass, and up to 8 that fail."""
    header, *rows = run_on_a_spread(plan).splitlines(keepends=True)
    passing = [row for row in rows if row.endswith(",ok,\n")]
    assert len(passing) >= 40, plan["plan"]
    return "".join([header, *passing[:40], *[r for r in rows if not r.endswith(",ok,\n")][:8]])


def test_recorded_library_bits():
    plans = {plan["plan"]: plan for plan in json.loads(toolc("plans", "--json").stdout)["plans"]}
    for name, plan in plans.items():
        if IS_RECORDING and not (table := INPUTS / f"library/{name}.csv").exists():
            table.write_text(spread_of_inputs(plan))
    tables = sorted((INPUTS / "library").iterdir())
    assert len(tables) >= 33
    for table in tables:
        width = len(plans[table.stem]["parameters"])
        rows = csv.reader(io.StringIO(table.read_text()))
        inputs = "".join(",".join(row[:width]) + "\n" for row in rows)
        for level in "-O0", "-O2":
            done = toolc("batch", table.stem, level, "--input", "-", stdin=inputs, status=3)
            actual, recorded = map(without_quoted_source, (done.stdout, table.read_text()))
            equal(actual.splitlines(), recorded.splitlines(), table.stem)


def test_recorded_library_digests():
    def digests(plan):
        checks = [[c["id"], c["error"], c["message"], c.get("input")] for c in plan["checks"]]
        results = without_quoted_source(run_on_a_spread(plan))
        texts = {"checks": json.dumps(checks), "results": results}
        return {key: hashlib.sha256(text.encode()).hexdigest() for key, text in texts.items()}

    plans = {plan["plan"]: plan for plan in json.loads(toolc("plans", "--json").stdout)["plans"]}
    record = INPUTS / "digests.json"
    recorded = json.loads(record.read_text())
    if IS_RECORDING:
        recorded = {name: digests(plan) for name, plan in plans.items()} | recorded
        record.write_text(json.dumps(recorded, indent=2) + "\n")
    assert len(recorded) >= 33
    for name, expected in recorded.items():
        equal(digests(plans[name]), expected, name)


def test_history():
    os.mkdir("toolc")
    shutil.copy(INPUTS / "history", "toolc")
    terminal = Terminal()
    terminal.type("\x1b[A\r", "\n103\r", "> ")
    terminal.type("\x1b[A\x1b[A\r", "\n42\r", "> ")
    terminal.close()


main()
