# RUN: %python %s
"""A run that is slow because of a huge fraction says so.

The slow runs here would take hours, and the others have too little to do with fractions to be
blamed on them, however slow the machine is.
"""

import os
import signal

from harness import contains, equal, main, record_diagnostics, toolc, write
from terminal import Terminal, on_a_terminal

LOGISTIC = "reduce((x, i) -> 7/2 * x * (1 - x), 1..40, 1/3)"
NAME = "[huge-fraction]"


def wait_for_the_warning(*command, place):
    terminal = Terminal("env", "NO_COLOR=1", *command, prompt="")
    try:
        record_diagnostics(terminal.type("", place, "warning: ", "`--float`", NAME, "\n"))
    finally:
        os.kill(terminal.pid, signal.SIGKILL)
        os.waitpid(terminal.pid, 0)


def test_a_slow_run_says_why():
    for source, place in {
        LOGISTIC: "1:18: ",
        "reduce((x, i) -> x + 1/i, 1..10^8, 0)": "1:18: ",
        "f(x, n) := if(n == 0, x, f((x + 2/x) / 2, n - 1))\nf(1, 40)": "1:2",
        # Both sides of each sum are huge, which takes far longer for their size.
        "reduce((s, i) -> {s[0] + s[1]/7, s[1] - s[0]/9}, 1..10^7, {1, 0})": "1:",
    }.items():
        wait_for_the_warning("toolc", "eval", source, place=f"<eval>:{place}")
    toolc("build", write("t.math", LOGISTIC), "-o", "t")
    wait_for_the_warning("./t", place="t.math:1:18: ")


def test_the_repl_says_it_for_each_entry():
    terminal = Terminal()
    for _ in range(2):
        terminal.type(LOGISTIC + "\r", "huge-fraction")
        terminal.type("\x03", "interrupted", "> ")
    terminal.close()


def test_other_runs_say_nothing():
    for source in (
        "sum({1/k for k in 1..10^4}) > 0",
        "(21/20)^10000 > 0",
        "reduce((x, i) -> x * 3 + 1, 1..200000, 1) > 0",
        "x := 10^(10^6) / 3; length({x + k for k in 1..1000}) > 0",
    ):
        equal(on_a_terminal("toolc", "eval", source), "true\n", source)
    equal(on_a_terminal("toolc", "eval", "--float", f"{LOGISTIC} > 0"), "true\n")


def test_a_pipe_is_not_told():
    equal(toolc("eval", LOGISTIC.replace("40", "23") + " > 0").stderr, "")


def test_the_limit_names_the_way_out():
    for level in "-O0", "-O2":
        for source in "reduce((x, i) -> x^50, 1..40, 2/3)", "x := (2/3)^(10^6); x^100":
            contains(toolc("eval", level, source, status=3).stderr, "10^8 bits", "`--float`")
        error = toolc("eval", level, "reduce((x, i) -> x^50, 1..40, 2)", status=3).stderr
        assert "10^8 bits" in error and "--float" not in error, error


main()
