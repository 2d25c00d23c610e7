# RUN: %python %s
"""Every function in the table of built-ins has a case among the sources in `semantics`."""

import re

from harness import ROOT, equal, main


def test_each_function_has_a_case():
    # `./dev generate --check` holds this page to the table.
    page = (ROOT / "docs/reference/qomn-builtins.md").read_text()
    names = set(re.findall(r"^\| `(\w+)\(", page, re.M))
    assert "sqrt" in names
    sources = (ROOT / "test/languages/qomn/semantics").glob("*.qomn")
    code = "".join(re.sub("//.*", "", source.read_text()) for source in sources)
    equal(names - set(re.findall(r"(\w+)\(", code)), set())


main()
