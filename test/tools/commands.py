# RUN: %python %s
"""The command line, and `bench`."""

import json

from harness import EXAMPLES, contains, equal, main, run, toolc, write

PUMP = EXAMPLES / "pump.qomn"


def test_usage():
    contains(toolc("--version").stdout, "toolc 0.")
    for command in (
        "run",
        "eval",
        "check",
        "build",
        "emit",
        "batch",
        "sweep",
        "report",
        "serve",
        "bench",
    ):
        contains(toolc("--help").stdout, command)
        contains(toolc(command, "--help").stdout, f"Usage: toolc {command}", "Example:")
    for arguments, *pieces in [
        (["chek", "x"], "did you mean `check`", "[usage]"),
        (["run", PUMP, "--jsno"], "did you mean `--json`"),
        (["run", PUMP, 1, 2, 3, 4], "takes 3 values"),
        (["run", PUMP, 1, "Q_gpm=2"], "given twice"),
        (["run", PUMP, "--input", write("in.json", "{")], "not valid JSON"),
        (["run", "none.qomn"], "[unreadable-file]"),
        (["run", "a.txt"], "[unknown-language]"),
        (["emit", PUMP, "-o", "none/out"], "[unwritable-file]"),
        (["build", PUMP, "-o", "a.so", "--target", "mips"], "[unknown-target]"),
        (["build", PUMP, "-o", "a.so", "--cpu", "znver"], "did you mean"),
    ]:
        contains(toolc(*arguments, status=2).stderr, *pieces)
    equal(toolc("eval", "-pi < -3").stdout, "true\n")
    equal(toolc("run", "-x", "mathexpr", "-", stdin="[1,2]").stdout, "[[1, 2]]\n")
    contains(run("sh", "-c", "toolc eval 1 >/dev/full", status=2).stderr, "No space left")


def test_bench():
    assert json.loads(toolc("bench", PUMP, 500, 100, "--json").stdout)["batch_rows_per_second"] > 0
    toolc("bench", PUMP, 6000, 100, status=3)
    contains(toolc("bench", EXAMPLES / "fib.omm", "--entry", "fib", 10).stdout, "ns a call")
    contains(toolc("bench", EXAMPLES / "tour.mathexpr").stdout, "ns a call")


main()
