"""Runs the cases of a source file, and compares what toolc says with the `//>` comments in it.

usage: expect.py [--update] [--design] check|run|format FILE…

Expectations are never parsed. They are taken out, each case is given to toolc, and what toolc
says is put back as comments below the lines that it is about. The test passes if that gives the
file as it was, and `--update` saves it. CONTRIBUTING.md describes the format.

`format` is for `./dev lint`: it runs `toolc fmt` on each case, since a whole file may not parse.
"""

import argparse
import contextlib
import difflib
import json
import re
import shlex
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from harness import ROOT, diagnose, equal, run, toolc, write

MARK = "//>"
SEPARATOR = "// -----"
ARGS = "// ARGS:"
UNFORMATTED = "// UNFORMATTED:"
# What `toolc check` says of almost every plan that is cut down to a case.
ADVICE = ("no-formula", "unchecked-parameter")


@dataclass(frozen=True)
class Result:
    """One line of what toolc said, and the line of the case, from 1, that it is about."""

    text: str
    line: int | None = None


@dataclass
class Case:
    """A program among a file's lines. `start` is the index of its first."""

    start: int
    lines: list[str]

    @property
    def source(self):
        return "\n".join(self.lines)

    def lines_matching(self, pattern):
        return [number for number, line in enumerate(self.lines, 1) if re.match(pattern, line)]

    def runs(self):
        """The arguments of each run, and the line below which its other results go."""
        given = self.lines_matching(ARGS)
        runs = [(shlex.split(self.lines[line - 1].removeprefix(ARGS)), line) for line in given]
        return runs or [([], len(self.lines))]


def is_code(line):
    return line.strip() and not line.lstrip().startswith("//")


def without_expectations(text):
    lines = [line for line in text.split("\n") if not line.lstrip().startswith(MARK)]
    for line in lines:
        assert MARK not in line, f"an expectation needs a line of its own: {line}"
    return lines


def split_cases(lines, suffix):
    """Blank lines part the cases of mathexpr, and a separator opens each case of another language."""
    if suffix == ".mathexpr":
        cuts = [-1, *(index for index, line in enumerate(lines) if not line.strip())]
    else:
        cuts = [index for index, line in enumerate(lines) if line == SEPARATOR]
        header = lines[: cuts[0]] if cuts else lines
        assert not any(map(is_code, header)), f"the first case needs a `{SEPARATOR}` above it"
    cases = []
    for cut, end in zip(cuts, [*cuts[1:], len(lines)], strict=False):
        filled = [index for index in range(cut + 1, end) if lines[index].strip()]
        if filled:
            cases.append(Case(filled[0], lines[filled[0] : filled[-1] + 1]))
    if suffix == ".mathexpr":
        cases = [case for case in cases if any(map(is_code, case.lines))]
    assert cases, "the file has no case"
    return cases


def mathexpr_cases():
    """The code of each case of mathexpr's semantics, and the error that it must fail with, if any."""
    for path in sorted((ROOT / "test/languages/mathexpr/semantics").glob("*.mathexpr")):
        for case in split_cases(path.read_text().split("\n"), path.suffix):
            error = re.search(rf"{MARK} fails with (\w+)", case.source)
            yield "\n".join(filter(is_code, case.lines)), error and error[1]


def agreed(outcomes):
    """The outcome that every way of running a case had. Each is keyed by its way."""
    (first_way, first), *others = outcomes.items()
    for way, other in others:
        equal(other, first, f"{way} differs from {first_way}")
    return first


def located(place, text):
    """A result at the span of a diagnostic or a note, as `check --json` gives it."""
    if "line" not in place:
        return Result(text)
    columns, last = str(place["column"]), place["end_column"] - 1
    if below := place["end_line"] - place["line"]:
        columns += f"-(+{below}):{last}"
    elif last > place["column"]:
        columns += f"-{last}"
    return Result(f"{columns}: {text}", place["line"])


