"""Design calculations

Each time is for a row of a built plan's batch function, among 1,024 rows in cache. The sources are in
`test/bench/plans`. The beam has two choices, a table of 18 sections and three verifications, and each
row's section is a string of its own. The cable has a choice, two tables keyed by numbers and two
verifications. The inputs are random, and the last column counts what became of toolc's rows.
"""

import ctypes

import numpy as np
from measure import CLANG, HERE, agree, cells, output, ratio, show, table
from suites.plans import build_driver, column, ours, pointers, twin

ROWS = 1024
DEPTHS = [80, 100, 120, 140, 160, 180, 200, 220, 240, 270, 300, 330, 360, 400, 450, 500, 550, 600]
SIZES = [1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120]


def compare(work, peer, batches, inputs, declared, verifications=0):
    """Prints a row. Both must fail the same rows, and agree on every output of the others."""
    columns = [column(ROWS) for _ in inputs]
    for each, values in zip(columns, inputs, strict=True):
        each.view(values.dtype)[:] = values
    results = np.array([[column(ROWS) for _ in range(declared + 2 * verifications)] for _ in "ab"])
    aligned = [[column(ROWS) for _ in each] for each in results]
    status, seconds, failed = column(ROWS), (ctypes.c_double * 2)(), []
    for batch, each in zip(batches, results, strict=True):
        batch(ctypes.c_int64(ROWS), pointers(columns), pointers(each), status.ctypes)
        failed.append((status.view("i4")[:ROWS] != 0).tolist())
    agree(*failed)
    verdicts = results[:, declared::2].view("i8")
    agree(*verdicts.tolist())
    agree(True, np.allclose(*results, rtol=1e-14, atol=1e-300, equal_nan=True))

    tables = map(pointers, [columns, *aligned])
    driver = ctypes.CDLL("./driver.so").raceBatches
    driver(*batches, ctypes.c_int64(ROWS), *tables, status.ctypes, seconds, ctypes.c_int64(10**5))
    errors = np.array(failed[0])
    shares = {"fail": errors.mean(), "not verified": (~errors & ~verdicts[0].all(axis=0)).mean()}
    fates = ", ".join(f"{share:.0%} {fate}" for fate, share in shares.items() if share)
    cells(work, show(seconds[0]), peer, show(seconds[1]), ratio(*seconds), fates or "all good")


def spoiled(random, values, wrong):
    """One value in twenty becomes `wrong`."""
    return np.where(random.random(ROWS) < 0.05, wrong, values)


def beam(random):
    batches = ours(HERE / "plans/beam.qomn", "beam"), twin("beam")
    depths = random.choice(DEPTHS, ROWS)
    names = [ctypes.create_string_buffer(f"IPE {depth}".encode()) for depth in depths]
    sections = np.array([ctypes.addressof(name) for name in names])
    unknown = ctypes.create_string_buffer(b"IPE 310")
    span, strength = depths * random.uniform(0.01, 0.025, ROWS), random.uniform(235, 355, ROWS)
    light, heavy = (depths * random.uniform(0, most, ROWS) for most in (0.015, 0.2))
    for load, keys in [
        (light, sections),
        (heavy, sections),
        (heavy, spoiled(random, sections, ctypes.addressof(unknown))),
    ]:
        compare("Beam", "C with `bsearch`", batches, [span, load, strength, keys], 2, 3)


def cable(random):
    batches = ours(HERE / "plans/cable.qomn", "cable"), twin("cable")
    sizes = random.choice(SIZES, ROWS)
    current, length = random.uniform(1, 60, ROWS), random.uniform(5, 150, ROWS)
    ambient = random.uniform(10, 60, ROWS)
    for keys in sizes, spoiled(random, sizes, 3.0):
        compare("Cable", "C with no branch", batches, [current, length, ambient, keys], 2, 2)


def colebrook(random):
    source = HERE / "twins/colebrook.cpp"
    flags = ["-std=c++20", "-O3", "-shared", "-fPIC"]
    output("clang++-22", *CLANG[1:], *flags, source, "-o", "colebrook.so")
    batches = ours(HERE / "plans/colebrook.qomn", "colebrook"), ctypes.CDLL("./colebrook.so").batch
    inputs = [10 ** random.uniform(3.7, 8, ROWS), 10 ** random.uniform(-6, -1.4, ROWS)]
    compare("Colebrook by `solve`", "Boost's `toms748`", batches, inputs, 1)


def units(random):
    batches = [ours(HERE / "plans/units.qomn", name) for name in ("with_units", "by_hand")]
    ranges = [(1, 200), (50, 500), (1, 1000), (700, 1100), (0.01, 0.05)]
    inputs = [random.uniform(*ends, ROWS) for ends in ranges]
    compare("A pipe with units", "Factors by hand", batches, inputs, 2)


def run():
    table("Work", "toolc", "Peer", "Its time", "Ratio", "Rows")
    build_driver()
    for work in beam, cable, colebrook, units:
        work(np.random.default_rng(1))
