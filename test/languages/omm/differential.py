# RUN: %python %s
"""Random programs with no undefined behaviour print the same in omm and in C.

The C twin has one statement for each operation, so its order of evaluation is omm's.
"""

import random

from harness import count, equal, main, run, toolc, write

C_PRELUDE = """#include <stdio.h>
#include <string.h>
typedef long i64; typedef unsigned long u64; typedef double f64;
typedef struct { i64 a; f64 b; } pair;
typedef struct { pair p; i64 c; pair q; } wide;
static i64 show(i64 x) { printf("%ld\\n", x); return 0; }
static i64 bits(f64 x) { i64 n; memcpy(&n, &x, 8); return x != x ? 0 : n; }
"""
OMM_PRELUDE = """external show : (i64) -> i64 = "print_i64"
type pair = struct { a : i64; b : f64 }
type wide = struct { p : pair; c : i64; q : pair }
let bits(x : f64) : i64 = begin return if x <> x then 0 else bitcast<f64, i64>(x); end
let whole(x : f64) : i64 = begin
  return if (x > -1.0e18) land (x < 1.0e18) then i64_of_f64(x) else 3;
end
"""
FIELDS = {"pair": {"a": "i64", "b": "f64"}, "wide": {"p": "pair", "c": "i64", "q": "pair"}}
TYPES = ["i64", "i64", "i64", "f64", "f64", "pair", "wide"]
INTEGER_OPERATORS = {
    **{op: f"(i64)((u64)A {op} (u64)B)" for op in "+-*"},
    **{"land": "A & B", "lor": "A | B", "lxor": "A ^ B", "asr": "A >> (B & 63)"},
    **{"lsl": "(i64)((u64)A << (B & 63))", "lsr": "(i64)((u64)A >> (B & 63))"},
    **{"/": "B == -1 ? (i64)-(u64)A : A / B", "%": "B == -1 ? 0 : A % B"},
}
COMPARISONS = {"=": "==", "<>": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}


