# RUN: %python %s
"""Design calculations: a worked beam, the bits of conversions, files that use others, and limits."""

import json
import math
import os
import random
from fractions import Fraction

from harness import contains, diagnose, equal, main, toolc, write
from plans import outputs, respond, values

BEAM = """/// A simply supported beam under a uniform load, restrained along its length.
plan_floor_beam(
    L: f64(m)[0.5..20],      // span
    w: f64(kN/m),            // design load
    section: str = "IPE 300",
    f_y: f64(MPa) = 275      // yield strength
) {
    meta { standard: "EN 1993-1-1", source: "6.2.5", domain: "civil", version: "2.3" }

    table ipe(name: str, W_pl: f64(cm^3), I_y: f64(cm^4)) {
        "IPE 200", 220.6, 1943;
        "IPE 300", 628.4, 8356;
    }
    const E = 210[GPa];

    /// # Bending
    fn M(x: f64(m)) = w * x * (L - x) / 2;
    let M_Ed: f64(kN*m) = M(L / 2);                          // design moment
    let M_Rd: f64(kN*m) = lookup(ipe.W_pl, section) * f_y;   // resistance
    verify bending: M_Ed <= M_Rd label "Bending" source "6.2.5";
    plot M over 0..L label "Bending moment" unit "kN*m";

    /// # Deflection
    /// Under the same load.
    let delta = 5 * w * L^4 / (384 * E * lookup(ipe.I_y, section));
    verify sag: delta <= cond(L > 10[m], L / 300, L / 250) label "Deflection";

    output M_Ed  label "Design moment";
    output delta label "Deflection" unit "mm";
}
"""


def plan(body, parameters="x: f64", name="plan_t"):
    meta = 'meta { standard: "S", source: "1", domain: "civil", version: "2.3" }'
    return f"{name}({parameters}) {{\n{meta}\n{body}\n}}\n"


def errors(name, source):
    return [each for each in diagnose(name, source) if each["severity"] == "error"]


def run_json(*arguments, **options):
    return json.loads(toolc("run", *arguments, **options).stdout)


def test_the_beam_gives_its_figures():
    response = respond(BEAM, "L=6", "w=20")
    equal(response["status"], "ok")
    equal(response["outputs"]["M_Ed"], {"value": 90, "label": "Design moment", "unit": "kN*m"})
    equal(round(response["outputs"]["delta"]["value"], 4), 19.2334)
    ratios = [round(each["ratio"], 5) for each in response["verifications"].values()]
    equal(ratios, [0.52080, 0.80139])

    overstressed = respond(BEAM, "L=6000mm", "w=20", "section=IPE 200")
    equal(overstressed["status"], "not_verified")
    equal(overstressed["outputs"]["M_Ed"]["value"], 90)
    assert math.isclose(overstressed["verifications"]["bending"]["ratio"], 90e3 / 220.6 / 275)


def test_what_is_for_the_reader_is_kept_in_printed_ir():
    printed = toolc("emit", write("beam.qomn", BEAM), "--stage", "mlir").stdout
    contains(printed, "restrained along its length.", '"# Deflection\\0AUnder the same load."')
    contains(printed, 'note "design moment"', 'label "Bending moment"', '!plan.quantity<"cm^4">')
    again = run_json(write("beam.mlir", printed), 6, 20)
    equal(again["verifications"], run_json("beam.qomn", 6, 20)["verifications"])
    contains(
        toolc("emit", "beam.qomn", "--stage", "ast").stdout, "(lookup ipe.W_pl 1)", "(to f64(kN*m))"
    )


def test_a_change_of_scale_is_one_rounded_operation():
    inch, pound_force = Fraction("0.0254"), Fraction("0.45359237") * Fraction("9.80665")
    factors = {
        ("mm", "m"): Fraction(1, 1000),
        ("m", "mm"): Fraction(1000),
        ("in", "ft"): Fraction(1, 12),
        ("ft", "m"): 12 * inch,
        ("m", "ft"): 1 / (12 * inch),
        ("psi", "kPa"): pound_force / inch**2 / 1000,
        ("cm^3*MPa", "kN*m"): Fraction(1, 1000),
        ("km/h", "m/s"): Fraction(5, 18),
        ("%", "ppm"): Fraction(10000),
    }
    parameters = ", ".join(f"x{i}: f64({unit})" for i, (unit, _) in enumerate(factors))
    body = "".join(f'output x{i} label "x" unit "{unit}";' for i, (_, unit) in enumerate(factors))
    generator = random.Random(13)
    for _ in range(4):
        given = [generator.uniform(0, 1000) for _ in factors]
        expected = [
            x / float(1 / factor) if (1 / factor).denominator == 1 else x * float(factor)
            for x, factor in zip(given, factors.values(), strict=True)
        ]
        equal(list(values(plan(body, parameters), *given).values()), expected)


