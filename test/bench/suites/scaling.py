"""Ten times the source, less the start-up. The peer is the smaller source."""

from pathlib import Path

from measure import TOOLC, tenfold_row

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
    "lets.qomn": lambda n: plan(lines("let v{next} = v{i} * 0.5 + v0;", n), f"v{n}"),
    "terms.qomn": lambda n: plan(f"let y = v0{' + v0' * n};", "y"),
    "statements.omm": lambda n: omm(
        "", lines("let v{next} : i64 = v{i} * v0 + {i};", n) + f"return v{n} = 1;"
    ),
    "functions.omm": lambda n: omm(
        lines("let f{i}(a : i64) : i64 = begin return if a < 0 then a else f{next}(a + 1); end", n)
        + f"let f{n}(a : i64) : i64 = begin return 0; end",
        "return f0(v0);",
    ),
    "terms.omm": lambda n: omm("", f"return v0{' + v0' * n} = 1;"),
    "statements.math": lambda n: (
        "v0 := sum({k for k in 1..9})\n" + lines("v{next} := v{i} + {i}", n)
    ),
    "functions.math": lambda n: lines("f{i}(a) := a + {i}", n) + lines("f{i}(1)", n),
    "terms.math": lambda n: "x := sum({k for k in 1..9}); x" + " + x" * n,
    "elements.math": lambda n: "x := sum({k for k in 1..9}); sum({x" + ", x, 7" * (n // 2) + "})",
}


def run():
    for command, size in ("check", 10**4), ("run", 10**3):
        for name, source in SOURCES.items():
            commands = []
            for n in 1, size, 10 * size:
                Path(f"{n}{name}").write_text(source(n))
                commands.append([TOOLC, command, f"{n}{name}"])
            tenfold_row(f"`{command}` {name}, {10 * size:,}", commands)
