# RUN: %python %s
"""Programs that are built, that are too large to write out, or whose memory is measured."""

import os
import subprocess

from harness import SANITIZED, contains, equal, main, run, toolc, write


def test_built_executables():
    source = '{7/3, 2^70, 0.5, 20%, true, "é", 3 km in m, [1, 2; 3, 4], 1..3, sqrt, map(x -> x^2, 1..3), x -> x}'
    write("kinds.math", source)
    for level in "-O0", "-O2":
        toolc("build", "kinds.math", level, "-o", "kinds")
        equal(run("./kinds", "--json").stdout, toolc("eval", "--json", source).stdout)
    toolc("build", write("bad.math", "f(x) := sqrt(x)\nf(-1)"), "-o", "bad")
    contains(
        run("./bad", status=3).stderr,
        "bad.math:1:9: error:",
        "[domain_error]",
        "bad.math:2:1: note: in `f(x)`",
    )


def test_long_chains():
    for level in "-O0", "-O2":
        equal(
            toolc(write("sum.math", "x := 1;" + "+".join(["x"] * 100000)), level).stdout, "100000\n"
        )
    equal(toolc(write("tower.math", "^".join(["1"] * 100000))).stdout, "1\n")


def test_reductions_never_materialise_and_memory_is_reclaimed():
    source = (
        "sum(map(x -> {x, 2^70 + x}[1] - 2^70, filter(x -> x mod 2 == 0, {y for y in 1..8000000})))"
    )
    for level in "-O0", "-O2":
        command = ["toolc", "eval", "--verify-each", level, source]
        child = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        equal(child.stdout.read(), f"{4000000 * 4000001}\n")
        _, status, usage = os.wait4(child.pid, 0)
        equal(status, 0)
        assert SANITIZED or usage.ru_maxrss < 100_000, f"{usage.ru_maxrss} kB at {level}"


main()
