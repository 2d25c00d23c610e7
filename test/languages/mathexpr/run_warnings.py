# RUN: %python %s
"""The warnings that only a run can give reach the user once, however the program is run."""

import json
import re

from harness import equal, main, run, toolc, write

# The first product has many sites once `heat` is cloned and inlined. The second could be folded,
# and the value of the third is never used.
SOURCE = """heat(t) := t * 2 kg
heat(1); heat(2.5); sum({heat(k degC) for k in 1..1000}); heat(1.5 degC)
constant := 20 degC * 3 kg
if(false, 30 degC * 1 kg, 0); 40 degC * 1 kg
7"""
PLACES = ["1:12", "3:13", "4:31"]


def places(errors):
    return re.findall(r":(\d+:\d+): warning: .* \[temperature-reading\]", errors)


def test_once_for_each_place():
    write("t.math", SOURCE)
    first = toolc("run", "t.math", "-O0")
    equal((first.stdout, places(first.stderr)), ("7\n", PLACES))
    for level in "-O1", "-O2", "-O3":
        equal(toolc("run", "t.math", level).stderr, first.stderr, level)
    done = toolc("run", "t.math", "--json")
    equal((json.loads(done.stdout)["text"], done.stderr), ("7", first.stderr))
    equal(toolc("bench", "t.math").stderr, first.stderr)


def test_built_programs():
    write("t.math", SOURCE)
    for level in "-O0", "-O2":
        equal(toolc("build", "t.math", level, "-o", "t").stderr, "")
        done = run("./t")
        equal((done.stdout, places(done.stderr)), ("7\n", PLACES), level)


def test_a_warning_comes_before_a_later_error():
    errors = toolc("eval", "20 degC * 3 kg; sqrt(-1)", status=3).stderr
    equal(re.findall(r": (warning|error): ", errors), ["warning", "error"])


def test_the_repl_warns_for_each_entry():
    entries = ["f(t) := t * 2 kg", "g(t) := t * 2 kg", "f(1 degC); f(2 degC)", "f(1)"]
    equal(places(toolc("repl", stdin="\n".join(entries)).stderr), ["1:9"])
    # The two products are at the same place, but of different entries.
    entries.append("f(3 degC); g(3 degC)")
    equal(places(toolc("repl", stdin="\n".join(entries)).stderr), ["1:9"] * 3)


main()
