# RUN: %python %s
"""The ES module reads units with its own code. These cases hold it to the C++, bit for bit."""

import csv
import json
import random
import re
from pathlib import Path

from beams import BEAM, design, echo
from harness import contains, count, equal, main, run, toolc, write
from plans import outputs, plan, table

DECLARED = (  # noqa: SIM905
    "m ft mm^2 m^3 kg s N kN*m lbf/ft MPa psi W hp J gpm L/s m/s kg/m^3 Pa*s m^2/s W/(m*K) A V ohm "
    "degC degF K degR delta_degC delta_degF deg rad rpm rad/s Hz 1/min % ppm J/(N*m) gpm/psi^0.5 "
    "m^(1/3)/s MPa*m^0.5 bit"
).split()
SPELLINGS = (  # noqa: SIM905
    "kN m|kN·m|kN.m|kip-ft|kip - ft|kNm|kNm2|N/mm2|N/mm²|N mm-2|N·mm⁻²|N / mm ^ 2|W/m/K|W/m*K|W/m2K"
    "|W/(m °C)|Btu/(h*ft*degF)|foot pound|newton metre|miles per hour|miles_per_hour|per minute|/min"
    "|1/s|1 /s|per cent|square feet|sq_ft|cubic_yards|feet squared|metres_cubed|m^(2)|m^( 4 / 2 )"
    "|m^(1/0)|m^2.0|m^1.2.3|m^|m^−1*m2|(m)|(m|m)|((ft))^3|(m/s)2|m m|ft 3 in|m1|m22|m^1001|km^400/m^399"
    "|ksi*in^0.5|L/min/bar^0.5|ft^(1/3)/s|rev/s|deg/s|rpm/Hz|rad*Hz|degC^1|degC*m/m|kK|kk|m_|_m|[m]"
    "|constructor|__proto__|e|x10|µm|μm|kΩ|‰|°|KiB|kibibytes|Kim|kilo metre|kilometres|mdeg|m\u00a0\u00a0/s"
).split("|")


def through_module(name, calls):
    script = f"""import {{ load }} from "./t.mjs";
    import {{ readFileSync }} from "node:fs";
    const module = await load();
    const calls = JSON.parse(readFileSync("calls.json"));
    console.log(JSON.stringify(calls.map((inputs) => module.execute("{name}", inputs))));"""
    write("calls.json", json.dumps(calls))
    return json.loads(run("node", write("use.mjs", script)).stdout)


def spellings():
    """Every word of the module's own table, some with prefixes, and some joined at random."""
    data = json.loads(re.search(r"^const UNITS = (.*);$", Path("t.mjs").read_text(), re.M)[1])
    words = []
    for edition in data["editions"]:
        words += [word for word, _ in edition["abbreviations"]]
        for row in edition["rows"]:
            words += row["names"].split()[:2] + row["symbols"].split()
    assert len(words) > 400
    rng = random.Random(7)
    starts = [start for each in data["prefixes"] for start in (each["name"], each["symbols"][0])]
    for _ in range(count(150)):
        yield rng.choice(starts) + rng.choice(words)
        # Whatever this adds to a declared unit has no dimension, but it has a scale.
        top, bottom = rng.sample(rng.choice(["m ft mi in", "deg rad rev", "psi bar Pa"]).split(), 2)
        power = rng.choice(["", "^2", "^0.5", "^(2/3)", "^-1.852"])
        yield f"({rng.choice(DECLARED)})*({top}/{bottom}){power}"
    yield from words + SPELLINGS


def test_units_convert_alike():
    names = [f"x{i}" for i in range(len(DECLARED))]
    write(
        "t.qomn", echo(**{name: f"f64({unit})" for name, unit in zip(names, DECLARED, strict=True)})
    )
    toolc("build", "t.qomn", "-O0", "-o", "t.wasm")
    rng = random.Random(8)
    cases = [(name, f"{rng.uniform(-99, 99):.4f} {unit}") for unit in spellings() for name in names]
    with open("in.csv", "w", newline="") as file:
        rows = csv.DictWriter(file, names)
        rows.writeheader()
        rows.writerows({name: text} for name, text in cases)
    native = table(toolc("batch", "t.qomn", "--input", "in.csv", status=3).stdout)
    responses = through_module("plan_t", [{name: text} for name, text in cases])
    wrong, errors = [], {}
    for (name, text), row, response in zip(cases, native, responses, strict=True):
        expected = float(row[name]) if row["status"] == "ok" else row["status"]
        found = response.get("error") or float(response["outputs"][name]["value"])
        if found == "type_error" and row["status"] == "ok":
            # A table alone forgives a unit's letter case, and takes `C` for Celsius.
            unit = text.partition(" ")[2]
            if unit not in errors:
                done = toolc("run", "t.qomn", "-O0", f"{name}={text}", status=None)
                errors[unit] = json.loads(done.stdout).get("error")
            expected = errors[unit] or expected
        if found != expected:
            wrong.append((text, DECLARED[names.index(name)], expected, found))
    equal(wrong, [])
    assert sum(row["status"] == "ok" for row in native) > 1000


def test_responses_are_alike():
    caller = design(
        "let b = plan_beam(L = span, w = 20[kN/m], section = s);" + outputs("eff", "rate_pct", "n"),
        'span: f64(m), s: str = "IPE 300", eff: f64 = 1, rate_pct: f64 = 1, '
        "n: i64[-9007199254740993..9007199254740993] = 1, rate: f64 = 1 // in %",
        "plan_floor",
    )
    write("t.qomn", BEAM + caller)
    toolc("build", "t.qomn", "-o", "t.wasm")
    toolc("build", "t.qomn", "-o", "t")
    calls = [
        {"span": "20 ft", "eff": "7%", "rate_pct": "6.5 %", "n": "300%"},
        {"span": "7[m]"},
        {"span": 25},
        {"span": 6, "s": "IPE 30"},
        {"span": 6, "s": "timber"},
        {"span": 6, "rate": "5%"},
        {"span": 6, "n": "50%"},
        *({"span": text} for text in ("6", "", "m", "1e308 km", "1,5 m", "6[]")),
    ]
    for inputs, response in zip(calls, through_module("plan_floor", calls), strict=True):
        write("in.json", json.dumps(inputs))
        native = json.loads(run("./t", "--plan", "floor", "--input", "in.json", status=None).stdout)
        equal({**response, "execution_ms": 0}, {**native, "execution_ms": 0}, inputs)
    contains(
        Path("t.d.ts").read_text(),
        '/** f64(m)[0.5..20] */\n      "L": number | string;',
        '"section"?: "IPE 200" | "IPE 300" | "RHS 200,100";',
        '"b_bending": Verification;',
    )
    assert "_ratio" not in Path("t.d.ts").read_text()


def test_a_plan_with_no_units_has_no_table():
    toolc("build", write("t.qomn", plan(outputs("x"))), "-o", "t.wasm")
    assert "const UNITS" not in Path("t.mjs").read_text()
    percent, length = through_module("plan_t", [["7%"], ["7 m"]])
    equal((percent["outputs"]["x"]["value"], length["error"]), (0.07, "type_error"))


main()