def test_a_value_stays_in_its_unit_and_the_later_converts():
    body = """
        let area: f64(mm^2) = b * h;
        let first: f64(mm) = b + L;
        let second: f64(m) = L + b;
        let moment: f64(kN*m) = b * h * 0.3[MPa] * L;
    """ + outputs("area", "first", "second", "moment")
    b, h, span = 300.1, 450.7, 1.1
    equal(
        values(plan(body, "b: f64(mm), h: f64(mm), L: f64(m)"), b, h, span),
        {
            "area": b * h,
            "first": b + span * 1000,
            "second": span + b / 1000,
            "moment": b * h * 0.3 * span / 1000,
        },
    )


def test_the_pump_has_its_right_power():
    body = "let P: f64(hp) = Q * p / eff;" + outputs("P")
    power = values(plan(body, "Q: f64(gpm), p: f64(psi), eff: f64"), 500, 100, 0.7)["P"]
    # 231 cubic inches a gallon, and 33,000 foot-pounds a minute.
    assert math.isclose(power, 500 * 231 * 100 / 12 / 33000 / 0.7)
    equal(round(power, 2), 41.67)


SECTIONS = 'table sections(name: str, A: f64(cm^2)) from "data/sections.csv";\n'
TIE = plan(
    "let N: f64(kN) = lookup(sections.A, s) * 275[MPa];" + outputs("N"), "s: str", "plan_tie"
)


def test_use_adds_a_files_plans_and_tables():
    write("job/parts/data/sections.csv", "name;A\r\nL50;4,8\r\nL60;6,91\r\n")
    write("job/parts/ties.qomn", SECTIONS + TIE)
    body = 'let t = plan_tie("L50"); let N = t.N; let A: f64(mm^2) = lookup(sections.A, "L60");'
    body += 'output N label "N" unit "kN";' + outputs("A")
    # A file that is named twice is read once.
    uses = 'use "parts/ties.qomn";\nuse "./parts/../parts/ties.qomn";\n'
    write("job/main.qomn", uses + plan(body, ""))
    given = run_json("job/main.qomn")["outputs"]
    equal([given["N"]["value"], given["A"]["value"]], [4.8 * 275 / 10, 6.91 * 100])
    listed = json.loads(toolc("plans", "--json", "job/main.qomn").stdout)["plans"]
    equal([each["plan"] for each in listed], ["plan_t"])


def test_use_is_not_passed_on_and_files_may_use_each_other():
    def giving(name, body="let y = x;"):
        return plan(body + outputs("y"), name=name)

    write("c.qomn", giving("plan_c"))
    write(
        "b.qomn",
        'use "c.qomn"; use "a.qomn";' + giving("plan_b", "let r = plan_one(x); let y = r.y + 1;"),
    )
    mine = giving("plan_one") + giving("plan_a", "let r = plan_b(x); let y = 2 * r.y;")
    write("a.qomn", 'use "b.qomn";' + mine)
    equal(run_json("a.qomn", "--plan", "a", 3)["outputs"]["y"]["value"], 8)

    (error,) = errors("a.qomn", 'use "b.qomn";' + mine + plan("let r = plan_c(x);"))
    contains(error["message"], "there is no plan `plan_c`")
    (error,) = errors(
        "a.qomn", 'use "b.qomn";' + giving("plan_one", "let r = plan_b(x); let y = x;")
    )
    equal((error["name"], os.path.basename(error["file"])), ("recursive-call", "b.qomn"))


