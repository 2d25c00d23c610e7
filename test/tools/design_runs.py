# RUN: %python %s
"""Units, ranges, choices and verifications in `run`, `plans`, `bench` and a built program."""

import json
import math

from beams import BEAM, beam, design, echo, near
from harness import contains, equal, main, run, toolc, write
from plans import outputs, plan

KINDS = {
    "L": "f64(m)",
    "d": "f64(mm)",
    "T": "f64(degC)",
    "dT": "f64(delta_degC)",
    "Tk": "f64(K)",
    "n": "f64(rpm)",
    "f": "f64(Hz)",
    "a": "f64(deg)",
    "share": "f64(%)",
    "slope_pct": "f64(J/(N*m))",
    "trace": "f64(ppm)",
    "F": "f64(kN)",
    "E": "f64(J)",
    "eff": "f64",
    "rate_pct": "f64",
}

# A change of scale is a division by a whole number, or else one product.
ACCEPTED = [
    ("L", "6000mm", 6),
    ("L", "0.7mm", 0.7 / 1000),
    ("L", " 20 ft ", 20 * 0.3048),
    ("L", "6[m]", 6),
    ("L", "-6 [ km ]", -6000),
    ("L", "1e3m", 1000),
    ("L", "+.5E-1\u00a0metres", 0.05),
    ("d", "3in", 3 * 25.4),
    ("E", "2eV", 2 * 1.602176634e-19),
    ("T", "212°F", 100),
    ("T", "-40degF", -40),
    ("T", "300K", 300 - 273.15),
    ("dT", "10degC", 10),
    ("dT", "9 °F", 5),
    ("dT", "10K", 10),
    ("Tk", "10delta_degC", 10),
    ("n", "2 rev/s", 120),
    ("f", "120 1/min", 2),
    ("f", "120/min", 2),
    ("a", "1rad", 180 / math.pi),
    ("share", "6.5%", 6.5),
    ("slope_pct", "0.7%", 0.007),
    ("trace", "0.5%", 5000),
    ("eff", "7%", 0.07),
    ("eff", "-0.7e2 %", -0.7),
    ("rate_pct", "6.5%", 6.5),
]

REFUSED = [
    ("L", "5kg", "L is in m, a length, but `kg` is a mass"),
    ("L", "5 m m", "an area"),
    ("L", "5%", "a pure number"),
    ("L", "2e", "`e` is not a unit"),
    ("L", "0x10", "`x10` is not a unit"),
    ("L", "5 ft 3 in", "for L, "),
    ("L", "1e308km", "`1e308 km` is too large for L, in m"),
    ("L", "1e999mm", "too large"),
    ("F", "5kn", "a kilonewton is `kN`"),
    ("T", "20C", "`degC`"),
    ("T", "5delta_degC", "a difference of temperatures"),
    ("Tk", "20°C", "could be a temperature or a difference"),
    ("Tk", "68degF", "could be a temperature or a difference"),
    ("n", "50Hz", "2π"),
    ("n", "50 1/min", "2π"),
    ("f", "3000rpm", "2π"),
    ("f", "314rad/s", "2π"),
    ("a", "10%", "an angle and a percentage"),
    ("eff", "5m", "eff declares no unit"),
    ("eff", "5ppm", "eff declares no unit"),
    ("eff", "30deg", "eff declares no unit"),
]


def test_inputs_with_units():
    toolc("build", write("t.qomn", echo(**KINDS)), "-o", "t")
    for name, text, expected in ACCEPTED:
        for words in [f"{name}={text}"], ["--input", write("in.json", json.dumps({name: text}))]:
            equal(json.loads(run("./t", *words).stdout)["outputs"][name]["value"], expected, text)
    for name, text, reason in REFUSED:
        for words in [f"{name}={text}"], ["--input", write("in.json", json.dumps({name: text}))]:
            response = json.loads(run("./t", *words, status=3).stdout)
            equal((response["error"], response["parameter"]), ("type_error", name), text)
            contains(response["message"], reason)
    for text in "inf", "inf m", "nan m", "m", "1,5 m", "1 000 mm", "6[]", "5 1", "--5m":
        shown = run("./t", "--text", f"L={text}", status=3).stderr
        contains(shown, "L must be a finite number, in m or with its own unit", "[type_error]")
    # A string with no unit is still no number.
    run("./t", "--input", write("in.json", '{"L": "6"}'), status=3)
    response = json.loads(toolc("run", "t.qomn", "6000mm", "T=212°F").stdout)
    equal([response["outputs"][name]["value"] for name in ("L", "T")], [6, 100])


def test_a_note_that_says_percent():
    source = design(outputs("a", "b"), "a: f64, // in %\n b: f64(%) = 1 // a fraction, not percent")
    toolc("build", write("t.qomn", source), "-o", "t")
    for command in ["toolc", "t.qomn"], ["./t"]:
        contains(run(*command, "a=5%", status=3).stdout, "two readings")
        equal(json.loads(run(*command, "1", "5%").stdout)["outputs"]["b"]["value"], 5)


