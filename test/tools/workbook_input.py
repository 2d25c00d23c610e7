# RUN: %python %s
"""`toolc batch` reads workbooks, as any program saves them."""

import datetime
import io
import re
import struct
import zipfile
from pathlib import Path

import openpyxl
import xlsxwriter
from harness import SANITIZED, contains, equal, main, run, toolc, write
from openpyxl.chart import BarChart, Reference
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from plans import PUMP, design, outputs, plan, power, table
from workbooks import LINKS, MAIN, SHEET, pack, parts, relationships, rows, workbook

HEADER = ["tag", "Q_gpm", "P_psi", "eff"]
PUMPS = [HEADER, ["A", 1234.5, 1000, 0.75], ["B", 500, 100.25, None], ["C", 2000, 80, 0.07]]
CSV = "tag,Q_gpm,P_psi,eff\nA,1234.5,1000,0.75\nB,500,100.25,\nC,2000,80,0.07\n"


def batch(name, *flags, source=PUMP, **options):
    return toolc("batch", source, "--input", name, *flags, **options)


def results(name, *flags, **options):
    return table(batch(name, *flags, **options).stdout)


def refusal(name, *flags):
    done = batch(name, *flags, status=2)
    contains(done.stderr, "[invalid-workbook]")
    return done.stderr


def clean():
    text = batch(write("clean.csv", CSV)).stdout
    equal(float(table(text)[2]["HP_req"]), power(2000, 80, 0.07))
    return text


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, content in sheets.items():
        sheet = book.create_sheet(name)
        for row in content:
            sheet.append(row)
    return book


def save(book):
    book.save("in.xlsx")
    return "in.xlsx"


def notes(cells, **others):
    """What is passed through of each cell, when it stands in a column that no input needs."""
    data = rows(["note", "Q_gpm", "P_psi"], *([each, 1, 1] for each in cells))
    text = batch(workbook(data, **others), text=False).stdout.decode()
    return [row["note"] for row in table(text)]


def styled(style, value):
    return f'<c s="{style}"><v>{value}</v></c>'


def test_openpyxl_gives_the_results_of_csv():
    done = batch(save(book_of(Pumps=PUMPS)))
    equal((done.stdout, done.stderr), (clean(), ""))


def test_the_content_decides_the_format():
    content = Path(workbook(rows(*PUMPS))).read_bytes()
    for name in "a.xlsm", "a.XLTX", "a.csv", "a.xls", "a":
        equal(batch(write(name, content)).stdout, clean(), name)
    for name in "-", "/dev/stdin":
        equal(batch(name, stdin=content).stdout.decode(), clean())
    equal(batch(write("text.xlsx", CSV)).stdout, clean())
    contains(batch("in.xlsx", "--encoding", "utf-8").stderr, "`--encoding`", "[ignored-flag]")


def test_spellings_of_xml():
    def prefixed(xml):
        if MAIN not in xml:
            return xml
        return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")

    def strict(xml):
        home = "http://purl.oclc.org/ooxml"
        xml = xml.replace(MAIN, f"{home}/spreadsheetml/main")
        return xml.replace(LINKS, f"{home}/officeDocument/relationships")

    for change in [
        prefixed,
        strict,
        lambda xml: re.sub("(?<=>)(?=<)", "\r\n  ", xml).replace('"', "'"),
        lambda xml: xml.replace("<row>", '<!-- <row r="9"> --><?a <row>?><row ht="1>r">'),
        lambda xml: xml.replace("<t>A</t>", "<t><![CDATA[A]]></t>"),
        lambda xml: xml.replace("</row>", "<extLst><ext><v>1</v></ext></extLst></row>"),
        lambda xml: xml.replace("<sheetData>", '<dimension ref="A1"/><sheetData>'),
        lambda xml: xml.replace("0.07", "7.0000000000000007E-2"),
        lambda xml: xml.encode("utf-8-sig"),
        lambda xml: ('<?xml version="1.0" encoding="UTF-16"?>' + xml).encode("utf-16"),
    ]:
        changed = {name: change(xml) for name, xml in parts(rows(*PUMPS)).items()}
        equal(batch(pack(changed)).stdout, clean(), changed[SHEET])


