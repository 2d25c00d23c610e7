# RUN: %python %s
"""Every built-in function has a case that gives a value, and refuses wrong arguments."""

import json
import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from expect import mathexpr_cases
from harness import equal, main, toolc

# The build writes this page from the table of built-ins.
PAGE = (
    Path(os.environ["TOOLC_BUILD"], "reference/functions.md").read_text().split("## Constants")[0]
)


def parameters_of_builtins():
    rows = re.findall(r"^\| `(.*?)`", PAGE, re.MULTILINE)
    assert "sqrt(x)" in rows, rows
    return dict(row.removesuffix(")").split("(") for row in rows)


BUILTINS = parameters_of_builtins()
ALIASES = {
    alias: name
    for name, cell in re.findall(r"^\| `(\w+)\(.*\|(.*)\|$", PAGE, re.MULTILINE)
    for alias in re.findall(r"\w+", cell)
}


def test_each_has_a_case():
    passing = " ".join(source for source, error in mathexpr_cases() if not error)
    equal([name for name in BUILTINS if not re.search(rf"\b{name}\(", passing)], [])


def test_each_alias_is_its_function():
    equal(ALIASES["inv"], "inverse")
    printed = toolc("eval", "{" + ", ".join(ALIASES) + "}").stdout
    wanted = (f"<function {alias}({BUILTINS[name]})>" for alias, name in ALIASES.items())
    equal(printed, "{" + ", ".join(wanted) + "}\n")


def test_each_has_a_lasting_number():
    source = Path(__file__).parents[3].joinpath("runtime/expr/Numbering.cpp").read_text()
    numbered = "".join(re.findall(r'^ +"(.*)"', source, re.MULTILINE)).split()
    # Every name is there once, and no other is, which would shift those after it.
    functions = filter(str.isalnum, numbered[numbered.index("abs") :])
    equal(sorted(functions), sorted([*BUILTINS, *ALIASES]))


def test_each_refuses_wrong_arguments():
    def error(source):
        done = toolc("eval", "--json", "--verify-each", source, status=None)
        return json.loads(done.stdout).get("error")

    def refuses(name):
        wrong = ["(() -> 1)"] * (1 + BUILTINS[name].count(",") - BUILTINS[name].count("?"))
        if name == "concat":
            return error("concat()") == "arity_error"
        # These take a value of any type, so only the number of arguments can be wrong.
        if name in ("typeof", "str", "flatten") or re.match("is(?!prime|coprime|empty)", name):
            return error(f"{name}({', '.join(wrong * 2)})") == "arity_error"
        return error(f"{name}({', '.join(wrong)})") == "type_error"

    with ThreadPoolExecutor(2) as pool:
        verdicts = zip(BUILTINS, pool.map(refuses, BUILTINS), strict=True)
        equal([name for name, refused in verdicts if not refused], [])


main()
