# RUN: %python %s
"""A plan's printed IR describes, runs and reports as its source does."""

import hashlib
import json
import re
from pathlib import Path

from harness import ROOT, contains, equal, main, run, toolc, write
from plans import PUMP, outputs, plan
from sheets import outcomes

RELEASED = ROOT / "test/released/Inputs"
BEAM = RELEASED / "beam.qomn"
STAGES = ["mlir", "mlir-shared", "mlir-opt", "mlir-llvm"]


def printed(source, stage="mlir"):
    return write("p.mlir", toolc("emit", source, "--stage", stage).stdout)


def markdown(*arguments, status=0):
    toolc("report", *arguments, "-o", "sheet.md", status=status)
    return Path("sheet.md").read_text()


def sha256(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def test_descriptions():
    for stage in STAGES:
        for flags in [], ["--json"]:
            text = toolc("plans", printed(BEAM, stage), *flags).stdout
            contains(text, "second moment of area, in cm⁴")
            equal(text, toolc("plans", BEAM, *flags).stdout, stage)


def test_a_note_makes_a_percentage_unclear():
    source = write("t.qomn", plan(outputs("rate"), "rate: f64 // in %\n"))
    for stage in STAGES:
        ir = printed(source, stage)
        done = toolc("batch", ir, "--input", "-", stdin="rate\n6.5%\n", status=2)
        contains(done.stderr, "`rate` may itself be in percent")
    write("bad.mlir", Path(ir).read_text().replace(', "in %"', ""))
    contains(toolc("run", "bad.mlir", 1, status=1).stderr, "`plan.notes` must list")


def test_sheets():
    for source, arguments, status in [
        (BEAM, [12.5, 6], 0),
        (BEAM, [12.5, 60], 3),
        (BEAM, [0, 6], 3),
        (BEAM, [12.5, "L=2:9:1"], 0),
        ("plan_pump_sizing", [500, 100], 0),
    ]:
        for name in "sheet.html", "sheet.md":
            sheets = []
            for each in source, printed(source):
                toolc("report", each, *arguments, "-o", name, status=status)
                sheets.append(Path(name).read_text())
            equal(*sheets, (source, arguments))
    contains(
        markdown(printed(BEAM), 12.5, 6),
        "| load, in kN/m | w | 12.5 |",
        r"\dfrac{{\pi} \times L}{7}",
        r"\text{ not }\left(\mathrm{grade} \ne \text{“S355”}\right)",
        f"from beam.qomn, computed by toolc {toolc('--version').stdout.split()[1]}. ",
        sha256(BEAM),
    )


def test_the_hash_is_of_the_stored_bytes():
    source = write("t.qomn", PUMP.read_text().replace("\n", "\r\n").encode("utf-16"))
    for each in source, printed(source):
        contains(markdown(each, 500, 100), sha256(source))


def test_edited_ir_does_not_pass_for_its_source():
    ir = Path(printed(PUMP)).read_text()
    for old, new in ("arith.mulf", "arith.addf"), ("7.604", "7.704"), ("gallons", "litres"):
        assert old in ir, ir
        text = markdown(write("edited.mlir", ir.replace(old, new)), 500, 100)
        contains(text, "from edited.mlir", sha256("edited.mlir"))
    contains(
        markdown(write("edited.mlir", ir.replace("arith.mulf", "arith.addf")), 500, 100),
        "$= 500 + 0.06309$ = **500.1**",
    )


def test_the_ir_of_the_last_release():
    contains(
        markdown(RELEASED / "beam.mlir", 12.5, 6),
        r"$M$ $= \dfrac{w \times {L}^{2}}{8 + 4 \times \mathrm{fixed}}$",
        "| Moment | M | 56.25 kN·m |",
        "3 checks made, and all passed",
        "from beam.mlir",
        sha256(RELEASED / "beam.mlir"),
    )


def test_ir_that_no_source_gives():
    doublings = "".join(f"%v{i + 1} = arith.addf %v{i}, %v{i} : f64\n" for i in range(200))
    ir = f"""plan.def @p [#plan.parameter<"<img src=x>">] meta [] formulas [] {{
    ^bb0(%v0: f64):
      {doublings}
      %huge = plan.let "huge" = %v200 text "" : f64
      %0 = arith.maximumf %v0, %v1 : f64
      %most = plan.let "most" = %0 text "" : f64
      plan.output "unnamed" = %v2 label "Four times" : f64
    }}"""
    text = markdown(write("p.mlir", ir), 3)
    contains(text, "terms; see the source", "**4.821 × 10⁶⁰**", "| Four times | unnamed | 12 |")
    contains(text, r"$= \mathrm{maximumf}\left(3, 3 + 3\right)$ = **6**")
    assert "<img" not in text + toolc("report", "p.mlir", 3).stdout


def test_a_trace_in_pieces():
    """A false assert stops nothing, and a math error stops all that follows it."""
    lets = "".join(f"let y{i} = 1.0 / (x - {i}.0);" for i in range(400))
    checks = "".join(f'assert 1.0 / (x - {i}.0) < 0.0 msg "m";' for i in range(400, 800))
    source = write("t.qomn", plan(lets + checks + outputs("y0")))
    for x in 0, 250, 399, 400, 650, 900:
        for level in ["-O0", "-O2"][: 1 + (x == 650)]:
            text = markdown(source, x, level, "--digits", 6, status=3)
            shown = re.findall(r"\$y_.*\$(?:: | = \*\*)([^*\n]+)", text)
            equal(shown[x:], ["not computed"] * max(400 - x, 0))
            for i, value in enumerate(shown[:x]):
                assert abs(float(value) * (x - i) - 1) < 1e-5, (x, i, value)
            equal(
                outcomes(text),
                ["failed" if i < x else "not reached" for i in range(400, 800)],
            )


def test_upstream_passes_change_no_result():
    body = "const K = 2.0 * 3.0; let y = 1.0 * x * (2.0 + 3.0) + K / (x * x) + x * x;"
    body += 'assert (1.0 < 2.0 || 1.0 / 0.0 > 1.0) && n > 2.5 msg "n";'
    body += 'assert !(2.0 < 1.0 && sqrt(-1.0) > 0.0) && (true && sqrt(x) < 3.0) msg "x";'
    constants = write("t.qomn", plan(body + outputs("y"), "x: f64, n: i64"))
    for source, grid in [
        (constants, ["x=-1:12:0.5", "n=1:4:1"]),
        (BEAM, ["w=-1:20:1.5", "L=0:60:2.5", "fixed=true,false", "grade=S275,S355,x"]),
    ]:
        expected = toolc("sweep", source, *grid, status=3).stdout
        contains(expected, ",ok,", "math_error", "assertion_failed")
        passes = ["--inline", "--sccp", "--cse", "--loop-invariant-code-motion", "--canonicalize"]
        for chosen in *([each] for each in passes), passes:
            run("toolc-opt", printed(source), *chosen, "-o", "q.mlir")
            equal(toolc("sweep", "q.mlir", *grid, status=3).stdout, expected, chosen)
        described = (json.loads(toolc("plans", f, "--json").stdout) for f in (source, "q.mlir"))
        equal(*described)


main()
