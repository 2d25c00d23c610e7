# RUN: %python %s
"""`batch` and `sweep` write workbooks, which other programs read back with every bit."""

import datetime
import math
import os
import random
import struct
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
from harness import contains, equal, main, toolc, write
from libreoffice import encryption, office
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from plans import PUMP, design, outputs, plan, power, table
from workbooks import SHEET, rows, workbook


def batch(name, *flags, source=PUMP, **options):
    return toolc("batch", source, "--input", name, *flags, **options)


def sheet_from(name, *flags, **options):
    batch(name, "-o", "out.xlsx", *flags, **options)
    return openpyxl.load_workbook("out.xlsx").active


def values(sheet):
    return [list(row) for row in sheet.iter_rows(values_only=True)]


def hard_doubles():
    generator = random.Random(1)
    numbers = [struct.unpack("d", generator.randbytes(8))[0] for _ in range(500)]
    numbers += [generator.uniform(-1000, 1000) for _ in range(500)]
    numbers += [0.1 + 0.2, 1e15 + 2, 2.0**53 + 2, 1e22, 1.7976931348623157e308, 2.0**-1022]
    # No spreadsheet has subnormal numbers.
    return [each for each in numbers if math.isfinite(each) and abs(each) >= 2.0**-1022]


def write_hard_doubles():
    """Gives the rows that out.xlsx should start with."""
    numbers = hard_doubles()
    source = write("t.qomn", plan(f"let y = -x; {outputs('y')}"))
    content = "x\n" + "".join(f"{each!r}\n" for each in numbers)
    batch(write("in.csv", content), "-o", "out.xlsx", source=source)
    return [[each, -each] for each in numbers]


def test_openpyxl_and_toolc_read_every_bit():
    expected = write_hard_doubles()
    for is_streaming in False, True:
        sheet = openpyxl.load_workbook("out.xlsx", read_only=is_streaming).active
        equal(values(sheet)[1:], [[*row, "ok", None] for row in expected])
    again = table(batch("out.xlsx", source="t.qomn").stdout)
    equal([[float(row["x"]), float(row["y"])] for row in again], expected)


def test_libreoffice():
    """Starting it takes most of the time, so one test does everything."""
    book = openpyxl.Workbook()
    for row in [
        ["Pump schedule"],
        ["tag", "due", "spare", "Q_gpm", "P_psi", "eff"],
        ['="P-"&1', datetime.date(2024, 2, 29), True, "=1000+234.5", 1000, 0.75],
        ["Ø 2", datetime.date(1999, 1, 1), False, 500, "=E3/8", 0.07],
    ]:
        book.active.append(row)
    book.active.merge_cells("A1:F1")
    book.active["F3"].number_format = book.active["F4"].number_format = "0.0%"
    book.save("formulas.xlsx")
    clean = "tag,due,spare,Q_gpm,P_psi,eff\nP-1,2024-02-29,TRUE,1234.5,1000,75%\nØ 2,1999-01-01,FALSE,500,125,7%\n"
    expected = batch(write("clean.csv", clean)).stdout
    equal(float(table(expected)[1]["HP_req"]), power(500, 125, 0.07))

    with office() as calc:
        equal(batch(calc.convert("formulas.xlsx", "saved.xlsx")).stdout, expected)
        for name, settings, cause in [
            ("saved.xls", {"file_filter": "MS Excel 97"}, "Excel 97-2003 workbook (.xls)"),
            ("saved.ods", {"file_filter": "calc8"}, "OpenDocument file (.ods)"),
            ("locked.xlsx", {"EncryptionData": encryption("secret")}, "is encrypted"),
        ]:
            saved = calc.convert("formulas.xlsx", name, **settings)
            contains(batch(saved, status=2).stderr, cause, "[invalid-workbook]")

        numbers = write_hard_doubles()
        equal([row[:2] for row in calc.values("out.xlsx")[1:]], numbers)
        texts = ["=1+1", "a\x01b", "_x0041_", " 007 "]
        content = "tag,Q_gpm,P_psi\n" + "".join(f"{text},1,1\n" for text in texts)
        batch(write("in.csv", content), "-o", "out.xlsx")
        equal([row[0] for row in calc.values("out.xlsx")[1:]], texts)
        # Results that have been opened and saved are still known as results.
        batch("saved.xlsx", "-o", "out.xlsx")
        equal(batch(calc.convert("out.xlsx", "again.xlsx")).stdout, expected)