def test_parts_are_found_through_relationships():
    usual = parts(rows(*PUMPS))
    moved = {
        "_rels/.rels": relationships({"officeDocument": "/Book/main.xml"}),
        "book/main.xml": usual["xl/workbook.xml"],
        "book\\_rels\\main.xml.rels": relationships({"worksheet": "../my%20data/s.xml"}),
        "my data/s.xml": usual[SHEET],
        SHEET: parts(rows(["decoy"]))[SHEET],
    }
    equal(batch(pack(moved)).stdout, clean())


def test_kinds_of_zip():
    class Pipe(io.BytesIO):
        def seek(self, *_):
            raise OSError

    usual = parts(rows(*PUMPS))
    equal(batch(pack(usual, method=zipfile.ZIP_STORED)).stdout, clean())
    streamed = pack(usual, Pipe()).getvalue()
    assert b"PK\7\10" in streamed
    equal(batch(write("in.xlsx", streamed)).stdout, clean())

    limit, zipfile.ZIP64_LIMIT = zipfile.ZIP64_LIMIT, 1
    try:
        with zipfile.ZipFile("in.xlsx", "w") as archive:
            archive.comment = b"a comment"
            for name, xml in usual.items():
                archive.writestr(name, xml)
    finally:
        zipfile.ZIP64_LIMIT = limit
    assert b"PK\6\6" in Path("in.xlsx").read_bytes()
    equal(batch("in.xlsx").stdout, clean())


def test_strings():
    spellings = {
        "<t>Ø &amp; &lt;b&gt;</t>": "Ø & <b>",
        '<r><rPr><b/></rPr><t>bold</t></r><r><t xml:space="preserve"> plain</t></r>': "bold plain",
        '<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="1"/>': "東京",
        "<t>a_x000D_\nb _x005F_x000D_ _xD83D__xDE00_ _x12_</t>": "a\r\nb _x000D_ 😀 _x12_",
        "<t/>": "",
    }
    strings = "".join(f"<si>{xml}</si>" for xml in spellings)
    shared = [f'<c t="s"><v>{i}</v></c>' for i in range(len(spellings))]
    equal(notes(shared, strings=strings), list(spellings.values()))
    equal(
        notes(f'<c t="inlineStr"><is>{xml}</is></c>' for xml in spellings), list(spellings.values())
    )


def test_gaps_and_cells_that_are_only_styled():
    data = (
        f'<row r="3">{rows(HEADER)[5:]}<row r="4"><c s="1"/></row>'
        '<row r="7"><c r="B7"><v>500</v></c><c><v>100</v></c><c r="Z7" s="1"/></row>'
        '<row><c r="C9"><v>100</v></c><c r="F9" t="str"><v>aside</v></c></row>'
    ) + "".join(f'<row r="{r}" s="1"><c r="A{r}" s="1"/></row>' for r in range(10, 2**20 + 1))
    done = batch(workbook(data, formats=[2]), status=3)
    good, bad = table(done.stdout)
    equal((float(good["HP_req"]), bad["status"]), (power(500, 100), "missing_input"))
    contains(bad["message"], " 9, column B")
    contains(done.stdout, ",100,,,aside,")


def test_cached_values_of_formulas():
    data = rows(
        HEADER,
        ['<c t="str"><f>"A"</f><v>A</v></c>', '<c><f t="array" ref="B2:B3">X1:X2</f><v>1234.5</v></c>', '<c><f t="shared" ref="C2:C3" si="0">Y1</f><v>1000</v></c>', 0.75],
        ["B", 500, '<c><f t="shared" si="0"/><v>100.25</v></c>', '<c t="str"><f>""</f><v></v></c>'],
        PUMPS[3],
    )  # fmt: skip
    equal(batch(workbook(data)).stdout, clean())
    equal(notes(["<c><f>1-1</f><v>0</v></c>"]), ["0"])