class Program:
    def __init__(self, seed):
        self.pick, self.prefix = random.Random(seed), f"p{seed}"
        self.names, self.functions, self.c = 0, [], []
        self.values, self.arrays = [], []

    def fresh(self):
        self.names += 1
        return f"v{self.names}"

    def temporary(self, kind, c):
        name = self.fresh()
        self.c.append(f"{kind} {name} = {c};")
        return name

    def literal(self, kind):
        if kind == "i64":
            n = self.pick.choice(
                [0, 1, -1, 2, 7, 63, 64, -(2**63), 2**63 - 1, self.pick.randrange(-999, 999)]
            )
            return f"({n})", f"((i64){n % 2**64}UL)"
        x = self.pick.choice([0.0, -0.0, 1.0, 0.1, 4.0, 1e15, round(self.pick.uniform(-99, 99), 3)])
        return f"({x})", f"({x})"

    def place(self, kind, depth):
        """An address of a `kind`, or None."""
        found = []
        for name, element in self.arrays:
            found += [(name, None)] * (element == kind)
            found += [(name, f) for f, k in FIELDS.get(element, {}).items() if k == kind]
        if not found:
            return None
        name, field = self.pick.choice(found)
        omm, c = self.expression("i64", depth)
        omm, c = f"{name}[{omm} land 3]", f"{name}[{c} & 3]"
        return (f"{omm}->{field}", f"{c}.{field}") if field else (omm, c)

    def conditional(self, kind, depth):
        test, c = self.expression("i64", depth)
        result, branches = self.fresh(), []
        for opening in f"{kind} {result}; if ({c}) {{", "else {":
            self.c.append(opening)
            omm, c = self.expression(kind, depth)
            self.c.append(f"{result} = {c}; }}")
            branches.append(omm)
        return f"(if {test} then {branches[0]} else {branches[1]})", result

    def operation(self, kind, depth):
        pick = self.pick
        if kind in FIELDS:
            order = pick.sample(list(FIELDS[kind]), len(FIELDS[kind]))
            parts = {f: self.expression(FIELDS[kind][f], depth) for f in order}
            omm = "; ".join(f"{f} = {part[0]}" for f, part in parts.items())
            return f"{kind} {{ {omm} }}", f"{{{', '.join(parts[f][1] for f in FIELDS[kind])}}}"
        operand = pick.choice([kind, kind, kind, "i64", "f64"])
        a, ca = self.expression(operand, depth)
        if kind == "f64" and operand == "i64":
            return f"f64_of_i64({a})", f"(f64){ca}"
        if pick.random() < 0.1:
            if operand != kind:
                return f"whole({a})", f"{ca} > -1e18 && {ca} < 1e18 ? (i64){ca} : 3"
            return f"(-{a})", f"-{ca}" if kind == "f64" else f"(i64)-(u64){ca}"
        b, cb = self.expression(operand, depth)
        if kind == "f64":
            op = pick.choice("+-*/")
            return f"({a} {op} {b})", f"{ca} {op} {cb}"
        if operand == "f64" or pick.random() < 0.2:
            op = pick.choice(list(COMPARISONS))
            return f"({a} {op} {b})", f"{ca} {COMPARISONS[op]} {cb}"
        op = pick.choice(list(INTEGER_OPERATORS))
        if op in "/%":
            b, cb = f"({b} lor 1)", f"({cb} | 1)"
        return f"({a} {op} {b})", INTEGER_OPERATORS[op].replace("A", ca).replace("B", cb)

    def expression(self, kind, depth=3):
        """Returns omm text, and a C operand that the statements so far have computed."""
        pick, roll = self.pick, self.pick.random()
        known = [name for name, k in self.values if k == kind]
        if depth <= 0 or roll < 0.15:
            if known and pick.random() < 0.8:
                return (pick.choice(known),) * 2
            if kind not in FIELDS:
                return self.literal(kind)
            roll = 1
        depth -= 1
        callees = [f for f in self.functions if f[1] == kind]
        owners = [(s, f) for s, fields in FIELDS.items() for f, k in fields.items() if k == kind]
        if roll < 0.25:
            return self.conditional(kind, depth)
        if roll < 0.4 and (place := self.place(kind, depth)):
            omm, c = f"load<{kind}>({place[0]})", place[1]
        elif roll < 0.43 and callees:
            name, _, parameters = pick.choice(callees)
            arguments = [self.expression(k, depth) for k in parameters]
            omm, c = (f"{name}({', '.join(a[i] for a in arguments)})" for i in (0, 1))
        elif roll < 0.5 and owners:
            owner, field = pick.choice(owners)
            omm, c = (f"{side}.{field}" for side in self.expression(owner, depth))
        else:
            omm, c = self.operation(kind, depth)
        return omm, self.temporary(kind, c)

    def block(self, result, depth):
        saved = list(self.values), list(self.arrays)
        statements = [self.statement(result, depth) for _ in range(self.pick.randint(2, 5))]
        self.values, self.arrays = saved
        return " ".join(statements)

    def leave(self, result):
        omm, c = self.expression(result)
        self.c.append(f"return {c};")
        return f"return {omm};"

    def statement(self, result, depth):
        pick, kind, name = self.pick, self.pick.choice(TYPES), self.fresh()
        choice = pick.choice(
            ["let", "array", "store", "store", "show", "show"] + ["if", "loop"] * (depth > 0)
        )
        if choice == "if":
            test, c = self.expression("i64")
            self.c.append(f"if ({c}) {{")
            first = self.block(result, depth - 1) + (
                self.leave(result) if pick.random() < 0.2 else ""
            )
            self.c.append("} else {")
            second = self.block(result, depth - 1)
            self.c.append("}")
            return f"if {test} then begin {first} end else begin {second} end;\n"
        if choice == "loop":
            turns = pick.randrange(4)
            self.c.append(f"for (i64 {name} = 0; {name} < {turns}; ++{name}) {{")
            self.values.append((name, "i64"))
            body = self.block(result, depth - 1)
            self.values.pop()
            self.c.append("}")
            return (
                f"let i{name} : i64 ptr = alloca<i64>(); store<i64>(i{name}, 0);"
                f"while load<i64>(i{name}) < {turns} do begin let {name} : i64 = load<i64>(i{name});"
                f"{body} store<i64>(i{name}, {name} + 1) end done;\n"
            )
        if choice == "store" and (place := self.place(kind, 1)):
            omm, c = self.expression(kind)
            self.c.append(f"{place[1]} = {c};")
            return f"store<{kind}>({place[0]}, {omm});\n"
        if choice in ("show", "store"):
            kind = pick.choice(["i64", "f64"])
            omm, c = (
                f"show({e if kind == 'i64' else f'bits({e})'});" for e in self.expression(kind)
            )
            self.c.append(c)
            return omm + "\n"
        omm, c = self.expression(kind)
        self.c.append(f"{kind} {name} = {c};")
        self.values.append((name, kind))
        text = f"let {name} : {kind} = {omm};\n"
        if choice == "array":
            self.c.append(f"{kind} a{name}[4] = {{{', '.join([name] * 4)}}};")
            self.arrays.append((f"a{name}", kind))
            text += f"let a{name} : {kind} ptr = alloca_array<{kind}>(4);"
            text += "".join(f"store<{kind}>(a{name}[{i}], {name});" for i in range(4))
        return text

    def function(self, name, result, parameters):
        self.values, self.arrays = [(self.fresh(), kind) for kind in parameters], []
        self.c.append(f"static {result} {name}({', '.join(f'{k} {n}' for n, k in self.values)}) {{")
        head = f"let {name}({', '.join(f'{n} : {k}' for n, k in self.values)}) : {result}"
        body = "".join(self.statement(result, 2) for _ in range(6)) + self.leave(result)
        self.c.append("}")
        self.functions.append((name, result, parameters))
        return f"{head} = begin\n{body}\nend\n"

    def generate(self):
        omm = ""
        for i in range(2):
            parameters = self.pick.choices(TYPES, k=self.pick.randrange(6))
            omm += self.function(f"{self.prefix}_{i}", self.pick.choice(TYPES), parameters)
        return omm + self.function(self.prefix, "i64", ["i64"]), "\n".join(self.c)


def test_programs_agree_with_c():
    together = 10
    for first in range(0, count(60), together):
        programs = [Program(seed) for seed in range(first, first + together)]
        omm, c = zip(*(program.generate() for program in programs), strict=True)
        # The clock hides the argument, which is 0, from the optimiser.
        calls = "".join(f"show({program.prefix}(clock() / {2**62}));" for program in programs)
        clock = 'external clock : () -> i64 = "clock"\n'
        write(
            "p.omm",
            f"{OMM_PRELUDE}{clock}{''.join(omm)}let main() : i64 = begin {calls} return 0 end",
        )
        write("p.c", f"#include <time.h>\n{C_PRELUDE}{''.join(c)}\nint main(void) {{ {calls} }}")
        run(
            "gcc",
            "-w",
            "-ffp-contract=off",
            "-fsanitize=undefined",
            "-fno-sanitize-recover",
            "p.c",
            "-o",
            "c",
        )
        expected = run("./c").stdout
        for level in "-O0", "-O2":
            equal(toolc("run", "p.omm", level, "--verify-each").stdout, expected, (first, level))


main()
