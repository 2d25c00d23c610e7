"""Exact work and units, as whole processes"""

from pathlib import Path

from measure import TOOLC, agree, peer_table, race, row

ENTRY = "(i^2 * j + 3 * j^3 + i * j^2) % 101 + 1"
SEMIPRIME = 4294967291 * 4294967279
WORK = [
    ("Harmonic sum to 200,000", "sum({1/k for k in 1..200000})", "sum(k = 1, 200000, 1/k)"),
    ("`100000!`", "100000!", "100000!"),
    (
        "Inverse of 60×60 rationals",
        f"trace(inverse([{{({ENTRY.replace('%', 'mod')}) / (i + j) for j in 1..60}} for i in 1..60]))",
        f"trace(matrix(60, 60, i, j, ({ENTRY}) / (i + j))^-1)",
    ),
    (
        "Factoring 5,000 numbers near 2^64",
        f"sum({{max(factors(n)) for n in {SEMIPRIME}..{SEMIPRIME + 4999}}})",
        f"sum(n = {SEMIPRIME}, {SEMIPRIME + 4999}, vecmax(factor(n)[, 1]))",
    ),
]


def run():
    peer_table()
    for work, source, script in WORK:
        Path("peer.gp").write_text(f"print({script}); quit")
        ours, peer = race([TOOLC, "eval", source], ["gp", "-qf", "-s", "256M", "peer.gp"], rounds=3)
        agree(ours.output, peer.output)
        row(work, "PARI/GP", ours.seconds, peer.seconds)
    qalc = ["qalc", "-t", "-s", "update exchange rates 0", "100 meters to -feet"]
    ours, peer = race([TOOLC, "eval", "100 meters in feet"], qalc, rounds=20)
    agree(ours.output[:8], peer.output[:8])
    row("`100 meters in feet`", "`qalc -t`", ours.seconds, peer.seconds)