def test_a_formula_with_no_cached_value_is_named():
    content = [HEADER, ["A", "=250*2", 100, 0.7], ["=1+1", 500, 100, 0.7], ["C", 1, 1, "=0.5"]]
    save(book_of(Pumps=content))
    # XlsxWriter stores a false 0.
    with xlsxwriter.Workbook("zero.xlsx") as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(content):
            sheet.write_row(line, 0, row)
    for name in "in.xlsx", "zero.xlsx":
        first, second, third = results(name, status=3)
        equal([row["HP_req"] for row in (first, second, third)], ["", repr(power(500, 100)), ""])
        contains(first["message"], "column B", "formula")
        contains(third["message"], "column D", "formula")

    with xlsxwriter.Workbook("zero.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_array_formula("B2:C3", "{=X1:Y2}")
    contains(refusal("zero.xlsx"), "no values for the array formula of `B2:C3`")


def test_values_that_may_be_stale_get_a_warning():
    def saved(mode, cell):
        with xlsxwriter.Workbook("in.xlsx") as book:
            book.set_calc_mode(mode)
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, HEADER[1:3])
            sheet.write(1, 0, *cell)
            sheet.write(1, 1, 100)
        return "in.xlsx"

    formula = "=250*2", None, 400
    equal(batch(saved("auto", formula)).stderr, "")
    equal(batch(saved("manual", [400])).stderr, "")
    done = batch(saved("manual", formula))
    contains(done.stderr, "in.xlsx: the workbook was saved without being", "[stale-values]")
    equal(float(table(done.stdout)[0]["HP_req"]), power(400, 100))

    body = f'table t(Q_gpm: f64) from "in.xlsx"; let y = 1.0; {outputs("y")}'
    done = toolc("check", write("t.qomn", design(body, "")))
    contains(done.stderr, "may be out of date", "[doubtful-table-file]")

    with zipfile.ZipFile("in.xlsx") as archive:
        content = {name: archive.read(name).decode() for name in archive.namelist()}
    main_part = content["xl/workbook.xml"]
    for settings, is_stale in ('calcMode="manual"', False), ('calcCompleted="0"', True):
        content["xl/workbook.xml"] = re.sub("<calcPr[^>]*>", f"<calcPr {settings}/>", main_part)
        equal("[stale-values]" in batch(pack(content)).stderr, is_stale, settings)


def test_an_error_fails_its_row_only_if_it_is_needed():
    error = '<c t="e"><f>1/0</f><v>#DIV/0!</v></c>'
    data = rows(HEADER, [error, 500, 100], ["B", 500, 100, error], ["C", 500, 100])
    first, second, third = results(workbook(data), status=3)
    equal(
        [first["tag"], first["status"], second["HP_req"], third["status"]],
        ["#DIV/0!", "ok", "", "ok"],
    )
    contains(second["message"], "column D", "#DIV/0!")
    source = write("t.qomn", plan(outputs("s"), "s: str"))
    equal(
        results(workbook(rows(["s"], [error])), source=source, status=3)[0]["status"], "type_error"
    )


def test_booleans():
    source = write("t.qomn", design(f"let y = cond(b, 2.0, 3.0); {outputs('y')}", "b: bool"))
    data = rows(["b"], ['<c t="b"><v>1</v></c>'], ['<c t="b"><v>0</v></c>'])
    found = [(row["b"], row["y"]) for row in results(workbook(data), source=source)]
    equal(found, [("TRUE", "2"), ("FALSE", "3")])


def test_percent_formats():
    source = write("t.qomn", plan(f"let y = rate_pct; {outputs('y')}", "rate_pct: f64"))
    percentages = [9, 10, "0.0%", "0.0\\ %;[Red]\\-0.0\\ %", '#,##0.0%_);\\(#,##0.0%\\);"-"']
    others = ['0.00"%"', "0.00\\%", "0.00_%", '"% "0.00', "[$%-409]0.00", 0]
    formats = percentages + others
    data = rows(
        ["rate_pct"], *([styled(i + 1, "7.0000000000000007E-2")] for i in range(len(formats)))
    )
    found = [row["y"] for row in results(workbook(data, formats=formats), source=source)]
    equal(found, ["7"] * len(percentages) + ["0.07"] * len(others))


