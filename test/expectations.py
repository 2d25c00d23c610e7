# RUN: %python %s
"""`expect.py` and the coverage check, which must fail when they should."""

import os
import sys
from pathlib import Path

from harness import ROOT, contains, equal, main, run, toolc, write

# What this test provokes must not count towards the suite's coverage.
os.environ.pop("TOOLC_SHOWN_DIAGNOSTICS", None)

MATHEXPR = """// A heading.

1 + 1
//> 2

{
  {1, 2},
  //> {1, 2}
  "a, b"
  //> "a, b"
}

pi
// ARGS: --decimals 2
//> 3.14
"""
OMM = """// -----
external print_i64 : (i64) -> i64 = "print_i64"

let main() : i64 = begin
  print_i64(6 * 7);
  //> 42
  return 5;
end
//> exit status 5
"""
QOMN = """// -----
plan_t(x: f64) {
    let y = 2.0 * x;
    //> y = 6
    output y label "y";
}
// ARGS: --compat 3
"""
DIAGNOSTICS = """// -----
let a : i64 = nowhere;
//> 15-21: error: `nowhere` is not defined [undefined-name]

// -----
let a : i64 = 1;
//> no diagnostics
"""
FILES = [
    ("run", "t.mathexpr", MATHEXPR),
    ("run", "t.omm", OMM),
    ("run", "t.qomn", QOMN),
    ("check", "t.omm", DIAGNOSTICS),
]


def expect(*arguments, **options):
    return run(sys.executable, ROOT / "test/support/expect.py", *arguments, **options).stdout


def spoilt(text):
    """`text` with its first expectation wrong, missing, repeated or moved, and with one more."""
    lines = text.splitlines(keepends=True)
    at = next(index for index, line in enumerate(lines) if "//>" in line)
    before, line, after = lines[:at], lines[at], lines[at + 1 :]
    for changed in [
        [*before, line.replace("\n", "0\n"), *after],
        [*before, *after],
        [*before, line, line, *after],
        [*before[:-1], line, before[-1], *after],
        [*lines, "//> 1\n"],
    ]:
        yield "".join(changed)


def test_right_expectations_pass_and_are_not_rewritten():
    for mode, name, text in FILES:
        expect(mode, write(name, text))
        os.utime(name, (0, 0))
        expect("--update", mode, name)
        equal(Path(name).stat().st_mtime, 0)


def test_other_expectations_fail_and_are_put_right():
    for mode, name, text in FILES:
        # An omm case is built twice, which is slow, and its expectations are compared as any are.
        variants = list(spoilt(text))[: 1 if text == OMM else None]
        paths = [Path(write(f"{index}{name}", each)) for index, each in enumerate(variants)]
        equal(expect(mode, *paths, status=1).count("./dev test --update"), len(paths))
        equal([path.read_text() for path in paths], variants)
        expect("--update", mode, *paths)
        equal([path.read_text() for path in paths], [text] * len(paths))


def test_what_would_go_unchecked_is_refused():
    for name, text, complaint in [
        ("t.mathexpr", "1 + 1 //> 3\n", "a line of its own"),
        ("t.mathexpr", "// Only a comment.\n", "no case"),
        ("t.omm", "let a : i64 = 1;\n" + OMM, "the first case needs"),
    ]:
        contains(expect("--update", "run", write(name, text), status=1), complaint)


def test_a_crash_or_a_disagreement_is_never_recorded():
    crash = '// -----\nexternal abort : () -> i64 = "abort"\n'
    crash += "let main() : i64 = begin return abort(); end\n"
    contains(expect("--update", "run", write("t.omm", crash), status=1), "signal 6")
    equal(Path("t.omm").read_text(), crash)

    # This stands in for toolc, and gives its optimisation level as the value.
    Path(write("bin/toolc", '#!/bin/sh\necho "{\\"text\\": \\"$2\\"}"\n')).chmod(0o755)
    environment = {**os.environ, "PATH": f"{Path.cwd()}/bin:{os.environ['PATH']}"}
    complaint = expect("--update", "run", write("t.mathexpr", "1\n"), status=1, env=environment)
    contains(complaint, "-O2 differs from -O0")
    equal(Path("t.mathexpr").read_text(), "1\n")


def test_each_case_is_formatted_unless_it_cannot_be():
    exempt = "(1+\n\n// UNFORMATTED: a reason.\n2+2\n\n"
    expect("format", write("t.mathexpr", exempt + "3+3\n"), status=1)
    expect("--update", "format", "t.mathexpr")
    equal(Path("t.mathexpr").read_text(), exempt + "3 + 3\n")


def test_only_output_covers_a_diagnostic():
    rows = ["undefined-name", "foreign-syntax", "no-plan"]
    table = "".join(f'TOOLC_DIAGNOSTIC(x,\n  "{name}", Error, "Text.")\n' for name in rows)
    write("root/some/where/Diagnostics.def", table)
    coverage = [sys.executable, ROOT / "test/diagnostic_coverage.py", "root", "shown"]
    os.mkdir("shown")
    os.environ["TOOLC_SHOWN_DIAGNOSTICS"] = "shown"
    try:
        # The excerpt of this source names a diagnostic, which does not count.
        toolc("check", write("a.omm", "let a : i64 = b; // a: error: c [no-plan]"), status=1)
        toolc("check", "--json", write("b.math", "2 ** 3"), status=1)
        complaint = "some/where/Diagnostics.def: no test's output shows `no-plan`\n"
        equal(run(*coverage, status=1).stderr, complaint)
        toolc("check", write("c.qomn", ""), status=1)
        run(*coverage)
    finally:
        del os.environ["TOOLC_SHOWN_DIAGNOSTICS"]


main()
