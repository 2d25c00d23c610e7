# RUN: %python %s
"""Every built-in function has a case that gives a value, and refuses wrong arguments."""

import json
import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from expect import mathexpr_cases
from harness import equal, main, toolc


def parameters_of_builtins():
    """Read from the reference page, which the build writes from the table of built-ins."""
    page = Path(os.environ["TOOLC_BUILD"], "reference/functions.md").read_text()
    rows = re.findall(r"^\| `(.*?)`", page.split("## Constants")[0], re.MULTILINE)
    assert "sqrt(x)" in rows, rows
    return dict(row.removesuffix(")").split("(") for row in rows)


BUILTINS = parameters_of_builtins()


def test_each_has_a_case():
    passing = " ".join(source for source, error in mathexpr_cases() if not error)
    equal([name for name in BUILTINS if not re.search(rf"\b{name}\(", passing)], [])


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
