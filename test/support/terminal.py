"""Runs a program on a pseudo-terminal; the REPL by default."""

import os
import pty
import select
import time

from harness import equal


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
        self.type("", prompt)

    def type(self, keys, *expected):
        os.write(self.fd, keys.encode())
        for piece in expected:
            while piece.encode() not in self.seen:
                assert select.select([self.fd], [], [], 60)[0], f"no {piece!r} in {self.seen!r}"
                self.seen += os.read(self.fd, 4096)
            self.seen = self.seen.split(piece.encode(), 1)[1]
        # The prompt comes a moment before the editor reads.
        time.sleep(0.2)

    def close(self):
        self.type("\x04")
        equal(os.waitpid(self.pid, 0)[1], 0)