def check(case, arguments, suffix, ignored):
    results = []
    for each in diagnose(f"case{suffix}", case.source, *arguments):
        if each["name"] in ignored:
            continue
        main = located(each, f"{each['severity']}: {each['message']} [{each['name']}]")
        results.append(main)
        for note in each["notes"]:
            text = f"note: {note['message']}"
            results.append(located(note, text) if "line" in note else Result(text, main.line))
        if "fix" in each:
            results.append(Result(f"fix: {each['fix']}", main.line))
    return results or [Result("no diagnostics")]


def from_standard_error(text):
    """Each message that toolc printed, without its excerpt of the source."""
    results, line = [], None
    for printed in text.splitlines():
        if place := re.match(r"(?:case\.\w+|<eval>):(\d+):(\d+: .*)", printed):
            line = int(place[1])
            results.append(Result(place[2], line))
        elif not re.match(r" *\d* \| ", printed):
            results.append(Result(printed.strip(), line if printed.startswith(" ") else None))
    return results


def to_json(value):
    return json.dumps(value, ensure_ascii=False)


def run_qomn(case, arguments):
    def respond(level):
        done = toolc("run", "case.qomn", level, "--verify-each", *arguments, status=None)
        assert done.stdout, done.stderr
        # Python would read `-0` as the integer 0.
        response = json.loads(done.stdout, parse_int=lambda n: -0.0 if n == "-0" else int(n))
        response.pop("execution_ms", None)
        equal(done.returncode, 0 if response.get("status") == "ok" else 3, "the exit status")
        return from_standard_error(done.stderr) + describe(response)

    def describe(response):
        if "error" in response:
            return [Result(to_json(response))]
        if "--json" in arguments:
            return [Result(f"{key}: {to_json(value)}") for key, value in response.items()]
        values = [
            Result(f"{name} = {to_json(output['value'])}", definition(name))
            for name, output in response["outputs"].items()
        ]
        values += [
            Result(
                f"{name} {'passes' if each['passed'] else 'fails'}, ratio {to_json(each['ratio'])}"
            )
            for name, each in response.get("verifications", {}).items()
        ]
        return values or [Result(response["status"])]

    def definition(name):
        lets = case.lines_matching(rf"\s*let {name}(:| =)")
        return lets[0] if len(lets) == len(case.runs()) == 1 else None

    write("case.qomn", case.source)
    return agreed({level: respond(level) for level in ("-O0", "-O3")})


def run_omm(case, arguments):
    write("case.omm", case.source)
    ways = {}
    for level in "-O0", "-O2":
        ways[f"run {level}"] = toolc("run", "case.omm", level, *arguments, status=None)
        # A built program always starts from `main`, so it takes no arguments.
        if not arguments:
            warnings = toolc("build", "case.omm", level, "--verify-each", "-o", "case").stderr
            ways[f"build {level}"] = built = run("./case", status=None)
            built.stderr = warnings + built.stderr
    status, output, errors = agreed(
        {way: (done.returncode, done.stdout, done.stderr) for way, done in ways.items()}
    )
    assert status >= 0, f"the program died of signal {-status}\n{errors}"
    assert output[-1:] in "\n", f"the output does not end its last line: {output!r}"
    printed, prints = output.splitlines(), case.lines_matching(r"\s*print_[if]64\(")
    if len(prints) == len(printed):
        results = list(map(Result, printed, prints))
    else:
        results = [Result(f"prints {line}") for line in printed]
    results += from_standard_error(errors)
    return results + [Result(f"exit status {status}")] * (status != 0 or not results)


def elements_of(vector):
    """Cuts a vector's text at the commas that are not within an element."""
    elements, depth = [""], 0
    for token in re.findall(r'"[^"]*"|, |.', vector[1:-1], re.DOTALL):
        depth += (token in "([{") - (token in ")]}")
        if token == ", " and depth == 0:
            elements.append("")
        else:
            elements[-1] += token
    return elements


def describe_value(case, text):
    """A vector that is written with an element on each line gets each value below its line."""
    if "{" in case.lines and text.startswith("{") and text.endswith("}"):
        opening = case.lines.index("{") + 1
        places = [line for line in case.lines_matching(r" +[^/ ]") if line > opening]
        if len(places) == len(elements := elements_of(text)):
            return list(map(Result, elements, places))
    return [Result(text)]