def test_the_columns_of_a_workbook_are_kept():
    cells = [
        (datetime.datetime(2024, 2, 29), "mm-dd-yy"),
        (datetime.datetime(2024, 2, 29, 6), "dd.mm.yyyy hh:mm"),
        (datetime.time(6, 30), "h:mm"),
        (0.065, "0.00%"),
        (1234.5, '#,##0.00 "€"'),
        (12500, '0.0, "kN"'),
        ("0012", "@"),
        ("12", "General"),
        (True, "General"),
        ("#N/A", "General"),
    ]
    for is_1904 in False, True:
        book = openpyxl.Workbook()
        if is_1904:
            book.epoch = CALENDAR_MAC_1904
        book.active.append(["note", "Q_gpm", "P_psi"])
        for line, (value, code) in enumerate(cells, 2):
            book.active.append([value, 500, 100])
            book.active.cell(line, 1).number_format = code
        book.save("in.xlsx")
        written = sheet_from("in.xlsx")["A"][1:]
        equal([(cell.value, cell.number_format) for cell in written], cells)
        equal(written[-1].data_type, "e")


def test_cells_of_csv_get_their_types():
    kept = ["007", "12345678901234567890", "12E3", "+4420", "1,234", "1.2.3", "12 kg", "2024-03-01"]
    typed = {"12": 12, "-0.5": -0.5, "1,234.5": 1234.5, "1e-05": 1e-5, "1.10": 1.1, "6.5%": 0.065}
    content = "note,Q_gpm,P_psi\n" + "".join(f'"{text}",0500,1.5\n' for text in [*kept, *typed])
    sheet = sheet_from(write("in.csv", content))
    equal(
        [row[:3] for row in values(sheet)[1:]],
        [[each, 500, 1.5] for each in [*kept, *typed.values()]],
    )
    equal([cell.number_format for cell in sheet["A"][-3:]], ["General", "0.00", "0.0%"])
    equal(values(sheet_from(write("in.csv", "Q_gpm;P_psi\n1.234,5;0,5\n")))[1][:2], [1234.5, 0.5])


def test_each_type_of_value():
    source = write("t.qomn", plan(outputs("s", "n", "b"), "s: str, n: i64, b: bool"))
    content = "s,n,b\n1.10,3,true\n=A1,9007199254740993,false\n"
    found = [row[3:6] for row in values(sheet_from(write("in.csv", content), source=source))[1:]]
    equal(found, [["1.10", 3, True], ["=A1", "9007199254740993", False]])
    equal(openpyxl.load_workbook("out.xlsx").active["A2"].value, "1.10")


POST = design(
    'let s: f64(MPa) = N / (100[mm] * 100[mm]); assert N > 0[kN] msg "no load";'
    'verify crush: s <= 10[MPa] label "Crushing"; output s label "Stress";',
    "N: f64(kN)",
)


def test_header_and_marks():
    source = write("t.qomn", POST)
    content = "a rather long title,N\nA,80\nB,150\nC,-1\nTotal,229\n"
    sheet = sheet_from(write("in.csv", content), source=source, status=3)
    titles = ["a rather long title", "N", "s [MPa]", "crush", "crush_ratio", "status", "message"]
    equal(values(sheet)[0], titles)
    equal((sheet.freeze_panes, sheet["A1"].font.b, sheet.auto_filter.ref), ("A2", True, "A1:G5"))
    assert sheet.column_dimensions["A"].width > len(titles[0])
    assert sheet.column_dimensions["F"].width > len("assertion_failed")
    equal(
        [row[5] for row in values(sheet)[1:]], ["ok", "not_verified", "assertion_failed", "skipped"]
    )
    fills = [{cell.fill.fgColor.rgb for cell in row} for row in sheet.iter_rows(min_row=2)]
    equal(fills, [{"00000000"}, {"FFFFEB9C"}, {"FFFFC7CE"}, {"FFF2F2F2"}])

    os.rename("out.xlsx", "earlier.xlsx")
    equal(values(sheet_from("earlier.xlsx", source=source, status=3)), values(sheet))


def test_sweep():
    source = write("t.qomn", POST)
    toolc("sweep", source, "N=50:100:25", "-o", "grid.XLSX")
    found = values(openpyxl.load_workbook("grid.XLSX").active)
    equal([row[:2] for row in found], [["N [kN]", "s [MPa]"], [50, 5], [75, 7.5], [100, 10]])
    equal(values(sheet_from("grid.XLSX", source=source)), found)


