"""Plans

A time for a row is that of a built plan's batch function, divided by its number of rows. A batch "in
cache" has 1,024 rows. "Moving its bytes" is a C loop that reads and writes the same columns and
computes no answer.
"""

import ctypes

import numpy as np
from measure import CLANG, EXAMPLES, HERE, PYTHON, ROOT, TOOLC, agree, output, peer_table, race, row

LIBRARY = ROOT / "languages/qomn/stdlib"
PUMP_RANGES = [(10, 5000), (10, 300), (0.4, 0.9)]
# The name in the table, the source, its plan, its twin, each input's range, and how many outputs.
ELEMENTARY = [
    (
        "Hazen-Williams (two `pow`s)",
        EXAMPLES / "hazen.qomn",
        "head_loss",
        "hazen",
        [(0.001, 1), (0.05, 1), (1, 1000), (80, 150)],
        1,
    ),
    (
        "Heat exchanger (`log`)",
        LIBRARY / "termica/heat_exchanger.qomn",
        "heat_exchanger",
        "exchanger",
        [(1, 900), (50, 2000), (2, 90), (2, 90)],
        2,
    ),
    (
        "Earth pressure (`sin`)",
        LIBRARY / "civil/earth_pressure.qomn",
        "earth_pressure",
        "earth",
        [(1, 12), (15, 45), (14, 22)],
        3,
    ),
]


def ours(source, plan):
    output(TOOLC, "build", source, "--cpu", "native", "-o", f"plan_{plan}.so")
    return ctypes.CDLL(f"./plan_{plan}.so")[f"plan_{plan}_batch"]


def twin(name):
    output(*CLANG, "-O3", "-shared", "-fPIC", HERE / f"twins/{name}.c", "-lm", "-o", f"{name}.so")
    return ctypes.CDLL(f"./{name}.so").batch


def column(rows):
    """Starts on a cache line."""
    values = np.zeros(rows + 8)
    return values[-values.ctypes.data % 64 // 8 :][:rows]


def pointers(columns):
    return (ctypes.c_void_p * len(columns))(*(each.ctypes.data for each in columns))


def race_batches(first, second, ranges, outputs, *, rows=1024, tolerance=0.0):
    """The seconds for a row of each. With no `tolerance`, the second computes no answer."""
    inputs = [column(rows) for _ in ranges]
    for seed, (values, ends) in enumerate(zip(inputs, ranges, strict=True)):
        values[:] = np.random.default_rng(seed).uniform(*ends, rows)
    results = [[column(rows) for _ in range(outputs)] for _ in range(2)]
    status, seconds = column(rows), (ctypes.c_double * 2)()
    tables = map(pointers, [inputs, *results])
    driver = ctypes.CDLL("./driver.so").raceBatches
    arguments = ctypes.c_int64(rows), *tables, status.ctypes, seconds, ctypes.c_int64(10**6)
    agree(0, driver(first, second, *arguments))
    agree(True, tolerance is None or np.allclose(*results, rtol=tolerance, atol=0))
    return list(seconds)


def build_driver():
    driver = HERE / "drivers/Batch.cpp"
    output(
        "clang++-22", "-std=c++20", "-O2", "-shared", "-fPIC", CLANG[-1], driver, "-o", "driver.so"
    )


def run():
    # Numba is slow to load, and other suites use this file without it.
    from twins.pump import batch as numba_pump

    peer_table()
    build_driver()
    pump = ours(EXAMPLES / "pump.qomn", "pump_sizing")
    for name, peer in ("C", twin("pump")), ("Numba", numba_pump.ctypes):
        row("Pump plan, a row in cache", name, *race_batches(pump, peer, PUMP_RANGES, 2))
    times = race_batches(pump, twin("move"), PUMP_RANGES, 2, rows=10**7, tolerance=None)
    row("Pump plan, a row of 10^7", "Moving its bytes", *times)
    for name, source, plan, peer, ranges, outputs in ELEMENTARY:
        times = race_batches(ours(source, plan), twin(peer), ranges, outputs, tolerance=1e-14)
        row(f"{name}, a row in cache", "C with glibc", *times)

    command = [TOOLC, "run", EXAMPLES / "pump.qomn", 500, 100]
    whole, python = race(command, [PYTHON, "-c", "1"], rounds=30)
    row("`toolc run` of the pump plan", "`python3 -c 1`", whole.seconds, python.seconds)
