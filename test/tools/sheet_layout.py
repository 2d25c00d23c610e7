# RUN: %python %s
"""How a browser lays a sheet out, and that its mathematics means what the plan does."""

import math
import random
import re
import xml.etree.ElementTree as ET
from pathlib import Path

from browser import Browser
from harness import contains, equal, main, toolc, write
from plans import design, outputs, values

# The text on A4 and on Letter is this many pixels wide, and the last is a phone.
WIDTHS = {"print": [657, 680], "screen": [360]}

LIBRARY = [
    "plan_concrete_beam M_Ed=180 V_Ed=150 b=300 h=500 bars=3 phi=25",
    "plan_steel_beam L=6 g_k=5 q_k=3",
    "plan_cable_sizing I_b=28 I_n=32 S=10 L=40 T_air=37 circuits=2",
    "plan_pipe_run Q=12 D=100 L=150 p_avail=120 rise=6 K=4.5",
]

# Each gives the elements that are at fault.
OVERFLOWING = """[...document.querySelectorAll('body *:not(svg *)')].filter(element => {
    const box = element.getBoundingClientRect();
    const holder = element.parentElement.closest('td, .work, .about, body').getBoundingClientRect();
    return box.width > 0 && (box.right > holder.right + 1 || box.left < holder.left - 1);
})"""
TINY = """[...document.querySelectorAll('.work math')].filter(
    element => parseFloat(getComputedStyle(element).fontSize) < %f)"""
# MathML Core puts the bar of a radical at the top of its box, and its sign reaches to the foot. A
# sign that has not stretched is no wider than that of a lone letter. Widths are rounded to pixels.
UNCOVERED = """[...document.querySelectorAll('msqrt')].filter(root => {
    const box = root.getBoundingClientRect(), inside = root.firstElementChild.getBoundingClientRect();
    const em = parseFloat(getComputedStyle(root).fontSize);
    return inside.top <= box.top || inside.bottom > box.bottom + 0.5 || inside.right > box.right + 1.5
        || (inside.height > 1.3 * em && inside.left - box.left < 0.95 * em);
})"""
BRACKETS_TOO_TALL = """[...document.querySelectorAll('mrow > mo:first-child')].filter(open => {
    const inside = open.nextElementSibling?.getBoundingClientRect();
    const em = parseFloat(getComputedStyle(open).fontSize);
    return open.textContent == '(' && inside
        && open.getBoundingClientRect().height > 1.5 * Math.max(inside.height, em);
})"""
# A symbol and its `=` stand on one line, so the axis of the `=` passes through the first letter.
FLOATING = """[...document.querySelectorAll('.hanging')].filter(equation => {
    const letter = equation.querySelector('mi').getBoundingClientRect();
    const sign = equation.lastElementChild.querySelector('mo')?.getBoundingClientRect();
    return sign && !(letter.top < sign.top + sign.height / 2 && sign.top + sign.height / 2 < letter.bottom);
})"""


def faults(browser, script):
    found = browser.evaluate(
        f"{script}.slice(0, 3).map(element => element.outerHTML.slice(0, 300))"
    )
    assert found is not None, script
    return found


def lay_out(browser, path, media, width):
    browser.call("Emulation.setEmulatedMedia", media=media)
    size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
    browser.call("Emulation.setDeviceMetricsOverride", **size)
    browser.open(Path(path).resolve().as_uri())
    browser.wait_for(f"location.href.endsWith('{path}') && document.readyState == 'complete'")
    browser.wait_for("[...document.fonts].some(font => font.status == 'loaded')")


def random_formula(pick, size):
    if size == 1:
        return pick.choice(["x", "alpha_long_name", "V_Rd_c", "2.5", "(-3)", "7"])
    left = pick.randint(1, size - 1)
    a, b = random_formula(pick, left), random_formula(pick, size - left)
    return pick.choice(
        [
            f"({a} + {b})",
            f"({a} - {b})",
            f"({a} * {b})",
            f"({a} / (1 + {b} ^ 2))",
            f"(-{a} + sqrt({b} ^ 2 + 1))",
            f"max({a}, {b})",
            f"({a} - 1.5 ^ sin({b}))",
        ]
    )


