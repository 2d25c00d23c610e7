# RUN: %python %s
"""Large plans, which are compiled in pieces. Python computes what they should give."""

import ctypes
import json
import math

from harness import contains, equal, main, run, toolc, write
from plans import outputs, plan, respond, table

STEPS, PARAMETERS = 150, 40
NAMES = [f"y{i}" for i in range(STEPS)] + ["x", "f", "n", "on", "tag", "first", "total"]
ROWS = [(i / 4, i, i % 2 == 0, "bad" if i % 13 == 12 else f"t{i}") for i in range(-3, 200)]


def source():
    """Every type crosses from the first piece to the last, and checks fail in early and late ones."""
    parameters = "x: f64, n: i64, on: bool, tag: str, f: f32 = 0.1"
    parameters += "".join(f", p{i}: f64 = {i}.0" for i in range(PARAMETERS))
    body = "let first = tag; let y0 = sqrt(x);"
    body += "".join(f"let y{i} = y{i - 1} * 0.5 + n / (x - {i}.0);" for i in range(1, STEPS))
    terms = [f"y{i}" for i in range(STEPS)] + [f"p{i}" for i in range(PARAMETERS)]
    body += f"let total = f + on + {' + '.join(terms)};"
    body += 'assert first != "bad" && (on || x < 45.0) msg "late";'
    return plan(body + outputs(*NAMES), parameters)


def expected(x, n, on, tag):
    """The outputs, or the message of the first failure."""
    if x < 0:
        return "sqrt of negative number in sqrt(x)"
    if x in range(1, STEPS):
        return f"division by zero in n / (x - {x:.1f})"
    if tag == "bad" or not (on or x < 45):
        return "late"
    ys, single = [math.sqrt(x)], ctypes.c_float(0.1).value
    for i in range(1, STEPS):
        ys.append(ys[-1] * 0.5 + n / (x - i))
    total = single + on
    for term in ys + list(range(PARAMETERS)):
        total += term
    return [*ys, x, single, n, on, tag, tag, total]


def test_single_calls():
    write("t.qomn", source())
    toolc("build", "t.qomn", "-o", "t.wasm")
    cases = [ROWS[i] for i in (0, 3, 4, 7, 15, 186, 202)]
    script = f"""import {{ load }} from "./t.mjs"; const plans = await load();
    console.log(JSON.stringify({json.dumps(cases)}.map((each) => plans.execute("plan_t", each))));"""
    module = json.loads(run("node", write("use.mjs", script)).stdout)
    for case, other in zip(cases, module, strict=True):
        for got in respond(source(), "--", *case), other:
            if "outputs" in got:
                equal([each["value"] for each in got["outputs"].values()], expected(*case))
            else:
                equal(
                    got.get("message") or f"{got['reason']} in {got['expression']}", expected(*case)
                )


def test_batch():
    write("t.qomn", source())
    write("in.csv", "x,n,on,tag\n" + "".join(",".join(map(str, row)) + "\n" for row in ROWS))
    for level in "-O0", "-O2":
        done = toolc("batch", "t.qomn", "--input", "in.csv", level, "--verify-each", status=3)
        for row, case in zip(table(done.stdout), ROWS, strict=True):
            got = [
                row[name]
                if row[name][:1] in "tb" and row[name] != "true"
                else json.loads(row[name])
                for name in NAMES
            ]
            equal(row["message"] or got, expected(*case))
    summary = json.loads(toolc("sweep", "t.qomn", "0.25:9:0.5", 3, "true", "a", "--summary").stdout)
    totals = [expected(0.25 + i / 2, 3, True, "a")[-1] for i in range(18)]
    equal(summary["outputs"]["total"]["max"]["value"], max(totals))


def test_built_batch_in_place():
    for cpu in [], ["--cpu", "x86-64"]:
        name = f"./t{len(cpu)}.so"
        toolc("build", write("t.qomn", source()), "-o", name, *cpu)
        count = len(ROWS)
        kinds = [ctypes.c_double, ctypes.c_int64, ctypes.c_int64, ctypes.c_char_p]
        columns = zip(*[(x, n, on, tag.encode()) for x, n, on, tag in ROWS], strict=True)
        inputs = [(kind * count)(*column) for kind, column in zip(kinds, columns, strict=True)]
        inputs += [(ctypes.c_double * count)(*[each] * count) for each in (0.1, *range(PARAMETERS))]
        kinds = [ctypes.c_double] * (STEPS + 2) + kinds[1:] + [ctypes.c_char_p, ctypes.c_double]
        results = [inputs[0]] + [(kind * count)() for kind in kinds[1:]]
        status = (ctypes.c_int32 * count)()
        tables = [(ctypes.c_void_p * len(c))(*map(ctypes.addressof, c)) for c in (inputs, results)]
        failed = ctypes.CDLL(name).plan_t_batch(ctypes.c_int64(count), *tables, status)
        equal(failed, sum(isinstance(expected(*case), str) for case in ROWS))
        for i, case in enumerate(ROWS):
            got = [c[i].decode() if isinstance(c[i], bytes) else c[i] for c in results]
            if status[i] == 0:
                equal(got, expected(*case))
            else:
                assert all(map(math.isnan, [*got[: STEPS + 2], got[-1]]))
                equal(got[STEPS + 2 : -1], [0, 0, None, None])


def test_a_chain_of_powers_has_a_limit():
    def chain(operand, length):
        return write(
            "t.qomn", plan(f"let y = {'^'.join([operand] * (length + 1))};" + outputs("y"))
        )

    contains(toolc(chain("x", 3000), 1).stdout, '"value": 1,')
    toolc("check", chain("x", 110000))
    for operand, length in ("x", 110001), ("(x)", 110001), ("1.0", 4 * 10**6):
        contains(toolc(chain(operand, length), 1, status=1).stderr, "limit of 110,000")


def test_a_flat_sum_is_not_nesting():
    source = write("t.qomn", plan(f"let s = {'+'.join(['x'] * 100000)};" + outputs("s")))
    contains(toolc("run", source, 2).stdout, "200000")


main()