def test_a_unit_in_a_format():
    source = write("t.qomn", design(f"let y: f64(m) = L; {outputs('y')}", "L: f64(m)"))
    cases = [
        ('0.0 "mm"', 1500, "1.5"),
        ("0.0\\ \\m\\m", 1500, "1.5"),
        ("0.0 mm", 1500, "1.5"),
        ('General" cm"', 150, "1.5"),
        ('"L = "0.00E+00" m"', 1.5, "1.5"),
        ('0 "cm";\\(0 "cm"\\)', -150, "-1.5"),
        ('0.000,"m"', 1500, "1.5"),
        ('[>=1000]0.0,"m";0"mm"', 1500, "1.5"),
        ('[>=1000]0.0,"m";0"mm"', 500, "0.5"),
        ('0.0,"k"', 1500, "1500"),
        ("# ?/16", 1.5, "1.5"),
        ('_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', -1.5, "-1.5"),
        ('0.0 "kg"', 1500, ""),
    ]
    data = rows(["L"], *([styled(i + 1, value)] for i, (_, value, _) in enumerate(cases)))
    found = results(workbook(data, formats=[code for code, *_ in cases]), source=source, status=3)
    equal([row["y"] for row in found], [expected for *_, expected in cases])
    contains(found[-1]["message"], "kg")


def test_money_and_counts_are_plain_numbers():
    formats = ['#,##0.00\\ "€"', '"$"#,##0.00', "#,##0.00\\ [$€-407]", '0 "pcs"', "USD #,##0", 44]
    source = write("t.qomn", plan(f"let y = x; {outputs('y')}"))
    data = rows(["x"], *([styled(i + 1, 500)] for i in range(len(formats))))
    found = [row["y"] for row in results(workbook(data, formats=formats), source=source)]
    equal(found, ["500"] * len(formats))


def test_dates_pass_through():
    moments = {
        datetime.date(2024, 2, 29): "2024-02-29",
        datetime.datetime(1999, 12, 31, 23, 59, 58): "1999-12-31T23:59:58",
        datetime.time(6, 30): "06:30:00",
        datetime.timedelta(hours=36, minutes=5): "36:05:00",
    }
    content = [["note", "Q_gpm", "P_psi"], *([moment, 1, 1] for moment in moments)]
    for setting in {}, {"epoch": CALENDAR_MAC_1904}, {"iso_dates": True}:
        book = book_of(Dates=content[:-1] if "iso_dates" in setting else content)
        for name, value in setting.items():
            setattr(book, name, value)
        found = [row["note"] for row in results(save(book))]
        equal(found, list(moments.values())[: book.active.max_row - 1], setting)
    equal(notes([styled(1, day) for day in (59, 61)], formats=[14]), ["1900-02-28", "1900-03-01"])
    equal(notes(['<c t="d"><v>2024-03-01T12:00:00Z</v></c>']), ["2024-03-01T12:00:00"])


def test_a_date_is_never_taken_as_a_number():
    data = rows(["Q_gpm", "P_psi"], [500, styled(1, 45000)])
    (row,) = results(workbook(data, formats=[16]), status=3)
    equal(row["status"], "type_error")
    contains(row["message"], "2023-03-15", "date")


def test_merged_titles():
    book = book_of(
        Pumps=[
            ["Pump schedule"],
            [],
            ["tag", "Duty", None, "eff"],
            [None, "Q_gpm", "P_psi"],
            *PUMPS[1:],
        ]
    )
    for merged in "A1:D1", "A3:A4", "B3:C3", "D3:D4":
        book.active.merge_cells(merged)
    found = [row["HP_req"] for row in results(save(book))]
    equal(found, [row["HP_req"] for row in table(clean())])


