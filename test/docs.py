# RUN: %python %s
"""Runs the examples of the README and the manual, and follows their links.

A block whose fence names a file is written to it. In a `console` block each `$`
line is run, and `…` in what follows stands for any text. In a `mathexpr` block
each line's comment is what it prints.
"""

import os
import re
import sys
import tempfile
import tomllib

from harness import EXAMPLES, ROOT, SANITIZED, equal, main, run, toolc, write

PAGES = [
    ROOT / "README.md",
    ROOT / "CONTRIBUTING.md",
    *sorted((ROOT / "docs").glob("*.md")),
    *sorted((ROOT / "docs/rationale").glob("*.md")),
]
BUILD = os.environ["TOOLC_BUILD"]
SEPARATOR = "<<next>>"


def check_console(body):
    commands = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE)
    assert commands, body
    script = "".join(f"{command}\necho '{SEPARATOR}'\n" for command, _ in commands)
    if SANITIZED and "ulimit" in script:
        return
    if SANITIZED:
        script = f'c++() {{ clang++-22 -fsanitize={os.environ["TOOLC_SANITIZE"]} "$@"; }}\n{script}'
    paths = {
        "HOME": os.getcwd(),
        "CPATH": f"{ROOT}/api/include",
        "LIBRARY_PATH": f"{BUILD}/lib",
        "LD_LIBRARY_PATH": f"{BUILD}/lib",
    }
    printed = run("bash", "-c", f"exec 2>&1\n{script}", env={**os.environ, **paths}).stdout
    for (command, expected), actual in zip(commands, printed.split(f"{SEPARATOR}\n"), strict=False):
        pattern = ".*".join(map(re.escape, expected.replace("…\n", "…").strip().split("…")))
        assert re.fullmatch(pattern, actual.strip(), re.DOTALL), f"{command}\nprinted\n{actual}"


def check_block(kind, name, body):
    if name:
        write(name, body)
    if name.startswith("test/"):
        # An example of a test is run as one.
        mode = re.search(r"%expect (\w+)", body)[1]
        for each in mode, "format":
            run(sys.executable, ROOT / "test/support/expect.py", each, name)
    elif kind == "console":
        check_console(body)
    elif kind == "mathexpr" and not name:
        lines = body.splitlines()
        for count, line in enumerate(lines, 1):
            equal(
                toolc("eval", "--", "\n".join(lines[:count])).stdout.strip(),
                line.split(" // ")[1],
                line,
            )
    elif kind in ("qomn", "omm"):
        toolc("check", "--deny-warnings", name)
        toolc("fmt", "--check", name)
    elif kind == "toml":
        tomllib.loads(body)
    elif kind == "sh":
        # These build and install toolc itself, so a test of it cannot run them.
        assert all(
            re.match(r"\./dev |sudo apt |cmake --install ", line) for line in body.splitlines()
        )
    else:
        # IR and C++ with no name are excerpts.
        assert name or kind in ("mermaid", "mlir", "cpp"), f"nothing runs this {kind} block"


def test_examples():
    failures = []
    for page in PAGES:
        os.chdir(tempfile.mkdtemp(dir=".." if page != PAGES[0] else "."))
        os.symlink(EXAMPLES, "examples")
        os.symlink(ROOT / "languages", "languages")
        for block in re.findall(
            r"^```(\w*) ?(.*)\n((?:.*\n)*?)```$", page.read_text(), re.MULTILINE
        ):
            try:
                check_block(*block)
            except AssertionError as failure:
                failures.append(f"{page.name}: {failure}")
    assert not failures, "\n".join(failures)


def anchors(page):
    """What GitHub makes of each heading."""
    headings = re.findall(r"^#+ (.*)", page.read_text().lower(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_links():
    for page in PAGES:
        for path, anchor in re.findall(
            r"\]\(([^)#]+)#?([^)]*)\)", re.sub(r"`[^`]*`", "", page.read_text())
        ):
            target = page.parent / path
            assert target.exists(), (page, path)
            assert not anchor or anchor in anchors(target), (page, anchor)


def test_determinism_admits_what_mathexpr_snaps():
    equal(toolc("eval", "sin(pi)").stdout, "0.0\n")
    assert "`sin(pi)` is 0" in (ROOT / "docs/determinism.md").read_text()


main()
