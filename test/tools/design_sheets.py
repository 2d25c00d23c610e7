# RUN: %python %s
"""`toolc report`, on plans with units, verifications, tables and calls."""

import hashlib
import re
from pathlib import Path

from browser import Browser
from harness import contains, equal, main, toolc, write
from plans import design, outputs

MARKUP = "<img src=x onerror=alert(1)>"


BEAM = design(
    """
    table ipe(name: str, W_pl: f64(cm^3), I_y: f64(cm^4)) { "IPE 300", 628.4, 8356; }
    const E = 210[GPa];
    /// # Bending
    fn M(x: f64(m)) = w * x * (L - x) / 2;
    let M_Ed: f64(kN*m) = M(L / 2); // design moment
    let M_Rd: f64(kN*m) = lookup(ipe.W_pl, section) * f_y;
    verify bending: M_Ed <= M_Rd label "Bending" source "6.2.5";
    plot M over 0..L label "Bending moment" unit "kN*m";
    let delta = 5 * w * L^4 / (384 * E * lookup(ipe.I_y, section));
    verify sag: delta <= cond(L > 10[m], L / 300, L / 250) label "Deflection";
    output M_Ed label "Design moment";
    output delta label "Deflection" unit "mm";""",
    'L: f64(m)[0.5..20], w: f64(kN/m), section: str = "IPE 300", f_y: f64(MPa) = 275',
    "plan_beam",
)


def markdown(source, *arguments, status=0):
    """The sheet that a source and its printed IR agree on, with its LaTeX made readable."""
    toolc("emit", write("t.qomn", source), "-o", "t.mlir")
    for name, flags in ("t.qomn", []), ("t.mlir", ["-O3", "--verify-each"]):
        toolc("report", name, *arguments, *flags, "-o", f"{name}.md", status=status)
    text = Path("t.qomn.md").read_text()
    equal(Path("t.mlir.md").read_text(), text)
    text = re.sub(r"\\(?:text|mathrm)\{([^{}]*)\}", r"\1", text)
    return re.sub(r"\\left|\\right|\$", "", text).replace(r"\times", "×").replace(r"\le ", "≤ ")


def test_a_beam_that_is_verified():
    contains(
        markdown(BEAM, "L=6000mm", "w=20"),
        "**2 verifications and 1 check made, and all passed**",
        "| L | 6 m | from 0.5 m to 20 m |",
        "| E = 210 GPa |  | 210 GPa |",
        r"| M(x) = \frac{w × x × (L - x)}{2} | \frac{20 kN/m × x × (6 m - x)}{2} |  | x in m |",
        r"| M_{Ed} = M(\frac{L}{2}) | M(\frac{6 m}{2}) | 90 kN·m | design moment |",
        "lookup({ipe.W_{pl}}, section) × f_{y} | 628.4 cm³ × 275 MPa | 172.81 kN·m |",
        r"\frac{5 × 20 kN/m × {(6 m)}^{4}}{384 × 210 GPa × 8356 cm⁴} | 19.2334 mm |",
        "| passed | 0.5 m ≤ L ≤ 20 m | 0.5 m ≤ 6 m ≤ 20 m |",
        "| passed | Bending | bending | M_{Ed} ≤ M_{Rd} | 90 kN·m ≤ 172.81 kN·m |",
        r"| \frac{90 kN·m}{172.81 kN·m} = 0.520803 | 6.2.5 |",
        r"19.2334 mm ≤ (\begin{cases} \frac{6 m}{300} & if  6 m \gt 10 m \cr "
        r"\frac{6 m}{250} & otherwise \end{cases})",
        r"\frac{19.2334 mm}{24 mm} = 0.801392 |",
        "| Design moment | M_Ed | 90 kN·m |\n| Deflection | delta | 19.2334 mm |\n\n",
    )


def test_a_beam_that_is_not_verified():
    contains(
        markdown(BEAM, 6, 30, status=3),
        "**The design is not verified. It fails 1 of its 2 verifications: Deflection**",
        "| passed | Bending |",
        "| failed | Deflection |",
        "= 1.20209 |",
        "| Design moment | M_Ed | 135 kN·m |",
    )
    done = toolc("report", "t.qomn", 6, 30, status=3)
    contains(done.stdout, 'class="verdict failed"')
    contains(done.stderr, "not verified")


