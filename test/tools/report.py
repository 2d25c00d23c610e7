# RUN: %python %s
"""`toolc report`."""

import hashlib
import re
from pathlib import Path

from browser import Browser
from harness import contains, equal, main, toolc, write
from plans import PUMP, outputs, plan

MARKUP = "<img src=x onerror=alert(1)></td></svg>"


def markdown(*arguments, status=0):
    toolc("report", *arguments, "-o", "sheet.md", status=status)
    return Path("sheet.md").read_text()


def test_markdown():
    contains(
        markdown(PUMP, 500, 100, "--decimals", 2),
        "NFPA 20",
        "| Q_gpm | 500 | flow, in US gallons a minute |",
        "| eff | 0.7 (default) |",
        r"| $Q_{\mathrm{lps}} = Q_{\mathrm{gpm}} \times \mathrm{GPM\_TO\_LPS}$ | $500 \times 0.06309$ | 31.54 |",
        r"$\frac{31.54 \times 70.31}{0.7 \times 76.04}$ | 41.67 HP |",
        r"| passed | $\mathrm{eff} \le 1$ | $0.7 \le 1$ |",
        "| Power with a 40% margin | HP_max | 58.33 HP |",
        hashlib.sha256(PUMP.read_bytes()).hexdigest(),
    )


def test_brackets_keep_the_meaning():
    for source, typeset in {
        "x - (x - 1)": r"-2 - \left(-2 - 1\right)",
        "x ^ 2": r"{\left(-2\right)}^{2}",
        "-(x + 1) * x": r"\left(-\left(-2 + 1\right)\right) \times \left(-2\right)",
        "(x / 3) ^ 2": r"{\left(\frac{-2}{3}\right)}^{2}",
        "sqrt(pi() + x) + 0.00001": r"\sqrt{{\pi} + \left(-2\right)} + 1 \times 10^{-5}",
    }.items():
        contains(
            markdown(write("t.qomn", plan(f"let y = {source};" + outputs("y"))), -2), f"${typeset}$"
        )


def test_failures_are_shown_and_give_no_results():
    text = markdown(PUMP, 6000, -1, status=3)
    equal(
        re.findall(r"^\| (passed|failed) ", text, re.M),
        ["passed", "failed", "passed", "passed", "failed"],
    )
    assert "## Results" not in text
    text = markdown(PUMP, 500, 100, 0, status=3)
    contains(
        text, "division by zero", "| 70.307 |", r"{0 \times 76.04}$ | not computed |", "not reached"
    )


def test_every_assert_has_a_row():
    for count in 0, 1, 300:
        checks = "".join(f'assert x > {n}.0 msg "above {n}";' for n in range(count))
        source = write("t.qomn", plan(f"{checks} let y = 1.0 / x;" + outputs("y")))
        for x in 400, 100:
            text = markdown(source, x, status=3 if x < count else 0)
            equal(
                re.findall(r"^\| (passed|failed) ", text, re.M),
                ["passed" if x > n else "failed" for n in range(count)],
            )


def test_refusals():
    contains(toolc("report", PUMP, 1, 2, "-o", "a.pdf", status=2).stderr, "print")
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
            browser.evaluate("document.querySelector('.results').innerText.trim()"),
            f"{MARKUP}\ty\t2 {MARKUP}",
        )
        assert browser.evaluate("document.querySelector('msqrt').getBoundingClientRect().width") > 5
        # The plot spans 12 units. It fails below -0.5, and above 8.5.
        shares = (
            "[...document.querySelectorAll('svg .failed')].map(r => r.getBBox().width / 584 * 12)"
        )
        equal([round(share, 1) for share in browser.evaluate(shares)], [1.5, 1.5])


main()