def test_the_nearest_definition_wins_and_two_used_ones_are_an_error():
    def constant(value):
        return plan(f"let y = {value};" + outputs("y"), "", "plan_pump_sizing")

    caller = plan("let r = plan_pump_sizing(); let y = r.y;" + outputs("y"), "")
    write("one.qomn", constant(1))
    write("two.qomn", constant(2))
    equal(values('use "one.qomn";' + caller)["y"], 1)
    both = 'use "one.qomn"; use "two.qomn";'
    equal(values(both + constant(3) + caller, "--plan", "t")["y"], 3)
    (error,) = errors("t.qomn", both + caller)
    equal([os.path.basename(note["file"]) for note in error["notes"]], ["one.qomn", "two.qomn"])

    # Each callee keeps its own meaning of the name.
    write("mid.qomn", 'use "two.qomn";' + caller.replace("plan_t", "plan_mid"))
    body = "let a = plan_pump_sizing(); let b = plan_mid(); let y = 10 * a.y + b.y;" + outputs("y")
    equal(values('use "mid.qomn";' + constant(3) + plan(body, ""), "--plan", "t")["y"], 32)


def test_a_plan_of_the_library_is_in_scope():
    body = 'let p = plan_pump_sizing(500[gpm], 100[psi]); let P = p.HP_req; output P label "P" unit "HP";'
    direct = run_json("plan_pump_sizing", 500, 100)["outputs"]["HP_req"]["value"]
    equal(values(plan(body, ""))["P"], direct)


def test_mistakes_in_other_files_are_located_there():
    write("bad.qomn", plan("let y = x + 1[m];", name="plan_bad"))
    (error,) = errors("t.qomn", 'use "bad.qomn";' + plan("let r = plan_bad(x); let z = r.y;"))
    equal((os.path.basename(error["file"]), error["line"]), ("bad.qomn", 3))

    (error,) = errors("t.qomn", 'use "absent.qomn";' + plan("let r = plan_absent(x);"))
    contains(error["message"], "absent.qomn")

    write("data/sections.csv", "name,A\nL50,4.8\n\nL60,6.9\nL50,5.7\n")
    (error,) = errors("t.qomn", SECTIONS + TIE)
    contains(error["message"], "two rows", "L50")
    equal(
        [os.path.basename(error["file"]), error["line"], error["notes"][0]["line"]],
        ["sections.csv", 5, 2],
    )

    # Another file's slip is no reason not to format this one.
    write("bad.qomn", "plan_bad( {")
    toolc("fmt", write("t.qomn", 'use "bad.qomn";' + plan("")))


def test_a_file_of_tables_alone_is_valid_but_cannot_run():
    write("data/sections.csv", "name,A\nL50,4.8\n")
    equal(diagnose("tables.qomn", SECTIONS), [])
    done = toolc("run", "tables.qomn", status=2)
    contains(done.stderr, "holds none")


def test_calls_that_multiply_out_are_refused_once():
    functions = "fn f0(x: f64) = x + 1;"
    functions += "".join(f"fn f{i}(x: f64) = f{i - 1}(x) + f{i - 1}(x + 1);" for i in range(1, 100))
    plans = plan("let y = x;" + outputs("y"), name="plan_0")
    for i in range(1, 100):
        body = f"let a = plan_{i - 1}(x); let a_b = plan_{i - 1}(x); let y = a.y + a_b.y;"
        plans += plan(body + 'verify v: y < 1 label "V";' + outputs("y"), name=f"plan_{i}")
    for source in plan(functions + "let y = f99(x);"), plans:
        (error,) = errors("t.qomn", source)
        equal(error["name"], "calls-too-large")
        contains(error["message"], "limit")


def test_long_chains_and_choices_do_not_use_up_the_stack():
    chain = plan("let y = x;" + outputs("y"), name="plan_0")
    for i in range(1, 101):
        chain = (
            plan(f"let r = plan_{i - 1}(x); let y = r.y + 1;" + outputs("y"), name=f"plan_{i}")
            + chain
        )
    equal(values(chain, "--plan", "plan_100", 0.5)["y"], 100.5)

    ring = "".join(
        plan(f"let r = plan_{(i + 1) % 5000}(x);", name=f"plan_{i}") for i in range(5000)
    )
    equal([error["name"] for error in errors("t.qomn", ring)], ["recursive-call"])

    arms = "".join(f"x < {i}, {i}, " for i in range(1500))
    equal(values(plan(f"let y = cond({arms}-1);" + outputs("y")), 1400.5)["y"], 1401)
    nested = "cond(x > 0, " * 900 + "x" + ", 0)" * 900
    equal(values(plan(f"let y = {nested};" + outputs("y")), 2)["y"], 2)


main()
