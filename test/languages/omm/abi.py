# RUN: %python %s
"""Random signatures, called from omm to C and from C to omm, through the built header."""

import random
import struct

from harness import AARCH64, count, equal, main, run, toolc, write

C_SCALARS = {"i64": "int64_t", "f64": "double", "i64 ptr": "int64_t *"}


class Signatures:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.structs = {"unit": []}

    def type(self, words, depth=0):
        """A type of exactly `words` 8-byte words."""
        pick = self.random
        if words == 1 and (depth > 2 or pick.random() < 0.7):
            return pick.choice(["i64", "f64", "f64", "i64 ptr"])
        if words == 0 and (depth > 2 or pick.random() < 0.7):
            return "unit"
        fields, all_doubles = [], pick.random() < 0.2
        while words or pick.random() < 0.2:
            size = min(words, pick.choice([0, 1, 1, 1, 1, 1, 2, 3]) if depth < 2 else 1)
            fields.append("f64" if all_doubles and size == 1 else self.type(size, depth + 1))
            words -= size
        self.structs[f"s{len(self.structs)}"] = fields
        return f"s{len(self.structs) - 1}"

    def any_type(self):
        return self.type(self.random.choice([0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 4, 5, 8]))

    def leaves(self, kind, path):
        if kind in C_SCALARS:
            return [(kind, path)]
        fields = enumerate(self.structs[kind])
        return [leaf for i, field in fields for leaf in self.leaves(field, f"{path}.f{i}")]

    def value(self, kind):
        """A value as omm spells it, as C does (None if empty), and as words."""
        if kind in C_SCALARS:
            n = self.random.randrange(1, 10**6)
            if kind == "f64":
                return f"{n}.5", f"{n}.5", list(struct.unpack("q", struct.pack("d", n + 0.5)))
            if kind == "i64":
                return str(-n), str(-n), [-n]
            return f"bitcast<i64, i64 ptr>({n})", f"(int64_t *){n}", [n]
        parts = [self.value(field) for field in self.structs[kind]]
        omm = f"{kind} {{ {'; '.join(f'f{i} = {p[0]}' for i, p in enumerate(parts))} }}"
        c = ", ".join(p[1] for p in parts if p[1])
        return omm, f"({kind}){{{c}}}" if c else None, [word for p in parts for word in p[2]]

    def c_type(self, kind):
        return C_SCALARS.get(kind) or (kind if self.leaves(kind, "") else "void")

    def omm_prints(self, kind, name):
        return "".join(f"show(bitcast<{k}, i64>({p})); " for k, p in self.leaves(kind, name))

    def c_prints(self, kind, name):
        return "".join(f"SHOW({path}); " for _, path in self.leaves(kind, name))

    def generate(self, total):
        omm, c, calls, expected = [], [], [], []
        for n in range(total):
            kinds = [self.any_type() for _ in range(n % 13)]
            result = self.any_type()
            values, answer = [self.value(kind) for kind in kinds], self.value(result)
            named = [(kind, f"a{i}") for i, kind in enumerate(kinds)]
            omm += [
                f'external c{n} : ({", ".join(kinds)}) -> {result} = "c{n}"',
                f"let omm{n}({', '.join(f'{a} : {k}' for k, a in named)}) : {result} = begin",
                f"{''.join(self.omm_prints(*each) for each in named)} return {answer[0]}; end",
                f"let call{n}() : unit = begin",
                f"let r : {result} = c{n}({', '.join(v[0] for v in values)});",
                f"{self.omm_prints(result, 'r')} return (); end",
            ]
            parameters = [f"{self.c_type(k)} {a}" for k, a in named if self.c_type(k) != "void"]
            c += [
                f"{self.c_type(result)} c{n}({', '.join(parameters) or 'void'}) {{",
                f"{''.join(self.c_prints(*each) for each in named)} return {answer[1] or ''}; }}",
            ]
            kept = f"{self.c_type(result)} r = " if answer[1] else ""
            arguments = ", ".join(v[1] for v in values if v[1])
            calls.append(
                f"{{ call{n}(); {kept}omm{n}({arguments}); {self.c_prints(result, 'r')} }}"
            )
            expected += 2 * [word for value in [*values, answer] for word in value[2]]

        omm.append('external show : (i64) -> unit = "show"')
        for name, fields in list(self.structs.items())[1:]:
            omm.append(
                f"type {name} = struct {{ {' '.join(f'f{i} : {k};' for i, k in enumerate(fields))} }}"
            )
        prelude = """#include "lib.h"
        #include <stdio.h>
        #include <string.h>
        void show(int64_t word) { printf("%ld\\n", word); }
        #define SHOW(x) do { int64_t word; memcpy(&word, &(x), 8); show(word); } while (0)"""
        write("lib.omm", "\n".join(omm))
        write("main.c", "\n".join([prelude, *c, "int main(void) {", *calls, "}"]))
        return [str(word) for word in expected]


def check(compilers, flags=(), launcher=()):
    expected = Signatures(seed=len(flags)).generate(count(325))
    toolc("build", "lib.omm", "-O0", "-o", "lib.o", *flags)
    for compiler in compilers:
        strict = ["-std=c11", "-pedantic", "-Wall", "-Werror"]
        run(compiler, *strict, "-O1", "-c", "main.c", "-o", compiler + ".o")
    for level in "-O0", "-O2":
        toolc("build", "lib.omm", level, "--verify-each", "-o", "lib.o", *flags)
        for compiler in compilers:
            run(compiler, compiler + ".o", "lib.o", "-o", "main")
            equal(run(*launcher, "./main").stdout.split(), expected, (compiler, level))


def test_system_v():
    check(["gcc", "clang-22"])


def test_aapcs64():
    check(["aarch64-linux-gnu-gcc"], ["--target", "aarch64-linux-gnu"], AARCH64)


main()
