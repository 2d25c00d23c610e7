# RUN: %python %s
"""`toolc report`, on plans with units, verifications, tables and calls."""

import hashlib
import re
from pathlib import Path

from browser import Browser
from harness import contains, equal, main, toolc, write
from plans import design, outputs
from sheets import outcomes, readable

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
    return readable(text)


def test_a_beam_that_is_verified():
    text = markdown(BEAM, "L=6000mm", "w=20")
    in_order = [
        "2 verifications made, and all passed. The greatest ratio is 0.8014, for “Deflection”.",
        "| Design moment | M_{Ed} | 90 kN·m |\n| Deflection | δ | 19.23 mm |\n\n",
        "| Bending | 6.2.5 | 90 kN·m ≤ 172.8 kN·m | 0.5208 | passed |",
        "| Deflection | | 19.23 mm ≤ 24 mm | 0.8014 | passed |",
        "| L | 6 m | 0.5 to 20 m |",
        "| section | IPE 300 (default) |",
        "+ E = 210 GPa\n",
        "### Bending\n",
        r"+ M(x) = \frac{w × x × (L - x)}{2}" "\n",
        r"+ *design moment*: M_{Ed} = M(\frac{L}{2}) = M(3 m) "
        r"= \frac{20 kN/m × 3 m × (6 m - 3 m)}{2} = 90 kN·m",
        "M_{Rd} = lookup(ipe.W_{pl}, section) × f_{y} = 628.4 cm³ × 275 MPa = 172.8 kN·m\n",
        "+ From row 1 of the table ipe: name = “IPE 300”, W_{pl} = 628.4 cm³\n",
        "+ *Bending (6.2.5)*: M_{Ed} ≤ M_{Rd}; 90 kN·m ≤ 172.8 kN·m; ratio 0.5208; passed",
        "<svg",
        r"\frac{5 × 20 kN/m × {(6 m)}^{4}}{384 × 210 GPa × 8356 cm⁴} = 19.23 mm",
        r"delta ≤ (\begin{cases} \frac{L}{300} & if L > 10 m \cr \frac{L}{250} & otherwise \end{cases}); "
        r"19.23 mm ≤ \frac{6 m}{250} = 24 mm; ratio 0.8014; passed",
        "+ Since L = 6 m ≤ 10 m, the second case applies.",
    ]
    contains(text, *in_order)
    equal(sorted(in_order, key=text.index), in_order)


def test_a_beam_that_is_not_verified():
    contains(
        markdown(BEAM, 6, 30, status=3),
        "The design is not verified. It fails 1 of its 2 verifications: “Deflection”.",
        "| 135 kN·m ≤ 172.8 kN·m | 0.7812 | passed |",
        "| 28.85 mm > 24 mm | 1.202 | failed |",
        "| Design moment | M_{Ed} | 135 kN·m |",
    )
    done = toolc("report", "t.qomn", 6, 30, status=3)
    contains(done.stdout, 'class="verdict failed"')
    contains(done.stderr, "not verified")


def test_a_beam_that_fails():
    text = markdown(BEAM, 25, 1, status=3)
    contains(text, "The calculation failed", "| 25 m (out of range) | 0.5 to 20 m |")
    equal(outcomes(Path("t.qomn.md").read_text()), ["not reached"] * 2)
    assert "## Results" not in text
    text = markdown(BEAM, 6, 20, "IPE 301", status=3)
    contains(text, "lookup(ipe.W_{pl}, “IPE 301”) × 275 MPa: not computed", "= 90 kN·m")


def test_ratios():
    body = """verify most: x <= 1 label "Most"; verify least: x >= 0.5 label "Least";
        verify both: x > 0 && x < 9 label "Both"; verify none: x > -1 || x < 0 label "None";"""
    contains(
        markdown(design(body), 1.0000001, status=3),
        "| 1.0000001 > 1 | 1.0000001 | failed |",
        "| 1.0000001 ≥ 0.5 | 0.5000 | passed |",
        "| 1.0000001 > 0, and 1.0000001 < 9 | | passed |",
        "| 1.0000001 > -1 | | passed |",
    )


