# RUN: %python %s
# UNSUPPORTED: sanitizers
"""Under any cap on memory, a job gives its right result or one line.

TOOLC_CASES sets how many caps each job is tried under.
"""

import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import EXAMPLES, ROOT, contains, count, equal, main, run, toolc, write
from plans import PUMP, outputs, plan, power

THE_LINE = r"\S+: error: there is not enough memory \[limit_exceeded\]\n"
HUGE = "b := 2^(9*10^7); v := {b+k for k in 1..1000}; length(v)"
LIBRARY = Path(os.environ["TOOLC_BUILD"]) / "lib"
MB = 1 << 20


def capped(cap, *command, kind="as"):
    return run("prlimit", f"--{kind}={int(cap)}", *command, status=None)


def sweep(low, high, job):
    """`job(cap)` gives what ran and whether it is right. Both outcomes must occur."""
    steps = count(12)

    def attempt(step):
        cap = int(low * (high / low) ** (step / (steps - 1)) * MB)
        done, is_right = job(cap)
        if is_right():
            return True
        assert done.returncode == 3 and re.fullmatch(THE_LINE, done.stderr), (
            cap,
            str(done.args)[:99],
            done.returncode,
            done.stdout[:300],
            done.stderr[:600],
        )
        return False

    with ThreadPoolExecutor(2) as pool:
        outcomes = list(pool.map(attempt, range(steps)))
    equal((outcomes[0], outcomes[-1]), (False, True))
    assert not [name for name in os.listdir() if name.startswith(".")]


def printing(expected, *command):
    def job(cap):
        done = capped(cap, *command)
        return done, lambda: (done.returncode, done.stderr) == (0, "") and expected in done.stdout

    return job


def least_for(*command):
    """The least cap, in MB, under which the system can load a program at all."""
    low, high = 1, 512
    while high - low > 0.02:
        middle = (low + high) / 2
        done = capped(middle * MB, *command)
        is_loaded = done.returncode not in (126, 127, -11)
        low, high = (low, middle) if is_loaded else (middle, high)
    # Where the loader puts things varies from run to run.
    return high + 0.25


def wide(size):
    steps = "".join(f"let y{i} = x + {i}.0;" + outputs(f"y{i}") for i in range(size))
    return write("wide.qomn", plan(steps))


def test_eval():
    least = least_for("toolc", "--version")
    for source, expected in {
        "b := 2^(10^7); length({b + k for k in 1..100})": "100",
        "f(n) := 3^(10^7) * (7^(10^7) + n); sum({f(n) mod 10 for n in 1..2})": "5",
        "length(sort({1/k for k in 1..500000}))": "500000",
        'f(n) := strrepeat("ab", n); {strlen(f(n * 10^7)) for n in 1..2}': "{20000000, 40000000}",
    }.items():
        sweep(least, 600, printing(expected + "\n", "toolc", "eval", source))
    deep = "f(n) := if(n == 1, 1, 1 + f(n - 1)); f(10^6)"
    sweep(least, 2048, printing("1000000\n", "toolc", "eval", "-O0", "--max-depth", 10**6, deep))


def test_a_huge_vector_under_2_gb():
    done = capped(2048 * MB, "toolc", "eval", HUGE)
    assert done.returncode == 3 and re.fullmatch(THE_LINE, done.stderr), done
    contains(capped(2048 * MB, "toolc", "eval", "--json", HUGE).stdout, '"limit_exceeded"')


def test_run():
    least = least_for("toolc", "--version")
    sweep(least, 300, printing(repr(power(500, 100)), "toolc", PUMP, 500, 100))
    sweep(least, 400, printing('"value": 1000,', "toolc", wide(1000), 1))
    sweep(least, 300, printing("832040\n", "toolc", EXAMPLES / "fib.omm", "--entry", "fib", 30))
    tower = write("tower.math", "x := 1; " + "x^" * 30000 + "x")
    sweep(least, 2048, printing("1\n", "toolc", tower))


def test_batch():
    rows = write("in.csv", "x\n" + "1\n" * 3000)
    expected = toolc("batch", wide(100), "--input", rows).stdout

    def job(cap):
        output = Path(write(f"{cap}.csv", "old"))
        done = capped(
            cap, "toolc", "batch", "wide.qomn", "--input", rows, "-o", output, "--threads", 8
        )
        equal(output.read_text(), expected if done.returncode == 0 else "old")
        return done, lambda: done.returncode == 0

    sweep(least_for("toolc", "--version"), 700, job)


