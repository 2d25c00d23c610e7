#!/usr/bin/env python3
"""Runs the formatters, linters and type checker over the project's sources.

clang-tidy is slow, so a clean result is remembered under a hash of everything
that could change it: the file, the headers it includes, its flags and the
configuration.
"""

import argparse
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "toolc" / "tidy"
# Generated parsers, and copies of released headers.
EXEMPT = re.compile(r"/grammar/src/(parser\.c|tree_sitter/)|^test/released/Inputs/toolc/")
EXPECT = [sys.executable, "-B", "test/support/expect.py"]
INCLUDE = re.compile(r'^\s*#\s*include\s+"([^"]+)"', re.MULTILINE)


def project_files() -> list[str]:
    listing = subprocess.check_output(
        ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT, text=True
    )
    return [name for name in listing.split("\0") if (ROOT / name).is_file()]


def is_script_for(interpreter: str, name: str) -> bool:
    with (ROOT / name).open("rb") as file:
        first = file.readline()
    return first.startswith(b"#!") and interpreter.encode() in first


def holds_cases(name: str) -> bool:
    """Whether a file is a test that holds several programs, not all of which need parse."""
    return (ROOT / name).read_bytes().startswith(b"// RUN: %expect ")


def run(command: list[str], files: list[str]) -> bool:
    return not files or subprocess.run([*command, *files], cwd=ROOT, check=False).returncode == 0


@cache
def direct_includes(path: Path) -> list[Path]:
    names = INCLUDE.findall(path.read_text(errors="replace"))
    places = (folder / name for name in names for folder in (ROOT, BUILD / "generated"))
    return [place for place in places if place.is_file()]


def fingerprint(source: Path, flags: list[str]) -> str:
    reached = [source]
    for path in reached:
        reached += [header for header in direct_includes(path) if header not in reached]
    digest = hashlib.sha256(" ".join(flags).replace(str(ROOT), "").encode())
    for path in [ROOT / ".clang-tidy", *reached]:
        digest.update(path.read_bytes().replace(bytes(ROOT), b""))
    return digest.hexdigest()


def tidy(entry: dict[str, str]) -> bool:
    source = Path(entry["file"])
    words = shlex.split(entry["command"])
    flags = words[1 : words.index("-o")]
    stamp = CACHE / fingerprint(source, flags)
    if stamp.exists():
        return True
    done = subprocess.run(
        ["clang-tidy-22", "--quiet", str(source), "--", *flags],
        cwd=entry["directory"],
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        print(done.stdout or done.stderr, end="", flush=True)
        return False
    CACHE.mkdir(parents=True, exist_ok=True)
    stamp.touch()
    return True


def tidy_all(files: list[str], jobs: int) -> bool:
    database = json.loads((BUILD / "compile_commands.json").read_text())
    by_file = {entry["file"]: entry for entry in database}
    entries = [by_file[str(ROOT / name)] for name in files if str(ROOT / name) in by_file]
    with ThreadPoolExecutor(jobs) as pool:
        return all(list(pool.map(tidy, entries)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help="paths from the root; all by default")
    parser.add_argument("--fix", action="store_true", help="reformat instead of complaining")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    options = parser.parse_args()

    files = [name for name in options.files or project_files() if not EXEMPT.search(name)]
    native = [name for name in files if name.endswith((".c", ".cpp", ".h", ".hpp"))]
    python = [name for name in files if name.endswith(".py") or is_script_for("python", name)]
    shell = [name for name in files if is_script_for("sh", name)]
    ours = [name for name in files if name.endswith((".qomn", ".omm", ".mathexpr", ".math"))]
    cases = [name for name in ours if holds_cases(name)]
    programs = [name for name in ours if name not in cases]
    typed = [name for name in python if not name.startswith("test/")]

    os.environ["TOOLC_ROOT"] = str(ROOT)
    os.environ["PATH"] = f"{BUILD / 'bin'}{os.pathsep}{os.environ['PATH']}"
    fix = options.fix
    passed = [
        run(["clang-format-22", *(["-i"] if fix else ["--dry-run", "--Werror"])], native),
        run(["ruff", "format", "--quiet", *([] if fix else ["--diff"])], python),
        run(["ruff", "check", "--quiet", *(["--fix"] if fix else [])], python),
        run(["mypy", "--no-error-summary", "--scripts-are-modules"], typed),
        run(["shellcheck"], shell),
        run(["toolc", "fmt", *([] if fix else ["--check"])], programs),
        run([*EXPECT, *(["--update"] if fix else []), "format"], cases),
        tidy_all(native, options.jobs),
    ]
    print(f"lint: {len(files)} files, {'clean' if all(passed) else 'with findings'}")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