def test_conversions_never_make_a_formula_look_wrong():
    cases = [
        (": f64(mm)", "L", "= L = 1.5 m = 1500 mm"),
        (": f64(mm)", "2[in]", "= 2 in = 50.8 mm"),
        ("", "L + 2[mm]", "= 1.5 m + 2 mm = 1.502 m"),
        ("", "L / 200[mm]", r"= \frac{1.5 m}{200 mm} = 7.5"),
        ("", "ceil(L / 200[mm])", r"= ⌈\frac{1.5 m}{200 mm}⌉ = ⌈7.5⌉ = 8"),
        ("", "floor(L)", "= ⌊1.5 m⌋ = 1 m"),
        ("", "T / 1[degF]", r"= \frac{68 °F}{1 °F} = 68"),
        ("", "T / 1[degC]", r"= \frac{68 °F in °C}{1 °C} = 20"),
        (": f64(K)", "T", "= 68 °F = 293.2 K"),
        ("", "T - 10[degC]", "= 68 °F - 10 °C = 18 Δ°F"),
        ("", "0.25[1/m] * L", "= 0.25 m⁻¹ × 1.5 m = 0.375"),
        ("", "sin(30[deg])", "= sin(30°) = 0.5"),
        (": f64(kW)", "100[N*m] * 600[rpm]", "= 100 N·m × 600 rpm = 6.283 kW"),
        # A declared unit is kept, although the plan writes others of its dimension.
        (": f64(kN*m)", "2[kN] * L; let other = 1[N*mm]", "= 2 kN × 1.5 m = 3 kN·m"),
        ("", "2[N] * L / 1[m] * 3[cm]; let other = 1[N*mm]", "= 90 N·mm"),
        ("", "2[kN] * L / 3[N]", "= 1000 m"),
    ]
    for declared, formula, shown in cases:
        source = design(f"let y{declared} = {formula};" + outputs("L"), "L: f64(m), T: f64(degF)")
        contains(markdown(source, 1.5, 68), shown + "\n")


def test_choices_loops_and_built_ins():
    start = """table t(a: f64, b: f64(m)) { 0, 1; 3, 2; }
        fn f(z: f64) = cond(z < 1, 1[m], interp(t.b, z)); fn g(z: f64) = f(z) + f(z / 4);"""
    for formula, *shown in [
        (
            "solve(z, 0, x + 1, z^2 == x)",
            "y = z = 1.414\n + Here z solves {z}^{2} = x, between 0 and x + 1.\n",
            "The root is z = 1.414. There the left side is {1.414}^{2} = 2, and the right side is 2\n",
        ),
        ("2 * solve(z, 0, 9, z == x)", "= 2 × 2 = 4\n", "The root is z = 2."),
        (
            "solve(z, 0, 9, z == x) + solve(z, 0, 9, z == 1)",
            "(z such that z = x with 0 ≤ z ≤ 9) + (z such that z = 1 with 0 ≤ z ≤ 9) = 2 + 1 = 3\n",
        ),
        ("cond(x > 1 && x > 5, 1, x > 1, 2, 3)", "+ Since x = 2 > 1, and x = 2 ≤ 5, the second"),
        ("cond(f(0.5) > 0[mm], 1, 2)", " > 0 m, the first case"),
        ("sum(i, 1, x, i + x) + 1", r"= (\sum_{i = 1}^{2} (i + 2)) + 1 = 7 + 1 = 8"),
        ("min(x, 5, 1)", "= min(2, 5, 1) = 1\n"),
        ("max(3 * x, 5)", "= max(3 × 2, 5) = max(6, 5) = 6\n"),
        ("sign(-x) * lerp(0, 4, 0.25)", "= sign(-2) × lerp(0, 4, 0.25) = -1\n"),
        ("exp(x)", "= 7.389\n"),
        ("(x <= 0) * 5", "= 0 × 5 = 0\n", "+ x = 2 > 0\n"),
        ("x > 1 && x > 3", "(x > 1 and x > 3) = false\n", "+ x = 2 > 1, and x = 2 ≤ 3\n"),
        (
            "interp(t.b, x)",
            "y = interp(t.b, x) = 1.667 m\n",
            "Between rows 1 and 2 of the table t, at 2: a = 0, b = 1 m and a = 3, b = 2 m\n",
        ),
        ("interp(t.b, x + 1)", "From row 2 of the table t: a = 3, b = 2 m\n"),
        (
            "cond(x > 5, band(t.b, x + 9), 2 * x > 3, 2 * band(t.b, x), 0[m])",
            r"\end{cases} = 2 × 1 m = 2 m" "\n",
            "+ Since x = 2 ≤ 5, and 2 × x = 2 × 2 = 4 > 3, the second case applies.\n"
            " + From row 1 of the table t, the last that is not above 2: a = 0, b = 1 m\n\n",
        ),
        # A read in a loop has no one value to show.
        ("sum(i, x, 3, band(t.b, i))", r"= \sum_{i = 2}^{3} band(t.b, i) = 3 m"),
        # Each application has its own case and row.
        (
            "g(x)",
            "y = g(x) = g(2) = 1.667 m + 1 m = 2.667 m\n + f(2) = 1.667 m\n"
            " + Since z = 2 ≥ 1, the second case applies.\n + Between rows 1 and 2",
            "+ f(0.5) = 1 m\n + Since z = 0.5 < 1, the first case applies.\n",
        ),
    ]:
        contains(markdown(design(f"{start} let y = {formula};" + outputs("x")), 2), *shown)


