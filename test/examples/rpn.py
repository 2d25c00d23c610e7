# RUN: %python %s
"""The example language, in the build that has it, through every command and libtoolc.

Expected values are Python's own arithmetic on doubles.
"""

import ctypes
import json
import math
import os
from pathlib import Path

from harness import EXAMPLES, SANITIZED, contains, equal, main, run, toolc, write

EXTENDED = Path(os.environ["TOOLC_BUILD"]) / "test" / "extended"
HYPOT = EXAMPLES / "rpn" / "hypot.rpn"


def extended(*arguments, **options):
    return run(EXTENDED / "bin" / "toolc", *arguments, **options)


def test_the_released_program_lacks_it():
    contains(toolc("run", HYPOT, 3, 4, status=2).stderr, "[unknown-language]")
    contains(extended("--help").stdout, "mathexpr (.mathexpr, .math) and RPN (.rpn)")


def test_run():
    for level in "-O0", "-O2":
        equal(extended("run", level, HYPOT, 3, 4).stdout, "5\n")
        done = extended("run", level, "-x", "rpn", "-", 0.1, -7, stdin="y x - 3 / y neg *")
        equal(float(done.stdout), (0.1 - -7) / 3 * -0.1)
    contains(extended(HYPOT, 3, status=2).stderr, "takes 2 arguments (a, b), not 1")
    contains(extended(HYPOT, 3, "x", status=2).stderr, "`b` is a number, and `x` is not one")
    assert json.loads(extended("bench", "--json", HYPOT, 3, 4).stdout)["call_ns"] > 0


def test_other_languages_flags_are_warned_of():
    for flag in ["--float"], ["--entry", "f"], ["--plan", "p"], ["--compat"], ["--json"]:
        done = extended("run", HYPOT, 3, 4, *flag)
        equal(done.stdout, "5\n")
        contains(done.stderr, f"`{flag[0]}` is ignored")
    refused = extended("eval", "1", "--with", HYPOT, status=2)
    contains(refused.stderr, "`--with` takes plans and omm")


def test_check():
    equal(extended("check", HYPOT).stderr, "")
    for source, message in {
        "1 2 +\n  *": "2:3: error: `*` needs 2 values, and the stack has 1 [unbalanced-stack]",
        "1 2": "1:3: error: a formula must leave one value, and this leaves 2",
        "": "1:1: error: a formula must leave one value, and this leaves 0",
        "1 ? 2 +": "1:3: error:",
        "9" * 400: "[invalid-number]",
    }.items():
        contains(extended("check", write("bad.rpn", source), status=1).stderr, message)


def test_emit():
    source = write("a.rpn", "x 2 *")
    equal(extended("emit", source, "--stage", "ast").stdout, "parameter x\nnumber 2\noperation *\n")
    for stage, piece in {
        "cst": "(operator 1:5",
        "mlir": "arith.mulf",
        "mlir-llvm": "llvm.fmul",
        "llvm": "double @rpn_evaluate",
        "asm": "rpn_evaluate:",
    }.items():
        contains(extended("emit", source, "--stage", stage).stdout, piece)


def test_build():
    extended("build", HYPOT, "-o", "hypot")
    equal(float(run("./hypot", 1, 2).stdout), math.sqrt(5))
    contains(run("./hypot", 1, status=2).stderr, "give 2 numbers")

    extended("build", HYPOT, "-o", "libhypot.a")
    host = """#include "libhypot.h"
        int main(void) { return rpn_arity() + (int)rpn_evaluate((double[]){5, 12}); }"""
    run("gcc", write("host.c", host), "libhypot.a", "-o", "host")
    run("./host", status=15)


def test_fmt():
    source = write("a.rpn", "  1   2+ # three\n\n\n\tx\t*")
    equal(extended("fmt", "--check", source, status=1).stdout, "a.rpn\n")
    extended("fmt", source)
    equal(Path(source).read_text(), "1 2 + # three\n\nx *\n")
    extended("fmt", "--check", source, HYPOT)


def test_repl():
    entries = f"1 2 + 4 /\n+\n2 sqrt\n:emit ast\n:load {write('a.rpn', '6 7 *')}\n"
    done = extended("repl", "-x", "rpn", stdin=entries)
    equal(done.stdout, f"0.75\n{math.sqrt(2)}\nnumber 2\noperation sqrt\n42\n")
    contains(done.stderr, "<repl>:1:1: error: `+` needs 2 values")


def test_libtoolc():
    if SANITIZED:
        return
    library = ctypes.CDLL(str(EXTENDED / "lib" / "libtoolc.so"))
    pointer, text, size = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_size_t
    for name, result, parameters in [
        ("compile", pointer, [pointer, text, text, pointer, size, pointer]),
        ("call", pointer, [pointer, text, pointer, size, pointer]),
        ("new_double", pointer, [ctypes.c_double]),
        ("value_double", ctypes.c_double, [pointer]),
    ]:
        function = getattr(library, f"toolc_{name}")
        function.restype, function.argtypes = result, parameters

    program = library.toolc_compile(None, b"rpn", HYPOT.read_bytes(), None, 0, None)
    arguments = (pointer * 2)(library.toolc_new_double(8), library.toolc_new_double(15))
    equal(library.toolc_value_double(library.toolc_call(program, None, arguments, 2, None)), 17)
    equal(library.toolc_call(program, None, arguments, 1, None), None)
    equal(library.toolc_compile(None, b"rpn", b"1 +", None, 0, None), None)


main()
