# RUN: %python %s
"""`toolc repl`, through a pipe and through a pseudo-terminal."""

import math
import os
import re
import signal
import termios
from pathlib import Path

from harness import EXAMPLES, ROOT, contains, equal, main, toolc, write
from plans import PUMP, outputs, plan
from terminal import Terminal


def converse(dialogue, *flags):
    """Each entry has what it prints, or `!` and a piece of its error."""
    done = toolc("repl", *flags, stdin="\n".join(entry for entry, _ in dialogue))
    equal(
        done.stdout.splitlines(),
        [reply for _, reply in dialogue if reply and reply[0] != "!"],
        done.stderr,
    )
    errors = [reply[1:] for _, reply in dialogue if reply.startswith("!")]
    equal(
        done.stderr.count("error: ") + done.stderr.count("\n<repl>: trap"), len(errors), done.stderr
    )
    contains(done.stderr, *errors)


def test_mathexpr():
    converse(
        [
            ("x := 1/3 # a comment", "1/3"),
            ("", ""),
            ("ans + // more\n  {x,\n 2}", "{2/3, 7/3}"),
            ("f(n) := g(n) + later; 0", "0"),
            ("f(1)", "!`g` is not defined"),
            ("g(n) := sqrt(n); later := 10; f(4)", "12"),
            ("f(-1)", "!g(n) := sqrt(n); later"),
            ("x := 5; y := 1; 1 m + 1 kg", "![type_error]"),
            ("{x, ans}", "{1/3, 12}"),
            ("y", "!`y` is not defined"),
            ("1 )", "![unexpected-token]"),
            ("operator a <+> b like + := 10a + b; 0", "0"),
            ("1 <+>\n2 * 3", "16"),
            ("adder(n) := v -> v + n; add := adder(100); add(5)", "105"),
            ("n := 200; add(5)", "205"),
            ("counter(c) := () -> c := c + 1; next := counter(0); next()", "1"),
            ("next(); sqrt(-1)", "![domain_error]"),
            ("next()", "2"),
            (":nonsense", "!the commands are"),
            (":help sqrtt", "!did you mean `sqrt`"),
            ("(1", "![missing-token]"),
        ]
    )
    converse([("sin(90) / 3", "0.33"), (":quit", ""), ("1", "")], "--angle", "deg", "--decimals", 2)
    text = toolc("repl", stdin=":help hypot\n:help km\n2 + 3\n:emit mlir\n:emit asm\n").stdout
    contains(text, "hypot(", "kilometer, a unit", 'expr.apply "+"', ".cfi_startproc")


def test_bare_commands():
    overview = toolc("repl", stdin=":help").stdout
    contains(overview, ":vars")
    for language in "mathexpr", "qomn", "omm":
        for word in "quit", "exit", " exit() ", ":exit":
            done = toolc("repl", "-x", language, stdin=f"1\n{word}\n2\n")
            equal(done.stdout + done.stderr, "1\n", word)
        equal(toolc("repl", "-x", language, stdin="help").stdout, overview)
    equal(toolc("repl", stdin="help sqrt").stdout, toolc("repl", stdin=":help sqrt").stdout)


def test_a_bare_command_takes_no_name():
    converse([("quit := 5", "5"), ("quit", "5"), ("exit() := 7; 0", "0"), ("exit()", "7")])
    converse([("help := 2", "2"), ("help", "2"), ("help pi", "6.28318530717959")])
    converse([("operator help a like not := -a; 0", "0"), ("help 3", "-3")])
    converse([("q := 2; u := 3; i := 5; t := 7", "7"), ("quit", "210")])
    converse([("{1,\nquit\n}", "!`quit` is not defined"), ("help:=1", "1")])
    # An entry that fails defines nothing.
    converse([("quit := 1; sqrt(-1)", "![domain_error]"), ("quit", ""), ("2", "")])
    converse([("let quit : i64 = 4", ""), ("quit", "4")], "-x", "omm")


def test_vars():
    equal(toolc("repl", stdin=":vars").stdout, "nothing is defined yet\n")
    entries = [
        "(let hidden := 1; 2); x := 1/4; big := 10^300; v := 1..10^9; M := [1, 2; 3, 4]; f(a, b) := a + unset",
        f"s := '{'日' * 50}'; operator a <+> b like + := a; w := {{k / 3.0 for k in 1..8}}; 0",
        ":vars",
    ]
    equal(
        toolc("repl", stdin="\n".join(entries)).stdout.splitlines()[2:],
        [
            "M = [[1, 2], [3, 4]]",
            "ans = 0",
            "big = 1000000000…0000000000 = 1e+300 (301 digits)",
            "f(a, b)",
            "operator <+>(a, b)",
            f's = "{"日" * 37}…',
            "v = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, …, 999999998, … (1000000000 elements)",
            "w = {0.333333333333333, 0.666666666666667, 1.0, 1.33333333333333, … (8 elements)",
            "x = 1/4 = 0.25",
        ],
    )
    omm = "let k : i64 = 3\nlet f(n : i64) : f64 = begin return 1.0; end\n:vars"
    equal(toolc("repl", "-x", "omm", stdin=omm).stdout, "k : i64\nf : (i64) -> f64\n")