def test_a_run_of_lookups_names_its_row_once():
    body = """table t(k: str, a: f64, b: f64) { "p", 1, 2; "q", 3, 4; }
        let a = lookup(t.a, k); let b = lookup(t.b, k); let c = lookup(t.b, "p");"""
    text = markdown(design(body + outputs("a"), "k: str"), "q")
    equal(re.findall(r"From row (\d) of the table t: k = “(.)”", text), [("2", "q"), ("1", "p")])


def test_a_called_plan():
    body = """let b = plan_beam(L = span, w = 30[kN/m]); let twice: f64(kN*m) = 2 * b.M_Ed;
        let whole = round(b.delta, 0);""" + outputs("twice")
    source = BEAM + design(body, "span: f64(mm)")
    text = markdown(source, "--plan", "plan_t", 6000, status=3)
    before, section, after = re.split(r"^#### Beam$|^End of “Beam”\.$", text, flags=re.MULTILINE)
    contains(before, "is not verified", "| 28.85 mm > 24 mm | 1.202 | failed |")
    contains(
        section,
        "A call of plan_beam, named b. S. §1.",
        "b.L = span = 6000 mm = 6 m\n",
        "b.f_{y} = 275 MPa\n",
        "##### Bending\n",
        "+ M_{Rd} = lookup(ipe.W_{pl}, section) × f_{y} = 628.4 cm³ × 275 MPa = 172.8 kN·m",
        "<svg",
    )
    contains(
        after,
        "twice = 2 × b.M_{Ed} = 2 × 135 kN·m = 270 kN·m",
        "round(28.85 mm in mm, 0) = ",
        "29 mm",
    )
    contains(
        markdown(source, "--plan", "plan_t", 20000.01, status=3),
        "= 20.00001 m\n + This is out of range: it must be 0.5 to 20 m.",
    )


def test_a_long_plan_keeps_each_value_with_its_step():
    body = "table t(a: f64, b: f64) { 0, 0; 1000, 2000; }" + "".join(
        f'let y{i} = interp(t.b, x + {i}) + 1; verify v{i}: y{i} < 500 label "v";'
        for i in range(300)
    )
    text = markdown(design(body), 0, status=3)
    equal(
        re.findall(r"= (\d+) \+ 1 = (\d+)$", text, re.MULTILINE),
        [(f"{2 * i}", f"{2 * i + 1}") for i in range(300)],
    )
    equal(re.findall(r"\| (\d+) [<≥] 500 \|", text), [f"{2 * i + 1}" for i in range(300)])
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
        contains(text, f"not verified. It fails 2 of its 2 verifications: “{MARKUP}”, “Deflection”")
        contains(text, "270 kN·m", "ratio 1.562")
        tops = (
            "[...document.querySelector('.cases').children].map(r => r.getBoundingClientRect().top)"
        )
        first, second = browser.evaluate(tops)
        assert first + 10 < second


main()
