# RUN: %python %s
"""A flag is honoured, warned of or refused; so is an output's extension."""

import json
import os
import re
from pathlib import Path

from harness import EXAMPLES, contains, equal, main, run, toolc, write
from plans import PUMP

PLAN = [PUMP, 500, 100]
OMM = [EXAMPLES / "fib.omm", "--entry", "fib", 5]
MATH = EXAMPLES / "tour.mathexpr"


def warned(*arguments):
    return re.findall(r"warning: .*?`(-[-\w]+).*\[ignored-flag\]", toolc(*arguments).stderr)


def test_a_flag_that_does_not_apply_gets_a_warning():
    request = write("in.json", "{}")
    table = write("in.csv", "Q_gpm,P_psi\n1,2\n".encode("utf-16"))
    for command, flags in [
        (["run", *PLAN], ["--entry f", "--decimals 2", "--angle deg", f"--with {PUMP}", "-l m"]),
        (["run", *PLAN, "--json"], ["--text", "--mlir-print-ir-after-change"]),
        (["run", *OMM], ["--plan p", f"--input {request}", "--json", "--float", "--compat"]),
        (["run", MATH], ["--entry f", "--plan p", "--compat", "-L ."]),
        (["run", write("a.mlir", toolc("emit", MATH).stdout)], ["--angle deg", "--float"]),
        (["eval", "1"], ["--compat", "-l m"]),
        (["bench", *OMM], ["--rows 5", "--decimals 1"]),
        (["check", "--deny-warnings", PUMP], ["--float", "--max-depth 9"]),
        (["emit", PUMP], ["-O 3", "--target wasm32", "--no-implicit"]),
        (["build", PUMP, "-o", "p.o"], ["-g", "--max-depth 9", "-l m"]),
        (["build", OMM[0], "-o", "fib.a"], ["-l m"]),
        (["sweep", *PLAN], ["--text"]),
        (["sweep", *PLAN, "--summary"], ["--delimiter ;", "--decimal ,"]),
        (["batch", PUMP, "--input", table, "eff=1"], ["--encoding utf-8"]),
        (["plans", "--source"], ["--json"]),
    ]:
        equal(toolc(*command).stderr, "", command)
        for flag in flags:
            equal(warned(*command, *flag.split()), flag.split()[:1], command)
    equal(warned("eval", "--angle", "deg", "--angle", "rad", "0"), ["--angle"])


def test_a_flag_that_applies_gets_none():
    for command in (
        ["run", *OMM, PUMP, "--compat", "-lm", "-lc"],
        ["eval", "--with", PUMP, "--compat", "--with", OMM[0], "-lm", "1"],
        ["check", "--float", "--compat", PUMP, MATH],
        ["build", "-g", OMM[0], "-o", "fib"],
    ):
        equal(toolc(*command).stderr, "")


def test_decimals_round_a_plans_text():
    done = toolc("run", *PLAN, "--text", "--decimals", 2)
    contains(done.stdout, " 41.67 HP\n", " 58.33 HP\n")
    equal(done.stderr, "")


def test_a_value_that_cannot_be_honoured_is_refused():
    for *command, message in (
        ["run", *PLAN, "--with", "missing.qomn", "missing.qomn"],
        ["check", PUMP, "--with", "missing.qomn", "missing.qomn"],
        ["build", PUMP, "-o", "p", "--with", "missing.qomn", "missing.qomn"],
        ["run", *OMM, "--input", "missing.json", "missing.json"],
        ["build", OMM[0], "-o", "p", "--target", "x86_64-linux-musl", "GNU C library"],
        ["bench", MATH, "1", "no arguments"],
        ["run", *PLAN, "--mlir-print-ir-after", "eliminate-check", "`eliminate-checks`?"],
        ["run", *PLAN, "--mlir-print-ir-before=cse,zzz", "`zzz`; they are branches-to-selects"],
    ):
        contains(toolc(*command, status=2).stderr, message)


def test_passes_to_print():
    text = toolc("run", *PLAN, "--mlir-print-ir-after=plan-to-common,cse").stderr
    contains(text, "IR Dump After PlanToCommonPass", "no IR was printed for `cse`")
    for source in PUMP, OMM[0], MATH:
        dumps = toolc("emit", source, "--stage", "llvm", "--mlir-print-ir-before-all").stderr
        passes = set(re.findall(r"IR Dump Before \w+ \(([\w-]+)\)", dumps))
        done = toolc("emit", source, "--stage", "llvm", "--mlir-print-ir-before", ",".join(passes))
        assert len(passes) > 8 and "[ignored-flag]" not in done.stderr


def test_an_extension_that_cannot_be_honoured_is_refused():
    table = write("in.csv", "Q_gpm,P_psi\n1,2\n")
    for command, names in [
        (["batch", PUMP, "--input", table], "x.xlsm x.XLS x.ods x.json x.csv.gz x.html x.qomn"),
        (["sweep", *PLAN], "x.xlsb x.parquet x.json"),
        (["sweep", *PLAN, "--summary"], "x.csv x.xlsx"),
        (["build", PUMP], "x.dll x.exe x.lib x.dylib x.obj x.hex x.js x.h x.ll"),
        (["build", PUMP, "--force"], "x.dll"),
        (["emit", PUMP], "x.ll x.o x.bc x.omm"),
        (["emit", PUMP, "--stage", "asm"], "x.mlir"),
    ]:
        for name in names.split():
            contains(toolc(*command, "-o", name, status=2).stderr, name, "[unsupported-format]")
    equal(os.listdir(), [table])


def test_extensions_that_are_honoured():
    table = write("in.csv", "Q_gpm,P_psi,eff\n1,2,1\n")
    for command in ["batch", PUMP, "--input", table], ["sweep", *PLAN]:
        for name, separator in ("x.tsv", "\t"), ("x.txt", ","):
            toolc(*command, "-o", name)
            equal(Path(name).read_text(), toolc(*command).stdout.replace(",", separator))
    toolc("sweep", *PLAN, "--summary", "-o", "x.json")
    equal(json.loads(Path("x.json").read_text())["points"], 1)
    for name in "a.out", "pump-1.2":
        equal(toolc("build", PUMP, "-o", name).stderr, "")
        run(f"./{name}", 1, 1)
    contains(toolc("build", PUMP, "--emit", "obj", "-o", "p.obj").stderr, "[misleading-name]")


main()
