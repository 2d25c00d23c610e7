"""Workbooks

`batch` runs the pump plan on an xlsx file of 10^6 rows, and writes another. The input is spelt as Excel
spells it, with a column of shared strings and three of numbers. In the usual case there are 1,000 different
strings and 2% of the rows fail. In the hard case every string is different and half the rows fail. Polars
reads with fastexcel and writes with XlsxWriter. It takes so long that it runs once, on the usual case.
"""

import os
import sys

import numpy as np
import polars as pl
from measure import EXAMPLES, HERE, TOOLC, agree, cells, once, race, ratio, show, show_memory, table
from workbooks import workbook

ROWS = 10**6


def write_input(tags, most_flow):
    """The plan refuses a flow above 5000."""
    uniform = np.random.default_rng(1).uniform
    ranges = [(10, most_flow, 1), (10, 300, 1), (0.4, 0.9, 2)]
    numbers = [uniform(*ends, ROWS).round(places).tolist() for *ends, places in ranges]
    titles = ["tag", "Q_gpm", "P_psi", "eff"]
    strings = "".join(
        f"<si><t>{text}</t></si>" for text in titles + [f"Pump P-{i:07}" for i in range(tags)]
    )
    header = "".join(f'<c r="{name}1" t="s"><v>{i}</v></c>' for i, name in enumerate("ABCD"))
    rows = "".join(
        f'<row r="{r}" spans="1:4" x14ac:dyDescent="0.25"><c r="A{r}" t="s"><v>{4 + r % tags}</v></c>'
        f'<c r="B{r}"><v>{flow:.17g}</v></c><c r="C{r}"><v>{pressure:.17g}</v></c>'
        f'<c r="D{r}" s="1"><v>{efficiency:.17g}</v></c></row>'
        for r, (flow, pressure, efficiency) in enumerate(zip(*numbers, strict=True), 2)
    )
    dimension = f'<dimension ref="A1:D{ROWS + 1}"/>'
    workbook(f'<row r="1">{header}</row>{rows}', strings=strings, formats=[2], before=dimension)


def results(name):
    """toolc's titles have units, which the peers' lack."""
    frame = pl.read_excel(f"{name}.xlsx", infer_schema_length=5000)
    return frame.rename(lambda title: title.split(" [")[0])


def run():
    table("Case", "toolc", "Its memory", "Peer", "Its time", "Ratio")
    twin = HERE / "twins/tables.py"
    duckdb = [os.environ["TOOLC_EXCEL_PYTHON"], twin, "duckdb_workbook"]
    # Some rows fail, for which toolc exits with status 3.
    batch = ["sh", "-c", '"$@" 2>/dev/null; [ $? = 3 ]', "sh", TOOLC, "batch"]
    batch += [EXAMPLES / "pump.qomn", "--input", "in.xlsx", "-o", "toolc.xlsx"]
    for case, tags, most_flow in ("Usual", 1000, 5100), ("Hard", ROWS, 10000):
        write_input(tags, most_flow)
        ours, theirs = race(batch, duckdb, rounds=2)
        peers = {"DuckDB": theirs}
        table_of_ours = results("toolc")
        agree(True, table_of_ours.equals(results("duckdb")))
        if case == "Usual":
            peers["Polars"] = once([sys.executable, twin, "polars_workbook"])
            # XlsxWriter keeps only 16 digits of a result.
            agree(True, table_of_ours["status"].equals(results("polars")["status"]))
        memory = show_memory(batch)
        for peer, timed in peers.items():
            times = show(timed.seconds), ratio(ours.seconds, timed.seconds)
            cells(case, show(ours.seconds), memory, peer, *times)
