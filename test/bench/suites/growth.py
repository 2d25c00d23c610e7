"""How cost grows with the job

Each job is done at a size n and at ten times that size. The time and memory of the same job at size 1
are subtracted from both, to leave out start-up. So a cost that is proportional to the job grows 10×.

The second table has two plans of 1,000 outputs. A plain output is a product and a sum. A checked one has
a root, a division and three checks.
"""

from pathlib import Path

from measure import (
    EXAMPLES,
    TOOLC,
    cells,
    once,
    show,
    show_memory,
    table,
    tenfold_row,
    tenfold_table,
)
from suites.scaling import lines, plan

PUMP = EXAMPLES / "pump.qomn"
DESIGN = 'meta { standard: "S", source: "S", domain: "civil", version: "2.3" }'


def saved(name, text):
    Path(name).write_text(text)
    return name


def wide(n, step="v0 * {i}.5 + 1.0"):
    body = lines(f'let y{{i}} = {step}; output y{{i}} label "y";', n)
    return saved(f"wide{n}.qomn", plan(body + "let last = v0;", "last"))


def batch(source, rows, results="/dev/null"):
    return [TOOLC, "batch", source, "--input", rows, "-o", results, "--threads", 1]


def outputs(n):
    return batch(wide(n), saved("rows.csv", "v0\n" + lines("{next}", 100)))


def built_outputs(n):
    """An object, since a small job would hide under the linker's memory."""
    return [TOOLC, "build", wide(n), "-o", "wide.o"]


def steps(n):
    source = saved(f"long{n}.qomn", plan(lines("let v{next} = v{i} * 0.5 + v0;", n), f"v{n}"))
    return [TOOLC, "report", source, "-o", "/dev/null"]


def columns(n):
    header = ",".join(["Q_gpm", "P_psi", "eff", *(f"c{i}" for i in range(n))])
    rows = saved(f"short{n}.csv", header + "\n" + "1,2,1\n" * 50000)
    # Each row is filled out with empty cells. Writing those is the job, so they go down a pipe.
    return ["bash", "-c", 'set -o pipefail; "$@" | wc -c', "-", *batch(PUMP, rows, "-")]


def objects(n):
    request = saved(f"{n}.json", f'{{"notes": [{",".join(["{}"] * n)}], "params": [500, 100]}}')
    # A small request would hide under the compiler's own memory, so the plan is built.
    return ["./pump", "--input", request]


def elements(n):
    return [TOOLC, "run", saved(f"{n}.math", f"sum({{{', '.join(map(str, range(n)))}}})")]


def table_rows(n):
    saved(f"parts{n}.csv", "name,size,mass\n" + lines("part {i},{next},{i}.5", n))
    source = f"""
        table parts(name: str, size: f64, mass: f64) from "parts{n}.csv";
        table sizes(size: f64, mass: f64) from "parts{n}.csv";
        plan_t(name: str, x: f64) {{ {DESIGN}
            let m = lookup(parts.mass, name) + interp(sizes.mass, x);
            output m label "m";
        }}"""
    return [TOOLC, "run", saved(f"table{n}.qomn", source), "part 0", 1]


def calls(n):
    def link(i, value):
        return f'plan_p{i}(x: f64) {{ {DESIGN} {value} output y label "y"; }}\n'

    source = link(0, "let y = x + 1;") + "".join(
        link(i + 1, f"let b = plan_p{i}(x); let y = sqrt(b.y + x);") for i in range(n)
    )
    return [TOOLC, "run", saved(f"chain{n}.qomn", source), "--plan", f"p{n}", 1]


def run():
    once([TOOLC, "build", PUMP, "-o", "pump"])
    tenfold_table()
    for work, job, size in [
        ("`batch` of a plan with n outputs", outputs, 100),
        ("`build` of a plan with n outputs", built_outputs, 100),
        ("`report` of a plan with n steps", steps, 500),
        ("`batch` of a table with n headings over rows of 3 cells", columns, 1600),
        ("A built plan reading a request of n JSON objects", objects, 500000),
        ("`run` of a mathexpr vector of n numbers", elements, 100000),
        ("`run` of a plan with two tables of n rows", table_rows, 10000),
        ("`run` of a chain of n plans that each call the next", calls, 10),
    ]:
        tenfold_row(work, size, [job(n) for n in (1, size, 10 * size)])

    table("Work", "Time", "Peak memory")
    for kind, step in ("plain", "v0 * {i}.5 + 1.0"), ("checked", "sqrt(v0 + {i}.5) / (v0 + {i}.0)"):
        source = wide(1000, step)
        for command in batch(source, "rows.csv"), [TOOLC, "build", source, "-o", "wide.so"]:
            work, seconds = f"`{command[1]}`, 1,000 {kind} outputs", once(command).seconds
            cells(work, show(seconds), show_memory(command))
