"""How the benchmarks time things, and how they report."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
EXAMPLES = ROOT / "examples"
TOOLC = ROOT / "build/bin/toolc"
PYTHON = "/usr/bin/python3"
CLANG = ["clang-22", "-march=native", "-ffp-contract=off", f"-I{ROOT}"]


@dataclass
class Process:
    seconds: float
    output: str


def output(*command):
    return subprocess.check_output([str(word) for word in command], text=True)


def once(command, cores=None):
    words = [str(word) for word in command]
    pin = (lambda: os.sched_setaffinity(0, cores)) if cores else None
    start = time.perf_counter()
    done = subprocess.run(words, stdout=subprocess.PIPE, text=True, check=True, preexec_fn=pin)
    return Process(time.perf_counter() - start, done.stdout)


def peak_megabytes(command):
    with tempfile.NamedTemporaryFile("r") as report:
        output("/usr/bin/time", "-f%M", "-o", report.name, *command)
        return int(report.read()) / 1024


def race(*commands, rounds=5, cores=None):
    """Runs the commands in turn, `rounds` times, and gives the best run of each."""
    runs = [[once(command, cores) for command in commands] for _ in range(rounds)]
    return [min(each, key=lambda run: run.seconds) for each in zip(*runs, strict=True)]


def agree(*answers):
    if any(answer != answers[0] for answer in answers):
        raise SystemExit(f"bench: the answers differ: {answers!r:.500}")


def show(seconds):
    for unit, size in ("s", 1), ("ms", 1e-3), ("µs", 1e-6):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def row(work, peer, ours, theirs, *, faster=None, within=None):
    """Prints a line of the table. A target is `faster` times the speed, or `within` the time."""
    ratio = f"{theirs / ours:.2f}× faster" if ours < theirs else f"{ours / theirs:.2f}× the time"
    target = ""
    if faster or within:
        met = ours * faster <= theirs if faster else ours <= theirs * within
        target = (f"{faster}× faster" if faster else f"within {within}×") + (
            "" if met else ": **missed**"
        )
    print(f"| {work} | {show(ours)} | {peer} | {show(theirs)} | {ratio} | {target} |", flush=True)


def tenfold_row(work, commands):
    """Compares the last of three commands with the second, less the first, which does no work."""
    start, small, large = (each.seconds for each in race(*commands, rounds=3))
    least, some, most = map(peak_megabytes, commands)
    growth = max(most - least, 1) / max(some - least, 1)
    peer = f"a tenth; memory grows {growth:.1f}×{': **missed**' * (growth > 12)}"
    row(work, peer, large - start, small - start, within=12)


def memory_row(work, command, limit):
    used = peak_megabytes(command)
    print(f"| {work} | {used:.0f} MB | | | | under {limit} MB{': **missed**' * (used >= limit)} |")