PARAMETERS = "x: f64 = 1.5, alpha_long_name: f64 = -2, V_Rd_c: f64 = 0.75"


def awkward_plan():
    pick = random.Random(14)
    terms = " + ".join(f"{n}.25 * V_Rd_c" for n in range(60))
    name = "W" * 150
    formulas = [
        terms,
        f"({terms}) / ({terms} + 1)",
        f"sqrt({terms})",
        f"({terms}) ^ 0.5",
        f"1.0001 ^ ({terms})",
        f"sum(i, 1, 3, {terms})",
        f"sum(i, 1, floor({terms}), i)",
        f"solve(z, 0, 1e6, z == {terms})",
        f"cond(x > {terms}, {terms}, 1)",
        "cond(" + "".join(f"x > {50 - n}, {n}, " for n in range(50)) + "0)",
        "sqrt(" * 120 + "x" + ")" * 120,
        "1 / (1 + " * 100 + "x" + ")" * 100,
        "1.1 ^ " * 30 + "x",
        "abs(" * 400 + "x" + ")" * 400,
        "sqrt(x / (1 + sqrt(x / 3)))",
        *(random_formula(pick, size) for size in (5, 10, 20, 40, 80)),
    ]
    body = "".join(f"let y{i} = {each}; // {'note ' * i}\n" for i, each in enumerate(formulas))
    body += f"""let {name} = x; let x_{name} = {name} + 1; // {name}
        verify long: {terms} <= x_{name} label "{name}" source "{name}";
        verify text: s != "{name} {"Ж" * 90} {"漢" * 90}" label "Text";
        output {name} label "{name}" unit "{name}";"""
    return design(body, f'{PARAMETERS}, s: str = "{name}", p{name}: f64[0..1e300] = 1')


def test_nothing_overflows_and_every_radical_covers_its_operand():
    for i, case in enumerate(LIBRARY):
        toolc("report", *case.split(), "-o", f"{i}.html")
    toolc("report", write("t.qomn", awkward_plan()), "-o", "awkward.html", status=3)
    with Browser() as browser:
        for page in [*(f"{i}.html" for i in range(len(LIBRARY))), "awkward.html"]:
            for media, widths in WIDTHS.items():
                for width in widths:
                    lay_out(browser, page, media, width)
                    where = f"{page} at {width}"
                    equal(browser.evaluate("document.documentElement.scrollWidth"), width, where)
                    smallest = 9 if media == "print" else 6
                    for script in OVERFLOWING, TINY % smallest, UNCOVERED, FLOATING:
                        equal(faults(browser, script), [], where)
                    if page != "awkward.html":
                        equal(faults(browser, BRACKETS_TOO_TALL), [], where)
        assert browser.evaluate("document.querySelectorAll('msqrt:has(mfrac)').length") > 0

        # The measure can fail: with a font that is not for mathematics, no radical stretches.
        browser.evaluate(
            "document.querySelectorAll('math').forEach(m => m.style.fontFamily = 'monospace')"
        )
        assert faults(browser, UNCOVERED)


def test_the_page_brings_its_own_font():
    toolc("report", *LIBRARY[0].split(), "-o", "sheet.html")
    with Browser() as browser:
        lay_out(browser, "sheet.html", "screen", 800)
        browser.call("DOM.enable")
        browser.call("CSS.enable")
        root = browser.call("DOM.getDocument")["root"]["nodeId"]
        tokens = browser.call("DOM.querySelectorAll", nodeId=root, selector="mi, mn, mtext")
        assert len(tokens["nodeIds"]) > 500
        fonts = {
            font["isCustomFont"]
            for node in tokens["nodeIds"]
            for font in browser.call("CSS.getPlatformFontsForNode", nodeId=node)["fonts"]
        }
        equal(fonts, {True})


