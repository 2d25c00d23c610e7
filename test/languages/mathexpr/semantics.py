# RUN: %python %s
import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import ROOT, SANITIZED, contains, equal, expect_diagnostic, main, run, toolc, write

LINES = Path(__file__).with_name("cases.txt").read_text().splitlines()
CASES = [line.split(" → ") for line in LINES if not line.startswith("#")]
TABLES = [
    path.read_text()
    for path in (ROOT / "runtime/expr/builtins").glob("*.cpp")
    if path.stem != "Operators"
]
BUILTINS = dict(
    row for table in TABLES for row in re.findall(r'\{"(\w+)",\s+"([^"]+)",\s+"', table)
)


def outcome(source, *flags):
    done = toolc("eval", "--json", "--verify-each", *flags, "--", source, status=None)
    assert done.stdout, (source, done)
    result = json.loads(done.stdout)
    return "!" + result["error"] if "error" in result else result["text"]


def test_cases():
    def check(case):
        *flags, source = case[0].split(" -- ")
        got = [outcome(source, level, *"".join(flags).split()) for level in ("-O0", "-O2")]
        return [] if got == [case[1]] * 2 else [(source, got)]

    with ThreadPoolExecutor(2) as pool:
        equal(sum(pool.map(check, CASES), []), [])


def test_every_builtin_has_a_value_and_an_error():
    equal(len(BUILTINS), 217)
    passing = " ".join(source for source, result in CASES if not result.startswith("!"))
    equal([name for name in BUILTINS if not re.search(rf"\b{name}\(", passing)], [])

    def check(name):
        wrong = ["(() -> 1)"] * (1 + BUILTINS[name].count(",") - BUILTINS[name].count("?"))
        never_fails = name in ("typeof", "str", "flatten") or re.match(
            "is(?!prime|coprime|empty)", name
        )
        if name == "concat":
            return [] if outcome("concat()") == "!arity_error" else [name]
        expected = "!arity_error" if never_fails else "!type_error"
        got = outcome(f"{name}({', '.join(wrong * (2 if never_fails else 1))})")
        return [] if got == expected else [(name, got)]

    with ThreadPoolExecutor(2) as pool:
        equal(sum(pool.map(check, BUILTINS), []), [])


def test_lines_and_comments():
    equal(outcome("x := 2 // two\ny := x +\n  3  # five\nv := {1,\n2\n}\n-x\nx y v"), "{10, 20}")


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


def test_errors_have_spans_and_a_call_stack():
    write("e.math", "g(x) := x + 1 kg\nf(n) := if(n == 0, g(1 m), f(n - 1))\nf(3)")
    for level in "-O0", "-O2":
        report = toolc("e.math", level, status=3).stderr
        contains(
            report,
            "e.math:1:9: error: cannot add a length and a mass",
            "1:13: note: this is a mass",
        )
        contains(
            report,
            "2:20: note: in `g(x)`",
            "2:28: note: in `f(n)`, called here (3 calls)",
            "3:1: note:",
        )
    failure = json.loads(toolc("eval", "--json", "1 +\n lenght({})", status=3).stdout)
    equal((failure["line"], failure["column"]), (2, 2))
    contains(failure["message"], "did you mean `length`")


def test_diagnostics():
    for source, *expected in [
        ("2 ¦3", "implicit-product"),
        ("operator a ¦mod b like + := 0", "invalid-operator"),
        ("m := 3; 100¦m", "unit-hides-variable", "$m"),
        ("10 ¦% 3", "percent-product", "mod"),
        ("¦sin(1, 2)", "fails-if-reached"),
        ("pi ¦= 1", "foreign-syntax", ":="),
        ("2 ¦× 3", "pasted-character"),
        ("(1 + 2¦", "missing-token", "`)`"),
    ]:
        expect_diagnostic("d.math", source, *expected)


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
        equal(outcome(source, level), str(4000000 * 4000001))
    if not SANITIZED:
        child = subprocess.Popen(["toolc", "eval", "-O0", source], stdout=subprocess.DEVNULL)
        kilobytes = os.wait4(child.pid, 0)[2].ru_maxrss
        assert kilobytes < 100_000, kilobytes


main()
