# RUN: %python %s
"""No command loses a file, or leaves one of its own behind."""

import os
import re
import resource
import signal
import stat
import subprocess
import time
from pathlib import Path

from harness import EXAMPLES, NO_LEAK_CHECK, contains, equal, main, run, toolc, write
from plans import PUMP

ROWS = "Q_gpm,P_psi\n" + "1.5,2\n" * 400000
SWEEP = ["sweep", PUMP, "1,2", 3]
# Root may do anything to a file, unless it gives up those rights.
ORDINARY = ["setpriv", "--bounding-set=-dac_override,-chown,-fowner"] * (os.geteuid() == 0)


def test_a_build_keeps_what_it_did_not_write():
    for output, other in [
        ("pump.o", "pump.h"),
        ("pump.so", "pump.so"),
        ("app.wasm", "app.mjs"),
        ("two.wasm", "two.d.ts"),
        ("notes", "notes"),
        ("mine.c", "mine.c"),
    ]:
        write(other, "mine")
        before = set(os.listdir())
        kind = "[unsupported-format]" if output == "mine.c" else "[foreign-file]"
        contains(toolc("build", PUMP, "-o", output, status=2).stderr, other, "--force", kind)
        equal((Path(other).read_text(), set(os.listdir())), ("mine", before))
        toolc("build", PUMP, "-o", output, "--force")
        assert Path(other).read_bytes() != b"mine"


def test_a_build_replaces_its_own_kind():
    kinds = ["exe", "obj", "static", "shared", "wasm"]
    for first in kinds:
        toolc("build", PUMP, "--emit", first, "-o", write(first, ""))
        for second in kinds:
            toolc("build", PUMP, "--emit", second, "-o", first, status=2 * (first != second))
    contains(run("./exe", 500, 100).stdout, "41.6666")
    run("gcc", "-c", write("other.c", "int other;"))
    toolc("build", PUMP, "-o", "other.o")
    os.symlink("/dev/null", "nothing.o")
    toolc("build", PUMP, "-o", "nothing.o")
    assert not Path("nothing.h").exists()


def test_no_input_is_overwritten():
    plan, table = write("lib", PUMP.read_text()), write("in.csv", "Q_gpm,P_psi\n1,2\n")
    os.link(plan, "lib.qomn")
    write("a.math", "1")
    for command in (
        "emit a.math --with lib.qomn -o lib.qomn",
        "emit a.math --with lib.qomn -o lib",
        "build a.math --with lib.qomn -o lib --force",
        "emit -x qomn - -o lib <lib",
        "batch lib.qomn --input - -o in.csv <in.csv",
        "batch lib.qomn --input in.csv >>in.csv",
    ):
        run("sh", "-c", f"toolc {command}", status=2)
    equal(
        [Path(plan).read_text(), Path(table).read_text()], [PUMP.read_text(), "Q_gpm,P_psi\n1,2\n"]
    )


def test_a_descriptor_is_appended_to():
    table = toolc(*SWEEP).stdout
    os.symlink("/dev/stdout", "link")
    for name, number in ("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7), ("link", 1):
        write("all.csv", "old\n")
        run("sh", "-c", f'toolc "$@" -o {name} {number}>>all.csv', "sh", *SWEEP)
        equal(Path("all.csv").read_text(), "old\n" + table)


def start_batch(*prefix):
    command = [*prefix, "toolc", "batch", PUMP, "--input", "-", "-o", "out.csv"]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
    process.stdin.write(ROWS.encode())
    return process


def test_nohup_is_honoured():
    with start_batch("nohup") as process:
        process.send_signal(signal.SIGHUP)
    equal((process.returncode, os.listdir()), (0, ["out.csv"]))
    equal(Path("out.csv").read_text().count("\n"), ROWS.count("\n"))


def test_a_signal_leaves_nothing():
    for how in signal.SIGINT, signal.SIGHUP, signal.SIGUSR1:
        with start_batch("env", "--default-signal") as process:
            process.send_signal(how)
            equal((process.wait(), os.listdir()), (-how, []))

    # Each build is stopped as soon as its linker has started.
    command = ["env", "--default-signal", "TMPDIR=.", "toolc", "build", PUMP, "-o", "p"]
    with subprocess.Popen(command, process_group=0) as process:
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        while process.poll() is None and not children.read_text():
            time.sleep(0.001)
        os.killpg(process.pid, signal.SIGINT)
    assert os.listdir() in ([], ["p"]), os.listdir()


def test_a_build_needs_no_temporary_folder():
    for output in "p", "p.so", "p.wasm":
        toolc("build", PUMP, "-o", output, env={**os.environ, "TMPDIR": "/dev/full"})
    os.mkdir("small")
    for size in 100, 100000:
        done = toolc(
            "build",
            PUMP,
            "-o",
            "small/p",
            status=2,
            env={**os.environ, "TMPDIR": "small"},
            preexec_fn=lambda size=size: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
        )
        equal((done.stderr.count("\n"), os.listdir("small")), (1, []), done.stderr)
        assert re.search("file too large|file size limit", done.stderr.lower()), done.stderr


def test_a_replaced_file_keeps_its_links_and_mode():
    table = toolc(*SWEEP).stdout
    os.link(write("a.csv", "old" * 999), "b.csv")
    os.symlink("later.csv", "c.csv")
    os.chmod(write("d.csv", "old"), 0o640)
    for name in "a.csv", "c.csv", "d.csv":
        toolc(*SWEEP, "-o", name)
    equal([Path(name).read_text() for name in ("b.csv", "later.csv", "d.csv")], [table] * 3)
    toolc("build", EXAMPLES / "fib.omm", "-o", "fib")
    os.chmod("fib", 0o700)
    toolc("build", EXAMPLES / "fib.omm", "-o", "fib")
    equal([stat.S_IMODE(os.stat(name).st_mode) for name in ("d.csv", "fib")], [0o640, 0o700])
    equal(len(os.listdir()), 6)


def test_a_replaced_file_keeps_its_owner():
    owner = (1234, 5678) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    for prefix in [], ORDINARY:
        os.chown(write("a.math", "1+1"), *owner)
        os.chmod("a.math", 0o666)
        run(*prefix, "toolc", "fmt", "a.math")
        after = os.stat("a.math")
        equal((Path("a.math").read_text(), after.st_uid, after.st_gid), ("1 + 1\n", *owner))


def test_a_file_in_a_read_only_folder():
    source = write("locked/a.math", "1+1")
    os.chmod(write("locked/b.math", "1+1"), 0o444)
    os.chmod("locked", 0o555)
    run(*ORDINARY, "env", "TMPDIR=.", "toolc", "fmt", source)
    equal(Path(source).read_text(), "1 + 1\n")
    for command in (
        ["fmt", "locked/b.math"],
        ["build", PUMP, "-o", "locked/p.so"],
        ["report", PUMP, 1, 1, "-o", "locked/s.html"],
    ):
        message = run(*ORDINARY, "toolc", *command, status=2).stderr
        equal(message.count("\n"), 1)
        contains(message, "permission denied")
    equal((os.listdir(), sorted(os.listdir("locked"))), (["locked"], ["a.math", "b.math"]))
    os.chmod("locked", 0o755)


def test_the_bytes_are_synced_before_the_rename():
    quiet = {**os.environ, **NO_LEAK_CHECK}
    trace = run("strace", "-e", "fsync,/^rename", "toolc", *SWEEP, "-o", "a.csv", env=quiet).stderr
    equal([line[:5] for line in trace.splitlines()[:3]], ["fsync", "renam", "fsync"])


main()
