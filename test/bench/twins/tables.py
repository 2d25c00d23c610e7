"""The pump plan, with its asserts, in DuckDB, Polars and NumPy."""

import sys

CHECKS = {
    "Q_gpm > 0": "flow must be positive",
    "P_psi > 0": "pressure must be positive",
    "eff > 0": "efficiency must be positive",
    "eff <= 1": "efficiency must be at most 1",
    "Q_gpm <= 5000": "flow must be at most 5000 gpm",
}
MESSAGE = " ".join(f"WHEN NOT ({check}) THEN '{text}'" for check, text in CHECKS.items())
QUERY = f"""
SELECT * EXCLUDE (power, message),
       CASE WHEN message IS NULL THEN power END AS HP_req,
       CASE WHEN message IS NULL THEN power * 1.4 END AS HP_max,
       CASE WHEN message IS NULL THEN 'ok' ELSE 'assertion_failed' END AS status, message
FROM (SELECT *, (Q_gpm * 0.06309) * (P_psi * 0.70307) / (eff * 76.04) AS power,
             CASE {MESSAGE} END AS message FROM SOURCE) AS steps"""


def in_duckdb():
    import duckdb

    duckdb.sql("SET enable_progress_bar = false")
    duckdb.sql(f"COPY ({QUERY.replace('SOURCE', repr('in.csv'))}) TO 'duckdb.csv'")


def in_polars():
    import polars

    polars.scan_csv("in.csv").sql(QUERY.replace("SOURCE", "self")).sink_csv("polars.csv")


def in_duckdb_workbook():
    from importlib.resources import files

    import duckdb

    # DuckDB loads it only if its makers signed it.
    folder = files("duckdb_extension_excel") / "extensions" / f"v{duckdb.__version__}"
    duckdb.load_extension(str(folder / "excel.duckdb_extension"))
    duckdb.sql("SET enable_progress_bar = false")
    query = QUERY.replace("SOURCE", "read_xlsx('in.xlsx')")
    duckdb.sql(f"COPY ({query}) TO 'duckdb.xlsx' (FORMAT xlsx, HEADER true)")


def in_polars_workbook():
    import polars

    rows = polars.read_excel("in.xlsx", engine="calamine")
    rows.sql(QUERY.replace("SOURCE", "self")).write_excel("polars.xlsx")


def in_numpy():
    """One row of the grid at a time, which stays in cache and is NumPy's quickest way."""
    import numpy as np

    pressures, efficiency = np.arange(1, 10001) / 4, 0.7
    passed, best = 0, [[np.inf], [-np.inf], [np.inf], [-np.inf]]
    for flow in (np.arange(1, 10001) / 2).tolist():
        required = (flow * 0.06309) * (pressures * 0.70307) / (efficiency * 76.04)
        margin = required * 1.4
        ok = np.isfinite(margin) & (pressures > 0) & (0 < flow <= 5000 and 0 < efficiency <= 1)
        count = np.count_nonzero(ok)
        passed += int(count)
        kept = slice(None) if count == len(ok) else ok
        for i, values in (0, required[kept]), (2, margin[kept]):
            low, high = values.argmin(), values.argmax()
            if values[low] < best[i][0]:
                best[i] = [float(values[low]), flow, float(pressures[kept][low])]
            if values[high] > best[i + 1][0]:
                best[i + 1] = [float(values[high]), flow, float(pressures[kept][high])]
    print([passed, best])


globals()[f"in_{sys.argv[1]}"]()