def test_a_merged_value_holds_in_every_row_that_it_covers():
    count = 30000
    data = rows(
        HEADER,
        ["A", 1, 100, 0.5],
        *([None, 2, 100, 0.9] for _ in range(count)),
        ["B", 3],
        ["C", 4, 100],
    )
    merges = f"A2:A{count + 2}", f"D2:D{count + 2}", f"B{count + 3}:C{count + 3}"
    after = "".join(f'<mergeCell ref="{each}"/>' for each in merges)
    found = results(workbook(data, after=f"<mergeCells>{after}</mergeCells>"), "--threads", 3)
    expected = [("A", power(1, 100, 0.5)), *[("A", power(2, 100, 0.5))] * count]
    expected += [("B", power(3, 3)), ("C", power(4, 100))]
    equal([(row["tag"], float(row["HP_req"])) for row in found], expected)


def test_hidden_rows_and_columns_are_read():
    book = book_of(Pumps=PUMPS)
    book.active.row_dimensions[3].hidden = book.active.column_dimensions["D"].hidden = True
    equal(batch(save(book)).stdout, clean())


def test_choice_of_sheet():
    old = [HEADER, ["old", 1, 1, 1]]
    book = book_of(Cover=[["Pumps"], ["Q_gpm", "flow"]], Old=old, Pumps=PUMPS, Spare=old, Blank=[])
    book["Old"].sheet_state = "hidden"
    chart = BarChart()
    chart.add_data(Reference(book["Pumps"], 2, 2, 2, 4))
    book.create_chartsheet("Chart", 0).add_chart(chart)
    done = batch(save(book))
    equal(done.stdout, clean())
    contains(
        done.stderr, "sheet `Pumps`, and not `Cover`, `Old` (hidden), `Spare`;", "[chosen-sheet]"
    )

    done = batch("in.xlsx", "--sheet", "old")
    equal(([row["tag"] for row in table(done.stdout)], done.stderr), (["old"], ""))
    contains(refusal("in.xlsx", "--sheet", "Pumsp"), "`Cover`, `Old`", "did you mean `Pumps`?")
    contains(refusal("in.xlsx", "--sheet", "Chart"), "a chart")
    contains(refusal("in.xlsx", "--sheet", "Blank"), "`Blank` is empty")
    done = batch(save(book_of(Sheet1=[], Sheet2=PUMPS, Sheet3=[])))
    equal((done.stdout, done.stderr), (clean(), ""))


def test_other_formats_are_named():
    for content, cause in [
        ({"xl/workbook.bin": "", "_rels/.rels": relationships({"officeDocument": "xl/workbook.bin"})}, ".xlsb"),
        ({"Index/Document.iwa": ""}, "Numbers"),
        ({"word/document.xml": "<document/>", "_rels/.rels": relationships({"officeDocument": "word/document.xml"})}, "Word"),
        ({"pumps.csv": CSV}, "unpack"),
    ]:  # fmt: skip
        contains(refusal(pack(content)), cause)
    contains(refusal(write("in.xlsx", "\n<HTML><table><tr><td>Q_gpm")), "HTML")
    old = '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>'
    contains(refusal(write("in.xls", old)), "XML Spreadsheet 2003")


def with_field(name, offset, value):
    """in.xlsx, with another number in a part's entry in the directory."""
    content = bytearray(Path("in.xlsx").read_bytes())
    struct.pack_into("<I", content, content.rindex(name.encode()) - 46 + offset, value)
    return write("changed.xlsx", bytes(content))


CHECKSUM, SIZE = 16, 24


