# RUN: %python %s
"""`--remarks` and `--mlir-pass-statistics` tell what the passes did, and change nothing."""

import json
import re

from harness import EXAMPLES, contains, equal, main, run, toolc, write
from plans import plan

PLAN = """plan_a(x: f64, y: f64) {
    meta { standard: "S", source: "1", domain: "civil", version: "2.2" }
    let z = x * y;
    assert x > 1.0 msg "may fail";
    assert x > 0.0 msg "must pass";
    output z label "z";
}
"""
OMM = """external print_i64 : (i64) -> i64 = "print_i64"
let ratio(a : i64, b : i64) : i64 = begin return a / b; end
let third(a : i64) : i64 = begin return ratio(a, 3); end
let fill(p : i64 ptr, n : i64, loud : i64) : i64 = begin
  let i : i64 ptr = alloca<i64>();
  store<i64>(i, 0);
  while load<i64>(i) < n do begin
    store<i64>(p[load<i64>(i)], load<i64>(p[load<i64>(i)]) + loud);
    store<i64>(i, load<i64>(i) + 1);
  end done;
  while load<i64>(i) < loud do begin
    print_i64(loud);
    store<i64>(i, load<i64>(i) + 1);
  end done;
  return 0;
end
"""
REMOVED = "removed a check that cannot fail"


def remarks(*arguments):
    """The line and the message of each remark that has a place."""
    done = toolc(*arguments, "--remarks")
    found = re.findall(r"^\S+:(\d+):\d+: remark: (.*) \[[\w-]+\]$", done.stderr, re.MULTILINE)
    return [(int(line), re.sub(r"\d+ lanes", "N lanes", message)) for line, message in found]


def statistics(report):
    rows = re.findall(r"^ *(\d+) (\S+) +- (.*)$", report, re.MULTILINE)
    return {(name, text): int(number) for number, name, text in rows}


def test_a_plan():
    write("a.qomn", PLAN)
    write("rows.csv", "x,y\n2,3\n")
    wanted = [(1, "vectorised, with N lanes"), (5, f"{REMOVED} (assert)")]
    equal(remarks("run", "a.qomn", "2", "3"), wanted)
    equal(remarks("batch", "a.qomn", "--input", "rows.csv"), wanted)
    equal(remarks("emit", "a.qomn", "--stage", "mlir-opt"), wanted)
    equal(sorted(set(remarks("build", "a.qomn", "-o", "a.so"))), wanted)
    equal(remarks("report", "a.qomn", "2", "3", "-o", "a.html"), wanted[1:])
    specialised = "specialised, as every row has the same value for 1 of its 2 inputs"
    equal(remarks("sweep", "a.qomn", "x=2,3,4", "y=1"), [(1, specialised), *wanted])


def test_a_remark_has_the_form_of_a_diagnostic():
    done = toolc("run", write("a.qomn", PLAN), "2", "3", "--remarks")
    excerpt = '    5 |     assert x > 0.0 msg "must pass";'
    contains(done.stderr, "a.qomn:5:", f"[optimization]\n{excerpt}\n")
    equal(json.loads(done.stdout)["outputs"]["z"]["value"], 6)


def test_omm():
    found = remarks("emit", write("a.omm", OMM), "--stage", "llvm", "--cpu", "x86-64-v3",
                    "--target", "x86_64-linux-gnu")  # fmt: skip
    equal(
        found,
        [
            (2, f"{REMOVED} (division by zero)"),
            (2, f"{REMOVED} (divisor of -1)"),
            (7, "loop vectorised, with N lanes"),
            (11, "loop not vectorised, because it calls a function"),
        ],
    )
    # The division is checked in `ratio` itself, so the remark names the call.
    done = toolc("run", "a.omm", "--entry", "third", "9", "--remarks")
    equal(done.stdout, "3\n")
    contains(done.stderr, "a.omm:3:41: note: in this call")


def test_mathexpr():
    source = "f(n) := sum({sqrt(k + 0.5) for k in 1..n})\nf(100000)"
    assert (1, "vectorised, with N lanes") in remarks("eval", source)
    equal(remarks("eval", "1 + 2"), [(1, "the whole program is worked out as it is compiled")])


def test_silence_is_explained():
    write("a.qomn", PLAN)
    done = toolc("run", "a.qomn", "2", "3", "-O0", "--remarks")
    contains(done.stderr, "at `-O0` no check is removed", "[missed-optimization]")
    assert REMOVED not in done.stderr
    write("b.omm", "let main() : i64 = begin return 0; end")
    contains(toolc("run", "b.omm", "--remarks").stderr, "nothing was vectorised")
    contains(toolc("run", "b.omm", "-O1", "--remarks").stderr, "only at `-O2` or above")
    contains(toolc("emit", "b.omm", "--remarks").stderr, "`--remarks` is ignored")


def test_remarks_change_no_code():
    for name in "matmul.omm", "nbody.omm", "pump.qomn", "tour.mathexpr":
        command = ["emit", EXAMPLES / name, "--stage", "asm"]
        equal(toolc(*command, "--remarks").stdout, toolc(*command).stdout, name)


def test_toolc_opt_remarks_at_the_source():
    toolc("emit", write("a.qomn", PLAN), "--mlir-print-debuginfo", "-o", "a.mlir")
    command = ["toolc-opt", "a.mlir", "--plan-to-shared", "--shared-optimize"]
    contains(run(*command, "--remarks").stderr, "a.qomn:5:", REMOVED, "vectorised, with 8 lanes")
    assert REMOVED not in run(*command, "--remarks-filter=vectorize-maps").stderr
    equal(run(*command).stderr, "")


def test_statistics():
    """`a / b` has two checks. Both go from the copy that is inlined in `third`."""
    write("a.omm", OMM)
    toolc("emit", "a.omm", "-o", "a.mlir")
    flag = "--mlir-pass-statistics"
    for done in [
        toolc("emit", "a.omm", "--stage", "mlir-opt", flag),
        run("toolc-opt", "a.mlir", "--nod-to-shared", "--shared-optimize", flag),
    ]:
        counts = statistics(done.stderr)
        equal(counts["nod-to-common", "Checks that can trap"], 1)
        equal(counts["inline-leaves", "Calls inlined"], 1)
        equal(counts["eliminate-checks", "Checks proved and removed"], 2)
        equal(counts["eliminate-checks", "Checks that may fail"], 2)


def test_a_large_plan_is_cut_into_pieces():
    """Each let has one check, and so has the parameter."""
    lets = "".join(f'let y{i} = x + {i}.0; output y{i} label "y";' for i in range(40))
    command = ["emit", "--stage", "mlir-shared", "--remarks", "--mlir-pass-statistics"]
    done = toolc(*command, write("a.qomn", plan(lets)))
    pieces = len(re.findall(r"func.func private @plan_t.step", done.stdout))
    assert pieces > 1
    contains(done.stderr, "a.qomn:1:1", "41 checks and 40 outputs", f"cut into {pieces} pieces")
    counts = statistics(done.stderr)
    equal(counts["plan-to-common", "Ways for those plans to fail"], 41)
    equal(counts["plan-to-common", "Plans cut into pieces"], 1)
    equal(counts["plan-to-common", "Pieces that they were cut into"], pieces)
    assert "pieces" not in toolc(*command, write("a.qomn", PLAN)).stderr


main()
