# RUN: %python %s
"""A plan with every form does the same from its source, from its IR, and after any pass."""

import hashlib
import json
from pathlib import Path

from harness import ROOT, contains, equal, main, run, toolc, write

SOURCE = ROOT / "test/dialects/plan/Inputs/forms.qomn"
PLAN = ["--plan", "plan_forms"]
# Each row, with a word of its status or its message.
ROWS = {
    "2,DN50,1,20,3": "ok",
    "0,DN80,1,0,1": "ok",
    "0.01,DN80,2,35,9": "ok",
    "20,DN50,5,60,2": "not_verified",
    "-1,DN50,1,20,3": "Q is outside its range",
    "2,DN50,1,20,10": "n is outside its range",
    "2,DN50,11,20,3": "b.wall is outside its range",
    "2,DN50,0,20,3": "division by zero",
    "2,DN55,1,20,3": "pipes",
    "2,DN50,1,70,3": "viscosity",
}


def behaviour(path):
    """The results of all the rows, one whole error, and the description."""
    write("in.csv", "Q,size,wall,T,n\n" + "\n".join(ROWS) + "\n")
    rows = toolc("batch", path, *PLAN, "--input", "in.csv", "-O0", status=3).stdout
    error = json.loads(toolc("run", path, *PLAN, 2, "DN50", 0, status=3).stdout)
    plans = json.loads(toolc("plans", path, "--json").stdout)["plans"]
    return rows, error, plans


def test_every_stage():
    wanted = behaviour(SOURCE)
    for line, word in zip(wanted[0].splitlines()[1:], ROWS.values(), strict=True):
        contains(line, word)
    for stage in "mlir", "mlir-shared", "mlir-opt", "mlir-llvm":
        toolc("emit", SOURCE, "--stage", stage, "--verify-each", "-o", "t.mlir")
        equal(behaviour("t.mlir"), wanted, stage)
    toolc("emit", SOURCE, "--emit-bytecode", "-o", "t.mlirbc")
    equal(behaviour("t.mlirbc"), wanted)


def test_passes_change_nothing():
    wanted = behaviour(SOURCE)
    toolc("emit", SOURCE, "--stage", "mlir", "-o", "t.mlir")
    own = ["plan-inline-calls", "plan-erase-units", "plan-flatten-choices"]
    upstream = ["canonicalize", "cse", "sccp", "inline", "symbol-dce", "loop-invariant-code-motion"]
    for passes in [*([each] for each in own + upstream), own[::-1], upstream + own + upstream]:
        run("toolc-opt", "t.mlir", *(f"--{each}" for each in passes), "-o", "u.mlir")
        equal(behaviour("u.mlir"), wanted, passes)


def test_the_last_pass_does_the_rest():
    toolc("emit", SOURCE, "--stage", "mlir", "-o", "t.mlir")
    alone = run("toolc-opt", "t.mlir", "--plan-to-common").stdout
    equal(alone, run("toolc-opt", "t.mlir", "--plan-to-shared").stdout)


def test_description():
    plan = behaviour(SOURCE)[2][1]
    flow, size, wall, _, count = plan["parameters"]
    equal((flow["unit"], flow["minimum"], "maximum" in flow), ("L/s", 0, False))
    equal((count["minimum"], count["maximum"]), (1, 9))
    equal(size["choices"], ["DN50", "DN80"])
    assert "minimum" not in wall, "a callee's range is not its caller's"
    names = [each["name"] for each in plan["outputs"]]
    equal(names[5:], ["b_thin", "b_thin_ratio", "slow", "slow_ratio"])


def test_a_sheet_cites_the_source_until_the_ir_is_edited():
    toolc("emit", SOURCE, "--stage", "mlir", "-o", "t.mlir")
    text = Path("t.mlir").read_text()
    source_hash = hashlib.sha256(SOURCE.read_bytes()).hexdigest()

    def cites_source(ir):
        toolc("report", write("u.mlir", ir), *PLAN, 2, "DN50", 1, "-o", "u.md")
        return source_hash in Path("u.md").read_text()

    assert cites_source(text)
    for old, new in [
        ("7.790000e+01", "7.800000e+01"),  # A cell of a table that only a callee reads.
        ("must be positive", "must be thick"),
        ("plan.range %Q from 0.000000e+00", "plan.range %Q from 1.000000e+00"),
        ("# Flow", "# Drag"),
    ]:
        contains(text, old)
        assert not cites_source(text.replace(old, new)), old


main()