def test_help_gives_values():
    for name, pieces in {
        "psi": ["a pressure", f"1 lbf/in^2 = {0.45359237 * 9.80665 / 0.0254**2:.15g} pascals"],
        "km": ["= 1000 meters", "kilometre, kilometres, km"],
        "mph": ["a speed", "1 mile/hour = 0.44704 meters/second", "MPH"],
        "°C": ["0 celsius = 273.15 kelvin", "degC"],
        "degF": [f"0 fahrenheit = {459.67 * 5 / 9:.15g} kelvin", f"{5 / 9:.15g} kelvin"],
        "Nm": ["a moment or an energy"],
        "kg": ["a base unit"],
        "ppm": ["1 ppm = 1e-6."],
        "pi": [f"pi = {math.pi:.15g}"],
        "#e": [f"e = {math.e:.15g}"],
        "π": [f"pi = {math.pi:.15g}"],
        "#c": ["light", "#c = 299792458 meters/second"],
        "h": ["#h = 6.62607015e-34 joule*seconds", "1 hour = 60 min = 3600 seconds"],
        "million": ["million = 1000000"],
        "let": ["let NAME := value"],
        "≤": ["The same as `<=`"],
        "kΩ": ["= 1000 ohms"],
        "in": ["Converts", "1 inch = 0.0254 meters"],
    }.items():
        contains(toolc("repl", stdin=f":help {name}").stdout, *pieces)


def test_help_knows_every_unit():
    rows = re.findall(r"^\| `([^`]+)` \|", (ROOT / "docs/reference/units.md").read_text(), re.M)
    words = [word for row in rows for word in row.split()[:1]]
    assert len(words) > 150
    shown = toolc("repl", stdin="".join(f":help {word}\n" for word in words)).stdout
    assert shown.count("\n  It measures ") > 150


def test_completion_of_symbols():
    terminal = Terminal()
    terminal.type("#golden\t * 0\r", "\n0.0\r", "> ")
    terminal.type("#Rin\t * 1 m\r", "10973731.568157", "> ")
    terminal.type("2×thous\t\r", "\n2000\r", "> ")
    terminal.type("5 delta_°\t", "delta_°C  delta_°F", "> ")
    terminal.type("\x03", "> ")
    terminal.type("'é×hypo\t'\r", '"é×hypot"', "> ")
    terminal.type(":v\t\r", "ans = ", "> ")
    terminal.type("quit\r")
    equal(os.waitpid(terminal.pid, 0)[1], 0)


def test_load():
    write("my file.omm", "let ratio(n : i64) : i64 = begin return 10 / n; end")
    converse(
        [
            (f":load {PUMP}", ""),
            (":load my file.omm", ""),
            ("round(plan_pump_sizing(100 ratio(2), 100)[0])", "42"),
            ("ratio(0)", "!my file.omm:1:41: trap"),
            (":load none.omm", "![unreadable-file]"),
            (f":load {write('v.math', 'v := 7')}", "7"),
            (f":load {EXAMPLES / 'fib.omm'}", ""),
            ("fib(v)", "13"),
        ]
    )


def test_omm():
    converse(
        [
            ("type p = struct {\n x : f64 }", ""),
            ("let k : i64 = 3", ""),
            ("let f(n : i64) : p =\nbegin\n\n  return p { x = f64_of_i64(n lsl k) };\nend", ""),
            ("f(1 +\n1)", "p { x = 16.0 }"),
            ("let k : f64 = 1.0;", "![type-mismatch]"),
            ("let k : i64 = 0;", ""),
            ("f(2).x / 4.0", "0.5"),
            ("let r(n : i64) : i64 = begin return 1 + r(n); end", ""),
            ("r(1)", "!stack"),
            ("k - 1;", "-1"),
        ],
        "-x",
        "omm",
    )
    contains(toolc("repl", "-x", "omm", stdin="1 / 0\n2").stderr, "trap: division by zero")


def test_qomn():
    first, second = (plan(f"let y = x * {k};" + outputs("y")) for k in (2, 3))
    entries = [
        first,
        "plan_t(21)",
        second,
        "plan_t x=21",
        "plan_t(1 + 1)[0]",
        "plan_curve_radius(127)",
        "plan_t()",
    ]
    done = toolc("repl", "-x", "qomn", stdin="\n".join(entries))
    contains(done.stdout, "y  42", "y  63", "\n6.0\n", "635 m")
    contains(done.stderr, "[missing_input]")


