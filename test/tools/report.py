# RUN: %python %s
"""`toolc report`."""

import hashlib
import re
from pathlib import Path

from browser import Browser
from harness import contains, equal, main, toolc, write
from plans import PUMP, outputs, plan
from sheets import outcomes, readable

MARKUP = "<img src=x onerror=alert(1)></td></svg>"


def markdown(*arguments, status=0):
    toolc("report", *arguments, "-o", "sheet.md", status=status)
    return Path("sheet.md").read_text()


def test_markdown():
    contains(
        markdown(PUMP, 500, 100, "--decimals", 2),
        "NFPA 20",
        r"| flow, in US gallons a minute | $Q_{\mathrm{gpm}}$ | 500 |",
        "| eff | 0.7 (default) |",
        r"$Q_{\mathrm{lps}}$ $= Q_{\mathrm{gpm}} \times \mathrm{GPM\_TO\_LPS}$ $= 500 \times 0.06309$ = **31.54**",
        r"$= \dfrac{31.54 \times 70.31}{0.7 \times 76.04}$ = **41.67 HP**",
        r"+ *Check*: $\mathrm{eff} \le 1$; $0.7$ $\le 1$; **passed**",
        r"| Power with a 40% margin | $\mathrm{HP}_{\mathrm{max}}$ | 58.33 HP |",
        hashlib.sha256(PUMP.read_bytes()).hexdigest(),
    )


def test_brackets_keep_the_meaning():
    for source, typeset in {
        "x - (x - 1)": r"-2 - \left(-2 - 1\right)",
        "x ^ 2": r"{\left(-2\right)}^{2}",
        "-(x + 1) * x": r"\left(-\left(-2 + 1\right)\right) \times \left(-2\right)",
        "(x / 3) ^ 2": r"{\left(\dfrac{-2}{3}\right)}^{2}",
        "sqrt(pi() + x) + 0.00001": r"\sqrt{{\pi} + \left(-2\right)} + 1 \times {10}^{-5}",
    }.items():
        contains(
            markdown(write("t.qomn", plan(f"let y = {source};" + outputs("y"))), -2),
            f"$= {typeset}$",
        )


def test_failures_are_shown_and_give_no_results():
    text = markdown(PUMP, 6000, -1, status=3)
    equal(outcomes(text), ["passed", "failed", "passed", "passed", "failed"])
    assert "## Results" not in text
    text = markdown(PUMP, 500, 100, 0, status=3)
    contains(
        text, "division by zero", "**70.31**", r"{0 \times 76.04}$: not computed", "not reached"
    )


def test_every_assert_has_a_row():
    for count in 0, 1, 300:
        checks = "".join(f'assert x > {n}.0 msg "above {n}";' for n in range(count))
        source = write("t.qomn", plan(f"{checks} let y = 1.0 / x;" + outputs("y")))
        for x in 400, 100:
            text = markdown(source, x, status=3 if x < count else 0)
            equal(
                outcomes(text),
                ["passed" if x > n else "failed" for n in range(count)],
            )


def test_an_assert_complains_only_if_it_fails():
    source = write("t.qomn", plan('assert x >= 2.0 msg "not enough steel";' + outputs("x")))
    for name in "sheet.md", "sheet.html":
        toolc("report", source, 3, "-o", name)
        assert "enough steel" not in Path(name).read_text()
    contains(readable(markdown(source, 3)), "*Check*: x ≥ 2; 3 ≥ 2; passed")
    contains(readable(markdown(source, 1, status=3)), "*not enough steel*: x ≥ 2; 1 < 2; failed")


def test_refusals():
    contains(toolc("report", PUMP, 1, 2, "-o", "a.doc", status=2).stderr, "`.pdf`")
    contains(toolc("report", PUMP, "1,2", "3,4", status=2).stderr, "one swept input")
    contains(toolc("report", PUMP, "0:1e6:1", 3, status=2).stderr, "100,000")
    contains(toolc("report", PUMP, 1, status=3).stderr, "[missing_input]")


