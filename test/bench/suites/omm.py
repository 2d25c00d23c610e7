"""omm, built ahead of time"""

from statistics import geometric_mean

from measure import CLANG, EXAMPLES, HERE, TOOLC, agree, output, peer_table, race, row

PROGRAMS = "fib", "hashmap", "matmul", "nbody", "sieve", "sort"


def run():
    peer_table()
    times = []
    for name in PROGRAMS:
        output(TOOLC, "build", EXAMPLES / f"{name}.omm", "--cpu", "native", "-o", "ours")
        output(*CLANG, "-O2", HERE / f"twins/{name}.c", "-lm", "-o", "peer")
        ours, peer = race(["./ours"], ["./peer"], rounds=7)
        agree(*([float(word) for word in each.output.split()] for each in (ours, peer)))
        times.append((ours.seconds, peer.seconds))
        row(name, "C", *times[-1])
    row("Geometric mean", "C", *map(geometric_mean, zip(*times, strict=True)))