def elements(html):
    for markup in re.findall(r"<math .*?</math>", html):
        yield ET.fromstring(re.sub(r"<(\w+) [^>]*>", r"<\1>", markup))


def as_python(element):
    """Reads MathML as a person would, adding no brackets but those that its layout implies."""
    parts = [as_python(part) for part in element]
    if element.tag == "mfrac":
        return "(({})/({}))".format(*parts)
    if element.tag == "msup":
        return "{}**({})".format(*parts)
    if element.tag == "msubsup":
        return "{}{}**({})".format(*parts)
    if element.tag == "msqrt":
        return f"sqrt({''.join(parts)})"
    signs = {"−": "-", "×": "*", "^": "**", "[": "(", "]": ")"}
    return "".join(parts) or signs.get(element.text, element.text or "")


def test_a_formula_means_the_same_however_it_is_broken():
    pick = random.Random(1)
    formulas = [random_formula(pick, size) for size in [2, 3, 5, 8, 15, 30, 60, 100] * 12]
    names = [f"y{i}" for i in range(len(formulas))]
    lets = "".join(f"let {name} = {each};" for name, each in zip(names, formulas, strict=True))
    source = design(lets + outputs(*names), PARAMETERS)
    expected = values(source)
    page = toolc("report", "t.qomn", "--digits", 17).stdout
    contains(page, "<mn>1/2</mn>", ">/</mo>", ">^</mo>", ">[</mo>")
    steps = re.findall(r'<div class="step">.*', page)
    scope = {"sqrt": math.sqrt, "sin": math.sin, "x": 1.5}
    for name, step in zip(names, steps, strict=True):
        _, symbols, *numbers = "".join(map(as_python, elements(step))).split("=")
        forms = [*numbers, symbols.replace("αlong,name", "(-2)").replace("VRd,c", "0.75")]
        for form in forms:
            assert math.isclose(eval(form, scope), expected[name], rel_tol=1e-9, abs_tol=1e-9), form


def test_a_symbol_is_the_same_in_every_table():
    symbols = {
        "V_Rd_c": "<msub><mi>V</mi><mi>Rd,c</mi></msub>",
        "xi_lim": "<msub><mi>ξ</mi><mi>lim</mi></msub>",
        "phi_L": "<msub><mi>φ</mi><mi>L</mi></msub>",
        "DeltaT": "<mrow><mi>Δ</mi><mi>T</mi></mrow>",
        "phiM_n": "<msub><mrow><mi>φ</mi><mi>M</mi></mrow><mi>n</mi></msub>",
        "N_gamma": "<msub><mi>N</mi><mrow><mi>γ</mi></mrow></msub>",
        "P_psi": "<msub><mi>P</mi><mi>psi</mi></msub>",
        "sigma1": "<msub><mi>σ</mi><mi>1</mi></msub>",
        "d_prime": "<mrow><mi>d</mi><mi>′</mi></mrow>",
        "drop_max": "<msub><mi>drop</mi><mi>max</mi></msub>",
        "three_phase": "<mi>three_phase</mi>",
        "is_ok": "<mi>is_ok</mi>",
        "pipe": "<mi>pipe</mi>",
        "etaFactor_": "<mi>etaFactor_</mi>",
        # Each pair would look alike.
        "T1": "<mi>T1</mi>",
        "T_1": "<mi>T_1</mi>",
        "rho": "<mi>rho</mi>",
        "ρ": "<mi>ρ</mi>",
    }
    body = "".join(
        f'let y{i} = {name}; assert {name} > 0 msg "m";' for i, name in enumerate(symbols)
    )
    parameters = ", ".join(f"{name}: f64 = 1" for name in symbols)
    page = toolc("report", write("t.qomn", design(body + outputs(*symbols), parameters))).stdout
    page = re.sub(r"<(\w+) [^>]*>", r"<\1>", page)
    for name, symbol in symbols.items():
        equal(page.count(symbol), 4, name)


main()
