# RUN: %python %s
"""What all three languages share: encodings, limits and stages."""

from harness import EXAMPLES, contains, equal, main, run, toolc, write
from plans import outputs, plan

PROGRAMS = {
    "plan": [EXAMPLES / "pump.qomn", 500, 100, "--text"],
    "nod": [EXAMPLES / "libc.omm"],
    "expr": [EXAMPLES / "tour.mathexpr"],
}


def test_encodings():
    source = plan('output x label "presión €";')
    for encoding in "utf-8", "utf-8-sig", "utf-16", "cp1252":
        for ending in "\n", "\r\n", "\r":
            write("T.QOMN", source.replace("\n", " // c" + ending).encode(encoding))
            contains(toolc("T.QOMN", 1).stdout, "presión €")
    cyrillic = write("c.qomn", plan('output x label "Насос";').encode("cp1251"))
    contains(toolc("check", cyrillic).stderr, "[doubtful-encoding]", "UTF-8")
    contains(toolc("check", write("b.omm", b"\x7fELF\0\0"), status=1).stderr, "[not-text]")


def test_limits():
    contains(
        toolc("check", write("big.omm", " " * (17 << 20)), status=1).stderr,
        "16 MiB",
        "[source-too-large]",
    )
    contains(
        toolc("check", write("many.omm", "let x : i64 = y;\n" * 2000), status=1).stderr,
        "[too-many-errors]",
    )
    for name, shape in {
        "n.qomn": plan("let a = @;" + outputs("a")),
        "n.omm": "let main() : i64 = begin return @ - 1; end",
        "n.math": "x := 1; @",
    }.items():
        flood = shape.replace("@", "// c\n" * 70000 + "1")
        contains(toolc("check", write(name, flood), status=1).stderr, "40,000 comments")
        contains(
            toolc("check", write(name, shape.replace("@", "(" * 1001)), status=1).stderr,
            "[nesting-too-deep]",
        )


def test_printed_ir_reads_back_and_runs():
    for dialect, (source, *arguments) in PROGRAMS.items():
        ir = toolc("emit", source, "--stage", "mlir").stdout
        contains(ir, f" {dialect}.")
        equal(run("toolc-opt", write("p.mlir", ir)).stdout.rstrip(), ir.rstrip())
        equal(toolc("run", "p.mlir", *arguments).stdout, toolc("run", source, *arguments).stdout)
    contains(toolc("run", write("p.mlir", "plan.def"), status=1).stderr, "[invalid-ir]")


def test_stages():
    marks = {
        "cst": "(source_file",
        "ast": "\n  ",
        "mlir-opt": "func.func",
        "mlir-llvm": "llvm.func",
    }
    for source, *_ in PROGRAMS.values():
        for stage, mark in {**marks, "llvm": "define ", "asm": ".cfi_startproc"}.items():
            contains(toolc("emit", source, "--stage", stage).stdout, mark)
        traced = toolc(
            "emit", source, "--stage", "llvm", "--mlir-print-ir-after-all", "--mlir-timing"
        ).stderr
        contains(traced, "IR Dump After", "lower-checks", "Execution time report")


main()
