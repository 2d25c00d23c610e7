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


def table(*columns):
    """Starts a Markdown table."""
    print(f"\n| {' | '.join(columns)} |\n{'|---' * len(columns)}|")


def cells(*texts):
    print(f"| {' | '.join(texts)} |", flush=True)


def peer_table():
    table("Work", "toolc", "Peer", "Its time", "Ratio")


def ratio(ours, theirs):
    return f"{theirs / ours:.2f}× faster" if ours < theirs else f"{ours / theirs:.2f}× the time"


def row(work, peer, ours, theirs):
    """Prints a row of a `peer_table`, from toolc's seconds and the peer's."""
    cells(work, show(ours), peer, show(theirs), ratio(ours, theirs))


def tenfold_table():
    table("Work", "n", "Time for n", "Time for 10n", "Time grows", "Memory grows")


def tenfold_row(work, size, commands):
    """Prints a row of a `tenfold_table`. `commands` do the work at sizes 1, n and 10n.

    The cost of the first is that of starting up, and is subtracted from the other two.
    """
    start, small, large = (each.seconds for each in race(*commands, rounds=3))
    least, some, most = map(peak_megabytes, commands)
    small, large = small - start, large - start
    memory = max(most - least, 1) / max(some - least, 1)
    cells(work, f"{size:,}", show(small), show(large), f"{large / small:.2f}×", f"{memory:.1f}×")


def show_memory(command):
    return f"{peak_megabytes(command):.0f} MB"


def memory_table(work, command):
    table("Work", "Peak memory")
    cells(work, show_memory(command))