def test_verifications():
    toolc("build", write("t.qomn", BEAM), "-o", "t")
    for command in ["toolc", "t.qomn"], ["./t"]:
        for span, status, verdicts in (6, 0, [True] * 3), (7, 3, [True, False, True]):
            response = json.loads(run(*command, f"L={span}", "w=20", status=status).stdout)
            equal(response["status"], "not_verified" if status else "ok")
            equal(list(response["outputs"]), ["M_Ed", "delta"])
            found = response["verifications"]
            equal([each["passed"] for each in found.values()], verdicts)
            for name in "bending", "sag":
                near(found[name].pop("ratio"), beam(span, 20)[f"{name}_ratio"])
            equal(found["bending"], {"label": "Bending", "passed": True, "source": "6.2.5"})
            equal(
                found["usual"],
                {"label": "Usual span", "passed": True, "ratio": None, "source": None},
            )
    contains(
        toolc("t.qomn", 7, 20, "--text", "--decimals", 2, status=3).stdout,
        "M_Ed   122.50 kN*m",
        "Bending     bending  passed  ratio 0.71  6.2.5\n",
        "Deflection  sag      FAILED  ratio 1.27\n",
        "Usual span  usual    passed\n",
        "NOT VERIFIED: 1 of 3 verifications failed",
    )
    assert json.loads(toolc("bench", "t.qomn", "7m", 20, "--json").stdout)["batch_ns_per_row"] > 0


def test_a_ratio_never_contradicts_its_verdict():
    write("t.qomn", design('verify v: x < 1 label "V";' + outputs("x"), "x: f64"))
    for x, shown in [
        (1.0004, "FAILED  ratio 1.0004"),
        (0.9996, "passed  ratio 0.9996"),
        (1 + 2**-52, "FAILED  ratio 1.0000000000000002"),
        (1, "FAILED  ratio 1.00"),
    ]:
        contains(toolc("t.qomn", x, "--text", "--decimals", 2, status=None).stdout, shown + "\n")


def test_failures_name_units_keys_and_calls():
    caller = design('let b = plan_beam(L = span, w = 1[kN/m], section = s); let M = b.M_Ed;'
                    'output M label "M" unit "kN*m";', "span: f64(m), s: str", "plan_floor")  # fmt: skip
    toolc("build", write("t.qomn", BEAM + caller), "-o", "t")
    for command in ["toolc", "t.qomn"], ["./t"]:

        def fail(name, *words, command=command):
            line = run(*command, "--plan", name, "--text", *words, status=3).stderr
            return json.loads(run(*command, "--plan", name, *words, status=3).stdout), line

        response, line = fail("beam", "100ft", 1)
        equal([response[key] for key in ("input", "value", "unit")], ["L", 30.48, "m"])
        contains(line, "(L = 30.48 m) [assertion_failed]")
        response, line = fail("beam", 6, 1, "IPE300")
        equal((response["value"], response["suggestion"]), ("IPE300", "IPE 300"))
        contains(line, "did you mean `IPE 300`?")
        assert "path" not in response and "suggestion" not in fail("beam", 6, 1, "timber")[0]
        response, line = fail("floor", 6, "ipe 200")
        equal([response[key] for key in ("plan", "path")], ["plan_floor", ["b = plan_beam"]])
        contains(line, "error: in b = plan_beam: ", "did you mean `IPE 200`?")


def test_descriptions():
    toolc("build", write("t.qomn", BEAM), "-o", "t")
    signature = (
        'plan_beam(L: f64(m)[0.5..20], w: f64(kN/m), section: str = "IPE 300", '
        "f_y: f64(MPa)[100..] = 275)"
    )
    choices = 'one of "IPE 200", "IPE 300", "RHS 200,100"'
    contains(run("./t", "--help").stdout, signature, choices)
    listing = toolc("plans", "t.qomn").stdout
    contains(
        listing,
        signature,
        choices,
        "\n  A simply supported beam.\n",
        "verify bending",
        "Bending (6.2.5): M_Ed <= M_Rd",
    )
    assert "_ratio" not in listing

    described = json.loads(toolc("plans", "--json", "t.qomn").stdout)["plans"][0]
    span, _, section, strength = described["parameters"]
    equal([span[key] for key in ("unit", "minimum", "maximum")], ["m", 0.5, 20])
    equal((strength["minimum"], strength.get("maximum")), (100, None))
    equal(section["choices"], ["IPE 200", "IPE 300", "RHS 200,100"])
    equal([each["name"] for each in described["verifications"]], ["bending", "sag", "usual"])
    equal([each["name"] for each in described["outputs"]][2:4], ["bending", "bending_ratio"])

    old = write("old.qomn", plan(outputs("x")))
    assert "verifications" not in toolc("plans", "--json", old).stdout + toolc(old, 1).stdout


def test_keys_are_described_once():
    rows = "".join(f'"key {i}", {i};' for i in range(500))
    lets = "".join(f"let y{i} = lookup(t.y, s) * {i};" for i in range(40))
    write("t.qomn", design(f"table t(k: str, y: f64) {{{rows}}} {lets}" + outputs("y1"), "s: str"))
    # Once as a choice, and once for all the checks.
    equal(toolc("plans", "--json", "t.qomn").stdout.count('"key 321"'), 2)
    contains(toolc("plans", "t.qomn").stdout, '"key 23" and 476 more')


main()