def test_a_beam_that_fails():
    text = markdown(BEAM, 25, 1, status=3)
    contains(text, "The calculation failed", "| failed | 0.5 m ≤ L", "| not reached | Bending |")
    assert "## Results" not in text
    text = markdown(BEAM, 6, 20, "IPE 301", status=3)
    contains(text, "lookup({ipe.W_{pl}}, “IPE 301”) × 275 MPa | not computed |", "| 90 kN·m |")


def test_ratios():
    body = """verify most: x <= 1 label "Most"; verify least: x >= 0.5 label "Least";
        verify both: x > 0 && x < 9 label "Both"; verify none: x > -1 || x < 0 label "None";"""
    contains(
        markdown(design(body), 1.0000001, status=3),
        r"| 1.0000001 ≤ 1 | \frac{1.0000001}{1} = 1.0000001 |",
        r"\frac{0.5}{1.0000001} = 0.5 |",
        r"\land 1.0000001 \lt 9 |  |  |",
    )


def test_conversions_never_make_a_formula_look_wrong():
    for declared, formula, shown in [
        (": f64(mm)", "L", "| y = L | 1.5 m | 1500 mm |"),
        (": f64(mm)", "2[in]", "| y = 2 in |  | 50.8 mm |"),
        ("", "L + 2[mm]", "| 1.5 m + 2 mm | 1.502 m |"),
        ("", "L / 200[mm]", r"| \frac{1.5 m}{200 mm} | 7.5 |"),
        ("", "ceil(L / 200[mm])", r"| \lceil \frac{1.5 m}{200 mm}\rceil | 8 |"),
        ("", "floor(L)", r"| \lfloor 1.5 m\rfloor | 1 m |"),
        ("", "T / 1[degF]", r"| \frac{68 °F}{1 °F} | 68 |"),
        ("", "T / 1[degC]", r"| \frac{68 °F in °C}{1 °C} | 20 |"),
        (": f64(K)", "T", "| 68 °F | 293.15 K |"),
        ("", "T - 10[degC]", "| 68 °F - 10 °C | 18 Δ°F |"),
        ("", "sin(30[deg])", "| y = sin(30 °) |  | 0.5 |"),
        (": f64(kW)", "100[N*m] * 600[rpm]", "100 N·m × 600 rpm |  | 6.28319 kW |"),
        # A declared unit is kept, although the plan writes others of its dimension.
        (": f64(kN*m)", "2[kN] * L; let other = 1[N*mm]", "| 2 kN × 1.5 m | 3 kN·m |"),
        ("", "2[N] * L / 1[m] * 3[cm]; let other = 1[N*mm]", "| 90 N·mm |"),
        ("", "2[kN] * L / 3[N]", "| 1000 m |"),
    ]:
        source = design(f"let y{declared} = {formula};" + outputs("L"), "L: f64(m), T: f64(degF)")
        contains(markdown(source, 1.5, 68), shown)


def test_choices_loops_and_built_ins():
    table = "table t(a: f64, b: f64(m)) { 0, 1; 3, 2; }"
    for formula, shown in [
        (
            "solve(z, 0, x + 1, z^2 == x)",
            r"\underset{0 ≤ z ≤ 2 + 1}{solve}({z}^{2} = 2) | 1.41421 |",
        ),
        ("sum(i, 1, x, i + x) + 1", r"| (\sum_{i = 1}^{2} (i + 2)) + 1 | 8 |"),
        ("min(x, 5, 1)", "| min(2, 5, 1) | 1 |"),
        ("sign(-x) * lerp(0, 4, 0.25)", "| sign(-2) × lerp(0, 4, 0.25) | -1 |"),
        ("exp(x)", "| 7.38906 |"),
        ("interp(t.b, x)", "| y = interp({t.b}, x) | 1.66667 m | 1.66667 m |"),
        # The arm that is not chosen has no value to show, and nor has a read in a loop.
        (
            "cond(x > 5, band(t.b, x + 9), band(t.b, x))",
            r"band({t.b}, 2 + 9) & if  2 \gt 5 \cr 1 m &",
        ),
        ("sum(i, x, 3, band(t.b, i))", r"\sum_{i = 2}^{3} band({t.b}, i) | 3 m |"),
    ]:
        contains(markdown(design(f"{table} let y = {formula};" + outputs("x")), 2), shown)