def test_terminal():
    terminal = Terminal()
    terminal.type("radius := 6 *\r", "......... ")
    terminal.type("7\r", "\n42\r", "> ")
    terminal.type("hypo\t(radiu\t, 56) kilomete\t in m\r", "70000 meters", "> ")
    terminal.type("isp\t", "isprime", "> ")
    terminal.type("\x03", "> ")
    for endless in (
        "radius := 0; sum({k mod 3 for k in 1..10^15})",
        "isprime(2^24989 - 1) + nextprime(2^24000)",
    ):
        terminal.type(endless + "\r", "\n")
        terminal.type("\x03", "interrupted", "> ")
    terminal.type('{radius, len("é√")}\r', "{42, 2}", "> ")
    terminal.type("100 + 23\r", "123", "> ")
    terminal.close()
    terminal = Terminal()
    terminal.type("\x1b[A4\r", "334", "> ")
    terminal.close()


def test_a_plans_arguments_are_parsed():
    def reply(entry, before=""):
        done = toolc("repl", "-x", "qomn", stdin=f"{before}\n{entry}\n")
        return done.stdout + done.stderr

    table = reply("plan_curve_radius(127)")
    contains(table, "635 m")
    for entry in (
        "plan_curve_radius(100+27)",
        "plan_curve_radius (V_kmh = 254 / 2, f=7/50) // note: {",
        "plan_curve_radius(max(1, 127),\n 6%,)",
        "plan_curve_radius(plan_curve_radius(127)[0] / 5)",
        "plan_curve_radius 127, e=0.06",
    ):
        equal(reply(entry), table, entry)
    equal(reply("plan_curve_radius(v)\nans", "v := 127; 5"), f"5\n{table}5\n")
    equal(reply("plan_curve_radius(127)[0] + 1"), "636.0\n")
    equal(reply("plan_a := 2\nplan_a + 1"), "2\n3\n")
    contains(reply("plan_loan_payment(250000, 6.5%, 360)"), "1580.17")

    for entry, message in {
        "plan_sprinkler_flow(25 5.6)": "1:24: error: two numbers cannot stand side by side",
        "plan_sprinkler_flow(25,,5.6)": "error",
        "plan_sprinkler_flow(25 m)": "[type_error]",
        "plan_sprinkler_flow(1, 2, 3, 4)": "takes 3 values, not 4",
        "plan_sprinkler_flow(nothing)": "`nothing` is not defined",
        "plan_sprinkler_flo(25)": "did you mean `plan_sprinkler_flow`",
        "plan_t(x: f64) { let y = ; }": "expected a value",
    }.items():
        contains(reply(entry), message)
        assert "Discharge" not in reply(entry), entry

    echo = "// Its brace is on a line of its own.\n" + plan(outputs("s"), "s: str").replace(
        " {\n", "\n{\n", 1
    )
    for written, text in {
        '"a=b, (c): {"': "a=b, (c): {",
        "S355-J2": "S355-J2",
        'upper("a b")': "A B",
    }.items():
        contains(reply(f"plan_t({written})", echo), f"s  {text}\n")


def test_omm_entries_are_parsed():
    converse(
        [
            ("(* a comment *) 1 + 1", "2"),
            ("let(* tight *)k : i64 = 3 // (* is no opening here", ""),
            ("k; // and a comment", "3"),
            ("k (* open\nstill *) + 1", "4"),
            ("1; return 2", "!expected"),
        ],
        "-x",
        "omm",
    )


def test_two_terminals_share_a_history():
    first, second = Terminal(), Terminal()
    for number, terminal in enumerate([first, second, first, second]):
        terminal.type(f"{number}00\r", f"\n{number * 100}\r", "> ")
    first.close()
    second.close()
    equal(Path("toolc/history").read_text().split()[1:], ["000", "100", "200", "300"])


def test_the_shell_gets_its_terminal_back():
    def is_raw():
        return not termios.tcgetattr(shell.fd)[3] & termios.ICANON

    # This shell does not set the terminal's modes itself.
    shell = Terminal("env", "PS1=shell: ", "dash", "-i", prompt="shell: ")
    shell.type("toolc repl\r", "mathexpr> ")
    shell.type("x := 40\r", "\n40\r", "> ")
    for _ in range(2):
        shell.type("x + 1")
        assert is_raw()
        shell.type("\x1a", "shell: ")
        assert not is_raw()
        shell.type("fg\r", "mathexpr> x + 1")
        shell.type("\x7f2\r", "\n42\r", "> ")
    os.kill(os.tcgetpgrp(shell.fd), signal.SIGTERM)
    shell.type("", "shell: ")
    assert not is_raw()
    shell.type("true\r", "shell: ")
    shell.close()


main()
