# RUN: %python %s
"""`toolc report --input ROWS`: a summary, and then a sheet for each row."""

import datetime
import hashlib
import re
from pathlib import Path

import openpyxl
from beams import BEAM, beam
from browser import Browser
from harness import contains, equal, main, run, toolc, write
from pages import Page, pages_of, png
from plans import PUMP, design, outputs, power

ROWS = """Level,Mark,L [mm],w,section
1,B1,6000,20,
1,B2,7000,20,IPE 300
2,B3,6000,20,IPE 200
2,B4,25000,20,
2,B5,six,20,
"""


def report(*arguments, status=0, **options):
    done = toolc("report", *arguments, "-o", "all.md", status=status, **options)
    return Path("all.md").read_text(), done.stderr


def tables(text):
    """The cells of each table of the summary, header first."""
    summary = text.split("\n# ")[0]
    return [
        [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines[:1] + lines[2:]]
        for block in re.findall(r"(?:^\|.*\n)+", summary, re.MULTILINE)
        if (lines := block.splitlines())
    ]


def test_the_summary():
    arguments = write("beam.qomn", BEAM), "--input", write("rows.csv", ROWS)
    text, said = report(*arguments, status=3)
    equal(said, toolc("batch", *arguments, status=3).stderr)
    contains(
        text,
        "**5 rows: 1 verified, 2 not verified, 2 failed.**",
        hashlib.sha256(ROWS.encode()).hexdigest(),
    )
    ((header, *lines),) = tables(text)
    equal(header[:5], ["Line", "Mark", "Verdict", "Governing verification", "Ratio"])
    equal(header[5:], ["Design moment (kN·m)", "Deflection (mm)"])
    for line, start, case in [
        (lines[0], ["2", "B1", "verified", "Deflection"], beam(6, 20)),
        (lines[1], ["3", "B2", "not verified", "Deflection"], beam(7, 20)),
        (
            lines[2],
            ["4", "B3", "not verified", "Deflection (and 1 more failed)"],
            beam(6, 20, "IPE 200"),
        ),
    ]:
        equal(line[:4], start)
        numbers = [float(f"{case[name]:.4g}") for name in ("sag_ratio", "M_Ed", "delta")]
        equal([float(cell) for cell in line[4:]], numbers)
    equal([line[:3] for line in lines[3:]], [["5", "B4", "failed"], ["6", "B5", "failed"]])
    contains(lines[3][3], "0.5", "20")
    contains(lines[4][3], "six")
    # The row that cannot be read has no sheet.
    equal(re.findall(r"^# Beam: (.*)", text, re.MULTILINE), ["summary", "B1", "B2", "B3", "B4"])


def test_a_failure_with_no_ratio_governs():
    rows = write("rows.csv", "L,w\n0.8,1\n")
    text, _ = report(write("beam.qomn", BEAM), "--input", rows, status=3)
    equal(tables(text)[0][1][:4], ["2", "not verified", "Usual span", ""])


def test_each_sheet_is_that_of_its_row():
    def calculation(sheet):
        return sheet.split("- **Standard**")[1].strip()

    flags = write("beam.qomn", BEAM), "--digits", 6, "--field", "Project=North wing"
    text, _ = report(*flags, "--input", write("rows.csv", ROWS), "f_y=275", status=3)
    sheets = text.split("\n# ")[1:]
    for sheet, words in zip(
        sheets,
        [["L=6"], ["L=7", "section=IPE 300"], ["L=6", "section=IPE 200"], ["L=25"]],
        strict=True,
    ):
        alone, _ = report(*flags, *words, "w=20", "f_y=275", status=None)
        equal(calculation(sheet), calculation(alone))
    contains(sheets[2], "**Project**: North wing", "**Level**: 2", "rows.csv, line 4")


