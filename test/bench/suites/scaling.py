"""How compile time grows with the source

Each source is generated at a size n and at ten times that size. The time and memory for a source of size 1
are subtracted from both, to leave out start-up. So a cost that is proportional to the source grows 10×.
`toolc check` parses and checks a source, and `toolc run` also compiles and runs it.
"""

from pathlib import Path

from measure import TOOLC, tenfold_row, tenfold_table

META = 'meta { standard: "S", source: "1", domain: "civil", version: "2.2" }'


def lines(pattern, n):
    return "".join(pattern.format(i=i, next=i + 1) + "\n" for i in range(n))


def plan(body, last):
    return f'plan_t(v0: f64 = 1.0) {{ {META} formula "f": "f"; assert v0 > 0 msg "m";\n{body} output {last} label "y"; }}'


def omm(items, body):
    return (
        f"{items} let main() : i64 = begin let v0 : i64 = getpid();\n{body} end\n"
        + 'external getpid : () -> i64 = "getpid"'
    )


SOURCES = {
    ("qomn", "a plan with n lets"): lambda n: plan(
        lines("let v{next} = v{i} * 0.5 + v0;", n), f"v{n}"
    ),
    ("qomn", "a plan with a sum of n terms"): lambda n: plan(f"let y = v0{' + v0' * n};", "y"),
    ("omm", "an omm function with n statements"): lambda n: omm(
        "", lines("let v{next} : i64 = v{i} * v0 + {i};", n) + f"return v{n} = 1;"
    ),
    ("omm", "n omm functions"): lambda n: omm(
        lines("let f{i}(a : i64) : i64 = begin return if a < 0 then a else f{next}(a + 1); end", n)
        + f"let f{n}(a : i64) : i64 = begin return 0; end",
        "return f0(v0);",
    ),
    ("omm", "an omm sum of n terms"): lambda n: omm("", f"return v0{' + v0' * n} = 1;"),
    ("math", "n mathexpr statements"): lambda n: (
        "v0 := sum({k for k in 1..9})\n" + lines("v{next} := v{i} + {i}", n)
    ),
    ("math", "n mathexpr functions"): lambda n: (
        lines("f{i}(a) := a + {i}", n) + lines("f{i}(1)", n)
    ),
    ("math", "a mathexpr sum of n terms"): lambda n: "x := sum({k for k in 1..9}); x" + " + x" * n,
    ("math", "a mathexpr vector of n elements, half of them variables"): lambda n: (
        "x := sum({k for k in 1..9}); sum({x" + ", x, 7" * (n // 2) + "})"
    ),
}


def run():
    tenfold_table()
    for command, size in ("check", 10**4), ("run", 10**3):
        for (extension, work), source in SOURCES.items():
            commands = []
            for n in 1, size, 10 * size:
                Path(f"{n}.{extension}").write_text(source(n))
                commands.append([TOOLC, command, f"{n}.{extension}"])
            tenfold_row(f"`{command}` of {work}", size, commands)
