# RUN: %python %s
"""The command line, `batch` and `bench`."""

import csv
import io
import json
from pathlib import Path

from harness import EXAMPLES, contains, equal, main, run, toolc, write

PUMP = EXAMPLES / "pump.qomn"


def power(flow, pressure, efficiency=0.7):
    return (flow * 0.06309) * (pressure * 0.70307) / (efficiency * 76.04)


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_usage():
    contains(toolc("--version").stdout, "toolc 0.")
    for command in "run", "eval", "check", "build", "emit", "batch", "bench":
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


def test_batch():
    rows = [(100 + i * 7, 50 + i) for i in range(1203)]
    write("in.csv", "P_psi,Q_gpm\n" + "".join(f"{p},{q}\n" for q, p in rows))
    contains(
        toolc("batch", PUMP, "--input", "in.csv", "eff=0.8", "-o", "out.csv", status=3).stderr,
        "502 of 1203",
    )
    results = table(Path("out.csv").read_text())
    equal(list(results[0]), ["P_psi", "Q_gpm", "HP_req", "HP_max", "status", "message"])
    for (flow, pressure), row in zip(rows, results, strict=True):
        good = (repr(power(flow, pressure, 0.8)), "ok")
        equal((row["HP_req"], row["status"]), good if flow <= 5000 else ("", "assertion_failed"))


def test_batch_cells():
    text = 'note, q_gpm ,P_psi,eff\r\n"a,""b""\nc",500,100,\r\n\r\n=1+1,x,100,1\r\n,,1,1\r\nz,1,1,0\r\n'
    results = table(
        toolc("batch", PUMP, "--input", write("in.csv", text.encode("utf-16")), status=3).stdout
    )
    equal([row["status"] for row in results], ["ok", "type_error", "missing_input", "math_error"])
    equal([row["note"] for row in results[:2]], ['a,"b"\nc', "'=1+1"])
    equal(float(results[0]["HP_req"]), power(500, 100))
    contains(results[1]["message"], "line 5", "Q_gpm")


def test_batch_keeps_the_old_output_on_failure():
    write("out.csv", "old")
    write("in.csv", 'Q_gpm,P_psi\n1,2\n"open')
    contains(
        toolc("batch", PUMP, "--input", "in.csv", "-o", "out.csv", status=2).stderr,
        "in.csv:3",
        "[invalid-csv]",
    )
    equal(Path("out.csv").read_text(), "old")
    contains(
        toolc("batch", PUMP, "--input", "in.csv", "-o", "in.csv", status=2).stderr, "overwrite"
    )


def test_bench():
    assert json.loads(toolc("bench", PUMP, 500, 100, "--json").stdout)["batch_rows_per_second"] > 0
    toolc("bench", PUMP, 6000, 100, status=3)
    contains(toolc("bench", EXAMPLES / "fib.omm", "--entry", "fib", 10).stdout, "ns a call")
    contains(toolc("bench", EXAMPLES / "tour.mathexpr").stdout, "ns a call")


main()