def test_skipped_rows_are_in_the_summary():
    rows = "Tag,Q_gpm,P_psi\nBasement,,\nP1,500,100\nP2,250,100\nTotal,750,\n"
    arguments = PUMP, "--input", write("rows.csv", rows)
    text, said = report(*arguments)
    equal(said, toolc("batch", *arguments).stderr)
    contains(text, "**2 rows: 2 passed. 2 other lines skipped.**")
    equal(
        [line[:4] for line in tables(text)[0][1:]],
        [
            ["2", "", "skipped", "Basement"],
            ["3", "P1", "passed", f"{power(500, 100):.4g}"],
            ["4", "P2", "passed", f"{power(250, 100):.4g}"],
            ["5", "", "skipped", "Total · 750"],
        ],
    )
    equal(text.count("\n# "), 2)


def test_a_workbook():
    book = openpyxl.Workbook()
    book.active.append(["Cover"])
    pumps = book.create_sheet("Pumps")
    pumps.append(["Pump schedule"])
    pumps.append(["Tag", "Flow", "P_psi", "eff", "Duty", "Ordered", "Level"])
    pumps.append([101, 500, 100, 0.8, 0.07, datetime.date(2026, 3, 2), 0.1 + 0.2])
    pumps["D3"].number_format = pumps["E3"].number_format = "0%"
    book.save("job.xlsx")
    text, _ = report(PUMP, "--input", "job.xlsx", "--sheet", "Pumps", "--column", "Q_gpm=Flow")
    equal(tables(text)[0][1][:4], ["3", "101", "passed", f"{power(500, 100, 0.8):.4g}"])
    contains(
        text,
        "- **Duty**: 7%\n- **Ordered**: 2026-03-02\n- **Level**: 0.3\n",
        "job.xlsx, sheet Pumps, line 3",
    )


def test_labels():
    for table, labels in [
        ("Zone,Pump,Q_gpm,P_psi\nA,P1,1,1\nA,P2,1,1\n", ["P1", "P2"]),
        (
            "No.,Q_gpm,P_psi,Pump tag\n1,1,1,<P1>\n2,1,1,P2\n3,1,1,\n",
            ["&lt;P1&gt;", "P2", "line 4"],
        ),
        ("Remarks,Q_gpm,P_psi\n,1,1\nspare,1,1\n,1,1\n", ["line 2", "line 3", "line 4"]),
        ("Q_gpm,P_psi\n1,1\n", ["line 2"]),
    ]:
        text, _ = report(PUMP, "--input", write("rows.csv", table))
        equal(re.findall(r"^# .*: (.*)", text, re.MULTILINE)[1:], labels)


def test_many_results_get_tables_of_their_own():
    names = [f"y{i}" for i in range(13)]
    lets = "".join(f"let y{i} = x * {i};" for i in range(13))
    source = write("t.qomn", design(lets + outputs(*names)))
    verdicts, *results = tables(report(source, "--input", write("r.csv", "id,x\na,2\n"))[0])
    equal(verdicts[1][:3], ["2", "a", "passed"])
    assert all(len(header) <= 7 and line[:2] == ["2", "a"] for header, line in results)
    shown = [pair for header, line in results for pair in zip(header[2:], line[2:], strict=True)]
    equal(shown, [(name, str(2 * i)) for i, name in enumerate(names)])


def test_which_inputs_are_tables():
    shown = f"{power(500, 100):.2f}"
    for name in "case.json", "case.txt":
        text, _ = report(PUMP, "--input", write(name, '{"Q_gpm": 500, "P_psi": 100}'))
        assert "summary" not in text
    text, said = report(PUMP, "--input", "case.json", "--column", "eff=E")
    contains(said, "`--column` is ignored")
    assert "summary" not in report(PUMP, "--input", "-", stdin="[500, 100]")[0]

    contains(report(PUMP, "--input", write("A.TSV", "Q_gpm\tP_psi\n500\t100\n"))[0], shown)
    text, _ = report(
        PUMP, "--input", "-", "--column", "Q_gpm=Flow", "P_psi=100", stdin="Flow\n500\n"
    )
    contains(text, shown, "the standard input, line 2")
    contains(report(PUMP, "--input", write("e.csv", "Q_gpm,P_psi\n"))[0], "no row to calculate")