def test_page_in_chromium():
    body = f'let y = sqrt(x); assert x <= 8 && s != "{MARKUP}" msg "{MARKUP}"; formula "{MARKUP}": "{MARKUP}";'
    body += f'output y label "{MARKUP}" unit "{MARKUP}";'
    write("t.qomn", plan(body, f'x: f64, s: str = "<b>" // {MARKUP}\n'))
    assert "<img" not in markdown("t.qomn", "x=-2:10:1")
    toolc("report", "t.qomn", "x=-2:10:1", "-o", "sheet.html")
    assert not re.search(r"https?:|<script|<link", Path("sheet.html").read_text())
    with Browser() as browser:
        browser.open(Path("sheet.html").resolve().as_uri())
        equal(browser.evaluate("document.images.length"), 0)
        equal(
            browser.evaluate(
                "[...document.querySelectorAll('.results td')].map(c => c.textContent)"
            ),
            [MARKUP, "y", f"2 {MARKUP}", ""],
        )
        assert browser.evaluate("document.querySelector('msqrt').getBoundingClientRect().width") > 5
        # The plot spans 12 units. It fails below -0.5, and above 8.5.
        shares = (
            "[...document.querySelectorAll('svg .failed')].map(r => r.getBBox().width / 509 * 12)"
        )
        equal([round(share, 1) for share in browser.evaluate(shares)], [1.5, 1.5])


def test_mod_keeps_its_brackets():
    for source, typeset in {
        "(x % 3) * 2": r"\left(x \bmod 3\right) \times 2",
        "1 + x % 3": r"1 + \left(x \bmod 3\right)",
        "-(x % 3)": r"-\left(x \bmod 3\right)",
        "2 * x % 3": r"\left(2 \times x\right) \bmod 3",
        "x % 5 % 3": r"\left(x \bmod 5\right) \bmod 3",
    }.items():
        contains(
            markdown(write("t.qomn", plan(f"let y = {source};" + outputs("y"))), 7), f"= {typeset}$"
        )


def test_a_list_that_could_be_one_number():
    for values, worked, number in (
        ("12,5", 5, "12.5"),
        ("1,200", 200, "1200"),
        ("1,200.5", 200.5, "1200.5"),
    ):
        for name in "sheet.html", "sheet.md":
            done = toolc("report", PUMP, values, 100, "-o", name)
            contains(done.stderr, f"`Q_gpm={number}`", "[unclear-list]")
            top = Path(name).read_text().split("Inputs")[0]
            contains(
                top, "a sweep of Q_gpm over 2 values", "not as one number", f"= {worked} alone"
            )
    done = toolc("report", PUMP, "100,200,50", 100)
    contains(done.stdout, "a sweep of Q_gpm over 3 values.", "all passed at every point")
    equal(done.stderr, "")
    assert "sweep" not in markdown(PUMP, 12.5, 100)
    contains(toolc("sweep", PUMP, "1,000", 1, status=3).stderr, "`Q_gpm=1000`")
    equal(toolc("sweep", PUMP, "80,100", 1).stderr, "")


def test_the_banner_agrees_with_the_sheet():
    text = markdown(PUMP, "100:6000:100", 100)
    contains(text, "fails at 10 of the 60 points")
    assert "all passed" not in text
    contains(toolc("report", PUMP, "100:6000:100", 100).stdout, 'class="verdict failed"')
    contains(markdown(PUMP, "6000,7000,8000", 100, status=3), "fails at 3 of the 3 points")

    source = write("t.qomn", plan('assert x * x msg "a"; assert x > 0 msg "b";' + outputs("x")))
    equal(
        outcomes(markdown(source, 1e200)),
        ["passed"] * 2,
    )


def test_steps_are_shown_up_to_a_math_error():
    lets = "".join(f"let y{i} = 1.0 / (x - {i}.0);" for i in range(6))
    checks = "".join(f'assert 1.0 / (x - {i}.0) != 0.0 msg "m";' for i in range(6, 12))
    source = write("t.qomn", plan(lets + checks + outputs("y0")))
    for x in range(12):
        text = markdown(source, x, status=3)
        equal(
            (text.count("not computed"), text.count("not reached")), (max(6 - x, 0), min(12 - x, 6))
        )


def test_markdown_has_only_commands_that_every_renderer_knows():
    body = r'let y = sin(x) + atan2(x, 1) + log(x); assert s != "5% {a_b} | \\ $ <#> ^~&" msg "m";'
    text = markdown(write("t.qomn", plan(body + outputs("y"), "x: f64, s: str")), 1, "z")
    formulas = "".join(re.findall(r"\$([^$]*)\$", text))
    known = [
        "mathrm",
        "left",
        "right",
        "ne",
        "text",
        "lbrace",
        "rbrace",
        "vert",
        "backslash",
        "lt",
        "gt",
        "sim",
    ]
    equal(set(re.findall(r"\\([a-z]+|.)", formulas)), set(known))
    assert not re.search("[%#&|<>]", formulas), formulas


main()