def test_digits_round_only_the_outputs():
    found = values(sheet_from(write("in.csv", "Q_gpm,P_psi\n500.125,100\n"), "--digits", 3))
    equal(found[1][:3], [500.125, 100, round(power(500.125, 100), 1)])


def test_text_is_never_a_formula_and_is_always_legal():
    texts = ["=1+1", "@SUM(A1)", '<f>&"', " padded ", "a\r\nb", "😀"]
    unusual = ["a\x01\x1bb", "\uffff", "_x0041_", "_x0041\x01"]
    quoted = ['"' + text.replace('"', '""') + '"' for text in texts + unusual]
    content = "=title,Q_gpm,P_psi\n" + "".join(f"{text},1,1\n" for text in quoted)
    cells = sheet_from(write("in.csv", content))["A"]
    equal([cell.value for cell in cells[: len(texts) + 1]], ["=title", *texts])
    equal({cell.data_type for cell in cells}, {"s"})
    assert cells[1].quotePrefix
    again = table(batch("out.xlsx", text=False).stdout.decode())
    equal([row["'=title"] for row in again[len(texts) :]], unusual)


def test_parts_are_in_the_order_of_the_schema():
    def children(part):
        return [child.tag.split("}")[1] for child in ElementTree.fromstring(archive.read(part))]

    batch(write("in.csv", "Q_gpm,P_psi,eff\n1,2,6.5%\n"), "-o", "out.xlsx")
    with zipfile.ZipFile("out.xlsx") as archive:
        equal(archive.testzip(), None)
        equal(children(SHEET), ["sheetViews", "sheetFormatPr", "cols", "sheetData", "autoFilter"])
        equal(children("xl/workbook.xml"), ["bookViews", "sheets", "definedNames"])
        lists = ["numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles"]
        equal(children("xl/styles.xml"), lists)
        for each in ElementTree.fromstring(archive.read("xl/styles.xml")):
            equal(int(each.get("count")), len(each), each.tag)


def test_a_table_with_no_rows():
    found = values(sheet_from(write("in.csv", "Q_gpm,P_psi\n")))
    equal(found, [["Q_gpm", "P_psi", "HP_req [HP]", "HP_max [HP]", "status", "message"]])


def test_threads_do_not_change_the_bytes():
    flows = [1 + i % 6000 for i in range(40000)]
    workbook(rows(["Q_gpm", "P_psi"], *([flow, 100] for flow in flows)))
    for command in (
        ["batch", PUMP, "--input", "in.xlsx"],
        ["sweep", PUMP, "Q_gpm=1:40000:1", "P_psi=1"],
    ):
        copies = set()
        for threads in 1, 2, 7:
            toolc(*command, "-o", f"{command[0]}.xlsx", "--threads", threads, status=3)
            copies.add(Path(f"{command[0]}.xlsx").read_bytes())
        equal(len(copies), 1)
    found = values(openpyxl.load_workbook("batch.xlsx", read_only=True).active)[1:]
    equal([row[2] for row in found], [power(flow, 100) if flow <= 5000 else None for flow in flows])


def test_limits_of_excel():
    def refused(done, cause):
        contains(done.stderr, cause, "write CSV instead", "[workbook-limit]")
        equal(Path("out.xlsx").read_text(), "old")
        equal(set(os.listdir()) - {"in.csv", "t.qomn"}, {"out.xlsx"})

    write("out.xlsx", "old")
    sweep = ["sweep", PUMP, "Q_gpm=1:1000000:1", "P_psi=1:1000000:1"]
    refused(toolc(*sweep, "-o", "out.xlsx", status=2), "1,048,576 rows")
    source = write("t.qomn", plan(outputs("x")))
    for content, cause in [
        ("x\n" + "1\n" * 2**20, "1,048,576 rows"),
        ("x" + ",c" * 16381 + "\n", "16,384 columns"),
        (f"x,note\n1,{'😀' * 16384}\n", "32,767 characters, and one in the column `note`"),
    ]:
        refused(batch(write("in.csv", content), "-o", "out.xlsx", source=source, status=2), cause)
    longest = "é" * 32767
    equal(sheet_from(write("in.csv", f"x,note\n1,{longest}\n"), source=source)["B2"].value, longest)


main()