def run_mathexpr(case, arguments):
    def evaluate(level):
        command = ["eval", level, "--verify-each", *arguments]
        done = toolc(*command, "--json", "--", case.source, status=None)
        assert done.stdout, done.stderr
        answer = json.loads(done.stdout)
        if "error" not in answer:
            equal(done.returncode, 0, "the exit status")
            return from_standard_error(done.stderr) + describe_value(case, answer["text"])
        # Only the text has an error's notes, and only the JSON has `syntax_error`.
        status = 1 if answer["error"] == "syntax_error" else 3
        equal(done.returncode, status, "the exit status")
        report = toolc(*command, "--", case.source, status=status).stderr
        assert "<eval>:{line}:{column}: error: {message}".format(**answer) in report, answer
        return [*from_standard_error(report), Result(f"fails with {answer['error']}")]

    return agreed({level: evaluate(level) for level in ("-O0", "-O2")})


RUNNERS = {".qomn": run_qomn, ".omm": run_omm, ".mathexpr": run_mathexpr}


def indentation(line):
    return len(line) - len(line.lstrip(" "))


def with_expectations(text, mode, suffix, is_design):
    """`text`, with what toolc says of each case in place of its expectations."""
    lines = without_expectations(text)
    below = [[] for _ in lines]
    for case in split_cases(lines, suffix):
        for given, default in case.runs():
            arguments = ["--compat"] * is_design + given
            try:
                if mode == "check":
                    results = check(case, arguments, suffix, ADVICE * is_design)
                else:
                    results = RUNNERS[suffix](case, arguments)
            except AssertionError as failure:
                raise AssertionError(f"in this case:\n{case.source}\n\n{failure}") from None
            for result in results:
                below[case.start + (result.line or default) - 1] += result.text.split("\n")
    merged = []
    for line, following, results in zip(lines, [*lines[1:], ""], below, strict=True):
        margin = " " * max(indentation(line), indentation(following))
        merged += [line, *(f"{margin}{MARK} {result}" for result in results)]
    return "\n".join(merged)


def formatted(text, suffix):
    """`text`, with each case formatted that parses and does not ask to be left alone."""

    def format_lines(lines):
        done = toolc("fmt", "-x", suffix[1:], "-", stdin="\n".join(lines) + "\n", status=None)
        assert done.returncode in (0, 1), done.stderr
        return done.stdout[:-1].split("\n") if done.returncode == 0 else lines

    lines = text.split("\n")
    for case in reversed(split_cases(lines, suffix)):
        # An expectation may interrupt an aligned column, so the code is judged without them.
        code = without_expectations(case.source)
        if not case.lines_matching(UNFORMATTED) and format_lines(code) != code:
            lines[case.start : case.start + len(case.lines)] = format_lines(case.lines)
    return "\n".join(lines)


def passes(path, options):
    """Whether the file is as toolc would have it, or has been made so. If not, says why."""
    old, mode = path.read_bytes().decode(), options.mode
    try:
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            if mode == "format":
                new = formatted(old, path.suffix)
            else:
                new = with_expectations(old, mode, path.suffix, options.design)
    except AssertionError as failure:
        print(f"{path}: {failure}")
        return False
    if new != old and options.update:
        write(path, new)
    elif new != old:
        sides = old.split("\n"), new.split("\n")
        print(*difflib.unified_diff(*sides, str(path), "from toolc", lineterm=""), sep="\n")
        command = "lint --fix" if mode == "format" else "test --update"
        print(f"If toolc is right, `./dev {command}` rewrites the file.")
        return False
    return True


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--update", action="store_true", help="rewrite the files that differ")
    parser.add_argument("--design", action="store_true", help="plans need no meta and no formula")
    parser.add_argument("mode", choices=["check", "run", "format"])
    parser.add_argument("files", nargs="+", type=lambda name: Path(name).resolve())
    options = parser.parse_args()
    sys.exit(not all([passes(path, options) for path in options.files]))


if __name__ == "__main__":
    main()