def test_build():
    text = write(
        "text.math",
        f'strlen(strrepeat("a", 900000)) + sum({{k for k in 1..4}}) + strlen("{"b" * 4 * MB}")',
    )
    for source, arguments, expected in (
        (PUMP, [500, 100], repr(power(500, 100))),
        (text, [], str(900010 + 4 * MB)),
    ):

        def job(cap, source=source, arguments=arguments, expected=expected):
            done = capped(cap, "toolc", "build", source, "-o", f"p{cap}")
            equal(Path(f"p{cap}").exists(), done.returncode == 0)
            if done.returncode == 0:
                contains(run(f"./p{cap}", *arguments).stdout, expected)
                os.remove(f"p{cap}")
            return done, lambda: done.returncode == 0

        sweep(least_for("toolc", "--version"), 700, job)


def test_built_programs():
    toolc("build", write("a.math", "b := 2^(10^7); length({b * k for k in 1..50})"), "-o", "a")
    sweep(least_for("./a", "--help"), 300, printing("50\n", "./a"))
    toolc("build", PUMP, "-o", "p")
    request = write("in.json", "[500, 100" + " " * (15 * MB) + "]")
    sweep(
        least_for("./p", "--help"), 300, printing(repr(power(500, 100)), "./p", "--input", request)
    )


HOST = r"""#include <stdio.h>
#include <string.h>
#include <toolc/toolc.h>
static int attempt(const char *language, const char *source) {
  toolc_report *report = NULL;
  toolc_program *program = toolc_compile(NULL, language, source, NULL, 0, &report);
  toolc_value *value = program ? toolc_call(program, NULL, NULL, 0, &report) : NULL;
  const toolc_value *first = toolc_value_at(value, 0);
  if (value)
    printf("%g\n", toolc_value_double(first ? first : value));
  else
    fputs(toolc_report_at(report, 0)->text, stderr);
  toolc_value_free(value);
  toolc_report_free(report);
  toolc_program_free(program);
  return value ? 0 : 3;
}
int main(int count, char **words) {
  int status = 0;
  for (int i = 1; i + 1 < count; i += 2) {
    if (status && !freopen("/dev/null", "w", stderr)) return 9;
    status |= attempt(words[i], words[i + 1]);
  }
  return status;
}"""


def test_a_host_lives_on():
    flags = [f"-I{ROOT}/api/include", f"-L{LIBRARY}", f"-Wl,-rpath,{LIBRARY}", "-ltoolc"]
    run("gcc", write("host.c", HOST), *flags, "-o", "host")
    done = capped(2048 * MB, "./host", "mathexpr", HUGE, "mathexpr", "2^(9*10^7) mod 7")
    assert re.fullmatch(THE_LINE, done.stderr), done
    equal((done.returncode, done.stdout), (3, "1\n"))

    # Loading the library takes in its static constructors, which have no one to report to.
    least = least_for("./host") + 1
    lets = "".join(f"let y{i} = x * {i}.5;" for i in range(300))
    jobs = {
        "qomn": plan(lets + outputs("y3"), "x: f64 = 2.0"),
        "omm": "let f() : i64 = begin " + "let a : i64 = 7;" * 7000 + "return a; end",
        "mathexpr": "b := 2^(10^7); length({b + k for k in 1..70}) / 10 + 0 * sum({b"
        + ", 1" * 9000
        + "})",
    }
    for language, source in jobs.items():
        sweep(least, 700, printing("7\n7\n", "./host", *[language, source] * 2))


def test_too_few_threads():
    # Root has no limit on processes, so it runs these as someone else.
    os.chmod(".", 0o777)
    shutil.copy(shutil.which("toolc"), "toolc")
    shutil.copy(PUMP, "pump.qomn")
    other = ["setpriv", "--reuid=54321", "--regid=54321", "--clear-groups"] * (os.geteuid() == 0)

    def alone(*arguments, **options):
        return run(*other, "prlimit", "--nproc=1", "./toolc", *arguments, **options)

    grid = ["sweep", "pump.qomn", "1:5000:0.1", 1, "--threads", 8]
    equal(alone(*grid).stdout, toolc(*grid).stdout)
    for arguments in (
        ["serve", "pump.qomn", "--port", 0],
        ["repl"],
        ["build", "pump.qomn", "-o", "p.so"],
    ):
        message = alone(*arguments, stdin="", status=3).stderr
        assert re.fullmatch(
            r"toolc: error: there is no room for another \w+ \[limit_exceeded\]\n", message
        )


main()
