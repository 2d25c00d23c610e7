"""Runs a program on a pseudo-terminal; the REPL by default."""

import os
import pty
import select
import subprocess
import termios
import time

from harness import equal, record_diagnostics


def on_a_terminal(*command, stdin="", columns=80):
    """What a command shows when both its outputs are a terminal, with no colour."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, columns))
    environment = {**os.environ, "NO_COLOR": "1"}
    words = [str(word) for word in command]
    with subprocess.Popen(
        words, stdin=subprocess.PIPE, stdout=theirs, stderr=theirs, env=environment
    ) as process:
        os.close(theirs)
        process.stdin.write(stdin.encode())
        process.stdin.close()
        shown = b""
        try:
            while block := os.read(ours, 1 << 16):
                shown += block
        except OSError:
            os.close(ours)
    text = shown.decode().replace("\r\n", "\n")
    record_diagnostics(text)
    return text


class Terminal:
    def __init__(self, *command, prompt="mathexpr> "):
        command = [str(word) for word in command or ("toolc", "repl")]
        self.pid, self.fd = pty.fork()
        if self.pid == 0:
            os.execvpe(
                command[0],
                command,
                {**os.environ, "TERM": "xterm", "XDG_STATE_HOME": os.getcwd()},
            )
        self.seen = b""
        self.type("", *[prompt] * bool(prompt))

    def type(self, keys, *expected):
        """Types, and returns what is shown up to the last of the `expected` pieces."""
        os.write(self.fd, keys.encode())
        passed = b""
        for piece in expected:
            while piece.encode() not in self.seen:
                assert select.select([self.fd], [], [], 60)[0], f"no {piece!r} in {self.seen!r}"
                self.seen += os.read(self.fd, 4096)
            before, found, self.seen = self.seen.partition(piece.encode())
            passed += before + found
        # The prompt comes a moment before the editor reads.
        time.sleep(0.2)
        return passed.decode(errors="replace").replace("\r\n", "\n")

    def close(self):
        self.type("\x04")
        equal(os.waitpid(self.pid, 0)[1], 0)
