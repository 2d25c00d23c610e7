# RUN: %python %s
"""The numbers of a sheet, from IR that passes or people have changed."""

import re
from pathlib import Path

from harness import contains, equal, main, run, toolc, write
from plans import design, outputs

SOURCE = design(
    """table t(a: f64, b: f64) { 0, 1.2345; 3, 6.789; }
    fn f(z: f64) = cond(z > 4, sqrt(z - 4), band(t.b, z));
    let y = f(x) + min(band(t.b, x), solve(r, 0, 9, r * r == x));
    verify v: y <= 9 label "Small";
    plot f over 0..5 label "Graph";"""
    + outputs("y"),
    "x: f64[0..9]",
)


def sheet(name, *arguments):
    """Without the line that names the file."""
    toolc("report", name, *arguments, "--verify-each", "-o", "sheet.md")
    return re.sub(r".*SHA-256.*", "", Path("sheet.md").read_text())


def test_probes_in_edited_ir_write_nothing():
    printed = toolc("emit", write("t.qomn", SOURCE)).stdout
    expected = sheet(write("t.mlir", printed), 2)
    for slot in 0, 1, 2**31 - 1:
        edited, marks = re.subn(
            r'(plan\.(?:band|range) .*text "[^"]*")', rf"\1 {{plan.probe = {slot}}}", printed
        )
        edited, probes = re.subn(
            r"\n *plan\.(?:yield|output) ",
            lambda end, slot=slot: f"\n%p{end.start()} = plan.probe %x slot {slot} : f64{end[0]}",
            edited,
        )
        assert marks == 3 and probes > 3
        equal(sheet(write("t.mlir", edited), 2), expected)


def test_ir_after_each_pass():
    caller = design("let c = plan_t(x); let w = 2 * c.y;" + outputs("w"), name="plan_u")
    toolc("emit", write("t.qomn", SOURCE + caller), "-o", "t.mlir")
    for step in "cse", "plan-flatten-choices", "plan-inline-calls", "canonicalize":
        write("t.mlir", run("toolc-opt", "t.mlir", f"--{step}").stdout)
        # The result is 2 × (6.789 + √4), and the call is a section of its own.
        contains(sheet("t.mlir", "--plan", "plan_u", 4, "--digits", 6), "17.578", "plan_t")


def test_a_plot_of_whole_numbers_can_be_printed():
    body = (
        'table t(a: f64, n: i64) { 0, 7; } fn f(z: f64) = band(t.n, z); plot f over 0..1 label "F";'
    )
    toolc("emit", write("t.qomn", design(body + outputs("x"))), "-o", "t.mlir")
    equal(sheet("t.mlir", 1), sheet("t.qomn", 1))


main()
