"""What the tests that are written in Python share. Each runs in a folder of its own."""

import json
import os
import re
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path

ROOT = Path(os.environ["TOOLC_ROOT"])
EXAMPLES = ROOT / "examples"
SANITIZED = bool(os.environ.get("TOOLC_SANITIZE"))
# Settings that turn the leak check off, and keep the sanitizer's other options.
NO_LEAK_CHECK = {"ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":detect_leaks=0"}
AARCH64 = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
# A diagnostic's name in toolc's output, as text or as JSON.
DIAGNOSTIC = re.compile(
    r'^\S+: (?:error|warning|remark): .* \[([\w-]+)\]$|"severity": "\w+",\s*"name": "([\w-]+)"',
    re.MULTILINE,
)


def record_diagnostics(output):
    """Leaves a file named after each diagnostic in `output`, for test/diagnostic_coverage.py."""
    folder = os.environ.get("TOOLC_SHOWN_DIAGNOSTICS")
    if not folder:
        return
    text = output.decode(errors="replace") if isinstance(output, bytes) else output
    # Searching the largest outputs, which are tables, would slow their tests.
    for name in {"".join(groups) for groups in DIAGNOSTIC.findall(text[-(1 << 20) :])}:
        Path(folder, name).touch()


def run(*command, status=0, stdin=None, **options):
    """Runs a command, and fails unless it exits with `status` (None allows any)."""
    words = [str(word) for word in command]
    options = {"text": not isinstance(stdin, bytes), "timeout": 600, **options}
    done = subprocess.run(words, input=stdin, capture_output=True, check=False, **options)
    assert status in (None, done.returncode), (
        f"{words} exited with {done.returncode}, not {status}\n"
        f"{str(done.stdout)[-2000:]}{str(done.stderr)[-4000:]}"
    )
    record_diagnostics(done.stdout)
    record_diagnostics(done.stderr)
    return done


def toolc(*arguments, **options):
    return run("toolc", *arguments, **options)


def write(name, content):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def equal(actual, expected, context=""):
    assert actual == expected, f"{context}\nwanted {expected!r:.2000}\n   got {actual!r:.2000}"


def contains(text, *pieces):
    for piece in pieces:
        assert piece in text, f"{piece!r} is not in:\n{text[:4000]}"


def diagnose(name, source, *flags):
    """What `toolc check` reports on a source."""
    done = toolc("check", "--json", *flags, write(name, source), status=None)
    report = json.loads(done.stdout)
    equal(done.returncode, int(report["errors"] > 0), source)
    return report["diagnostics"]


def count(default):
    """How many random cases to try. TOOLC_CASES asks for a longer run."""
    return int(os.environ.get("TOOLC_CASES", default))


def main():
    """Runs each `test_` function of the script, or those that its arguments match."""
    tests = {n: f for n, f in vars(sys.modules["__main__"]).items() if n.startswith("test_")}
    assert tests
    failed = False
    for name, test in tests.items():
        if not re.search("|".join(sys.argv[1:]), name):
            continue
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                test()
            except Exception:
                print(f"FAILED: {name}\n{traceback.format_exc(limit=-3)}")
                failed = True
    sys.exit(failed)
