# RUN: %python %s
"""What a release did, every later one does.

`Inputs` holds sources, printed IR, hosts and a history from commit 2b3a078, and two records
of what that commit made of them:

- `commands.txt` has shell commands, each followed by its output, the names of its errors, and
  its status unless that is 0. JSON may gain members, but not lose or change one.
- `library/` has a table for each plan of the standard library: inputs, and every bit of the
  results.

Recorded output is never rewritten. To pin more, add a command and run `check.py record` with
the released toolc on the path: only what has no record yet gets one.
"""

import csv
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


def spread_of_inputs(plan):
    """Rows over several orders of magnitude: 40 that pass, and up to 8 that fail."""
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
    header, *rows = done.stdout.splitlines(keepends=True)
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
            equal(done.stdout.splitlines(), table.read_text().splitlines(), table.stem)


def test_history():
    os.mkdir("toolc")
    shutil.copy(INPUTS / "history", "toolc")
    terminal = Terminal()
    terminal.type("\x1b[A\r", "\n103\r", "> ")
    terminal.type("\x1b[A\x1b[A\r", "\n42\r", "> ")
    terminal.close()


main()
