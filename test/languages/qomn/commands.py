# RUN: %python %s
"""What the commands make of a plan, beyond its diagnostics and its response."""

from harness import contains, equal, main, toolc, write
from plans import PUMP, outputs, plan, power, values


def test_ways_of_giving_inputs():
    needed = power(500, 100)
    write("in.json", '{"Q_gpm": 500, "P_psi": 1}')
    for arguments in [500, 100], ["P_psi=100", "Q_gpm=500"], ["--input", "in.json", "P_psi=100"]:
        equal(values(PUMP.read_text(), *arguments), {"HP_req": needed, "HP_max": needed * 1.4})
    contains(toolc(PUMP, 500, 100, "--text").stdout, f"{needed!r} HP", "NFPA 20")


def test_several_plans():
    write("t.qomn", plan(outputs("x")) + plan("let y = 2 * x;" + outputs("y"), name="plan_t_batch"))
    contains(toolc("t.qomn", 2, status=2).stderr, "--plan", "plan_t, plan_t_batch")
    contains(toolc("build", "t.qomn", "-o", "t.so", status=1).stderr, "rename")


def test_advice_comes_only_from_check():
    write("t.qomn", plan(""))
    equal(toolc("run", "t.qomn", 1).stderr, "")
    contains(toolc("check", "t.qomn").stderr, "t.qomn:1:1: warning:", "[no-formula]")
    toolc("check", "t.qomn", "--deny-warnings", status=1)


main()