def test_a_called_plan():
    body = """let b = plan_beam(L = span, w = 30[kN/m]); let twice: f64(kN*m) = 2 * b.M_Ed;
        let whole = round(b.delta, 0);""" + outputs("twice")
    text = markdown(BEAM + design(body, "span: f64(mm)"), "--plan", "plan_t", 6000, status=3)
    equal(
        re.findall(r"\*\*In (.*)\*\*.*\n\| (\S+)", text),
        [("b = plan_beam", "{b.L}"), ("plan_t", "twice")],
    )
    contains(
        text,
        "| {b.L} = span | 6000 mm | 6 m |",
        "| {b.f_{y}} = 275 MPa |",
        "628.4 cm³ × 275 MPa | 172.81 kN·m |",
        "| twice = 2 × {b.M_{Ed}} | 2 × 135 kN·m | 270 kN·m |",
        "| round(28.8501 mm in mm, 0) | 29 mm |",
        "| passed | 0.5 m ≤ {b.L} ≤ 20 m |",
        "| b_sag |",
        "is not verified",
    )


def test_a_long_plan_keeps_each_value_with_its_step():
    body = "table t(a: f64, b: f64) { 0, 0; 1000, 2000; }" + "".join(
        f'let y{i} = interp(t.b, x + {i}) + 1; verify v{i}: y{i} < 500 label "v";'
        for i in range(300)
    )
    text = markdown(design(body), 0, status=3)
    equal(
        re.findall(r"\| (\d+) \+ 1 \| (\d+) \|", text),
        [(f"{2 * i}", f"{2 * i + 1}") for i in range(300)],
    )
    equal(re.findall(r"\\frac\{(\d+)\}\{500\}", text), [f"{2 * i + 1}" for i in range(300)])
    contains(text, "It fails 50 of its 300 verifications")


def test_a_sweep():
    # The sag passes its limit at 24.96 kN/m.
    contains(
        markdown(BEAM, "L=6", "w=10:40:5"),
        "The design is not verified at 4 of the 7 points swept. The case that is worked here meets",
        "for w = 15 kN/m alone",
        ">w</tspan> (kN/m)",
        "Deflection</tspan>, ratio",
    )
    contains(
        markdown(BEAM, "L=10:30:5", "w=20", status=3),
        "The plan fails at 2 of the 5 points swept. The design is not verified at 3 of the 5",
        "for L = 15 m alone",
        'class="failed"',
        'class="unverified"',
    )


def test_the_hash_covers_every_file():
    files = {
        "t.qomn": 'use "lib/a.qomn";' + design("let y = lookup(t.y, x);" + outputs("y")),
        "lib/a.qomn": 'table t(x: f64, y: f64) from "t.csv";',
        "lib/t.csv": "x,y\r\n1,2\r\n",
    }
    seen = set()
    for changed in files:
        files[changed] += "\n"
        for name, content in files.items():
            write(name, content)
        whole, *listed = re.findall(r"\b[0-9a-f]{64}\b", markdown(files["t.qomn"], 1))
        equal(
            sorted(listed), sorted(hashlib.sha256(t.encode()).hexdigest() for t in files.values())
        )
        equal(whole, hashlib.sha256("".join(f"{each}\n" for each in listed).encode()).hexdigest())
        seen.add(whole)
    equal(len(seen), 3)

    # IR with another cell is no longer the source's.
    edited = Path("t.mlir").read_text().replace("array<f64: 2.0", "array<f64: 3.0")
    sheet = toolc("report", write("t.mlir", edited), 1).stdout
    equal(re.findall(r"\b[0-9a-f]{64}\b", sheet), [hashlib.sha256(edited.encode()).hexdigest()])


def test_page_in_chromium():
    source = BEAM.replace("Bending", MARKUP).replace("6.2.5", MARKUP).replace("IPE 300", MARKUP)
    write("t.qomn", source.replace("design moment", MARKUP))
    toolc("report", "t.qomn", 6, 50, "-o", "sheet.md", status=3)
    assert "<img" not in Path("sheet.md").read_text()
    toolc("report", "t.qomn", 6, "50,60", "-o", "sheet.html", status=3)
    with Browser() as browser:
        browser.open(Path("sheet.html").resolve().as_uri())
        equal(browser.evaluate("document.images.length"), 0)
        text = browser.evaluate("document.body.innerText")
        contains(text, f"not verified. It fails 2 of its 2 verifications: {MARKUP}; Deflection")
        contains(text, "Design moment\tM_Ed\t270 kN·m", "1.56241")
        tops = (
            "[...document.querySelector('.cases').children].map(r => r.getBoundingClientRect().top)"
        )
        first, second = browser.evaluate(tops)
        assert first + 10 < second


main()
