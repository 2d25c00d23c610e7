# RUN: %python %s
"""A user's text cannot give a terminal orders."""

import re

from harness import contains, equal, main, toolc, write
from plans import PUMP, plan
from terminal import on_a_terminal

ORDERS = "a\x1b]0;title\x07\x1b[2J\u009b31m\x08\x7fz"


def test_nothing_reaches_a_terminal_raw():
    body = f'assert s != "no" msg "{ORDERS}"; output s label "{ORDERS}";'
    source = write("t.qomn", plan(body, f's: str = "{ORDERS}" // {ORDERS}\n'))
    write("in.csv", f"s,{ORDERS}\n{ORDERS},x\nno,x\n")
    write("t.math", f'"{ORDERS}"')
    write("fails.math", f'tonumber("{ORDERS}") + 1 m + 1 kg')
    trap = write(f"{ORDERS}.omm", "let main() : i64 = begin return 1 / 0; end")
    for name, built in ("t.math", "m"), (source, "p"):
        toolc("build", name, "-o", built)
    for command in (
        ["toolc", "batch", source, "--input", "in.csv"],
        ["toolc", "batch", source, "--input", "in.csv", "-o", "/dev/stdout"],
        ["toolc", "sweep", source, f"s=no,{ORDERS}"],
        ["toolc", source],
        ["toolc", source, "--json"],
        ["toolc", source, "no"],
        ["toolc", "plans", source],
        ["toolc", "plans", "--source", source],
        ["toolc", "emit", source, "--stage", "ast"],
        ["toolc", "t.math"],
        ["toolc", "fails.math"],
        ["toolc", trap],
        ["toolc", "fmt", "--check", trap],
        ["toolc", "fmt", "-x", "mathexpr", "-"],
        ["toolc", "repl"],
        ["./m"],
        ["./p"],
        ["./p", "--input", write("in.json", f'"{ORDERS}')],
    ):
        shown = on_a_terminal(*command, stdin=f'"{ORDERS}"\n' * (command[-1] in ("-", "repl")))
        assert shown and not re.search("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]", shown), (
            command,
            shown,
        )
    contains(on_a_terminal("toolc", "t.math"), "a␛]0;title␇")


def test_a_pipe_gets_the_text_itself():
    equal(toolc("eval", f'"{ORDERS}"').stdout, f'"{ORDERS}"\n')
    done = toolc("batch", PUMP, "--input", write("in.csv", f"Q_gpm,P_psi,tag\n1,2,{ORDERS}\n"))
    contains(done.stdout, ORDERS)


main()
