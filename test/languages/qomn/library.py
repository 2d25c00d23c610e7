# RUN: %python %s
"""The library's textbook formulas, against calculations in base units made here.

Its design checks are tested in `library_structures.py` and `library_services.py`.
"""

import json
import re
from math import asin, ceil, exp, isclose, log, log10, pi, radians, sqrt, tan
from pathlib import Path

from harness import ROOT, contains, equal, main, toolc, write

G = 9.80665


def darcy():
    v = 0.02 / (pi * 0.05**2)
    f = 1.325474527619599 / log(0.045e-3 / 0.37 + 5.74 * (v * 1e5) ** -0.9) ** 2
    return [8 * f * 50 * 0.02**2 / (G * pi**2 * 0.1**5), f, v * 1e5, v]


def sewer():
    # The whole circle, less the dry segment above a chord at half the radius.
    r, half = 0.15, pi / 2 - asin(0.5)
    area, wetted = r * r * (pi - half + sqrt(3) / 4), 2 * r * (pi - half)
    v = (area / wetted) ** (2 / 3) * 0.1 / 0.013
    return [1000 * v * area, v]


def loan():
    payment = 200000 / sum(1.005**-month for month in range(1, 361))
    return [payment, 360 * payment - 200000]


def wilson():
    # The roots of (p - 0.3)^2 = z^2 p (1 - p) / n.
    a, b = 1 + 1.96**2 / 50, -0.6 - 1.96**2 / 50
    return [(-b + sign * sqrt(b * b - 4 * a * 0.09)) / (2 * a) for sign in (-1, 1)]


SAG = 5 * 10e3 * 6**4 / (384 * 200e9 * 8000e-8)
EULER = pi**2 * 200e9 * 500e-8 / 16
TORQUE = 15e3 / (1450 * 2 * pi / 60)
RANKINE = tan(radians(45 - 32 / 2)) ** 2
CHANNEL = 0.5 ** (2 / 3) * sqrt(0.001) / 0.013
HYDRANT = 29.84 * 0.9 * 6.25 * 5
BRAKING = 25**2 / (2 * (3.4 - 0.03 * G))
CASES = {
    "hazen_williams 20 100 50": [50 * 10.67 * exp(1.852 * log(0.02 / 120)) * 10**4.8704, 8 / pi],
    "darcy_weisbach 20 100 50": darcy(),
    "manning_channel 2 1 0.001": [2 * CHANNEL, CHANNEL, CHANNEL / sqrt(G)],
    "pump_sizing 500 100": [31.545 * 70.307 / 53.228, 2 * 31.545 * 70.307 / 76.04],
    "sprinkler_flow 25": [28, 28 / 130],
    "hydrant_flow 2.5 25 70 45": [HYDRANT, HYDRANT * 10 ** (0.54 * log10(2))],
    "beam_deflection 10 6 8000": [SAG * 1e3, 45, 6 / SAG],
    "column_buckling 4 500 20": [EULER / 1e3, EULER / 20e-4 / 1e6, 80],
    "earth_pressure 3 32": [RANKINE, 81 * RANKINE, 81 * RANKINE],
    "shaft_torsion 15 1450 30": [
        TORQUE,
        16 * TORQUE / (pi * 0.03**3) / 1e6,
        32 * TORQUE / (79.3e9 * pi * 0.03**4) / radians(1),
    ],
    "hoop_stress 2 1000 10": [100, 50, sqrt(100**2 - 100 * 50 + 50**2)],
    "bearing_life 80 10 1000 true": [1024, 1024e6 / 60000],
    "wall_heat_loss 10 200 0.8 20 -5": [1 / 0.42, 250 / 0.42],
    "heat_exchanger 100 500 40 20": [20 / log(2), 10 * log(2)],
    "heat_exchanger 100 500 25 25": [25, 8],
    "thermal_expansion 10 15 65": [6, 120],
    "water_demand 5760": [10, 13, 20],
    "storm_runoff 0.6 90 4": [0.6 * (0.09 / 3600) * 40000],
    "sewer_flow 300 0.01": sewer(),
    "voltage_drop 20 25 4": [4.3, 4.3 / 2.3, 86],
    "three_phase_current 17": [20000 / 3 / (400 / sqrt(3)), 20],
    "power_factor_correction 120 0.6 0.8": [160 - 90, 200 - 150],
    "loan_payment 200000 6 360": loan(),
    "compound_interest 1000 10 1 2": [1102.5, 10.25],
    "break_even 9000 25 10": [600, 15000],
    "body_size 80 180": [80 / 3.24, 2],
    "creatinine_clearance 68 60 1.2 true": [42.5],
    "drip_rate 1000 8": [125, 42],
    "sample_size 10000": [ceil(384.16 * 10000 / (384.16 + 9999))],
    "proportion_interval 15 50": wilson(),
    "process_capability 10.1 0.1 9.4 10.6": [2, 5 / 3],
    "stopping_distance 90 -0.03": [62.5 + BRAKING, BRAKING],
    "curve_radius 127": [635],
    "signal_cycle 10 0.75": [80, 70],
}

