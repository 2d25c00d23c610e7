"""Tables and sweeps

`batch` reads a CSV file and writes one of 580 MB. toolc syncs that file to the disk before it replaces
the old one, and the peers do not wait for the disk.
"""

import json
import os
import sys

import numpy as np
import polars as pl
from measure import EXAMPLES, HERE, TOOLC, agree, memory_table, peer_table, race, row

PUMP = EXAMPLES / "pump.qomn"


def peer(name):
    return [sys.executable, HERE / "twins/tables.py", name]


def run():
    peer_table()
    uniform = np.random.default_rng(1).uniform
    ranges = {"Q_gpm": (10, 5100, 1), "P_psi": (10, 300, 1), "eff": (0.4, 0.9, 2)}
    columns = {
        name: uniform(*ends, 10**7).round(places) for name, (*ends, places) in ranges.items()
    }
    pl.DataFrame(columns).write_csv("in.csv")
    # Some rows fail, for which toolc exits with status 3.
    batch = ["sh", "-c", '"$@" 2>/dev/null; [ $? = 3 ]', "sh", TOOLC, "batch", PUMP]
    batch += ["--input", "in.csv", "-o", "toolc.csv"]
    ours, duckdb, polars = race(batch, peer("duckdb"), peer("polars"), rounds=3)
    tables = [
        pl.read_csv(f"{name}.csv", infer_schema_length=5000)
        for name in ("toolc", "duckdb", "polars")
    ]
    agree(True, *(tables[0].equals(other) for other in tables[1:]))
    row("`batch`, 10^7 rows", "DuckDB", ours.seconds, duckdb.seconds)
    row("`batch`, 10^7 rows", "Polars", ours.seconds, polars.seconds)

    sweep = [TOOLC, "sweep", PUMP, "Q_gpm=0.5:5000:0.5", "P_psi=0.25:2500:0.25", "--summary"]
    ours, numpy = race(sweep, peer("numpy"), cores={min(os.sched_getaffinity(0))})
    summary = json.loads(ours.output)
    extremes = [each[end] for each in summary["outputs"].values() for end in ("min", "max")]
    found = [[each["value"], each["inputs"]["Q_gpm"], each["inputs"]["P_psi"]] for each in extremes]
    agree([summary["status"]["ok"], found], json.loads(numpy.output))
    row("`sweep --summary`, 10^8 points, one core", "NumPy", ours.seconds, numpy.seconds)
    memory_table("`batch`, 10^7 rows", batch)
