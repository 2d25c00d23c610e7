# RUN: %python %s
"""Each limit, from just below and from far above; and surroundings that go wrong."""

import os
import resource
import subprocess
from pathlib import Path

from harness import EXAMPLES, SANITIZED, contains, equal, main, run, toolc, write
from plans import PUMP, outputs, plan

SHAPES = {
    "n.qomn": plan("let a = @;" + outputs("a"), ""),
    "n.omm": "let main() : i64 = begin return @ - 1; end",
    "n.math": "x := 1; @",
}


def refused(piece, *arguments, status):
    """A refusal must fit in 2 GB."""

    def cap():
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    contains(toolc(*arguments, status=status, preexec_fn=cap).stderr, piece)


def evaluate(source, *flags):
    return toolc("eval", *flags, source).stdout.strip()


def test_size_of_a_source():
    for name, shape in SHAPES.items():
        text = shape.replace("@", "1")
        toolc("run", write(name, text + " " * ((16 << 20) - len(text.encode()))))
    refused("16 MiB", "run", write("big.omm", " " * (99 << 20)), status=1)


def test_nesting():
    for name, shape in SHAPES.items():
        for deep in "(" * 990 + "1" + ")" * 990, "- " * 990 + "1":
            toolc("run", write(name, shape.replace("@", deep)))
        for deep in "(" * 100000, "(" * 100000 + "1" + ")" * 100000, "- " * 100000 + "1":
            refused("1,000", "run", write(name, shape.replace("@", deep)), status=1)
    for depth, status in (990, 0), (100000, 1):
        for source in (
            "(*" * depth + "*)" * depth,
            f"let f() : i64 = {'begin ' * depth} return 1 {'end ' * depth}",
        ):
            equal(
                "1,000" in toolc("check", write("n.omm", source), status=status).stderr,
                bool(status),
            )
        for brackets in "{}", "[]":
            toolc(
                "check",
                write("n.math", brackets[0] * depth + "1" + brackets[1] * depth),
                status=status,
            )


def test_a_flat_sum_is_not_nesting():
    terms = "+".join(["1"] * 100000)
    contains(
        toolc(write("n.qomn", SHAPES["n.qomn"].replace("@", terms))).stdout, '"value": 100000,'
    )
    toolc(write("n.omm", SHAPES["n.omm"].replace("@", terms)), status=99999 % 256)
    equal(toolc(write("n.math", terms)).stdout, "100000\n")
    toolc("fmt", *SHAPES)


def test_depth():
    count = "f(n) := if(n == 1, 1, 1 + f(n - 1)); f"
    equal(evaluate(f"{count}(1000)"), "1000")
    refused("limit of 1000", "eval", f"{count}(1001)", status=3)
    for level in "-O0", "-O2":
        equal(evaluate(f"{count}(10^6)", level, "--max-depth", 10**6), "1000000")
    refused("limit of 1000000", "eval", "--max-depth", 10**6, f"{count}(10^9)", status=3)
    refused("1000000", "eval", "--max-depth", 10**6 + 1, "1", status=2)


def test_elements_and_bits():
    equal(evaluate("{length(zeros(10000)), length(1..10^30)}"), f"{{{{10000, 10000}}, {10**30}}}")
    equal(evaluate('strlen(strrepeat("x", 10^8))'), str(10**8))
    for source in (
        "zeros(100000)",
        'strrepeat("x", 10^12)',
        "fill(0, 10^8 + 1)",
        "{x for x in 1..10^12}",
        "1..10^12",
    ):
        refused("10^8 elements", "eval", source, status=3)
    equal(evaluate("2^99999999 mod 10"), "8")
    for source in "9^9^9", "1000000000!", "2^100000000", "(1/3)^10^10", "binomial(10^12, 10^11)":
        refused("10^8 bits", "eval", source, status=3)


def one_line(done):
    equal(done.stderr.count("\n"), 1, done.stderr)
    return done.stderr


def test_a_closed_pipe_or_a_full_disk():
    write("in.csv", "Q_gpm,P_psi\n" + "1,2\n" * 99999)
    for command in [
        ["sweep", PUMP, "Q_gpm=1:1e12:1", "P_psi=1"],
        ["batch", PUMP, "--input", "in.csv"],
        ["run", PUMP, 1, 1],
        ["run", EXAMPLES / "libc.omm"],
        ["eval", "1..99999"],
        ["report", PUMP, 1, 1],
        ["plans"],
    ]:
        reader, writer = os.pipe()
        os.close(reader)
        done = subprocess.run(
            ["toolc", *map(str, command)],
            stdout=writer,
            stderr=subprocess.PIPE,
            timeout=600,
            check=False,
        )
        equal((done.returncode, done.stderr), (-13, b""), command)
        contains(
            one_line(run("sh", "-c", '"$@" >/dev/full', "sh", "toolc", *command, status=2)).lower(),
            "no space left",
        )