# The first case of each plan that has units, with the same inputs in other units.
PSI, GALLON = 0.45359237 * G / 0.0254**2, 231 * 0.254**3
IN_OTHER_UNITS = [
    "hazen_williams 72m3/h 0.1m 0.05km",
    "darcy_weisbach 1200L/min 10cm 0.05km 45µm 1cSt",
    "manning_channel 200cm 1000mm 0.1%",
    f"pump_sizing {500 * GALLON / 60}L/s {PSI / 1e3}bar 70%",
    f"sprinkler_flow {25 * PSI}Pa {5.6 * GALLON / sqrt(PSI / 1e5)}L/min/bar^0.5 12.0773952m2",
    f"hydrant_flow 63.5mm {25 * PSI}Pa 0.07ksi 6480psf",
    "beam_deflection 10N/mm 6000mm 8e7mm^4 200000MPa",
    "column_buckling 400cm 5e-6m^4 2000mm2",
    f"earth_pressure 300cm {radians(32)}rad 18000N/m3",
    f"shaft_torsion 15000W {1450 * pi / 30}rad/s 3cm 79300MPa",
    "hoop_stress 20bar 1m 1cm",
    "bearing_life 80000N 0.01MN 60000rev/h true",
    "wall_heat_loss 100000cm2 0.2m 0.008W/(cm*K) 68°F 23°F",
    "heat_exchanger 0.1MW 0.5kW/(m2*K) 72°F 20°C",
    "thermal_expansion 1000cm 59°F 149°F 12e-6/K",
    "water_demand 5760 6.25L/h",
    "storm_runoff 60% 1.5mm/min 0.04km2",
    "sewer_flow 0.3m 1% 75%",
    "voltage_drop 20000mA 0.025km 0.04cm2 0.23kV 1.72e-8ohm*m",
    "three_phase_current 17000W 0.4kV 85%",
    "power_factor_correction 0.12MW 60% 80%",
    "loan_payment 200000 6% 360",
    "compound_interest 1000 10% 12months 2",
    "body_size 80000g 1.8m",
    "creatinine_clearance 816months 60000g 12mg/L true",
    "drip_rate 1L 480min",
    "stopping_distance 25m/s -3% 2500ms 340cm/s^2",
    f"curve_radius {127 / 3.6}m/s 6%",
    "signal_cycle 10000ms 75%",
]


def expect_outputs(case, expected):
    results = json.loads(toolc("run", *f"plan_{case}".split()).stdout)["outputs"]
    for (name, result), value in zip(results.items(), expected, strict=True):
        assert isclose(result["value"], value, rel_tol=1e-11), (case, name, result, value)


def test_every_plan():
    plans = json.loads(toolc("plans", "--json").stdout)["plans"]
    names = [each["plan"] for each in plans]
    others = "".join(
        path.read_text() for path in (ROOT / "test/languages/qomn").glob("library_*.py")
    )
    designs = set(re.findall(r'(?:compare|run_rows)\(\s*"(plan_\w+)"', others))
    equal(set(names), {"plan_" + case.split()[0] for case in CASES} | designs)
    equal(len({each["meta"]["domain"] for each in plans}), 11)
    assert len(names) >= 30
    toolc("check", "--deny-warnings", *names)
    for case, expected in CASES.items():
        expect_outputs(case, expected)


def test_inputs_in_other_units():
    expected = {case.split()[0]: values for case, values in reversed(CASES.items())}
    for case in IN_OTHER_UNITS:
        expect_outputs(case, expected[case.split()[0]])


def test_a_design_check_on_a_sheet():
    for case, step in {
        "steel_beam 6 5 10 restrained=true": "Lateral-torsional buckling",
        "cable_sizing 28 32 6 20": "The breaker protects the cable",
    }.items():
        toolc("report", *f"plan_{case}".split(), "-o", "sheet.md")
        contains(Path("sheet.md").read_text(), step, "not checked")


def test_every_plan_has_a_title_and_describes_its_steps():
    for plan in json.loads(toolc("plans", "--json").stdout)["plans"]:
        printed = toolc("emit", plan["plan"]).stdout
        contains(printed, 'summary = "# ')
        steps = re.findall(r"= plan\.(?:const|let|fn|invoke) .*", printed)
        assert steps
        equal([step for step in steps if not re.search(r'note (= )?"', step)], [])


def test_the_beams_have_their_diagrams():
    def extremes(case):
        page = toolc("report", *case.split()).stdout
        return re.findall(r'class="extreme"[^>]*>([^<]*)', page)

    # w L² / 8, and 5 w L⁴ / (384 E I).
    equal(extremes("plan_beam_deflection 10 6 8000"), ["max 45 kN·m at 3 m", "max 10.55 mm at 3 m"])
    # An IPE 300 has an area of 53.81 cm² and a second moment of 8356 cm⁴.
    equal(
        extremes("plan_steel_beam 6 5 10 restrained=true"),
        [
            "max 100.4 kN·m at 3 m",
            "max 66.96 kN at 0 m",
            "min −66.96 kN at 6 m",
            "max 14.83 mm at 3 m",
        ],
    )


def test_names():
    equal(
        json.loads(toolc("run", "plan_voltage_dorp", status=3).stdout),
        {"error": "plan_not_found", "plan": "plan_voltage_dorp", "suggestion": "plan_voltage_drop"},
    )
    contains(toolc("plans", "hazen", status=2).stderr, "did you mean `plan_hazen_williams`")
    contains(
        toolc("plans").stdout, "plan_voltage_drop(I_A: f64", "cross-section, in mm²", "Ohm's law"
    )
    toolc("run", write("mine.qomn", toolc("plans", "--source", "drip_rate").stdout), 1000, 8)
    equal(
        toolc("eval", "--with", "plan_curve_radius", "plan_curve_radius(127)[0]").stdout, "635.0\n"
    )


def test_a_note_is_shown_with_the_results():
    for command in ["plan_pump_sizing", 500, 100, "--text"], ["plans", "plan_pump_sizing"]:
        text = toolc(*command).stdout
        contains(text, "Power with a 40% margin", "Note: The margin is not from NFPA 20")
        assert "shutoff" not in text.lower()


main()