def test_damage():
    content = Path(workbook(rows(*PUMPS))).read_bytes()
    for size in 4, 100, len(content) - 1:
        contains(refusal(write("cut.xlsx", content[:size])), "its end is missing")
    for name in SHEET, "xl/sharedStrings.xml":
        contains(refusal(with_field(name, CHECKSUM, 1)), name, "checksum")
    contains(refusal(pack(parts(rows(*PUMPS)), method=zipfile.ZIP_BZIP2)), "zip method 12")

    for data, cause in [
        ('<row><c t="s"><v>7</v></c></row>', "shared string `7`, which is missing, in row 5"),
        ("<row><c><v>1</c></row>", "mismatched tag, in row 5"),
        ("<row><c><v>1</v></c><row/><c><v>2</v></c></row>", "a row within another element"),
        ('<row r="2"/>', "out of order"),
        ('<row><c r="B5"><v>1</v></c><c r="B5"><v>2</v></c></row>', "`B5` is out of place"),
        ("<row><c><v>&e;</v></c></row>", "undefined entity"),
    ]:
        contains(refusal(workbook(rows(*PUMPS) + data)), cause)
    usual = parts(rows(*PUMPS))
    contains(
        refusal(pack({**usual, SHEET: usual[SHEET].split("</sheetData>")[0]})), "not valid XML"
    )
    for name in SHEET, "xl/sharedStrings.xml", "xl/workbook.xml":
        declared = f'<!DOCTYPE a [<!ENTITY e SYSTEM "clean.csv">]>{usual[name]}'
        contains(refusal(pack({**usual, name: declared})), name, "DTD")
    del usual[SHEET]
    contains(refusal(pack(usual)), "`Data` is missing")


def test_limits_are_enforced_before_any_row_is_written():
    def refused(name, *causes):
        done = batch(name, status=2)
        equal(done.stdout, "")
        contains(done.stderr, *causes)

    workbook(rows(*PUMPS))
    refused(with_field("xl/sharedStrings.xml", SIZE, 2**29 + 1), "sharedStrings", "512 MiB")
    refused(with_field(SHEET, SIZE, 10), "stated size of 10 bytes")
    refused(with_field(SHEET, SIZE, 10**9), "stated size of 1,000,000,000 bytes")
    with zipfile.ZipFile("in.xlsx", "a") as archive:
        archive.getinfo(SHEET).file_size = 2**32 + 1
        archive.comment = b"this makes it write the directory again"
    refused("in.xlsx", "4,096 MiB")
    for data, limit in [
        ("<row/>" * (2**20 - 3), "1,048,576 rows"),
        ('<row r="1048577"/>', "1,048,576 rows"),
        ('<row><c r="XFE5"><v>1</v></c></row>', "16,384 columns"),
        (" " * (40 << 20), "16 MiB"),
    ]:
        refused(workbook(rows(*PUMPS) + data), limit)
    refused(workbook(rows(*PUMPS), after="<a>" * 300), "nested too deeply")
    refused(workbook(rows(*PUMPS), strings=f'<si a="{"x" * (8 << 20)}"/>'), "a tag", "4 MiB")
    refused(
        workbook(rows(*PUMPS), strings=f"<si><t>{'x' * (17 << 20)}</t></si>"), "a string", "16 MiB"
    )


def test_a_small_file_cannot_stand_for_a_huge_row():
    strings = f"<si><t>{'x' * 30000}</t></si>"
    data = rows(*PUMPS, ['<c t="s"><v>0</v></c>'] * 1000)
    contains(refusal(workbook(data, strings=strings)), "the text of row 5", "16 MiB")
    after = "".join(f'<mergeCell ref="A2:D{line}"/>' for line in range(3, 1000))
    contains(refusal(workbook(rows(*PUMPS), after=f"<mergeCells>{after}</mergeCells>")), "overlap")


def test_memory_does_not_grow_with_the_rows():
    if SANITIZED:
        return
    peaks = []
    for count in 30000, 300000:
        workbook(rows(HEADER) + rows(["x" * 100, 500, 100, 0.7]) * count)
        command = ["toolc", "batch", PUMP, "--input", "in.xlsx", "-o", "out.xlsx", "--threads", 2]
        peaks.append(int(run("/usr/bin/time", "-f%M", *command).stderr))
    # The larger sheet has 50 MB more XML.
    assert peaks[1] - peaks[0] < 15000, peaks


main()
