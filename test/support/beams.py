"""Plans with units, ranges, choices and verifications, and what they should give."""

from plans import META, outputs

META_23 = META.replace('"2.2"', '"2.3"')

# Each section's plastic modulus in cm³, and its second moment of area in cm⁴.
SECTIONS = {"IPE 200": (220.6, 1943), "IPE 300": (628.4, 8356), "RHS 200,100": (359, 2760)}
ROWS = "".join(f'"{name}", {w}, {i};' for name, (w, i) in SECTIONS.items())

BEAM = f"""/// A simply supported beam.
plan_beam(
    L: f64(m)[0.5..20], // span
    w: f64(kN/m),       // design load
    section: str = "IPE 300",
    f_y: f64(MPa)[100..] = 275
) {{
    {META_23}
    table sections(name: str, W_pl: f64(cm^3), I_y: f64(cm^4)) {{ {ROWS} }}
    let M_Ed: f64(kN*m) = w * L^2 / 8;
    let M_Rd: f64(kN*m) = lookup(sections.W_pl, section) * f_y;
    let delta = 5 * w * L^4 / (384 * 210[GPa] * lookup(sections.I_y, section));
    verify bending: M_Ed <= M_Rd label "Bending" source "6.2.5";
    verify sag: delta <= L / 250 label "Deflection";
    verify usual: L > 1[m] && L < 15[m] label "Usual span";
    output M_Ed label "Design moment";
    output delta label "Deflection" unit "mm";
}}
"""


def beam(span, load, section="IPE 300"):
    """The beam's outputs and ratios, by name."""
    modulus, inertia = SECTIONS[section]
    moment = load * span**2 / 8
    sag = 5 * load * 1e3 * span**4 / (384 * 210e9 * inertia * 1e-8)
    return {
        "M_Ed": moment,
        "delta": sag * 1e3,
        "bending_ratio": moment / (modulus * 275e-3),
        "sag_ratio": sag / (span / 250),
    }


def design(body, parameters, name="plan_t"):
    return f"{name}({parameters}\n) {{\n{META_23}\n{body}\n}}\n"


def echo(**declared):
    """A plan that gives back its parameters. Each is declared as given, and is 0 by default."""
    parameters = ",\n".join(f"{name}: {kind} = 0" for name, kind in declared.items())
    return design(outputs(*declared), parameters)


def near(actual, expected, context=""):
    assert abs(float(actual) - expected) <= 1e-12 * abs(expected), (actual, expected, context)
