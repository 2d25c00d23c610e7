"""Workbooks spelt out by hand, for what no one program writes."""

import zipfile
from xml.sax.saxutils import escape, quoteattr

SCHEMAS = "http://schemas.openxmlformats.org"
MAIN = f"{SCHEMAS}/spreadsheetml/2006/main"
LINKS = f"{SCHEMAS}/officeDocument/2006/relationships"
SHEET = "xl/worksheets/sheet1.xml"


def cell(value):
    """A number, inline text, or XML as it stands. None is an empty cell."""
    if value is None:
        return "<c/>"
    if not isinstance(value, str):
        return f"<c><v>{value!r}</v></c>"
    return (
        value if value.startswith("<c") else f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    )


def rows(*all_cells):
    """Neither the rows nor the cells say where they are."""
    return "".join(f"<row>{''.join(map(cell, cells))}</row>" for cells in all_cells)


def relationships(targets):
    """Each link's type is its id too."""
    links = "".join(
        f'<Relationship Id="{kind}" Type="{LINKS}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def parts(data, strings="", formats=(), before="", after="", settings=""):
    """The parts of a workbook with one sheet. Style 1 has the first of `formats`, a code or an id."""
    ids = [each if isinstance(each, int) else 164 + i for i, each in enumerate([0, *formats])]
    codes = "".join(
        f'<numFmt numFmtId="{number}" formatCode={quoteattr(code)}/>'
        for number, code in zip(ids[1:], formats, strict=True)
        if isinstance(code, str)
    )
    styles = "".join(f'<xf numFmtId="{number}"/>' for number in ids)
    targets = {
        "worksheet": SHEET.removeprefix("xl/"),
        "sharedStrings": "sharedStrings.xml",
        "styles": "styles.xml",
    }
    types = "".join(
        f'<Override PartName="/xl/{name}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, name in {"sheet.main": "workbook.xml", **targets}.items()
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": relationships({"officeDocument": "xl/workbook.xml"}),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}">{settings}<sheets><sheet name="Data" sheetId="1" r:id="worksheet"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": relationships(targets),
        "xl/styles.xml": f'<styleSheet xmlns="{MAIN}"><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>',
        "xl/sharedStrings.xml": f'<sst xmlns="{MAIN}">{strings}</sst>',
        SHEET: f'<worksheet xmlns="{MAIN}" xmlns:x14ac="http://schemas.microsoft.com/office/spreadsheetml/2009/9/ac">{before}<sheetData>{data}</sheetData>{after}</worksheet>',
    }


def pack(all_parts, name="in.xlsx", method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(name, "w", method, compresslevel=1) as archive:
        for part, content in all_parts.items():
            archive.writestr(part, content)
    return name


def workbook(data, **others):
    return pack(parts(data, **others))