def test_odd_paths():
    source = write("-é $x; 'b'/@my pump.qomn", PUMP.read_bytes())
    folder = Path(source).resolve().parent
    toolc("build", "-o", folder / "@a b", "--", source)
    contains(run(folder / "@a b", 500, 100).stdout, "41.666685109340946")
    toolc("build", "-o", folder / "é.wasm", "--", source)
    toolc("report", "-o", folder / "é.html", "--", source, 1, 1)


def test_empty_and_binary_files():
    for extension, status in {"qomn": 1, "omm": 2, "math": 0}.items():
        done = toolc("run", write(f"e.{extension}", ""), status=status)
        equal((done.stdout, done.stderr.count("error")), ("", int(status > 0)))
        contains(
            toolc("run", write(f"b.{extension}", bytes(range(256))), status=1).stderr, "[not-text]"
        )
    for content in b"", bytes(range(256)):
        one_line(toolc("batch", PUMP, "--input", write("t.csv", content), status=2))
        one_line(toolc("run", PUMP, "--input", "t.csv", status=2))


def test_a_locale_with_decimal_commas():
    run("localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8")
    german = {**os.environ, "LOCPATH": os.getcwd(), "LC_ALL": "de_DE.UTF-8"}
    equal(run("/usr/bin/printf", "%.1f", "1", env=german).stdout, "1,0")
    for command in (
        ["eval", "1.5 + 1"],
        ["run", PUMP, 1.5, 2, "--text"],
        ["sweep", PUMP, "1:2:0.5", 1],
        [EXAMPLES / "libc.omm"],
    ):
        equal(toolc(*command, env=german).stdout, toolc(*command).stdout)


def in_cpu_seconds(seconds, *arguments, status):
    """Work that grew with the square of these inputs would need a hundred times as long."""
    return run(
        "prlimit", f"--cpu={seconds * (10 if SANITIZED else 1)}", "toolc", *arguments, status=status
    )


def test_large_json():
    crowd = ",".join(["{}"] * 10**6)
    keys = "{" + ",".join(f'"k{i:05}":0' for i in range(20000)) + "}"
    for text, piece, status in (
        (f"[{crowd}]", "20,000 inputs", 2),
        (f'{{"Q_gpm": [{crowd}]}}', "not array", 3),
        (f'{{"Q_gpm": [{",".join([keys] * 60)}]}}', "not array", 3),
        ('{"params": [1, 2], "eff": 0.5}', "belongs in `params`", 2),
    ):
        done = in_cpu_seconds(30, PUMP, "--text", "--input", write("in.json", text), status=status)
        contains(done.stderr, piece)
    toolc(PUMP, "--input", write("in.json", '{"id": 7, "params": [1, 2]}'))


def within(megabytes, *arguments):
    cap = [] if SANITIZED else ["prlimit", f"--as={megabytes << 20}"]
    return run(*cap, "toolc", *arguments).stdout


def test_large_jobs_fit_in_little_memory():
    steps = "".join(f"let y{i} = x * {i}.5;" + outputs(f"y{i}") for i in range(1000))
    source = write("wide.qomn", plan(steps))
    table = write("in.csv", "x\n" + "2\n" * 3000)
    rows = within(700, "batch", source, "--input", table, "--threads", 2).splitlines()
    equal(set(rows[1:]), {",".join(["2", *(str(2 * i + 1) for i in range(1000)), "ok,"])})
    within(700, "build", source, "-o", "wide.so")

    steps = "".join(f"let y{i + 1} = y{i} + 1.0;" for i in range(5000))
    source = write("long.qomn", plan("let y0 = x;" + steps + outputs("y5000")))
    contains(within(700, "report", source, 1), "<b>5001</b>")

    header = ",".join(["Q_gpm", "P_psi", "eff", *(f"c{i}" for i in range(16000))])
    table = write("in.csv", header + "\n" + "1,2,1\n" * 50000)
    within(700, "batch", PUMP, "--input", table, "-o", "/dev/null", "--threads", 2)

    literal = write("v.math", "sum({" + ",".join(map(str, range(300000))) + "})")
    equal(within(900, literal), f"{sum(range(300000))}\n")


main()