def test_refusals():
    write("all.md", "old")
    rows = write("rows.csv", "Q_gpm,P_psi\n" + "1,1\n" * 1001)
    for arguments, status, reason in [
        (["--input", rows], 2, "1,000 rows"),
        (["--input", rows, "0.7"], 2, "NAME=VALUE"),
        (["--input", rows, "eff=0.5:0.9:0.1"], 3, "[type_error]"),
        (["--input", "absent.csv"], 2, "cannot read"),
        (["--input", write("few.csv", "Q_gpm\n1\n")], 3, "P_psi"),
    ]:
        text, said = report(PUMP, *arguments, status=status)
        equal(text, "old")
        contains(said, reason)
    text, _ = report(PUMP, "--input", write("rows.csv", "Q_gpm,P_psi\n" + "1,1\n" * 1000))
    equal(text.count("\n# "), 1000)


def test_a_long_pdf_keeps_its_bookmarks_and_stays_small():
    steps = "".join(f"let y{i} = sqrt(x + {i}) / (x - 0.5) * {i};" for i in range(40))
    source = write("t.qomn", design(steps + outputs("y1")))
    rows = write("rows.csv", "tag,x\n" + "".join(f"T{i},{i}\n" for i in range(20)))
    toolc("report", source, "--input", rows, "-o", "all.pdf")
    xml = run("pdftohtml", "-xml", "-stdout", "-i", "-l", 1, "all.pdf").stdout
    equal(re.findall(r"<item [^>]*>T: (\w+)<", xml), ["summary", *(f"T{i}" for i in range(20))])
    assert Path("all.pdf").read_bytes().count(b"/StructElem") < 2000


def test_pages():
    write("a.png", png(300, 100))
    write("beam.qomn", "/// ![Section](a.png)\n" + BEAM)
    odd = '"</style><b>'
    rows = write("rows.csv", ROWS.replace("B2", '"""</style><b>"').replace("B3", "w" * 300))
    arguments = "beam.qomn", "--input", rows, "--field", "Project=North wing"
    equal(report(*arguments, status=3)[0].count("data:image/png"), 1)

    toolc("report", *arguments, "-o", "all.html", status=3)
    html = Path("all.html").read_text()
    alone = toolc("report", "beam.qomn", 6, 20).stdout
    equal((html.count("data:image/png"), html.count("@font-face")), (1, alone.count("@font-face")))
    page = Page(html)
    equal({link[1:] for link in page.values("a", "href")}, set(page.values("article", "id")[1:]))
    with Browser() as browser:
        browser.open(Path("all.html").resolve().as_uri())
        sizes = "[...document.querySelectorAll('.picture')].map(each => [each.offsetWidth, each.offsetHeight])"
        equal(browser.evaluate(sizes), [[300, 100]] * 4)
        size = {"width": 657, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        browser.call("Emulation.setDeviceMetricsOverride", **size)
        browser.call("Emulation.setEmulatedMedia", media="print")
        equal(browser.evaluate("document.querySelector('.schedule table').offsetWidth"), 657)

    toolc("report", *arguments, "-o", "all.pdf", status=3)
    pages = pages_of("all.pdf")
    headers = [page.split(" North wing")[0] for page in pages]
    names = ["summary", "B1", odd, "w" * 35 + "…", "B4"]
    equal(list(dict.fromkeys(headers)), [f"Beam: {name}" for name in names])
    for i, page in enumerate(pages):
        equal("Checked by" in page, i == 0 or headers[i] != headers[i - 1])
        assert page.endswith(f"page {i + 1} of {len(pages)}")


main()
